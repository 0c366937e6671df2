// Package coast has the outlines of the world's land, for the background of a
// map. They are Natural Earth's (naturalearthdata.com, public domain), made
// coarser by derive.go.
package coast

import (
	_ "embed"
	"encoding/binary"
)

// land is rings of varints: a count, then steps east and north in hundredths of a degree.
//
//go:embed land.bin
var land []byte

const perDegree = 100

// Place is a longitude and a latitude.
type Place [2]float64

// Within returns the land between two corners, as closed rings. Longitudes may
// run past 180 degrees, so that a map can span the date line.
func Within(southWest, northEast Place) (rings [][]Place) {
	left := land
	next := func() int64 {
		value, size := binary.Varint(left)
		left = left[size:]
		return value
	}
	var whole []Place
	for len(left) > 0 {
		whole = whole[:0]
		var x, y int64
		for range next() {
			x, y = x+next(), y+next()
			whole = append(whole, Place{float64(x) / perDegree, float64(y) / perDegree})
		}
		for turn := -360.0; turn <= 720; turn += 360 {
			ring := clip(clip(whole, 0, southWest[0]-turn, 1), 0, northEast[0]-turn, -1)
			ring = clip(clip(ring, 1, southWest[1], 1), 1, northEast[1], -1)
			for i := range ring {
				ring[i][0] += turn
			}
			if len(ring) > 2 {
				rings = append(rings, ring)
			}
		}
	}
	return rings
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
