package dynamic

import (
	"cmp"
	"slices"
)

const mostElsewhere = 3

// find is a pattern with node-disjoint occurrences.
type find struct {
	*kind
	nodes  []int32 // for each occurrence, a node for each node of the kind
	starts []int32 // for each occurrence

	boards int // on how many it was found
	// The best finds on the other boards, in order. They are not reported, but
	// tell which smaller patterns are only parts of this one.
	elsewhere []*find
}

func (f *find) count() int { return len(f.starts) }

func (f *find) at(i int) []int32 { return f.nodes[i*f.size():][:f.size():f.size()] }

// bytes estimates the memory of a find, with its kind.
func (f *find) bytes() int { return 1000 + 4*(len(f.nodes)+len(f.starts)) }

// resultBytes estimates the memory of a find once its nodes have names.
func (f *find) resultBytes() int { return 2000 + 96*len(f.nodes) + 104*len(f.starts) }

// better is a total order on the finds of one kind, so that the one that is
// kept does not depend on which came first.
func (f *find) better(other *find) bool {
	if f.count() != other.count() {
		return f.count() > other.count()
	}
	return cmp.Or(slices.Compare(f.starts, other.starts), slices.Compare(f.nodes, other.nodes)) < 0
}

// finds holds the best find for each kind's key.
type finds map[string]*find

// offer records the chosen places, unless as many are known, and returns their bytes.
func (all finds) offer(b *board, p places, chosen []int32) int {
	if known := all[p.key]; known != nil && known.count() >= len(chosen) {
		return 0
	}
	f := &find{
		kind:   p.kind,
		nodes:  make([]int32, 0, len(chosen)*p.size()),
		starts: make([]int32, len(chosen)),
		boards: 1,
	}
	for i, index := range chosen {
		place := p.at(int(index))
		for _, u := range place {
			f.nodes = append(f.nodes, b.node[u])
		}
		f.starts[i] = b.start[place[0]]
	}
	all[p.key] = f
	return f.bytes()
}

// absorb takes over the finds of one task, and returns by how many bytes it grew.
func (all finds) absorb(other finds, otherBoard bool) (growth int) {
	for key, f := range other {
		known := all[key]
		if known == nil {
			all[key], growth = f, growth+f.bytes()
			continue
		}
		known.boards += f.boards
		if f.better(known) {
			growth += f.bytes() - known.bytes()
			known.nodes, known.starts, f.nodes, f.starts = f.nodes, f.starts, known.nodes, known.starts
		}
		if otherBoard {
			at := slices.IndexFunc(known.elsewhere, f.better)
			if at < 0 {
				at = len(known.elsewhere)
			}
			if at < mostElsewhere {
				known.elsewhere = slices.Insert(known.elsewhere[:min(len(known.elsewhere), mostElsewhere-1)], at, f)
			}
		}
	}
	return growth
}

// leaders are the finds with the most edges, and among them with the most
// occurrences, up to so many bytes of result.
func (all finds) leaders(room int) []*find {
	var byEdges [MostEdges + 1][]*find
	for _, f := range all {
		byEdges[len(f.Edges)] = append(byEdges[len(f.Edges)], f)
	}
	var best []*find
	for _, level := range slices.Backward(byEdges[:]) {
		slices.SortFunc(level, func(f, g *find) int {
			if f.count() != g.count() {
				return g.count() - f.count()
			}
			return cmp.Compare(f.key, g.key)
		})
		for _, f := range level {
			if room <= 0 {
				return best
			}
			best, room = append(best, f), room-f.resultBytes()
		}
	}
	return best
}
