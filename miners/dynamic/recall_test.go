package dynamic

import (
	"fmt"
	"maps"
	"math/bits"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"chiaro/internal/shareddata"
	"chiaro/loaders"
	"chiaro/miners/graph"
)

// nodeSet holds the nodes below 192, which is enough for the Enron e-mail.
type nodeSet [3]uint64

func (s nodeSet) meets(t nodeSet) bool { return s[0]&t[0]|s[1]&t[1]|s[2]&t[2] != 0 }

func setOf(nodes ...int32) (s nodeSet) {
	for _, u := range nodes {
		s[u/64] |= 1 << (u % 64)
	}
	return s
}

// busiest is the node that most sets have.
func busiest(sets []nodeSet) nodeSet {
	counts := make([]int, 64*len(nodeSet{}))
	for _, s := range sets {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				counts[64*i+bits.TrailingZeros64(word)]++
			}
		}
	}
	return setOf(int32(slices.Index(counts, slices.Max(counts))))
}

func apartFrom(sets []nodeSet, taken nodeSet) []nodeSet {
	return slices.DeleteFunc(slices.Clone(sets), taken.meets)
}

// hasDisjoint decides exactly whether wanted of the sets share no node.
func hasDisjoint(sets []nodeSet, wanted int) bool {
	if wanted == 0 {
		return true
	}
	// Disjoint sets cannot outnumber nodes that meet all sets.
	var last nodeSet
	for rest, cover := sets, 0; len(rest) > 0 || cover < wanted; cover++ {
		if len(rest) == 0 {
			return false
		}
		last = busiest(rest)
		rest = apartFrom(rest, last)
	}
	for _, s := range sets {
		if s.meets(last) && hasDisjoint(apartFrom(sets, s), wanted-1) {
			return true
		}
	}
	return hasDisjoint(apartFrom(sets, last), wanted)
}

type timedEdge struct {
	ends   [2]int32
	states string
}

// shapeName is the same for equal shapes of two or three edges: each edge with the labels
// and the degrees of its ends tells them apart.
func shapeName(edges []timedEdge, label func(int32) int32) string {
	around := map[int32][]string{}
	for _, e := range edges {
		around[e.ends[0]] = append(around[e.ends[0]], e.states+string('A'+label(e.ends[1])))
		around[e.ends[1]] = append(around[e.ends[1]], e.states+string('A'+label(e.ends[0])))
	}
	var nodes []string
	for u, arcs := range around {
		slices.Sort(arcs)
		nodes = append(nodes, string('A'+label(u))+strings.Join(arcs, ""))
	}
	slices.Sort(nodes)
	return strings.Join(nodes, " ")
}

// eachSubgraph visits every connected set of size edges, some more than once.
func eachSubgraph(edges []timedEdge, size int, visit func([]timedEdge)) {
	at := map[int32][]int{}
	for i, e := range edges {
		at[e.ends[0]] = append(at[e.ends[0]], i)
		at[e.ends[1]] = append(at[e.ends[1]], i)
	}
	var grow func(first int, chosen []timedEdge)
	grow = func(first int, chosen []timedEdge) {
		if len(chosen) == size {
			visit(chosen)
			return
		}
		for _, e := range chosen {
			for _, i := range slices.Concat(at[e.ends[0]], at[e.ends[1]]) {
				if i > first && !slices.Contains(chosen, edges[i]) {
					grow(first, append(slices.Clip(chosen), edges[i]))
				}
			}
		}
	}
	for i, e := range edges {
		grow(i, []timedEdge{e})
	}
}

