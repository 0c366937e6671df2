package formation

import (
	"chiaro/ui/internal/canvas"
	"chiaro/ui/internal/picture/figure"
)

const (
	frameWidth  = 38
	frameHeight = 12
	lowestBase  = 15
)

// galleryHeight is what the gallery can take of the base's height.
func (m *Model) galleryHeight(width, top int) int {
	if width < 2*frameWidth || top < lowestBase+frameHeight || m.figure.LeastWidth() > frameWidth-2 || m.roster.Len() == 0 {
		return 0
	}
	across := width / frameWidth
	return frameHeight * min((top-lowestBase)/frameHeight, (m.roster.Len()+across-1)/across)
}

// drawGallery draws the occurrences around the cursor, with their names.
func (m *Model) drawGallery(v canvas.View) {
	across := v.W / frameWidth
	count, width := across*(v.H/frameHeight), v.W/across
	first := m.roster.Row / count * count
	for row := first; row < min(first+count, m.roster.Len()); row++ {
		frame := v.Sub((row-first)%across*width, (row-first)/across*frameHeight, width-1, frameHeight)
		frame.OnClick(func(int, int) { m.roster.Row = row })
		inside := frame.Pane(m.pattern.Occurrences[row].When, row == m.roster.Row)
		formed := func(link int) bool { return m.formedOn(row, link) != "" }
		m.figure.Draw(inside.Inset(1, 0), figure.Options{Names: m.roster.Names(row), Named: true, Formed: formed})
	}
}
