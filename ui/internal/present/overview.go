package present

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
)

func init() {
	register("diff", Miner{
		Columns: strings.Fields(
			"part id name group source target source_name target_name from to weight_a weight_b difference " +
				"both expected mover_score from_share_a from_share_b to_share_a to_share_b"),
		Compares:     true,
		ScoreIsShare: true,
		noun:         called("Overview"),
		isBackdrop:   func(*miners.Pattern) bool { return true },
		facts:        overviewFacts,
	})
}

// Overview is the family of the whole difference: totals, a map of groups, and lists.
type Overview struct {
	View
	*miners.Overview
}

// AsOverview returns the view as an overview, if it is one.
func (v View) AsOverview() (Overview, bool) {
	return Overview{View: v, Overview: v.Overview}, v.Overview != nil
}

func overviewFacts(v View) []Fact {
	totals := v.Overview.Totals
	facts := []Fact{
		{Text: words.Plural(totals.Nodes.InA()+totals.Nodes.OnlyB, "node")},
		{Text: words.Plural(totals.Edges.InA()+totals.Edges.OnlyB, "tie")},
	}
	o, _ := v.AsOverview()
	if len(o.Groups) > 0 {
		facts = append(facts, Fact{Text: o.Grouping()})
	}
	return facts
}

// Pending reports whether the groups, and so the blocks and the movers, are still to be found.
func (o Overview) Pending() bool { return !o.From.Result.Complete && len(o.Groups) == 0 }

// Grouping says what the groups are, such as "6 communities" or "9 groups by class".
func (o Overview) Grouping() string {
	if o.By == "" {
		return words.Counted(len(o.Groups), "community", "communities")
	}
	return words.Plural(len(o.Groups), "group") + " by " + o.By
}

// manyGroups is more values than a reader can take as groups.
const manyGroups = 100

// Caveat says that the attribute has too many values for the map and the movers to mean much, or is "".
func (o Overview) Caveat() string {
	if o.By == "" || len(o.Groups) <= manyGroups {
		return ""
	}
	return o.By + " has " + words.Count(len(o.Groups)) + " values, too many to read as groups."
}

// Total is an amount in A and in B, and its parts: A is OnlyA + Both, and B is Both + OnlyB.
type Total struct {
	Name string
	miners.Overlap[float64]
	Whole bool // its parts are not known, so that only InA and InB mean something
}

// Figures spells the total in A, in B, only in A, in both and only in B.
func (t Total) Figures(spell func(float64) string) []string {
	if t.Whole {
		return []string{spell(t.InA()), spell(t.InB()), "", "", ""}
	}
	return []string{spell(t.InA()), spell(t.InB()), spell(t.OnlyA), spell(t.Both), spell(t.OnlyB)}
}

func countTotal(name string, count miners.Overlap[int]) Total {
	return Total{Name: name, Overlap: miners.Overlap[float64]{
		Both: float64(count.Both), OnlyA: float64(count.OnlyA), OnlyB: float64(count.OnlyB),
	}}
}

// TotalRows are the nodes, the ties, and the weight unless it only counts the ties again.
// With signs, the last is the part of the weight that is negative.
func (o Overview) TotalRows() []Total {
	rows := []Total{countTotal("nodes", o.Totals.Nodes), countTotal("ties", o.Totals.Edges)}
	if o.Totals.Weight != rows[1].Overlap {
		rows = append(rows, Total{Name: weightName(o.Network.Signed), Overlap: o.Totals.Weight})
	}
	if t := o.Totals; o.Network.Signed {
		negative := miners.Overlap[float64]{
			OnlyA: max(t.Weight.InA()-t.A, 0) / 2,
			OnlyB: max(t.Weight.InB()-t.B, 0) / 2,
		}
		rows = append(rows, Total{Name: "negative", Overlap: negative, Whole: true})
	}
	return rows
}

// weightName marks a sum that leaves out the signs.
func weightName(signed bool) string {
	if signed {
		return "|weight|"
	}
	return "weight"
}

// Growth is how many times the weight of A that of B is, or 0 if one of them has none.
func (o Overview) Growth() float64 {
	if o.Totals.Weight.InA() == 0 {
		return 0
	}
	return o.Totals.Weight.InB() / o.Totals.Weight.InA()
}

// Factor spells b against a, as "+9%" or "×3.2". It is "" if they are not both above 0.
func Factor(a, b float64) string {
	growth := b / a
	switch {
	case a <= 0 || b <= 0:
		return ""
	case growth >= 2:
		return "×" + words.Within(growth, len("3.2"))
	case math.Abs(growth-1) < 0.005:
		return "±0%"
	case growth > 1:
		return "+" + words.Percent(growth-1)
	}
	return "−" + words.Percent(1-growth)
}

// GrowthOf is Factor, or a word for what is in one graph only.
func GrowthOf(a, b float64) string {
	switch {
	case a == 0 && b != 0:
		return "new"
	case a != 0 && b == 0:
		return "gone"
	}
	return Factor(a, b)
}

// FromTo spells a weight in A and in B.
func FromTo(a, b float64) string { return words.Number(a) + " → " + words.Number(b) }

