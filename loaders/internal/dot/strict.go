package dot

import (
	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
)

// edgeSet holds the edges of a strict graph, in which an edge that comes again only changes its attributes.
type edgeSet struct {
	directed bool
	index    map[[2]int]int
	edges    []edge
	repeats  int
}

type edge struct {
	source, target, line int
	fields               []network.Field
}

// add takes the attributes that an edge was given, and all that it has with the defaults.
func (s *edgeSet) add(e edge, given []network.Field) {
	key := [2]int{e.source, e.target}
	if !s.directed && e.source > e.target {
		key = [2]int{e.target, e.source}
	}
	if at, found := s.index[key]; found {
		s.edges[at].fields = overlay(s.edges[at].fields, given...)
		s.repeats++
		return
	}
	s.index[key] = len(s.edges)
	s.edges = memory.Append(s.edges, e)
}

func (p *parser) addStrictEdges() {
	for _, e := range p.strict.edges {
		p.out.Line = e.line
		p.Check(p.out.Edge(p.nodes[e.source].id, p.nodes[e.target].id, e.fields))
	}
	if repeats := p.strict.repeats; repeats > 0 {
		p.out.Net.Listed += repeats
		p.out.Net.Aside("Dropped %s that only list an edge again, since the graph is strict.",
			words.Plural(repeats, "row"))
	}
}
