package network

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/value"
)

// Field is a named value of a node or an edge.
type Field struct {
	Name, Value string
	IsList      bool
}

// Builder fills a network from a format whose nodes and edges have named values.
type Builder struct {
	*Writer
	Net *Network
	// WeightMayComeLate is set where a weight of 1 is left out. A field called weight then displaces a lesser
	// one that came first.
	WeightMayComeLate bool

	given bool
	field [Roles]string   // the name of the field that has each role
	found [Roles]int      // the edges that had it
	seen  map[string]bool // the names of edges' fields
	order []string        // the same, as they came
	edges int

	numberedLabels bool // the labels of the edges may be weights
}

// NewBuilder uses the fields that columns names or, if it is empty, finds them.
func NewBuilder(net *Network, columns Assignment) *Builder {
	return &Builder{Writer: net.Writer(), Net: net, given: columns.Given(), field: columns, seen: map[string]bool{}}
}

// Node declares a node. Its label, or else its name, is its display name.
func (b *Builder) Node(id string, fields []Field) error {
	nodes := &b.Net.Nodes
	if len(nodes.IDs) == MaxNodes {
		return tooMany(b.Line, MaxNodes, "node")
	}
	row := nodes.Add(id)
	named := func(word string) int {
		return slices.IndexFunc(fields, func(f Field) bool { return strings.EqualFold(f.Name, word) && f.Value != "" })
	}
	label := named("label")
	// igraph keeps networkx's ids under the last two
	for _, word := range []string{"name", "_nx_name", "igraphnxname"} {
		if label < 0 {
			label = named(word)
		}
	}
	for i, f := range fields {
		switch {
		case i == label:
			nodes.Labels[row] = value.Clean(f.Value)
			nodes.LabelName = f.Name
		case f.Name == "id" && f.Value != "" && len(nodes.keptIDs) == row:
			nodes.keptIDs = memory.Append(nodes.keptIDs, value.Clean(f.Value))
		case !isBookkeeping(f.Name):
			column := nodes.Column(f.Name)
			column.IsList = column.IsList || f.IsList
			column.Set(row, f.Value)
		}
	}
	return nil
}

// isBookkeeping is true of what programs keep about a node for themselves.
func isBookkeeping(name string) bool {
	switch strings.ToLower(name) {
	case "", "id", "index", "label", "suid", "selected", "shared name", "shared_name":
		return true
	}
	return false
}

// Expect announces a field that edges may have, so that it wins over lesser ones that come first.
func (b *Builder) Expect(name string) {
	if !b.given && Rank(Weight, name) == 0 && b.field[Weight] == "" {
		b.field[Weight] = name
	}
}

// IsWeight reports whether a field of this name is the weight, or would become it.
func (b *Builder) IsWeight(name string) bool {
	if !b.given && (b.field[Weight] == "" && Rank(Weight, name) >= 0 || b.displacesWeight(name)) {
		return true
	}
	return strings.EqualFold(b.field[Weight], name)
}

func (b *Builder) displacesWeight(name string) bool {
	return b.WeightMayComeLate && b.field[WeightB] == "" && Rank(Weight, name) == 0 && Rank(Weight, b.field[Weight]) > 0
}

// LayerByRows gives the first ends[0] rows the first layer, those up to ends[1] the second, and so on.
// It replaces the layers that fields gave them.
func (b *Builder) LayerByRows(layers []string, ends []int) {
	if b.given && b.field[Layer] != "" {
		return
	}
	b.field[Layer] = ""
	b.found[Layer] = 0
	row, layer := 0, 0
	for _, block := range append(slices.Clip(b.blocks), b.block) {
		block.Layer = filled(len(block.Source), noLayer)
		for i := range block.Layer {
			for layer < len(ends) && row >= ends[layer] {
				layer++
			}
			if layer < len(ends) {
				block.Layer[i] = b.layers.KeyOf(layers[layer])
			}
			row++
		}
	}
}

// HasTime reports whether some field is the time.
func (b *Builder) HasTime() bool { return b.field[Time] != "" }

// Edge adds an edge.
func (b *Builder) Edge(source, target string, fields []Field) error {
	if err := b.Add(b.Names.KeyOf(source), b.Names.KeyOf(target)); err != nil {
		return err
	}
	b.edges++
	return b.Describe(fields)
}

// Describe gives the latest row its weight, layer and time.
func (b *Builder) Describe(fields []Field) error {
	if slices.ContainsFunc(fields, func(f Field) bool { return !b.seen[f.Name] && f.Value != "" }) {
		b.adopt(fields)
	}
	var text [Roles][]byte
	for _, f := range fields {
		for role := Weight; role < Roles; role++ {
			if f.Value != "" && b.field[role] != "" && strings.EqualFold(f.Name, b.field[role]) {
				text[role] = []byte(strings.TrimSpace(f.Value))
				b.found[role]++
			}
		}
	}
	if err := b.testFields(fields); err != nil {
		return err
	}
	if b.field[Event] != "" {
		b.SetEvent(text[Event])
	}
	if b.field[WeightB] != "" {
		return b.SetWeights(text[Weight], text[WeightB])
	}
	if text[Layer] != nil {
		b.SetLayer(text[Layer])
	}
	if text[Weight] != nil {
		if err := b.SetWeight(text[Weight]); err != nil {
			return err
		}
	}
	switch {
	case b.field[Until] != "":
		return b.SetInterval(text[Time], text[Until])
	case text[Time] != nil:
		return b.SetTime(text[Time])
	}
	return nil
}

