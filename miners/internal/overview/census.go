// Package overview sums up the whole difference between two graphs: what is in both and in one
// only, the weight between groups of nodes, and the nodes and ties that changed most.
//
// Sums are taken over fixed runs of nodes, so that not even rounding depends on the core count.
package overview

import (
	"context"
	"math"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/miners/graph"
)

const (
	// runLength is the number of nodes that a worker takes at a time.
	runLength = 1024
	// rounding is the relative difference that scaling may leave between equal weights.
	rounding = 1e-12
)

// Overlap counts things by where they are.
type Overlap struct{ Both, OnlyA, OnlyB int }

// Strength is the weight of some edges in A and in B: with its sign, and as a sum of sizes.
type Strength struct{ A, B, SizeA, SizeB float64 }

func (s *Strength) addEdge(a, b float64) {
	s.add(Strength{a, b, math.Abs(a), math.Abs(b)})
}

func (s *Strength) add(other Strength) {
	s.A += other.A
	s.B += other.B
	s.SizeA += other.SizeA
	s.SizeB += other.SizeB
}

// Linked reports whether there is any edge.
func (s Strength) Linked() bool { return s.SizeA > 0 || s.SizeB > 0 }

// Totals are the counts over all nodes and edges.
type Totals struct {
	Nodes, Edges Overlap
	Reweighted   int // edges in both whose weight differs
	Flipped      int // those of them whose sign does
	Weight       Strength
	// Kept, Lost and Gained split the sizes: A has Kept + Lost, and B has Kept + Gained.
	Kept, Lost, Gained float64
}

func (t *Totals) addEdge(a, b float64) {
	t.Weight.addEdge(a, b)
	kept := 0.0
	switch {
	case b == 0:
		t.Edges.OnlyA++
	case a == 0:
		t.Edges.OnlyB++
	case (a < 0) != (b < 0):
		t.Edges.Both++
		t.Reweighted++
		t.Flipped++
	case differ(a, b):
		t.Edges.Both++
		t.Reweighted++
		kept = min(math.Abs(a), math.Abs(b))
	default:
		t.Edges.Both++
		t.Kept += math.Abs(a)
		return
	}
	t.Kept += kept
	t.Lost += math.Abs(a) - kept
	t.Gained += math.Abs(b) - kept
}

func (t *Totals) add(other Totals) {
	t.Nodes.add(other.Nodes)
	t.Edges.add(other.Edges)
	t.Weight.add(other.Weight)
	t.Reweighted += other.Reweighted
	t.Flipped += other.Flipped
	t.Kept += other.Kept
	t.Lost += other.Lost
	t.Gained += other.Gained
}

func (o *Overlap) add(other Overlap) {
	o.Both += other.Both
	o.OnlyA += other.OnlyA
	o.OnlyB += other.OnlyB
}

func differ(a, b float64) bool { return math.Abs(b-a) > rounding*math.Abs(a) }

// Census is the totals, with the strength of every node: in and out together.
type Census struct {
	Totals
	Strengths []Strength
}

// Count takes the census of paired data.
func Count(ctx context.Context, data *graph.Dataset) (*Census, error) {
	census := &Census{Strengths: memory.Make[Strength](data.Nodes.Len())}
	parts := make([]Totals, runsOf(data))
	eachRun(ctx, data, func(_, run int, from, to int32) {
		var totals Totals
		for u := from; u < to; u++ {
			var strength Strength
			data.EachTie(u, func(tie graph.Tie) {
				strength.add(Strength{
					tie.A + tie.InA, tie.B + tie.InB,
					math.Abs(tie.A) + math.Abs(tie.InA), math.Abs(tie.B) + math.Abs(tie.InB),
				})
				if starts(data, u, tie) {
					totals.addEdge(tie.A, tie.B)
				}
			})
			census.Strengths[u] = strength
			switch {
			case strength.SizeA > 0 && strength.SizeB > 0:
				totals.Nodes.Both++
			case strength.SizeA > 0:
				totals.Nodes.OnlyA++
			case strength.SizeB > 0:
				totals.Nodes.OnlyB++
			}
		}
		parts[run] = totals
	})
	for _, part := range parts {
		census.add(part)
	}
	return census, ctx.Err()
}

// starts reports whether an edge starts at u, so that each is met once: at its sender, at its end
// in the first mode, or else at its lower end.
func starts(data *graph.Dataset, u int32, tie graph.Tie) bool {
	switch {
	case data.Kind.Directed:
		return tie.A != 0 || tie.B != 0
	case data.Mode != nil:
		return data.Mode[u] == 0
	}
	return u < tie.To
}

func runsOf(data *graph.Dataset) int { return (data.Nodes.Len() + runLength - 1) / runLength }

// eachRun spreads the nodes over the workers, until ctx is done.
func eachRun(ctx context.Context, data *graph.Dataset, work func(worker, run int, from, to int32)) {
	parallel.Each(ctx, runsOf(data), func(worker, run int) {
		work(worker, run, int32(run*runLength), int32(min((run+1)*runLength, data.Nodes.Len())))
	})
}
