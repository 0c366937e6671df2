package loaders

import (
	"slices"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// matchLabels settles the files that still go by their nodes' numbers, because a label repeats. They keep
// the numbers unless the other files show that these mean different nodes from file to file.
func matchLabels(parts []*part, remarks *network.Remarks) {
	var numbered, named []*network.Network
	for _, p := range parts {
		if p.net.LabelsRepeat {
			numbered = append(numbered, p.net)
		} else {
			named = append(named, p.net)
		}
	}
	if len(numbered) == 0 {
		return
	}
	moved, relabelled := compareNumbering(numbered)
	if moved || usesLabels(named, numbered) {
		for _, net := range numbered {
			repeated := net.RepeatedLabels()
			net.NameByLabels()
			net.Warn("Matched the nodes by label, since the files number them differently. Nodes that share a label "+
				"(%s) are matched in the order of their numbers, which may be wrong; give each its own label.",
				value.List(repeated))
		}
		return
	}
	for _, net := range numbered {
		net.Aside("Kept the nodes' numbers as their ids, since the label %s is not unique.",
			value.Quote(net.RepeatedLabels()[0]))
	}
	if len(relabelled) > 0 {
		first := relabelled[0]
		remarks.Warn("The files are matched by number, but their labels differ for %s: %s is %s in one and %s in "+
			"another. If these are different nodes, give each node its own label.",
			words.Plural(len(relabelled), "node"),
			first.id, value.Quote(first.before), value.Quote(first.after))
	}
}

// relabelling is a number with different labels in two files.
type relabelling struct{ id, before, after string }

// compareNumbering reports whether some label that is unique within two files has another number in each,
// and lists the numbers whose labels differ.
func compareNumbering(nets []*network.Network) (moved bool, relabelled []relabelling) {
	labelOf := map[string]string{}
	idOf := map[string]string{}
	for _, net := range nets {
		count := map[string]int{}
		for _, label := range net.Nodes.Labels {
			count[label]++
		}
		for row, id := range net.Nodes.IDs {
			label := net.Nodes.Labels[row]
			if label == "" {
				continue
			}
			if before, found := labelOf[id]; found && before != label {
				relabelled = append(relabelled, relabelling{id, before, label})
			}
			labelOf[id] = label
			if count[label] == 1 {
				moved = moved || idOf[label] != "" && idOf[label] != id
				idOf[label] = id
			}
		}
	}
	// Where no number changed its label, a label with two numbers is two namesakes, unless no number is shared.
	return moved && (len(relabelled) > 0 || !shareNumbers(nets)), relabelled
}

func shareNumbers(nets []*network.Network) bool {
	first := nets[0].Nodes.LabelOf()
	return slices.ContainsFunc(nets[1].Nodes.IDs, func(id string) bool { return first(id) != id })
}

// usesLabels reports whether the ids of the named files are the labels of the numbered ones more often than
// their numbers.
func usesLabels(named, numbered []*network.Network) bool {
	ids := map[string]bool{}
	for _, net := range named {
		for _, id := range slices.Concat(net.Nodes.IDs, net.Ends()) {
			ids[id] = true
		}
	}
	byLabel, byNumber := 0, 0
	for _, net := range numbered {
		for row, id := range net.Nodes.IDs {
			if ids[id] {
				byNumber++
			}
			if ids[net.Nodes.Labels[row]] {
				byLabel++
			}
		}
	}
	return byLabel > byNumber
}
