package overview

import (
	"context"
	"math"

	"chiaro/internal/parallel"
	"chiaro/miners/graph"
)

// leastShift is the share of its weight that a mover must have taken from one group, and given to another.
const leastShift = 0.02

// Shares are the parts of a node's weight that went to one group, in A and in B.
type Shares struct{ A, B float64 }

// Mover is a node whose ties went from one group to another.
type Mover struct {
	Node, From, To     int32
	FromShare, ToShare Shares
	Score              float64
}

// Movers ranks the nodes that are in both graphs, and keeps top of them.
//
// A node moved from the group whose share of its weight fell most, to the one whose share rose
// most. Its score is the G statistic of the table of A and B against those two groups and the
// rest. With a column for every group, a hub would score for reaching many.
func (c *Census) Movers(ctx context.Context, data *graph.Dataset, groups Groups, top int) ([]Mover, error) {
	rankings := make([]*ranking[Mover], runsOf(data))
	profiles := make([]profile, parallel.Workers())
	eachRun(ctx, data, func(worker, run int, from, to int32) {
		p := profiles[worker]
		if p.shares == nil {
			p.shares = make([]Shares, len(groups.Members))
		}
		found := newRanking[Mover](top)
		for u := from; u < to; u++ {
			if c.Strengths[u].SizeA == 0 || c.Strengths[u].SizeB == 0 {
				continue
			}
			mover, moved := p.move(c, data, groups, u)
			if moved {
				found.offer(mover, coarse(mover.Score), 0)
			}
		}
		rankings[run] = found
		profiles[worker] = p
	})
	movers := merged(ctx, rankings, top)
	return movers, ctx.Err()
}

// profile is a worker's room for one node's shares by group. It is empty between nodes.
type profile struct {
	shares  []Shares
	reached []int32
	scratch []int32
}

func (p *profile) move(c *Census, data *graph.Dataset, groups Groups, u int32) (Mover, bool) {
	strength := c.Strengths[u]
	var squares Shares
	p.scratch = fetchGroups(data, groups.Of, u, p.scratch)
	graph.EachNeighbor(data.A.Graph, data.B.Graph, u, func(v int32, a, b float64) {
		a, b = a/strength.SizeA, b/strength.SizeB
		g := groups.Of[v]
		if p.shares[g] == (Shares{}) {
			p.reached = append(p.reached, g)
		}
		p.shares[g].A += a
		p.shares[g].B += b
		squares.A += a * a
		squares.B += b * b
	})
	mover := Mover{Node: u}
	var fall, rise float64
	for _, g := range p.reached {
		shares := p.shares[g]
		p.shares[g] = Shares{}
		shift := shares.B - shares.A
		if shift > rise+sumRounding {
			rise = shift
			mover.To, mover.ToShare = g, shares
		}
		if -shift > fall+sumRounding {
			fall = -shift
			mover.From, mover.FromShare = g, shares
		}
	}
	p.reached = p.reached[:0]
	if min(fall, rise) < leastShift {
		return Mover{}, false
	}
	tiesA := observations(strength.SizeA/c.Weight.SizeA*float64(c.Edges.Both+c.Edges.OnlyA), squares.A)
	tiesB := observations(strength.SizeB/c.Weight.SizeB*float64(c.Edges.Both+c.Edges.OnlyB), squares.B)
	rest := Shares{max(1-mover.FromShare.A-mover.ToShare.A, 0), max(1-mover.FromShare.B-mover.ToShare.B, 0)}
	for _, shares := range [...]Shares{mover.FromShare, mover.ToShare, rest} {
		mover.Score += deviance(shares, tiesA, tiesB)
	}
	return mover, true
}

// observations is how many ties a node's shares rest on, in no unit. Its weight in ties of mean
// weight overrates one very heavy tie, and its effective number of ties, 1 / Σ share², overrates
// a few very light ones, so this is their geometric mean. Without weights both are its degree.
func observations(meanTies, squaredShares float64) float64 {
	return math.Sqrt(meanTies / squaredShares)
}

// deviance is one column's part of the G statistic, for rows of tiesA and tiesB observations.
func deviance(shares Shares, tiesA, tiesB float64) float64 {
	pooled := (shares.A*tiesA + shares.B*tiesB) / (tiesA + tiesB)
	term := func(share, ties float64) float64 {
		if share*ties == 0 {
			return 0
		}
		return 2 * ties * share * math.Log(share/pooled)
	}
	return term(shares.A, tiesA) + term(shares.B, tiesB)
}
