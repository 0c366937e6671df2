package occurrences

import (
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture/figure"
)

const frameWidth = 38

func (r *Table) frameHeight() int {
	if r.figure.Short() {
		return 5
	}
	return 12
}

// GalleryHeight is how many of some spare lines the gallery can use.
func (r *Table) GalleryHeight(width, spare int) int {
	across := width / frameWidth
	if across < 2 || r.figure.LeastWidth() > frameWidth-2 {
		return 0
	}
	return r.frameHeight() * max(0, min(spare/r.frameHeight(), (r.Len()+across-1)/across))
}

// DrawGallery draws the figure with the names of each occurrence around the
// cursor, in as many lines as GalleryHeight gave. It returns the rest of v.
func (r *Table) DrawGallery(v canvas.View, lines int) canvas.View {
	if lines == 0 {
		return v
	}
	across := v.W / frameWidth
	height := r.frameHeight()
	count := across * (lines / height)
	width := (v.W + 1) / across
	first := r.Row / count * count
	for row := first; row < min(first+count, r.Len()); row++ {
		o := &r.pattern.Occurrences[row]
		frame := v.Sub((row-first)%across*width, (row-first)/across*height, width-1, height)
		frame.OnClick(func(int, int) { r.Row = row })
		formed := func(link int) bool {
			return slices.ContainsFunc(o.Formed, func(f miners.Formed) bool { return f.Link == link })
		}
		r.figure.Draw(frame.Pane(o.When, row == r.Row).Inset(1, 0),
			figure.Options{Names: r.Names(row), Named: true, Formed: formed})
	}
	return v.Below(lines)
}
