package miners

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"chiaro/loaders"
	"chiaro/miners/graph"
	"chiaro/sample"
)

// historyRows is a table of random rows, with the times that when spells.
func historyRows(random *rand.Rand, signed bool, when func() string) loaders.Options {
	table := "source,target,weight,time\n"
	for range 150 {
		weight := 1 + random.IntN(4)
		if signed && random.IntN(3) == 0 {
			weight = -weight
		}
		table += fmt.Sprintf("n%d,n%d,%d,%s\n", random.IntN(9), random.IntN(9), weight, when())
	}
	options := loaders.Options{Memory: map[string][]byte{"rows.csv": []byte(table)}}
	if signed {
		options.Negative = "keep"
	}
	return options
}

func historyDense(s graph.Series, steps int) []float64 {
	weights := make([]float64, steps)
	for i, step := range s.Steps {
		weights[step] = s.Weights[i]
	}
	return weights
}

// Each step must weigh what the loader makes of the range from its start to the next.
func TestAHistoryEqualsTheCutsOfItsSteps(t *testing.T) {
	for seed := range uint64(24) {
		random := rand.New(rand.NewPCG(seed, 4))
		when := func() string { return fmt.Sprintf("%.1f", 3*random.Float64()) }
		steps := []string{"--step 0.3", "--bins 7"}[seed/2%2]
		if seed%2 == 0 {
			when = func() string { return graph.Dates.Format(float64(1.7e9 + random.IntN(2e7))) }
			steps = []string{"--step 1mo", "--step 3w", "--bins 5"}[seed/2%3]
		}
		options := historyRows(random, seed%3 == 0, when)
		options.Directed = seed%4 < 2
		weighting := graph.Weighting{
			Merge:     graph.Merge(seed / 4 % 3),
			Scale:     graph.Scale(seed / 8),
			MinWeight: float64(seed % 5 / 2),
		}
		source, err := loaders.Read(t.Context(), []string{"rows.csv"}, options)
		if err != nil {
			t.Fatal(err)
		}
		data, _, _ := source.Dataset(t.Context(), loaders.Cut{Weighting: weighting})
		p := timedRun(t, data, contrastMiner, "--history --no-core --top 1 "+steps).Patterns[0]
		h := p.History
		for step, start := range h.Steps {
			end := ""
			if step+1 < len(h.Steps) {
				end = h.Steps[step+1]
			}
			cut, _, err := source.Dataset(t.Context(), loaders.Cut{
				A: start + ".." + end, B: "..", Weighting: weighting,
			})
			if err != nil {
				t.Fatal(err)
			}
			checkHistoryStep(t, fmt.Sprintf("seed %d, step %s", seed, start), &p, step, cut)
		}
	}
}

func checkHistoryStep(t *testing.T, where string, p *Pattern, step int, cut *graph.Dataset) {
	t.Helper()
	h, total, members := p.History, 0.0, make([]float64, len(p.Members))
	ties := map[[2]int32]float64{}
	for _, tie := range h.Ties {
		ties[[2]int32{tie.Source, tie.Target}] = historyDense(tie.Series, len(h.Steps))[step]
	}
	for i, one := range p.Members {
		for k, other := range p.Members {
			if i == k || i > k && !cut.Kind.Directed {
				continue
			}
			u, _ := cut.Nodes.Lookup(one.ID)
			v, _ := cut.Nodes.Lookup(other.ID)
			weight := cut.A.Weight(u, v)
			total += weight
			members[i] += weight
			members[k] += weight
			if got := ties[[2]int32{int32(i), int32(k)}]; math.Abs(got-weight) > 1e-9 {
				t.Fatalf("%s: %s–%s weighs %v, want %v", where, one.ID, other.ID, got, weight)
			}
		}
	}
	if math.Abs(h.Weights[step]-total) > 1e-9 || len(h.Members) != len(members) {
		t.Fatalf("%s: the set weighs %v, want %v", where, h.Weights[step], total)
	}
	for _, m := range h.Members {
		if got := historyDense(m.Series, len(h.Steps))[step]; math.Abs(got-members[m.Member]) > 1e-9 {
			t.Fatalf("%s: member %d weighs %v, want %v", where, m.Member, got, members[m.Member])
		}
	}
}

