package textout

import (
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/ui/internal/term/canvas"
)

// Term is a name with its meaning. An aside follows the meaning, more faintly.
type Term struct{ Name, Meaning, Aside string }

// Terms writes names in one column and their meanings in another.
func (p *Page) Terms(terms []Term) {
	const margin, gap = 2, 2
	indent := margin + 2*gap
	for _, term := range terms {
		if end := margin + canvas.Width(term.Name) + gap; end <= min(26, p.Width/3) {
			indent = max(indent, end)
		}
	}
	for _, term := range terms {
		lines, top := canvas.Wrap(term.Meaning, p.Width-indent), 0
		if margin+canvas.Width(term.Name)+gap > indent {
			top = 1
		}
		if len(lines) == 0 || term.Aside != "" && indent+canvas.Width(lines[len(lines)-1]+" "+term.Aside) > p.Width {
			lines = append(lines, "")
		}
		p.block(top+len(lines), func(v canvas.View) {
			x := v.Line(margin, 0, term.Name, p.Theme.Accent)
			for y, line := range lines {
				x = v.Text(indent, top+y, line, p.Theme.Text)
			}
			if x > indent {
				x++
			}
			v.Line(x, v.H-1, term.Aside, p.Theme.Muted)
		})
	}
}

// table writes rows under a header. The columns of numbers are aligned right,
// and the widest of the others gives way on a narrow page. tail, if any, draws
// in what is left of a row.
func (p *Page) table(header []string, numbers []int, rows [][]span, tail func(v canvas.View, row int)) {
	const gap = 2
	widths, total := make([]int, len(header)), gap*len(header)
	for i, title := range header {
		widths[i] = canvas.Width(title)
		for _, row := range rows {
			widths[i] = max(widths[i], canvas.Width(row[i].text))
		}
		total += widths[i]
	}
	for ; total > p.Width && slices.Max(widths) > 8; total-- {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	draw := func(v canvas.View, row []span) {
		x := gap
		for i, cell := range row {
			if text := canvas.Fit(cell.text, widths[i]); slices.Contains(numbers, i) {
				v.Right(x+widths[i], 0, text, cell.style)
			} else {
				v.Text(x, 0, text, cell.style)
			}
			x += widths[i] + gap
		}
	}
	titles := make([]span, len(header))
	for i, title := range header {
		titles[i] = span{title, p.Theme.Muted}
	}
	p.block(1, func(v canvas.View) { draw(v, titles) })
	for i, row := range rows {
		p.block(1, func(v canvas.View) {
			draw(v, row)
			if tail != nil {
				tail(v.Sub(total+gap, 0, min(30, v.W-total-gap), 1), i)
			}
		})
	}
}

// listing has the first of n names, each with its separator, and counts the rest.
func listing(n, most int, name func(i int) string) []string {
	if n == most+1 {
		most = n
	}
	items, separator := make([]string, min(n, most)), ","
	for i := range items {
		items[i] = name(i)
		if strings.Contains(items[i], ",") {
			separator = ";"
		}
	}
	for i := range len(items) - 1 {
		items[i] += separator
	}
	if n > most {
		items = append(items, "and "+words.Count(n-most)+" more")
	}
	return items
}

// flow breaks lines only between items.
func flow(items []string, width int) (lines []string) {
	for _, item := range items {
		if last := len(lines) - 1; last >= 0 && canvas.Width(lines[last])+1+canvas.Width(item) <= width {
			lines[last] += " " + item
		} else {
			lines = append(lines, item)
		}
	}
	return lines
}
