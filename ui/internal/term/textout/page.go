// Package textout writes results and help as text for people. Whatever it is
// given passes through the canvas, so no control character gets out.
package textout

import (
	"bufio"
	"io"
	"strings"

	"github.com/charmbracelet/colorprofile"

	"chiaro/internal/words"
	"chiaro/themes"
	"chiaro/ui/internal/term/canvas"
)

// Style is what the reader's screen or file can take.
type Style struct {
	Width   int
	Theme   *themes.Theme
	Profile colorprofile.Profile
	ASCII   bool
	// Brief is for a screen: long lists are cut, and remarks are wrapped.
	Brief bool
}

// Page writes lines. An error is kept until Flush.
type Page struct {
	Style
	out  *bufio.Writer
	grid canvas.Grid
}

// NewPage starts a page on w.
func NewPage(w io.Writer, style Style) *Page {
	theme := *style.Theme
	if style.Profile < colorprofile.ANSI256 { // sixteen colours make no ramp
		theme = *themes.Named("mono")
	}
	// Text stands on the terminal's own background, in its own ink.
	theme.Page = themes.Style{}
	theme.Text = themes.Style{}
	theme.Strong = themes.Style{Bold: true}
	style.Theme, style.Width = &theme, max(style.Width, 20)
	return &Page{Style: style, out: bufio.NewWriterSize(w, 32<<10)}
}

// Flush writes what is left, and returns the first error of any write.
func (p *Page) Flush() error { return p.out.Flush() }

func (p *Page) look() canvas.Look {
	return canvas.Look{Theme: p.Theme, ASCII: p.ASCII, Indexed: p.Profile == colorprofile.ANSI256}
}

// frame is what draw makes of a grid of this size, in the page's colours.
func (p *Page) frame(width, height int, draw func(canvas.View)) string {
	draw(p.grid.Reset(width, height, p.look()))
	if p.Profile <= colorprofile.ASCII {
		return p.grid.Plain()
	}
	var fitted strings.Builder
	_, _ = (&colorprofile.Writer{Forward: &fitted, Profile: p.Profile}).WriteString(p.grid.String())
	return fitted.String()
}

func (p *Page) write(text string) { _, _ = p.out.WriteString(text) }

// block writes height lines.
func (p *Page) block(height int, draw func(canvas.View)) {
	if height > 0 {
		p.write(p.frame(p.Width, height, draw) + "\n")
	}
}

// span is a piece of a line.
type span struct {
	text  string
	style themes.Style
}

func drawSpans(v canvas.View, x int, spans ...span) int {
	for _, s := range spans {
		x = v.Line(x, 0, s.text, s.style)
	}
	return x
}

// line writes one line, cut to the page.
func (p *Page) line(spans ...span) {
	p.block(1, func(v canvas.View) { drawSpans(v, 0, spans...) })
}

// unbroken writes one line, however long.
func (p *Page) unbroken(spans ...span) {
	width := 0
	for _, s := range spans {
		width += canvas.Width(s.text)
	}
	p.write(p.frame(width, 1, func(v canvas.View) { drawSpans(v, 0, spans...) }) + "\n")
}

// hanging wraps text from column indent on, with a label before its first line.
func (p *Page) hanging(label span, indent int, text span) {
	p.hangingLines(label, indent, canvas.Wrap(text.text, p.Width-indent), text.style)
}

func (p *Page) hangingLines(label span, indent int, lines []string, style themes.Style) {
	p.block(max(1, len(lines)), func(v canvas.View) {
		drawSpans(v, 0, label)
		for y, line := range lines {
			v.Line(indent, y, line, style)
		}
	})
}

// Blank writes an empty line.
func (p *Page) Blank() { p.write("\n") }

// Title writes a name with what it is.
func (p *Page) Title(name, about string) {
	p.hanging(span{name, p.Theme.Strong}, canvas.Width(name)+2, span{text: about})
}

// Section starts a part of the page.
func (p *Page) Section(title string) {
	p.Blank()
	p.line(span{title, p.Theme.Strong})
}

// Paragraph wraps text.
func (p *Page) Paragraph(text string) { p.hanging(span{}, 0, span{text: text}) }

// Verbatim writes a line that may be copied, so it is neither cut nor respelled.
func (p *Page) Verbatim(text string) { p.write(words.Clean(text) + "\n") }

// Next suggests the command to run now.
func (p *Page) Next(command string) {
	p.Blank()
	p.Verbatim("Next: " + command)
}
