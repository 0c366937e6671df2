// Package dot streams Graphviz's DOT language.
package dot

import (
	"io"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/scan"
	"chiaro/loaders/internal/value"
)

// maxImplied is the limit on the edges that {a b} -- {c d} and its like stand for, in all.
const maxImplied = 20_000_000

// drawing are the attributes that say how to draw, and are no data.
const drawing = " arrowhead arrowsize arrowtail bb color colorscheme comment constraint decorate dir distortion " +
	"fillcolor fixedsize fontcolor " +
	"fontname fontsize head_lp headlabel headport height href image labelangle labeldistance labelloc layer len " +
	"lhead lp ltail margin minlen " +
	"orientation penwidth peripheries pin pos rects regular samehead sametail shape sides skew style tail_lp " +
	"taillabel tailport tooltip URL " +
	"width xlabel xlp _draw_ _hdraw_ _ldraw_ _tdraw_ "

type parser struct {
	lexer
	out     *network.Builder
	index   map[string]int
	nodes   []node
	depth   int
	implied int
	strict  *edgeSet // nil unless the graph is strict
}

type node struct {
	id     string
	fields []network.Field
}

// scope is a graph or a subgraph.
type scope struct {
	forNodes, forEdges []network.Field
	members            []int             // of a subgraph
	subgraphs          map[string]*scope // those with names, which may be opened again
	reopened           bool
}

// Read reads one graph.
func Read(from io.Reader, b *network.Builder) (layout string, err error) {
	p := &parser{lexer: lexer{Scanner: scan.New(from)}, out: b, index: map[string]int{}}
	p.advance()
	if p.isKeyword("strict") {
		p.advance()
		p.strict = &edgeSet{directed: p.isKeyword("digraph"), index: map[[2]int]int{}}
	}
	if !p.isKeyword("graph") && !p.isKeyword("digraph") {
		p.unexpected("graph or digraph")
	}
	b.Net.Direction = network.BothWays
	if p.isKeyword("digraph") {
		b.Net.Direction = network.OneWay
	}
	p.advance()
	if p.isID() {
		p.advance()
	}
	p.body(&scope{})
	if p.kind != scan.End && p.kind != ';' {
		p.Fail("there is more after the graph; save each graph in a file of its own")
	}
	if p.strict != nil {
		p.addStrictEdges()
	}
	for _, n := range p.nodes {
		p.Check(b.Node(n.id, n.fields))
	}
	if p.Err() != nil {
		return "", p.Err()
	}
	return b.FinishLabelled()
}

func (p *parser) unexpected(wanted string) {
	if p.kind == scan.End {
		p.Fail("the file ends where %s is expected; export or download it again", wanted)
	}
	p.Fail("%s stands where %s is expected; correct the DOT, or give --input-format", value.Quote(p.text), wanted)
	p.kind = scan.End
}

func (p *parser) accept(kind int) bool {
	if p.kind != kind {
		return false
	}
	p.advance()
	return true
}

func (p *parser) id() string {
	if !p.isID() {
		p.unexpected("a name")
	}
	text := p.text
	p.advance()
	return text
}

func (p *parser) body(s *scope) {
	if !p.accept('{') {
		p.unexpected("{")
	}
	p.depth++
	if p.depth > network.MaxDepth {
		p.Check(network.TooDeep(p.Line))
	}
	for !p.accept('}') && p.Err() == nil {
		if !p.accept(';') {
			p.statement(s)
		}
	}
	p.depth--
}

func (p *parser) statement(s *scope) {
	switch {
	case p.isKeyword("node"):
		p.advance()
		s.forNodes = p.attributes(s.forNodes)
	case p.isKeyword("edge"):
		p.advance()
		s.forEdges = p.attributes(s.forEdges)
	case p.isKeyword("graph"):
		p.advance()
		p.attributes(nil)
	case p.kind == scan.End:
		p.unexpected("}")
	default:
		line := p.Line
		ends := [][]int{p.operand(s)}
		for p.accept(link) {
			ends = append(ends, p.operand(s))
		}
		if len(ends) > 1 {
			p.out.Line = line
			p.connect(ends, s.forEdges, p.attributes(nil))
			return
		}
		given := p.attributes(nil)
		for _, u := range ends[0] {
			p.nodes[u].fields = overlay(p.nodes[u].fields, given...)
		}
	}
}

