package textout

import (
	"image/color"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/colorprofile"

	"chiaro/themes"
	"chiaro/ui/internal/term/canvas"
)

// span is a piece of a line.
type span struct {
	text  string
	style themes.Style
}

// pen is the codes that Lip Gloss puts before and after text of one style.
type pen struct{ start, end string }

// penFor renders a style once a page, since rendering each cell of a long table is slow.
func (p *Page) penFor(style themes.Style) pen {
	if p.Profile <= colorprofile.ASCII {
		return pen{}
	}
	known, found := p.pens[style]
	if !found {
		const marker = "|"
		known.start, known.end, _ = strings.Cut(p.gloss(style).Render(marker), marker)
		p.pens[style] = known
	}
	return known
}

// gloss is a theme's style as Lip Gloss spells it. It asks the terminal nothing, which could stall.
func (p *Page) gloss(style themes.Style) lipgloss.Style {
	return lipgloss.NewStyle().
		Foreground(p.color(style.Fg)).
		Background(p.color(style.Bg)).
		Bold(style.Bold).
		Faint(style.Faint).
		Reverse(style.Reverse).
		Underline(style.Underline)
}

// color is the same colour that the page's pictures use.
func (p *Page) color(c themes.Color) color.Color {
	switch {
	case c == 0 || p.Profile < colorprofile.ANSI256:
		return lipgloss.NoColor{}
	case p.Profile == colorprofile.ANSI256:
		return lipgloss.ANSIColor(p.grid.IndexOf(c))
	}
	red, green, blue := c.Channels()
	return lipgloss.RGBColor{R: red, G: green, B: blue}
}

// styled wraps text that is safe to print in the codes of a style.
func (p *Page) styled(text string, style themes.Style) string {
	pen := p.penFor(style)
	return pen.start + text + pen.end
}

// textLine is a line that is put together from left to right. It ends in no blank.
type textLine struct {
	page *Page
	text strings.Builder
	end  int // the column after the last character
}

// put writes a span from column x on, and returns the column after it.
func (l *textLine) put(x int, s span) int {
	text := canvas.AsDrawn(s.text)
	visible := strings.TrimRight(text, " ")
	if visible == "" {
		return x + len(text)
	}
	l.putRendered(x, l.page.styled(l.page.look().Spell(visible), s.style))
	l.end += canvas.Width(visible)
	return l.end + len(text) - len(visible)
}

// putFitted is put with an ellipsis at the edge of the page.
func (l *textLine) putFitted(x int, s span) int {
	s.text = canvas.Fit(s.text, l.page.Width-x)
	return l.put(x, s)
}

// putRendered writes text that has its codes already, and leaves end at its start.
func (l *textLine) putRendered(x int, text string) {
	if text == "" {
		return
	}
	l.text.WriteString(strings.Repeat(" ", max(0, x-l.end)))
	l.text.WriteString(text)
	l.end = max(x, l.end)
}

// finish writes the line to the page, and starts the next.
func (l *textLine) finish() {
	l.page.write(l.text.String() + "\n")
	l.text.Reset()
	l.end = 0
}
