package figure

import (
	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

// The page is 180 mm wide.
const (
	width  = 510.0
	margin = 8.0
	left   = margin
	right  = width - margin
	span   = right - left
	// titleRoom is the height that a panel's title takes.
	titleRoom = 14.0
)

var (
	title      = drawing.Style{Size: 10, Color: palette.Ink, Bold: true}
	sheetTitle = drawing.Style{Size: 12, Color: palette.Ink, Bold: true}
	strong     = drawing.Style{Size: 7.5, Color: palette.Ink, Bold: true}
	body       = drawing.Style{Size: 7.5, Color: palette.Ink}
	muted      = drawing.Style{Size: 7, Color: palette.Muted}
	label      = drawing.Style{Size: 6.5, Color: palette.Ink}
	small      = drawing.Style{Size: 6, Color: palette.Muted}

	hairline = drawing.Pen{Color: palette.Rule, Width: 0.5}
	axis     = drawing.Pen{Color: palette.Muted, Width: 0.5}
	noPen    drawing.Pen
)

type (
	box   = drawing.Box
	point = drawing.Point
)

func at(x, y float64) point       { return point{X: x, Y: y} }
func rect(x, y, w, h float64) box { return box{X: x, Y: y, W: w, H: h} }

// page is a drawing that is filled from the top down.
type page struct {
	*drawing.Drawing
	y       float64 // where the free space begins
	panels  int     // of the current pattern
	key     *present.LabelKey
	ownTies bool     // the roles of the current pattern are by the seeds' ties alone
	chosen  []string // the names of the panels to draw; nil for all
}

func newPage(key *present.LabelKey) *page {
	return &page{Drawing: &drawing.Drawing{Width: width}, y: margin, key: key}
}

func (p *page) finish() *drawing.Drawing {
	p.Height = float64(int(p.y + margin/2))
	return p.Drawing
}

func (p *page) paragraph(text string, style drawing.Style, maxLines int) {
	for _, line := range style.Wrap(text, span, maxLines) {
		p.Text(left, p.y+0.65*style.Size, line, style)
		p.y += 1.35 * style.Size
	}
}

// caption says how to read the panels above, and closes their row.
func (p *page) caption(text string) {
	p.paragraph(text, small, 4)
	p.y += 9
}

// panel titles the next panel, at the top of the free space.
func (p *page) panel(x, room float64, name string) {
	p.Text(x, p.y+5, string(rune('a'+p.panels)), drawing.Style{Size: 9, Color: palette.Ink, Bold: true})
	p.Text(x+10, p.y+5.5, body.Fit(name, room-10), body)
	p.panels++
}

// keyReach is half the width of the symbol of a key.
const keyReach = 6

// key is an entry of a legend.
type key struct {
	name string
	draw func(middle point)
}

func (p *page) lineKey(name string, pen drawing.Pen) key {
	return key{name, func(m point) { p.Line(m.X-keyReach, m.Y, m.X+keyReach, m.Y, pen) }}
}

func (p *page) swatchKey(name string, fill palette.Color) key {
	return key{name, func(m point) { p.Polygon(fill, hairline, swatchAt(m).Corners()) }}
}

// swatchAt is the square of a key, which ends where the line of a lineKey does.
func swatchAt(middle point) box {
	const side = 7.0
	return rect(middle.X+(keyReach-side), middle.Y-side/2, side, side)
}

func (p *page) legend(keys []key) {
	const symbol, gap, lineHeight = 15, 9, 11
	x := left
	for _, k := range keys {
		room := symbol + label.Width(k.name)
		if x+room > right {
			x, p.y = left, p.y+lineHeight
		}
		k.draw(at(x+keyReach, p.y+5))
		p.Text(x+symbol, p.y+5, k.name, label)
		x += room + gap
	}
	if len(keys) > 0 {
		p.y += lineHeight + 1
	}
}

// The outlines of marks, in radii from their centre.
var (
	diamond      = []point{at(0, -1.25), at(1.1, 0), at(0, 1.25), at(-1.1, 0)}
	triangleUp   = []point{at(0, -1.3), at(1.3, 0.95), at(-1.3, 0.95)}
	triangleDown = []point{at(0, 1.3), at(-1.3, -0.95), at(1.3, -0.95)}
)

// mark draws a member's part in its pattern, by shape as well as by colour.
func (p *page) mark(m *miners.Member, c point, radius float64) {
	fill, seedFill := palette.Of(m.Role), palette.Seed
	grouped := m.Group.Name != ""
	if grouped {
		fill = palette.OfGroup(m.Group.Key)
		seedFill = fill
	}
	rim := drawing.Pen{Color: palette.Paper, Width: radius / 6}
	corners := func(outline []point) (ring []point) {
		for _, corner := range outline {
			ring = append(ring, at(c.X+radius*corner.X, c.Y+radius*corner.Y))
		}
		return ring
	}
	switch {
	case m.Seed:
		p.Polygon(seedFill, drawing.Pen{Color: palette.Ink, Width: radius / 4}, corners(diamond))
	case m.Role == miners.RoleGained:
		p.Polygon(fill, rim, corners(triangleUp))
	case m.Role == miners.RoleLost:
		p.Polygon(fill, rim, corners(triangleDown))
	case m.Role == miners.RoleCore:
		p.Circle(c, radius, fill, rim)
	case grouped:
		p.Circle(c, 0.8*radius, palette.Faded(fill, 0.35), drawing.Pen{Color: fill, Width: radius / 2.5})
	default:
		p.Circle(c, 0.85*radius, palette.Paper, drawing.Pen{Color: palette.Core, Width: radius / 3.5})
	}
}

// markKeys explains the marks that members have, unless they are all plain.
func (p *page) markKeys(members []miners.Member) (keys []key) {
	with := "weight"
	if p.ownTies {
		with = "with the seeds"
	}
	kinds := []miners.Member{
		{Name: "seed", Seed: true}, {Name: "core", Role: miners.RoleCore},
		{Name: "gained " + with, Role: miners.RoleGained}, {Name: "lost " + with, Role: miners.RoleLost},
		{Name: "other member"},
	}
	for _, kind := range kinds {
		if present.Grouped(members) {
			kind.Group = miners.Membership{Name: kind.Name, Key: present.Folded} // grey, since colours stand for groups
		}
		for i := range members {
			if m := &members[i]; m.Seed == kind.Seed && (m.Seed || m.Role == kind.Role) &&
				(len(keys) > 0 || m.Seed || m.Role != "") {
				keys = append(keys, key{kind.Name, func(m point) { p.mark(&kind, at(m.X+3, m.Y), 2.6) }})
				break
			}
		}
	}
	return append(keys, p.groupKeys(members)...)
}

// groupKeys names the colours of the members' groups.
func (p *page) groupKeys(members []miners.Member) (keys []key) {
	const maxName = 110
	others := 0
	for _, group := range present.GroupLegend(members) {
		if group.Key < present.GroupColors {
			keys = append(keys, p.swatchKey(label.Fit(group.Name, maxName), palette.OfGroup(group.Key)))
		} else {
			others++
		}
	}
	if others > 0 {
		keys = append(keys, p.swatchKey(words.Plural(others, "other group"), palette.OfGroup(present.Folded)))
	}
	return keys
}

// widest is the room that the longest of n texts needs, up to a limit.
func widest(style drawing.Style, limit float64, n int, text func(i int) string) (room float64) {
	for i := range n {
		room = max(room, style.Width(text(i)))
	}
	return min(room, limit)
}

// table sets rows under a header, from the top of the free space.
func (p *page) table(header []string, rows [][]string) {
	const gap, rowHeight = 7, 10
	heads := label
	heads.Bold = true
	rooms := make([]float64, len(header))
	total := 0.0
	for k := range header {
		rooms[k] = gap + max(min(heads.Width(header[k]), 130),
			widest(label, 130, len(rows), func(i int) string { return rows[i][k] }))
		total += rooms[k]
	}
	// The first column, the dates, is never shortened.
	squeeze := min((span+gap-rooms[0])/(total-rooms[0]), 1)
	spare := max(span-total, 0) / float64(len(header))
	line := func(cells []string, style drawing.Style) {
		x := left
		for k, cell := range cells {
			room := rooms[k]
			if k > 0 {
				room *= squeeze
			}
			p.Text(x, p.y+rowHeight/2, style.Fit(cell, room-gap*squeeze+0.01), style)
			x += room + spare
		}
		p.y += rowHeight
	}
	line(header, heads)
	p.Line(left, p.y, right, p.y, axis)
	p.y++
	for _, row := range rows {
		line(row, label)
	}
	p.Line(left, p.y+1, right, p.y+1, hairline)
	p.y += 5
}
