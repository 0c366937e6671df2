package community

import (
	"cmp"
	"slices"

	"chiaro/internal/memory"
)

// findings are the distinct communities that the climbs have reached.
type findings struct {
	overlap  float64
	top      int
	untried  int
	subspace *Subspace

	communities []Community
	holding     [][]int32 // for each node, the communities that it is in
	stored      int       // the members of all communities
}

func newFindings(s *search, subspace *Subspace) *findings {
	return &findings{
		overlap: s.Overlap, top: s.Top, untried: s.untried, subspace: subspace,
		holding: memory.Make[[]int32](s.graph.Len()),
	}
}

// find returns the place of the community with exactly these members, or −1.
func (f *findings) find(members []int32) int32 {
	for _, i := range f.holding[members[0]] {
		if slices.Equal(f.communities[i].Members, members) {
			return i
		}
	}
	return -1
}

func (f *findings) has(members []int32) bool { return f.find(members) >= 0 }

// add keeps c, unless its members were found before with as high a score.
func (f *findings) add(c Community) {
	if len(c.Members) == 0 {
		return
	}
	if i := f.find(c.Members); i >= 0 {
		if c.Score > f.communities[i].Score {
			f.communities[i] = c
		}
		return
	}
	for _, u := range c.Members {
		f.holding[u] = append(f.holding[u], int32(len(f.communities)))
	}
	f.communities = append(f.communities, c)
	f.stored += len(c.Members)
}

// covers reports whether start lies within a community that was found, so that
// a climb from it would most likely end there again.
func (f *findings) covers(start []int32) bool {
	return slices.ContainsFunc(f.holding[start[0]], func(i int32) bool {
		return within(start, f.communities[i].Members)
	})
}

// within reports whether all of nodes are among sorted.
func within(nodes, sorted []int32) bool {
	return !slices.ContainsFunc(nodes, func(u int32) bool { return !contains(sorted, u) })
}

// result ranks the communities and leaves out each that is redundant to a
// better one that was kept (the paper's SELECT_DIVERSE_COMMUNITIES).
func (f *findings) result() Result {
	ranked := slices.Clone(f.communities)
	slices.SortFunc(ranked, func(a, b Community) int {
		if order := cmp.Or(cmp.Compare(b.Score, a.Score), len(b.Members)-len(a.Members)); order != 0 {
			return order
		}
		return slices.Compare(a.Members, b.Members)
	})
	result := Result{Subspace: f.subspace, Untried: f.untried}
	keptAt := make([][]int32, len(f.holding))
	shared := make([]int, len(ranked))
	for _, c := range ranked {
		if c.Score <= 0 {
			result.Unlike++
		} else if !f.redundant(c.Members, result.Communities, keptAt, shared) {
			for _, u := range c.Members {
				keptAt[u] = append(keptAt[u], int32(len(result.Communities)))
			}
			result.Communities = append(result.Communities, c)
		}
	}
	result.Found = len(result.Communities)
	if f.top > 0 {
		result.Communities = result.Communities[:min(f.top, result.Found)]
	}
	return result
}

// redundant compares members with the kept communities, which keptAt lists by
// node. shared is scratch space, all 0 before and after.
func (f *findings) redundant(members []int32, kept []Community, keptAt [][]int32, shared []int) bool {
	var met []int32
	for _, u := range members {
		for _, i := range keptAt[u] {
			shared[i]++
			if shared[i] == 1 {
				met = append(met, i)
			}
		}
	}
	redundant := false
	for _, i := range met {
		jaccard := float64(shared[i]) / float64(len(members)+len(kept[i].Members)-shared[i])
		redundant = redundant || jaccard >= f.overlap-slack
		shared[i] = 0
	}
	return redundant
}
