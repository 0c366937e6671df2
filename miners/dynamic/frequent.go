package dynamic

import (
	"cmp"
	"slices"
)

const maxElsewhere = 3

// frequent is a pattern with node-disjoint occurrences.
type frequent struct {
	*kind
	nodes  []int32 // for each occurrence, a node for each node of the kind
	starts []int32 // for each occurrence

	graphs int // on how many it was found
	// The best patterns on the other window graphs, in order. They are not reported, but
	// tell which smaller patterns are only parts of this one.
	elsewhere []*frequent
}

func (f *frequent) count() int { return len(f.starts) }

func (f *frequent) at(i int) []int32 { return f.nodes[i*f.size():][:f.size():f.size()] }

// bytes estimates the memory of a pattern, with its kind.
func (f *frequent) bytes() int {
	const perPattern, perNumber = 1000, 4
	return perPattern + perNumber*(len(f.nodes)+len(f.starts))
}

// resultBytes estimates the memory of a pattern once its nodes have names.
func (f *frequent) resultBytes() int {
	const perPattern, perNode, perOccurrence = 2000, 96, 104
	return perPattern + perNode*len(f.nodes) + perOccurrence*len(f.starts)
}

// better is a total order on the patterns of one kind, so that the one that is
// kept does not depend on which came first.
func (f *frequent) better(other *frequent) bool {
	if f.count() != other.count() {
		return f.count() > other.count()
	}
	return cmp.Or(slices.Compare(f.starts, other.starts), slices.Compare(f.nodes, other.nodes)) < 0
}

// frequentSet holds the best pattern for each kind's key.
type frequentSet map[string]*frequent

// offer records the chosen embeddings, unless as many are known, and returns their bytes.
func (all frequentSet) offer(b *windowGraph, p embeddings, chosen []int32) int {
	if known := all[p.key]; known != nil && known.count() >= len(chosen) {
		return 0
	}
	f := &frequent{
		kind:   p.kind,
		nodes:  make([]int32, 0, len(chosen)*p.size()),
		starts: make([]int32, len(chosen)),
		graphs: 1,
	}
	for i, index := range chosen {
		embedding := p.at(int(index))
		for _, u := range embedding {
			f.nodes = append(f.nodes, b.node[u])
		}
		f.starts[i] = b.start[embedding[0]]
	}
	all[p.key] = f
	return f.bytes()
}

// absorb takes over the patterns of one task, and returns by how many bytes it grew.
func (all frequentSet) absorb(other frequentSet, otherStart bool) (growth int) {
	for key, f := range other {
		known := all[key]
		if known == nil {
			all[key] = f
			growth += f.bytes()
			continue
		}
		known.graphs += f.graphs
		if f.better(known) {
			growth += f.bytes() - known.bytes()
			known.nodes, known.starts, f.nodes, f.starts = f.nodes, f.starts, known.nodes, known.starts
		}
		if otherStart {
			at := slices.IndexFunc(known.elsewhere, f.better)
			if at < 0 {
				at = len(known.elsewhere)
			}
			if at < maxElsewhere {
				known.elsewhere = slices.Insert(known.elsewhere[:min(len(known.elsewhere), maxElsewhere-1)], at, f)
			}
		}
	}
	return growth
}

// leaders are the patterns with the most edges, and among them with the most
// occurrences, up to so many bytes of result.
func (all frequentSet) leaders(room int) []*frequent {
	var byEdges [MostEdges + 1][]*frequent
	for _, f := range all {
		byEdges[len(f.Edges)] = append(byEdges[len(f.Edges)], f)
	}
	var best []*frequent
	for _, level := range slices.Backward(byEdges[:]) {
		slices.SortFunc(level, func(f, g *frequent) int {
			if f.count() != g.count() {
				return g.count() - f.count()
			}
			return cmp.Compare(f.key, g.key)
		})
		for _, f := range level {
			if room <= 0 {
				return best
			}
			best = append(best, f)
			room -= f.resultBytes()
		}
	}
	return best
}
