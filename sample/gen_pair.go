package sample

import (
	"math/rand/v2"

	"chiaro/miners/graph"
)

// What the generators of two weighted graphs share.

const pairMostRows = 100_000_000

func pairSettings() []Setting {
	return []Setting{
		{
			Name:    "rows",
			Help:    "Rows in the two files together.",
			Default: 1_000_000,
			Min:     2,
			Max:     pairMostRows,
			Whole:   true,
		},
		{Name: "nodes", Help: "Nodes to draw from; 0 for 15 to every 100 rows.", Max: pairMostRows, Whole: true},
		{
			Name:    "shared",
			Help:    "Share of each file's edges that the other has too, with a weight of its own.",
			Default: 0.5,
			Max:     1,
		},
	}
}

func pairNodeCount(settings map[string]float64) int {
	if settings["nodes"] == 0 {
		return max(2, int(settings["rows"])*15/100)
	}
	return max(2, int(settings["nodes"]))
}

func pairBytes(settings map[string]float64) float64 {
	return settings["rows"]*rowBytes + float64(pairNodeCount(settings))*nodeBytes
}

func pairRows(room int) graph.Rows {
	return graph.Rows{Source: make([]int32, 0, room), Target: make([]int32, 0, room), Weight: make([]float64, 0, room)}
}

func pairAdd(rows *graph.Rows, u, v int32, weight int) {
	rows.Source = append(rows.Source, u)
	rows.Target = append(rows.Target, v)
	rows.Weight = append(rows.Weight, float64(weight))
}

// randomPair fills A and B with edges from draw, weighing 1 to 20. A pair may be drawn again.
func randomPair(random *rand.Rand, n int, settings map[string]float64, draw func() (u, v int32)) *Synthetic {
	const heaviest = 20
	rows, shared := int(settings["rows"]), settings["shared"]
	s := &Synthetic{miner: "contrast", nodes: numberedNodes(n), a: pairRows(rows - rows/2), b: pairRows(rows / 2)}
	s.Flags = []string{"--no-core", "--top", "1"}
	edge := func() (u, v int32) {
		for u == v {
			u, v = draw()
		}
		return u, v
	}
	for s.a.Len()+s.b.Len() < rows {
		u, v := edge()
		pairAdd(&s.a, u, v, 1+random.IntN(heaviest))
		if random.Float64() >= shared {
			u, v = edge()
		}
		if s.b.Len() < rows/2 {
			pairAdd(&s.b, u, v, 1+random.IntN(heaviest))
		}
	}
	return s
}
