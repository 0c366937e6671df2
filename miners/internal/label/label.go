// Package label gives every node one of a few labels, for the miners that
// look for labelled shapes.
package label

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

// None is the attribute name that labels all nodes alike, unless the data has
// an attribute of that name.
const None = "none"

const quantiles = 4

// Labels are the labels of a dataset's nodes.
type Labels struct {
	Of    []int32  // per node, an index into Names
	Names []string // distinct
	Note  string   // what the user should know about them; may be empty
}

// Nodes labels nodes by an attribute. Numbers are cut into quartiles, and
// missing values share a label. Without an attribute, the labels are quartiles
// of the degree.
func Nodes(data *graph.Dataset, attribute string) (Labels, error) {
	if attribute == "" {
		return byDegree(data), nil
	}
	a := data.Attribute(attribute)
	switch {
	case a == nil && strings.EqualFold(attribute, None):
		return Labels{Of: memory.Make[int32](data.Nodes.Len()), Names: []string{"node"}}, nil
	case a == nil && len(data.Attributes) == 0:
		return Labels{}, fmt.Errorf(
			"--label %q needs node attributes, and the data has none; give a node table with --nodes FILE", attribute)
	case a == nil:
		return Labels{},
			fmt.Errorf("--label %q is not a node attribute; choose from %s", attribute, attributeNames(data))
	case a.Kind == graph.Binary:
		labels := Labels{Of: memory.Make[int32](data.Nodes.Len()), Names: []string{"not " + a.Name, a.Name}}
		for _, u := range a.Holders {
			labels.Of[u] = 1
		}
		return labels, nil
	case a.Kind == graph.Numeric:
		labels, cut := byQuantile(a.Name, a.Numbers)
		if cut {
			labels.Note = fmt.Sprintf("The numbers of %q are cut into %d labels by quantile.",
				a.Name, len(labels.Names))
		}
		return labels.withUnknown(a.Name), nil
	}
	return Labels{Of: memory.Clone(a.Codes), Names: memory.Clone(a.Levels)}.withUnknown(a.Name), nil
}

func attributeNames(data *graph.Dataset) string {
	const most = 8
	var names []string
	for i := range min(most, len(data.Attributes)) {
		names = append(names, strconv.Quote(data.Attributes[i].Name))
	}
	if more := len(data.Attributes) - most; more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), more)
	}
	return strings.Join(names, ", ")
}

// withUnknown gives the nodes that are marked -1 a label of their own.
func (l Labels) withUnknown(attribute string) Labels {
	missing := 0
	for u, label := range l.Of {
		if label < 0 {
			l.Of[u] = int32(len(l.Names))
			missing++
		}
	}
	if missing == 0 {
		return l
	}
	name := "unknown"
	for slices.Contains(l.Names, name) {
		name += "?"
	}
	l.Names = append(l.Names, name)
	l.Note = strings.TrimSpace(fmt.Sprintf("%s %q is missing for %d of %d nodes, whose label is %q.",
		l.Note, attribute, missing, len(l.Of), name))
	return l
}

// byQuantile labels NaN as -1. Equal values share a label, and a value that
// fills a whole quantile leaves the other labels to the rest. cut is false if
// every value has a label of its own.
func byQuantile(name string, values []float64) (labels Labels, cut bool) {
	sorted := slices.DeleteFunc(memory.Clone(values), math.IsNaN)
	slices.Sort(sorted)
	cut = len(slices.Compact(memory.Clone(sorted))) > quantiles
	var highest []float64
	for left := quantiles; len(sorted) > 0; left-- {
		end := 1
		if cut {
			end = (len(sorted) + left - 1) / left
		}
		for end < len(sorted) && sorted[end] == sorted[end-1] {
			end++
		}
		highest = append(highest, sorted[end-1])
		labels.Names = append(labels.Names, name+" "+rangeName(sorted[0], sorted[end-1]))
		sorted = sorted[end:]
	}
	labels.Of = memory.Make[int32](len(values))
	for u, x := range values {
		label, _ := slices.BinarySearch(highest, x)
		if math.IsNaN(x) {
			label = -1
		}
		labels.Of[u] = int32(label)
	}
	for i := range labels.Names {
		// Rounding can make the names of narrow ranges equal.
		for slices.Contains(labels.Names[:i], labels.Names[i]) {
			labels.Names[i] += "+"
		}
	}
	return labels, cut
}

func rangeName(low, high float64) string {
	from, to := short(low), short(high)
	switch {
	case from == to:
		return from
	case low < 0:
		return from + " to " + to
	}
	return from + "-" + to
}

func short(x float64) string {
	if size := math.Abs(x); size >= 1000 && size < 1e15 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x+0, 'g', 4, 64)
}
