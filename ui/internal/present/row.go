package present

import (
	"strings"

	"chiaro/miners"
)

// maxGistNames is more names than the widest list has room for.
const maxGistNames = 12

// Headings stand above the columns of a list of patterns. Size is "" if there is no such column.
type Headings struct{ Label, Size, Score string }

// Row is a pattern's entry in a list.
type Row struct {
	Label string
	Tone  miners.Role // the role whose colour the label takes; "" is plain
	Size  int
	Gist  string // a second line, which tells the pattern from its neighbours
}

// Row is the pattern's entry in a list.
func (v View) Row() Row { return v.miner.row(v) }

// OwnShape is the shape that stands under the pattern's row and tells it from the others, or nil.
func (v View) OwnShape() *miners.Shape {
	if len(v.Links) > 0 {
		return nil
	}
	return v.Shape
}

// Base is the shape that the pattern is listed under, with its neighbours that share it, or nil.
func (v View) Base() *miners.Shape {
	if len(v.Links) == 0 {
		return nil
	}
	return v.Shape
}

func groupRow(v View) Row {
	names := Set{v, v.miner.reading(v)}.Own().First
	names = names[:min(len(names), maxGistNames)]
	row := Row{Label: strings.ToLower(v.Title()), Size: len(v.Members), Gist: strings.Join(names, ", ")}
	if len(names) == 0 {
		row.Gist = "the core itself"
	}
	if v.Backdrop() {
		row.Tone = miners.RoleCore
	}
	return row
}

// isOwn reports whether members with a role tell this pattern from others, which all repeat the core.
func (v View) isOwn(role miners.Role) bool { return role != miners.RoleCore || v.Backdrop() }
