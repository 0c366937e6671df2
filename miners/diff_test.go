package miners

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"chiaro/loaders"
	"chiaro/miners/graph"
)

// diffData has nodes n0000 and on, whose attribute team is given by a function.
func diffData(nodes int, team func(u int) int, kind graph.Kind, a, b graph.Rows) *graph.Dataset {
	ids := make([]string, nodes)
	teams := graph.Attribute{Name: "team", Numbers: make([]float64, nodes)}
	for u := range ids {
		ids[u] = fmt.Sprintf("n%04d", u)
		teams.Numbers[u] = float64(team(u))
	}
	data := &graph.Dataset{Kind: kind, Attributes: []graph.Attribute{teams}}
	data.Nodes, _ = graph.NewNodes(ids, nil)
	if kind.TwoMode() {
		for u := range nodes {
			data.Mode = append(data.Mode, uint8(1-u%2))
		}
	}
	return data.WithSides(data.NewSide(a), data.NewSide(b))
}

func diffRun(t testing.TB, data *graph.Dataset, values string) (*Overview, Result) {
	t.Helper()
	result, err := NewSession(data).Run(t.Context(), Diff(), contrastValues(values), nil)
	if err != nil || !result.Complete {
		t.Fatalf("%s: complete is %v, error %v", values, result.Complete, err)
	}
	return result.Patterns[0].Overview, result
}

// diffRandomRows also adds the rows up by pair, as plain counting does.
func diffRandomRows(random *rand.Rand, nodes int, kind graph.Kind, side int, sums map[[2]int][2]float64) graph.Rows {
	var rows graph.Rows
	for range 2 * nodes {
		u, v, weight := random.IntN(nodes), random.IntN(nodes), float64(1+random.IntN(4))
		if kind.Signed && random.IntN(3) == 0 {
			weight = -weight
		}
		if u == v || kind.TwoMode() && (u%2 == 0 || v%2 == 1) {
			continue
		}
		contrastAddRow(&rows, int32(u), int32(v), weight)
		pair := [2]int{u, v}
		if !kind.Directed && !kind.TwoMode() {
			pair = [2]int{min(u, v), max(u, v)}
		}
		sum := sums[pair]
		sum[side] += weight
		sums[pair] = sum
	}
	return rows
}

func diffCountIn(overlap *Overlap[int], inA, inB bool) {
	switch {
	case inA && inB:
		overlap.Both++
	case inA:
		overlap.OnlyA++
	case inB:
		overlap.OnlyB++
	}
}

func TestDiffEqualsPlainCounting(t *testing.T) {
	kinds := []graph.Kind{
		{}, {Directed: true}, {Signed: true}, {Directed: true, Signed: true}, {Modes: [2]string{"buyer", "item"}},
	}
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 0))
		kind, nodes := kinds[int(seed)%len(kinds)], 8+random.IntN(30)
		if seed < 5 {
			nodes = 2500 // several runs, and lists too long to keep sorted
		}
		sums := map[[2]int][2]float64{}
		a, b := diffRandomRows(random, nodes, kind, 0, sums), diffRandomRows(random, nodes, kind, 1, sums)
		data := diffData(nodes, func(u int) int { return u % 5 }, kind, a, b)
		for _, by := range []string{"team", ""} {
			got, _ := diffRun(t, data, "top=all by="+by)
			diffCheckCounts(t, got, kind, sums)
			diffCheckMargins(t, got, kind)
			short, _ := diffRun(t, data, "top=3 by="+by)
			if !slices.Equal(short.Ties, got.Ties[:3]) ||
				!slices.Equal(short.Movers, got.Movers[:min(3, len(got.Movers))]) {
				t.Errorf("seed %d: the top 3 are not the first 3 of all", seed)
			}
		}
	}
}

