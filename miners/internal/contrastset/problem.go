package contrastset

import (
	"context"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/miners/graph"
	"chiaro/miners/internal/densest"
	"chiaro/miners/internal/nodeset"
)

// area is where a search looks, and how it scores.
type area struct {
	measure measure
	anchor  []int32 // the nodes that every set holds
	owners  []int32 // if not nil, only their edges count; they are in the anchor

	nodes   []int32 // with the anchor
	penalty []float64
}

func newArea(
	ctx context.Context, data *graph.Dataset, o *Options, anchor []int32, radius int, m measure,
) (*area, error) {
	a := &area{measure: m, anchor: anchor}
	if o.OwnTies {
		a.owners = o.Seeds
	}
	if o.OwnTies && !o.Hard() && radius != 0 && o.Changes == nil {
		// Other nodes have no edge that counts. Only a fixed size or a negative α could take them in.
		a.nodes = union(data.Within(o.Seeds, 1), anchor)
		radius = 1
	} else {
		a.nodes = data.Within(anchor, radius)
	}
	var err error
	a.penalty, err = penalties(ctx, data, o, anchor, a.nodes, radius)
	return a, err
}

// union joins two lists that are in rising order. It may overwrite the first.
func union(nodes, others []int32) []int32 {
	count := len(nodes)
	for _, u := range others {
		if _, found := slices.BinarySearch(nodes[:count], u); !found {
			nodes = append(nodes, u)
		}
	}
	if len(nodes) > count {
		slices.Sort(nodes)
	}
	return nodes
}

// problem scores the edges among nodes, which hold the anchor and are in rising
// order. The anchor's edges become the base and the other nodes' bonuses.
func (a *area) problem(ctx context.Context, nodes []int32, penalty []float64) (p *densest.Problem, inAnchor []bool) {
	n := len(nodes)
	p = &densest.Problem{Rows: memory.Make[densest.Row](n), Bonus: memory.Make[float64](n), Penalty: penalty}
	set := nodeset.New(a.measure.data.A.Graph.Len(), nodes)
	inAnchor = memory.Make[bool](n)
	for _, u := range a.anchor {
		inAnchor[set.Index(u)] = true
	}
	if a.owners != nil {
		a.fillOwnTies(p, set, inAnchor)
	} else {
		a.fillRows(ctx, p, set, nodes, inAnchor)
	}
	var base, basePenalty densest.Sum
	for _, u := range a.anchor {
		base.Add(p.Bonus[set.Index(u)] / 2)
		basePenalty.Add(p.Penalty[set.Index(u)])
	}
	p.Base, p.BasePenalty = base.Value(), basePenalty.Value()
	return p, inAnchor
}

func (a *area) fillRows(ctx context.Context, p *densest.Problem, set *nodeset.Set, nodes []int32, inAnchor []bool) {
	workers := memory.Make[*rowMaker](parallel.Workers())
	inBlocks(ctx, len(nodes), func(worker, from, to int) {
		if workers[worker] == nil {
			workers[worker] = &rowMaker{scanner: set.Scanner(a.measure.data), inAnchor: inAnchor}
		}
		maker := workers[worker]
		for k := from; k < to; k++ {
			p.Rows[k], p.Bonus[k] = maker.row(a.measure.pairs(maker.scanner, nodes[k]), !inAnchor[k])
		}
	})
}

// fillOwnTies reads only the owners' rows. No edge that counts joins two free
// nodes, so the problem has bonuses and nothing else.
func (a *area) fillOwnTies(p *densest.Problem, set *nodeset.Set, inAnchor []bool) {
	isOwner := memory.Make[bool](len(inAnchor))
	for _, u := range a.owners {
		isOwner[set.Index(u)] = true
	}
	scanner := set.Scanner(a.measure.data)
	for _, u := range a.owners {
		owner := set.Index(u)
		for _, t := range a.measure.pairs(scanner, u) {
			if inAnchor[t.To] {
				p.Bonus[owner] += t.A
			}
			if !isOwner[t.To] {
				p.Bonus[t.To] += t.A
			}
		}
	}
}

// rowMaker carves rows from slabs, since their total size is not known beforehand.
type rowMaker struct {
	scanner  *nodeset.Scanner
	inAnchor []bool
	slab     densest.Row // what is left of the newest
	slabSize int
}

// row has the scored ties to free nodes, if wanted. bonus adds up the others.
func (m *rowMaker) row(ties []nodeset.Tie, wanted bool) (row densest.Row, bonus float64) {
	if len(m.slab.Targets) < len(ties) {
		const smallest, largest = 256, 1 << 16
		m.slabSize = min(max(2*m.slabSize, smallest), largest)
		size := max(m.slabSize, len(ties))
		m.slab = densest.Row{Targets: memory.Make[int32](size), Weights: memory.Make[float64](size)}
	}
	targets := m.slab.Targets
	weights := m.slab.Weights
	count := 0
	for _, t := range ties {
		if m.inAnchor[t.To] {
			bonus += t.A
			continue
		}
		targets[count], weights[count] = t.To, t.A
		if t.A != 0 {
			count++
		}
	}
	if !wanted {
		count = 0
	}
	m.slab = densest.Row{Targets: targets[count:], Weights: weights[count:]}
	return densest.Row{Targets: targets[:count], Weights: weights[:count]}, bonus
}

// inBlocks covers the numbers below n, on all cores if there are many. It stops short when ctx ends.
func inBlocks(ctx context.Context, n int, work func(worker, from, to int)) {
	const block = 128
	if n <= 2*block {
		work(0, 0, n)
		return
	}
	parallel.Each(ctx, (n+block-1)/block, func(worker, i int) { work(worker, i*block, min(n, (i+1)*block)) })
}