// groupPhrase names a group within a sentence.
func (o Overview) groupPhrase(g int) string {
	if o.By != "" {
		return o.Groups[g].Name
	}
	return o.Groups[g].Label + "'s group"
}

// GroupTag names a group in a mover's row. A community has its row in the map before its name,
// which is also that of a node.
func (o Overview) GroupTag(g int) string {
	if o.By == "" {
		return "#" + strconv.Itoa(g+1) + " " + o.Groups[g].Label
	}
	return o.Groups[g].Label
}

// MoverSentence says where a node's weight went.
func (o Overview) MoverSentence(m *miners.Mover) string {
	phrase := func(g int) string {
		if o.By == "" && o.Groups[g].Label == m.Name {
			return "its own group"
		}
		return o.groupPhrase(g)
	}
	return fmt.Sprintf("%s's ties shifted from %s to %s (%s → %s and %s → %s of their %s)%s.", m.Name,
		phrase(m.From), phrase(m.To),
		words.Percent(m.FromA), words.Percent(m.FromB), words.Percent(m.ToA), words.Percent(m.ToB),
		o.weightNoun("absolute"), o.againstChance(m.P))
}

// weightNoun is "weight", after the word that says how it was added up if it has signs.
func (o Overview) weightNoun(sum string) string {
	if o.Network.Signed {
		return sum + " weight"
	}
	return "weight"
}

// Highlights are a sentence each on the tests, the first mover, the least expected block, and the first
// riser and faller.
func (o Overview) Highlights() []string {
	sentences := o.TestSentences("--permutations")
	if caveat := o.Caveat(); caveat != "" {
		sentences = append(sentences, caveat)
	}
	if len(o.Movers) > 0 {
		sentences = append(sentences, o.MoverSentence(&o.Movers[0]))
	}
	groups := o.Map(PageGroups)
	row, column, found := groups.LeastExpected()
	if found && math.Abs(groups.Level(GroupsSurprise, row, column)) >= notableLevel {
		sentences = append(sentences, groups.Sentence(row, column))
	}
	var clauses []string
	if len(o.Risers) > 0 {
		first := o.Risers[0]
		clauses = append(clauses, leaderClause(first, first.B > first.A, "rose most", "held up best"))
	}
	if len(o.Fallers) > 0 {
		first := o.Fallers[0]
		clauses = append(clauses, leaderClause(first, first.B < first.A, "fell most", "lagged most"))
	}
	if len(clauses) > 0 {
		sentences = append(sentences,
			"Against the overall "+Factor(1, o.Growth())+", "+words.List(clauses, "and")+".")
	}
	return sentences
}

// leaderClause is for the first riser or faller, which may have moved only against the overall growth.
func leaderClause(n miners.NodeChange, outright bool, verb, otherwise string) string {
	if !outright {
		verb = otherwise
	}
	return n.Name + " " + verb + " (" + FromTo(n.A, n.B) + ")"
}

// Tables are the totals, the groups, the blocks and the lists, for a report.
func (o Overview) Tables() []Table {
	a, b := o.Side("A")+" #", o.Side("B")+" #"
	totals := NewTable("Totals", "Count", a, b, "Only in A #", "In both #", "Only in B #")
	for _, t := range o.TotalRows() {
		totals.Add(append([]string{t.Name}, t.Figures(words.Number)...)...)
	}
	tables := []Table{totals}
	if len(o.Groups) > 0 {
		groups := NewTable(SomeOf("Groups", "heaviest", maxShortRows, len(o.Groups)), "Group", "Nodes #", a, b)
		for _, g := range o.Groups[:min(len(o.Groups), maxShortRows)] {
			groups.Add(g.Name, words.Count(len(g.Nodes)), words.Number(g.A), words.Number(g.B))
		}
		tables = append(tables, groups)
		tables = append(tables, o.blockTables()...)
	}
	for _, list := range o.Lists() {
		if list.Len > 0 {
			tables = append(tables, o.listTable(list))
		}
	}
	return append(tables, o.historyTables()...)
}

func (o Overview) listTable(list ChangeList) Table {
	if list.Tested() {
		return o.testTable(list)
	}
	caption := SomeOf(list.Title+": "+list.About, "first", MaxRows, list.Len)
	t := NewTable(caption, "Node", o.Side("A")+" #", o.Side("B")+" #", "B − A #")
	switch list.Kind {
	case Movers:
		t = NewTable(caption, "Node", "From", "Share in A #", "Share in B #", "To", "Share in A #", "Share in B #")
		if o.Shuffles > 0 {
			t.addColumn("p", true)
		}
	case ChangedTies:
		t.Header[0] = "Tie"
	default:
	}
	for i := range min(list.Len, MaxRows) {
		row := list.Row(i)
		if m := row.Mover; m != nil {
			cells := []string{
				m.Name, o.groupPhrase(m.From), words.Percent(m.FromA), words.Percent(m.FromB),
				o.groupPhrase(m.To), words.Percent(m.ToA), words.Percent(m.ToB), words.Number(m.P),
			}
			t.Add(cells[:len(t.Header)]...)
		} else {
			t.Add(row.Label(), words.Number(row.A), words.Number(row.B), words.Signed(row.B-row.A))
		}
	}
	return t
}
