package overview

import (
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

const (
	arrow       = " → "
	maxDigits   = len("12,345")
	leastDigits = len("123k")
	// roundedFrom is the size from which all of a list's numbers are rounded, so that they read alike.
	roundedFrom = 1e5
	maxBar      = 40
	leastName   = 14
)

// columns are the widths that the rows of one list need.
type columns struct {
	list   present.ChangeList
	groups *groupNames
	names  names

	label, a, b int
	shares      [2]int // of their shares
	from, to    int    // of the movers' groups
	steady      bool   // no row changed, so one number says it all
	tests       testWidths
}

func measure(list present.ChangeList, groups *groupNames) *columns {
	const measured = 200
	c := &columns{list: list, groups: groups, steady: list.Len <= measured}
	digits := maxDigits
	if list.Top >= roundedFrom {
		digits = leastDigits
	}
	for i := range min(list.Len, measured) {
		row := list.Row(i)
		c.label = max(c.label, canvas.Width(row.Label()))
		c.a = max(c.a, canvas.Width(words.Within(row.A, digits)))
		c.b = max(c.b, canvas.Width(words.Within(row.B, digits)))
		c.names.add(row.Name)
		c.names.add(row.OtherName)
		c.tests.measure(row)
		c.steady = c.steady && row.A == row.B
		if m := row.Mover; m != nil {
			c.from = max(c.from, canvas.Width(groups.label(m.From)))
			c.to = max(c.to, canvas.Width(groups.label(m.To)))
			groups.short.add(groups.label(m.From))
			groups.short.add(groups.label(m.To))
			c.shares[0] = max(c.shares[0], sharesWidth(m.FromA, m.FromB))
			c.shares[1] = max(c.shares[1], sharesWidth(m.ToA, m.ToB))
		}
	}
	if list.Len > measured {
		c.a, c.b = max(c.a, leastDigits), max(c.b, leastDigits)
	}
	return c
}

func (c *columns) widen(other *columns) {
	c.label = max(c.label, other.label)
	c.a = max(c.a, other.a)
	c.b = max(c.b, other.b)
	if c.list.Kind == present.Arrived || c.list.Kind == present.Left {
		c.a = max(c.a, c.b)
		c.b = c.a
	}
}

// groupNames names the groups in a mover's row.
type groupNames struct {
	label func(g int) string
	short names
}

func namesOf(o present.Overview) *groupNames { return &groupNames{label: o.GroupTag} }

// draw writes a row: its name, its weights, and a bar.
func (c *columns) draw(v canvas.View, row present.ChangeRow) {
	if row.Mover != nil {
		c.drawMover(v, row.Mover)
		if row.Doubtful {
			v.Dim()
		}
		return
	}
	if c.list.Tested() {
		c.drawTested(v, row)
		return
	}
	showsA := c.list.Kind != present.Arrived
	showsB := c.list.Kind != present.Left && !c.steady
	numbers := 0
	if showsA {
		numbers += c.a
	}
	if showsB {
		numbers += c.b
	}
	if showsA && showsB {
		numbers += canvas.Width(arrow)
	}
	room := v.W - numbers - 1
	bar := min(max(room-c.label-1, min(room/4, room-leastName-1)), maxBar)
	if bar < leastBar {
		bar = -1
	}
	name := min(room-bar-1, c.label+gutter)
	c.drawLabel(v.Sub(0, 0, name, 1), row)
	x := name + 1
	if showsA {
		x += c.a
		v.Right(x, 0, words.Within(row.A, c.a), v.Theme.Muted)
	}
	if showsA && showsB {
		x = v.Text(x, 0, arrow, v.Theme.Muted)
	}
	if showsB {
		x += c.b
		v.Right(x, 0, words.Within(row.B, c.b), v.Theme.Text)
	}
	drawChangeBar(v.Sub(x+1, 0, bar, 1), row, c.list.Top)
}

// drawLabel shortens the longer end of a tie first.
func (c *columns) drawLabel(v canvas.View, row present.ChangeRow) {
	room := v.W - canvas.Width(row.Joint)
	first := c.names.fit(row.Name, max(room/2, room-canvas.Width(row.OtherName)))
	x := v.Text(0, 0, first, v.Theme.Text)
	x = v.Text(x, 0, row.Joint, v.Theme.Muted)
	v.Text(x, 0, c.names.fit(row.OtherName, v.W-x), v.Theme.Text)
}

// sharesWidth is the room for a space and two shares, as in " 38→2%".
func sharesWidth(a, b float64) int { return len(words.Percent(a)) + len(words.Percent(b)) + 1 }

// drawMover writes the two groups in their colours, each with its shares if there is room.
func (c *columns) drawMover(v canvas.View, m *miners.Mover) {
	const leastForNames, between = 30, " ▸ "
	if m.P > 0 {
		const pWidth = len(" p 0.001")
		v.Line(v.W-pWidth, 0, " p "+words.Number(m.P), v.Theme.Muted)
		v = v.Sub(0, 0, v.W-pWidth, v.H)
	}
	room, shares := v.W-canvas.Width(between)-1, c.shares
	if room-shares[0]-shares[1] < min(leastForNames, c.label+c.from+c.to) {
		shares = [2]int{}
	}
	widths := shrink(room-shares[0]-shares[1], c.label, c.from, c.to)
	v.Text(0, 0, c.names.fit(m.Name, widths[0]), v.Theme.Text)
	group := func(x, side, g int, a, b float64) int {
		v.Text(x, 0, c.groups.short.fit(c.groups.label(g), widths[side+1]), v.Group(g))
		x += widths[side+1] + shares[side]
		if shares[side] > 0 && sharesWidth(a, b) <= shares[side] {
			at := v.Right(x, 0, words.Percent(b), v.Theme.Text)
			v.Right(at, 0, strings.TrimSuffix(words.Percent(a), "%")+"→", v.Theme.Muted)
		}
		return x
	}
	x := group(widths[0]+1, 0, m.From, m.FromA, m.FromB)
	group(v.Text(x, 0, between, v.Theme.Muted), 1, m.To, m.ToA, m.ToB)
}

// shrink narrows the widest of some columns until they fit. The first counts for a little less,
// since it is the row's name.
func shrink(room int, widths ...int) []int {
	const nameBonus = 4
	for {
		sum, widest, most := 0, 0, 0
		for i, width := range widths {
			sum += width
			if i == 0 {
				width -= nameBonus
			}
			if width > most {
				widest, most = i, width
			}
		}
		if sum <= room || most == 0 {
			return widths
		}
		widths[widest]--
	}
}