func diffCheckCounts(t *testing.T, got *Overview, kind graph.Kind, sums map[[2]int][2]float64) {
	t.Helper()
	groupOf := map[string]int{}
	for g, group := range got.Groups {
		for _, id := range group.Nodes {
			groupOf[id] = g
		}
	}
	var want Totals
	blocks, ties, sizes := map[[2]int][2]float64{}, map[TieChange]bool{}, map[string][2]float64{}
	for pair, w := range sums {
		if w == [2]float64{} {
			continue
		}
		source, target := fmt.Sprintf("n%04d", pair[0]), fmt.Sprintf("n%04d", pair[1])
		diffCountIn(&want.Edges, w[0] != 0, w[1] != 0)
		want.A += w[0]
		want.B += w[1]
		for _, id := range []string{source, target} {
			sizes[id] = [2]float64{sizes[id][0] + math.Abs(w[0]), sizes[id][1] + math.Abs(w[1])}
		}
		key := [2]int{groupOf[source], groupOf[target]}
		if !kind.Directed && !kind.TwoMode() {
			slices.Sort(key[:])
		}
		blocks[key] = [2]float64{blocks[key][0] + w[0], blocks[key][1] + w[1]}
		if w[0] != w[1] {
			ties[TieChange{source, target, source, target, w[0], w[1], nil}] = true
		}
	}
	for _, size := range sizes {
		diffCountIn(&want.Nodes, size[0] > 0, size[1] > 0)
	}
	totals := got.Totals
	if totals.Nodes != want.Nodes || totals.Edges != want.Edges || totals.A != want.A || totals.B != want.B {
		t.Errorf("%+v: totals %+v, want %+v", kind, totals, want)
	}
	if len(got.Arrived) != want.Nodes.OnlyB || len(got.Left) != want.Nodes.OnlyA || len(groupOf) != len(sizes) {
		t.Errorf("%+v: %d arrived, %d left and %d are in groups", kind, len(got.Arrived), len(got.Left), len(groupOf))
	}
	for _, block := range got.Blocks {
		if blocks[[2]int{block.From, block.To}] != [2]float64{block.A, block.B} {
			t.Errorf("%+v: block %+v, want %v", kind, block, blocks[[2]int{block.From, block.To}])
		}
	}
	larger := func(x, y TieChange) int { return cmp.Compare(math.Abs(y.B-y.A), math.Abs(x.B-x.A)) }
	if len(got.Blocks) != len(blocks) || len(got.Ties) != len(ties) || !slices.IsSortedFunc(got.Ties, larger) ||
		slices.ContainsFunc(got.Ties, func(tie TieChange) bool { return !ties[tie] }) {
		t.Errorf("%+v: %d blocks and %d ties, want %d and %d, in order",
			kind, len(got.Blocks), len(got.Ties), len(blocks), len(ties))
	}
}

// diffCheckMargins checks that the expected blocks give each group its total in B.
func diffCheckMargins(t *testing.T, got *Overview, kind graph.Kind) {
	t.Helper()
	excess := map[[2]int]float64{}
	receiving := 0
	if kind.Directed || kind.TwoMode() {
		receiving = 1
	}
	for _, block := range got.Blocks {
		excess[[2]int{block.From, 0}] += block.B - block.Expected
		excess[[2]int{block.To, receiving}] += block.B - block.Expected
	}
	for group, x := range excess {
		if !(math.Abs(x) < 0.01) {
			t.Errorf("%+v: the total of group %v is off by %v", kind, group, x)
		}
	}
}

func TestDiffGroupThatMerelyGrewShowsNothing(t *testing.T) {
	growth := []float64{1, 4, 0.5, 1}
	for _, kind := range []graph.Kind{{}, {Directed: true, Signed: true}} {
		a := diffRandomRows(rand.New(rand.NewPCG(1, 2)), 80, kind, 0, map[[2]int][2]float64{})
		var b graph.Rows
		for i, u := range a.Source {
			contrastAddRow(&b, u, a.Target[i], 3*a.Weight[i]*growth[u%4]*growth[a.Target[i]%4])
		}
		got, _ := diffRun(t, diffData(80, func(u int) int { return u % 4 }, kind, a, b), "by=team")
		for _, block := range got.Blocks {
			if math.Abs(block.B-block.Expected) > 1e-5 {
				t.Errorf("%+v: %+v", kind, block)
			}
		}
	}
}

