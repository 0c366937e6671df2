package overview

import (
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/strip"
)

// drawHistory draws the strip of what is under the cursor at the bottom of v, and returns the room above it.
func (m *Model) drawHistory(v canvas.View) canvas.View {
	const leastHeight, roomyHeight = 17, 34
	if m.history == nil && !m.Timed || v.H < leastHeight {
		return v
	}
	lines := 2
	if v.H >= roomyHeight {
		lines = 3
	}
	if m.history != nil {
		strip.Named(v.Below(v.H-lines), m.history, m.selectedStrip())
	}
	return v.Sub(0, 0, v.W, v.H-lines)
}

// selectedStrip is that of the block or the row under the cursor, or else of the whole network.
func (m *Model) selectedStrip() present.Strip {
	var found present.Strip
	var exists bool
	if groups, row, column, onBlock := m.Block(); onBlock {
		found, exists = m.history.OfCell(groups, row, column)
	} else if row, onRow := m.Selected(); onRow {
		found, exists = m.history.OfRow(row)
	}
	if !exists {
		return present.Strip{Name: "all ties", Weights: m.history.Total}
	}
	return found
}

// Histories are the strips of a Detail. They come later than the rest of it.
type Histories struct {
	Whole *present.History
	// OfRow is the strip of a row's tie, or of its node's ties within the detail.
	OfRow func(present.ChangeRow) present.Strip
}

const (
	historyLines    = 4  // a gap, the whole's bars, the selected row's and the axis
	leastForHistory = 11 // the height of a detail that has room for them
)

// drawHistory draws at the bottom of v, and returns the room above.
func (d *Detail) drawHistory(v canvas.View) canvas.View {
	if !d.Timed || v.H < leastForHistory {
		return v
	}
	if h := d.Histories; h != nil {
		strips := []present.Strip{{Name: "all its ties", Weights: h.Whole.Total}}
		if row, found := d.Selected(); found {
			if row != d.strippedRow {
				d.strippedRow, d.rowStrip = row, h.OfRow(row)
			}
			strips = append(strips, d.rowStrip)
		}
		strip.Named(v.Below(v.H-historyLines+1), h.Whole, strips...)
	}
	return v.Sub(0, 0, v.W, v.H-historyLines)
}
