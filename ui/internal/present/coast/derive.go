//go:build ignore

// Derive makes land.bin from Natural Earth's land at 1:50m, as in the file
// land-50m.json of the npm package world-atlas 2.0.2:
//
//	go run derive.go < land-50m.json > land.bin
package main

import (
	"encoding/binary"
	"encoding/json"
	"log"
	"math"
	"os"
	"slices"
)

const perDegree, tolerance = 100, 0.015

type point = [2]float64

func main() {
	var topology struct {
		Transform struct{ Scale, Translate point }
		Arcs      [][]point
		Objects   struct {
			Land struct{ Geometries []struct{ Arcs [][][]int } }
		}
	}
	if err := json.NewDecoder(os.Stdin).Decode(&topology); err != nil {
		log.Fatal(err)
	}
	for _, arc := range topology.Arcs {
		var sum point
		for i, step := range arc {
			for k := range sum {
				sum[k] += step[k]
				arc[i][k] = sum[k]*topology.Transform.Scale[k] + topology.Transform.Translate[k]
			}
		}
	}
	var out []byte
	for _, arcs := range slices.Concat(topology.Objects.Land.Geometries[0].Arcs...) {
		var ring []point
		for _, i := range arcs {
			arc := slices.Clone(topology.Arcs[max(i, ^i)])
			if i < 0 {
				slices.Reverse(arc)
			}
			ring = append(ring, arc...)
		}
		for i := 1; i < len(ring); i++ { // no jump at the date line
			ring[i][0] = ring[i-1][0] + math.Remainder(ring[i][0]-ring[i-1][0], 360)
		}
		if first, last := ring[0], ring[len(ring)-1]; math.Abs(first[0]-last[0]) > 180 { // around the south pole
			ring = append(ring, point{last[0], -90}, point{first[0], -90}, first)
		}
		ring = simplify(ring)
		if len(ring) < 3 {
			continue
		}
		out = binary.AppendVarint(out, int64(len(ring)))
		var at [2]int64
		for _, p := range ring {
			for k := range at {
				next := int64(math.Round(p[k] * perDegree))
				out = binary.AppendVarint(out, next-at[k])
				at[k] = next
			}
		}
	}
	if _, err := os.Stdout.Write(out); err != nil {
		log.Fatal(err)
	}
}

// simplify is Douglas and Peucker's method. It leaves out the last point.
func simplify(line []point) []point {
	a, b := line[0], line[len(line)-1]
	length := math.Hypot(b[0]-a[0], b[1]-a[1])
	furthest := tolerance
	at := 0
	for i, p := range line[:len(line)-1] {
		distance := math.Hypot(p[0]-a[0], p[1]-a[1])
		if length > 1e-6 {
			distance = math.Abs((p[0]-a[0])*(b[1]-a[1])-(p[1]-a[1])*(b[0]-a[0])) / length
		}
		if distance > furthest {
			furthest = distance
			at = i
		}
	}
	if at == 0 {
		return []point{a}
	}
	return append(simplify(line[:at+1]), simplify(line[at:])...)
}
