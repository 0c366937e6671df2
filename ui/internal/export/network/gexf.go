package network

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/export/escape"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present/layout"
)

// GEXF writes the document's patterns in version 1.2, the newest that networkx
// reads. data, which may be nil, supplies attributes.
func GEXF(w io.Writer, doc *finding.Document, data *graph.Dataset) error {
	n := build(doc, data)
	out := newOutput(w)
	var about []string
	for _, field := range n.about() {
		about = append(about, field[0]+": "+field[1])
	}
	out.put(xmlDeclaration,
		`<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">`, "\n",
		"  <meta>\n    <creator>chiaro</creator>\n    <description>", escape.Markup(strings.Join(about, "\n")),
		"</description>\n  </meta>\n",
		`  <graph defaultedgetype="`, n.direction(), `" mode="static">`, "\n")
	// networkx passes attributes as keyword arguments, next to these.
	nodeValues := gexfAttributes(out, "node",
		n.nodeColumns("viz", "pid", "parents", "start", "end", "spells", "slices", "node_for_adding", "self"))
	edgeValues := gexfAttributes(out, "edge", slices.DeleteFunc(n.edgeColumns(), func(c column[edge]) bool {
		return c.name == "weight"
	}))
	ids := n.spelled(escape.Markup)
	points := n.positions()
	out.put("    <nodes>\n")
	for i := range n.nodes {
		v := &n.nodes[i]
		size := 10
		if v.seed {
			size = 16
		}
		out.put(`      <node id="`, ids[i], `" label="`, escape.Markup(v.Name), `">`)
		nodeValues(v)
		out.put(gexfColor(v.color()),
			fmt.Sprintf(`<viz:position x="%.1f" y="%.1f" z="0"/><viz:size value="%d"/></node>`,
				points[i].X, points[i].Y, size), "\n")
	}
	out.put("    </nodes>\n    <edges>\n")
	for i := range n.edges {
		e := &n.edges[i]
		out.put(`      <edge id="`, strconv.Itoa(i), `" source="`, ids[e.source], `" target="`, ids[e.target], `"`)
		if e.weights == 1 {
			out.put(` weight="`, words.Exact(e.a), `"`)
		}
		out.put(">")
		edgeValues(e)
		out.put(gexfColor(e.color()), "</edge>\n")
	}
	out.put("    </edges>\n  </graph>\n</gexf>\n")
	return out.Flush()
}

func gexfColor(c palette.Color) string {
	return fmt.Sprintf(`<viz:color r="%d" g="%d" b="%d"/>`, c.R, c.G, c.B)
}

// gexfAttributes declares columns, and returns the function that writes a row's values.
func gexfAttributes[T any](out output, class string, columns []column[T]) func(*T) {
	out.put(`    <attributes class="`, class, `" mode="static">`, "\n")
	keys := make([]string, len(columns))
	for i, c := range columns {
		keys[i] = fmt.Sprintf("%s%d", class[:1], i)
		if c.kind == whole {
			c.kind = "integer"
		}
		out.put(`      <attribute id="`, keys[i], `" title="`, escape.Markup(c.name), `" type="`, string(c.kind), `"`)
		if c.kind == flag {
			out.put("><default>false</default></attribute>\n")
		} else {
			out.put("/>\n")
		}
	}
	out.put("    </attributes>\n")
	valueOf := dense(columns)
	return func(row *T) {
		out.put("<attvalues>")
		for i := range columns {
			if value := valueOf(&columns[i], row); value != "" {
				out.put(`<attvalue for="`, keys[i], `" value="`, escape.Markup(value), `"/>`)
			}
		}
		out.put("</attvalues>")
	}
}

// positions are in Gephi's units: centred, with y growing upwards.
func (n *network) positions() []layout.Point {
	if len(n.nodes) == 0 {
		return nil
	}
	union := miners.Pattern{Members: make([]miners.Member, len(n.nodes)), Edges: make([]miners.Edge, len(n.edges))}
	for i := range n.nodes {
		union.Members[i] = *n.nodes[i].Member
	}
	for i := range n.edges {
		e := &n.edges[i]
		union.Edges[i] = (miners.Edge{Source: e.source, Target: e.target, A: e.a, B: e.b})
		if e.a == 0 && e.b == 0 {
			union.Edges[i].A = 1
		}
	}
	placed := layout.Members(&union)
	scale := 150 * math.Sqrt(float64(len(n.nodes))) / max(placed.Width, placed.Height, 1e-9)
	for i, p := range placed.Points {
		placed.Points[i] = layout.Point{X: scale * (p.X - placed.Width/2), Y: scale * (placed.Height/2 - p.Y)}
	}
	return placed.Points
}
