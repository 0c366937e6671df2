package network

import (
	"bufio"
	"fmt"
	"io"

	"chiaro/miners/graph"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/export/escape"
)

const xmlDeclaration = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

// output collects text. Write errors surface when it is flushed.
type output struct{ *bufio.Writer }

func newOutput(w io.Writer) output { return output{bufio.NewWriterSize(w, 64<<10)} }

func (o output) put(parts ...string) {
	for _, part := range parts {
		_, _ = o.WriteString(part)
	}
}

// dense writes false too, since igraph and networkx ignore a default. With
// thousands of binary attributes that would swamp the file.
func dense[T any](columns []column[T]) func(c *column[T], row *T) string {
	const maxDense = 200
	return func(c *column[T], row *T) string {
		value := c.value(row)
		if value == "" && c.kind == flag && len(columns) <= maxDense {
			return "false"
		}
		return value
	}
}

// GraphML writes the document's patterns. data, which may be nil, supplies attributes.
func GraphML(w io.Writer, doc *finding.Document, data *graph.Dataset) error {
	n := build(doc, data)
	out := newOutput(w)
	out.put(xmlDeclaration,
		`<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`,
		` xsi:schemaLocation="http://graphml.graphdrawing.org/xmlns`,
		` http://graphml.graphdrawing.org/xmlns/1.0/graphml.xsd">`, "\n")
	about := n.about()
	for _, field := range about {
		out.put(`  <key id="`, field[0], `" for="graph" attr.name="`, field[0], `" attr.type="string"/>`, "\n")
	}
	label := column[node]{"label", text, func(v *node) string { return v.Name }}
	nodeData := graphMLKeys(out, "node", append([]column[node]{label}, n.nodeColumns()...))
	edgeData := graphMLKeys(out, "edge", n.edgeColumns())
	out.put(`  <graph id="chiaro" edgedefault="`, n.direction(), `">`, "\n")
	for _, field := range about {
		out.put(`    <data key="`, field[0], `">`, escape.Markup(field[1]), "</data>\n")
	}
	ids := n.spelled(escape.Markup)
	for i := range n.nodes {
		out.put(`    <node id="`, ids[i], `">`)
		nodeData(&n.nodes[i])
		out.put("</node>\n")
	}
	for i := range n.edges {
		e := &n.edges[i]
		out.put(`    <edge source="`, ids[e.source], `" target="`, ids[e.target], `">`)
		edgeData(e)
		out.put("</edge>\n")
	}
	out.put("  </graph>\n</graphml>\n")
	return out.Flush()
}

// graphMLKeys declares columns, and returns the function that writes a row's values.
func graphMLKeys[T any](out output, domain string, columns []column[T]) func(*T) {
	keys := make([]string, len(columns))
	for i, c := range columns {
		keys[i] = fmt.Sprintf("%s%d", domain[:1], i)
		out.put(`  <key id="`, keys[i], `" for="`, domain, `" attr.name="`, escape.Markup(c.name), `" attr.type="`,
			string(c.kind), `"`)
		if c.kind == flag {
			out.put("><default>false</default></key>\n")
		} else {
			out.put("/>\n")
		}
	}
	valueOf := dense(columns)
	return func(row *T) {
		for i := range columns {
			if value := valueOf(&columns[i], row); value != "" {
				out.put(`<data key="`, keys[i], `">`, escape.Markup(value), "</data>")
			}
		}
	}
}

// spelled is each node's id in a format's syntax.
func (n *network) spelled(spell func(string) string) []string {
	ids := make([]string, len(n.nodes))
	for i := range ids {
		ids[i] = spell(n.nodes[i].id)
	}
	return ids
}
