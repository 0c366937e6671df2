package dynamic

import (
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"chiaro/miners/graph"
)

// input is a timed graph with its existence strings spelled out, as the tests'
// own account of the data.
type input struct {
	events  *graph.Events
	steps   *graph.Steps
	labels  []int32
	strings map[[2]int32]string
}

func newInput(t testing.TB, events *graph.Events, labels []int32) input {
	t.Helper()
	steps, err := graph.NewSteps(events, "1", 0)
	if err != nil {
		t.Fatal(err)
	}
	first, _ := events.Span()
	in := input{events, steps, labels, map[[2]int32]string{}}
	for i, u := range events.Source {
		pair := [2]int32{min(u, events.Target[i]), max(u, events.Target[i])}
		states := []byte(in.strings[pair])
		if len(states) == 0 {
			states = []byte(strings.Repeat("0", steps.Len()))
		}
		until := events.Time[i]
		if events.Until != nil {
			until = events.Until[i]
		}
		for at := events.Time[i]; at <= until; at++ {
			states[int(at-first)] = '1'
		}
		in.strings[pair] = string(states)
	}
	return in
}

func (in input) mine(t testing.TB, options Options) Result {
	t.Helper()
	result, err := Mine(context.Background(), in.events, in.steps, in.labels, options)
	if err != nil || !result.Complete {
		t.Fatalf("complete = %v, error = %v", result.Complete, err)
	}
	return result
}

// randomCase has few labels and short windows, so that much is frequent.
func randomCase(t testing.TB, seed uint64, maxNodes int) (input, Options) {
	random := rand.New(rand.NewPCG(seed, 7))
	nodes := 4 + random.IntN(maxNodes-3)
	steps := 1 + random.IntN(8)
	intervals := random.IntN(3) == 0
	options := Options{
		Frequency: 1 + random.IntN(4), Length: 1 + random.IntN(3), MaxEdges: 1 + random.IntN(8),
		Async: seed&1 == 1, Fixed: seed&2 == 2, Passes: random.IntN(4), Unfolded: random.IntN(2) == 0,
	}
	if seed%5 == 0 {
		steps, options.Length, intervals = 80, []int{9, 17, 64, 70}[random.IntN(4)], true
	}
	events := &graph.Events{Clock: graph.Numbers}
	for range 1 + random.IntN(4*nodes) {
		u, from := random.IntN(nodes), random.IntN(steps)
		to := from + random.IntN(steps-from)
		if steps == 80 {
			from, to = from/30*30, min(to/30*30+29, steps-1)
		}
		events.Source, events.Target = append(events.Source, int32(u)),
			append(events.Target, int32((u+1+random.IntN(nodes-1))%nodes))
		events.Time = append(events.Time, float64(from))
		if intervals {
			events.Until = append(events.Until, float64(to))
		}
	}
	labels, distinct := make([]int32, nodes), 1+random.Int32N(3)
	for u := range labels {
		labels[u] = random.Int32N(distinct)
	}
	return newInput(t, events, labels), options
}

// flaw says what is untrue about a pattern, or returns "".
func (in input) flaw(p Pattern, options Options) string {
	if len(p.Occurrences) < options.Frequency || len(p.Edges) > options.MaxEdges {
		return "too rare or too large"
	}
	reached, pairs := map[int]bool{0: true}, map[[2]int]bool{}
	for range p.Edges {
		for _, e := range p.Edges {
			pairs[[2]int{min(e.From, e.To), max(e.From, e.To)}] = true
			if reached[e.From] || reached[e.To] {
				reached[e.From], reached[e.To] = true, true
			}
			if len(e.States) != options.Length || !strings.Contains(e.States, "1") ||
				options.Fixed && strings.Contains(e.States, "0") {
				return "states outside the class"
			}
		}
	}
	if len(reached) != len(p.Labels) || len(pairs) != len(p.Edges) {
		return "not a connected simple graph"
	}
	used := map[int32]bool{}
	for _, o := range p.Occurrences {
		if !options.Async && o.Start != p.Occurrences[0].Start {
			return "starts differ"
		}
		for i, label := range p.Labels {
			if used[o.Nodes[i]] || in.labels[o.Nodes[i]] != label {
				return "a node is used twice or has another label"
			}
			used[o.Nodes[i]] = true
		}
		for _, e := range p.Edges {
			u, v := o.Nodes[e.From], o.Nodes[e.To]
			if whole := in.strings[[2]int32{min(u, v), max(u, v)}]; whole == "" ||
				!strings.HasPrefix(whole[o.Start:], e.States) {
				return fmt.Sprintf("%d-%d is %q, not %q from %d", u, v, whole, e.States, o.Start)
			}
		}
	}
	return ""
}

