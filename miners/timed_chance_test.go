package miners

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"chiaro/internal/pvalue"
	"chiaro/loaders"
	"chiaro/miners/graph"
	"chiaro/sample"
)

const (
	labFormation = "--label role --step week --support 0.03 --confidence 0.4"
	labDynamic   = "--label role --step month --length 5 --frequency 8"
)

func TestTheLabsStoriesBeatChanceAndComeFirst(t *testing.T) {
	for _, c := range []struct {
		miner        *Miner
		flags, story string
	}{
		{formationMiner, labFormation, "B links to C within 3 weeks in 86% of cases, against 0% by chance"},
		{dynamicMiner, labDynamic,
			"In 10 separate groups (a web of postdoc, student, tech, analyst and prof), against 0 by"},
		{episodesMiner, "--step month", "by chance."},
	} {
		result := timedRun(t, timedLab(t), c.miner, c.flags+" --rank excess")
		first := result.Patterns[0]
		if !strings.Contains(first.Summary, c.story) || first.Significance.P != pvalue.Level || !result.Complete {
			t.Errorf("%s: p is %v for %q", c.miner.Name, first.Significance.P, first.Summary)
		}
		for i, p := range result.Patterns[1:] {
			before := result.Patterns[i]
			if p.Chance.Excess > before.Chance.Excess || p.Significance.P < before.Significance.P {
				t.Errorf("%s: pattern %d is out of order", c.miner.Name, i+2)
			}
		}
		top := timedRun(t, timedLab(t), c.miner, c.flags+" --rank excess --top 2")
		if !reflect.DeepEqual(top.Patterns, result.Patterns[:2]) {
			t.Errorf("%s: --top 2 gives %q", c.miner.Name, timedSummaries(top))
		}
	}
}

func TestPlantsBeatChanceAndComeFirst(t *testing.T) {
	for class := range 4 {
		made, err := sample.Generate("dynamic", 1, map[string]float64{"class": float64(class)})
		if err != nil {
			t.Fatal(err)
		}
		first := timedRun(t, made.Dataset(), dynamicMiner, strings.Join(made.Flags, " ")+" --rank excess").Patterns[0]
		if len(first.Shape.Edges) != 4 || first.Score != 12 || first.Significance.P > pvalue.Level {
			t.Errorf("class %d: p is %v for %q", class, first.Significance.P, first.Summary)
		}
	}
	made := episodeGenerated(t, 1, map[string]float64{"rows": 4000, "steps": 60})
	for _, p := range timedRun(t, made.Dataset(), episodesMiner, "--step 1 --rank excess").Patterns[:len(made.Truth)] {
		planted := slices.ContainsFunc(made.Truth, func(truth sample.Planted) bool {
			return episodeF1(p, truth.Nodes) == 1
		})
		if !planted || p.Significance.P > pvalue.Level {
			t.Errorf("p is %v for %q", p.Significance.P, p.Summary)
		}
	}
}

// A small version of BenchmarkLevel. Under a true null the least p of a run is uniform.
func TestPValuesHoldTheirLevelOnRealData(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	const runs = 20
	data := chanceFootball(t, loaders.Cut{From: "1900", To: "1925"})
	steps := chanceSteps(t, data, "year")
	dealt := timelinesDealt(data, steps)
	reordered := func(random *rand.Rand) *graph.Dataset { return stepsInRandomOrder(data, steps, random) }
	for _, c := range []struct {
		miner *Miner
		flags string
		null  func(*rand.Rand) *graph.Dataset
	}{
		{contrastMiner, "--top 2", reordered},
		{diffMiner, "--top 2", reordered},
		{formationMiner, "--label none --step year --max-edges 2 --max-set 2 --base-window 1", dealt},
		{dynamicMiner, "--label none --step year --max-edges 2 --frequency 3 --passes 1", dealt},
		{episodesMiner, "--step 2y", dealt},
	} {
		alarms, sum := 0, 0.0
		for run := range uint64(runs) {
			p := leastP(t, timedRun(t, c.null(rand.New(rand.NewPCG(run, 1))), c.miner, c.flags+" --permutations 19"))
			sum += p
			if p <= pvalue.Level {
				alarms++
			}
		}
		// One alarm is expected, and a mean of 0.525 with a standard deviation of 0.065.
		if alarms > 3 || math.Abs(sum/runs-0.525) > 0.2 {
			t.Errorf("%s: %d of %d runs have p ≤ 0.05, and the mean is %.2f", c.miner.Name, alarms, runs, sum/runs)
		}
	}
}

