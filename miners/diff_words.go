package miners

import (
	"fmt"
	"math"

	"chiaro/internal/words"
	"chiaro/miners/graph"
)

// diffSummary says in one sentence how much changed.
func diffSummary(t Totals, kind graph.Kind) string {
	edges := t.Edges
	switch {
	case edges.InA() == 0 && edges.InB() == 0:
		return "Neither A nor B has a tie."
	case edges.InA() == 0:
		return "A has no ties, so all of B is new."
	case edges.InB() == 0:
		return "B has no ties, so all of A is gone."
	case t.Nodes.Both == 0:
		return "A and B are disjoint: they have no node in common."
	case edges.Both == 0:
		return fmt.Sprintf("A and B share %s, but their ties are disjoint: none is in both.",
			words.Plural(t.Nodes.Both, "node"))
	case edges.OnlyA+edges.OnlyB+t.Reweighted == 0:
		return "A and B are identical: they have the same ties, with the same weights."
	}
	sentence := "B has " + diffGrowth(t, kind) + "; " + diffTurnover(t)
	if t.Flipped > 0 {
		sentence += "; " + words.Count(t.Flipped) + " changed sign"
	}
	return sentence + "."
}

// diffGrowth compares the weight of B with that of A, or the ties where each weighs 1.
func diffGrowth(t Totals, kind graph.Kind) string {
	a, b := t.Weight.InA(), t.Weight.InB()
	noun, same := "weight", "as much"
	switch {
	case t.Reweighted == 0 && a == float64(t.Edges.InA()) && b == float64(t.Edges.InB()):
		noun, same = "ties", "as many"
	case kind.Signed:
		noun = "absolute weight"
	}
	const unnoticed = 0.005
	growth := b / a
	switch {
	case math.Abs(growth-1) < 1e-9:
		return fmt.Sprintf("%s %s", same, noun)
	case math.Abs(growth-1) < unnoticed:
		return fmt.Sprintf("about %s %s", same, noun)
	case growth >= 2:
		return fmt.Sprintf("%s times the %s", words.Number(growth), noun)
	case growth > 1:
		return fmt.Sprintf("%s more %s", words.Percent(growth-1), noun)
	case noun == "ties":
		return fmt.Sprintf("%s fewer ties", words.Percent(1-growth))
	}
	return fmt.Sprintf("%s less %s", words.Percent(1-growth), noun)
}

// diffTurnover says how many of the ties went and came.
func diffTurnover(t Totals) string {
	edges := t.Edges
	gone := words.Percent(float64(edges.OnlyA) / float64(edges.InA()))
	fresh := words.Percent(float64(edges.OnlyB) / float64(edges.InB()))
	switch {
	case edges.OnlyA == 0 && edges.OnlyB == 0:
		return "the ties are the same, and " + words.Count(t.Reweighted) + " of them changed in weight"
	case edges.OnlyA == 0:
		return "none of A's ties is gone, and " + fresh + " of B's are new"
	case edges.OnlyB == 0:
		return gone + " of A's ties are gone, and none is new"
	}
	return gone + " of A's ties are gone, and " + fresh + " of B's are new"
}

// manyGroups is more values than a reader can take as groups.
const manyGroups = 100

func (d diffJob) notes(found *Overview, seeds []int32) []string {
	var notes []string
	totals, groups := found.Totals, len(found.Groups)
	switch {
	case d.by != nil && groups > manyGroups:
		notes = append(notes, fmt.Sprintf(
			"%s has %s values among %s, too many to read as groups; try an attribute with fewer, or none.",
			d.by.Name, words.Count(groups), words.Plural(totals.Nodes.InA()+totals.Nodes.OnlyB, "node")))
	case d.by != nil && groups == 1:
		notes = append(notes, fmt.Sprintf(
			"%s is the same for all nodes, so there is one group; try another attribute, or none.", d.by.Name))
	case groups == 1 && totals.Weight.OnlyA+totals.Weight.OnlyB > 0:
		notes = append(notes, "The nodes are one community, so none could move; --by groups them by an attribute.")
	}
	if len(seeds) > 0 && len(found.Ties) == 0 {
		notes = append(notes, "No tie of the seeds changed.")
	}
	if d.ties != nil {
		notes = append(notes, d.ties.notes(found)...)
	}
	return notes
}
