// Package themes names chiaro's colours by role and builds its colour ramps.
package themes

// Color is a 24-bit colour. The zero value is no colour: whatever the terminal
// or the cell already has.
type Color uint32

const colorSet = 1 << 24

// RGB makes a colour from its channels.
func RGB(r, g, b uint8) Color { return colorSet | Color(r)<<16 | Color(g)<<8 | Color(b) }

// Channels returns red, green and blue.
func (c Color) Channels() (r, g, b uint8) { return uint8(c >> 16), uint8(c >> 8), uint8(c) }

// Style is how a character is drawn.
type Style struct {
	Fg, Bg                          Color
	Bold, Faint, Reverse, Underline bool
}

// Theme is a style for each role. Treat it as read-only.
type Theme struct {
	Name string
	// Mono themes have no colours, so pictures use glyph ramps.
	Mono bool

	Page     Style // the background, and text on it
	Text     Style
	Strong   Style
	Muted    Style
	Border   Style
	Accent   Style // focus, keys and whatever can be changed
	Badge    Style // the name, and the open tab
	Selected Style // the current row of a focused list
	Warning  Style
	Error    Style

	Core, Seed, Gain, Loss Style

	// Blank is the colour of a heat map's cell that has no edge.
	Blank Color

	weight, gain, loss ramp
}

// Sequential is the colour of a weight from 0 to 1.
func (t *Theme) Sequential(level float64) Color { return t.weight.at(level) }

// Diverging is the colour of a change from -1 (lost) to 1 (gained).
func (t *Theme) Diverging(level float64) Color {
	if level < 0 {
		return t.loss.at(-level)
	}
	return t.gain.at(level)
}

// Names lists the themes.
func Names() []string { return []string{"dark", "light", "colorblind", "mono"} }

// Named returns the theme with this name, or nil.
func Named(name string) *Theme {
	switch name {
	case "dark":
		return dark()
	case "light":
		return light()
	case "colorblind":
		return colorblind()
	case "mono":
		return mono()
	}
	return nil
}
