package drawing

import (
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"

	"chiaro/internal/words"
	"chiaro/ui/internal/export/escape"
)

// Liberation Sans has the widths of Arial and Helvetica, which an SVG names.
var ownFonts = sync.OnceValues(func() (regular, bold *sfnt.Font) {
	regular, _ = sfnt.Parse(liberationsansregular.TTF)
	bold, _ = sfnt.Parse(liberationsansbold.TTF)
	return regular, bold
})

func ownFont(bold bool) *sfnt.Font {
	regularFont, boldFont := ownFonts()
	if bold {
		return boldFont
	}
	return regularFont
}

// em is the size at which outlines are read, in 64ths of a pixel.
const em = fixed.Int26_6(2048)

func clean(line string) string { return norm.NFC.String(escape.Line(line)) }

// advance is the width of r at a size of 1. It does not depend on the fonts of
// the machine, so a figure has the same layout everywhere.
func advance(r rune, bold bool, scratch *sfnt.Buffer) float64 {
	own := ownFont(bold)
	if glyph, _ := own.GlyphIndex(scratch, r); glyph != 0 {
		width, _ := own.GlyphAdvance(scratch, glyph, em, font.HintingNone)
		return float64(width) / float64(em)
	}
	const firstWide = 0x1100
	switch {
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case r >= firstWide:
		return 1
	}
	return 0.65
}

// Width is the length of a line in this style.
func (s Style) Width(line string) float64 {
	var scratch sfnt.Buffer
	width := 0.0
	for _, r := range clean(line) {
		width += s.Size * advance(r, s.Bold, &scratch)
	}
	return width
}

// split cuts a clean line after as much as fits a width.
func (s Style) split(line string, width float64) (head, rest string) {
	const slack = 1e-6
	var scratch sfnt.Buffer
	for i, r := range line {
		width -= s.Size * advance(r, s.Bold, &scratch)
		if width < -slack {
			return line[:i], line[i:]
		}
	}
	return line, ""
}

// Fit shortens a line to a width, with an ellipsis if anything is lost.
func (s Style) Fit(line string, width float64) string {
	line = clean(line)
	if _, rest := s.split(line, width); rest == "" {
		return line
	}
	if name, tag := words.CutTag(line); tag != "" && 2*s.Width(tag) <= width {
		return s.Fit(name, width-s.Width(tag)) + tag
	}
	head, _ := s.split(line, width-s.Width("…"))
	head = line[:words.BeforeNumber(line, len(head))]
	return strings.TrimRight(head, " ") + "…"
}

// Wrap breaks a text into at most so many lines of a width.
func (s Style) Wrap(paragraph string, width float64, most int) []string {
	var lines []string
	for left := clean(paragraph); left != ""; {
		head, rest := s.split(left, width)
		if rest == "" || head == "" || len(lines) == most-1 {
			return append(lines, s.Fit(left, width))
		}
		if space := strings.LastIndexByte(head, ' '); space > 0 && rest[0] != ' ' {
			head = head[:space]
		}
		lines = append(lines, head)
		left = strings.TrimLeft(left[len(head):], " ")
	}
	return lines
}

// Aligned is the style with another alignment.
func (s Style) Aligned(align Align) Style {
	s.Align = align
	return s
}
