package graph

import "strings"

// Side is one of the two graphs under comparison, with what it was made from.
type Side struct {
	Name string
	// Graph is the side after the dataset's Weighting. With direction or sign it is
	// the merged, positive graph: a pair weighs the sum of the sizes of its edges.
	Graph *Graph
	Ties  *Ties // the direction and sign of Graph's edges; nil if the data has neither

	Rows   Rows     // the rows behind Graph; empty for a cohort
	Cohort []*Graph // the merged graphs of a folder, whose Mean is behind Graph

	cohortTies []*Ties // for each graph of Cohort; not read if Ties is nil

	// Members are its rows of the dataset's Study: of a cohort, one for each graph.
	Members []int32

	Range Range // the times or layers that its rows were chosen by
}

// Dataset is everything that a miner may read.
type Dataset struct {
	Nodes      *Nodes
	Attributes []Attribute

	Kind Kind
	Mode []uint8 // for each node, an index into Kind.Modes; nil with one mode

	A, B      Side // B.Graph is nil when the data is one graph
	Weighting Weighting

	// Events has every row within the chosen range of times, whichever side it
	// fell on. It is nil when the data has neither times nor layers.
	Events *Events

	Study *Study // nil unless the sides are made of subjects or samples
}

// Paired reports whether there are two graphs to compare.
func (d *Dataset) Paired() bool { return d.B.Graph != nil }

// Attribute finds an attribute by name, then ignoring case. It returns nil if
// there is none.
func (d *Dataset) Attribute(name string) *Attribute {
	var folded *Attribute
	for i := range d.Attributes {
		attribute := &d.Attributes[i]
		if attribute.Name == name {
			return attribute
		}
		if folded == nil && strings.EqualFold(attribute.Name, name) {
			folded = attribute
		}
	}
	return folded
}
