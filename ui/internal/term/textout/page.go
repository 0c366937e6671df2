// Package textout writes results and help as text for people. Lip Gloss styles the
// text, and the canvas draws the pictures. No control character that it is given gets out.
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

const (
	leastWidth = 20
	bufferSize = 32 << 10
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
	pens map[themes.Style]pen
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
	style.Theme = &theme
	style.Width = max(style.Width, leastWidth)
	return &Page{Style: style, out: bufio.NewWriterSize(w, bufferSize), pens: map[themes.Style]pen{}}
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

// line writes one line, cut to the page.
func (p *Page) line(spans ...span) {
	line := textLine{page: p}
	x := 0
	for _, s := range spans {
		x = line.putFitted(x, s)
	}
	line.finish()
}

// unbroken writes one line, however long.
func (p *Page) unbroken(spans ...span) {
	line := textLine{page: p}
	x := 0
	for _, s := range spans {
		x = line.put(x, s)
	}
	line.finish()
}

// hanging wraps text from column indent on, with a label before its first line.
func (p *Page) hanging(label span, indent int, text span) {
	p.hangingLines(label, indent, canvas.Wrap(text.text, p.Width-indent), text.style)
}

func (p *Page) hangingLines(label span, indent int, lines []string, style themes.Style) {
	line := textLine{page: p}
	line.putFitted(0, label)
	if len(lines) == 0 {
		line.finish()
	}
	for _, text := range lines {
		line.putFitted(indent, span{text, style})
		line.finish()
	}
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
