package present

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
)

// Set is the family of groups of nodes whose edges have weights in A and B.
type Set struct {
	View
	Reading
}

// Reading says how a set's edges and members are to be read. Its zero value is for plain weights.
type Reading struct {
	// Unweighted says that the miner only asked whether there is an edge, so that density is what matters.
	Unweighted bool
	// ByChange says that the members are in the set for their change, and are listed by it.
	ByChange bool
	// ByKept says that they are in it for what they kept.
	ByKept bool
	// OwnTies says that only the edges of the seeds counted.
	OwnTies bool
	// Only is RoleGained or RoleLost if only such changes counted.
	Only miners.Role
}

// Network is the pattern as a node-link picture shows it.
func (s Set) Network() *miners.Pattern {
	if !s.Unweighted {
		return s.Pattern
	}
	plain := *s.Pattern
	plain.Edges = slices.Clone(s.Edges)
	for i, e := range s.Edges {
		plain.Edges[i].A = min(math.Ceil(e.A), 1)
		plain.Edges[i].B = min(math.Ceil(e.B), 1)
	}
	return &plain
}

// Tables are the members and the edges, for a report.
func (s Set) Tables() []Table {
	return slices.Concat([]Table{s.memberTable(), s.edgeTable()}, s.subjectTables(), s.historyTables())
}

// memberTable lists the seeds, and then the members by their share.
func (s Set) memberTable() Table {
	order := s.Ranked(s.Pattern)
	counted := *s.Pattern
	caption := "Members and their weight within the pattern"
	if s.OwnTies {
		ignored := func(e miners.Edge) bool { return !s.Counts(s.Pattern, e) }
		counted.Edges = slices.DeleteFunc(slices.Clone(s.Edges), ignored)
		caption += ", on the seeds' ties"
	}
	a, b := Weights(&counted)
	t := NewTable(SomeOf(caption, "first", MaxRows, len(order)),
		"Node", "Role", s.Side("A")+" #", s.Side("B")+" #", "B − A #")
	for _, u := range order[:min(len(order), MaxRows)] {
		m := &s.Members[u]
		t.Add(nameWithID(m), roleOrSeed(m), words.Number(a[u]), words.Number(b[u]), words.Signed(b[u]-a[u]))
	}
	return t
}

func (s Set) edgeTable() Table {
	var largest []miners.Edge
	for _, e := range s.Edges {
		place, _ := slices.BinarySearchFunc(largest, e, func(listed, e miners.Edge) int {
			return cmp.Or(cmp.Compare(ChangeSize(e), ChangeSize(listed)), -1)
		})
		if place < maxShortRows {
			largest = slices.Insert(largest[:min(len(largest), maxShortRows-1)], place, e)
		}
	}
	ends := [2]string{"Node", "Node"}
	if rows, columns := AxisNames(s.Pattern); rows != "" {
		ends = [2]string{
			strings.TrimSuffix(words.Sentence(rows), "."), strings.TrimSuffix(words.Sentence(columns), "."),
		}
	}
	t := NewTable(SomeOf("Edges by the size of their change", "first", maxShortRows, len(s.Edges)),
		ends[0], ends[1], s.Side("A")+" #", s.Side("B")+" #", "B − A #")
	for _, e := range largest {
		row, column := CellOf(s.Pattern, e)
		t.Add(s.Members[row].Label(), s.Members[column].Label(),
			words.Number(e.A), words.Number(e.B), words.Signed(e.B-e.A))
	}
	return t
}
