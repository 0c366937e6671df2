package textout

import (
	"strconv"
	"time"

	"chiaro/internal/words"
	"chiaro/ui/internal/term/canvas"
)

// Remark writes a note or a warning. In a file or a pipe it stays on one line.
func (p *Page) Remark(kind, text string) {
	label := span{kind + ": ", p.Theme.Muted}
	body := span{text, p.Theme.Muted}
	if kind == "warning" {
		label.style, body.style = p.Theme.Warning, p.Theme.Text
	}
	if p.Brief {
		p.hanging(label, len(label.text), body)
	} else {
		p.unbroken(label, body)
	}
}

// Progress rewrites the terminal's current line. A negative fraction is unknown.
func (p *Page) Progress(stage string, fraction float64, elapsed time.Duration) {
	const barWidth = 20
	p.write("\r" + p.frame(p.Width-1, 1, func(v canvas.View) {
		bar, x := v.Sub(0, 0, barWidth, 1), barWidth+1
		bar.Fill('·', p.Theme.Border)
		if fraction >= 0 {
			bar.Bar(fraction, p.Theme.Accent)
			x = v.Text(x, 0, words.Percent(fraction)+" ", p.Theme.Text)
		} else {
			bar.Sub(int(elapsed/(100*time.Millisecond))%(barWidth+2)-2, 0, 3, 1).Fill('█', p.Theme.Accent)
		}
		drawSpans(v, x, span{text: stage}, span{" · " + strconv.Itoa(int(elapsed.Seconds())) + " s", p.Theme.Muted})
	}) + "\x1b[K")
}
