package miners

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"chiaro/miners/graph"
)

var sentenceKinds = []graph.Kind{{}, {Directed: true}, {Signed: true}, {Directed: true, Signed: true}}

// plainTotals is what a summary speaks of, counted pair by pair.
type plainTotals struct {
	inA, inB, both, changed, flipped, sizeA, sizeB, sharedNodes float64
}

func countPlainly(data *graph.Dataset) (c plainTotals) {
	count := func(sum *float64, holds bool) {
		if holds {
			*sum++
		}
	}
	for u := range int32(data.Nodes.Len()) {
		count(&c.sharedNodes, data.A.Graph.Degree(u) > 0 && data.B.Graph.Degree(u) > 0)
		for v := range int32(data.Nodes.Len()) {
			if u == v || !data.Kind.Directed && v < u {
				continue
			}
			a, b := data.A.Weight(u, v), data.B.Weight(u, v)
			count(&c.inA, a != 0)
			count(&c.inB, b != 0)
			count(&c.both, a*b != 0)
			count(&c.changed, a*b != 0 && a != b)
			count(&c.flipped, a*b < 0)
			c.sizeA += math.Abs(a)
			c.sizeB += math.Abs(b)
		}
	}
	return c
}

func (c plainTotals) bearOut(t *testing.T, summary string, kind graph.Kind) bool {
	holds, known := map[string]bool{
		"Neither A nor B has a tie.":                         c.inA+c.inB == 0,
		"A has no ties, so all of B is new.":                 c.inA == 0 && c.inB > 0,
		"B has no ties, so all of A is gone.":                c.inB == 0 && c.inA > 0,
		"A and B are disjoint: they have no node in common.": c.sharedNodes == 0,
	}[summary]
	switch {
	case known:
		return holds
	case strings.HasPrefix(summary, "A and B are identical"):
		return c.both == c.inA && c.inA == c.inB && c.changed == 0
	case strings.HasPrefix(summary, "A and B share"):
		said := mustMatch(t, `share (\d+) nodes?, but their ties are disjoint`, summary)
		return numberIn(said[1]) == c.sharedNodes && c.both == 0
	}
	said := mustMatch(t, `^B has (.+?) (ties|weight|absolute weight); ([^;]+)(?:; (\d+) changed sign)?\.$`, summary)
	growth := c.sizeB / c.sizeA
	if said[2] == "ties" {
		growth = c.inB / c.inA
	} else if kind.Signed != (said[2] == "absolute weight") {
		return false
	}
	return isGrowth(t, said[1], growth) && c.isTurnover(t, said[3]) && numberIn(said[4]) == c.flipped
}

func isGrowth(t *testing.T, text string, growth float64) bool {
	said := mustMatch(t, `^(?:(about )?as (?:much|many)|([\d.]+) times the|(\d+)% (more|less|fewer))$`, text)
	switch {
	case said[1] != "":
		return math.Abs(growth-1) < 0.01
	case said[2] != "":
		return math.Abs(numberIn(said[2])/growth-1) < 0.01
	case said[3] != "":
		return isPercent(said[3], math.Abs(growth-1)) && (said[4] == "more") == (growth > 1)
	}
	return growth == 1
}

func (c plainTotals) isTurnover(t *testing.T, text string) bool {
	if strings.HasPrefix(text, "the ties are the same") {
		said := mustMatch(t, `and (\d+) of them changed in weight$`, text)
		return c.both == c.inA && c.inA == c.inB && numberIn(said[1]) == c.changed
	}
	said := mustMatch(t,
		`^(?:none of A's ties is|(\d+)% of A's ties are) gone, and (?:none is|(\d+)% of B's are) new$`, text)
	return isPercent(said[1], 1-c.both/c.inA) && isPercent(said[2], 1-c.both/c.inB)
}

