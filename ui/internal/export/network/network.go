// Package network writes patterns as one graph, in GraphML, GEXF or DOT. A node
// or an edge that is in several patterns appears once, and lists them.
package network

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/export/escape"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

type node struct {
	*miners.Member        // as in its first pattern
	id             string // unique, and fit for XML
	inData         int32  // -1 if the data does not have it
	seed           bool
	shapeLabel     string
	mode           string // "" with one mode
	patterns       []int
	roles          []string // for each of patterns
	traits         map[string]string
	first          *miners.Pattern
	moverP         float64 // 0 unless it is a tested mover
}

type edge struct {
	ends
	patterns []int
	tie      *present.Tie // its first part in an occurrence, if the pattern has a shape
	test     *tieTest
	first    *miners.Pattern
}

// ends identifies an edge. Pins that weigh a pair differently get an edge each.
type ends struct {
	source, target int32
	a, b           float64
	weights        int // how many are known: 0, 1 (a) or 2
}

type network struct {
	doc      *finding.Document
	data     *graph.Dataset // may be nil
	items    []present.View
	nodes    []node
	edges    []edge
	heaviest float64
	// directed is set if any pattern is. The edges of the others then go both ways,
	// since many programs refuse a mixed graph.
	directed bool
	partial  bool // an overview lacks the data for its whole graph

	nodeAt map[string]int32
	taken  map[string]bool // ids
	edgeAt map[ends]int
}

func build(doc *finding.Document, data *graph.Dataset) *network {
	n := &network{
		doc:    doc,
		data:   data,
		items:  present.All(doc),
		nodeAt: map[string]int32{},
		taken:  map[string]bool{},
		edgeAt: map[ends]int{},
	}
	n.directed = slices.ContainsFunc(n.items, func(it present.View) bool { return it.Network.Directed })
	for _, it := range n.items {
		it.Draw(n)
	}
	return n
}

// Set adds the members and their edges.
func (n *network) Set(s present.Set) {
	at := n.addMembers(s.View, s.Roles())
	for _, e := range s.Edges {
		n.addEdge(s.View, ends{at[e.Source], at[e.Target], e.A, e.B, weightsOf(s.View)})
	}
}

// Community adds the members and their edges.
func (n *network) Community(c present.Community) { n.Set(c.AsSet()) }

// Formation adds the occurrences.
func (n *network) Formation(g present.Formation) { n.addTies(g.View, n.addMembers(g.View, g.Roles())) }

// Rhythm adds the occurrences.
func (n *network) Rhythm(r present.Rhythm) { n.addTies(r.View, n.addMembers(r.View, r.Roles())) }

// Overview adds the whole difference graph, or without its data the ties that it lists.
func (n *network) Overview(o present.Overview) {
	data := n.data
	if !n.isFromData(o.View) || !o.Describes(data) {
		data = nil
		n.partial = true
	}
	first := len(n.edges)
	n.Set(o.AsSet(data))
	n.addTests(o, first)
	n.addMovers(o)
}

// isFromData reports whether a pattern was found in the data at hand.
func (n *network) isFromData(it present.View) bool {
	return n.data != nil && slices.Equal(it.From.Input.Paths, n.doc.Input.Paths) &&
		maps.EqualFunc(it.From.Input.Flags, n.doc.Input.Flags, slices.Equal) && it.Paired() == n.data.Paired()
}

func weightsOf(it present.View) int {
	if it.Paired() {
		return 2
	}
	return 1
}

// addMembers returns the node of each member.
func (n *network) addMembers(it present.View, roles []string) []int32 {
	at := make([]int32, len(it.Members))
	for i := range it.Members {
		m := &it.Members[i]
		u, known := n.nodeAt[m.ID]
		if !known {
			u = int32(len(n.nodes))
			n.nodeAt[m.ID], n.nodes = u, append(n.nodes, n.newNode(m))
		}
		v := &n.nodes[u]
		at[i] = u
		v.first = cmp.Or(v.first, it.Pattern)
		v.seed = v.seed || m.Seed
		v.mode = cmp.Or(v.mode, it.Network.Modes[m.Mode])
		v.patterns = append(v.patterns, it.Number)
		v.roles = append(v.roles, roles[i])
		if v.inData < 0 && len(m.Traits) > 0 && v.traits == nil {
			v.traits = map[string]string{}
			for k, trait := range m.Traits {
				v.traits[it.Subspace[k].Attribute] = trait.Text
			}
		}
	}
	return at
}

