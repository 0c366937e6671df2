package xmlgraph

import (
	"cmp"
	"io"
	"slices"
	"strings"
	"time"

	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

type gexf struct {
	*document
	forNodes, forEdges declarations
	dynamic            bool
	zone               *time.Location    // of the times that name none; nil for UTC
	changing           bool              // a node's attribute changes with time
	direction          network.Direction // of an edge that does not say
}

// ReadGEXF reads GEXF 1.1 to 1.3. An edge becomes a row for each of its spells or timed weights.
func ReadGEXF(from io.Reader, b *network.Builder) (layout string, err error) {
	g := &gexf{document: newDocument(from, b)}
	b.WeightMayComeLate = true
	err = g.root("gexf", func(e element) error {
		if e.name() != "graph" {
			return nil
		}
		g.dynamic = e.get("mode") == "dynamic"
		if name := e.get("timezone"); name != "" {
			g.zone = zoneNamed(name)
			if g.zone == nil {
				b.Net.Warn("The time zone %s is unknown, so its times were read as UTC.", value.Quote(name))
			}
		}
		g.direction = network.DirectionOf(e.get("defaultedgetype"))
		return g.children(g.member)
	})
	if err != nil {
		return "", err
	}
	if g.changing {
		b.Net.Note("Of the attributes of nodes that change with time, kept the last value.")
	}
	return b.FinishLabelled()
}

func (g *gexf) member(e element) error {
	switch e.name() {
	case "attributes":
		return g.children(func(attribute element) error { return g.declare(attribute, e.get("class") == "edge") })
	case "nodes", "edges":
		return g.children(g.member)
	case "node":
		return g.node(e)
	case "edge":
		return g.edge(e)
	}
	return nil
}

func (g *gexf) declare(e element, forEdges bool) error {
	f := network.Field{Name: cmp.Or(e.get("title"), e.get("id")), IsList: strings.HasPrefix(e.get("type"), "list")}
	err := g.children(func(child element) (err error) {
		if child.name() == "default" {
			f.Value, err = g.text(nil)
		}
		return err
	})
	if forEdges {
		g.forEdges.add(e.get("id"), f)
		g.Expect(f.Name)
	} else {
		g.declareForNodes(&g.forNodes, e.get("id"), f)
	}
	return err
}

// values visits the attvalue elements of a list.
func (g *gexf) values(keys *declarations, visit func(f network.Field, when []spell)) error {
	return g.children(func(e element) error {
		visit(keys.field(cmp.Or(e.get("for"), e.get("id")), e.get("value")), spellsOf(e))
		return nil
	})
}

func (g *gexf) node(e element) error {
	id, err := g.required(e, "id")
	if err != nil {
		return err
	}
	fields := []network.Field{{Name: "label", Value: e.get("label")}}
	err = g.children(func(child element) error {
		if child.name() != "attvalues" {
			return g.member(child)
		}
		return g.values(&g.forNodes, func(f network.Field, when []spell) {
			if when != nil {
				g.changing = true
				fields = slices.DeleteFunc(fields, func(earlier network.Field) bool { return earlier.Name == f.Name })
			}
			fields = append(fields, f)
		})
	})
	if err != nil {
		return err
	}
	return g.Node(id, fields)
}

func (g *gexf) edge(e element) error {
	source, target, err := g.ends(e)
	if err != nil {
		return err
	}
	g.Direction = cmp.Or(network.DirectionOf(e.get("type")), g.direction)
	line := g.Line
	spells := spellsOf(e)
	var fields []network.Field
	var weights []spell
	for _, name := range []string{"weight", "kind"} {
		if text := e.get(name); text != "" {
			fields = append(fields, network.Field{Name: name, Value: text})
		}
	}
	err = g.children(func(child element) error {
		switch child.name() {
		case "spells", "slices":
			spells = nil
			return g.children(func(one element) error {
				spells = append(spells, spellsOf(one)...)
				return nil
			})
		case "attvalues":
			return g.values(&g.forEdges, func(f network.Field, when []spell) {
				if when == nil || !g.IsWeight(f.Name) {
					fields = append(fields, f)
					when = nil
				}
				for _, s := range when {
					s.weight = f
					weights = append(weights, s)
				}
			})
		}
		return nil
	})
	if err != nil {
		return err
	}
	spells = weighted(spells, weights)
	g.Line = line
	return g.addSpells(source, target, g.forEdges.withDefaults(fields), spells)
}

func (g *gexf) addSpells(source, target string, fields []network.Field, spells []spell) (err error) {
	if len(spells) == 0 {
		err = g.Edge(source, target, fields)
		if err == nil && g.dynamic && !g.HasTime() {
			err = g.SetInterval(nil, nil)
		}
		return err
	}
	for i, s := range spells {
		if i == 0 {
			err = g.Edge(source, target, append(fields, s.weight))
		} else {
			err = g.repeat(append(fields, s.weight))
		}
		if err != nil {
			return err
		}
		if err := g.setSpell(s); err != nil {
			return err
		}
	}
	return nil
}

// repeat adds a further row for the latest edge.
func (g *gexf) repeat(fields []network.Field) error {
	if err := g.Again(); err != nil {
		return err
	}
	return g.Describe(fields)
}

func (g *gexf) setSpell(s spell) error {
	if s.instant {
		return g.SetTime(inZone(s.from, g.zone))
	}
	if s.openEnd {
		g.ExcludeEnd()
	}
	return g.SetInterval(inZone(s.from, g.zone), inZone(s.to, g.zone))
}
