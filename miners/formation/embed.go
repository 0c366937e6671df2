package formation

import (
	"math"
	"slices"

	"chiaro/miners/internal/shape"
)

// embedding is a base laid on the network.
type embedding struct {
	nodes  []int32 // by position in the base
	steps  period  // of its first and last edge
	chords []chord // the network's other edges among the nodes
}

// chord is an edge between two positions; its kind is as seen from the first.
type chord struct {
	from, to   int
	kind, step int32
}

// placement says how to find the node of one position, given those before it.
type placement struct {
	position, parent int
	kind             int32   // from the parent
	above            []int   // positions whose nodes must be lower, to break symmetry
	checks           []check // the earlier positions that may have a further edge to it
}

// check is an earlier position, with the kind of the base's edge from it or noKind.
type check struct {
	position int
	kind     int32
}

const noKind = -1

// base is a canonical shape with all that is needed to embed it.
type base struct {
	shape.Shape
	network    *network
	window     int
	symmetries [][]int // the identity first
	plan       []placement
}

func newBase(g *network, s shape.Shape, window int) *base {
	b := &base{Shape: s, network: g, window: window, symmetries: shape.Automorphisms(s), plan: []placement{{}}}
	for len(b.plan) < len(s.Labels) {
		b.plan = append(b.plan, b.nextPlacement())
	}
	// Grochow and Kellis's conditions, which one embedding of each symmetric
	// family meets: a position has the lowest node of its orbit under the
	// symmetries that fix the positions before it.
	fixing := slices.Clone(b.symmetries)
	for depth, early := range b.plan {
		for i := depth + 1; i < len(b.plan); i++ {
			if late := &b.plan[i]; slices.ContainsFunc(fixing,
				func(moves []int) bool { return moves[early.position] == late.position }) {
				late.above = append(late.above, early.position)
			}
		}
		fixing = slices.DeleteFunc(fixing, func(moves []int) bool { return moves[early.position] != early.position })
	}
	return b
}

// nextPlacement takes the first position that touches a placed one.
func (b *base) nextPlacement() placement {
	for position := 0; ; position++ {
		parent := slices.IndexFunc(b.plan, func(p placement) bool {
			return b.kindBetween(p.position, position) != noKind
		})
		if parent < 0 || slices.ContainsFunc(b.plan, func(p placement) bool { return p.position == position }) {
			continue
		}
		next := placement{position: position, parent: b.plan[parent].position}
		next.kind = b.kindBetween(next.parent, position)
		for _, p := range b.plan {
			if p.position != next.parent || b.network.layered {
				next.checks = append(next.checks, check{p.position, b.kindBetween(p.position, position)})
			}
		}
		return next
	}
}

func (b *base) kindBetween(from, to int) int32 {
	for _, e := range b.Edges {
		if e.From == min(from, to) && e.To == max(from, to) {
			return b.network.kindOf(b.Labels[from], b.Labels[to], e.Label)
		}
	}
	return noKind
}

// walk shows a base's embeddings to a visitor, one at a time; none is stored.
//
// The visitor gathers facts that hold as soon as one embedding has them, and
// reports whether it learned any. An embedding's symmetric twins are shown only
// if it did: what the visitor knows is symmetric, so they have nothing new either.
type walk struct {
	*base
	visit func(*embedding) (learned bool)
	stop  func() bool // asked now and then

	here, twin embedding
	effort     int
	stopped    bool
}

// wordsPerEffort is how many words of a tally cost as much as one step of a walk.
const wordsPerEffort = 16

// effortPerStop is roughly the number of cheap steps between two calls of stop.
const effortPerStop = 1 << 12

// embed reports whether it got through all embeddings. cost is that of a visit, in cheap steps.
func (b *base) embed(cost int, stop func() bool, visit func(*embedding) bool) bool {
	w := &walk{base: b, stop: stop, visit: visit}
	w.here.nodes, w.twin.nodes = make([]int32, len(b.Labels)), make([]int32, len(b.Labels))
	roots := b.network.classes[b.Labels[0]]
	for v := roots.first; v < roots.first+roots.size && w.spend(1); v++ {
		w.here.nodes[0], w.here.chords = v, w.here.chords[:0]
		w.place(1, period{math.MaxInt32, 0}, cost)
	}
	return !w.stopped
}

func (w *walk) spend(effort int) (goOn bool) {
	w.effort += effort
	if w.effort >= effortPerStop {
		w.effort, w.stopped = 0, w.stopped || w.stop()
	}
	return !w.stopped
}

func (w *walk) place(depth int, steps period, cost int) {
	g := w.network
	p := &w.plan[depth]
	chords := len(w.here.chords)
	lowest := int32(0)
	for _, position := range p.above {
		lowest = max(lowest, w.here.nodes[position]+1)
	}
	from, to := g.reach(w.here.nodes[p.parent], p.kind, period{steps.last - w.window, steps.first + w.window})
	w.spend(1 + (to-from)/4)
	for i := from; i < to && !w.stopped; i++ {
		v := g.ends[i]
		if v < lowest {
			continue
		}
		w.here.chords = w.here.chords[:chords]
		wider, fits := w.fit(p, v, steps.including(g.stepAt(i)))
		if !fits {
			continue
		}
		w.here.nodes[p.position] = v
		if depth+1 < len(w.plan) {
			w.place(depth+1, wider, cost)
			continue
		}
		w.here.steps = wider
		if w.spend(cost) && w.visit(&w.here) {
			w.showTwins(cost)
		}
	}
}

func (p period) including(step int) period { return period{min(p.first, step), max(p.last, step)} }

// fit checks v against the placed nodes, and notes its chords to them.
func (w *walk) fit(p *placement, v int32, steps period) (period, bool) {
	g := w.network
	for _, c := range p.checks {
		u, missing := w.here.nodes[c.position], c.kind != noKind
		if u == v {
			return steps, false
		}
		if g.maybeJoined.Has(g.pairHash(u, v)) {
			for _, a := range g.between(u, v) {
				if a.kind == c.kind {
					steps, missing = steps.including(int(a.step)), false
				} else {
					w.here.chords = append(w.here.chords, chord{c.position, p.position, a.kind, a.step})
				}
			}
		}
		if missing {
			return steps, false
		}
	}
	return steps, steps.last-steps.first <= w.window
}

func (w *walk) showTwins(cost int) {
	w.twin.steps = w.here.steps
	for _, moves := range w.symmetries[1:] {
		if !w.spend(cost) {
			return
		}
		for position, v := range w.here.nodes {
			w.twin.nodes[moves[position]] = v
		}
		w.twin.chords = w.twin.chords[:0]
		for _, c := range w.here.chords {
			w.twin.chords = append(w.twin.chords, chord{moves[c.from], moves[c.to], c.kind, c.step})
		}
		w.visit(&w.twin)
	}
}