func (in input) verify(t testing.TB, patterns []Pattern, options Options) {
	t.Helper()
	seen := map[string]bool{}
	for i, p := range patterns {
		if flaw := in.flaw(p, options); flaw != "" {
			t.Fatalf("%s: %+v under %+v", flaw, p, options)
		}
		key := fmt.Sprint(p.Labels, p.Edges)
		if seen[key] {
			t.Fatalf("%s is listed twice", key)
		}
		seen[key] = true
		if before := patterns[max(i-1, 0)]; slices.Compare([]int{len(before.Edges), len(before.Occurrences)},
			[]int{len(p.Edges), len(p.Occurrences)}) < 0 {
			t.Fatalf("pattern %d is out of order", i)
		}
	}
}

func TestEveryOccurrenceIsTrue(t *testing.T) {
	large := 0
	for seed := range uint64(500) {
		in, options := randomCase(t, seed, 40)
		result := in.mine(t, options)
		in.verify(t, result.Patterns, options)
		if len(result.Patterns) > 0 && len(result.Patterns[0].Edges) >= 4 {
			large++
		}
	}
	if large < 40 {
		t.Errorf("only %d cases had a large pattern, so little was checked", large)
	}
}

// largestMatching tries every subset.
func largestMatching(pairs [][2]int32, used uint64) int {
	best := 0
	for i, pair := range pairs {
		if both := uint64(1)<<pair[0] | 1<<pair[1]; used&both == 0 {
			best = max(best, 1+largestMatching(pairs[i+1:], used|both))
		}
	}
	return best
}

// naiveEdges gives each single-edge pattern its highest number of disjoint occurrences.
func (in input) naiveEdges(options Options) map[string]int {
	type place struct {
		edge  string
		start int
	}
	pairs := map[place][][2]int32{}
	for pair, whole := range in.strings {
		for start := 0; start+options.Length <= len(whole); start++ {
			states := whole[start : start+options.Length]
			if !strings.Contains(states, "1") || options.Fixed && strings.Contains(states, "0") {
				continue
			}
			at := place{edgeName(in.labels[pair[0]], in.labels[pair[1]], states), start}
			if options.Async {
				at.start = 0
			}
			if !slices.Contains(pairs[at], pair) {
				pairs[at] = append(pairs[at], pair)
			}
		}
	}
	most := map[string]int{}
	for at, list := range pairs {
		most[at.edge] = max(most[at.edge], largestMatching(list, 0))
	}
	return most
}

func edgeName(a, b int32, states string) string { return fmt.Sprint(min(a, b), max(a, b), " ", states) }

func TestEveryFrequentEdgeIsFound(t *testing.T) {
	for seed := range uint64(400) {
		in, options := randomCase(t, seed, 11)
		options.Unfolded = true
		options.MaxEdges = 2
		options.Frequency++
		result := in.mine(t, options)
		found := map[string]bool{}
		best := 0
		for _, p := range result.Patterns {
			if len(p.Edges) == 1 {
				found[edgeName(p.Labels[0], p.Labels[1], p.Edges[0].States)] = true
			}
		}
		for edge, count := range in.naiveEdges(options) {
			best = max(best, count)
			if found[edge] != (count >= options.Frequency) {
				t.Fatalf("seed %d: %s occurs %d times, and found = %v under %+v",
					seed, edge, count, found[edge], options)
			}
		}
		if len(result.Patterns) == 0 && result.BestFrequency != best {
			t.Fatalf("seed %d: best frequency = %d, want %d", seed, result.BestFrequency, best)
		}
	}
}

func TestMaximumMatching(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		var pairs [][2]int32
		var ends []int32
		for range 4 + random.IntN(14) {
			u := random.Int32N(12)
			v := (u + 1 + random.Int32N(11)) % 12
			pairs, ends = append(pairs, [2]int32{u, v}), append(ends, u, v)
		}
		used := map[int32]bool{}
		matching := maximumMatching(t.Context(), ends, []int32{0})
		for _, i := range matching {
			used[pairs[i][0]], used[pairs[i][1]] = true, true
		}
		if want := largestMatching(pairs, 0); len(matching) != want || len(used) != 2*want {
			t.Fatalf("%v: matched %v, want %d disjoint edges", pairs, matching, want)
		}
	}
}

func TestSameResultForAnyRowOrderAndCoreCount(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for seed := range uint64(40) {
		in, options := randomCase(t, seed, 40)
		runtime.GOMAXPROCS(1)
		want := in.mine(t, options)
		e := in.events
		rand.New(rand.NewPCG(seed, 1)).Shuffle(e.Len(), func(i, k int) {
			e.Source[i], e.Target[i], e.Source[k], e.Target[k] = e.Target[k], e.Source[k], e.Target[i], e.Source[i]
			e.Time[i], e.Time[k] = e.Time[k], e.Time[i]
			if e.Until != nil {
				e.Until[i], e.Until[k] = e.Until[k], e.Until[i]
			}
		})
		runtime.GOMAXPROCS(5)
		if got := in.mine(t, options); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d: the results differ under %+v", seed, options)
		}
	}
}
