// Package gonumio converts between gonum's graphs and chiaro's.
package gonumio

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"chiaro/miners/graph"
)

// Options say how to take in gonum's graphs. The zero value is ready to use.
type Options struct {
	// ID is the text by which a node of A matches one of B. If nil, it is the node's gonum ID.
	ID func(gonum.Node) string
	// Weighting merges the two directions of a directed edge, and transforms the weights.
	Weighting graph.Weighting
}

// Dataset makes a dataset of two graphs, or of one if b is nil. Edges weigh 1
// unless their graph is weighted, and self-loops are dropped. A weight that is
// negative or not finite is an error.
func Dataset(a, b gonum.Graph, options Options) (*graph.Dataset, error) {
	if a == nil {
		return nil, errors.New("graph A is nil")
	}
	c := converter{id: options.ID, index: map[string]int32{}}
	if c.id == nil {
		c.id = func(n gonum.Node) string { return strconv.FormatInt(n.ID(), 10) }
	}
	data := &graph.Dataset{A: graph.Side{Name: "A"}, Weighting: options.Weighting}
	sides := []*graph.Side{&data.A}
	var errA, errB error
	data.A.Rows, errA = c.rowsOf(a)
	if b != nil {
		data.B.Name = "B"
		sides = append(sides, &data.B)
		data.B.Rows, errB = c.rowsOf(b)
	}
	if err := cmp.Or(errA, errB); err != nil {
		return nil, err
	}
	var number []int32
	data.Nodes, number = graph.NewNodes(c.ids, nil)
	for _, side := range sides {
		for i := range side.Rows.Len() {
			side.Rows.Source[i] = number[side.Rows.Source[i]]
			side.Rows.Target[i] = number[side.Rows.Target[i]]
		}
		side.Graph = graph.Build(len(number), side.Rows, options.Weighting.Merge)
	}
	data.A.Graph, data.B.Graph = options.Weighting.Apply(data.A.Graph, data.B.Graph)
	return data, nil
}

type converter struct {
	id    func(gonum.Node) string
	ids   []string
	index map[string]int32
}

func (c *converter) rowsOf(g gonum.Graph) (rows graph.Rows, err error) {
	nodes := gonum.NodesOf(g.Nodes())
	index := make(map[int64]int32, len(nodes))
	for _, n := range nodes {
		id := c.id(n)
		if _, known := c.index[id]; !known {
			c.index[id] = int32(len(c.ids))
			c.ids = append(c.ids, id)
		}
		index[n.ID()] = c.index[id]
	}
	_, directed := g.(gonum.Directed)
	weighted, _ := g.(gonum.Weighted)
	for _, n := range nodes {
		for to := g.From(n.ID()); to.Next(); {
			u := n.ID()
			v := to.Node().ID()
			weight := 1.0
			if u == v || u > v && !directed {
				continue
			}
			if weighted != nil {
				weight, _ = weighted.Weight(u, v)
			}
			if weight < 0 || math.IsNaN(weight) || math.IsInf(weight, 0) {
				return rows, fmt.Errorf("the edge from %q to %q weighs %v; weights must be finite and at least 0",
					c.ids[index[u]], c.ids[index[v]], weight)
			}
			rows.Source = append(rows.Source, index[u])
			rows.Target = append(rows.Target, index[v])
			rows.Weight = append(rows.Weight, weight)
		}
	}
	return rows, nil
}

// Graph copies g for gonum's algorithms. A node's gonum ID is its number in g,
// which the dataset's Nodes turn back into text. An absent edge weighs 0.
func Graph(g *graph.Graph) *simple.WeightedUndirectedGraph {
	out := simple.NewWeightedUndirectedGraph(0, 0)
	for u := range g.Len() {
		out.AddNode(simple.Node(u))
	}
	for u := range int32(g.Len()) {
		targets, weights := g.Neighbors(u)
		for i, v := range targets {
			if v > u {
				out.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(u), T: simple.Node(v), W: weights[i]})
			}
		}
	}
	return out
}
