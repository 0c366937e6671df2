package contrast

import (
	"context"

	"chiaro/internal/parallel"
	"chiaro/miners/internal/densest"
	"chiaro/miners/internal/nodeset"
)

// admit makes the problem anew, from the nodes whose promise reaches bar.
func (s *search) admit(ctx context.Context, bar float64) error {
	s.bar = bar
	s.admitted = s.admitted[:0]
	s.problem = nil
	for i, promise := range s.promise {
		if promise >= bar {
			s.admitted = append(s.admitted, int32(i))
		}
	}
	n := len(s.admitted)
	p := &densest.Problem{Rows: make([]densest.Row, n), Bonus: make([]float64, n), Penalty: make([]float64, n)}
	nodes, inAnchor := make([]int32, n), make([]bool, n)
	for k, i := range s.admitted {
		nodes[k] = s.nodes[i]
		p.Penalty[k] = s.penalty[i]
		inAnchor[k] = s.promise[i] == anchored
	}
	set := nodeset.New(s.data.A.Graph.Len(), nodes)
	workers := make([]*rowMaker, parallel.Workers())
	inBlocks(ctx, n, func(worker, from, to int) {
		if workers[worker] == nil {
			workers[worker] = &rowMaker{scanner: set.Scanner(s.data.A.Graph, s.data.B.Graph), inAnchor: inAnchor}
		}
		for k, maker := from, workers[worker]; k < to; k++ {
			ties := maker.scanner.Ties(nodes[k], 0)
			s.measure.rate(ties)
			p.Rows[k], p.Bonus[k] = maker.row(ties, !inAnchor[k])
		}
	})
	var base, basePenalty densest.Sum
	for k := range n {
		if inAnchor[k] {
			base.Add(p.Bonus[k] / 2)
			basePenalty.Add(p.Penalty[k])
		}
	}
	p.Base, p.BasePenalty = base.Value(), basePenalty.Value()
	s.problem, s.taken = p, inAnchor
	return ctx.Err()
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
		m.slab = densest.Row{Targets: make([]int32, size), Weights: make([]float64, size)}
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
		if t.A > 0 {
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
