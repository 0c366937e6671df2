package community

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"chiaro/miners/graph"
)

const cases = 300

func (y *naive) search(t *testing.T, options Options) *search {
	t.Helper()
	s, err := newSearch(t.Context(), y.graph, NewTable(y.graph.Len(), y.attributes), options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-7 }

func TestPaperWeightsAreEquation7(t *testing.T) {
	for seed := range uint64(cases) {
		y := newNaive(seed)
		exemplars, others := y.someNodes(2 + y.IntN(5))
		got := make([]float64, len(y.attributes))
		for _, w := range y.search(t, Options{Seeds: exemplars, Estimator: Paper}).subspaceOf(exemplars).Weights {
			got[w.Attribute] = w.Weight
		}
		if want := y.weights(exemplars, others); !slices.EqualFunc(got, want, near) {
			t.Fatalf("seed %d: got %v; want %v", seed, got, want)
		}
	}
}

func TestMeanUnlikenessIsThatOfThePairs(t *testing.T) {
	for seed := range uint64(cases) {
		y := newNaive(seed)
		some, others := y.someNodes(2 + y.IntN(5))
		table := NewTable(y.graph.Len(), y.attributes)
		for _, a := range table.dense {
			c := &table.columns[a]
			if got, want := c.meanUnlikeness(some), meanOverPairs(some, c.unlikeness); !near(got, want) {
				t.Fatalf("seed %d, attribute %d: got %v; want %v", seed, a, got, want)
			}
			if want := meanOverPairs(union(some, others), c.unlikeness); !near(c.chance, want) {
				t.Fatalf("seed %d, attribute %d: chance is %v; want %v", seed, a, c.chance, want)
			}
		}
	}
}

func TestIncrementalClimbIsProcedure2(t *testing.T) {
	moved := 0
	for seed := range uint64(cases) {
		y := newNaive(seed)
		start, _ := y.someNodes(2 + y.IntN(6))
		s := y.search(t, Options{Seeds: start, Estimator: Estimator(seed % 2)})
		subspace := s.subspaceOf(start)
		if len(subspace.Weights) == 0 {
			continue
		}
		c := s.localClimber(0)
		c.network.use(newMetric(s.table, subspace))
		want := y.climb(start, func(members []int32) float64 {
			var inner, volume float64
			for _, u := range members {
				neighbors, weights := c.network.row(u)
				for i, v := range neighbors {
					volume += float64(weights[i])
					if slices.Contains(members, v) {
						inner += float64(weights[i])
					}
				}
			}
			return inner / max(volume, 1)
		})
		for range 2 { // a climber is reused
			if got := c.climb(t.Context(), start); !slices.Equal(got, want) {
				t.Fatalf("seed %d: from %v got %v; want %v", seed, start, got, want)
			}
		}
		if !slices.Equal(want, start) {
			moved++
		}
	}
	if moved < cases/2 {
		t.Errorf("only %d climbs moved", moved)
	}
}

func TestResultsMeetTheDefinitions(t *testing.T) {
	checked := 0
	for seed := range uint64(4 * cases) {
		y := newNaive(seed)
		options := Options{
			Estimator:   Estimator(seed % 2),
			Overlap:     float64(y.IntN(5)) / 4,
			NoExtension: y.IntN(4) == 0,
			RandomSeed:  seed,
		}
		options.Seeds, _ = y.someNodes(1 + y.IntN(4))
		if y.IntN(4) == 0 {
			options.Attributes = []int{0, 1, 5}
		}
		result, err := y.search(t, options).run()
		if errors.Is(err, ErrNothingInCommon) {
			continue
		}
		if err != nil || !result.Complete {
			t.Fatalf("seed %d: error %v, complete %v", seed, err, result.Complete)
		}
		for i, c := range result.Communities {
			if fault := y.fault(options, c, result.Communities[:i]); fault != "" {
				t.Fatalf("seed %d, %+v: %+v %s", seed, options, c, fault)
			}
			checked++
		}
	}
	if checked < 4*cases {
		t.Errorf("only %d communities were checked", checked)
	}
}

// fault says what is wrong with c, or "".
func (y *naive) fault(options Options, c Community, better []Community) string {
	total := 0.0
	for _, w := range c.Subspace.Weights {
		total += w.Weight
		if w.Weight <= 0 || options.Attributes != nil && !slices.Contains(options.Attributes, w.Attribute) {
			return "has a weight that it should not"
		}
	}
	switch {
	case !near(total, 1):
		return "has weights that do not add up to 1"
	case !near(c.Fitness, y.fitness(c.Subspace, c.Members)):
		return "has the wrong fitness"
	case !(c.Score > 0 && c.Score <= 1) || options.Estimator == Paper && c.Score != c.Fitness:
		return "has the wrong score"
	case options.Estimator == Robust && !(c.Likeness > 0):
		return "is no more alike than chance"
	}
	for _, other := range better {
		all := len(union(c.Members, other.Members))
		if shared := len(c.Members) + len(other.Members) - all; shared > 0 &&
			float64(shared) >= options.Overlap*float64(all) || other.Score < c.Score {
			return "is redundant or out of order"
		}
	}
	for u := range int32(y.graph.Len()) {
		if options.Estimator == Paper && y.fitness(c.Subspace, toggled(c.Members, u)) > c.Fitness+1e-6 {
			return "is no local optimum"
		}
	}
	return ""
}

// From strideFrom nodes on, a climb takes many moves at once.
func TestLargeClimbEndsAtALocalOptimum(t *testing.T) {
	const nodes = 4 * strideFrom
	y := newNaive(1)
	var rows graph.Rows
	for range 4 * nodes {
		rows.Source, rows.Target = append(rows.Source, y.Int32N(nodes)), append(rows.Target, y.Int32N(nodes))
	}
	y.graph, y.attributes = graph.Build(nodes, rows, graph.MergeMax), []graph.Attribute{{Kind: graph.Numeric}}
	for range nodes {
		y.attributes[0].Numbers = append(y.attributes[0].Numbers, y.Float64())
	}
	start, _ := y.someNodes(strideFrom)
	s := y.search(t, Options{Seeds: start})
	c := s.localClimber(0)
	c.network.use(newMetric(s.table, &Subspace{Weights: []Weight{{0, 1}}, Exemplars: start}))
	members := c.climb(t.Context(), start)
	for _, u := range members {
		c.move(u)
	}
	if u, gain := c.bestMove(); u >= 0 || len(members) < strideFrom {
		t.Errorf("among %d members, moving node %d still gains %v", len(members), u, gain)
	}
}

func TestPropagationEndsWithEachNodeInItsMajority(t *testing.T) {
	for seed := range uint64(cases) {
		y := newNaive(seed)
		all, _ := y.someNodes(y.graph.Len())
		parts := propagate(t.Context(), y.search(t, Options{Seeds: all}).induced(all), y.Rand)
		for _, u := range all {
			neighbors, _ := y.graph.Neighbors(u)
			own, most := 0, min(1, len(neighbors))
			for _, part := range parts {
				votes := len(neighbors) + len(part) - len(union(neighbors, part))
				most = max(most, votes)
				if slices.Contains(part, u) {
					own = votes
				}
			}
			if own != most {
				t.Fatalf("seed %d: node %d has %d neighbours in its part and %d in another", seed, u, own, most)
			}
		}
	}
}

func TestMemoryCapEndsTheRun(t *testing.T) {
	y := newNaive(1)
	s := y.search(t, Options{Seeds: []int32{0, 3}, Estimator: Paper, Overlap: 0.5})
	s.maxStored = 1
	if result, err := s.run(); err != nil || result.Complete || result.Found == 0 {
		t.Errorf("error %v, complete %v, %d communities", err, result.Complete, result.Found)
	}
}

func TestExtremeNumbers(t *testing.T) {
	got := scale([]float64{-math.MaxFloat64, 0, math.MaxFloat64, math.Inf(1)})
	if !slices.Equal(got[:3], []float64{0, 0.5, 1}) || !math.IsNaN(got[3]) {
		t.Errorf("scaled to %v", got)
	}
}

func TestBadOptions(t *testing.T) {
	y, seeds := newNaive(1), []int32{0}
	for want, options := range map[string]Options{
		"no seed":             {},
		"not in the graph":    {Seeds: []int32{1000}},
		"overlap cannot be 2": {Seeds: seeds, Overlap: 2},
		"no estimator":        {Seeds: seeds, Estimator: 2},
		"no attribute 6":      {Seeds: seeds, Attributes: []int{6}},
	} {
		if _, err := Mine(t.Context(), y.graph, NewTable(y.graph.Len(), y.attributes), options); err == nil ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %q", err, want)
		}
	}
}
