package occurrences

import (
	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture/trim"
)

// Extra is a picture's own columns, to the right of the names.
type Extra struct {
	Width  int
	Header func(line canvas.View)
	Row    func(line canvas.View, row int)
}

// span is the place of a column of names.
type span struct{ position, x, width int }

// spans shares a width among the columns. If even short names do not fit, it
// gives those around the cursor.
func (r *Table) spans(width int, window *trim.Window, cursor int) []span {
	limit := widestName
	count := len(r.widths)
	for limit > narrowestName && r.widthWith(limit) > width {
		limit--
	}
	x := 2 + r.dateWidth + gap
	scrolls := r.widthWith(limit) > width
	if scrolls {
		count = max(1, min(count, (width-x+1)/(narrowestName+gap)))
		limit = (width-x+1)/count - gap
	}
	first := window.Follow(cursor, count, len(r.widths))
	var spans []span
	for position := first; position < min(first+count, len(r.widths)); position++ {
		s := span{position, x, min(limit, r.widths[position])}
		if scrolls {
			s.width = limit
		}
		spans = append(spans, s)
		x = x + s.width + gap
	}
	return spans
}

// Draw fills v with a header and the rows around the cursor.
func (r *Table) Draw(v canvas.View, focused bool, extra Extra) {
	spans := r.spans(v.W-extra.Width, &r.columns, r.Column)
	body := v.Below(1)
	r.drawHeader(v, spans, extra)
	r.page = body.H
	top := r.rows.Follow(r.Row, body.H, r.Len())
	v.OnWheel(func(lines int) { r.Row = trim.Within(r.Row+lines, r.Len()) })
	body.Sub(0, 0, v.W, r.Len()-top).OnClick(func(x, y int) {
		r.Row = top + y
		for _, s := range spans {
			if x >= s.x-1 && x <= s.x+s.width {
				r.Column = s.position
			}
		}
	})
	for row := top; row < min(top+body.H, r.Len()); row++ {
		line := body.Row(row - top)
		r.drawRow(line, row, spans, extra)
		if row != r.Row {
			continue
		}
		line.Set(0, 0, '▸', v.Theme.Accent)
		for _, s := range spans {
			if focused && s.position == r.Column {
				line.Sub(s.x-1, 0, s.width+2, 1).Highlight()
			}
		}
	}
	body.Scrollbar(top, r.Len())
}

// Print fills v with a header and the first rows, and says how many it left out.
func (r *Table) Print(v canvas.View, extra Extra) {
	spans := r.spans(v.W-extra.Width, &trim.Window{}, 0)
	body := v.Below(1)
	r.drawHeader(v, spans, extra)
	rows := r.Len()
	if rows > body.H {
		rows = max(0, body.H-1)
		body.Line(2, rows, "… and "+words.Count(r.Len()-rows)+" more", v.Theme.Muted)
	}
	for row := range rows {
		r.drawRow(body.Row(row), row, spans, extra)
	}
}

func (r *Table) drawHeader(v canvas.View, spans []span, extra Extra) {
	v.Text(2, 0, "from", v.Theme.Muted)
	for _, s := range spans {
		style := v.Theme.Core
		if s.position >= len(r.pattern.Shape.Labels) {
			style = v.Theme.Gain
		}
		v.Text(s.x, 0, canvas.Fit(r.title(s.position), s.width), style)
		style.Bold = true
		v.Text(s.x, 0, words.Letter(s.position), style)
	}
	if len(spans) > 0 && spans[0].position > 0 {
		v.Set(spans[0].x-2, 0, '‹', v.Theme.Accent)
	}
	if len(spans) > 0 && spans[len(spans)-1].position < len(r.widths)-1 {
		v.Set(v.W-extra.Width-1, 0, '›', v.Theme.Accent)
	}
	if extra.Width > 0 {
		extra.Header(extraOf(v.Row(0), spans, extra))
	}
}

func (r *Table) drawRow(line canvas.View, row int, spans []span, extra Extra) {
	line.Text(2, 0, canvas.Fit(r.pattern.Occurrences[row].When, r.dateWidth), line.Theme.Muted)
	for _, s := range spans {
		if m := r.At(row, s.position); m != nil {
			line.Text(s.x, 0, canvas.Fit(m.Label(), s.width), line.Theme.Text)
		} else {
			line.Set(s.x, 0, '·', line.Theme.Muted)
		}
	}
	if extra.Width > 0 {
		extra.Row(extraOf(line, spans, extra), row)
	}
}

// extraOf is the rest of a line after the names. The gap before it counts as its own.
func extraOf(line canvas.View, spans []span, extra Extra) canvas.View {
	x := line.W - extra.Width
	if len(spans) > 0 {
		x = min(x, spans[len(spans)-1].x+spans[len(spans)-1].width)
	}
	return line.Sub(x+gap, 0, line.W-x-gap, 1)
}

// DrawEnds titles a column that is a timeline.
func DrawEnds(line canvas.View, t *miners.Timeline) {
	line.Text(0, 0, t.First, line.Theme.Muted)
	line.Right(line.W, 0, t.Last, line.Theme.Muted)
}