func TestAHistoryMarksAAndB(t *testing.T) {
	times := "source,target,time\n"
	layers := "source,target,layer\n"
	for step := range 6 {
		times += strings.Repeat(fmt.Sprintf("x,y,%d\nx,z,%d.5\n", step, step), step+1)
		layers += strings.Repeat(fmt.Sprintf("x,y,l%d\nx,z,l%d\n", step, step), step+1)
	}
	for _, c := range []struct {
		table string
		cut   loaders.Cut
		want  string
	}{
		{times, loaders.Cut{Split: "3", Window: "2"}, ".aabb."},
		{times, loaders.Cut{Split: "3", Window: "1", Swap: true}, "..ba.."},
		{times, loaders.Cut{Split: "2.5"}, "aa=bbb"},
		{times, loaders.Cut{B: "1..3"}, "abbaaa"},
		{layers, loaders.Cut{A: "l0,l1", B: "l4"}, "aa..b."},
	} {
		data := timedLoad(t, []string{"t.csv"},
			loaders.Options{Memory: map[string][]byte{"t.csv": []byte(c.table)}}, c.cut)
		h := timedRun(t, data, contrastMiner, "--history --no-core --step 1").Patterns[0].History
		if h.Sides != c.want || !slices.Equal(h.Weights, []float64{2, 4, 6, 8, 10, 12}) {
			t.Errorf("%+v: %s with %v, want %s", c.cut, h.Sides, h.Weights, c.want)
		}
	}
}

func TestEveryMinerGivesHistories(t *testing.T) {
	data := timedLoad(t, []string{"work.csv"}, labOptions(), loaders.Cut{Split: "2020"})
	for _, m := range append(All(), Diff()) {
		flags := map[*Miner]string{
			communitiesMiner: " --seed Noor Haddad", formationMiner: " --label role --max-edges 1 --top 3",
			dynamicMiner: " --label role --top 3 --max-edges 2", quasicliquesMiner: " --top 1",
		}[m]
		result := timedRun(t, data, m, "--history --step year"+flags)
		for _, p := range result.Patterns {
			if h := p.History; h == nil || h.Steps[7] != "2023-01-01" || h.Sides != "aaaabbbb" ||
				slices.Max(h.Weights) == 0 {
				t.Errorf("%s: %+v", m.Name, h)
			}
		}
		if len(result.Patterns) == 0 {
			t.Errorf("%s found nothing", m.Name)
		}
	}
}

func TestAnOverviewsHistoriesAddUpToItsWeights(t *testing.T) {
	for _, directed := range []bool{false, true} {
		options := labOptions()
		options.Directed = directed
		data := timedLoad(t, []string{"work.csv"}, options, loaders.Cut{Split: "2020"})
		p := timedRun(t, data, Diff(), "--history --step 4y").Patterns[0]
		named := map[[2]string][]float64{}
		for _, n := range p.History.Named {
			named[[2]string{n.ID, n.OtherID}] = historyDense(n.Series, 2)
		}
		check := func(what any, got []float64, a, b float64) {
			if !slices.Equal(got, []float64{a, b}) {
				t.Errorf("%+v has the history %v", what, got)
			}
		}
		o := p.Overview
		check(o.Totals, p.History.Weights, o.Totals.A, o.Totals.B)
		for _, node := range slices.Concat(o.Risers, o.Fallers, o.Arrived, o.Left) {
			check(node, named[[2]string{node.ID}], node.A, node.B)
		}
		for _, tie := range o.Ties {
			check(tie, named[[2]string{tie.Source, tie.Target}], tie.A, tie.B)
		}
		for _, block := range o.Blocks {
			at := slices.IndexFunc(p.History.Blocks, func(h graph.TieHistory) bool {
				return int(h.Source) == block.From && int(h.Target) == block.To
			})
			check(block, historyDense(p.History.Blocks[at].Series, 2), block.A, block.B)
		}
	}
}

func TestAHistoryWithoutStepsNamesTheRemedy(t *testing.T) {
	data := timedTable(t, "source target; a b", "source target; b c")
	_, err := NewSession(data).Run(t.Context(), contrastMiner, timedValues("--history"), nil)
	if err == nil || !strings.Contains(err.Error(), "--columns time=COL") {
		t.Errorf("got %v", err)
	}
}

func TestARowThatLastsIsInEachOfItsSteps(t *testing.T) {
	data := timedTable(t, episodeRows)
	events := *data.Events
	events.Until = slices.Clone(events.Time)
	events.Until[0] = 6.5 // a–b, from 4
	data.Events = &events
	p := timedRun(t, data, episodesMiner, "--step 1 --history").Patterns[0]
	if want := []float64{7, 0, 0, 0, 4, 7, 2, 0, 0, 0}; !slices.Equal(p.History.Weights, want) {
		t.Errorf("got %v, want %v", p.History.Weights, want)
	}
	if want := (Edge{Target: 1, A: 7 + 2, B: 2 + 3}); p.Window.Name != "4..6" || p.Edges[0] != want {
		t.Errorf("got %+v in %s, want %+v", p.Edges[0], p.Window.Name, want)
	}
}

func labOptions() loaders.Options {
	return loaders.Options{Memory: sample.Named("lab").Files(), Nodes: "people.csv"}
}
