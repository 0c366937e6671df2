package figure

import (
	"math"
	"slices"
	"strconv"

	"chiaro/internal/words"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

const (
	listedRows = 8
	listLine   = 9.5
	listGap    = 18.0
	barHeight  = 5.0
)

// overview draws the totals, the four maps of groups, and the head of each list.
func (p *page) overview(o present.Overview) {
	for _, sentence := range o.Highlights() {
		p.paragraph(sentence, body, 2)
	}
	p.y += 7
	if p.wants(panelTotals) {
		p.totals(o)
	}
	if o.Tests != nil {
		p.tests(o)
	}
	if len(o.Groups) > 0 && p.wants(panelGroups) {
		p.groupMaps(o)
	}
	p.overviewHistory(o)
	if !p.wants(panelLists) {
		return
	}
	lists := slices.DeleteFunc(o.Lists(), func(list present.ChangeList) bool { return list.Len == 0 || list.Tested() })
	for pair := range slices.Chunk(lists, 2) {
		room, rows := (span-listGap)/2, 0
		for k, list := range pair {
			p.changeList(rect(left+float64(k)*(room+listGap), p.y, room, 0), o, list)
			rows = max(rows, min(list.Len, listedRows))
		}
		p.y += titleRoom + float64(rows)*listLine + 7
	}
	if len(lists) > 0 {
		p.caption("The first rows of each list, with the weight in A and in B. A bar is grey for the weight that " +
			"stayed, blue for what was gained and orange for what was lost. A mover has the share of its weight " +
			"that went to each of two groups.")
	}
}

func (p *page) totals(o present.Overview) {
	const line, nameRoom, numberRoom = 11.0, 34.0, 44.0
	p.panel(left, span, "Totals")
	p.y += titleRoom - 4
	headings := []string{"A", "B", "only in A", "in both", "only in B"}
	inks := []palette.Color{palette.Ink, palette.Ink, palette.Loss, palette.Muted, palette.Gain}
	column := func(k int, text string) {
		style := label.Aligned(drawing.End)
		style.Color = inks[k]
		p.Text(left+nameRoom+float64(k+1)*numberRoom, p.y+line/2, text, style)
	}
	for k, heading := range headings {
		column(k, heading)
	}
	for _, t := range o.TotalRows() {
		p.y += line
		p.Text(left, p.y+line/2, t.Name, label)
		for k, text := range t.Figures(words.Number) {
			column(k, text)
		}
		if t.Whole {
			continue
		}
		x := left + nameRoom + float64(len(headings))*numberRoom + 12
		whole := t.OnlyA + t.Both + t.OnlyB
		p.parts(rect(x, p.y+2, right-x, line-4), whole,
			part{t.OnlyA, palette.Loss}, part{t.Both, palette.Rule}, part{t.OnlyB, palette.Gain})
	}
	p.y += line + 10
}

// part is a piece of a stacked bar.
type part struct {
	size float64
	fill palette.Color
}

// parts stacks pieces in a box whose width stands for whole.
func (p *page) parts(bar box, whole float64, pieces ...part) {
	x := bar.X
	for _, piece := range pieces {
		if piece.size > 0 {
			length := min(bar.W*(piece.size/whole), bar.Right()-x)
			p.Polygon(piece.fill, noPen, rect(x, bar.Y, length, bar.H).Corners())
			x += length
		}
	}
}

func (p *page) groupMaps(o present.Overview) {
	const gap, tagRoom, maxCell, maxLabels = 9.0, 9.0, 22.0, 118.0
	groups := o.Map(present.PageGroups)
	sheets := float64(present.GroupSheets)
	labels := widest(label, maxLabels, len(groups.Rows), func(i int) string { return groups.Rows[i].Name }) + 2*tagRoom
	labels = max(labels, min(strong.Width(o.Grouping())+tagRoom, maxLabels))
	leaders := make([]string, len(groups.Rows))
	for i, g := range groups.Rows {
		leaders[i] = g.Label
	}
	nameRoom := labels - 2*tagRoom + 0.01
	room := (span - labels - gap*(sheets-1)) / sheets
	cell := min(room/float64(len(groups.Columns)), maxCell)
	top := p.y + titleRoom + tagRoom
	height := cell * float64(len(groups.Rows))
	p.Text(left, p.y+5.5, strong.Fit(o.Grouping(), labels-4), strong)
	for i, g := range groups.Rows {
		y := top + cell*(float64(i)+0.5)
		name := label.Fit(g.Name, nameRoom)
		if label.Width(g.Label+"…") > nameRoom {
			name = distinctName(leaders, g.Label, nameRoom)
		}
		p.Text(left, y, name, groupLabel(g.Index))
		p.Text(left+labels-3, y, strconv.Itoa(i+1), small.Aligned(drawing.End))
	}
	titles := []string{o.Side("A"), o.Side("B"), present.GroupsChange.String(), present.GroupsSurprise.String()}
	for sheet := range present.GroupSheets {
		x := left + labels + float64(sheet)*(room+gap)
		p.panel(x, room, titles[sheet])
		p.groupSheet(at(x, top), cell, groups, sheet)
		p.groupLegend(rect(x, top+height+5, cell*float64(len(groups.Columns)), 4), room, groups, sheet)
	}
	p.y = top + height + 22
	p.caption(groupMapCaption(groups))
}

// groupLegend draws a map's ramp with the values at its ends, at least half as wide as room.
func (p *page) groupLegend(bar box, room float64, groups *present.GroupMap, sheet present.GroupSheet) {
	least, most := groups.Legend(sheet, len("+1,234"))
	if most == "" {
		p.Text(bar.X, bar.Bottom(), "all 0", small)
		return
	}
	bar.W = max(bar.W, room/2)
	color, low := palette.Weight, 0.0
	if groups.Diverges(sheet) {
		color, low = palette.Change, -1
	}
	step := bar.W / palette.Levels
	for i := range palette.Levels {
		p.Fill(color(low+(1-low)*(float64(i)+0.5)/palette.Levels), rect(bar.X+step*float64(i), bar.Y, step, bar.H))
	}
	p.Text(bar.X, bar.Bottom()+5, least, small)
	p.Text(bar.Right(), bar.Bottom()+5, most, small.Aligned(drawing.End))
}

func groupLabel(rank int) drawing.Style {
	style := label
	style.Color = palette.OfGroup(rank)
	return style
}

func groupMapCaption(groups *present.GroupMap) string {
	caption := "The weight between the groups, on square-root scales. Expected is what B would be if each " +
		"group had only grown or shrunk as a whole; that map's colour allows for the size of each block."
	if axes := groups.AxesSentence(); axes != "" {
		caption += " " + axes
	}
	if !groups.Square() {
		caption += " Columns: " + words.ListFirst(len(groups.Columns), present.PageGroups, func(i int) string {
			return strconv.Itoa(i+1) + " " + groups.Columns[i].Label
		}) + "."
	}
	if groups.Capped() {
		caption += " The sums of the smaller groups may lie beyond the scales."
	}
	return caption
}

func (p *page) groupSheet(corner point, cell float64, groups *present.GroupMap, sheet present.GroupSheet) {
	const seam = 0.4
	color := palette.Weight
	if groups.Diverges(sheet) {
		color = palette.Change
	}
	digits := drawing.Style{Size: min(5.5, cell*0.36), Align: drawing.Middle}
	for column := range groups.Columns {
		x := corner.X + cell*float64(column)
		tags := small.Aligned(drawing.Middle)
		tags.Size = min(tags.Size, cell*0.75)
		p.Text(x+cell/2, corner.Y-4, strconv.Itoa(column+1), tags)
		for row := range groups.Rows {
			y, value := corner.Y+cell*float64(row), groups.At(row, column).On(sheet)
			fill := palette.Blank
			if value != 0 {
				fill = color(groups.Level(sheet, row, column))
			}
			p.Polygon(fill, noPen, rect(x, y, cell-seam, cell-seam).Corners())
			if value != 0 && digits.Size >= leastDigits {
				digits.Color = palette.On(fill)
				p.Text(x+cell/2, y+cell/2, groups.Spell(sheet, value, len("+1.2")), digits)
			}
		}
	}
}

// leastDigits is the smallest type that can be read in print.
const leastDigits = 4.2

// changeList draws the head of a list, as wide as area and from its top down.
func (p *page) changeList(area box, o present.Overview, list present.ChangeList) {
	const numberRoom, roundedFrom = 27.0, 1e5
	p.panel(area.X, area.W, list.Title+": "+list.About)
	nameRoom := 0.38 * area.W
	if list.Kind == present.ChangedTies {
		nameRoom = 0.56 * area.W
	}
	var names []string
	for i := range min(list.Len, listedRows) {
		row := list.Row(i)
		names = append(names, row.Name, row.OtherName)
		if m := row.Mover; m != nil {
			names = append(names, o.GroupTag(m.From), o.GroupTag(m.To))
		}
	}
	digits := len("12,345")
	if list.Top >= roundedFrom {
		digits = len("123k")
	}
	for i := range min(list.Len, listedRows) {
		row, y := list.Row(i), area.Y+titleRoom+listLine*(float64(i)+0.5)
		if row.Mover != nil {
			p.mover(rect(area.X, y, area.W, 0), o, row, names)
			continue
		}
		room := nameRoom - label.Width(row.Joint)
		first := distinctName(names, row.Name, max(room/2, room-label.Width(row.OtherName)))
		p.Text(area.X, y, first+row.Joint+distinctName(names, row.OtherName, room-label.Width(first)+0.01), label)
		x := area.X + nameRoom + numberRoom
		p.Text(x, y, words.Within(row.A, digits), small.Aligned(drawing.End))
		p.Text(x+numberRoom, y, words.Within(row.B, digits), label.Aligned(drawing.End))
		x += numberRoom + 5
		kept, change := row.Bar()
		fill := palette.Gain
		if change < 0 {
			fill = palette.Loss
		}
		p.parts(rect(x, y-barHeight/2, area.Right()-x, barHeight), list.Top,
			part{kept, palette.Rule}, part{math.Abs(change), fill})
	}
}

// mover sets a node with the group that it shifted from, and the one that it shifted to.
func (p *page) mover(line box, o present.Overview, row present.ChangeRow, names []string) {
	const nameShare, sharesRoom = 0.28, 38.0
	m := row.Mover
	if m.P > 0 {
		const pRoom = 30
		p.Text(line.Right(), line.Y, "p "+words.Number(m.P), small.Aligned(drawing.End))
		line.W -= pRoom
	}
	p.Text(line.X, line.Y, distinctName(names, m.Name, nameShare*line.W-3), label)
	room := line.W * (1 - nameShare) / 2
	group := func(x float64, g int, a, b float64) {
		p.Text(x, line.Y, distinctName(names, o.GroupTag(g), room-sharesRoom-2), groupLabel(g))
		p.Text(x+room-4, line.Y, words.Percent(a)+"→"+words.Percent(b), small.Aligned(drawing.End))
	}
	group(line.X+nameShare*line.W, m.From, m.FromA, m.FromB)
	group(line.Right()-room+4, m.To, m.ToA, m.ToB)
}

// distinctName shortens one of some names to a width, so that it still differs from the others.
func distinctName(names []string, name string, room float64) string {
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	short := present.Shorten(names, func(text string) bool { return label.Width(text) <= room })
	return short[slices.Index(names, name)]
}
