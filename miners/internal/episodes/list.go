package episodes

import (
	"cmp"
	"slices"
)

// maxSizeRatio is how many times as large a set may be and still be the same
// group. Beyond it, a small group inside a crowd is a finding of its own.
const maxSizeRatio = 10

// sameGroup reports whether half of the smaller set is in the larger.
func sameGroup(a, b []int32) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	if len(b) > maxSizeRatio*len(a) {
		return false
	}
	shared, k := 0, 0
	for _, u := range a {
		for k < len(b) && b[k] < u {
			k++
		}
		if k < len(b) && b[k] == u {
			shared++
		}
	}
	return 2*shared >= len(a)
}

// repeats reports whether two episodes share a step and are the same group.
func (f found) repeats(other found) bool {
	return f.from < other.to && other.from < f.to && sameGroup(f.nodes, other.nodes)
}

// byRank puts the higher score first, then the earlier and the shorter window.
func byRank(a, b found) int {
	if a.score != b.score {
		return cmp.Compare(b.score, a.score)
	}
	return cmp.Or(a.from-b.from, a.to-b.to, len(b.nodes)-len(a.nodes), slices.Compare(a.nodes, b.nodes))
}

// list ranks episodes, and leaves out each that repeats a better one on it.
type list struct {
	all, kept []found // by rank
}

func (l *list) add(f found) {
	at, known := slices.BinarySearchFunc(l.all, f, byRank)
	if known {
		return
	}
	l.all = slices.Insert(l.all, at, f)
	if !l.repeats(f) {
		place, _ := slices.BinarySearchFunc(l.kept, f, byRank)
		l.kept = slices.Insert(l.kept, place, f)
		return
	}
	// What f pushes off the list may let others back on.
	better, _ := slices.BinarySearchFunc(l.kept, f, byRank)
	l.kept = l.kept[:better]
	for _, next := range l.all[at:] {
		if !l.repeats(next) {
			l.kept = append(l.kept, next)
		}
	}
}

func (l *list) repeats(f found) bool { return slices.ContainsFunc(l.kept, f.repeats) }

// hasBetter reports whether f, whose ends have yet to move, can be given up: it repeats
// an episode on the list that scores at least as high, and is of about its size. A set
// that only holds a smaller group may shed it when its ends move, and become an episode.
func (l *list) hasBetter(f found) bool {
	return slices.ContainsFunc(l.kept, func(other found) bool {
		return other.score >= f.score && len(f.nodes) <= 2*len(other.nodes) && f.repeats(other)
	})
}

// absorbs reports whether next has taken in a better episode on the list that present is not.
func (l *list) absorbs(next, present found) bool {
	return slices.ContainsFunc(l.kept, func(other found) bool {
		return other.score >= next.score && next.repeats(other) && !sameGroup(present.nodes, other.nodes)
	})
}

// bar is the score of the last of the top episodes, or 0 while there is room.
func (l *list) bar(top int) float64 {
	if top == 0 || len(l.kept) < top {
		return 0
	}
	return l.kept[top-1].score
}
