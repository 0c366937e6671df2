package overview

import (
	"context"
	"math"
	"slices"

	"chiaro/internal/parallel"
	"chiaro/miners/graph"
)

// Block is the edges from one group to another, or within one.
type Block struct {
	From, To int32
	Strength
	Expected float64 // what B would be if the groups had only grown or shrunk
}

// Blocks lists the pairs of groups that have an edge, in order. From is at most To, unless the
// data has direction or two modes: then it is the group of the senders, or of the first mode.
func Blocks(ctx context.Context, data *graph.Dataset, groups Groups) ([]Block, error) {
	ordered := data.Kind.Directed || data.Mode != nil
	count := len(groups.Members)
	rows := make([][]Block, count)
	members := groups.inOrder()
	sums := make([][]Strength, parallel.Workers())
	parallel.EachOn(ctx, len(sums), count, func(worker, g int) {
		if sums[worker] == nil {
			sums[worker] = make([]Strength, count)
		}
		rows[g] = blocksFrom(ctx, data, groups.Of, members[g], ordered, sums[worker])
	})
	blocks := slices.Concat(rows...)
	// Positive and negative weight are fitted apart, since a net total says nothing of growth.
	addExpected(ctx, blocks, count, ordered, 1)
	if data.Kind.Signed {
		addExpected(ctx, blocks, count, ordered, -1)
	}
	return blocks, ctx.Err()
}

// blocksFrom adds up the row of one group. It leaves sums empty, as it finds them.
func blocksFrom(
	ctx context.Context, data *graph.Dataset, groupOf, members []int32, ordered bool, sums []Strength,
) []Block {
	from := groupOf[members[0]]
	var reached []int32
	var scratch []int32
	for i, u := range members {
		if i%runLength == 0 && ctx.Err() != nil {
			return nil
		}
		scratch = fetchGroups(data, groupOf, u, scratch)
		data.EachTie(u, func(tie graph.Tie) {
			to := groupOf[tie.To]
			if !inRow(data, u, tie, from, to, ordered) {
				return
			}
			if !sums[to].Linked() {
				reached = append(reached, to)
			}
			sums[to].addEdge(tie.A, tie.B)
		})
	}
	slices.Sort(reached)
	row := make([]Block, len(reached))
	for i, to := range reached {
		row[i] = Block{From: from, To: to, Strength: sums[to]}
		sums[to] = Strength{}
	}
	return row
}

// inRow reports whether a tie of u, which is in the group from, counts for that group's row of blocks.
func inRow(data *graph.Dataset, u int32, tie graph.Tie, from, to int32, ordered bool) bool {
	if ordered || to == from {
		return starts(data, u, tie)
	}
	return to > from
}

const (
	fitTolerance = 1e-10 // relative, on each group's total
	// Where the best fit has a factor of 0 it is only approached, so the work is limited.
	fitWork                    = 1 << 23 // blocks, over all rounds
	minFitRounds, maxFitRounds = 40, 20_000
)

// cell is a block in the fit. Its ends index the totals: with order, a group has two, out and in.
type cell struct {
	from, to int32
	pooled   float64
}

// addExpected fits the weight of one sign.
//
// A and B are scaled to the same total and pooled. Each pooled block is then dealt between them,
// with odds x(from) · x(to) for B, and the factors x are fitted in proportion until every group
// has its real total in B. So if B is A with each group's ties multiplied by a factor of its own,
// the fit is B itself. This is the log-linear model without three-way interaction.
func addExpected(ctx context.Context, blocks []Block, groups int, ordered bool, sign float64) {
	part := func(net, size float64) float64 { return max(size+sign*net, 0) / 2 }
	var totalA, totalB float64
	for _, block := range blocks {
		totalA += part(block.A, block.SizeA)
		totalB += part(block.B, block.SizeB)
	}
	cells := make([]cell, len(blocks))
	inA, inB := make([]float64, 2*groups), make([]float64, 2*groups)
	for i, block := range blocks {
		a, b := ratio(part(block.A, block.SizeA), totalA), ratio(part(block.B, block.SizeB), totalB)
		c := cell{block.From, block.To, a + b}
		if ordered {
			c.to += int32(groups)
		}
		cells[i] = c
		for _, end := range [...]int32{c.from, c.to} {
			inA[end] += a
			inB[end] += b
		}
	}
	fitted := fit(ctx, cells, inA, inB)
	for i, c := range cells {
		_, b := fitted.deal(c)
		blocks[i].Expected += sign * b * totalB
	}
}

// factors are the odds of each end, as a part for A and a part for B that add up to 1, so that a
// group that is absent from one graph needs no infinity.
type factors [][2]float64

func (f factors) deal(c cell) (a, b float64) {
	a, b = f[c.from][0]*f[c.to][0], f[c.from][1]*f[c.to][1]
	if a+b == 0 {
		return 0, 0
	}
	return c.pooled * (a / (a + b)), c.pooled * (b / (a + b))
}

func fit(ctx context.Context, cells []cell, inA, inB []float64) factors {
	f := make(factors, len(inA))
	for end := range f {
		f[end] = [2]float64{1, 1}
	}
	dealt := make([][2]float64, len(f))
	for range min(max(fitWork/(len(cells)+len(f)+1), minFitRounds), maxFitRounds) {
		clear(dealt)
		for _, c := range cells {
			a, b := f.deal(c)
			for _, end := range [...]int32{c.from, c.to} {
				dealt[end][0] += a
				dealt[end][1] += b
			}
		}
		worst := 0.0
		for end, sums := range dealt {
			if sums[0] == 0 || sums[1] == 0 {
				continue // all of it is on one side, for good
			}
			forA, forB := inA[end]/sums[0], inB[end]/sums[1]
			worst = max(worst, math.Abs(forA-1), math.Abs(forB-1))
			// Both ends of a block move at once, so each goes half the way.
			forA, forB = f[end][0]*math.Sqrt(forA), f[end][1]*math.Sqrt(forB)
			f[end] = [2]float64{forA / (forA + forB), forB / (forA + forB)}
		}
		if worst < fitTolerance || ctx.Err() != nil {
			break
		}
	}
	return f
}
