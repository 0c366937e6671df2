package network

import (
	"fmt"
	"slices"
	"strings"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/value"
)

// AdoptLabels gives its true ids to a finished network that merely numbers its nodes: those that igraph
// kept in an attribute, or else the labels. If a label repeats, the numbers stay and LabelsRepeat is set.
func (n *Network) AdoptLabels() {
	if n.keepIDs {
		return
	}
	nodes := &n.Nodes
	nodes.DemoteCategory(&n.Remarks)
	n.adoptKeptIDs()
	differ := false
	for row, id := range nodes.IDs {
		if !isSerial(id) {
			return
		}
		differ = differ || nodes.Labels[row] != "" && nodes.Labels[row] != id
	}
	if !differ {
		return
	}
	labelOf := nodes.LabelOf()
	n.LabelsRepeat = n.repeatsLabel(labelOf)
	if n.LabelsRepeat {
		return
	}
	n.Rename(labelOf, labelOf)
	for row, id := range nodes.IDs {
		nodes.IDs[row] = labelOf(id)
		nodes.Labels[row] = ""
	}
	n.Aside("Took the labels of the numbered nodes for their ids.")
}

func (n *Network) repeatsLabel(labelOf func(id string) string) bool {
	owners := make(map[string]string, len(n.Nodes.IDs))
	for _, id := range slices.Concat(n.Nodes.IDs, n.Ends()) {
		label := labelOf(id)
		if owner, taken := owners[label]; taken && owner != id {
			return true
		}
		owners[label] = id
	}
	return false
}

// adoptKeptIDs restores the ids that igraph moves to an attribute when it numbers the nodes n0, n1, ….
func (n *Network) adoptKeptIDs() {
	nodes := &n.Nodes
	if len(nodes.keptIDs) != len(nodes.IDs) {
		return
	}
	kept := memory.Map[string, string](len(nodes.IDs))
	taken := memory.Map[string, bool](len(nodes.IDs))
	differ := false
	for row, id := range nodes.IDs {
		own := nodes.keptIDs[row]
		if !isSerial(id) || taken[own] {
			return
		}
		kept[id] = own
		taken[own] = true
		differ = differ || own != id && "n"+own != id
	}
	if !differ || len(n.Undeclared()) > 0 {
		return
	}
	rename := func(id string) string { return kept[id] }
	n.Rename(rename, rename)
	nodes.IDs = nodes.keptIDs
	n.Aside("Took the attribute \"id\" of the numbered nodes for their ids.")
}

// idsByLabel lists the nodes of each label. A node without one is labelled by its id.
func (n *Network) idsByLabel() map[string][]string {
	labelOf := n.Nodes.LabelOf()
	owners := memory.Map[string, []string](len(n.Nodes.IDs))
	seen := memory.Map[string, bool](len(n.Nodes.IDs))
	for _, id := range slices.Concat(n.Nodes.IDs, n.Ends()) {
		if !seen[id] {
			seen[id] = true
			owners[labelOf(id)] = append(owners[labelOf(id)], id)
		}
	}
	return owners
}

// RepeatedLabels lists the labels that several nodes have, in order.
func (n *Network) RepeatedLabels() (labels []string) {
	for label, ids := range n.idsByLabel() {
		if len(ids) > 1 {
			labels = append(labels, label)
		}
	}
	slices.SortFunc(labels, value.CompareNatural)
	return labels
}

// NameByLabels makes the labels the ids. Nodes of one label become "Elm", "Elm (2)" and so on, by their numbers.
func (n *Network) NameByLabels() {
	owners := n.idsByLabel()
	nameOf := memory.Map[string, string](len(owners))
	for label, ids := range owners {
		slices.SortFunc(ids, value.CompareNatural)
		name, count := label, 1
		for i, id := range ids {
			for taken := i > 0; taken; taken = owners[name] != nil {
				count++
				name = fmt.Sprintf("%s (%d)", label, count)
			}
			nameOf[id] = name
		}
	}
	rename := func(id string) string { return nameOf[id] }
	n.Rename(rename, rename)
	for row, id := range n.Nodes.IDs {
		n.Nodes.IDs[row] = nameOf[id]
		n.Nodes.Labels[row] = ""
	}
}

// DemoteCategory makes an attribute of labels that are too few to be names, such as a class or a rank.
// An attribute called name then takes their place.
func (n *Nodes) DemoteCategory(remarks *Remarks) {
	labelled, distinct := countDistinct(n.Labels)
	if !isCategory(labelled, distinct) {
		return
	}
	title := n.LabelName
	if title == "" {
		title = "label"
	}
	column := n.Column(title)
	for row, label := range n.Labels {
		column.Set(row, label)
	}
	clear(n.Labels)
	n.LabelName = ""
	remarks.Note("Read %s as an attribute and not as the nodes' names, since %s have only %s.",
		value.Quote(title), words.Plural(labelled, "node"), words.Plural(distinct, "value"))
	at := slices.IndexFunc(n.Columns, func(c *Column) bool { return strings.EqualFold(c.Name, "name") })
	if at < 0 || isCategory(countDistinct(n.Columns[at].Values)) {
		return
	}
	for i, row := range n.Columns[at].Rows {
		n.Labels[row] = n.Columns[at].Values[i]
	}
	n.LabelName = n.Columns[at].Name
	n.Columns = slices.Delete(n.Columns, at, at+1)
}

func isCategory(values, distinct int) bool {
	const fewest = 4
	return values >= fewest && 2*distinct <= values
}

// countDistinct stops counting distinct values once they are too many for a category.
func countDistinct(texts []string) (values, distinct int) {
	seen := map[string]bool{}
	for _, text := range texts {
		if value.Missing(text) {
			continue
		}
		values++
		if 2*len(seen) <= len(texts) {
			seen[text] = true
		}
	}
	return values, len(seen)
}
