package drawing

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"

	"chiaro/ui/internal/export/escape"
	"chiaro/ui/internal/export/palette"
)

// svgWriter's errors surface when it is flushed.
type svgWriter struct{ *bufio.Writer }

func (w *svgWriter) put(parts ...string) {
	for _, part := range parts {
		_, _ = w.WriteString(part)
	}
}

// SVG writes the drawing as an element that is also a whole file. It uses no
// ids and no style sheet, so a page can hold several, and its text stays text.
func (d *Drawing) SVG(to io.Writer) error {
	w := &svgWriter{bufio.NewWriter(to)}
	width := length(d.Width)
	height := length(d.Height)
	w.put(`<svg xmlns="http://www.w3.org/2000/svg" width="`, width, `pt" height="`, height, `pt" viewBox="0 0 `, width,
		" ", height, `" role="img"`,
		` font-family="Arial, Helvetica, 'Liberation Sans', sans-serif"`,
		` text-rendering="geometricPrecision" stroke-linejoin="round">`, "\n",
		"<title>", escape.Markup(d.Title), "</title>\n<desc>", escape.Markup(d.Description), "</desc>\n")
	if d.Command != "" {
		w.put("<metadata>", escape.Markup(d.Command), "</metadata>\n")
	}
	w.put(`<rect width="`, width, `" height="`, height, `" fill="#ffffff"/>`, "\n")
	for _, m := range d.marks {
		m.svg(w)
	}
	w.put("</svg>\n")
	return w.Flush()
}

func length(x float64) string { return strconv.FormatFloat(math.Round(100*x)/100+0, 'f', -1, 64) }

func (p Point) svg() string { return length(p.X) + " " + length(p.Y) }

func paint(property string, c palette.Color) string {
	switch c.A {
	case 0:
		return " " + property + `="none"`
	case math.MaxUint8:
		return " " + property + `="` + palette.Hex(c) + `"`
	}
	return fmt.Sprintf(` %s="%s" %[1]s-opacity="%[3]s"`, property, palette.Hex(c), length(float64(c.A)/math.MaxUint8))
}

func (p Pen) svg() string {
	if p.Width == 0 {
		return ""
	}
	attributes := paint("stroke", p.Color) + ` stroke-width="` + length(p.Width) + `"`
	if p.Dash > 0 {
		attributes += ` stroke-dasharray="` + length(p.Dash) + `"`
	}
	return attributes
}

func (m boxes) svg(w *svgWriter) {
	w.put(`<path shape-rendering="crispEdges"`, paint("fill", m.fill), ` d="`)
	for _, b := range m.boxes {
		w.put("M", Point{b.X, b.Y}.svg(), "H", length(b.Right()), "V", length(b.Bottom()), "H", length(b.X), "z")
	}
	w.put(`"/>`, "\n")
}

func (m curve) straight() bool {
	return m.control == Point{(m.from.X + m.to.X) / 2, (m.from.Y + m.to.Y) / 2}
}

func (m curve) svg(w *svgWriter) {
	way := "L"
	if !m.straight() {
		way = "Q" + m.control.svg() + " "
	}
	w.put(`<path d="M`, m.from.svg(), way, m.to.svg(), `" fill="none"`, m.pen.svg(), "/>\n")
}

func (m polygon) svg(w *svgWriter) {
	w.put(`<path d="`)
	for _, ring := range m.rings {
		for i, p := range ring {
			w.put("ML"[min(i, 1):][:1], p.svg())
		}
		w.put("z")
	}
	w.put(`"`, paint("fill", m.fill), m.pen.svg(), "/>\n")
}

func (m circle) svg(w *svgWriter) {
	w.put(`<circle cx="`, length(m.centre.X), `" cy="`, length(m.centre.Y), `" r="`, length(m.radius), `"`,
		paint("fill", m.fill), m.pen.svg(), "/>\n")
}

// A halo is a copy behind the text, since editors such as Illustrator ignore paint-order.
func (m text) svg(w *svgWriter) {
	s := m.style
	setting := `<text x="` + length(m.at.X) + `" y="` + length(m.at.Y+baseline*s.Size) + `" font-size="` +
		length(s.Size) + `"`
	if s.Bold {
		setting += ` font-weight="bold"`
	}
	if s.Align != Start {
		setting += ` text-anchor="` + [...]string{Middle: "middle", End: "end"}[s.Align] + `"`
	}
	if s.Angle != 0 {
		setting += ` transform="rotate(` + length(-s.Angle) + " " + m.at.svg() + `)"`
	}
	if s.Halo.Width > 0 {
		w.put(setting, ` fill="none"`, s.Halo.svg(), ` aria-hidden="true">`, escape.Markup(m.text), "</text>\n")
	}
	w.put(setting, paint("fill", s.Color), ">", escape.Markup(m.text), "</text>\n")
}
