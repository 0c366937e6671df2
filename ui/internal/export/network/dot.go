package network

import (
	"io"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/export/escape"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

// graphvizAttributes are what Graphviz acts on in a node. A user's "image"
// would make it open a file, and a user's "style" would change the drawing.
const graphvizAttributes = `
	area class color colorscheme comment distortion fillcolor fixedsize fontcolor fontname fontsize gradientangle
	group height href image imagepos imagescale labelloc layer margin name nojustify ordering orientation penwidth
	peripheries pin pos rects regular root samplepoints shape shapefile showboxes sides skew sortv style target
	tooltip url vertices width xlabel xlp z`

// longestStretch keeps well within the 16 kB of a string or a comment that Graphviz reads at once.
const longestStretch = 4000

// DOT writes the document's patterns. data, which may be nil, supplies attributes.
func DOT(w io.Writer, doc *finding.Document, data *graph.Dataset) error {
	n := build(doc, data)
	out := newOutput(w)
	keyword, joint := "graph", " -- "
	if n.directed {
		keyword, joint = "digraph", " -> "
	}
	out.put(keyword, " chiaro {\n")
	for _, command := range present.Commands(doc) {
		// Unlike the attribute, a comment can be pasted as it is.
		out.put(when(len(command) < longestStretch, "  // "+command+"\n"))
	}
	out.put(`  graph [overlap="false", outputorder="edgesfirst"`)
	for _, field := range n.about() {
		out.put(", ", field[0], "=", quote(field[1]))
	}
	out.put("];\n",
		`  node [shape="box", style="rounded,filled", color="white", fontcolor="white",`,
		` fontname="Helvetica", fontsize="10", height="0.25"];`, "\n")
	nodeValues := dotValues(out, n.nodeColumns(strings.Fields(graphvizAttributes)...))
	edgeValues := dotValues(out, n.edgeColumns())
	ids := n.spelled(quote)
	for i := range n.nodes {
		v := &n.nodes[i]
		out.put("  ", ids[i], " [label=", quote(withoutEntities(v.Name)))
		nodeValues(v)
		out.put(`, fillcolor="`, palette.Hex(v.color()), `"`, when(v.seed, `, color="black", peripheries="2"`), "];\n")
	}
	for i := range n.edges {
		e := &n.edges[i]
		out.put("  ", ids[e.source], joint, ids[e.target], ` [color="`, palette.Hex(e.color()), `", penwidth="`,
			words.Exact(n.thickness(e)), `"`)
		edgeValues(e)
		out.put(when(e.color() == palette.Loss, `, style="dashed"`), "];\n")
	}
	out.put("}\n")
	return out.Flush()
}

func dotValues[T any](out output, columns []column[T]) func(*T) {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = quote(c.name)
	}
	valueOf := dense(columns)
	return func(row *T) {
		for i := range columns {
			if value := valueOf(&columns[i], row); value != "" {
				out.put(", ", names[i], "=", quote(value))
			}
		}
	}
}

// withoutEntities keeps Graphviz from drawing a name's "&lt;" as "<".
func withoutEntities(label string) string {
	pieces := strings.Split(label, "&")
	for i := 1; i < len(pieces); i++ {
		if name, _, ended := strings.Cut(pieces[i], ";"); ended && !strings.Contains(name, " ") {
			pieces[i] = "amp;" + pieces[i]
		}
	}
	return strings.Join(pieces, "&")
}

// quote makes a string of DOT.
func quote(text string) string {
	text = escape.Visible(text)
	if len(text) < longestStretch && !strings.ContainsAny(text, "\"\\\n") {
		return `"` + text + `"`
	}
	var quoted strings.Builder
	broken := 0
	for _, r := range text {
		if quoted.Len()-broken > longestStretch {
			quoted.WriteString("\\\n")
			broken = quoted.Len()
		}
		switch r {
		case '"', '\\':
			quoted.WriteString(`\` + string(r))
		case '\n':
			quoted.WriteString(`\n`)
		default:
			quoted.WriteRune(r)
		}
	}
	return `"` + quoted.String() + `"`
}