const (
	diffPlantedNodes = 600
	diffPlantedTeams = 6
	diffPlanted      = 20 // the first nodes move, and as many after them grow
)

// diffPlantedData has teams that keep to themselves. B has three times the rows.
func diffPlantedData(seed uint64, unitA, unitB float64, reversed bool) *graph.Dataset {
	random := rand.New(rand.NewPCG(seed, 3))
	side := func(rows int, changed bool, unit float64) (drawn graph.Rows) {
		var everyone []int32
		teams := make([][]int32, diffPlantedTeams)
		teamOf := make([]int, diffPlantedNodes)
		for u := range diffPlantedNodes {
			teamOf[u] = u % diffPlantedTeams
			copies := 1
			if changed && u < diffPlanted {
				teamOf[u] = (u + 1) % diffPlantedTeams
			} else if changed && u < 2*diffPlanted {
				copies = 4
			}
			everyone = append(everyone, slices.Repeat([]int32{int32(u)}, copies)...)
			teams[teamOf[u]] = append(teams[teamOf[u]], slices.Repeat([]int32{int32(u)}, copies)...)
		}
		for range rows {
			u, among := everyone[random.IntN(len(everyone))], everyone
			if random.Float64() < 0.8 {
				among = teams[teamOf[u]]
			}
			contrastAddRow(&drawn, u, among[random.IntN(len(among))], unit)
		}
		if reversed {
			slices.Reverse(drawn.Source)
			slices.Reverse(drawn.Target)
		}
		return drawn
	}
	team := func(u int) int { return u % diffPlantedTeams }
	return diffData(diffPlantedNodes, team, graph.Kind{}, side(6000, false, unitA), side(18000, true, unitB))
}

func TestDiffFindsPlantedMoversAndRisers(t *testing.T) {
	for _, by := range []string{"team", ""} {
		var movers, risers, planted int
		for seed := range uint64(3) {
			got, _ := diffRun(t, diffPlantedData(seed, 1, 1, false), "by="+by)
			planted += diffPlanted
			for i := range diffPlanted {
				if got.Movers[i].ID < "n0020" {
					movers++
				}
				if got.Risers[i].ID >= "n0020" && got.Risers[i].ID < "n0040" {
					risers++
				}
			}
		}
		if 100*min(movers, risers) < 95*planted {
			t.Errorf("by %q: of %d, %d movers and %d risers lead their lists", by, planted, movers, risers)
		}
	}
}

func TestDiffDependsOnNoUnitOrderOrCores(t *testing.T) {
	want, _ := diffRun(t, diffPlantedData(1, 1, 1, false), "top=100")
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if got, _ := diffRun(t, diffPlantedData(1, 1, 1, true), "top=100"); !reflect.DeepEqual(got, want) {
		t.Error("the order of the rows or the core count changed the overview")
	}
	got, _ := diffRun(t, diffPlantedData(1, 1e-7, 3.7e5, false), "top=100")
	same := func(x, y Mover) bool { return x.ID == y.ID && x.To == y.To && math.Abs(x.Score-y.Score) < 1e-6 }
	sameNode := func(x, y NodeChange) bool { return x.ID == y.ID }
	if !slices.EqualFunc(got.Movers, want.Movers, same) || !slices.EqualFunc(got.Fallers, want.Fallers, sameNode) {
		t.Error("the unit changed the movers or the fallers")
	}
}