func TestNothingBeatsChanceIsSaidFirst(t *testing.T) {
	data := timedLab(t)
	null := timelinesDealt(data, chanceSteps(t, data, "month"))(rand.New(rand.NewPCG(1, 1)))
	result := timedRun(t, null, dynamicMiner, "--label role --step month --frequency 6 --permutations 19")
	if len(result.Patterns) == 0 || result.Notes[0] != pvalue.NothingBeatsChance {
		t.Errorf("%d patterns have the notes %q", len(result.Patterns), result.Notes)
	}
	few := timedTable(t, "source target; a b; c d", "source target; a b; c d", "source target; a b")
	result = timedRun(t, few, dynamicMiner, "--label none --frequency 1 --permutations 19")
	if result.Patterns[0].Significance != nil ||
		!strings.Contains(result.Notes[len(result.Notes)-1], "2 pairs are too few") {
		t.Errorf("the notes are %q", result.Notes)
	}
}

func TestTimedPValuesIgnoreCoresAndRowOrder(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	data := timedLab(t)
	for m, flags := range map[*Miner]string{
		formationMiner: "--label role --step quarter --max-edges 1 --max-set 2",
		dynamicMiner:   labDynamic,
		episodesMiner:  "--step year",
	} {
		flags += " --permutations 5"
		runtime.GOMAXPROCS(1)
		want := timedRun(t, data, m, flags)
		runtime.GOMAXPROCS(3)
		if got := timedRun(t, changeReordered(data), m, flags); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: the results differ", m.Name)
		}
		if reflect.DeepEqual(timedRun(t, data, m, flags+" --random-seed 2"), want) {
			t.Errorf("%s: --random-seed changes nothing", m.Name)
		}
	}
}

func TestTimedTestShowsThePatternsFirstAndStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var stages []string
	values := timedValues(labFormation + " --permutations 1000000")
	result, err := NewSession(timedLab(t)).Run(ctx, formationMiner, values, func(p Progress) {
		switch {
		case p.Partial == nil || len(p.Partial.Patterns) == 0:
		case p.Partial.Patterns[0].Significance != nil:
			stages = append(stages, "tested")
			cancel()
		case p.Partial.Patterns[0].Chance != nil:
			stages = append(stages, "judged")
		default:
			stages = append(stages, "found")
		}
	})
	stages = slices.Compact(stages)
	if stages[0] != "found" || stages[len(stages)-1] != "tested" {
		t.Errorf("the stages are %q", stages)
	}
	if !errors.Is(err, context.Canceled) || result.Complete || result.Patterns[0].Significance == nil {
		t.Errorf("complete is %v and the error %v", result.Complete, err)
	}
}

func TestOpeningValuesSuitTheData(t *testing.T) {
	enron := chanceEnron(t, loaders.Cut{})
	for _, c := range []struct {
		data        *graph.Dataset
		miner       *Miner
		label, step string
	}{
		{timedLab(t), formationMiner, "role", "month"},
		{timedLab(t), dynamicMiner, "role", "month"},
		{timedLab(t), episodesMiner, "", "week"},
		{enron, formationMiner, "none", "week"},
		{enron, dynamicMiner, "none", "month"},
	} {
		got, err := c.miner.Opening(t.Context(), c.data).Resolve(c.miner.Params)
		if err != nil || got.Get("label") != c.label || got.Get("step") != c.step || got.Get("rank") != byExcess {
			t.Errorf("%s opens on %v, with the error %v", c.miner.Name, got, err)
		}
	}
	// One message to 1,898 people makes 1.8 million wedges in a single step.
	star := &graph.Dataset{Nodes: chanceCollege(t, loaders.Cut{}).Nodes, Events: &graph.Events{Clock: graph.Numbers}}
	for v := range int32(star.Nodes.Len() - 1) {
		contrastAddRow(&star.Events.Rows, 0, v+1, 1)
		star.Events.Time = append(star.Events.Time, 0)
	}
	if got := formationMiner.Opening(t.Context(), star).Get("max-edges"); got != "1" {
		t.Errorf("a large star opens on bases of %s edges", got)
	}
}

func TestOverviewFindsAustraliaBeyondChance(t *testing.T) {
	data := chanceFootball(t, loaders.Cut{A: "1996..2006", B: "2006..2016"})
	found, result := diffRun(t, data, "permutations=19")
	if first, last := found.Movers[0], found.Movers[len(found.Movers)-1]; first.P > pvalue.Level || last.P < 0.5 {
		t.Errorf("%s has p = %v, and %s has %v", first.Name, first.P, last.Name, last.P)
	}
	if !strings.Contains(strings.Join(result.Notes, " "), "19 shuffles of 20 steps (--step year)") {
		t.Errorf("the notes are %q", result.Notes)
	}
}
