package loaders

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/attributes"
	"chiaro/loaders/internal/names"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// Source is the content of the inputs, which can be cut many times without
// reading them again. It is immutable.
type Source struct {
	nodes      *graph.Nodes
	attributes []graph.Attribute
	rows       graph.Events // of all files, one after another
	loopTimes  []float64    // of the self-loops that were dropped
	inputs     []input
	dates      string // --dates

	kind       graph.Kind
	mode       []uint8 // of each node; nil with one mode
	nameColumn string  // what the display names are called; "" if there are none
	mayPoint   bool    // the rows may have a direction, although nothing declares it
	endsPoint  bool    // the names of their ends say so

	study              *graph.Study // nil without subjects or samples
	pooled             bool         // they are one set, and not an input for each side
	strata, covariates string       // the flags

	files   []File
	remarks network.Remarks

	lastRange *rangeMemo
}

// input is the rows of one input.
type input struct {
	name string
	span
	cohort  []span  // the files of a folder
	members []int32 // its rows of the study
}

// span is the rows from from, up to to.
type span struct{ from, to int }

// assembly matches the nodes of several files, and joins their rows.
type assembly struct {
	Source
	ctx     context.Context
	options Options
	modes   *modes // nil with one mode
	groups  []group
	parts   []*part
	table   *part // of nodes; may be nil
	roster  *roster

	ids      names.Union
	declared [][]names.Key // for each part, then the table, the key of each declared node
}

func newAssembly(ctx context.Context, options Options, groups []group, parts []*part) *assembly {
	a := &assembly{ctx: ctx, options: options, groups: groups, parts: parts}
	matchLabels(parts, &a.remarks)
	if options.TwoMode {
		a.separateModes()
	}
	for _, p := range parts {
		for _, id := range p.net.Isolated {
			a.ids.Add(id)
		}
		for _, b := range p.net.Blocks {
			a.ids.Include(b.Names, b.Source)
			a.ids.Include(b.Names, b.Target)
		}
		a.declare(p)
	}
	return a
}

func (a *assembly) declare(p *part) {
	keys := memory.Make[names.Key](len(p.net.Nodes.IDs))
	for row, id := range p.net.Nodes.IDs {
		keys[row] = a.ids.Add(id)
	}
	a.declared = append(a.declared, keys)
}

// knows reports whether an id of a node table is a node of the edges.
func (a *assembly) knows(id string) bool {
	if a.modes != nil {
		return a.modes.knows(id)
	}
	return a.ids.Has(id)
}

func (a *assembly) addNodeTable(p *part) {
	if a.modes != nil {
		a.modes.declareTable(p.net)
	}
	if !slices.ContainsFunc(p.net.Nodes.IDs, a.ids.Has) {
		p.net.Warn("None of its ids, such as %s, is a node of the edges; "+
			"put the ids that the edges use in its first column, or in one called id.",
			value.Quote(p.net.Nodes.IDs[0]))
	}
	a.warnOfShiftedTable(p)
	a.table = p
	a.declare(p)
}

// all is the parts and the node table.
func (a *assembly) all() []*part {
	if a.table == nil {
		return a.parts
	}
	return append(slices.Clip(a.parts), a.table)
}

func (a *assembly) finish() (*Source, error) {
	options := a.options
	ids := a.ids.Close()
	if len(ids) > network.MaxNodes {
		return nil, fmt.Errorf("the inputs have more than the limit of %s; give a part of the data",
			words.Plural(network.MaxNodes, "node"))
	}
	var number []int32
	a.dates = options.Dates
	a.strata, a.covariates = options.Strata, options.Covariates
	a.kind = graph.Kind{Directed: options.Directed, Signed: options.Negative == "keep"}
	labels := a.displayNames(len(ids))
	if a.modes != nil {
		labels = a.modes.plainNames(ids, labels)
	}
	a.nodes, number = graph.NewNodes(ids, labels)
	if a.modes != nil {
		a.assignModes()
	}
	if err := a.joinRows(number, options.Negative); err != nil {
		return nil, err
	}
	if err := a.addAttributes(number, options.Decimal); err != nil {
		return nil, err
	}
	if err := a.addStudy(number); err != nil {
		return nil, err
	}
	a.warnOfOddMatrices()
	a.warnOfStrangers()
	texts := ids[:a.ids.Words()]
	a.warnOfRespelledIDs(texts)
	a.warnOfLostZeros(ids)
	a.warnOfDatesAsIDs(texts)
	a.warnOfShiftedIDs(number)
	a.warnOfListedIDs(texts)
	a.noteMissingIDs()
	a.noteLookalikes(ids, "node")
	a.noteLookalikes(a.rows.Layers, "layer")
	read := a.all()
	if a.roster != nil {
		read = append(slices.Clip(read), a.roster.part)
	}
	for i, p := range read {
		if p.layer == 0 || i == 0 || p.Path != read[i-1].Path {
			a.files = append(a.files, p.files()...)
		}
	}
	a.remarks = slices.Concat(foldRemarks(read), a.remarks)
	a.suggestKind()
	source := a.Source // a copy, so that the parts can be freed
	source.lastRange = new(rangeMemo)
	return a.narrow(&source)
}

func (a *assembly) displayNames(n int) (labels []string) {
	for i, p := range a.all() {
		for row, label := range p.net.Nodes.Labels {
			if value.Missing(label) {
				continue
			}
			if labels == nil {
				labels = memory.Make[string](n)
			}
			a.nameColumn = cmp.Or(p.net.Nodes.LabelName, "name")
			labels[a.ids.Index(a.declared[i][row])] = label
		}
	}
	return labels
}

func (a *assembly) addAttributes(number []int32, decimal string) error {
	var parts []attributes.Part
	for i, p := range a.all() {
		if len(a.declared[i]) == 0 {
			continue
		}
		nodes := memory.Make[int32](len(a.declared[i]))
		listed := memory.Make[bool](len(number))
		again := 0
		for row, key := range slices.Backward(a.declared[i]) {
			u := number[a.ids.Index(key)]
			nodes[row] = u
			if listed[u] {
				nodes[row] = -1
				again++
			}
			listed[u] = true
		}
		if again > 0 && !p.net.Redeclares {
			p.net.Warn("It lists a node again in %s; the last counts.", words.Plural(again, "row"))
		}
		if absent := len(number) - len(nodes) + again; p == a.table && absent > 0 {
			p.net.Note("It has no row for %s, such as %s.",
				words.Plural(absent, "node"), value.Quote(a.nodes.ID(int32(slices.Index(listed, false)))))
		}
		parts = append(parts, attributes.Part{
			Columns:     p.net.Nodes.Columns,
			Nodes:       nodes,
			DoubtPoints: p.net.DoubtPoints,
		})
	}
	list, remarks, err := attributes.Build(len(number), parts, decimal)
	if err != nil {
		return inFile(a.all()[len(a.all())-1].Path, err)
	}
	a.attributes = list
	a.remarks = append(a.remarks, remarks...)
	return nil
}
