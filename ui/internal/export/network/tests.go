package network

import (
	"cmp"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/present"
)

// tieTest is what an overview of a study says of an edge that it lists, or that is in a component.
type tieTest struct {
	*miners.TieTest
	component int // from 1; 0 for none
}

// addTests marks the edges from first on, which are those of o.
func (n *network) addTests(o present.Overview, first int) {
	if o.Tests == nil {
		return
	}
	tests := map[[2]int32]*tieTest{}
	add := func(ties []miners.TieChange, component int) {
		for _, tie := range ties {
			u, hasSource := n.nodeAt[tie.Source]
			v, hasTarget := n.nodeAt[tie.Target]
			if !hasSource || !hasTarget {
				continue
			}
			test := &tieTest{tie.Test, component}
			tests[[2]int32{u, v}] = test
			if !o.Network.Directed {
				tests[[2]int32{v, u}] = test
			}
		}
	}
	add(o.Ties, 0)
	for i, c := range o.Tests.Components {
		add(c.Ties, i+1)
	}
	for i := first; i < len(n.edges); i++ {
		n.edges[i].test = tests[[2]int32{n.edges[i].source, n.edges[i].target}]
	}
}

// tested is the value of a column that only tested edges have.
func tested(value func(*tieTest) string) func(*edge) string {
	return func(e *edge) string {
		if e.test == nil {
			return ""
		}
		return value(e.test)
	}
}

func (t *tieTest) statistic() string       { return words.Exact(t.T) }
func (t *tieTest) componentNumber() string { return when(t.component > 0, strconv.Itoa(t.component)) }

// addMovers gives the nodes that moved in o their p-values.
func (n *network) addMovers(o present.Overview) {
	for _, m := range o.Movers {
		u, found := n.nodeAt[m.ID]
		if found {
			n.nodes[u].moverP = cmp.Or(n.nodes[u].moverP, m.P)
		}
	}
}

// nodeTestColumns are only those in use, so that without a test a user's "p_value" keeps its name.
func (n *network) nodeTestColumns() []column[node] {
	return used([]column[node]{
		{"p_value", number, (*node).pValue},
		{"expected", number, func(v *node) string { return expectedOf(v.first) }},
		{"excess", number, func(v *node) string { return excessOf(v.first) }},
	}, n.nodes)
}

// aboutTests has a line for each tested pattern, since one may have no node or edge to itself.
func (n *network) aboutTests() (fields [][2]string) {
	for _, c := range []column[miners.Pattern]{
		{name: "p_values", value: pValueOf}, {name: "expected_scores", value: expectedOf},
	} {
		var lines []string
		for _, it := range n.items {
			value := c.value(it.Pattern)
			if value != "" {
				lines = append(lines, strconv.Itoa(it.Number)+": "+value)
			}
		}
		if len(lines) > 0 {
			fields = append(fields, [2]string{c.name, strings.Join(lines, "\n")})
		}
	}
	return fields
}

func (v *node) pValue() string {
	if v.moverP > 0 {
		return words.Exact(v.moverP)
	}
	return pValueOf(v.first)
}

func (e *edge) pValue() string {
	if e.test != nil && e.test.P > 0 {
		return words.Exact(e.test.P)
	}
	return pValueOf(e.first)
}

func pValueOf(p *miners.Pattern) string {
	if p.Significance == nil {
		return ""
	}
	return words.Exact(p.Significance.P)
}

func expectedOf(p *miners.Pattern) string {
	if p.Chance == nil {
		return ""
	}
	return words.Exact(p.Chance.Expected)
}

func excessOf(p *miners.Pattern) string {
	if p.Chance == nil {
		return ""
	}
	return words.Exact(p.Chance.Excess)
}
