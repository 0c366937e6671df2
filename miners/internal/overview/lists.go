package overview

import (
	"context"
	"math"

	"chiaro/miners/graph"
	"chiaro/miners/internal/radix"
)

// NodeLists are the nodes that changed most, each list best first.
type NodeLists struct{ Risers, Fallers, Arrived, Left []int32 }

// NodeLists ranks the nodes, and keeps top of each list.
//
// Risers and fallers are in both graphs. With a and b as shares of their graphs' weights, they are
// ranked by (b − a) / √(|a| + |b|). Ranking by b − a would list the hubs, and by b / a the smallest.
func (c *Census) NodeLists(ctx context.Context, top int) (NodeLists, error) {
	risers, fallers := newRanking[int32](top), newRanking[int32](top)
	arrived, left := newRanking[int32](top), newRanking[int32](top)
	for i, s := range c.Strengths {
		u := int32(i)
		switch {
		case s.SizeA > 0 && s.SizeB > 0:
			size := s.SizeA/c.Weight.SizeA + s.SizeB/c.Weight.SizeB
			excess := s.B/c.Weight.SizeB - s.A/c.Weight.SizeA
			if excess > sumRounding*size {
				risers.offer(u, coarse(excess/math.Sqrt(size)), 0)
			} else if -excess > sumRounding*size {
				fallers.offer(u, coarse(-excess/math.Sqrt(size)), 0)
			}
		case s.SizeA > 0:
			left.offer(u, math.Abs(s.A), s.SizeA)
		case s.SizeB > 0:
			arrived.offer(u, math.Abs(s.B), s.SizeB)
		}
	}
	lists := NodeLists{risers.best(ctx), fallers.best(ctx), arrived.best(ctx), left.best(ctx)}
	return lists, ctx.Err()
}

// sumRounding is the relative error that a long sum of weights may have.
const sumRounding = 1e-9

// coarse drops the last digits of a score, where a change of unit would reorder equals.
func coarse(score float64) float64 {
	const dropped = 28 // of 52 bits
	return math.Float64frombits((math.Float64bits(score) + 1<<(dropped-1)) >> dropped << dropped)
}

// Edge is a pair of nodes with its weight in A and in B.
type Edge struct {
	Source, Target int32
	A, B           float64
}

// ChangedTies lists the top edges by |B − A|: all, or with seeds those that have an end among
// them. Of equal changes, as all are without weights, those between busy nodes come first.
// A sign of 1 keeps only gains, and −1 only losses.
func ChangedTies(ctx context.Context, data *graph.Dataset, seeds []int32, sign float64, top int) ([]Edge, error) {
	degree := func(u int32) int { return data.A.Graph.Degree(u) + data.B.Graph.Degree(u) }
	var seeded []bool
	if len(seeds) > 0 {
		seeded = make([]bool, data.Nodes.Len())
		for _, u := range seeds {
			seeded[u] = true
		}
	}
	rankings := make([]*ranking[Edge], runsOf(data))
	eachRun(ctx, data, func(_, run int, from, to int32) {
		found := newRanking[Edge](top)
		for u := from; u < to; u++ {
			data.EachTie(u, func(tie graph.Tie) {
				change := math.Abs(tie.B - tie.A)
				if change < found.floor.first || !starts(data, u, tie) || !differ(tie.A, tie.B) {
					return
				}
				if sign*(tie.B-tie.A) >= 0 && (seeded == nil || seeded[u] || seeded[tie.To]) {
					found.offer(Edge{u, tie.To, tie.A, tie.B}, change, float64(min(degree(u), degree(tie.To))))
				}
			})
		}
		rankings[run] = found
	})
	ties := merged(ctx, rankings, top)
	return ties, ctx.Err()
}

// rank orders items: by first, then by second, highest first.
type rank struct{ first, second float64 }

func (r rank) above(other rank) bool {
	return r.first > other.first || r.first == other.first && r.second > other.second
}

// ranking keeps the top items of those that it is offered. Of equals, the earlier wins.
type ranking[T any] struct {
	top   int
	items []T
	ranks []rank
	floor rank // what an item must beat, once top are known
}

// maxShortList is the longest list that is kept sorted as items come. A longer one is sorted at the end.
const maxShortList = 512

func newRanking[T any](top int) *ranking[T] { return &ranking[T]{top: top, floor: rank{first: -1}} }

func (r *ranking[T]) offer(item T, first, second float64) {
	offered := rank{first, second}
	if !offered.above(r.floor) {
		return
	}
	if len(r.items) < r.top || r.top > maxShortList {
		r.items = append(r.items, item)
		r.ranks = append(r.ranks, offered)
	}
	if r.top > maxShortList {
		return
	}
	at := len(r.items) - 1
	for ; at > 0 && offered.above(r.ranks[at-1]); at-- {
		r.items[at], r.ranks[at] = r.items[at-1], r.ranks[at-1]
	}
	r.items[at], r.ranks[at] = item, offered
	if len(r.items) == r.top {
		r.floor = r.ranks[r.top-1]
	}
}

// best is the list, or nil once ctx is done.
func (r *ranking[T]) best(ctx context.Context) []T {
	if r.top <= maxShortList {
		return r.items
	}
	order, err := radix.Order(ctx, len(r.items),
		func(i int32) uint64 { return ^radix.Float(r.ranks[i].first) },
		func(i int32) uint64 { return ^radix.Float(r.ranks[i].second) })
	if err != nil {
		return nil
	}
	var items []T
	for _, i := range order[:min(r.top, len(order))] {
		items = append(items, r.items[i])
	}
	return items
}

// merged is the top of several rankings, or nil once ctx is done.
func merged[T any](ctx context.Context, rankings []*ranking[T], top int) []T {
	all := newRanking[T](top)
	for _, part := range rankings {
		if ctx.Err() != nil {
			return nil
		}
		for i, item := range part.items {
			all.offer(item, part.ranks[i].first, part.ranks[i].second)
		}
	}
	return all.best(ctx)
}
