package present

import (
	"math"
	"slices"

	"chiaro/internal/words"
	"chiaro/miners"
)

// ListKind says what the rows of a ChangeList are.
type ListKind int

// The lists of an overview, in their order, and then the nodes of a card or a block.
const (
	Movers ListKind = iota
	Components
	ChangedTies
	Risers
	Fallers
	Arrived
	Left
	OtherNodes
)

// ChangeList is a ranked list of nodes or ties. Its rows are made as they are asked for.
type ChangeList struct {
	Kind  ListKind
	Title string
	About string // how it is ranked, in a few words
	Len   int
	Row   func(i int) ChangeRow
	Top   float64 // the length of its longest bar

	Statistic string // t or z, if the rows are ties with tests
}

// ChangeRow is a node or a tie, with its weight in A and in B.
type ChangeRow struct {
	ID, Name string
	A, B     float64

	// A tie has a second end, and between the two a dash or an arrow.
	OtherID, OtherName, Joint string

	Mover    *miners.Mover // nil in other lists
	Doubtful bool          // the mover is no better than chance

	Test      *miners.TieTest   // of a tie, if it has one
	Component *miners.Component // nil in other lists; the ID is that of its leading node
}

// Label is the name of the node, or of both ends of the tie.
func (r ChangeRow) Label() string { return r.Name + r.Joint + r.OtherName }

// IDs are the node, or both ends of the tie.
func (r ChangeRow) IDs() []string {
	if r.Joint == "" {
		return []string{r.ID}
	}
	return []string{r.ID, r.OtherID}
}

// Bar is the two parts of the row's bar: the weight that stayed, and the change with its sign.
func (r ChangeRow) Bar() (kept, change float64) {
	if (r.A < 0) == (r.B < 0) {
		kept = min(math.Abs(r.A), math.Abs(r.B))
	}
	return kept, r.B - r.A
}

// newChangeList scales the bars by the first rows, which are the largest or near it.
func newChangeList(kind ListKind, title, about string, n int, row func(int) ChangeRow) ChangeList {
	const scaledBy = 1000
	list := ChangeList{Kind: kind, Title: title, About: about, Len: n, Row: row}
	for i := range min(n, scaledBy) {
		kept, change := row(i).Bar()
		list.Top = max(list.Top, kept+math.Abs(change))
	}
	return list
}

func nodeRow(n miners.NodeChange) ChangeRow { return ChangeRow{ID: n.ID, Name: n.Name, A: n.A, B: n.B} }

// joint stands between the ends of a tie.
func joint(directed bool) string {
	if directed {
		return " → "
	}
	return " – "
}

// Lists has a list for each kind up to Left, empty ones too.
func (o Overview) Lists() []ChangeList {
	nodes := func(kind ListKind, title, about string, list []miners.NodeChange) ChangeList {
		return newChangeList(kind, title, about, len(list), func(i int) ChangeRow { return nodeRow(list[i]) })
	}
	overall := "against " + Factor(1, o.Growth()) + " overall"
	return []ChangeList{
		newChangeList(Movers, "Movers", "from one group to another", len(o.Movers), func(i int) ChangeRow {
			row := nodeRow(o.Movers[i].NodeChange)
			row.Mover = &o.Movers[i]
			row.Doubtful = o.Doubts(row.Mover.P)
			return row
		}),
		o.componentList(),
		o.tieList(),
		nodes(Risers, "Risers", overall, o.Risers),
		nodes(Fallers, "Fallers", overall, o.Fallers),
		nodes(Arrived, "Arrived", words.Count(o.Totals.Nodes.OnlyB)+" only in B", o.Arrived),
		nodes(Left, "Left", words.Count(o.Totals.Nodes.OnlyA)+" only in A", o.Left),
	}
}

// tieList puts a seed first in each of its ties, unless they have a direction.
func (o Overview) tieList() ChangeList {
	seeds := o.From.Values["seed"]
	about := "the largest changes"
	if direction := o.From.Values.Get("direction"); direction == "gained" || direction == "lost" {
		about = "that " + direction + " most"
	}
	if o.Tests != nil {
		about = "by " + o.tail()
	}
	if len(seeds) > 0 {
		about = "of " + words.ListFirst(len(seeds), 2, func(i int) string { return o.seedName(seeds[i]) })
	}
	list := newChangeList(ChangedTies, "Ties", about, len(o.Ties), func(i int) ChangeRow {
		t := o.Ties[i]
		seedLast := slices.Contains(seeds, t.Target) || slices.Contains(seeds, t.TargetName)
		if seedLast && !o.Network.Directed {
			t.Source, t.Target = t.Target, t.Source
			t.SourceName, t.TargetName = t.TargetName, t.SourceName
		}
		return o.tieRow(t)
	})
	if o.Tests != nil {
		list.Statistic = o.Tests.Statistic
	}
	return list
}

func (o Overview) tieRow(t miners.TieChange) ChangeRow {
	return ChangeRow{
		ID: t.Source, Name: t.SourceName, OtherID: t.Target, OtherName: t.TargetName,
		Joint: joint(o.Network.Directed), A: t.A, B: t.B, Test: t.Test,
	}
}

// Tested reports whether the rows are components, or ties with statistics.
func (l ChangeList) Tested() bool { return l.Kind == Components || l.Statistic != "" }

// seedName is the name of a seed that was given by its id, if a tie tells it.
func (o Overview) seedName(seed string) string {
	for _, t := range o.Ties {
		switch seed {
		case t.Source:
			return t.SourceName
		case t.Target:
			return t.TargetName
		}
	}
	return seed
}

// Sentence spells out a row of one of the overview's lists.
func (o Overview) Sentence(kind ListKind, row ChangeRow) string {
	if row.Test != nil && o.Tests != nil {
		return o.tieSentence(row)
	}
	switch kind {
	case Components:
		return o.componentSentence(row.Component)
	case Movers:
		return o.MoverSentence(row.Mover)
	case Arrived:
		return row.Name + " is only in B, with a " + o.weightNoun("net") + " of " + words.Number(row.B) + "."
	case Left:
		return row.Name + " is only in A, with a " + o.weightNoun("net") + " of " + words.Number(row.A) + "."
	case Risers, Fallers:
		return row.Name + " went from " + words.Number(row.A) + " to " + words.Number(row.B) +
			", where the overall growth would give " + words.Number(row.A*o.Growth()) + "."
	default:
		return row.Label() + " went from " + words.Number(row.A) + " to " + words.Number(row.B) + "."
	}
}
