// Package present decides what a result says, in any medium: a pattern's name,
// its figures, its table rows, the class of each edge and the colour scale. The
// back ends under term and export only draw what it decided.
//
//	finding ─Of→ View ─Draw→ Backend.Set, .Community, .Formation or .Rhythm
//
// A View has what all patterns share. Draw hands it to a Backend as the typed
// view of its family, so a back end that lacks a family does not compile.
//
// To add a miner, register a Miner in a file of its own, as quasicliques.go does.
// To add a family, give Backend a method. To add a figure to every pattern's
// heading, extend View.Facts; for one miner's patterns, its facts function.
package present

import (
	"slices"
	"strconv"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
)

// View is a pattern with the run that found it. Making one is cheap.
type View struct {
	*miners.Pattern
	From *finding.Finding
	Pin  *finding.Pin // nil unless the pattern is shown as a pin

	Number int // its place in its result or document, from 1
	Rank   int // its place among the ranked patterns, from 1; 0 for a backdrop

	miner *Miner
}

// Of is the view of pattern i of a finding.
func Of(f *finding.Finding, i int) View {
	patterns := f.Result.Patterns
	v := View{Pattern: &patterns[i], From: f, Number: i + 1, Rank: i + 1, miner: For(f.Miner)}
	switch {
	case v.miner.isBackdrop(&patterns[0]):
		v.Rank--
	case f.Rank > 0 && len(patterns) == 1:
		v.Rank = f.Rank
	}
	return v
}

// OfPin is the view of a pin's pattern.
func OfPin(pin *finding.Pin) View {
	v := Of(&pin.Finding, 0)
	v.Pin = pin
	return v
}

// Lead is the index of the best ranked pattern. It is the number of patterns if none is ranked.
func Lead(f *finding.Finding) int {
	if len(f.Result.Patterns) > 0 && Of(f, 0).Backdrop() {
		return 1
	}
	return 0
}

// Backdrop reports whether the pattern is what the ranked ones stand around, as the contrast miner's core is.
func (v View) Backdrop() bool { return v.miner.isBackdrop(v.Pattern) }

// Noun says what the pattern is, such as "Quasi-clique".
func (v View) Noun() string { return v.miner.noun(v.Pattern) }

// Title is the pattern's one name in every medium, such as "Contrast 2", or else its pin's name.
func (v View) Title() string {
	switch {
	case v.Pin != nil:
		return v.Pin.Name
	case v.Backdrop():
		return v.Noun()
	}
	return v.Noun() + " " + strconv.Itoa(v.Rank)
}

// Note is what the user wrote on the pattern's pin.
func (v View) Note() string {
	if v.Pin == nil {
		return ""
	}
	return v.Pin.Note
}

// PinName is what a new pin of the pattern is called. shorten bounds the name of a shape.
func (v View) PinName(shorten func(string) string) string {
	if v.Overview != nil && v.Overview.By != "" {
		return v.Title() + " by " + v.Overview.By
	}
	if v.Shape != nil {
		return v.Title() + " of " + shorten(ShapeName(v.Shape))
	}
	seed := slices.IndexFunc(v.Members, func(m miners.Member) bool { return m.Seed })
	if seed >= 0 {
		return v.Title() + " around " + v.Members[seed].Label()
	}
	return v.Title()
}

// Paired reports whether the pattern's edges have weights in two graphs.
func (v View) Paired() bool {
	_, b := v.Graphs()
	return b != ""
}

// Graphs names the pattern's A and B: those of its run, unless it has a window of its own. b is "" for one graph.
func (v View) Graphs() (a, b string) {
	if v.Window != nil {
		return "other times", v.Window.Name
	}
	return v.From.NameA, v.From.NameB
}

// OneGroup reports whether the members are one group of nodes with their edges,
// and not the cast of a shape's occurrences.
func (v View) OneGroup() bool { return v.Shape == nil }

// Size is the number of nodes of the group, or of the shape.
func (v View) Size() int {
	if v.OneGroup() {
		return len(v.Members)
	}
	return len(v.Shape.Labels)
}

// Same reports whether two patterns are one finding, perhaps from two runs.
func Same(a, b *miners.Pattern) bool {
	sameNode := func(x, y miners.Member) bool { return x.ID == y.ID }
	sameWindow := a.Window == b.Window || a.Window != nil && b.Window != nil && *a.Window == *b.Window
	return sameWindow && SameLinks(a, b) &&
		slices.EqualFunc(a.Members, b.Members, sameNode) && SameShape(a.Shape, b.Shape)
}

// Covers reports whether the pattern has so much of a graph of this many nodes that it says little.
func (v View) Covers(nodes int) bool {
	const readable = 12 // a set of this size says something even of a small graph
	return v.Size() > readable && 2*v.Size() > nodes
}

// Fitted gives the parameters for the best pattern with at most room members, in
// a graph of this many nodes, and a sentence on it. The miner must have a SizeParam.
func (v View) Fitted(room, nodes int) (changes miners.Values, said string) {
	const atAGlance = 20
	room = min(room, atAGlance)
	if v.Covers(nodes) {
		room = min(room, nodes/2)
	}
	return v.miner.fitted(v, room)
}
