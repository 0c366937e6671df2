package quasiclique

import (
	"cmp"
	"flag"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"chiaro/miners/graph"
)

var cases = flag.Int("cases", 1000, "random graphs to compare with exhaustive search")

// tiny is a problem of few nodes, solved from the definitions alone. Sets are
// bit masks and thresholds are whole percentages.
type tiny struct {
	rows                          [2][]uint
	density, contrast, redundancy int
	minSize                       int
}

func randomTiny(seed uint64, mostNodes int) tiny {
	random := rand.New(rand.NewPCG(seed, 0))
	pick := func(from ...int) int { return from[random.IntN(len(from))] }
	n := mostNodes - pick(0, 0, 0, 1, 2, 5)
	y := tiny{
		density: pick(50, 50, 56, 60, 67, 75, 80, 90, 100), contrast: pick(0, 0, 0, 20, 50),
		redundancy: pick(1, 10, 10, 25, 40, 50, 60, 100), minSize: pick(4, 4, 4, 5, 7),
	}
	// Nodes of one kind are twins, which makes ties.
	kinds := pick(n, n, n, n/2+1)
	for side := range y.rows {
		y.rows[side] = make([]uint, n)
		chance := pick(0, 15, 30, 50, 70, 85, 95)
		for i := range kinds {
			for j := range i + 1 {
				if random.IntN(100) >= chance {
					continue
				}
				for u := i; u < n; u += kinds {
					for v := j; v < n; v += kinds {
						y.rows[side][u] |= 1 << v &^ (1 << u)
						y.rows[side][v] |= 1 << u &^ (1 << v)
					}
				}
			}
		}
	}
	return y
}

// solvableTiny has up to 12 nodes, but mostly fewer where nearly every subset is listed.
func solvableTiny(seed uint64) tiny {
	y := randomTiny(seed, 12)
	if y.redundancy > 50 && (testing.Short() || seed%250 != 0) {
		return randomTiny(seed, 9)
	}
	return y
}

func nodesOf(set uint) (nodes []int32) {
	for ; set != 0; set &= set - 1 {
		nodes = append(nodes, int32(bits.TrailingZeros(set)))
	}
	return nodes
}

func setOf(nodes []int32) (set uint) {
	for _, u := range nodes {
		set |= 1 << u
	}
	return set
}

func (y tiny) graph(side int) *graph.Graph {
	var rows graph.Rows
	for u, row := range y.rows[side] {
		for _, v := range nodesOf(row) {
			rows.Source = append(rows.Source, int32(u))
			rows.Target = append(rows.Target, v)
		}
	}
	return graph.Build(len(y.rows[side]), rows, graph.MergeMax)
}

func (y tiny) options() Options {
	return Options{
		Density:     float64(y.density) / 100,
		MinContrast: float64(y.contrast) / 100,
		Redundancy:  float64(y.redundancy) / 100,
		MinSize:     y.minSize,
	}
}

func (y tiny) edges(side int, set uint) (count int) {
	for rest := set; rest != 0; rest &= rest - 1 {
		count += bits.OnesCount(y.rows[side][bits.TrailingZeros(rest)] & rest)
	}
	return count
}

func (y tiny) gap(set uint) (gap, side int) {
	gap = y.edges(0, set) - y.edges(1, set)
	if gap < 0 {
		return -gap, 1
	}
	return gap, 0
}

func (y tiny) valid(set uint) bool {
	size := bits.OnesCount(set)
	gap, side := y.gap(set)
	return size >= y.minSize && 200*gap > y.contrast*size*(size-1) &&
		!slices.ContainsFunc(nodesOf(set), func(u int32) bool {
			return 100*bits.OnesCount(y.rows[side][u]&set) < y.density*(size-1)
		})
}

func (y tiny) score(set uint) float64 {
	gap, _ := y.gap(set)
	return float64(2*gap) / float64(bits.OnesCount(set)-1)
}

func (y tiny) redundant(o, p uint) bool {
	a, b := max(1, y.edges(0, o)), max(1, y.edges(1, o))
	return o != p && 50*(y.edges(0, o&p)*b+y.edges(1, o&p)*a) >= y.redundancy*a*b && y.score(o) <= y.score(p)
}

// solve takes the patterns in order, unless one is redundant to an earlier one or the other way round.
func (y tiny) solve(within uint) (result []uint) {
	var all []uint
	scores := map[uint]float64{}
	for set := within; set > 0; set = (set - 1) & within {
		if y.valid(set) {
			all, scores[set] = append(all, set), y.score(set)
		}
	}
	slices.SortFunc(all, func(o, p uint) int {
		return cmp.Or(cmp.Compare(scores[p], scores[o]), bits.OnesCount(p)-bits.OnesCount(o),
			cmp.Compare(bits.Reverse(p), bits.Reverse(o)))
	})
	for _, o := range all {
		if !slices.ContainsFunc(result,
			func(p uint) bool { return y.redundant(o, p) || scores[o] == scores[p] && y.redundant(p, o) }) {
			result = append(result, o)
		}
	}
	return result
}

