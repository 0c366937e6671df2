package sample

import (
	"math"
	"math/rand/v2"
)

func init() {
	register(&Generator{
		Kind:    "grid",
		Summary: "A road-like grid with traffic that varies between two days, and a jam in its middle.",
		Settings: []Setting{
			{
				Name:    "rows",
				Help:    "About this many rows in the two files together; there are four to a node.",
				Default: 600_000,
				Min:     400,
				Max:     pairMostRows,
				Whole:   true,
			},
			{
				Name:    "jam",
				Help:    "Side of the square whose traffic triples in B; 0 for none.",
				Default: 6,
				Max:     1000,
				Whole:   true,
			},
		},
		bytes: func(settings map[string]float64) float64 {
			return settings["rows"] * (rowBytes + nodeBytes/4)
		},
		generate: generateGrid,
	})
}

func generateGrid(random *rand.Rand, settings map[string]float64) (*Synthetic, error) {
	side := int(math.Ceil(math.Sqrt(settings["rows"] / 4)))
	jam := min(int(settings["jam"]), side)
	jammed := func(u int) bool {
		x, y := u%side-(side-jam)/2, u/side-(side-jam)/2
		return x >= 0 && x < jam && y >= 0 && y < jam
	}
	s := &Synthetic{
		miner: "contrast",
		nodes: numberedNodes(side * side),
		a:     pairRows(2 * side * side),
		b:     pairRows(2 * side * side),
	}
	road := func(u, v int) {
		usual := 20 + random.IntN(80)
		today := usual + random.IntN(21) - 10
		if jammed(u) && jammed(v) {
			usual = 60 + random.IntN(10)
			today = 3 * usual
		}
		pairAdd(&s.a, int32(u), int32(v), usual)
		pairAdd(&s.b, int32(u), int32(v), today)
	}
	planted := Planted{Kind: "contrast"}
	for u := range side * side {
		if u%side+1 < side {
			road(u, u+1)
		}
		if u+side < side*side {
			road(u, u+side)
		}
		if jammed(u) {
			planted.Nodes = append(planted.Nodes, s.nodes.ID(int32(u)))
		}
	}
	if jam > 1 {
		s.Truth = []Planted{planted}
	}
	s.Flags = []string{"--seed", s.nodes.ID(int32((side - 1) / 2 * (side + 1))), "--radius", "20"}
	return s, nil
}