func TestOverviewSummariesAreTrue(t *testing.T) {
	for trial := range 600 {
		random := rand.New(rand.NewPCG(uint64(trial), 3))
		kind, nodes, heaviest := sentenceKinds[trial%len(sentenceKinds)], 3+random.IntN(8), 1+random.IntN(3)
		// Each of these is often 0, so that identical, disjoint and empty graphs come up.
		lost, added, redrawn := random.IntN(4), random.IntN(4), random.IntN(3)
		weight := func() float64 {
			if kind.Signed && random.IntN(3) == 0 {
				return -float64(1 + random.IntN(heaviest))
			}
			return float64(1 + random.IntN(heaviest))
		}
		var a, b graph.Rows
		for u := range int32(nodes) {
			for v := range int32(nodes) {
				w := weight()
				switch {
				case u == v || !kind.Directed && v < u:
				case random.IntN(3) == 0:
					contrastAddRow(&a, u, v, w)
					if random.IntN(2) < redrawn {
						w = weight()
					}
					if random.IntN(3) >= lost {
						contrastAddRow(&b, u, v, w)
					}
				case random.IntN(5) < added:
					contrastAddRow(&b, u, v, w)
				}
			}
		}
		data := diffData(nodes, func(int) int { return 0 }, kind, a, b)
		_, result := diffRun(t, data, "")
		summary, counts := result.Patterns[0].Summary, countPlainly(data)
		if !counts.bearOut(t, summary, kind) {
			t.Fatalf("trial %d: %q is wrong of %+v", trial, summary, counts)
		}
	}
}

// stepTie is an edge in one step.
type stepTie struct {
	u, v int32
	step int
}

// randomSteps also adds the rows up, by edge and step.
func randomSteps(random *rand.Rand, kind graph.Kind) (*graph.Dataset, map[stepTie]float64) {
	const nodes, steps = 9, 12
	data := randomNetwork(random, nodes, kind)
	events, sums := &graph.Events{Clock: graph.Numbers}, map[stepTie]float64{}
	for range 30 + random.IntN(80) {
		u, v, step, weight := random.Int32N(nodes), random.Int32N(nodes), random.IntN(steps), 1+random.IntN(2)
		if u == v {
			continue
		}
		if kind.Signed && random.IntN(2) == 0 {
			weight = -weight
		}
		contrastAddRow(&events.Rows, u, v, float64(weight))
		events.Time = append(events.Time, float64(step))
		if !kind.Directed {
			u, v = min(u, v), max(u, v)
		}
		sums[stepTie{u, v, step}] += float64(weight)
	}
	data = data.WithSides(data.NewSide(events.Rows), graph.Side{})
	data.Events = events
	return data, sums
}

// shareInside is the part of the steps that pairs are on, among some nodes or with nil all, that a window has.
func shareInside(sums map[stepTie]float64, nodes []int32, from, to float64) float64 {
	on := map[stepTie]bool{}
	for tie, weight := range sums {
		if weight != 0 && (nodes == nil || slices.Contains(nodes, tie.u) && slices.Contains(nodes, tie.v)) {
			on[stepTie{min(tie.u, tie.v), max(tie.u, tie.v), tie.step}] = true
		}
	}
	inside := 0.0
	for tie := range on {
		if from <= float64(tie.step) && float64(tie.step) < to {
			inside++
		}
	}
	return inside / float64(len(on))
}

func TestEpisodeSentencesAreTrue(t *testing.T) {
	count := 0
	for trial := range 60 {
		data, sums := randomSteps(rand.New(rand.NewPCG(uint64(trial), 4)), sentenceKinds[trial%len(sentenceKinds)])
		for _, p := range timedRun(t, data, episodesMiner, "--step 1").Patterns {
			said := mustMatch(t, `^(.+?)(?: and (\d+) more)? were unusually tight from (\d+) up to (\d+)\. `+
				`That time has (\d+)% of their activity together, and ([\d.]+)% of everyone's\.$`, p.Summary)
			names, ids := strings.Split(strings.Replace(said[1], " and ", ", ", 1), ", "), episodeIDs(p)
			named := !slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(ids, name) })
			from, to := numberIn(said[3]), numberIn(said[4])
			theirs, everyones := shareInside(sums, nodesOf(data, p), from, to), shareInside(sums, nil, from, to)
			if !named || len(names)+int(numberIn(said[2])) != len(ids) || theirs <= everyones ||
				!isPercent(said[5], theirs) || !isPercent(said[6], everyones) {
				t.Fatalf("trial %d: %q is wrong of %v, with %v and %v", trial, p.Summary, ids, theirs, everyones)
			}
			count++
		}
	}
	if count < 100 {
		t.Errorf("only %d sentences were read", count)
	}
}