func (y tiny) everyNode() uint { return 1<<len(y.rows[0]) - 1 }

// check tests what holds for every result, cut off or not, against the complete one.
func (y tiny) check(result Result, complete []uint) error {
	var sets []uint
	for i, p := range result.Patterns {
		set := setOf(p.Nodes)
		switch {
		case !y.valid(set) || !slices.IsSorted(p.Nodes) || slices.Contains(sets, set):
			return fmt.Errorf("%v is no pattern, or is listed twice", p)
		case p.EdgesA != y.edges(0, set) || p.EdgesB != y.edges(1, set) || p.Score() != y.score(set):
			return fmt.Errorf("%v is miscounted", p)
		case i > 0 && p.Score() > result.Patterns[i-1].Score():
			return fmt.Errorf("%v is out of order", p)
		case i < result.Proven && (i >= len(complete) || set != complete[i]):
			return fmt.Errorf("%v is wrongly proven at place %d", p, i)
		case !result.Complete && slices.ContainsFunc(sets, func(o uint) bool {
			return y.redundant(o, set) || y.redundant(set, o)
		}):
			return fmt.Errorf("%v is redundant", p)
		}
		sets = append(sets, set)
	}
	if result.Complete && (!slices.Equal(sets, complete) || result.Proven != len(sets)) {
		return fmt.Errorf("got %d patterns, %d proven; want %d", len(sets), result.Proven, len(complete))
	}
	if !result.Complete && result.Proven < len(complete) && y.score(complete[result.Proven]) > result.Ceiling {
		return fmt.Errorf("the ceiling %v is below the next score", result.Ceiling)
	}
	return nil
}

func mine(t *testing.T, a, b *graph.Graph, options Options) Result {
	t.Helper()
	result, err := Mine(t.Context(), a, b, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestAgainstExhaustiveSearch(t *testing.T) {
	patterns := 0
	for seed := range uint64(*cases) {
		y := solvableTiny(seed)
		result := mine(t, y.graph(0), y.graph(1), y.options())
		if err := y.check(result, y.solve(y.everyNode())); err != nil || !result.Complete {
			t.Fatalf("seed %d, %+v: complete %v, %v", seed, y, result.Complete, err)
		}
		patterns += len(result.Patterns)
	}
	if patterns < *cases {
		t.Errorf("only %d patterns were compared", patterns)
	}
}

func TestTopAndNodesAgainstExhaustiveSearch(t *testing.T) {
	for seed := range uint64(*cases / 4) {
		y := solvableTiny(seed)
		within := y.everyNode() &^ (1 << (seed % 7)) &^ (1 << (seed % 11))
		options := y.options()
		options.Nodes, options.Top = nodesOf(within), int(seed%4)
		want := y.solve(within)
		if options.Top > 0 {
			want = want[:min(len(want), options.Top)]
		}
		result := mine(t, y.graph(0), y.graph(1), options)
		if err := y.check(result, want); err != nil || !result.Complete {
			t.Fatalf("seed %d, %+v: complete %v, %v", seed, y, result.Complete, err)
		}
	}
}

// The steps of three workers are interleaved at random, and the result is
// checked after each, as if the run were cut off there.
func TestEveryMomentIsValid(t *testing.T) {
	unproven := 0
	for seed := range uint64(*cases / 4) {
		y := randomTiny(seed, 12)
		random := rand.New(rand.NewPCG(seed, 1))
		y.redundancy = min(y.redundancy, 50)
		want := y.solve(y.everyNode())
		r := newRun(newProblem(t.Context(), y.graph(0), y.graph(1), y.options()))
		d := newLocalSearch(r.problem, r.list, r.seeds)
		p := newExactSearch(r, func() bool { return true })
		var settlings []func()
		for over := false; !over; {
			switch worker := random.IntN(3); {
			case random.IntN(4) == 0:
				d.step(t.Context())
			case worker < len(settlings):
				settlings[worker]()
				settlings = slices.Delete(settlings, worker, worker+1)
			default:
				var task *task
				task, over = r.tasks.take(false)
				if task != nil {
					best, gap, _ := p.solve(task)
					settlings = append(settlings, func() { r.tasks.settle(task, best, gap) })
				}
			}
			result := r.result()
			if err := y.check(result, want); err != nil || over != result.Complete {
				t.Fatalf("seed %d, %+v: complete %v, %v", seed, y, result.Complete, err)
			}
			unproven += len(result.Patterns) - result.Proven
		}
	}
	if unproven == 0 {
		t.Error("no unproven pattern was checked")
	}
}
