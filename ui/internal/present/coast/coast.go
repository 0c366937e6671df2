// Package coast has the outlines of the world's land, for the background of a
// map. They are Natural Earth's (naturalearthdata.com, public domain), made
// coarser by derive.go.
package coast

import (
	_ "embed"
	"encoding/binary"
	"iter"
	"math"
	"sync"
)

// land is rings of varints: a count, then steps east and north in hundredths of a degree.
//
//go:embed land.bin
var land []byte

const perDegree = 100

// Place is a longitude and a latitude.
type Place [2]float64

// shore is a closed ring, and the box around it.
type shore struct {
	ring                 []Place
	southWest, northEast Place
}

var shores = sync.OnceValue(func() (all []shore) {
	left := land
	next := func() int64 {
		value, size := binary.Varint(left)
		left = left[size:]
		return value
	}
	for len(left) > 0 {
		s := shore{ring: make([]Place, next()), southWest: Place{math.Inf(1), 90}, northEast: Place{math.Inf(-1), -90}}
		var steps [2]int64
		for i := range s.ring {
			for axis := range steps {
				steps[axis] += next()
				degrees := float64(steps[axis]) / perDegree
				s.ring[i][axis] = degrees
				s.southWest[axis] = min(s.southWest[axis], degrees)
				s.northEast[axis] = max(s.northEast[axis], degrees)
			}
		}
		all = append(all, s)
	}
	return all
})

// near yields the rings that may reach between two corners, each with the
// degrees east by which it must be turned.
func near(southWest, northEast Place) iter.Seq2[[]Place, float64] {
	return func(yield func([]Place, float64) bool) {
		for _, s := range shores() {
			for turn := -360.0; turn <= 720; turn += 360 {
				apart := s.northEast[0]+turn < southWest[0] || s.southWest[0]+turn > northEast[0] ||
					s.northEast[1] < southWest[1] || s.southWest[1] > northEast[1]
				if !apart && !yield(s.ring, turn) {
					return
				}
			}
		}
	}
}

// Within returns the land between two corners, as closed rings. Longitudes may
// run past 180 degrees, so that a map can span the date line.
func Within(southWest, northEast Place) (rings [][]Place) {
	for whole, turn := range near(southWest, northEast) {
		ring := clip(clip(whole, 0, southWest[0]-turn, 1), 0, northEast[0]-turn, -1)
		ring = clip(clip(ring, 1, southWest[1], 1), 1, northEast[1], -1)
		for i := range ring {
			ring[i][0] += turn
		}
		if len(ring) > 2 {
			rings = append(rings, ring)
		}
	}
	return rings
}

// Mask cuts the map between two corners into a grid, and says of each cell, row
// by row from the north, whether there is land at its middle.
func Mask(southWest, northEast Place, columns, rows int) []bool {
	across := float64(columns) / (northEast[0] - southWest[0])
	down := float64(rows) / (northEast[1] - southWest[1])
	// Each shore that a row crosses turns sea into land, or back.
	mask := make([]bool, columns*rows)
	for ring, turn := range near(southWest, northEast) {
		inGrid := func(p Place) (x, y float64) {
			return (p[0]+turn-southWest[0])*across - 0.5, (northEast[1]-p[1])*down - 0.5
		}
		x0, y0 := inGrid(ring[len(ring)-1])
		for _, p := range ring {
			x1, y1 := inGrid(p)
			for y := max(0, math.Ceil(min(y0, y1))); y < min(max(y0, y1), float64(rows)); y++ {
				if x := max(0, math.Ceil(x0+(y-y0)/(y1-y0)*(x1-x0))); x < float64(columns) {
					at := int(y)*columns + int(x)
					mask[at] = !mask[at]
				}
			}
			x0 = x1
			y0 = y1
		}
	}
	for at := range mask {
		if at%columns > 0 {
			mask[at] = mask[at] != mask[at-1]
		}
	}
	return mask
}

// clip keeps the part of a ring that is above a limit on one axis, or below it if side is -1.
func clip(ring []Place, axis int, limit, side float64) (kept []Place) {
	for i, p := range ring {
		q := ring[(i+1)%len(ring)]
		from, to := side*(p[axis]-limit), side*(q[axis]-limit)
		if from >= 0 {
			kept = append(kept, p)
		}
		if from >= 0 != (to >= 0) {
			t := from / (from - to)
			kept = append(kept, Place{p[0] + t*(q[0]-p[0]), p[1] + t*(q[1]-p[1])})
		}
	}
	return kept
}
