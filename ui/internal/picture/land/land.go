// Package land tells land from sea, for the background of maps. Its mask is
// made from the 1:50m land of Natural Earth, which is in the public domain.
package land

import (
	"bytes"
	_ "embed"
	"image"
	"image/png"
	"math"
	"sync"
)

// Grain is the side of one of the mask's pixels, in degrees.
const Grain = 1.0 / 8

//go:embed land.png
var encoded []byte

var mask = sync.OnceValue(func() *image.Paletted {
	decoded, err := png.Decode(bytes.NewReader(encoded))
	if err != nil {
		panic(err) // the file is part of the program
	}
	return decoded.(*image.Paletted)
})

// At reports whether there is land at a place. Longitudes wrap round.
func At(latitude, longitude float64) bool {
	east := (longitude + 180) / 360
	return mask().ColorIndexAt(int((east-math.Floor(east))*360/Grain), int(math.Floor((90-latitude)/Grain))) == 1
}
