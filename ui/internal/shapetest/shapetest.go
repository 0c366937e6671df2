// Package shapetest writes the graphs that are hardest on code which expects an ordinary network,
// for benchmarks.
package shapetest

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
)

// Shapes are the names that Write takes. Node n0 is the hub of the star, and an end or a corner elsewhere.
var Shapes = []string{"star", "path", "grid", "complete"}

// Write makes a folder with edges.csv, of about this many rows, two for each edge; events.csv, the
// same as lists of members; and nodes.csv. Weights, times and attributes are random, or with even
// set so regular that every choice is a tie.
func Write(t testing.TB, shape string, rows int, even bool) (folder string) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 1))
	edges := bytes.NewBufferString("source,target,weight,time\n")
	events := bytes.NewBufferString("members,time\n")
	last := 0
	eachEdge(shape, rows/2, func(u, v int) {
		last = max(last, u, v)
		for turn := range 2 {
			weight, time := 1+random.IntN(9), random.IntN(1000)
			if even {
				weight, time = 1+turn, 500*turn
			}
			fmt.Fprintf(edges, "n%d,n%d,%d,%d\n", u, v, weight, time)
			fmt.Fprintf(events, "n%d;n%d,%d\n", u, v, time)
		}
	})
	nodes := bytes.NewBufferString("id,team,four,age\n")
	for u := range last + 1 {
		team, age := random.IntN(8), 20+random.IntN(40)
		if even {
			team, age = u%2, 20+u%2
		}
		fmt.Fprintf(nodes, "n%d,t%d,f%d,%d\n", u, team, u/4, age)
	}
	folder = t.TempDir()
	for name, content := range map[string]*bytes.Buffer{"edges.csv": edges, "events.csv": events, "nodes.csv": nodes} {
		err := os.WriteFile(filepath.Join(folder, name), content.Bytes(), 0o644)
		if err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func eachEdge(shape string, edges int, visit func(u, v int)) {
	switch shape {
	case "star":
		for u := range edges {
			visit(0, u+1)
		}
	case "path":
		for u := range edges {
			visit(u, u+1)
		}
	case "grid":
		side := int(math.Sqrt(float64(edges)/2)) + 1
		for u := range side * side {
			if u%side > 0 {
				visit(u-1, u)
			}
			if u >= side {
				visit(u-side, u)
			}
		}
	case "complete":
		for u := range int(math.Sqrt(2*float64(edges))) + 1 {
			for v := range u {
				visit(u, v)
			}
		}
	}
}
