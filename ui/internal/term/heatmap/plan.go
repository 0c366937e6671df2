package heatmap

import (
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

const (
	widestName = 26
	gap        = 2 // between maps
	// The lines above the maps are titles and column marks; those below are
	// the legend and the cursor's cell.
	linesAbove = 2
	linesBelow = 2
)

// scale is the size of a cell: in characters across, in half characters down,
// and in nodes each way.
type scale struct{ width, halves, across, down int }

// wholeScales give each node a line or more. Characters are twice as tall as wide.
var wholeScales = []scale{
	{10, 10, 1, 1}, {8, 8, 1, 1}, {6, 6, 1, 1}, {5, 4, 1, 1}, {4, 4, 1, 1}, {3, 2, 1, 1}, {2, 2, 1, 1},
}

var (
	namedScale    = scale{2, 2, 1, 1}
	numberedScale = scale{5, 4, 1, 1}
)

// packed is the scale with per nodes to a character across. Half blocks need
// two colours in a character, so glyph ramps put twice the nodes in a line.
func packed(per int, halfBlocks bool) scale {
	if halfBlocks {
		return scale{1, 1, per, per}
	}
	return scale{1, 2, per, 2 * per}
}

// plan is where everything goes in one frame.
type plan struct {
	sheets        []sheet
	roomForAll    bool
	closest       bool // zooming again goes back to the whole
	across, down  axis
	margin, names int // the widths before the first map
	width, height int // of what is in sight of one map
}

func (p plan) sheetX(i int) int { return p.margin + p.names + i*(p.width+gap) }

func (p plan) lines() int { return linesAbove + p.height + linesBelow }

func (m *Model) axes(s scale) (across, down axis) {
	across = newAxis(len(m.columns.Order), m.columns.Core, s.across, 2*s.width)
	return across, newAxis(len(m.rows.Order), m.rows.Core, s.down, s.halves)
}

// fitting is the largest scale at which a whole map fits, or else the smallest.
func (m *Model) fitting(width, height int, halfBlocks bool, largest int) scale {
	fits := func(s scale) bool {
		across, down := m.axes(s)
		return across.length() <= width && down.length() <= height
	}
	for _, s := range wholeScales {
		if s.width <= largest && fits(s) {
			return s
		}
	}
	if tall := (scale{1, 2, 1, 1}); !halfBlocks && fits(tall) {
		return tall
	}
	per := max(1, len(m.columns.Order)/max(1, width), len(m.rows.Order)/max(1, 2*height))
	for per < len(m.subject.Pattern.Members) && !fits(packed(per, halfBlocks)) {
		per += 1 + per/32
	}
	return packed(per, halfBlocks)
}

// closer is the next step of the zoom, and whether there is one.
func closer(s scale, halfBlocks bool) (scale, bool) {
	switch {
	case s.across > 1:
		return packed(max(1, s.across/4), halfBlocks), true
	case s.width < namedScale.width:
		return namedScale, true
	case s.width < numberedScale.width:
		return numberedScale, true
	}
	return s, false
}

// plan lays the maps out in width × height, with cells of at most largest characters across.
func (m *Model) plan(width, height int, look canvas.Look, largest int) plan {
	const leastNames, leastForAll = 12, 70
	halfBlocks := !look.Theme.Mono && !look.ASCII
	height = max(1, height-linesAbove-linesBelow)
	p := plan{sheets: []sheet{m.single}, names: min(m.longest+3, max(leastNames, width/6), width/2)}

	named, _ := m.axes(namedScale)
	p.roomForAll = m.subject.Paired() && (width >= leastForAll || p.names+3*max(named.length(), 10)+2*gap <= width)
	if p.roomForAll && !m.alone {
		p.sheets = []sheet{sheetA, sheetB, sheetChange}
	} else {
		p.names = min(m.longest+3, width/3)
	}
	count := len(p.sheets)
	room := max(1, (width-p.names-(count-1)*gap)/count)

	s := m.fitting(room, height, halfBlocks, largest)
	for range m.zoom {
		s, _ = closer(s, halfBlocks)
	}
	_, further := closer(s, halfBlocks)
	p.closest = !further
	p.across, p.down = m.axes(s)
	p.width, p.height = min(room, p.across.length()), min(height, p.down.length())

	// What the maps leave goes to the names, then to both margins.
	wanted := m.longest + 3
	if s.halves == 1 || s.down > 1 {
		wanted *= 2
	}
	if rows, columns := present.AxisNames(m.subject.Pattern); rows != "" {
		wanted = max(wanted, canvas.Width(rows+"↓ "+columns+"→ "))
	}
	spare := width - count*p.width - (count-1)*gap
	p.names = max(p.names, min(wanted, spare))
	p.margin = max(0, spare-p.names) / 2
	return p
}

// Lines is the height that the maps would take of width × height.
func (m *Model) Lines(width, height int, look canvas.Look) int {
	return m.plan(width, height, look, wholeScales[0].width).lines()
}

// Enlarged reports whether the user asked for a closer look, which deserves all the room.
func (m *Model) Enlarged() bool { return m.zoom > 0 || m.alone }
