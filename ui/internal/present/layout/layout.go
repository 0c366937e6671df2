// Package layout gives the nodes of a pattern positions in the plane, so that
// screens and exported figures agree. The same pattern always gets the same
// positions, and the work is bounded whatever its size.
package layout

import (
	"math"

	"chiaro/miners"
)

// Point is a position, with Y growing downwards.
type Point struct{ X, Y float64 }

// Layout has a point for each node, within Width × Height. Either may be 0:
// one node has no extent, and a path is a straight line.
type Layout struct {
	Points        []Point
	Width, Height float64
	// Geographic layouts are maps, in degrees of latitude. In the others an
	// edge is about 1 long.
	Geographic bool
	// Fixed layouts come from the data, as maps do, and so are neither turned nor rearranged.
	Fixed bool

	corner  miners.Place // of a map, at the origin
	squeeze float64      // the width of a degree of longitude
}

const (
	leastPlaced = 0.8   // the share of the members that must have coordinates for those to count
	rowGap      = 0.125 // above the row of the others, as a share of the layout's size
)

// Members places p.Members: on a map if nearly all have a latitude and a
// longitude, else at their x and y, and otherwise so that tied nodes are near each other.
func Members(p *miners.Pattern) Layout {
	if l, possible := project(p.Members); possible {
		return l
	}
	if l, possible := plot(p.Members); possible {
		return l
	}
	if len(p.Members) > largestEmbedded {
		return framed(disc(p))
	}
	parts := components(len(p.Members), ties(p))
	for i := range parts {
		parts[i].points = embed(parts[i].net, float64(len(parts[i].nodes))/float64(len(p.Members)))
	}
	return pack(len(p.Members), parts)
}

// framed moves points so that their bounding box starts at the origin.
func framed(points []Point) Layout {
	const roundingNoise = 1e-9
	low := Point{math.Inf(1), math.Inf(1)}
	for _, p := range points {
		low = Point{min(low.X, p.X), min(low.Y, p.Y)}
	}
	l := Layout{Points: points}
	for i, p := range points {
		p = p.minus(low)
		if p.X < roundingNoise {
			p.X = 0
		}
		if p.Y < roundingNoise {
			p.Y = 0
		}
		points[i] = p
		l.Width = max(l.Width, p.X)
		l.Height = max(l.Height, p.Y)
	}
	return l
}

func (p Point) plus(q Point) Point    { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point   { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(k float64) Point { return Point{k * p.X, k * p.Y} }
func (p Point) dot(q Point) float64   { return p.X*q.X + p.Y*q.Y }
func (p Point) cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }
func (p Point) length() float64       { return math.Sqrt(p.dot(p)) }

func polar(radius, angle float64) Point {
	sin, cos := math.Sincos(angle)
	return Point{radius * cos, radius * sin}
}

// sunflower is the i-th of a run of points that fill a disc evenly, about 1 apart.
func sunflower(i int) Point {
	const goldenAngle = 2.399963229728653
	return polar(0.6*math.Sqrt(float64(i)), goldenAngle*float64(i))
}

// turned is a copy of points in which the direction of the angle has become horizontal.
func turned(points []Point, angle float64) []Point {
	axis := polar(1, angle)
	out := make([]Point, len(points))
	for i, p := range points {
		out[i] = Point{axis.dot(p), axis.cross(p)}
	}
	return out
}

// longAxis is the angle along which points spread most.
func longAxis(points []Point) float64 {
	var mean Point
	for _, p := range points {
		mean = mean.plus(p.times(1 / float64(len(points))))
	}
	var xx, xy, yy float64
	for _, p := range points {
		p = p.minus(mean)
		xx += p.X * p.X
		xy += p.X * p.Y
		yy += p.Y * p.Y
	}
	return math.Atan2(2*xy, xx-yy) / 2
}
