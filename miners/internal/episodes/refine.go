package episodes

import (
	"context"
	"slices"
)

// largeGain is the least rise in score that is worth solving a large window again.
const largeGain = 1.002

// refine moves the ends of a window until no single step of either end gives
// the same group a higher score. It returns the best so far with any error.
//
// Solving is slow, so the ends first go to where they suit the present set best,
// however far that is. Single steps are only solved when that gains nothing,
// and not in a large window, whose set one step hardly changes.
// It gives up, with no nodes, where the window runs into a better episode.
func (s *search) refine(ctx context.Context, best found) (found, error) {
	for {
		fitted := s.worker(0).fit(ctx, best)
		if s.list.hasBetter(fitted) {
			return found{}, ctx.Err()
		}
		next, err := s.bestOf(ctx, best, fitted.window)
		if err == nil && next.window == best.window && s.sizeOf(best.window) != large {
			from, to := best.from, best.to
			next, err = s.bestOf(ctx, best,
				window{from - 1, to}, window{from + 1, to}, window{from, to - 1}, window{from, to + 1})
		}
		if err != nil || next.window == best.window {
			return best, err
		}
		best = next
	}
}

// bestOf is the best episode of the same group in other windows, or else present.
// Another group does not count, or a weaker episode beside a stronger would be lost.
func (s *search) bestOf(ctx context.Context, present found, windows ...window) (found, error) {
	windows = slices.DeleteFunc(windows, func(w window) bool { return w == present.window || !s.allows(w) })
	floor := present.score * rounding
	sets, err := s.each(ctx, len(windows), func(k *worker, i int) ([]found, error) {
		return k.solve(ctx, windows[i], floor)
	})
	best := present
	for _, set := range sets {
		if set.score > best.score && sameGroup(set.nodes, present.nodes) && !s.list.absorbs(set, present) {
			best = set
		}
	}
	return best, err
}

// fit moves each end in turn to where the set, as it is, weighs most.
func (k *worker) fit(ctx context.Context, f found) found {
	for _, u := range f.nodes {
		k.number[u] = 1
	}
	defer k.clearNumbers(f.nodes)
	w, _ := k.grow(ctx, f.window, false)
	w, weight := k.grow(ctx, w, true)
	return found{w, f.nodes, weight / float64(len(f.nodes))}
}

// grow holds one end of a window, and tries the other at every step up to twice
// the length away. It returns the window in which the nodes that have a number
// weigh most, or start if none is better, and that weight.
func (k *worker) grow(ctx context.Context, start window, backwards bool) (window, float64) {
	const spare = 8 // further steps, which matter to short windows
	var tally tally
	k.listed = k.listed[:0]
	best, bestWeight, startWeight := start, 0.0, 0.0
	for length := 1; length <= 2*start.length()+spare && ctx.Err() == nil; length++ {
		w := window{start.from, start.from + length}
		step := w.to - 1
		if backwards {
			w = window{start.to - length, start.to}
			step = w.from
		}
		if !k.allows(w) {
			break
		}
		if !k.countStep(step, &tally) && w != start {
			continue
		}
		weight := tally.weight(k.scaleOf(w))
		if w == start {
			startWeight = weight
		}
		if weight > bestWeight {
			best, bestWeight = w, weight
		}
	}
	for _, i := range k.listed {
		k.count[i] = 0
	}
	least := rounding
	if k.sizeOf(start) == large {
		least = largeGain
	}
	if bestWeight <= startWeight*least {
		return start, startWeight
	}
	return best, bestWeight
}

// countStep adds the pairs of a step whose ends have a number, and reports whether there were any.
func (k *worker) countStep(step int, tally *tally) (counted bool) {
	on := k.within(window{step, step + 1})
	k.work += len(on)
	for _, i := range on {
		p := k.pairs[i]
		if k.number[p.u] == 0 || k.number[p.v] == 0 {
			continue
		}
		if k.count[i] == 0 {
			k.listed = append(k.listed, i)
		}
		k.count[i]++
		tally.raise(k.count[i], p.total)
		counted = true
	}
	return counted
}

// tally counts pairs by their x and n, since those that agree in both weigh the
// same. So weighing a large set takes little longer than a small one.
type tally struct {
	cells [][]cell // by n, then by x
	live  []class  // all that have pairs, and some that had
}

type class struct{ x, n int32 }

type cell struct {
	pairs int32
	live  bool
}

// raise moves a pair from x−1 on-steps to x.
func (t *tally) raise(x, n int32) {
	for len(t.cells) <= int(n) {
		t.cells = append(t.cells, nil)
	}
	for len(t.cells[n]) <= int(x) {
		t.cells[n] = append(t.cells[n], cell{})
	}
	cells := t.cells[n]
	cells[x-1].pairs--
	cells[x].pairs++
	if !cells[x].live {
		cells[x].live = true
		t.live = append(t.live, class{x, n})
	}
}

func (t *tally) weight(scale scale) (total float64) {
	live := t.live[:0]
	for _, c := range t.live {
		cell := &t.cells[c.n][c.x]
		cell.live = cell.pairs > 0
		if cell.live {
			total += float64(cell.pairs) * scale.weight(c.x, c.n)
			live = append(live, c)
		}
	}
	t.live = live
	return total
}
