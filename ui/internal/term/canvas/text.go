package canvas

import (
	"image"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"chiaro/internal/words"
	"chiaro/themes"
)

// glyphs yields each character of text as it will be drawn, with its width of 1 or 2.
func glyphs(text string) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for text = words.Clean(text); text != ""; {
			cluster := text[:1]
			width := 1
			if text[0] >= utf8.RuneSelf || len(text) > 1 && text[1] >= utf8.RuneSelf {
				cluster, width = ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
			}
			text = text[len(cluster):]
			if first, size := utf8.DecodeRuneInString(cluster); size < len(cluster) {
				// Terminals disagree on the width of emoji sequences, and on
				// marks that attach to a neighbouring cell.
				base := ansi.StringWidth(string(first))
				if base == 0 || base != width || ansi.StringWidthWc(cluster) != width {
					cluster = string(first)
					width = base
				}
			}
			if width > 2 {
				cluster = string(utf8.RuneError)
				width = 1
			}
			if width > 0 && !yield(cluster, width) {
				return
			}
		}
	}
}

// Width is the number of cells that text takes.
func Width(text string) int {
	if isPlain(text) {
		return len(text)
	}
	total := 0
	for _, width := range glyphs(text) {
		total += width
	}
	return total
}

// isPlain reports whether text is printable ASCII, of which each byte takes one cell.
func isPlain(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

// AsDrawn is text with the characters that Text would draw, and Width counts.
func AsDrawn(text string) string {
	var drawn strings.Builder
	drawn.Grow(len(text))
	for cluster := range glyphs(text) {
		drawn.WriteString(cluster)
	}
	return drawn.String()
}

// Fit shortens text to width cells, with an ellipsis if it had to. It splits no number.
func Fit(text string, width int) string {
	if Width(text) <= width {
		return text
	}
	if width < 1 {
		return ""
	}
	if name, tag := words.CutTag(text); tag != "" && 2*Width(tag) <= width {
		return Fit(name, width-Width(tag)) + tag
	}
	head, tail := cut(text, width-1)
	head = head[:words.BeforeNumber(head+tail, len(head))]
	return strings.TrimRight(head, " ") + "…"
}

// cut splits text after at most width cells.
func cut(text string, width int) (head, tail string) {
	var parts [2]strings.Builder
	used := 0
	for cluster, w := range glyphs(text) {
		used += w
		if used <= width {
			parts[0].WriteString(cluster)
		} else {
			parts[1].WriteString(cluster)
		}
	}
	return parts[0].String(), parts[1].String()
}

// Wrap breaks text into lines of at most width cells.
func Wrap(text string, width int) []string {
	width = max(width, 2)
	var lines []string
	line := ""
	for word := range strings.FieldsSeq(text) {
		if line != "" && Width(line)+1+Width(word) <= width {
			line += " " + word
			continue
		}
		if line != "" {
			lines = append(lines, line)
		}
		for line = word; Width(line) > width; {
			var head string
			head, line = cut(line, width)
			lines = append(lines, head)
		}
	}
	if line != "" {
		lines = append(lines, line)
	}
	return lines
}

// Text draws any text on one line and returns the x after it. It leaves out a
// number that would be clipped, or touch another.
func (v View) Text(x, y int, text string, style themes.Style) int {
	for from := 0; from < len(text); {
		start, end := words.FindNumber(text, from)
		x = v.Verbatim(x, y, text[from:start], style)
		if start < end {
			x = v.number(x, y, text[start:end], style)
		}
		from = end
	}
	return x
}

// Verbatim is Text without the care for numbers, for what the user types and for a text that is drawn in pieces.
func (v View) Verbatim(x, y int, text string, style themes.Style) int {
	if isPlain(text) {
		for i := range len(text) {
			v.Set(x+i, y, rune(text[i]), style)
		}
		return x + len(text)
	}
	for cluster, width := range glyphs(text) {
		at := v.origin.Add(image.Pt(x, y))
		x += width
		if !at.In(v.clip) || at.X+width > v.clip.Max.X {
			continue
		}
		glyph, size := utf8.DecodeRuneInString(cluster)
		if size < len(cluster) {
			v.grid.clusters = append(v.grid.clusters, cluster)
			glyph = rune(-len(v.grid.clusters))
		}
		v.grid.put(at.X, at.Y, glyph, style)
		if width == 2 {
			v.grid.put(at.X+1, at.Y, covered, style)
		}
	}
	return x
}

// Line is Text that ends in an ellipsis if it would pass the right edge.
func (v View) Line(x, y int, text string, style themes.Style) int {
	return v.Text(x, y, Fit(text, v.W-x), style)
}

// Right draws text so that it ends before x, and returns where it starts.
func (v View) Right(x, y int, text string, style themes.Style) int {
	x -= Width(text)
	v.Text(x, y, text, style)
	return x
}

// Center draws text in the middle of line y.
func (v View) Center(y int, text string, style themes.Style) {
	text = Fit(text, v.W)
	v.Text((v.W-Width(text))/2, y, text, style)
}

// Paragraph wraps text from line y down and returns the y after it. Text that
// passes the bottom ends in an ellipsis.
func (v View) Paragraph(y int, text string, style themes.Style) int {
	lines := Wrap(text, v.W)
	for i, line := range lines {
		if y+i == v.H-1 && i+1 < len(lines) {
			line = Fit(line+" "+lines[i+1], v.W)
		}
		v.Text(0, y+i, line, style)
	}
	return y + len(lines)
}
