// Package table writes patterns as one tidy CSV table: a row for each edge, or
// for each member of a community.
package table

import (
	"bufio"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/export/escape"
	"chiaro/ui/internal/present"
)

// table holds the current row. Cells keep their value until they are set again.
type table struct {
	out      *bufio.Writer
	column   map[string]int
	cells    []string  // the last takes the values of columns that the table lacks
	fleeting []*string // cells that are emptied after the next row
}

// Write writes a header and the rows of every pattern. Pins of several miners
// get all their miners' columns.
func Write(w io.Writer, doc *finding.Document) error {
	items := present.All(doc)
	t := &table{out: bufio.NewWriterSize(w, 64<<10), column: map[string]int{}}
	for _, name := range header(doc, items) {
		if _, present := t.column[name]; !present {
			t.column[name] = len(t.cells)
			t.cells = append(t.cells, Cell(name))
		}
	}
	t.cells = append(t.cells, "")
	t.emit()
	for _, it := range items {
		t.start(it)
		it.Draw(t)
	}
	return t.out.Flush()
}

// Set writes a row for each edge.
func (t *table) Set(s present.Set) {
	t.setValues(s.Subjects, s.Values)
	t.edges(s.Pattern)
}

// Community writes a row for each member.
func (t *table) Community(c present.Community) { t.members(c.Pattern) }

// Formation writes a row for each edge and link of each occurrence.
func (t *table) Formation(g present.Formation) { t.occurrences(g.Pattern) }

// Rhythm writes a row for each edge of each occurrence.
func (t *table) Rhythm(r present.Rhythm) { t.occurrences(r.Pattern) }

func header(doc *finding.Document, items []present.View) []string {
	names := []string{"pattern", "kind", "score"}
	if doc.OnlyPins {
		names = []string{"pattern", "pin", "note", "miner", "kind", "score"}
	} else {
		names = append(names, present.For(doc.Miner).Columns...)
	}
	var traits []string
	for _, it := range items {
		if it.Pin != nil {
			names = append(names, present.For(it.From.Miner).Columns...)
		}
		if present.Grouped(it.Members) {
			names = append(names, groupColumns(it)...)
		}
		names = append(names, it.ChanceColumns()...)
		traits = append(traits, studyColumns(it)...)
		if len(it.Members) > 0 {
			for _, share := range it.Subspace[:min(len(it.Subspace), len(it.Members[0].Traits))] {
				traits = append(traits, "value_"+share.Attribute, "subspace_"+share.Attribute)
			}
		}
	}
	return slices.Concat(names, traits)
}

// groupColumns hold the members' values of --by.
func groupColumns(it present.View) []string {
	if slices.Contains(present.For(it.From.Miner).Columns, "node") {
		return []string{"group"}
	}
	return []string{"source_group", "target_group"}
}

func (t *table) at(column string) *string {
	if i, present := t.column[column]; present {
		return &t.cells[i]
	}
	return &t.cells[len(t.cells)-1]
}

func (t *table) emit() {
	line := t.out.AvailableBuffer()
	for _, text := range t.cells[:len(t.cells)-1] {
		line = append(append(line, text...), ',')
	}
	line[len(line)-1] = '\n'
	_, _ = t.out.Write(line) // Flush reports it
	for _, cell := range t.fleeting {
		*cell = ""
	}
	t.fleeting = t.fleeting[:0]
}

// start fills the cells that all rows of a pattern share.
func (t *table) start(it present.View) {
	clear(t.cells)
	*t.at("pattern") = strconv.Itoa(it.Number)
	*t.at("pin") = Cell(it.Title())
	*t.at("note") = Cell(it.Note())
	*t.at("miner") = it.From.Miner.Name
	for _, field := range it.Fields() {
		*t.at(field.Column) = Cell(field.Value)
	}
}

// end returns a function that puts a member into the columns of one end of an edge.
func (t *table) end(side string, members []miners.Member) func(i int32) {
	id := t.at(side)
	name := t.at(side + "_name")
	role := t.at(side + "_role")
	group := t.at(side + "_group")
	cells := make([][4]string, len(members))
	for i := range members {
		m := &members[i]
		cells[i] = [4]string{Cell(m.ID), Cell(m.Name), string(m.Role), Cell(m.Group.Name)}
	}
	return func(i int32) {
		*id = cells[i][0]
		*name = cells[i][1]
		*role = cells[i][2]
		*group = cells[i][3]
	}
}

// edges gives a member without edges a row that has no target.
func (t *table) edges(p *miners.Pattern) {
	source := t.end("source", p.Members)
	target := t.end("target", p.Members)
	tied := make([]bool, len(p.Members))
	for _, e := range p.Edges {
		tied[e.Source] = true
		tied[e.Target] = true
	}
	for i := range tied {
		if !tied[i] {
			source(int32(i))
			t.emit()
		}
	}
	a := t.at("weight_a")
	b := t.at("weight_b")
	difference := t.at("difference")
	for _, e := range p.Edges {
		row, column := present.CellOf(p, e)
		source(row)
		target(column)
		*a = words.Exact(e.A)
		*b = words.Exact(e.B)
		*difference = words.Exact(e.B - e.A)
		t.emit()
	}
}

func (t *table) members(p *miners.Pattern) {
	for _, share := range p.Subspace {
		*t.at("subspace_" + share.Attribute) = words.Exact(share.Weight)
	}
	for _, m := range p.Members {
		*t.at("node") = Cell(m.ID)
		*t.at("name") = Cell(m.Name)
		*t.at("seed") = present.Truth(m.Seed)
		*t.at("group") = Cell(m.Group.Name)
		for k, trait := range m.Traits {
			*t.at("value_" + p.Subspace[k].Attribute) = Cell(trait.Text)
		}
		t.emit()
	}
}

func (t *table) occurrences(p *miners.Pattern) {
	source := t.end("source", p.Members)
	target := t.end("target", p.Members)
	for tie := range present.Ties(p) {
		source(tie.Source)
		target(tie.Target)
		*t.at("occurrence") = strconv.Itoa(tie.Occurrence + 1)
		*t.at("step") = strconv.Itoa(tie.Step)
		*t.at("when") = Cell(tie.When)
		*t.at("source_label") = Cell(tie.SourceLabel)
		*t.at("target_label") = Cell(tie.TargetLabel)
		*t.at("edge_label") = Cell(tie.Label)
		*t.at("states") = present.States(tie.States)
		*t.at("part") = tie.Part()
		t.emit()
	}
}

var negativeNumber = regexp.MustCompile(`^-(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

// Cell quotes users' text, and puts an apostrophe before what a spreadsheet
// would run as a formula.
func Cell(text string) string {
	text = escape.Visible(text)
	if strings.IndexAny(strings.TrimSpace(text), "=+-@＝＋－＠") == 0 && !negativeNumber.MatchString(text) ||
		strings.IndexAny(text, "\t\n") == 0 {
		text = "'" + text
	}
	if strings.ContainsAny(text, ",;\"\n\t") || text != strings.TrimSpace(text) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
