// Package occurrences is the table of a shape's occurrences: a row for each, with
// its date and the names of its nodes, and a cursor on one of the names.
package occurrences

import (
	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture/figure"
	"chiaro/ui/internal/term/picture/trim"
)

const (
	gap           = 2
	narrowestName = 10
	widestName    = 28
	measuredRows  = 200
)

// Table lists the occurrences of a pattern.
type Table struct {
	Row, Column int // the cursor: an occurrence, and a position in the figure

	pattern       *miners.Pattern
	figure        *figure.Figure
	dateWidth     int
	widths        []int // that the names would like
	rows, columns trim.Window
	page          int
}

// New lists p's occurrences, with a column for each node of its figure.
func New(p *miners.Pattern, f *figure.Figure) *Table {
	r := &Table{pattern: p, figure: f, dateWidth: len("from"), widths: make([]int, f.Nodes())}
	for position := range r.widths {
		r.widths[position] = min(canvas.Width(r.title(position)), widestName)
	}
	for row, o := range p.Occurrences[:min(r.Len(), measuredRows)] {
		r.dateWidth = max(r.dateWidth, canvas.Width(o.When))
		for position, name := range r.Names(row) {
			r.widths[position] = max(r.widths[position], min(canvas.Width(name), widestName))
		}
	}
	return r
}

func (r *Table) title(position int) string {
	return words.Letter(position) + " " + r.figure.Label(position)
}

// Len counts the occurrences.
func (r *Table) Len() int { return len(r.pattern.Occurrences) }

// At is the node of an occurrence at a position. It is nil for a new node
// whose link did not form there.
func (r *Table) At(row, position int) *miners.Member {
	if row >= r.Len() {
		return nil
	}
	o := &r.pattern.Occurrences[row]
	if position < len(o.Nodes) {
		return &r.pattern.Members[o.Nodes[position]]
	}
	for _, formed := range o.Formed {
		if r.figure.End(formed.Link) == position {
			return &r.pattern.Members[formed.To]
		}
	}
	return nil
}

// Member is the node under the cursor, or nil.
func (r *Table) Member() *miners.Member { return r.At(r.Row, r.Column) }

// Names are those of an occurrence's nodes, by position.
func (r *Table) Names(row int) []string {
	names := make([]string, len(r.widths))
	for position := range names {
		if m := r.At(row, position); m != nil {
			names[position] = m.Label()
		}
	}
	return names
}

// Figure has the options that tie a drawing of the figure to the cursor.
func (r *Table) Figure(focused bool) figure.Options {
	o := figure.Options{Names: r.Names(r.Row), Click: func(position int) { r.Column = position }}
	if focused && r.Len() > 0 {
		o.Cursor = r.Column + 1
	}
	return o
}

// Key moves the cursor.
func (r *Table) Key(key string) bool {
	var down, across bool
	r.Row, down = trim.Step(key, r.Row, r.page, r.Len())
	r.Column, across = trim.Sideways(key, r.Column, len(r.widths))
	return down || across
}

// Width is what the table needs to show every name in full.
func (r *Table) Width() int { return r.widthWith(widestName) }

// LeastWidth is what it needs to show every column, with names cut short.
func (r *Table) LeastWidth() int { return r.widthWith(narrowestName + 2) }

func (r *Table) widthWith(limit int) int {
	total := 2 + r.dateWidth
	for _, width := range r.widths {
		total += gap + min(width, limit)
	}
	return total
}