// operand reads a subgraph, or nodes with commas between them, or a graph's name=value.
func (p *parser) operand(s *scope) (members []int) {
	if p.isKeyword("subgraph") || p.kind == '{' {
		members = p.subgraph(s)
	} else {
		for more := true; more; more = p.accept(',') {
			id := p.id()
			if p.accept('=') {
				p.id()
				break
			}
			for p.accept(':') { // a port
				p.id()
			}
			members = append(members, p.node(id, s))
		}
	}
	if p.depth > 1 {
		s.members = append(s.members, members...)
	}
	return members
}

// subgraph reads one, and returns all its nodes. A name that came before opens that subgraph again.
func (p *parser) subgraph(outer *scope) (members []int) {
	inner := &scope{forNodes: outer.forNodes, forEdges: outer.forEdges}
	if p.isKeyword("subgraph") {
		p.advance()
		if p.isID() {
			inner = outer.named(p.id(), inner)
		}
	}
	if p.kind == '{' {
		p.body(inner)
	}
	slices.Sort(inner.members)
	inner.members = slices.Compact(inner.members)
	if inner.reopened { // its nodes are listed again, at no cost in the file
		p.implied += len(inner.members)
	}
	if p.implied > maxImplied {
		p.failImplied()
	}
	return slices.Clone(inner.members)
}

// named is the subgraph of a name, which is fresh if the name is new.
func (s *scope) named(name string, fresh *scope) *scope {
	if known := s.subgraphs[name]; known != nil {
		known.reopened = true
		return known
	}
	if s.subgraphs == nil {
		s.subgraphs = map[string]*scope{}
	}
	s.subgraphs[name] = fresh
	return fresh
}

func (p *parser) failImplied() {
	p.Fail("the edges between subgraphs are more than the limit of %s; save them as an edge list",
		words.Count(maxImplied))
}

func (p *parser) node(id string, s *scope) int {
	u, known := p.index[id]
	if !known {
		u = len(p.nodes)
		p.index[id] = u
		p.nodes = append(p.nodes, node{id, s.forNodes})
	}
	return u
}

func (p *parser) connect(ends [][]int, defaults, given []network.Field) {
	fields := overlay(defaults, given...)
	for i, targets := range ends[1:] {
		if pairs := len(ends[i]) * len(targets); pairs > 1 {
			p.implied += pairs
			if p.implied > maxImplied {
				p.failImplied()
			}
		}
		for _, u := range ends[i] {
			for _, v := range targets {
				if p.Err() != nil {
					return
				}
				if p.strict != nil {
					p.strict.add(edge{u, v, p.out.Line, fields}, given)
				} else {
					p.Check(p.out.Edge(p.nodes[u].id, p.nodes[v].id, fields))
				}
			}
		}
	}
}

// attributes reads any lists in brackets, and lays them over fields.
func (p *parser) attributes(fields []network.Field) []network.Field {
	for p.accept('[') {
		for !p.accept(']') && p.Err() == nil {
			f := network.Field{Name: p.id(), Value: "true"}
			isMarkup := false
			if p.accept('=') {
				isMarkup = p.kind == markup
				f.Value = p.id()
			}
			isRecord := f.Name == "label" && (f.Value == `\N` || strings.Contains(f.Value, "|"))
			if !isMarkup && !isRecord && !strings.Contains(drawing, " "+f.Name+" ") {
				fields = overlay(fields, f)
			}
			_ = p.accept(',') || p.accept(';')
		}
	}
	return fields
}

// overlay returns fields with some replaced or added, and leaves its argument as it is.
func overlay(fields []network.Field, changes ...network.Field) []network.Field {
	if len(changes) == 0 {
		return fields
	}
	kept := make([]network.Field, 0, len(fields)+len(changes))
	for _, f := range fields {
		if !slices.ContainsFunc(changes, func(change network.Field) bool { return change.Name == f.Name }) {
			kept = append(kept, f)
		}
	}
	return append(kept, changes...)
}
