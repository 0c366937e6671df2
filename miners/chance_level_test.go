package miners

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"chiaro/internal/pvalue"
	"chiaro/internal/shareddata"
	"chiaro/loaders"
	"chiaro/miners/graph"
)

// realSet is real data, with the step by which it is made null, and modest settings for each timed miner.
type realSet struct {
	name string
	load func(testing.TB, loaders.Cut) *graph.Dataset
	from string // leaves out rows with wrong dates
	step string
	// part keeps the timed miners' studies to a range of times, since each run mines twenty times.
	part  loaders.Cut
	flags map[*Miner]string
}

const (
	modestFormation = "--label none --max-edges 2 --max-set 1 --confidence 0.05 --base-window 0 --link-window 1 "
	modestDynamic   = "--label none --max-edges 2 --length 2 --passes 1 "
)

var realSets = []realSet{
	{"CollegeMsg", chanceCollege, "", "day", loaders.Cut{From: "2004-07"}, map[*Miner]string{
		formationMiner: modestFormation + "--step day --support 0.01",
		dynamicMiner:   modestDynamic + "--step day",
		episodesMiner:  "--step week",
	}},
	{"Enron", chanceEnron, "1998", "week", loaders.Cut{From: "1998", To: "2001-07"}, map[*Miner]string{
		formationMiner: modestFormation + "--step week --max-set 2",
		dynamicMiner:   modestDynamic + "--step month --max-edges 3",
		episodesMiner:  "--step month",
	}},
	{"football", chanceFootball, "", "year", loaders.Cut{To: "1970"}, map[*Miner]string{
		formationMiner: modestFormation + "--step year",
		dynamicMiner:   modestDynamic + "--step year",
		episodesMiner:  "--step 2y",
	}},
}

func chanceCollege(t testing.TB, cut loaders.Cut) *graph.Dataset {
	return timedLoad(t, []string{shareddata.Path(t, "collegemsg/CollegeMsg.txt.gz")}, loaders.Options{}, cut)
}

func chanceEnron(t testing.TB, cut loaders.Cut) *graph.Dataset {
	options := loaders.Options{Nodes: shareddata.Path(t, "enron-employees/employees.csv")}
	return timedLoad(t, []string{shareddata.Path(t, "enron-employees/emails.csv.gz")}, options, cut)
}

func chanceFootball(t testing.TB, cut loaders.Cut) *graph.Dataset {
	return timedLoad(t, []string{shareddata.Path(t, "football/results.csv.gz")}, loaders.Options{}, cut)
}

func chanceSteps(t testing.TB, data *graph.Dataset, step string) *graph.Steps {
	steps, err := graph.Stepping{Step: step, Aligned: true}.Cut(data.Events)
	if err != nil {
		t.Fatal(err)
	}
	return steps
}

// stepsInRandomOrder moves each step's rows to another step, and cuts after a third of the steps.
func stepsInRandomOrder(data *graph.Dataset, steps *graph.Steps, random *rand.Rand) *graph.Dataset {
	events, order := *data.Events, random.Perm(steps.Len())
	events.Time = make([]float64, events.Len())
	for i, time := range data.Events.Time {
		step := steps.Of(time)
		start, end := steps.Start(order[step]), steps.Start(order[step]+1)
		events.Time[i] = min(start+time-steps.Start(step), math.Nextafter(end, start))
	}
	split := steps.Start(steps.Len() / 3)
	cut := changeCut(&graph.Dataset{Nodes: data.Nodes, Events: &events}, split)
	cut.A.Range = graph.Range{From: math.Inf(-1), To: split}
	cut.B.Range = graph.Range{From: split, To: math.Inf(1)}
	return cut
}

// timelinesDealt returns a maker of data in which each pair has the rows of another. It keeps
// one row for each pair and step, since the timed miners read no more.
func timelinesDealt(data *graph.Dataset, steps *graph.Steps) func(*rand.Rand) *graph.Dataset {
	var pairs [][2]int32
	timelines := map[[2]int32][]float64{}
	for i, u := range data.Events.Source {
		v, start := data.Events.Target[i], steps.Start(steps.Of(data.Events.Time[i]))
		pair := [2]int32{min(u, v), max(u, v)}
		if timelines[pair] == nil {
			pairs = append(pairs, pair)
		}
		if !slices.Contains(timelines[pair], start) {
			timelines[pair] = append(timelines[pair], start)
		}
	}
	return func(random *rand.Rand) *graph.Dataset {
		events := &graph.Events{Clock: data.Events.Clock}
		for i, k := range random.Perm(len(pairs)) {
			for _, time := range timelines[pairs[k]] {
				events.Source = append(events.Source, pairs[i][0])
				events.Target = append(events.Target, pairs[i][1])
				events.Time = append(events.Time, time)
			}
		}
		return &graph.Dataset{Nodes: data.Nodes, Attributes: data.Attributes, A: data.A, Events: events}
	}
}

