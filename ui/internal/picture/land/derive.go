//go:build ignore

// Derive makes land.png from the land-50m.json of the npm package world-atlas
// 2.0.2, which is Natural Earth's 1:50m land as TopoJSON:
//
//	go run derive.go land-50m.json > land.png
package main

import (
	"encoding/json"
	"image"
	"image/color"
	"image/png"
	"log"
	"math"
	"os"
	"slices"
)

const perDegree = 8

type topology struct {
	Transform struct{ Scale, Translate [2]float64 }
	Arcs      [][][2]float64
	Objects   struct {
		Land struct{ Geometries []struct{ Arcs [][][]int } }
	}
}

// ring is in pixels. It runs on past the date line instead of jumping.
func (t *topology) ring(arcs []int) (points [][2]float64) {
	for _, index := range arcs {
		var arc [][2]float64
		var x, y float64
		for _, step := range t.Arcs[max(index, ^index)] {
			x, y = x+step[0], y+step[1]
			longitude, latitude := x*t.Transform.Scale[0]+t.Transform.Translate[0], y*t.Transform.Scale[1]+t.Transform.Translate[1]
			arc = append(arc, [2]float64{(longitude + 180) * perDegree, (90 - latitude) * perDegree})
		}
		if index < 0 {
			slices.Reverse(arc)
		}
		points = append(points, arc...)
	}
	for i := 1; i < len(points); i++ {
		points[i][0] = points[i-1][0] + math.Remainder(points[i][0]-points[i-1][0], 360*perDegree)
	}
	if first, last := points[0], points[len(points)-1]; math.Abs(first[0]-last[0]) > 1 { // Antarctica closes at the pole
		points = append(points, [2]float64{last[0], 180 * perDegree}, [2]float64{first[0], 180 * perDegree}, first)
	}
	return points
}

// invert flips the pixels inside a ring, so that a hole undoes its polygon.
func invert(mask *image.Paletted, ring [][2]float64) {
	crossings := map[int][]float64{}
	for i := 1; i < len(ring); i++ {
		a, b := ring[i-1], ring[i]
		for y := math.Ceil(min(a[1], b[1])-0.5) + 0.5; y < max(a[1], b[1]); y++ {
			crossings[int(y)] = append(crossings[int(y)], a[0]+(y-a[1])/(b[1]-a[1])*(b[0]-a[0]))
		}
	}
	for y, xs := range crossings {
		slices.Sort(xs)
		for span := range slices.Chunk(xs, 2) {
			for x := int(math.Round(span[0])); x < int(math.Round(span[1])); x++ {
				mask.Pix[y*mask.Stride+(x+2*mask.Stride)%mask.Stride] ^= 1
			}
		}
	}
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: go run derive.go land-50m.json > land.png")
	}
	text, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	var t topology
	if err = json.Unmarshal(text, &t); err != nil {
		log.Fatal(err)
	}
	mask := image.NewPaletted(image.Rect(0, 0, 360*perDegree, 180*perDegree), color.Palette{color.White, color.Black})
	for _, polygon := range t.Objects.Land.Geometries[0].Arcs {
		for _, arcs := range polygon {
			invert(mask, t.ring(arcs))
		}
	}
	if err = (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(os.Stdout, mask); err != nil {
		log.Fatal(err)
	}
}
