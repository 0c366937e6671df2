package sample

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"chiaro/miners/graph"
)

// lfrSpread is the standard deviation of similar numbers, which lie in [0, 1].
const lfrSpread = 0.02

var lfrLevels = []string{"a", "b", "c", "d", "e", "f", "g", "h", "i", "j"}

// lfrDescribe adds the attributes and the truth. The first communities are the
// targets, of kind "target"; the others are of kind "community".
func lfrDescribe(random *rand.Rand, s *Synthetic, communities [][]int32, settings map[string]float64) {
	count := int(settings["attributes"])
	size := int(settings["focus"])
	name := func(a int) string { return fmt.Sprintf("attr%0*d", len(strconv.Itoa(count)), a+1) }
	draw := func() []int { return slices.Sorted(slices.Values(random.Perm(count)[:size])) }
	target := draw()
	focused := make([][][]int32, count) // by attribute, the communities that are alike on it
	for c, members := range communities {
		planted := Planted{Kind: "target", Subspace: map[string]float64{}}
		focus := target
		if c >= int(settings["targets"]) {
			for planted.Kind = "community"; size < count && slices.Equal(focus, target); {
				focus = draw()
			}
		}
		for _, a := range focus {
			focused[a] = append(focused[a], members)
			planted.Subspace[name(a)] = 1 / float64(size)
		}
		for _, u := range members {
			planted.Nodes = append(planted.Nodes, s.nodes.ID(u))
		}
		s.Truth = append(s.Truth, planted)
	}
	kind := []graph.AttributeKind{graph.Numeric, graph.Categorical, graph.Binary}[int(settings["kind"])]
	for a := range count {
		values := lfrValues(random, kind, s.nodes.Len(), focused[a], settings["similarity"])
		s.attributes = append(s.attributes, lfrAttribute(name(a), kind, values, settings["density"]))
	}
}

// lfrValues draws a number in [0, 1] for each node: that of its community, if
// this is one of alike and with the chance similarity, or else a random one.
func lfrValues(random *rand.Rand, kind graph.AttributeKind, n int, alike [][]int32, similarity float64) []float64 {
	values := make([]float64, n)
	for u := range values {
		values[u] = random.Float64()
	}
	for _, members := range alike {
		centre, spread := random.Float64(), 0.0
		switch kind {
		case graph.Numeric:
			spread = lfrSpread
		case graph.Binary:
			centre = 0
		case graph.Categorical:
		}
		for _, u := range members {
			if random.Float64() < similarity {
				values[u] = min(1, max(0, centre+spread*random.NormFloat64()))
			}
		}
	}
	return values
}

func lfrAttribute(name string, kind graph.AttributeKind, values []float64, density float64) graph.Attribute {
	attribute := graph.Attribute{Name: name, Kind: kind}
	for u, x := range values {
		switch kind {
		case graph.Numeric:
			attribute.Numbers = append(attribute.Numbers, math.Round(x*1e4)/1e4)
		case graph.Categorical:
			attribute.Levels = lfrLevels
			attribute.Codes = append(attribute.Codes, int32(x*float64(len(lfrLevels))))
		case graph.Binary:
			if x <= density {
				attribute.Holders = append(attribute.Holders, int32(u))
			}
		}
	}
	return attribute
}
