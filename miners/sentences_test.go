package miners

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"chiaro/miners/graph"
)

// These tests read a sentence back, and hold its claims against the data alone.

func mustMatch(t *testing.T, expression, text string) []string {
	t.Helper()
	found := regexp.MustCompile(expression).FindStringSubmatch(text)
	if found == nil {
		t.Fatalf("%q is not of the form %s", text, expression)
	}
	return found
}

func numberIn(text string) float64 {
	x, _ := strconv.ParseFloat(text, 64)
	return x
}

// isPercent reports whether a whole percentage is a share, with 0 and 100 kept for none and all.
func isPercent(text string, share float64) bool {
	percent := numberIn(text)
	return math.Abs(percent-100*share) < 1 && (percent == 0) == (share == 0) && (percent == 100) == (share == 1)
}

func nodesOf(data *graph.Dataset, p Pattern) (nodes []int32) {
	for _, m := range p.Members {
		u, _ := data.Nodes.Lookup(m.ID)
		nodes = append(nodes, u)
	}
	return nodes
}

func TestQuasicliqueSentencesAreTrue(t *testing.T) {
	count := 0
	for trial := range 40 {
		data := randomNetwork(rand.New(rand.NewPCG(uint64(trial), 1)), 10, graph.Kind{})
		for _, p := range timedRun(t, data, quasicliquesMiner, "--density 0.6").Patterns {
			said := mustMatch(t, `^(n\d+), (n\d+) and (\d+) others are (\d+)% linked in (.) but (\d+)% in (.)\.$`,
				p.Summary)
			nodes, ids := nodesOf(data, p), contrastIDs(p)
			density := func(letter string) (share float64) {
				side := map[string]*graph.Graph{"A": data.A.Graph, "B": data.B.Graph}[letter]
				for _, u := range nodes {
					for _, v := range nodes {
						share += min(side.Weight(u, v), 1)
					}
				}
				return share / float64(len(nodes)*(len(nodes)-1))
			}
			named := slices.Contains(ids, said[1]) && slices.Contains(ids, said[2]) && said[1] != said[2]
			if !named || int(numberIn(said[3])) != len(nodes)-2 || strings.ToLower(said[5]) != p.DenseIn ||
				!isPercent(said[4], density(said[5])) || !isPercent(said[6], density(said[7])) ||
				density(said[5]) <= density(said[7]) {
				t.Fatalf("trial %d: %q is wrong of %v", trial, p.Summary, ids)
			}
			count++
		}
	}
	if count < 20 {
		t.Errorf("only %d sentences were read", count)
	}
}

// randomTeams has four teams of eight, whose members tend to have their team's city and age.
func randomTeams(random *rand.Rand) *graph.Dataset {
	const teams, n = 4, 32
	data := randomNetwork(random, n, graph.Kind{})
	city := graph.Attribute{Name: "city", Kind: graph.Categorical, Levels: []string{"Bern", "Lima", "Oslo", "Pune"}}
	age := graph.Attribute{Name: "age", Kind: graph.Numeric}
	var rows graph.Rows
	for u := range int32(n) {
		home := u % teams
		if random.IntN(5) == 0 {
			home = random.Int32N(teams)
		}
		city.Codes = append(city.Codes, home)
		age.Numbers = append(age.Numbers, float64(20+15*home+random.Int32N(6)))
		for v := range u {
			if u%teams == v%teams && random.IntN(4) > 0 || random.IntN(25) == 0 {
				contrastAddRow(&rows, u, v, 1)
			}
		}
	}
	data.Attributes = []graph.Attribute{age, city}
	return data.WithSides(data.NewSide(rows), graph.Side{})
}