func TestDiffSentences(t *testing.T) {
	for _, test := range []struct{ a, b, values, want string }{
		{"a b 2,b c 1", "a b 2,b c 1", "", "A and B are identical"},
		{"a b 2", "c d 2", "", "A and B are disjoint: they have no node in common."},
		{"a b 2,c d 1", "a c 2", "", "share 2 nodes, but their ties are disjoint"},
		{"a b 2,b c 1", "a b 6,b c 3", "", "B has 3 times the weight; the ties are the same, and 2 of them changed"},
		{"a b 1,b c 1", "a b 1", "", "B has 50% fewer ties; 50% of A's ties are gone, and none is new."},
		{"a b 2,b c 2", "a b 2,c d 3", "", "25% more weight; 50% of A's ties are gone, and 50% of B's are new."},
		{"a b 2,b c 2", "a b 2,c d 3", "seed=a", "No tie of the seeds changed."},
	} {
		_, result := diffRun(t, contrastData(test.a, test.b), test.values)
		said := strings.Join(append([]string{result.Patterns[0].Summary}, result.Notes...), " ")
		if !strings.Contains(said, test.want) {
			t.Errorf("%s against %s: %q lacks %q", test.a, test.b, said, test.want)
		}
	}
	rows := diffRandomRows(rand.New(rand.NewPCG(1, 1)), 3000, graph.Kind{}, 0, map[[2]int][2]float64{})
	data := diffData(3000, func(u int) int { return u }, graph.Kind{}, rows, rows)
	if _, result := diffRun(t, data, "by=team"); !strings.Contains(result.Notes[0], "too many to read as groups") {
		t.Errorf("thousands of values: %q", result.Notes)
	}
	_, err := NewSession(data).Run(t.Context(), Diff(), Values{"by": {"teem"}}, nil)
	if err == nil || !strings.Contains(err.Error(), `"team"`) {
		t.Errorf("an unknown attribute: %v", err)
	}
}

func TestDiffListsComeBeforeGroups(t *testing.T) {
	var partial *Overview
	result, err := NewSession(contrastStory()).Run(t.Context(), Diff(), Values{"seed": {"c"}}, func(p Progress) {
		partial = p.Partial.Patterns[0].Overview
	})
	if err != nil {
		t.Fatal(err)
	}
	want := []TieChange{{"c", "even", "c", "even", 0, 3, nil}, {"c", "far", "c", "far", 1, 2, nil}}
	if !slices.Equal(partial.Ties, want) || partial.Groups != nil || result.Patterns[0].Overview.Groups == nil {
		t.Errorf("the partial result is %+v", partial)
	}
}

func TestDiffPutsAustraliaFirst(t *testing.T) {
	data := chanceFootball(t, loaders.Cut{A: "1996..2006", B: "2006..2016"})
	got, _ := diffRun(t, data, "")
	first := got.Movers[0]
	if first.ID != "Australia" || first.Score < 1.5*got.Movers[1].Score ||
		!slices.Contains(got.Groups[first.From].Nodes, "Fiji") ||
		!slices.Contains(got.Groups[first.To].Nodes, "Japan") {
		t.Errorf("the first movers are %+v", got.Movers[:2])
	}
}

func TestByGivesMembersTheirGroups(t *testing.T) {
	const teams = 30
	data := diffPlantedData(1, 1, 1, false)
	for u := range data.Attributes[0].Numbers {
		data.Attributes[0].Numbers[u] = float64(u % teams)
	}
	whole, _ := diffRun(t, data, "by=team")
	for _, p := range contrastRun(t, data, "by=team seed=n0001").Patterns {
		names := map[int]string{}
		for _, m := range p.Members {
			u, _ := data.Nodes.Lookup(m.ID)
			rank := slices.IndexFunc(whole.Groups, func(g Group) bool { return g.Name == m.Group.Name })
			if m.Group.Name != fmt.Sprint(u%teams) || rank < steadyKeys && m.Group.Key != rank ||
				cmp.Or(names[m.Group.Key], m.Group.Name) != m.Group.Name {
				t.Fatalf("%s has the group %+v, whose rank is %d", m.ID, m.Group, rank)
			}
			names[m.Group.Key] = m.Group.Name
		}
	}
}
