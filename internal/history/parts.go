package history

import (
	"slices"

	"chiaro/miners/graph"
)

// Parts is the history of all edges, with a series for each of n parts. partsOf
// appends to a list the parts that an edge belongs to. Unless the data is
// directed, the source is the lower end.
func (t *Table) Parts(
	n int, partsOf func(source, target int32, list []int32) []int32,
) (*graph.History, []graph.Series) {
	h, r := t.blank(), reader{Table: t}
	own := make([][]int32, n)
	var parts []int32
	for i, e := range t.edges[:len(t.edges)-1] {
		r.eachStep(i, func(step int32, weight float64) { h.Weights[step] += weight })
		source, target := e.ends()
		parts = partsOf(source, target, parts[:0])
		for _, part := range parts {
			own[part] = append(own[part], int32(i))
		}
	}
	series, sums := make([]graph.Series, n), make([]float64, t.Len())
	for part := range series {
		series[part] = r.series(own[part], sums)
	}
	return h, series
}

// Selection is some edges of a table.
type Selection struct {
	table *Table
	edges []int32
}

// Keep selects the edges that keep chooses. Unless the data is directed, the source is the lower end.
func (t *Table) Keep(keep func(source, target int32) bool) Selection {
	s := Selection{table: t}
	for i, e := range t.edges[:len(t.edges)-1] {
		if keep(e.ends()) {
			s.edges = append(s.edges, int32(i))
		}
	}
	return s
}

// Sum is the history of the selected edges that keep chooses, or with nil of all of them.
func (s Selection) Sum(keep func(source, target int32) bool) *graph.History {
	h, r := s.table.blank(), reader{Table: s.table}
	for _, i := range s.edges {
		if keep == nil || keep(s.table.edges[i].ends()) {
			r.eachStep(int(i), func(step int32, weight float64) { h.Weights[step] += weight })
		}
	}
	return h
}

// Len is the number of selected edges.
func (s Selection) Len() int { return len(s.edges) }

// Incidence finds the edges of a selection by their ends.
type Incidence struct {
	table  *Table
	starts []int32 // by node: where its edges begin
	edges  []int32
}

// ByNode sorts the selected edges by their ends, so that a node's history costs only its own edges.
func (s Selection) ByNode() Incidence {
	starts := make([]int32, len(s.table.firstEdge))
	for _, i := range s.edges {
		starts[s.table.edges[i].low]++
		starts[s.table.edges[i].high()]++
	}
	for u := 1; u < len(starts); u++ {
		starts[u] += starts[u-1]
	}
	edges := make([]int32, 2*len(s.edges))
	for _, i := range slices.Backward(s.edges) {
		for _, u := range [2]int32{s.table.edges[i].low, s.table.edges[i].high()} {
			starts[u]--
			edges[starts[u]] = i
		}
	}
	return Incidence{s.table, starts, edges}
}

// At selects the edges of u.
func (x Incidence) At(u int32) Selection {
	return Selection{x.table, x.edges[x.starts[u]:x.starts[u+1]]}
}