func TestCommunitySentencesAreTrue(t *testing.T) {
	cities, ages := 0, 0
	for trial := range 25 {
		data := randomTeams(rand.New(rand.NewPCG(uint64(trial), 2)))
		values := Values{"seed": {data.Nodes.ID(0), data.Nodes.ID(4)}}
		result, err := NewSession(data).Run(t.Context(), communitiesMiner, values, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, p := range result.Patterns {
			nodes := nodesOf(data, p)
			said := mustMatch(t, `^(n\d+) and (\d+) others? `, p.Summary)
			holds := slices.Contains(contrastIDs(p), said[1]) && int(numberIn(said[2])) == len(nodes)-1
			share := func(has func(u int32) bool) float64 {
				others := slices.DeleteFunc(slices.Clone(nodes), has)
				return 1 - float64(len(others))/float64(len(nodes))
			}
			if city := regexp.MustCompile(`city (\w+)(?: \((\d+)%\))?`).FindStringSubmatch(p.Summary); city != nil {
				there := share(func(u int32) bool { return data.Attribute("city").Text(u) == city[1] })
				holds = holds && (city[2] == "" && there == 1 || isPercent(city[2], there))
				cities++
			}
			if age := regexp.MustCompile(`age near (\d+)`).FindStringSubmatch(p.Summary); age != nil {
				of := data.Attribute("age").Numbers
				holds = holds && share(func(u int32) bool { return of[u] <= numberIn(age[1]) }) >= 0.5 &&
					share(func(u int32) bool { return of[u] >= numberIn(age[1]) }) >= 0.5
				ages++
			}
			if !holds {
				t.Fatalf("trial %d: %q is wrong of %v", trial, p.Summary, contrastIDs(p))
			}
		}
	}
	if cities < 20 || ages < 20 {
		t.Errorf("only %d cities and %d ages were read", cities, ages)
	}
}

// randomTimeline has rows at the times 0 to 11, and says at which of them each pair has one.
func randomTimeline(t *testing.T, random *rand.Rand, nodes, rows int) (*graph.Dataset, map[[2]string][]int) {
	t.Helper()
	times := map[[2]string][]int{}
	table := "source target time"
	for i := range rows {
		u := random.IntN(nodes)
		a, b := fmt.Sprint("n", u), fmt.Sprint("n", (u+1+random.IntN(nodes-1))%nodes)
		times[[2]string{a, b}] = append(times[[2]string{a, b}], i%12)
		times[[2]string{b, a}] = times[[2]string{a, b}]
		table += fmt.Sprintf("; %s %s %d", a, b, i%12)
	}
	return timedTable(t, table), times
}

func TestDynamicSentencesAreTrue(t *testing.T) {
	count := 0
	for trial := range 8 {
		data, times := randomTimeline(t, rand.New(rand.NewPCG(uint64(trial), 3)), 12, 300)
		result := timedRun(t, data, dynamicMiner, "--step 1 --label none --frequency 3 --length 2 --max-edges 2")
		for _, p := range result.Patterns {
			said := mustMatch(t,
				`^In (\d+) separate (?:pairs|groups).*?, from time (\d+).*; for example (n\d+)`, p.Summary)
			holds := int(numberIn(said[1])) == len(p.Occurrences) && p.Members[p.Occurrences[0].Nodes[0]].ID == said[3]
			// The phases, such as "on for 2 and then off for 1", are spelled out again step by step.
			states := ""
			for _, phase := range regexp.MustCompile(`(on|off) for (\d+)`).FindAllStringSubmatch(p.Summary, -1) {
				states += strings.Repeat(map[string]string{"on": "1", "off": "0"}[phase[1]], int(numberIn(phase[2])))
			}
			for _, o := range p.Occurrences {
				for _, e := range p.Shape.Edges {
					active := times[[2]string{p.Members[o.Nodes[e.From]].ID, p.Members[o.Nodes[e.To]].ID}]
					for k, state := range states {
						holds = holds && slices.Contains(active, int(numberIn(said[2]))+k) == (state == '1')
					}
				}
			}
			if !holds {
				t.Fatalf("trial %d: %q is wrong", trial, p.Summary)
			}
			count += min(len(states), 1)
		}
	}
	if count < 20 {
		t.Errorf("only %d rhythms were read", count)
	}
}

// The rule on a single edge can be counted by hand: a case is a node, at the place that has the fewest.
func TestFormationSentencesAreTrue(t *testing.T) {
	count := 0
	for trial := range 10 {
		data, times := randomTimeline(t, rand.New(rand.NewPCG(uint64(trial), 4)), 30, 70)
		linked := map[string]bool{}
		places := [3]map[string]bool{{}, {}, {}} // A, B and the new node
		for pair, active := range times {
			linked[pair[0]] = true
			for next, later := range times {
				wait := slices.Min(later) - slices.Min(active)
				if next[0] == pair[0] && wait > 0 && wait <= 3 {
					for place, node := range []string{pair[0], pair[1], next[1]} {
						places[place][node] = true
					}
				}
			}
		}
		cases, followed := float64(len(linked)), float64(min(len(places[0]), len(places[1]), len(places[2])))
		flags := "--step 1 --label none --max-edges 1 --max-set 1 --confidence 0.01"
		for _, p := range timedRun(t, data, formationMiner, flags).Patterns {
			said := mustMatch(t, `^After A links to B, . links to a new node within 3.* in (\d+)% of cases.*; `+
				`for example (n\d+) and (n\d+)\.$`, p.Summary)
			if !isPercent(said[1], followed/cases) || times[[2]string{said[2], said[3]}] == nil {
				t.Fatalf("trial %d: %q is wrong; it is %v of %v", trial, p.Summary, followed, cases)
			}
			count++
		}
	}
	if count < 10 {
		t.Errorf("only %d sentences were read", count)
	}
}
