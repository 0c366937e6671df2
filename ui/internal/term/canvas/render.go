package canvas

import (
	"strconv"
	"unicode/utf8"

	"chiaro/themes"
)

// String is the frame, with its colour codes.
func (g *Grid) String() string { return g.render(true) }

// Plain is the frame's characters alone.
func (g *Grid) Plain() string { return g.render(false) }

func (g *Grid) render(styled bool) string {
	out := make([]byte, 0, 4*len(g.cells))
	for y := range g.height {
		if y > 0 {
			out = append(out, '\n')
		}
		row := g.cells[y*g.width : (y+1)*g.width]
		for len(row) > 0 && row[len(row)-1].invisible(styled) {
			row = row[:len(row)-1]
		}
		var pen themes.Style
		for _, c := range row {
			if styled && c.glyph != covered && !c.looksSameIn(pen) {
				out = g.appendStyle(out, pen, c.style)
				pen = c.style
			}
			switch {
			case c.glyph < 0:
				out = append(out, g.clusters[-1-c.glyph]...)
			case c.glyph >= utf8.RuneSelf && g.look.ASCII:
				out = utf8.AppendRune(out, plainGlyph(c.glyph))
			case c.glyph != covered:
				out = utf8.AppendRune(out, c.glyph)
			}
		}
		if pen != (themes.Style{}) {
			out = append(out, "\x1b[m"...)
		}
	}
	return string(out)
}

func (c cell) invisible(styled bool) bool {
	return c.glyph == ' ' && (!styled || c.looksSameIn(themes.Style{}))
}

func (c cell) looksSameIn(pen themes.Style) bool {
	return c.style == pen ||
		c.glyph == ' ' && c.style.Bg == pen.Bg && !c.style.Reverse && !pen.Reverse &&
			!c.style.Underline && !pen.Underline
}

func (g *Grid) appendStyle(out []byte, from, to themes.Style) []byte {
	out = append(out, "\x1b["...)
	flags := [...]bool{to.Bold, to.Faint, to.Underline, to.Reverse}
	if flags != [...]bool{from.Bold, from.Faint, from.Underline, from.Reverse} {
		out = append(out, "0;"...)
		from = themes.Style{}
		for i, on := range flags {
			if on {
				out = append(out, "1247"[i], ';')
			}
		}
	}
	if to.Fg != from.Fg {
		out = g.appendColor(out, '3', to.Fg)
	}
	if to.Bg != from.Bg {
		out = g.appendColor(out, '4', to.Bg)
	}
	out[len(out)-1] = 'm'
	return out
}

func (g *Grid) appendColor(out []byte, plane byte, color themes.Color) []byte {
	if color == 0 {
		return append(out, plane, '9', ';')
	}
	if g.look.Indexed {
		return append(strconv.AppendUint(append(out, plane, '8', ';', '5', ';'), uint64(g.IndexOf(color)), 10), ';')
	}
	out = append(out, plane, '8', ';', '2', ';')
	red, green, blue := color.Channels()
	for _, channel := range [...]uint8{red, green, blue} {
		out = append(strconv.AppendUint(out, uint64(channel), 10), ';')
	}
	return out
}
