package network

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/ui/internal/export/escape"
	"chiaro/ui/internal/present"
)

// kind is the type of a column, spelled as in GraphML.
type kind string

const (
	text   kind = "string"
	number kind = "double"
	whole  kind = "int"
	flag   kind = "boolean" // "true", or missing for false
)

// column is an attribute of nodes or edges. A value of "" is missing.
type column[T any] struct {
	name  string
	kind  kind
	value func(*T) string
}

// used drops the columns that no row has a value for, but for those named.
func used[T any](columns []column[T], rows []T, always ...string) []column[T] {
	return slices.DeleteFunc(columns, func(c column[T]) bool {
		for i := range rows {
			if c.value(&rows[i]) != "" {
				return false
			}
		}
		return !slices.Contains(always, c.name)
	})
}

func when(holds bool, value string) string {
	if holds {
		return value
	}
	return ""
}

func list(numbers []int) string {
	var text []byte
	for _, x := range numbers {
		text = append(strconv.AppendInt(text, int64(x), 10), ' ')
	}
	return string(text[:len(text)-1])
}

// about describes the graph as a whole.
func (n *network) about() [][2]string {
	fields := [][2]string{{"title", present.Heading(n.doc)}, {"command", strings.Join(present.Commands(n.doc), "\n")}}
	a, b := n.doc.NameA, n.doc.NameB
	if len(n.items) > 0 {
		a, b = n.items[0].Graphs()
	}
	differs := func(it present.View) bool {
		ownA, ownB := it.Graphs()
		return ownA != a || ownB != b
	}
	if b != "" && !slices.ContainsFunc(n.items, differs) {
		fields = append(fields, [2]string{"graph_a", a}, [2]string{"graph_b", b})
	}
	fields = append(fields, n.aboutTests()...)
	if n.partial {
		fields = append(fields, [2]string{"note", "The overview's data was not open, so it has its listed ties only."})
	}
	if !n.doc.OnlyPins {
		return append(fields, [2]string{"complete", strconv.FormatBool(n.doc.Result.Complete)})
	}
	var pins []string
	for _, it := range n.items {
		pins = append(pins, fmt.Sprintf("%d: %s%s", it.Number, it.Title(), when(it.Note() != "", " ("+it.Note()+")")))
	}
	return append(fields, [2]string{"pins", strings.Join(pins, "\n")})
}

func (n *network) edgeColumns() []column[edge] {
	weight := func(weights int, of func(*edge) float64) func(*edge) string {
		return func(e *edge) string {
			if e.weights != weights {
				return ""
			}
			return words.Exact(of(e))
		}
	}
	tie := func(of func(*present.Tie) string) func(*edge) string {
		return func(e *edge) string {
			if e.tie == nil {
				return ""
			}
			return of(e.tie)
		}
	}
	return used([]column[edge]{
		{"weight", number, weight(1, func(e *edge) float64 { return e.a })},
		{"weight_a", number, weight(2, func(e *edge) float64 { return e.a })},
		{"weight_b", number, weight(2, func(e *edge) float64 { return e.b })},
		{"difference", number, weight(2, func(e *edge) float64 { return e.b - e.a })},
		{"change", text, (*edge).change},
		{"changed_sign", flag, func(e *edge) string { return when(present.Flipped(e.a, e.b), "true") }},
		{"t", number, tested((*tieTest).statistic)},
		{"p_value", number, (*edge).pValue},
		{"expected", number, func(e *edge) string { return expectedOf(e.first) }},
		{"excess", number, func(e *edge) string { return excessOf(e.first) }},
		{"component", whole, tested((*tieTest).componentNumber)},
		{"pattern", whole, func(e *edge) string { return strconv.Itoa(e.patterns[0]) }},
		{"patterns", text, func(e *edge) string { return when(len(n.items) > 1, list(e.patterns)) }},
		{"part", text, tie((*present.Tie).Part)},
		{"occurrence", whole, tie(func(t *present.Tie) string { return strconv.Itoa(t.Occurrence + 1) })},
		{"edge_label", text, tie(func(t *present.Tie) string { return t.Label })},
		{"states", text, tie(func(t *present.Tie) string { return t.States })},
		{"step", whole, tie(func(t *present.Tie) string { return strconv.Itoa(t.Step) })},
		{"when", text, tie(func(t *present.Tie) string { return t.When })},
	}, n.edges)
}

