package network

import (
	"strconv"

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
func (t *tieTest) pValue() string          { return when(t.P > 0, words.Exact(t.P)) }
func (t *tieTest) componentNumber() string { return when(t.component > 0, strconv.Itoa(t.component)) }
