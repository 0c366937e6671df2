package dynamic

import (
	"cmp"
	"context"
	"slices"
)

// foldViews drops a pattern that shows the same events as a fuller one: most
// of its occurrences lie within the other's, all at one offset in time. That
// is a window that cuts off one end of a pattern, or a part of a pattern.
//
// A pattern stays if its other occurrences are frequent by themselves, and it
// folds into one with more edges only if it is no commoner. Single edges fold
// only into single edges.
func foldViews(ctx context.Context, entries []entry, options Options) (kept []entry) {
	slices.SortStableFunc(entries, func(e, f entry) int {
		return cmp.Or(len(f.Edges)-len(e.Edges), f.on-e.on, f.count()-e.count())
	})
	v := viewIndex{length: int32(options.Length), votes: map[view]int{}, byPair: map[uint64]int32{}}
	spare := func(e entry) int { return min(options.Frequency-1, e.count()/4) }
	for _, e := range entries {
		for i := range spare(e) + 1 {
			v.watch(e, i)
		}
	}
	for _, e := range entries {
		if ctx.Err() != nil {
			return nil
		}
		if v.explains(e, spare(e)) {
			continue
		}
		kept = append(kept, e)
		v.keep(e.frequent)
		for _, f := range e.elsewhere {
			v.keep(f)
		}
	}
	return kept
}

// view is a kept pattern, seen through a window that starts so much later.
type view struct{ pattern, offset int32 }

// holder is an occurrence of a kept pattern.
type holder struct{ pattern, occurrence int32 }

// viewIndex finds the kept patterns that hold an edge. If all but n of a
// pattern's occurrences lie within another's, one of any n+1 does, so only the
// first edges of so many are watched.
type viewIndex struct {
	length  int32
	kept    []*frequent
	byPair  map[uint64]int32 // an index into holders
	holders [][]holder
	votes   map[view]int
	ownerOf map[int32]int32
}

func firstPair(e entry, occurrence int) uint64 {
	nodes := e.at(occurrence)
	return pairKey(nodes[e.Edges[0].From], nodes[e.Edges[0].To])
}

func (v *viewIndex) watch(e entry, occurrence int) {
	if _, known := v.byPair[firstPair(e, occurrence)]; !known {
		v.byPair[firstPair(e, occurrence)] = int32(len(v.holders))
		v.holders = append(v.holders, nil)
	}
}

func (v *viewIndex) keep(e *frequent) {
	for i := range e.count() {
		nodes := e.at(i)
		for _, edge := range e.Edges {
			if at, watched := v.byPair[pairKey(nodes[edge.From], nodes[edge.To])]; watched {
				v.holders[at] = append(v.holders[at], holder{int32(len(v.kept)), int32(i)})
			}
		}
	}
	v.kept = append(v.kept, e)
}

// explains reports whether one view holds all but spare occurrences of e.
func (v *viewIndex) explains(e entry, spare int) bool {
	clear(v.votes)
	for i := range spare + 1 {
		for _, h := range v.holders[v.byPair[firstPair(e, i)]] {
			fuller := v.kept[h.pattern]
			if len(fuller.Edges) > len(e.Edges) && (len(e.Edges) == 1 || fuller.count() < e.count()) ||
				fuller.count() < e.count()-spare {
				continue
			}
			seen := view{h.pattern, e.starts[i] - fuller.starts[h.occurrence]}
			if max(seen.offset, -seen.offset) >= v.length || !holds(fuller, int(h.occurrence), e, i) {
				continue
			}
			v.votes[seen]++
			if v.votes[seen] == 1 && v.shared(fuller, e, seen.offset) >= e.count()-spare {
				return true
			}
		}
	}
	return false
}

// shared counts the occurrences of e that lie within those of fuller, offset steps later.
func (v *viewIndex) shared(fuller *frequent, e entry, offset int32) int {
	v.ownerOf = make(map[int32]int32, e.count())
	for i := range e.count() {
		v.ownerOf[e.at(i)[0]] = int32(i)
	}
	count := 0
	for at, u := range fuller.nodes {
		k := at / fuller.size()
		if i, found := v.ownerOf[u]; found && e.starts[i]-fuller.starts[k] == offset && holds(fuller, k, e, int(i)) {
			count++
		}
	}
	return count
}

// holds reports whether occurrence k of fuller has every edge of occurrence i of e.
func holds(fuller *frequent, k int, e entry, i int) bool {
	outer, inner := fuller.at(k), e.at(i)
	for _, edge := range e.Edges {
		from := slices.Index(outer, inner[edge.From])
		to := slices.Index(outer, inner[edge.To])
		if from < 0 || to < 0 || fuller.adjacent[from]>>to&1 == 0 {
			return false
		}
	}
	return true
}
