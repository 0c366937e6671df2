package present

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"chiaro/internal/pvalue"
	"chiaro/internal/words"
	"chiaro/miners"
)

// Statistic spells a tie's t or z, with its sign.
func Statistic(t float64) string {
	const manyDigits = 1000
	if math.Abs(t) >= manyDigits || t == 0 {
		return words.Signed(t)
	}
	text := strconv.FormatFloat(math.Abs(t), 'f', 1, 64)
	if t < 0 {
		return "−" + text
	}
	return "+" + text
}

// BeatsChance reports whether there is a p-value, and it is low enough.
func BeatsChance(p float64) bool { return p > 0 && p <= pvalue.Level }

// tail is the statistic as a threshold sees it: "|t|", or "t" and "−t" for one direction.
func (o Overview) tail() string {
	switch o.From.Values.Get("direction") {
	case "gained":
		return o.Tests.Statistic
	case "lost":
		return "−" + o.Tests.Statistic
	}
	return "|" + o.Tests.Statistic + "|"
}

// Beyond is the rule of the components, such as "|t| > 3.1" or "t < −3".
func (o Overview) Beyond() string {
	threshold := words.Decimal(o.Tests.Threshold)
	if o.From.Values.Get("direction") == "lost" {
		return o.Tests.Statistic + " < −" + threshold
	}
	return o.tail() + " > " + threshold
}

// TestSentences say what the tests of the ties and of the components came to. There are none without Tests.
// tester is what starts the shuffles in this medium, or "" if nothing does.
func (o Overview) TestSentences(tester string) []string {
	switch {
	case o.Tests == nil || o.Subjects == nil:
		return nil
	case o.Tests.HasThreshold:
		return []string{o.tiesVerdict(tester), o.componentsVerdict()}
	}
	return []string{o.tiesVerdict(tester)}
}

func (o Overview) tiesVerdict(tester string) string {
	tests := o.Tests
	_, nameB := o.Graphs()
	sizes := words.Count(len(o.Subjects.A)) + " against " + words.Plural(len(o.Subjects.B), o.Subjects.Unit)
	ties, found := words.Plural(tests.Tested, "tie"), tests.Gained+tests.Lost
	asked := cmp.Or(o.From.Values.Get("permutations"), "0") != "0" // under way, or refused
	switch {
	case len(tests.Null) == 0 && (asked || tester == ""):
		return fmt.Sprintf("In %s, %s are ranked by %s, without p-values.", sizes, ties, tests.Statistic)
	case len(tests.Null) == 0:
		return fmt.Sprintf("In %s, %s are ranked by %s; %s tests them against chance.",
			sizes, ties, tests.Statistic, tester)
	case float64(len(tests.Null)+1)*pvalue.Level < 1:
		return fmt.Sprintf("In %s, no tie can beat chance with only %s.",
			sizes, words.Plural(len(tests.Null), "shuffle"))
	case found == 0 && o.From.Values.Get("direction") == "gained":
		return fmt.Sprintf("In %s, none of the %s is higher in %s beyond chance.", sizes, ties, nameB)
	case found == 0 && o.From.Values.Get("direction") == "lost":
		return fmt.Sprintf("In %s, none of the %s is lower in %s beyond chance.", sizes, ties, nameB)
	case found == 0:
		return fmt.Sprintf("In %s, none of the %s differs beyond chance.", sizes, ties)
	}
	verb := "differ"
	if found == 1 {
		verb = "differs"
	}
	var parts []string
	if tests.Lost > 0 {
		parts = append(parts, words.Count(tests.Lost)+" lower")
	}
	if tests.Gained > 0 {
		parts = append(parts, words.Count(tests.Gained)+" higher")
	}
	return fmt.Sprintf("In %s, %s of %s %s beyond chance: %s in %s.",
		sizes, words.Count(found), ties, verb, words.List(parts, "and"), nameB)
}

func (o Overview) componentsVerdict() string {
	components := o.Tests.Components
	if len(components) == 0 {
		return "No tie has " + o.Beyond() + ", so there is no component."
	}
	return "At " + o.Beyond() + " the largest component has " + o.componentSize(&components[0]) + "."
}

// componentSize counts a component's ties and nodes, and sets that against chance.
func (o Overview) componentSize(c *miners.Component) string {
	text := words.Plural(len(c.Ties), "tie") + " among " + words.Plural(len(c.Members), "node")
	if c.P == 0 {
		return text
	}
	if BeatsChance(c.P) {
		return text + ", more than chance gives (p = " + words.Number(c.P) + ")"
	}
	return text + ", which chance can give (p = " + words.Number(c.P) + ")"
}

// tieSentence spells out a tie with its statistic.
func (o Overview) tieSentence(row ChangeRow) string {
	text := fmt.Sprintf("%s: %s in A, %s in B, %s = %s", row.Label(), words.Number(row.A), words.Number(row.B),
		o.Tests.Statistic, Statistic(row.Test.T))
	if row.Test.P > 0 {
		text += ", p = " + words.Number(row.Test.P) + " (corrected)"
	}
	return text + "."
}

