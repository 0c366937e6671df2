package network

import (
	"cmp"

	"chiaro/internal/memory"
	"chiaro/loaders/internal/value"
)

// Nodes is the nodes that a file declares, with their attributes as text.
type Nodes struct {
	IDs     []string
	Labels  []string // a display name or "" for each id
	Columns []*Column

	LabelName string // what the file calls the labels
	KeyName   string // of a table's column of ids

	keptIDs []string // the attribute id, of the nodes that have it
	byName  map[string]*Column
}

// Column is one attribute. It lists only the values that differ from its default.
type Column struct {
	Name    string
	Default string
	IsList  bool // the file says that the values are lists
	Rows    []int32
	Values  []string
}

// Add declares a node and returns its row.
func (n *Nodes) Add(id string) int {
	n.IDs = memory.Append(n.IDs, value.Clean(id))
	n.Labels = memory.Append(n.Labels, "")
	return len(n.IDs) - 1
}

// Column finds or starts the attribute of a name.
func (n *Nodes) Column(name string) *Column {
	name = value.Clean(name)
	column := n.byName[name]
	if column == nil {
		if n.byName == nil {
			n.byName = map[string]*Column{}
		}
		column = &Column{Name: name}
		n.byName[name], n.Columns = column, append(n.Columns, column)
	}
	return column
}

// Set gives a value to the node of a row.
func (c *Column) Set(row int, text string) {
	text = value.Clean(text)
	if text != c.Default {
		c.Rows = memory.Append(c.Rows, int32(row))
		c.Values = memory.Append(c.Values, text)
	}
}

// LabelOf returns a function from an id to its label, or to itself if it has none.
func (n *Nodes) LabelOf() func(id string) string {
	labels := memory.Map[string, string](len(n.IDs))
	for row, id := range n.IDs {
		labels[id] = n.Labels[row]
	}
	return func(id string) string { return cmp.Or(labels[id], id) }
}