// exactlyFrequent names every frequent pattern of size edges.
func (in input) exactlyFrequent(options Options, size int) map[string]bool {
	frequent := map[string]bool{}
	occurrences := map[string]map[nodeSet]bool{}
	decide := func() {
		for name, sets := range occurrences {
			if !frequent[name] && hasDisjoint(slices.Collect(maps.Keys(sets)), options.Frequency) {
				frequent[name] = true
			}
		}
		clear(occurrences)
	}
	for start := 0; start+options.Length <= in.steps.Len(); start++ {
		var edges []timedEdge
		for pair, whole := range in.strings {
			states := whole[start : start+options.Length]
			if strings.Contains(states, "1") && (!options.Fixed || !strings.Contains(states, "0")) {
				edges = append(edges, timedEdge{pair, states})
			}
		}
		eachSubgraph(edges, size, func(chosen []timedEdge) {
			name := shapeName(chosen, func(u int32) int32 { return in.labels[u] })
			if occurrences[name] == nil {
				occurrences[name] = map[nodeSet]bool{}
			}
			var nodes []int32
			for _, e := range chosen {
				nodes = append(nodes, e.ends[:]...)
			}
			occurrences[name][setOf(nodes...)] = true
		})
		if !options.Async {
			decide()
		}
	}
	decide()
	return frequent
}

// recall counts the frequent patterns of size edges, and those of them that Mine lists.
func (in input) recall(t testing.TB, options Options, size int) (found, all int) {
	t.Helper()
	options.Unfolded = true
	frequent := in.exactlyFrequent(options, size)
	for _, p := range in.mine(t, options).Patterns {
		if len(p.Edges) != size {
			continue
		}
		var edges []timedEdge
		for _, e := range p.Edges {
			edges = append(edges, timedEdge{[2]int32{int32(e.From), int32(e.To)}, e.States})
		}
		if !frequent[shapeName(edges, func(u int32) int32 { return p.Labels[u] })] {
			t.Fatalf("%+v is listed, and not frequent", p)
		}
		found++
	}
	return found, len(frequent)
}

func TestNearlyEveryFrequentPathIsFound(t *testing.T) {
	var found, all int
	for seed := range uint64(120) {
		in, options := randomCase(t, seed, 24)
		options.Frequency = 2 + int(seed%3)
		options.MaxEdges = 2
		options.Passes = 0
		f, a := in.recall(t, options, 2)
		found += f
		all += a
	}
	if all < 300 || 100*found < 99*all {
		t.Errorf("found %d of %d", found, all)
	}
}

// enronByRank cuts the mail from 1998 into 15 steps, and labels people by their title up to its comma.
func enronByRank(b *testing.B) input {
	folder := shareddata.Path(b, "enron-employees")
	options := loaders.Options{Nodes: filepath.Join(folder, "employees.csv"), Columns: "time=Time"}
	source, err := loaders.Read(b.Context(), []string{filepath.Join(folder, "emails.csv.gz")}, options)
	if err != nil {
		b.Fatal(err)
	}
	data, _, err := source.Dataset(b.Context(), loaders.Cut{From: "1998"})
	if err != nil {
		b.Fatal(err)
	}
	steps, err := graph.NewSteps(data.Events, "", 15)
	if err != nil {
		b.Fatal(err)
	}
	events := &graph.Events{Rows: data.Events.Rows, Clock: graph.Numbers}
	for _, time := range data.Events.Time {
		events.Time = append(events.Time, float64(steps.Of(time)))
	}
	var ranks []string
	labels := make([]int32, data.Nodes.Len())
	for u := range labels {
		rank, _, _ := strings.Cut(data.Attribute("Note").Text(int32(u)), ",")
		if !slices.Contains(ranks, rank) {
			ranks = append(ranks, rank)
		}
		labels[u] = int32(slices.Index(ranks, rank))
	}
	return newInput(b, events, labels)
}

// BenchmarkRecall measures the share of patterns found, not time.
func BenchmarkRecall(b *testing.B) {
	in := enronByRank(b)
	for _, size := range []int{2, 3} {
		for _, async := range []bool{false, true} {
			b.Run(fmt.Sprintf("edges=%d/async=%v", size, async), func(b *testing.B) {
				found, all := in.recall(b, Options{Frequency: 5, Length: 3, MaxEdges: 8, Async: async}, size)
				b.ReportMetric(float64(found), "found")
				b.ReportMetric(float64(all), "frequent")
			})
		}
	}
}
