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
		label.style = p.Theme.Warning
		body.style = p.Theme.Text
	}
	if p.Brief {
		p.hanging(label, len(label.text), body)
	} else {
		p.unbroken(label, body)
	}
}

// Failure writes an error after the program's name, on one line and as it is spelled.
func (p *Page) Failure(program string, err error) {
	p.write(p.styled(program+":", p.Theme.Error) + " " + words.Clean(err.Error()) + "\n")
}

// Progress rewrites the terminal's current line. A negative fraction is unknown.
func (p *Page) Progress(stage string, fraction float64, elapsed time.Duration) {
	const barWidth = 20
	bar := p.frame(min(barWidth, p.Width-1), 1, func(v canvas.View) { drawProgress(v, fraction, elapsed) })
	if fraction >= 0 {
		stage = words.Percent(fraction) + " " + stage
	}
	age := " · " + strconv.Itoa(int(elapsed.Seconds())) + " s"
	// A line that reached the last column would wrap, and could not be rewritten.
	room := p.Width - 1 - (barWidth + 1)
	line := textLine{page: p}
	x := line.put(1, span{text: canvas.Fit(stage, room)})
	line.put(x, span{canvas.Fit(age, room+1-x), p.Theme.Muted})
	p.write("\r" + bar + line.text.String() + "\x1b[K")
}

// drawProgress fills a share of v, or where that is unknown moves a short block along it.
func drawProgress(v canvas.View, fraction float64, elapsed time.Duration) {
	const (
		blockWidth = 3
		pace       = 100 * time.Millisecond
	)
	v.Fill('·', v.Theme.Border)
	if fraction >= 0 {
		v.Bar(fraction, v.Theme.Accent)
		return
	}
	x := int(elapsed/pace)%(v.W+blockWidth-1) - (blockWidth - 1)
	v.Sub(x, 0, blockWidth, 1).Fill('█', v.Theme.Accent)
}
