package network

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"chiaro/loaders/internal/value"
)

// Role is what a column of a table, or an attribute of an edge, is used for.
type Role int

// The roles. The user can assign those up to LastGiven.
const (
	Source Role = iota
	Target
	Weight
	Time
	Layer
	Event   // marks the rows that belong together
	Members // the nodes of an event, in place of Source and Target
	Until   // the end of an interval that begins at Time
	WeightB // the weight in layer b, where Weight is that in layer a
	Roles

	LastGiven = Members
)

// String is the role's name.
func (r Role) String() string {
	return [...]string{"source", "target", "weight", "time", "layer", "event", "members", "until", "weight in b"}[r]
}

// synonyms lists the names that have each role, best first, as value.Word spells them.
var synonyms = [Roles][]string{
	Weight: {
		"weight", "weights", "edgeweight", "w", "wt", "value", "count", "counts", "n", "strength", "frequency", "freq",
		"amount", "score", "combinedscore", "rating", "volume", "flow", "similarity", "correlation", "corr", "cor",
		"gewicht", "poids", "peso",
	},
	Time: {
		"time", "timestamp", "datetime", "date", "timeset", "interval", "unixtime", "createdat", "ts",
		"t", "year", "when",
		"day", "week", "month", "timestep", "step", "datum", "fecha",
	},
	Layer: {"layer", "layerid", "layername", "graph", "network", "relation", "relationship", "interaction", "edgetype",
		"type", "kind", "period", "condition"},
}

// Rank says how well a name fits a role: 0 is best, and -1 is not at all.
func Rank(role Role, name string) int {
	if unit := strings.IndexAny(name, "(["); unit > 0 {
		name = name[:unit]
	}
	return slices.Index(synonyms[role], value.Word(name))
}

// IsDirection reports whether text is what Gephi writes in its Type column.
func IsDirection(text string) bool {
	word := value.Word(text)
	return word == "directed" || word == "undirected" || word == "mutual" || word == "mixed"
}

// Assignment is the column that the user gave for each role, or "".
type Assignment [Roles]string

// Given reports whether the user assigned any column.
func (a Assignment) Given() bool { return a != Assignment{} }

// ParseAssignment reads the value of --columns. A name may hold commas.
func ParseAssignment(text string) (Assignment, error) {
	var a Assignment
	if strings.TrimSpace(text) == "" {
		return a, nil
	}
	last := Role(-1)
	for part := range strings.SplitSeq(text, ",") {
		name, column, assigns := strings.Cut(part, "=")
		role := Source
		for role <= LastGiven && role.String() != value.Word(name) {
			role++
		}
		column = strings.TrimSpace(column)
		switch {
		case !assigns && last >= 0:
			a[last] = strings.TrimSuffix(a[last]+","+part, ",")
		case role > LastGiven || column == "":
			return a, fmt.Errorf("--columns cannot have %s; give role=COL with the roles source, target, "+
				"weight, time, layer, event and members", value.Quote(part))
		case a[role] != "":
			return a, fmt.Errorf("--columns assigns %s twice; give each role once", role)
		default:
			a[role], last = column, role
		}
	}
	if a[Members] != "" && a[Source]+a[Target] != "" {
		return a, errors.New("--columns has members, which stands in place of source and target; give one or the other")
	}
	return a, nil
}