// adopt gives the roles that are still open to the best of some fields.
func (b *Builder) adopt(fields []Field) {
	for _, f := range fields {
		if !b.seen[f.Name] && f.Value != "" {
			b.seen[f.Name], b.order = true, append(b.order, f.Name)
			b.numberedLabels = b.numberedLabels || f.Name == "label" && value.Number(f.Value).Valid()
		}
		if !b.given && f.Value != "" && b.displacesWeight(f.Name) {
			b.field[Weight] = f.Name
			b.found[Weight] = 0
			b.forgetWeights()
		}
	}
	switch {
	case b.given || b.field[WeightB] != "":
		return
	case b.edges == 1 && (b.seen["weight_a"] || b.seen["weight_b"]) && !b.seen["weight"]:
		b.field[Weight], b.field[WeightB] = "weight_a", "weight_b"
		return
	case b.edges == 1 && b.seen["a"] && b.seen["b"] && !b.seen["weight"] && !b.seen["r"]:
		b.field[Weight], b.field[WeightB] = "a", "b"
		return
	case b.seen["start"] && b.seen["end"] && b.field[Time] == "":
		b.field[Time], b.field[Until] = "start", "end"
	}
	for _, role := range []Role{Weight, Time, Layer} {
		if b.field[role] != "" {
			continue
		}
		best := len(synonyms[role])
		if role == Time {
			best = Rank(Time, "when") // from there on, the names are too vague without a table's look at the values
		}
		for _, f := range fields {
			if rank := Rank(role, f.Name); rank >= 0 && rank < best && suits(role, rank, f) {
				b.field[role], best = f.Name, rank
			}
		}
	}
}

func suits(role Role, rank int, f Field) bool {
	isNumber := value.Number(strings.TrimSpace(f.Value)).Valid()
	switch {
	case f.Value == "":
		return false
	case role == Layer:
		return !IsDirection(f.Value) && !f.IsList
	case role == Time:
		return isNumber || value.Date(f.Value).Valid()
	}
	return isNumber || rank == 0
}

// Finish finishes the network, and says which fields had which roles.
func (b *Builder) Finish() (layout string, err error) {
	if b.edges == 0 && len(b.Net.Nodes.IDs) == 0 {
		return "", errors.New("it has no nodes and no edges; check that the export or download finished")
	}
	if b.field[Members] != "" {
		return "", errors.New("it lists edges, and members=COL is for tables of events; leave it out of --columns")
	}
	b.Net.Columns = b.order
	var roles []string
	for role := Weight; role < Roles; role++ {
		switch name := b.field[role]; {
		case b.found[role] > 0:
			roles = append(roles, role.String()+"="+name)
		case b.given && name != "" && len(b.order) == 0:
			return "", fmt.Errorf("its edges have no attributes, so none is %s; leave --columns out", value.Quote(name))
		case b.given && name != "":
			return "", fmt.Errorf("its edges have no attribute %s; give --columns one of %s",
				value.Quote(name), value.List(b.order))
		}
	}
	b.remark()
	return strings.Join(roles, ", "), b.Net.Finish()
}

func (b *Builder) remark() {
	net := b.Net
	unused := slices.DeleteFunc(slices.Clone(b.order), func(name string) bool {
		mayWeigh := name == "label" && b.numberedLabels && b.found[Weight] == 0
		return isBookkeeping(name) && !mayWeigh || slices.ContainsFunc(b.field[:], func(used string) bool {
			return strings.EqualFold(used, name)
		})
	})
	switch weighted := b.found[Weight]; {
	case b.field[WeightB] != "":
		net.Note("Read the weights %s and %s as the layers a and b.",
			value.Quote(b.field[Weight]), value.Quote(b.field[WeightB]))
		unused = nil
	case weighted > 0 && weighted < b.edges:
		net.Doubt("Gave the weight 1 to %s without one.", words.Plural(b.edges-weighted, "edge"))
	}
	if len(unused) > 0 && !b.given {
		net.Aside("Left out %s of the edges (%s); --columns can make one the weight, the time or the layer.",
			words.Plural(len(unused), "attribute"), value.List(unused))
		if slices.Contains(unused, "weight") {
			net.Warn("The weight is %s, which came first; for the other, give --columns weight=weight.",
				value.Quote(b.field[Weight]))
		}
	}
	nodes := &net.Nodes
	if nodes.byName["r"] != nil && nodes.byName["g"] != nil && nodes.byName["b"] != nil { // Gephi's drawing
		nodes.Columns = slices.DeleteFunc(nodes.Columns, func(c *Column) bool {
			return slices.Contains([]string{"r", "g", "b", "size", "x", "y", "z"}, c.Name)
		})
	}
	// Our own exports have the true ids, however numeric.
	net.keepIDs = b.field[WeightB] != "" || nodes.byName["patterns"] != nil || nodes.byName["pattern"] != nil
}

// FinishLabelled is Finish for formats that declare every node, and may merely number them.
func (b *Builder) FinishLabelled() (layout string, err error) {
	layout, err = b.Finish()
	if err == nil {
		b.Net.WarnOfUndeclared()
		b.Net.AdoptLabels()
	}
	return layout, err
}

// Undeclared lists the ends of the finished rows that are not among the declared nodes.
func (n *Network) Undeclared() []string {
	declared := memory.Map[string, bool](len(n.Nodes.IDs))
	for _, id := range n.Nodes.IDs {
		declared[id] = true
	}
	return slices.DeleteFunc(n.Ends(), func(id string) bool { return declared[id] })
}

// WarnOfUndeclared warns of edges to nodes that a list of nodes lacks.
func (n *Network) WarnOfUndeclared() {
	if len(n.Nodes.IDs) == 0 {
		return
	}
	if missing := n.Undeclared(); len(missing) > 0 {
		n.Warn("Added %s that its edges use and its list of nodes lacks: %s.",
			words.Plural(len(missing), "node"), value.List(missing))
	}
}
