package figure

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

const (
	maxBars         = 14
	maxTraitColumns = 24
	maxNamedMembers = 50
)

// community puts the map of attributes under the bars if it is narrow, and else across the page.
func (p *page) community(it present.Community) {
	const column, gap, narrow = 236, 16, 4
	bars := min(len(it.Subspace), maxBars)
	traits := len(it.Members[0].Traits)
	top := p.y
	barsHeight := min(15*float64(max(bars, 1)), 170) + 18
	if p.wants(panelAttributes) {
		p.panel(left, column, "The attributes that matter")
		p.subspace(rect(left, top+titleRoom, column, barsHeight), it.Subspace[:bars])
		p.y += titleRoom + barsHeight + 4
	} else {
		bars = len(it.Subspace)
	}
	if !p.wants(panelMembers) {
		traits = 0
	}
	caption := ""
	beside := traits > 0 && traits <= narrow
	if beside {
		caption = p.traits(it.Pattern, column)
	}
	if bars < len(it.Subspace) {
		caption += fmt.Sprintf(" The heaviest %d of %s attributes have a bar.", bars, words.Count(len(it.Subspace)))
	}
	if p.wants(panelNetwork) {
		caption += p.communityTies(it, top, span-column-gap)
	}
	p.caption(strings.TrimSpace(caption))
	if traits > narrow {
		p.caption(p.traits(it.Pattern, span))
	}
}

// communityTies draws the network beside what was drawn from top on, and returns its caption.
func (p *page) communityTies(it present.Community, top, room float64) string {
	const lowest, tallest, ownMaxHeight, gap = 110, 250, 215, 4
	bottom := p.y
	beside := min(max(bottom-top-titleRoom-gap, lowest), tallest)
	w := webOf(it.Searched(), room, beside, ownMaxHeight, false)
	x := right - w.size.X
	if bottom == top {
		x = left
	}
	p.y = top
	p.panel(x, w.size.X, "Ties among the members")
	p.web(w, at(x, top+titleRoom), func(e miners.Edge) (float64, present.Change) { return e.A, present.Kept })
	p.y = max(bottom, top+titleRoom+w.size.Y+4)
	p.legend(slices.Concat(p.markKeys(it.Members), p.modeKeys(w), p.weightKeys(w)))
	return w.omissions()
}

func (p *page) subspace(frame box, shares []miners.AttributeWeight) {
	if len(shares) == 0 {
		p.Text(frame.X, frame.Y+8, "None stands out.", muted)
		return
	}
	const nameRoom, valueRoom, gap = 80, 26, 4
	const barShare = 0.68 // of a row
	names := widest(label, nameRoom, len(shares), func(i int) string { return shares[i].Attribute }) + gap
	row := min(15, (frame.H-18)/float64(len(shares)))
	x := frame.X + names
	for i, share := range shares {
		y := frame.Y + row*(float64(i)+0.5)
		length := (frame.W - names - valueRoom) * min(1, share.Weight/shares[0].Weight)
		p.Text(x-gap, y, label.Fit(share.Attribute, nameRoom), label.Aligned(drawing.End))
		p.Polygon(palette.Bar, noPen, rect(x, y-barShare/2*row, length, barShare*row).Corners())
		p.Text(x+length+3, y, present.AttributeWeight(share.Weight), small)
	}
	bottom := frame.Y + row*float64(len(shares))
	p.Line(x, frame.Y, x, bottom, axis)
	p.Text(x, bottom+8, "weight in the subspace", label)
}

// traits maps members against attributes, and returns its caption.
func (p *page) traits(c *miners.Pattern, room float64) string {
	const narrowestWritten, longestHead = 26, 60
	members := present.ByLikeness(c)
	columns := min(len(c.Members[0].Traits), maxTraitColumns)
	named := len(members) <= maxNamedMembers
	rows := min(len(members), maxCells)
	names := 12.0
	rowHeight := 9.0
	if named {
		names = widest(label, 90, rows, func(i int) string { return members[i].Label() }) + markRoom + 2
	} else {
		rowHeight = 180 / float64(rows)
	}
	column := min(80, (room-names)/float64(columns))
	p.panel(left, room, "Members and their attributes")
	head := label.Aligned(drawing.Middle)
	headRoom := column - 2
	height := widest(label, longestHead, columns, func(k int) string { return c.Subspace[k].Attribute })
	if height > headRoom && column < 36 {
		head.Angle = 90
		head.Align = drawing.Start
		headRoom = longestHead
	} else {
		height = 5
	}
	frame := rect(left+names, p.y+titleRoom+height+4, column*float64(columns), rowHeight*float64(rows))
	for k := range columns {
		p.Text(frame.X+column*(float64(k)+0.5), frame.Y-5+head.Angle/45,
			head.Fit(c.Subspace[k].Attribute, headRoom), head)
	}
	cellAt := func(i int) box {
		cell := rect(frame.X+column*float64(i%columns), frame.Y+rowHeight*float64(i/columns), column-0.7, rowHeight)
		if named {
			cell.H -= 0.7
		}
		return cell
	}
	color := func(i int) palette.Color {
		row := i / columns
		sum := 0.0
		sharing := members[row*len(members)/rows : (row+1)*len(members)/rows]
		for _, m := range sharing {
			sum += m.Traits[i%columns].Likeness
		}
		return palette.Weight(sum / float64(len(sharing)))
	}
	p.fillCells(rows*columns, cellAt, color)
	for i := 0; named && column >= narrowestWritten && i < rows*columns; i++ {
		style := drawing.Style{Size: 6, Color: palette.On(color(i)), Align: drawing.Middle}
		cell := cellAt(i)
		p.Text(cell.X+cell.W/2, cell.Y+cell.H/2,
			style.Fit(cmp.Or(members[i/columns].Traits[i%columns].Text, "–"), cell.W-2), style)
	}
	caption := "Seeds, if any, come first; then members by how typical they are."
	if named {
		labels := make([]string, len(members))
		for i, m := range members {
			labels[i] = m.Label()
		}
		short := present.Shorten(labels, func(text string) bool { return label.Width(text) <= 90 })
		for i, m := range members {
			y := cellAt(i*columns).Y + rowHeight/2 - 0.35
			p.mark(m, at(frame.X-markRoom/2-1, y), 2.4)
			p.Text(frame.X-markRoom-2, y, short[i], label.Aligned(drawing.End))
		}
	} else {
		p.Text(left+4, frame.Y+frame.H/2, words.Plural(len(members), "member"), drawing.Style{
			Size:  label.Size,
			Color: label.Color,
			Align: drawing.Middle,
			Angle: 90,
		})
		caption += " Names and values are left out; a CSV export has them."
		if rows < len(members) {
			caption += fmt.Sprintf(" A row is the mean of up to %s members.", words.Count((len(members)+rows-1)/rows))
		}
	}
	if columns < len(c.Subspace) {
		caption += fmt.Sprintf(" The heaviest %d of %s attributes have a column.",
			columns, words.Count(len(c.Subspace)))
	}
	p.colorBar(rect(frame.X+3, frame.Bottom()+6, 130, 5), present.Scale{Top: 1}, false,
		"agreement with the typical member")
	p.y = frame.Bottom() + 33
	return caption
}
