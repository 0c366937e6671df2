package canvas

import (
	"image"
	"slices"
)

// zone is a part of the frame that answers the mouse. The last drawn is on top.
type zone struct {
	area   image.Rectangle
	origin image.Point
	click  func(x, y int)
	wheel  func(lines int)
}

// OnClick makes a click in v call act, with the position in v.
func (v View) OnClick(act func(x, y int)) {
	v.grid.zones = append(v.grid.zones, zone{area: v.clip, origin: v.origin, click: act})
}

// OnWheel makes the wheel over v call act, with 1 for down and -1 for up.
func (v View) OnWheel(act func(lines int)) {
	v.grid.zones = append(v.grid.zones, zone{area: v.clip, wheel: act})
}

// Shield makes all that is drawn so far deaf to the mouse.
func (v View) Shield() { v.grid.zones = v.grid.zones[:0] }

// Click calls every zone under the position, from the bottom up, so that a
// pane can take the focus before its content takes the click.
func (g *Grid) Click(x, y int) {
	for _, z := range g.zones {
		if z.click != nil && image.Pt(x, y).In(z.area) {
			z.click(x-z.origin.X, y-z.origin.Y)
		}
	}
}

// Wheel scrolls the top zone under the position.
func (g *Grid) Wheel(x, y, lines int) {
	for _, z := range slices.Backward(g.zones) {
		if z.wheel != nil && image.Pt(x, y).In(z.area) {
			z.wheel(lines)
			return
		}
	}
}
