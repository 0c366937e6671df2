package textout

import (
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/ui/internal/term/canvas"
)

// Term is a name with its meaning. An aside follows the meaning, more faintly.
type Term struct{ Name, Meaning, Aside string }

const (
	listMargin = 2
	columnGap  = 2
	// A term's name that would push the meanings beyond this column stands on a line of its own.
	widestIndent = 26
	// A table's columns give way to a narrow page down to this width.
	narrowestColumn = 8
	widestTail      = 30
)

// Terms writes names in one column and their meanings in another.
func (p *Page) Terms(terms []Term) {
	indent := listMargin + 2*columnGap
	for _, term := range terms {
		if end := listMargin + canvas.Width(term.Name) + columnGap; end <= min(widestIndent, p.Width/3) {
			indent = max(indent, end)
		}
	}
	for _, term := range terms {
		p.term(term, indent)
	}
}

// Names lists terms without their meanings, several to a line.
func (p *Page) Names(names []string) {
	p.hanging(span{}, listMargin, span{strings.Join(names, ", "), p.Theme.Accent})
}

func (p *Page) term(term Term, indent int) {
	line := textLine{page: p}
	line.putFitted(listMargin, span{term.Name, p.Theme.Accent})
	if listMargin+canvas.Width(term.Name)+columnGap > indent {
		line.finish()
	}
	asideAt := indent
	for i, text := range canvas.Wrap(term.Meaning, p.Width-indent) {
		if i > 0 {
			line.finish()
		}
		asideAt = line.put(indent, span{text, p.Theme.Text}) + 1
	}
	if term.Aside != "" && asideAt > indent && asideAt+canvas.Width(term.Aside) > p.Width {
		line.finish()
		asideAt = indent
	}
	line.putFitted(asideAt, span{term.Aside, p.Theme.Muted})
	line.finish()
}

// table writes rows under a header. The columns of numbers are aligned right,
// and the widest of the others gives way on a narrow page. tail, if any, draws
// in what is left of a row.
func (p *Page) table(header []string, numbers []int, rows [][]span, tail func(v canvas.View, row int)) {
	widths := p.columnWidths(header, numbers, rows)
	line := textLine{page: p}
	putCells := func(row []span) (next int) {
		x := listMargin
		for i, cell := range row {
			start := x
			if slices.Contains(numbers, i) {
				start += widths[i] - canvas.Width(cell.text)
			} else {
				cell.text = canvas.Fit(cell.text, widths[i])
			}
			line.put(start, cell)
			x += widths[i] + columnGap
		}
		return x
	}
	titles := make([]span, len(header))
	for i, title := range header {
		titles[i] = span{title, p.Theme.Muted}
	}
	putCells(titles)
	line.finish()
	for i, row := range rows {
		x := putCells(row)
		if tail != nil && x < p.Width {
			line.putRendered(x, p.frame(min(widestTail, p.Width-x), 1, func(v canvas.View) { tail(v, i) }))
		}
		line.finish()
	}
}

// columnWidths fits a table to the page as far as its text allows. Numbers are never cut.
func (p *Page) columnWidths(header []string, numbers []int, rows [][]span) []int {
	widths := make([]int, len(header))
	total := columnGap * len(header)
	for i, title := range header {
		widths[i] = canvas.Width(title)
		for _, row := range rows {
			widths[i] = max(widths[i], canvas.Width(row[i].text))
		}
		total += widths[i]
	}
	for ; total > p.Width; total-- {
		widest := -1
		for i, width := range widths {
			if !slices.Contains(numbers, i) && width > narrowestColumn && (widest < 0 || width > widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			break
		}
		widths[widest]--
	}
	return widths
}

// listing has the first of n names, each with its separator, and counts the rest.
func listing(n, most int, name func(i int) string) []string {
	if n == most+1 {
		most = n
	}
	items := make([]string, min(n, most))
	separator := ","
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