// nodeColumns puts attr_ before those of the user's attributes whose names are
// ours, or reserved by the format.
func (n *network) nodeColumns(reserved ...string) []column[node] {
	mixed := slices.ContainsFunc(n.nodes, func(v node) bool {
		return slices.ContainsFunc(v.roles, func(role string) bool { return role != v.roles[0] })
	})
	columns := []column[node]{
		{"role", text, (*node).role},
		{"seed", flag, func(v *node) string { return when(v.seed, "true") }},
		{"pattern", whole, func(v *node) string { return strconv.Itoa(v.patterns[0]) }},
		{"patterns", text, func(v *node) string { return when(len(n.items) > 1, list(v.patterns)) }},
		{"roles", text, func(v *node) string { return when(mixed, strings.Join(v.roles, " ")) }},
		{"group", text, func(v *node) string { return v.Group.Name }},
		{"shape_label", text, func(v *node) string { return v.shapeLabel }},
	}
	if slices.ContainsFunc(n.nodes, func(v node) bool { return v.mode != "" }) {
		columns = append(columns, column[node]{"mode", text, func(v *node) string { return v.mode }})
	}
	columns = append(columns, n.nodeTestColumns()...)
	taken := map[string]bool{"id": true, "label": true, "": true}
	for _, c := range columns {
		taken[c.name] = true
	}
	for _, name := range reserved {
		taken[name] = true
	}
	for _, c := range used(n.attributes(), n.nodes) {
		for c.name = escape.Line(c.name); taken[strings.ToLower(c.name)]; {
			c.name = "attr_" + c.name
		}
		taken[strings.ToLower(c.name)] = true
		columns = append(columns, c)
	}
	return used(columns, n.nodes, "role", "seed")
}

// attributes are the data's, and for nodes that it lacks, what their patterns remember.
func (n *network) attributes() []column[node] {
	var columns []column[node]
	remembered := map[string]bool{}
	for i := range n.nodes {
		for name := range n.nodes[i].traits {
			remembered[name] = true
		}
	}
	if n.data != nil {
		for i := range n.data.Attributes {
			columns = append(columns, attribute(&n.data.Attributes[i]))
		}
	}
	absent := func(name string) bool { return n.data == nil || n.data.Attribute(name) == nil }
	placed := slices.ContainsFunc(n.nodes, func(v node) bool { return v.inData < 0 && v.Place != nil })
	if placed && absent("latitude") && absent("longitude") {
		for i, name := range []string{"latitude", "longitude"} {
			columns = append(columns, column[node]{name, number, func(v *node) string {
				if v.inData >= 0 || v.Place == nil {
					return ""
				}
				return words.Exact([]float64{v.Place.Latitude, v.Place.Longitude}[i])
			}})
			delete(remembered, name)
		}
	}
	plotted := slices.ContainsFunc(n.nodes, func(v node) bool { return v.inData < 0 && v.Position != nil })
	if plotted && absent("x") && absent("y") {
		for i, name := range []string{"x", "y"} {
			columns = append(columns, column[node]{name, number, func(v *node) string {
				if v.inData >= 0 || v.Position == nil {
					return ""
				}
				return words.Exact([]float64{v.Position.X, v.Position.Y}[i])
			}})
			delete(remembered, name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(remembered)) {
		if absent(name) {
			columns = append(columns, column[node]{name, text, func(v *node) string { return v.traits[name] }})
		}
	}
	return columns
}

var attributeKinds = map[graph.AttributeKind]kind{graph.Numeric: number, graph.Categorical: text, graph.Binary: flag}

func attribute(a *graph.Attribute) column[node] {
	c := column[node]{
		name: a.Name,
		kind: attributeKinds[a.Kind],
	}
	c.value = func(v *node) string {
		switch {
		case v.inData < 0:
			return ""
		case a.Kind == graph.Binary:
			return when(a.Text(v.inData) == "1", "true")
		}
		return a.Text(v.inData)
	}
	return c
}
