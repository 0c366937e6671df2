package episodes

import (
	"math"

	"chiaro/internal/memory"
)

// index has the on-steps by step. It leaves out the steps in which no pair is on,
// since they change no weight, and all windows in this package count without them.
type index struct {
	nodes int
	pairs []pair

	steps  []int32 // the number that each step has in the Timelines
	starts []int32 // where each step begins in on
	on     []int32 // pairs, in rising order within a step

	xLogX []float64
}

// pair is on in total steps.
type pair struct{ u, v, total int32 }

// window is the steps from from, up to to.
type window struct{ from, to int }

func (w window) length() int { return w.to - w.from }

func newIndex(t Timelines) *index {
	ix := &index{nodes: t.Nodes, pairs: memory.Make[pair](len(t.Pairs)), starts: []int32{0}}
	next, longest := make([]int32, t.Steps), 0
	for i, steps := range t.On {
		ix.pairs[i] = pair{t.Pairs[i][0], t.Pairs[i][1], int32(len(steps))}
		longest = max(longest, len(steps))
		for _, step := range steps {
			next[step]++
		}
	}
	total := int32(0)
	for step, count := range next {
		next[step] = total
		if count > 0 {
			total += count
			ix.steps = append(ix.steps, int32(step))
			ix.starts = append(ix.starts, total)
		}
	}
	ix.on = memory.Make[int32](int(total))
	for i, steps := range t.On {
		for _, step := range steps {
			ix.on[next[step]] = int32(i)
			next[step]++
		}
	}
	ix.xLogX = make([]float64, longest+1)
	for x := 1; x <= longest; x++ {
		ix.xLogX[x] = float64(x) * math.Log(float64(x))
	}
	return ix
}

// within lists a pair once for each step of w in which it is on.
func (ix *index) within(w window) []int32 { return ix.on[ix.starts[w.from]:ix.starts[w.to]] }

// allows reports whether w has a step, and less than half of the on-steps.
func (ix *index) allows(w window) bool {
	return w.from >= 0 && w.from < w.to && w.to <= len(ix.steps) && 2*len(ix.within(w)) < len(ix.on)
}

// size is a class of windows, by their on-steps. A large one takes milliseconds
// to solve, so the search takes short cuts to solve fewer.
type size int

const (
	small size = iota
	medium
	large
	sizes
)

// The on-steps above which a window is sketched, medium and large. Tests lower them.
var sketchFrom, mediumFrom, largeFrom = 1 << 9, 1 << 11, 1 << 14

func (ix *index) sizeOf(w window) size {
	switch on := len(ix.within(w)); {
	case on > largeFrom:
		return large
	case on > mediumFrom:
		return medium
	}
	return small
}

// scanned lists the windows of one length, at offsets of half of it. The last
// ends with the data.
func (ix *index) scanned(length int) (windows []window) {
	last := len(ix.steps) - length
	stride := max(1, length/2)
	for from := 0; from < last+stride; from += stride {
		w := window{min(from, last), min(from, last) + length}
		if ix.allows(w) {
			windows = append(windows, w)
		}
	}
	return windows
}

// scale weighs pairs in one window.
type scale struct {
	inside, all     int64 // on-steps, whose ratio is q
	logIn, logOther float64
	xLogX           []float64
}

func (ix *index) scaleOf(w window) scale {
	inside, all := len(ix.within(w)), len(ix.on)
	q := float64(inside) / float64(all)
	return scale{int64(inside), int64(all), math.Log(q), math.Log1p(-q), ix.xLogX}
}

// weight is that of a pair which is on in n steps, x of them inside.
func (s *scale) weight(x, n int32) float64 {
	if int64(x)*s.all <= int64(n)*s.inside {
		return 0
	}
	entropy := s.xLogX[n] - s.xLogX[x] - s.xLogX[n-x]
	return -float64(x)*s.logIn - float64(n-x)*s.logOther - entropy
}
