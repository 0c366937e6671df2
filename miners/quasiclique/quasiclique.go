// Package quasiclique finds contrasting quasi-cliques: groups of nodes that are
// tight in one graph and loose in another. It follows Alonso and Günnemann,
// "Mining Contrasting Quasi-Clique Patterns" (2018). Weights are ignored.
//
// A set O is a pattern if every node has at least ⌈δ(|O|−1)⌉ neighbours in O
// in the graph where O has more edges, and its two edge densities differ by
// more than δ′. Its score is
//
//	I(O) = 2·|E_A(O) − E_B(O)| / (|O|−1).
//
// O is redundant to P if I(O) ≤ I(P) and ½ Σᵢ |Eᵢ(O) ∩ Eᵢ(P)| / |Eᵢ(O)| ≥ r,
// where a term without edges counts 0.
//
// # Example
//
// With δ = 0.6, a set of four nodes needs ⌈0.6·3⌉ = 2 neighbours for each:
//
//	A:  1───2     B:  1───2
//	    │ ╲ │
//	    4───3         4   3
//
// In A every node has two or three, so {1, 2, 3, 4} is a pattern. Its gap is
// 5 − 1 = 4 edges, and its score 2·4/3.
//
// # Parts
//
// Every worker takes turns at two searches (run.go). The local one fills the
// list at once, and the exact one proves it from the top down.
//
//	seedQueue ──▶ localSearch ──offers──▶ shortlist ◀──offers── exactSearch ◀── taskQueue
//	    ▲                                   │   ▲                                  │
//	    └──── nodes of evicted patterns ────┘   └── proves the leader, once no ────┘
//	                                                task's bound is above it
//
// The files:
//
//   - problem.go, layer.go: the thresholds, and each graph in degeneracy order.
//   - shortlist.go: the best list so far, free of redundancy at every moment.
//   - region.go, group.go: a few hundred nodes as bit matrices, and a set of them.
//   - seeds.go, local.go, walk.go: a tabu search from one node at a time.
//   - tasks.go, exact.go, reach.go: a task for each graph, size and first node.
//   - branch.go, prune.go, limits.go, pick.go: branch and bound within one task.
package quasiclique

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"chiaro/miners/graph"
)

// SmallestSize is the fewest nodes that a pattern can have.
const SmallestSize = 4

const defaultMemory = 512 << 20

// Options say what counts as a pattern. Density and Redundancy are required.
type Options struct {
	Density     float64 // δ, from 0.5 to 1
	MinContrast float64 // δ′, from 0 to 1
	Redundancy  float64 // r, above 0 and at most 1
	MinSize     int     // SmallestSize if less
	Top         int     // the most patterns; 0 for all

	// Nodes, unless nil, are the only nodes that are searched.
	Nodes []int32
	// Memory caps the bytes that the patterns and the search's matrices take.
	// 0 means 512 MiB.
	Memory int
	// Progress, if set, gets what was found so far: at once, and then at most
	// ten times a second. Calls do not overlap, and hold up part of the search.
	Progress func(Result)
}

// Pattern is a contrasting quasi-clique. Results share their patterns, so
// treat them as read-only.
type Pattern struct {
	Nodes          []int32 // in rising order
	EdgesA, EdgesB int
}

// Score is I(O), the size times the difference of the two densities.
func (p *Pattern) Score() float64 { return 2 * float64(p.gap()) / float64(len(p.Nodes)-1) }

// Densities are the shares of the pattern's pairs that are edges in A and in B.
func (p *Pattern) Densities() (a, b float64) {
	all := float64(pairs(len(p.Nodes)))
	return float64(p.EdgesA) / all, float64(p.EdgesB) / all
}

func (p *Pattern) gap() int { return max(p.EdgesA-p.EdgesB, p.EdgesB-p.EdgesA) }

// side is that of the graph in which the pattern is dense.
func (p *Pattern) side() int {
	if p.EdgesA > p.EdgesB {
		return 0
	}
	return 1
}

// Result is a list of patterns, none of which is redundant to another.
type Result struct {
	// Patterns are ordered by falling score, then falling size, then their nodes.
	Patterns []*Pattern
	// Proven counts the leading patterns that the complete result starts with.
	Proven int
	// Complete means that every pattern left out is redundant to one in the
	// list, ties with one that is redundant to it, or comes after Options.Top.
	Complete bool
	// Ceiling is the highest score that a pattern after the proven ones could
	// have. It is 0 in a complete result.
	Ceiling float64
	// OutOfMemory means that the search ended at Options.Memory.
	OutOfMemory bool
}

// Mine searches two graphs over the same nodes. The problem is NP-hard: once
// ctx is done, Mine returns the best list it has, as incomplete and with no
// error. A complete result depends on the graphs and the options alone.
func Mine(ctx context.Context, a, b *graph.Graph, options Options) (Result, error) {
	if err := options.check(a, b); err != nil {
		return Result{}, err
	}
	p := newProblem(ctx, a, b, options)
	if p == nil {
		return Result{Ceiling: float64(a.Len())}, nil
	}
	return newRun(p).search(ctx), nil
}

// Probe looks for any one pattern with the local search alone. It is quick and
// repeatable, but false does not prove that there is none.
func Probe(ctx context.Context, a, b *graph.Graph, options Options) (bool, error) {
	if err := options.check(a, b); err != nil {
		return false, err
	}
	p := newProblem(ctx, a, b, options)
	if p == nil {
		return false, nil
	}
	const maxSeeds = 2000
	list := newShortlist(p)
	d := newLocalSearch(p, list, newSeedQueue(p, list))
	for tried := 0; tried < maxSeeds && list.leader() == nil && ctx.Err() == nil && d.step(ctx); {
		tried++
	}
	return list.leader() != nil, nil
}

func (o Options) check(a, b *graph.Graph) error {
	within := func(x, low, high float64) bool { return x >= low && x <= high }
	switch {
	case a == nil || b == nil || a.Len() != b.Len():
		return errors.New("quasi-cliques need two graphs over the same nodes")
	case !within(o.Density, 0.5, 1):
		return fmt.Errorf("the density cannot be %v; give a number from 0.5 to 1", o.Density)
	case !within(o.MinContrast, 0, 1):
		return fmt.Errorf("the minimum contrast cannot be %v; give a number from 0 to 1", o.MinContrast)
	case !within(o.Redundancy, 0, 1) || o.Redundancy == 0:
		return fmt.Errorf("the redundancy cannot be %v; give a number above 0 and at most 1", o.Redundancy)
	case o.Top < 0 || o.Memory < 0:
		return errors.New("neither Top nor Memory can be negative; give 0 for the default")
	case slices.ContainsFunc(o.Nodes, func(u int32) bool { return u < 0 || int(u) >= a.Len() }):
		return fmt.Errorf("a node to search is not in the graphs; give numbers below %d", a.Len())
	}
	return nil
}
