package drawing

import (
	"image"
	"image/draw"
	"math"
	"slices"

	"golang.org/x/image/vector"

	"chiaro/internal/memory"
	"chiaro/ui/internal/export/palette"
)

// canvas paints marks. Lines are its own work: the rasterizer sweeps a shape's
// whole bounding box, which for a long edge is most of a panel.
type canvas struct {
	image *image.RGBA
	scale float64
	fonts fontSet

	rasterizer vector.Rasterizer
	// cover collects one stroke, so that its joints are not inked twice.
	cover   []uint8
	touched []int32
}

func newCanvas(bounds image.Rectangle, scale float64) *canvas {
	const bytesPerPixel = 6 // the image, the cover and the compressed file
	memory.Need(int64(bounds.Dx()) * int64(bounds.Dy()) * bytesPerPixel)
	c := &canvas{image: image.NewRGBA(bounds), scale: scale, cover: make([]uint8, bounds.Dx()*bounds.Dy())}
	draw.Draw(c.image, bounds, image.White, image.Point{}, draw.Src)
	return c
}

func (m boxes) paint(c *canvas) {
	pixel := func(x float64) int { return int(math.Round(c.scale * math.Round(100*x) / 100)) }
	ink := image.NewUniform(m.fill)
	for _, b := range m.boxes {
		draw.Draw(c.image, image.Rect(pixel(b.X), pixel(b.Y), pixel(b.Right()), pixel(b.Bottom())), ink,
			image.Point{}, draw.Over)
	}
}

func (m curve) paint(c *canvas) {
	if m.straight() {
		c.stroke(m.pen, []Point{m.from, m.to})
		return
	}
	c.stroke(m.pen, bezier([]Point{m.from}, 24, m.control, m.to))
}

// bezier continues a path along a curve of any degree, in straight pieces.
func bezier(path []Point, pieces int, controls ...Point) []Point {
	start := path[len(path)-1]
	for i := 1; i <= pieces; i++ {
		t := float64(i) / float64(pieces)
		p := [4]Point{start}
		for n := copy(p[1:], controls); n > 0; n-- {
			for k := range n {
				p[k] = between(p[k], p[k+1], t)
			}
		}
		path = append(path, p[0])
	}
	return path
}

func between(p, q Point, t float64) Point { return Point{p.X + t*(q.X-p.X), p.Y + t*(q.Y-p.Y)} }

func (m circle) paint(c *canvas) {
	ring := make([]Point, 48)
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(ring)))
		ring[i] = Point{m.centre.X + m.radius*cos, m.centre.Y + m.radius*sin}
	}
	polygon{[][]Point{ring}, m.fill, m.pen}.paint(c)
}

func (m polygon) paint(c *canvas) {
	c.fill(m.rings, m.fill)
	c.stroke(m.pen, closed(m.rings)...)
}

func closed(rings [][]Point) (paths [][]Point) {
	for _, ring := range rings {
		paths = append(paths, append(slices.Clip(ring), ring[0]))
	}
	return paths
}

func (c *canvas) fill(rings [][]Point, color palette.Color) {
	var bounds image.Rectangle
	for _, ring := range rings {
		for _, p := range ring {
			x, y := int(p.X*c.scale), int(p.Y*c.scale)
			bounds = bounds.Union(image.Rect(x-1, y-1, x+2, y+2))
		}
	}
	bounds = bounds.Intersect(c.image.Rect)
	if bounds.Empty() || color.A == 0 {
		return
	}
	c.rasterizer.Reset(bounds.Dx(), bounds.Dy())
	for _, ring := range rings {
		for i, p := range ring {
			x := float32(p.X*c.scale - float64(bounds.Min.X))
			y := float32(p.Y*c.scale - float64(bounds.Min.Y))
			if i == 0 {
				c.rasterizer.MoveTo(x, y)
			} else {
				c.rasterizer.LineTo(x, y)
			}
		}
		c.rasterizer.ClosePath()
	}
	c.rasterizer.Draw(c.image, bounds, image.NewUniform(color), image.Point{})
}

func (c *canvas) stroke(pen Pen, paths ...[]Point) {
	if pen.Width == 0 {
		return
	}
	for _, path := range paths {
		travelled := 0.0
		open := path[0] != path[len(path)-1]
		for i := 1; i < len(path); i++ {
			from := Point{path[i-1].X * c.scale, path[i-1].Y * c.scale}
			to := Point{path[i].X * c.scale, path[i].Y * c.scale}
			travelled += c.piece(from, to, pen.Width*c.scale/2, pen.Dash*c.scale, travelled, open &&
				i == 1, open && i == len(path)-1)
		}
	}
	for _, at := range c.touched {
		const opaque = math.MaxUint8 * math.MaxUint8
		share := uint32(c.cover[at]) * uint32(pen.Color.A)
		pixel := c.image.Pix[4*int(at):]
		for k, ink := range [3]uint8{pen.Color.R, pen.Color.G, pen.Color.B} {
			pixel[k] = uint8((uint32(ink)*share + uint32(pixel[k])*(opaque-share) + opaque/2) / opaque)
		}
		c.cover[at] = 0
	}
	c.touched = c.touched[:0]
}

// piece covers the pixels within a radius of a segment, and returns its length.
// As in SVG, joints are round, and a path and its dashes end square.
func (c *canvas) piece(from, to Point, radius, dash, travelled float64, first, last bool) float64 {
	dx, dy := to.X-from.X, to.Y-from.Y
	length := math.Hypot(dx, dy)
	reach := radius + 1
	size := c.image.Rect.Size()
	if !(length > 0) {
		return 0
	}
	for y := max(0, int(min(from.Y, to.Y)-reach)); y <= min(size.Y-1, int(max(from.Y, to.Y)+reach)); y++ {
		py := float64(y) + 0.5 - from.Y
		left := from.X
		right := to.X
		if dy != 0 {
			left, right = from.X+dx*unit((py-reach)/dy), from.X+dx*unit((py+reach)/dy)
		}
		for x := max(0, int(min(left, right)-reach)); x <= min(size.X-1, int(max(left, right)+reach)); x++ {
			px := float64(x) + 0.5 - from.X
			along := (px*dx + py*dy) / length
			across := math.Abs(px*dy-py*dx) / length
			cover := unit(radius + 0.5 - across)
			switch beyond := max(-along, along-length); {
			case beyond > -0.5 && (first && along < length/2 || last && along > length/2):
				cover *= unit(0.5 - beyond)
			case beyond > 0:
				cover = unit(radius + 0.5 - math.Hypot(across, beyond))
			}
			if dash > 0 {
				cover *= unit(dash/2 + 0.5 - math.Abs(math.Remainder(travelled+along-dash/2, 2*dash)))
			}
			if at, level := y*size.X+x, uint8(cover*math.MaxUint8); level > c.cover[at] {
				if c.cover[at] == 0 {
					c.touched = append(c.touched, int32(at))
				}
				c.cover[at] = level
			}
		}
	}
	return length
}

func unit(x float64) float64 { return min(max(x, 0), 1) }
