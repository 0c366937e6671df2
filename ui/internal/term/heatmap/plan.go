package heatmap

import (
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

const (
	widestName   = 26
	gap          = 2 // between maps
	frame        = 2 // what the core's frame adds to a map, each way
	minNamedCell = 4 // characters, from which a column is headed by its name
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
	narrowScale   = scale{1, 2, 1, 1}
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
	scrolls       bool // the map does not fit, so the most changed come first
	closest       bool // zooming again goes back to the whole
	across, down  axis
	margin, names int // the widths before the first map
	key           int // the lines that name the columns
	width, height int // of what is in sight of one map
}

func (p plan) sheetX(i int) int { return p.margin + p.names + i*(p.width+gap) }

func (p plan) lines() int { return linesAbove + p.height + p.key + linesBelow }

func (o *order) axes(s scale) (across, down axis) {
	across = newAxis(len(o.columns.Order), o.columns.Core, s.across, 2*s.width)
	return across, newAxis(len(o.rows.Order), o.rows.Core, s.down, s.halves)
}

func (o *order) fits(s scale, width, height int) bool {
	across, down := o.axes(s)
	return across.length() <= width && down.length() <= height
}

// fitting is the largest scale at which a whole map fits with a line for each node, if there is one.
func (m *Model) fitting(width, height, largest int) (scale, bool) {
	for _, s := range wholeScales {
		if s.width <= largest && m.byRole.fits(s, width, height) {
			return s, true
		}
	}
	return narrowScale, m.byRole.fits(narrowScale, width, height)
}

// scrolling is the scale of a map that does not fit. It is narrow if that brings all columns in sight.
func (m *Model) scrolling(width int) scale {
	columns := len(m.columns.Order)
	if columns <= width && columns*namedScale.width > width {
		return narrowScale
	}
	return namedScale
}

// pooled is the largest scale at which a whole map fits with several nodes to a cell.
func (m *Model) pooled(width, height int, halfBlocks bool) scale {
	per := max(1, len(m.columns.Order)/max(1, width), len(m.rows.Order)/max(1, 2*height))
	for per < len(m.subject.Pattern.Members) && !m.byRole.fits(packed(per, halfBlocks), width, height) {
		per += 1 + per/32
	}
	return packed(per, halfBlocks)
}

// closer is the next step of the zoom, and whether there is one.
func closer(s scale) (scale, bool) {
	switch {
	case s.width < namedScale.width:
		return namedScale, true
	case s.width < numberedScale.width:
		return numberedScale, true
	}
	return s, false
}

// Capacity is the number of nodes whose map fits whole in width × height.
func Capacity(width, height int) int {
	return min(height-linesAbove-linesBelow, width-width/3) - frame
}

// plan lays the maps out in width × height. Three maps stand side by side if all
// their columns fit. On a printed page, where no key gives the other two, they always do.
func (m *Model) plan(width, height int, look canvas.Look, printed bool) plan {
	const minNames, minForAll, minMap, minTitled = 12, 70, 10, 6
	keyLines, longestColumn := m.keyLines(width, height)
	height = max(1, height-linesAbove-linesBelow-keyLines)
	p := plan{sheets: []sheet{m.single}, names: min(m.longest+3, max(minNames, width/6), width/2)}

	third := (width - p.names - 2*gap) / 3
	named, _ := m.byRole.axes(namedScale)
	narrow, _ := m.byRole.axes(narrowScale)
	wide := width >= minForAll && (narrow.length() <= third || m.whole || printed)
	p.roomForAll = m.subject.Paired() && (wide || max(named.length(), minMap) <= third)
	if p.roomForAll && !m.alone {
		p.sheets = []sheet{sheetA, sheetB, sheetChange}
	} else {
		p.names = min(m.longest+3, width/3)
	}
	count := len(p.sheets)
	room := max(1, (width-p.names-(count-1)*gap)/count)

	largest := wholeScales[0].width
	if printed {
		largest = namedScale.width
	}
	s, fits := m.fitting(room, height, largest)
	switch {
	case fits:
	case m.whole:
		s = m.pooled(room, height, !look.Theme.Mono && !look.ASCII)
	case printed:
		p.scrolls = true
		if m.square() {
			height = min(height, room)
			room = height
		}
	default:
		p.scrolls = true
		s = m.scrolling(room)
	}
	if !m.square() && s.across == 1 {
		// Two modes may leave a single column, which must still carry a title.
		s.width = max(s.width, min(minTitled, room-frame)/max(1, len(m.columns.Order)))
	}
	for range m.zoom {
		s, _ = closer(s)
	}
	_, further := closer(s)
	p.closest = !further
	if s.across == 1 && s.width <= max(longestColumn, minNamedCell-1) {
		p.key = keyLines
	}
	p.across, p.down = m.orderFor(p.scrolls).axes(s)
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
	return m.plan(width, height, look, false).lines()
}

// Enlarged reports whether the user asked for a closer look, which deserves all the room.
func (m *Model) Enlarged() bool { return m.zoom > 0 || m.alone || m.whole }
