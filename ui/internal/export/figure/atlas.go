package figure

import (
	"math"
	"strconv"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/present/coast"
	"chiaro/ui/internal/present/layout"
)

// atlas is the background of a map, in a panel whose top left corner is the origin.
type atlas struct {
	west, north float64
	perDegree   point
	land        [][]point
	unplaced    int
}

// atlasOf fits a map to a panel in which the layout starts at origin, enlarged by perLatitude.
func atlasOf(members []miners.Member, placed layout.Layout, origin point, perLatitude float64, size point) *atlas {
	corner := placed.Place(layout.Point{X: -origin.X / perLatitude, Y: -origin.Y / perLatitude})
	perLongitude := perLatitude / (placed.Place(layout.Point{X: 1}).Longitude - placed.Place(layout.Point{}).Longitude)
	a := &atlas{
		west:      math.Remainder(corner.Longitude, 360),
		north:     corner.Latitude,
		perDegree: at(perLongitude, perLatitude),
	}
	for i := range members {
		if members[i].Place == nil {
			a.unplaced++
		}
	}
	// Closer up, the outlines are too coarse to put a place on the right side of a shore.
	const closest = 90
	if perLatitude > closest {
		return a
	}
	for _, ring := range coast.Within(coast.Place{a.west, a.north - size.Y/a.perDegree.Y},
		coast.Place{a.west + size.X/a.perDegree.X, a.north}) {
		var outline []point
		for _, place := range ring {
			q := at((place[0]-a.west)*a.perDegree.X, (a.north-place[1])*a.perDegree.Y)
			onFrame := min(q.X, q.Y, size.X-q.X, size.Y-q.Y) < 0.01
			if n := len(outline); n == 0 || onFrame || math.Hypot(q.X-outline[n-1].X, q.Y-outline[n-1].Y) > 0.7 {
				outline = append(outline, q)
			}
		}
		if len(outline) > 2 {
			a.land = append(a.land, outline)
		}
	}
	return a
}

func (a *atlas) remarks() string {
	text := " Equirectangular map."
	if len(a.land) > 0 {
		text = " Equirectangular map; land from Natural Earth."
	}
	if a.unplaced > 0 {
		text += " The bottom row is not on the map: " + words.Plural(a.unplaced, "node") + " without coordinates."
	}
	return text
}

func (p *page) atlas(a *atlas, frame box) {
	if len(a.land) > 0 {
		rings := make([][]point, len(a.land))
		for i, outline := range a.land {
			for _, q := range outline {
				rings[i] = append(rings[i], at(frame.X+q.X, frame.Y+q.Y))
			}
		}
		p.Polygon(palette.Sea, noPen, frame.Corners())
		p.Polygon(palette.Land, noPen, rings...)
	}
	const clearOfCorner = 14
	step := at(gridStep(a.perDegree.X), gridStep(a.perDegree.Y))
	pen := drawing.Pen{Color: palette.Faded(palette.Kept, 0.25), Width: 0.3}
	style := drawing.Style{Size: 5, Color: palette.Kept}
	for i := range 24 {
		longitude := step.X * (math.Ceil(a.west/step.X) + float64(i))
		latitude := step.Y * (math.Floor(a.north/step.Y) - float64(i))
		if x := (longitude - a.west) * a.perDegree.X; x < frame.W {
			p.Line(frame.X+x, frame.Y, frame.X+x, frame.Bottom(), pen)
			if text := degrees(math.Remainder(longitude, 360), "E", "W"); x+style.Width(text)+3 < frame.W {
				p.Text(frame.X+x+1.5, frame.Bottom()-4, text, style)
			}
		}
		if y := (a.north - latitude) * a.perDegree.Y; y < frame.H && math.Abs(latitude) <= 90 {
			p.Line(frame.X, frame.Y+y, frame.Right(), frame.Y+y, pen)
			if y < frame.H-clearOfCorner {
				p.Text(frame.X+1.5, frame.Y+y+4, degrees(latitude, "N", "S"), style)
			}
		}
	}
}

// gridStep is the degrees between lines. Large ones divide the globe evenly.
func gridStep(perDegree float64) float64 {
	step := present.RoundStep(36 / perDegree)
	if step > 20 {
		return 30 * math.Ceil(step/50)
	}
	return step
}

func degrees(angle float64, positive, negative string) string {
	size := math.Round(math.Abs(angle)*1e6) / 1e6
	switch text := strconv.FormatFloat(size, 'f', -1, 64) + "°"; {
	case size == 0 || size == 180:
		return text
	case angle < 0:
		return text + negative
	default:
		return text + positive
	}
}
