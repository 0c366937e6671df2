package xmlgraph

import (
	"cmp"
	"io"
	"strconv"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
)

type graphML struct {
	*document
	forNodes, forEdges declarations
	graphs             []string // the names of the outermost
	hyperedges         int
	direction          network.Direction // of an edge that does not say
}

// ReadGraphML reads GraphML, with yEd's labels and groups. Several graphs in one file are layers.
func ReadGraphML(from io.Reader, b *network.Builder) (layout string, err error) {
	g := &graphML{document: newDocument(from, b)}
	err = g.root("graphml", func(e element) error {
		switch e.name() {
		case "key":
			return g.key(e)
		case "graph":
			g.direction = network.DirectionOf(e.get("edgedefault"))
			g.graphs = append(g.graphs, cmp.Or(e.get("id"), strconv.Itoa(len(g.graphs)+1)))
			return g.children(g.member)
		}
		return nil
	})
	if err != nil {
		return "", err
	}
	if g.hyperedges > 0 {
		b.Net.Warn("Skipped %s.", words.Plural(g.hyperedges, "hyperedge"))
	}
	if len(g.graphs) > 1 {
		b.Net.FirstLayer = g.graphs[0]
		b.Net.Redeclares = true
		b.Net.Note("Read its %d graphs as layers.", len(g.graphs))
	}
	return b.FinishLabelled()
}

func (g *graphML) key(e element) error {
	f := network.Field{Name: cmp.Or(e.get("attr.name"), e.get("id"))}
	if e.get("yfiles.type") != "" {
		f.Name = ""
	}
	err := g.children(func(child element) (err error) {
		if child.name() == "default" {
			f.Value, err = g.text(nil)
		}
		return err
	})
	owner := cmp.Or(e.get("for"), "all")
	if owner == "node" || owner == "all" {
		g.declareForNodes(&g.forNodes, e.get("id"), f)
	}
	if owner == "edge" || owner == "all" {
		g.forEdges.add(e.get("id"), f)
		g.Expect(f.Name)
	}
	return err
}

func (g *graphML) member(e element) error {
	switch e.name() {
	case "node":
		id, err := g.required(e, "id")
		if err != nil {
			return err
		}
		fields, err := g.data(&g.forNodes)
		if err != nil {
			return err
		}
		return g.Node(id, fields)
	case "edge":
		return g.edge(e)
	case "hyperedge":
		g.hyperedges++
	}
	return nil
}

func (g *graphML) edge(e element) error {
	source, target, err := g.ends(e)
	if err != nil {
		return err
	}
	g.Direction = cmp.Or(network.DirectionOf(e.get("directed")), g.direction)
	line := g.Line
	fields, err := g.data(&g.forEdges)
	if err != nil {
		return err
	}
	if weight := e.get("weight"); weight != "" {
		fields = append(fields, network.Field{Name: "weight", Value: weight})
	}
	g.Line = line
	err = g.Edge(source, target, g.forEdges.withDefaults(fields))
	if err == nil && len(g.graphs) > 1 {
		g.SetLayer([]byte(g.graphs[len(g.graphs)-1]))
	}
	return err
}

// data reads the values of a node or an edge, and any graph nested in it.
func (g *graphML) data(keys *declarations) (fields []network.Field, err error) {
	drawnLabel := ""
	var findLabel func(e element) error
	findLabel = func(e element) (err error) {
		if e.name() != "NodeLabel" || drawnLabel != "" {
			return g.children(findLabel)
		}
		drawnLabel, err = g.text(nil)
		return err
	}
	err = g.children(func(e element) error {
		switch e.name() {
		case "graph":
			return g.children(g.member)
		case "data":
			text, err := g.text(findLabel)
			if f := keys.field(e.get("key"), text); f.Name != "" {
				fields = append(fields, f)
			}
			return err
		}
		return nil
	})
	if drawnLabel != "" {
		fields = append(fields, network.Field{Name: "label", Value: drawnLabel})
	}
	return fields, err
}