func (o Overview) componentSentence(c *miners.Component) string {
	lower := 0
	for _, tie := range c.Ties {
		if tie.Test.T < 0 {
			lower++
		}
	}
	ways := fmt.Sprintf("%s lower and %s higher", words.Count(lower), words.Count(len(c.Ties)-lower))
	switch lower {
	case 0:
		ways = "higher"
	case len(c.Ties):
		ways = "lower"
	}
	return words.Sentence(o.componentSize(c) + "; " + ways + " in B")
}

// componentList names each component after the nodes that have most of its ties.
func (o Overview) componentList() ChangeList {
	if o.Tests == nil || !o.Tests.HasThreshold {
		return ChangeList{Kind: Components, Title: "Components"}
	}
	components := o.Tests.Components
	rows := make([]*ChangeRow, len(components))
	return ChangeList{
		Kind: Components, Title: "Components", About: "of the ties with " + o.Beyond(), Len: len(components),
		Row: func(i int) ChangeRow {
			if rows[i] == nil {
				const named = 3
				nodes := componentNodes(&components[i])
				name := words.ListFirst(len(nodes), named, func(k int) string { return nodes[k].Name })
				rows[i] = &ChangeRow{ID: nodes[0].ID, Name: name, Component: &components[i]}
			}
			return *rows[i]
		},
	}
}

// componentNodes have their weight on the component's ties. Those with the most ties come first.
func componentNodes(c *miners.Component) []ChangeRow {
	rows, places := make([]ChangeRow, len(c.Members)), map[string]int{}
	for i, m := range c.Members {
		rows[i] = ChangeRow{ID: m.ID, Name: m.Label()}
		places[m.ID] = i
	}
	degrees := map[string]int{}
	for _, tie := range c.Ties {
		for _, id := range [2]string{tie.Source, tie.Target} {
			degrees[id]++
			rows[places[id]].A += tie.A
			rows[places[id]].B += tie.B
		}
	}
	slices.SortStableFunc(rows, func(x, y ChangeRow) int { return cmp.Compare(degrees[y.ID], degrees[x.ID]) })
	return rows
}

// ComponentDetail lists a component's nodes and ties.
func (o Overview) ComponentDetail(c *miners.Component) Detail {
	var sum tally
	for _, tie := range c.Ties {
		sum.add(ChangeRow{A: tie.A, B: tie.B})
	}
	nodes := componentNodes(c)
	node := func(i int) ChangeRow { return nodes[i] }
	ties := newChangeList(ChangedTies, "Ties", "by "+o.tail(), len(c.Ties),
		func(i int) ChangeRow { return o.tieRow(c.Ties[i]) })
	ties.Statistic = o.Tests.Statistic
	return Detail{
		Title: "Component at " + o.Beyond(), About: o.componentSentence(c), Paired: true,
		Totals: sum.totals("", o.Network.Signed),
		Lists: []ChangeList{
			newChangeList(OtherNodes, "Nodes", "most ties first", len(nodes), node),
			ties,
		},
	}
}

// ComponentNetwork is a component to be drawn. An edge weighs the size of its statistic: in A if
// that is below 0, and else in B.
func (o Overview) ComponentNetwork(c *miners.Component) *miners.Pattern {
	p := &miners.Pattern{Members: c.Members, Network: o.Network}
	p.Network.Signed = false
	places := map[string]int32{}
	for i, m := range c.Members {
		places[m.ID] = int32(i)
	}
	for _, tie := range c.Ties {
		u, v := places[tie.Source], places[tie.Target]
		if u > v && !o.Network.Directed {
			u, v = v, u
		}
		p.Edges = append(p.Edges, miners.Edge{Source: u, Target: v, A: max(-tie.Test.T, 0), B: max(tie.Test.T, 0)})
	}
	return p
}

// Dots are the plots of a tie or of a component, or nil.
func (o Overview) Dots(row ChangeRow) []Dots {
	switch {
	case row.Component != nil:
		return o.DotsOf(row.Component.Values)
	case row.Test != nil && len(row.Test.Values) > 0 && o.Subjects != nil:
		return []Dots{o.dots(row.Label(), row.Test.Values)}
	}
	return nil
}

// testTable is the list of the components, or of ties with statistics.
func (o Overview) testTable(list ChangeList) Table {
	caption := SomeOf(list.Title+": "+list.About, "first", MaxRows, list.Len)
	t := NewTable(caption, "Tie", o.Side("A")+" #", o.Side("B")+" #", o.Tests.Statistic+" #")
	if list.Kind == Components {
		t = NewTable(caption, "Leading nodes", "Nodes #", "Ties #")
	}
	shuffled := len(o.Tests.Null) > 0
	if shuffled {
		t.addColumn("p", true)
	}
	for i := range min(list.Len, MaxRows) {
		row := list.Row(i)
		cells := []string{row.Label()}
		if c := row.Component; c != nil {
			cells = append(cells, words.Count(len(c.Members)), words.Count(len(c.Ties)))
		} else {
			cells = append(cells, words.Number(row.A), words.Number(row.B), Statistic(row.Test.T))
		}
		if shuffled {
			cells = append(cells, words.Number(row.TestP()))
		}
		t.Add(cells...)
	}
	return t
}

// TestP is the p-value of a tie or a component, or 0 if it has none.
func (r ChangeRow) TestP() float64 {
	switch {
	case r.Component != nil:
		return r.Component.P
	case r.Test != nil:
		return r.Test.P
	}
	return 0
}