func (n *network) newNode(m *miners.Member) node {
	v := node{Member: m, id: escape.Visible(m.ID), inData: -1}
	for n.taken[v.id] { // another id holds the very text that spells out this one's control character
		v.id += "'"
	}
	n.taken[v.id] = true
	if n.data != nil {
		if u, found := n.data.Nodes.Lookup(m.ID); found {
			v.inData = u
		}
	}
	return v
}

// addTies takes the weights from the data, since a shape's pattern has none.
func (n *network) addTies(it present.View, at []int32) {
	weighed := n.isFromData(it)
	for tie := range present.Ties(it.Pattern) {
		key := ends{source: at[tie.Source], target: at[tie.Target]}
		u, v := &n.nodes[key.source], &n.nodes[key.target]
		u.shapeLabel = cmp.Or(u.shapeLabel, tie.SourceLabel)
		v.shapeLabel = cmp.Or(v.shapeLabel, tie.TargetLabel)
		if weighed && u.inData >= 0 && v.inData >= 0 {
			key.a = n.data.A.Graph.Weight(u.inData, v.inData)
			key.weights = weightsOf(it)
			if it.Paired() {
				key.b = n.data.B.Graph.Weight(u.inData, v.inData)
			}
		}
		if e := n.addEdge(it, key); e.tie == nil || tie.Formed && !e.tie.Formed && e.patterns[0] == it.Number {
			e.tie = new(tie)
		}
	}
}

func (n *network) addEdge(it present.View, key ends) *edge {
	if !it.Network.Directed {
		key.source, key.target = min(key.source, key.target), max(key.source, key.target)
	}
	if n.directed && !it.Network.Directed {
		back := key
		back.source, back.target = key.target, key.source
		n.addArc(it, back)
	}
	return n.addArc(it, key)
}

// direction is the graph's, as GraphML and GEXF spell it.
func (n *network) direction() string {
	if n.directed {
		return "directed"
	}
	return "undirected"
}

func (n *network) addArc(it present.View, key ends) *edge {
	i, known := n.edgeAt[key]
	if !known {
		i = len(n.edges)
		n.edges = memory.Append(n.edges, edge{ends: key, first: it.Pattern})
		n.heaviest = max(n.heaviest, math.Abs(key.a), math.Abs(key.b))
		if len(n.items) > 1 || !it.OneGroup() {
			n.edgeAt[key] = i
		}
	}
	e := &n.edges[i]
	if len(e.patterns) == 0 || e.patterns[len(e.patterns)-1] != it.Number {
		e.patterns = append(e.patterns, it.Number)
	}
	return e
}

// role is the first that says more than "member".
func (v *node) role() string {
	for _, role := range v.roles {
		if role != present.PlainRole {
			return role
		}
	}
	return present.PlainRole
}

func (v *node) color() palette.Color {
	if v.Group.Name != "" {
		return palette.OfGroup(v.Group.Key)
	}
	if v.role() == present.NewRole {
		return palette.Gain
	}
	return palette.Of(miners.Role(v.role()))
}

// change is gained, lost or kept, or "" unless there are two weights.
func (e *edge) change() string {
	if e.weights < 2 {
		return ""
	}
	return present.ChangeOf(e.a, e.b).String()
}

// color shows the change, or in a shape the links that formed.
func (e *edge) color() palette.Color {
	switch {
	case e.tie == nil && e.weights == 2:
		return palette.OfChange(present.ChangeOf(e.a, e.b))
	case e.tie != nil && e.tie.Formed:
		return palette.Gain
	}
	return palette.Kept
}

func (n *network) thickness(e *edge) float64 {
	if n.heaviest == 0 {
		return 1
	}
	const thinnest, heaviestExtra = 0.5, 2
	width := thinnest + heaviestExtra*math.Sqrt(max(math.Abs(e.a), math.Abs(e.b))/n.heaviest)
	return math.Round(100*width) / 100
}
