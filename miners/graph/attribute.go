package graph

import (
	"math"
	"slices"
	"strconv"
)

// AttributeKind says which field of an Attribute holds its values.
type AttributeKind uint8

// The kinds of attribute.
const (
	Numeric AttributeKind = iota
	Categorical
	Binary
)

// String is the kind's name in lower case.
func (k AttributeKind) String() string { return [...]string{"numeric", "categorical", "binary"}[k] }

// Attribute is one column of node data. Binary attributes are sparse, so there
// can be tens of thousands of them.
type Attribute struct {
	Name string
	Kind AttributeKind

	Numbers []float64 // Numeric: a value per node, NaN where it is missing
	Codes   []int32   // Categorical: per node an index into Levels, -1 where it is missing
	Levels  []string  // Categorical: the distinct values, sorted
	Holders []int32   // Binary: the nodes that have it, in rising order
}

// Text is the value of node u: "" if it is missing, "0" or "1" if binary.
func (a *Attribute) Text(u int32) string {
	switch a.Kind {
	case Numeric:
		if !math.IsNaN(a.Numbers[u]) {
			return strconv.FormatFloat(a.Numbers[u], 'f', -1, 64)
		}
	case Categorical:
		if a.Codes[u] >= 0 {
			return a.Levels[a.Codes[u]]
		}
	case Binary:
		if _, has := slices.BinarySearch(a.Holders, u); has {
			return "1"
		}
		return "0"
	}
	return ""
}
