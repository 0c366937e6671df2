package formation

import (
	"cmp"
	"slices"
	"strings"
)

// ranking holds the bases of a run within Top and the memory cap.
//
// One base can have more sets than the cap allows for all. So that it does not
// markThinned out the others, every base is then thinned to its best sets. Whether
// that happens depends on the total alone, not on the order of the work.
type ranking struct {
	bases []*Base
	limit int  // the most patterns
	isCap bool // the limit is the memory cap, not Top

	held    int // patterns in bases
	thinned bool
	dropped bool // some patterns lay beyond the limit
}

// spare is how many more patterns it takes to thin the bases, or unlimited if none would.
func (k *ranking) spare() int {
	if !k.isCap || k.thinned {
		return unlimited
	}
	return k.limit - k.held
}

// put sets base i, or adds one if i is their number.
func (k *ranking) put(i int, b *Base) {
	if i == len(k.bases) {
		k.bases = append(k.bases, &Base{})
	}
	if k.thinned {
		b = b.thinned()
	}
	k.held += len(b.Patterns) - len(k.bases[i].Patterns)
	k.bases[i] = b
	if k.spare() < 0 {
		k.thin()
	}
}

func (k *ranking) thin() {
	if k.thinned {
		return
	}
	k.thinned, k.held = true, 0
	for i, b := range k.bases {
		k.bases[i] = b.thinned()
		k.held += len(k.bases[i].Patterns)
	}
}

func (b *Base) thinned() *Base {
	var kept []Pattern
	var ofKind [Contrast + 1]int
	for _, p := range b.Patterns {
		ofKind[p.Kind]++
		if p.Kind == Single || ofKind[p.Kind] <= KeptSets {
			kept = append(kept, p)
		}
	}
	thinner := *b
	thinner.Patterns = kept
	return &thinner
}

// rank orders the bases and drops the patterns beyond the limit, for good:
// what is found later can only push them further back.
func (k *ranking) rank() {
	slices.SortFunc(k.bases, func(a, b *Base) int {
		if a.Strength != b.Strength {
			return cmp.Compare(b.Strength, a.Strength)
		}
		return cmp.Or(len(a.Edges)-len(b.Edges), strings.Compare(a.Key, b.Key))
	})
	if k.held <= k.limit {
		return
	}
	room, last := k.limit, 0
	for ; len(k.bases[last].Patterns) < room; last++ {
		room -= len(k.bases[last].Patterns)
	}
	shorter := *k.bases[last]
	shorter.Patterns = shorter.Patterns[:room]
	k.bases = slices.Replace(k.bases, last, len(k.bases), &shorter)
	k.held, k.dropped = k.limit, true
}

// patternsIn is the number of patterns in bases from one index up to another.
func (k *ranking) patternsIn(from, to int) (patterns int) {
	for _, b := range k.bases[from:to] {
		patterns += len(b.Patterns)
	}
	return patterns
}

// lacksSets reports whether a base had too many links or hypercliques to find
// all its sets, and there would have been room for them.
func (k *ranking) lacksSets() bool {
	room := k.limit
	for _, b := range k.bases {
		if b.lacksSets && b.singles < room {
			return true
		}
		room -= len(b.Patterns)
	}
	return false
}