// leastP is the smallest p-value anywhere in a result, or 1 if it has no pattern.
func leastP(t testing.TB, result Result) float64 {
	least := 1.0
	for _, p := range result.Patterns {
		switch {
		case p.Overview != nil && p.Overview.Shuffles > 0:
			for _, m := range p.Overview.Movers {
				least = min(least, m.P)
			}
			for _, b := range p.Overview.Blocks {
				least = min(least, b.P)
			}
		case p.Significance != nil:
			least = min(least, p.Significance.P)
		case p.Kind != "core":
			t.Fatalf("a %s has no p-value: %q", p.Kind, result.Notes)
		}
	}
	return least
}

// BenchmarkLevel is the share of runs on real data, made null, that have any p ≤ 0.05. It makes
// as many runs as -benchtime says; the docs have -benchtime 200x.
func BenchmarkLevel(b *testing.B) {
	study := func(b *testing.B, null func(*rand.Rand) *graph.Dataset, m *Miner, flags string) {
		runs, alarms := 0, 0
		for b.Loop() {
			data := null(rand.New(rand.NewPCG(uint64(runs), 19)))
			runs++
			if leastP(b, timedRun(b, data, m, flags+" --permutations 19")) <= pvalue.Level {
				alarms++
			}
		}
		b.ReportMetric(100*float64(alarms)/float64(runs), "%-alarms")
	}
	for _, set := range realSets {
		for _, test := range []struct {
			name  string
			miner *Miner
			flags string
		}{
			{"contrast", contrastMiner, "--top 1"},
			{"rows", contrastMiner, "--top 1 --unit row"},
			{"overview", diffMiner, "--top 1"},
		} {
			b.Run(test.name+"/"+set.name, func(b *testing.B) {
				data := set.load(b, loaders.Cut{From: set.from})
				steps := chanceSteps(b, data, set.step)
				null := func(random *rand.Rand) *graph.Dataset {
					cut := stepsInRandomOrder(data, steps, random)
					cut.Weighting.Normalize = test.miner == contrastMiner
					return cut.WithSides(cut.A, cut.B)
				}
				study(b, null, test.miner, test.flags)
			})
		}
		for _, m := range []*Miner{formationMiner, dynamicMiner, episodesMiner} {
			b.Run(m.Name+"/"+set.name, func(b *testing.B) {
				data := set.load(b, set.part)
				study(b, timelinesDealt(data, chanceSteps(b, data, set.step)), m, set.flags[m])
			})
		}
	}
}

// BenchmarkShuffles is a whole run with its test: a contrast on CollegeMsg, and the timed miners on
// Enron at the explorer's opening settings.
func BenchmarkShuffles(b *testing.B) {
	measure := func(b *testing.B, data *graph.Dataset, m *Miner, values Values) {
		for b.Loop() {
			result, err := NewSession(data).Run(b.Context(), m, values, func(Progress) {})
			if err != nil || !result.Complete {
				b.Fatal(err, result.Notes)
			}
			b.ReportMetric(leastP(b, result), "least-p")
		}
	}
	b.Run("contrast", func(b *testing.B) {
		source, err := loaders.Read(b.Context(), []string{shareddata.Path(b, "collegemsg/CollegeMsg.txt.gz")},
			loaders.Options{})
		if err != nil {
			b.Fatal(err)
		}
		data, _, err := source.Dataset(b.Context(), loaders.Cut{})
		if err != nil {
			b.Fatal(err)
		}
		measure(b, data, contrastMiner, Values{"permutations": {"199"}})
	})
	for _, m := range []*Miner{formationMiner, dynamicMiner, episodesMiner} {
		b.Run(m.Name, func(b *testing.B) {
			data := chanceEnron(b, loaders.Cut{})
			measure(b, data, m, m.Opening(b.Context(), data))
		})
	}
}
