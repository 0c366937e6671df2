package miners

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"chiaro/internal/shareddata"
	"chiaro/loaders"
	"chiaro/miners/graph"
	"chiaro/sample"
)

func episodeIDs(p Pattern) (ids []string) {
	for _, member := range p.Members {
		ids = append(ids, member.ID)
	}
	return ids
}

func episodeF1(p Pattern, planted []string) float64 {
	shared := 0
	for _, member := range p.Members {
		if slices.Contains(planted, member.ID) {
			shared++
		}
	}
	return 2 * float64(shared) / float64(len(p.Members)+len(planted))
}

func episodeGenerated(t testing.TB, seed uint64, settings map[string]float64) *sample.Synthetic {
	made, err := sample.Generate("episodes", seed, settings)
	if err != nil {
		t.Fatal(err)
	}
	return made
}

func TestGeneratedEpisodesLeadTheListAndTheChattyPairIsNone(t *testing.T) {
	for seed := range uint64(3) {
		made := episodeGenerated(t, seed, nil)
		result := timedRun(t, made.Dataset(), episodesMiner, "--step 1")
		for _, planted := range made.Truth {
			found := slices.ContainsFunc(result.Patterns[:len(made.Truth)], func(p Pattern) bool {
				return slices.Equal(episodeIDs(p), planted.Nodes) &&
					p.Window.From == fmt.Sprint(planted.Time) && p.Window.To == fmt.Sprint(planted.Until)
			})
			if !found {
				t.Errorf("seed %d: %+v is not among %q", seed, planted, timedSummaries(result)[:3])
			}
		}
		pairs := timedRun(t, made.Dataset(), episodesMiner, "--step 1 --min-size 2 --top 5")
		isPair := func(p Pattern) bool { return len(p.Members) == 2 }
		if slices.ContainsFunc(result.Patterns, isPair) || !slices.ContainsFunc(pairs.Patterns, isPair) {
			t.Errorf("seed %d: the chatty pair must be listed under --min-size 2 alone", seed)
		}
	}
}

// withBurst adds three days in which ten nodes write to each other, each pair so many times a day.
func withBurst(data *graph.Dataset, random *rand.Rand, start float64, daily int) (*graph.Dataset, []string) {
	const day = 24 * 60 * 60
	planted, events := *data, *data.Events
	planted.Events = &events
	events.Source, events.Target = slices.Clip(events.Source), slices.Clip(events.Target)
	events.Time = slices.Clip(events.Time)
	var ids []string
	group := random.Perm(data.Nodes.Len())[:10]
	for i, u := range group {
		ids = append(ids, data.Nodes.ID(int32(u)))
		for _, v := range group[:i] {
			for range 3 * daily {
				events.Source, events.Target = append(events.Source, int32(u)), append(events.Target, int32(v))
				events.Time = append(events.Time, start+3*random.Float64()*day)
			}
		}
	}
	return &planted, ids
}

// A burst scores at most 4.5·ln(1/q) for each of its days. In the five weeks that have half
// of all messages, q is so large that this may fall short of the data's own best episodes.
func TestBurstsPlantedInCollegeMsgComeFirst(t *testing.T) {
	const day, trials = 24 * 60 * 60, 12
	data := timedCollege(t)
	first, last := data.Events.Span()
	for seed := range uint64(trials) {
		if testing.Short() && seed%6 != 0 {
			continue
		}
		random := rand.New(rand.NewPCG(seed, 1))
		start := first + (float64(seed)+random.Float64())/trials*(last-first-3*day)
		planted, ids := withBurst(data, random, start, 3)
		result := timedRun(t, planted, episodesMiner, "--step day")
		rank := slices.IndexFunc(result.Patterns, func(p Pattern) bool { return episodeF1(p, ids) >= 0.9 })
		date := graph.Dates.Format(start)
		busiest := date > "2004-04-26" && date < "2004-05-29"
		t.Log(date, "rank", rank+1)
		if rank < 0 || rank > 0 && !busiest || rank > 3 {
			t.Errorf("the burst from %s has rank %d; first is %s", date, rank+1, result.Patterns[0].Summary)
			continue
		}
		window := result.Patterns[rank].Window
		from, _ := time.Parse(time.DateOnly, window.From)
		to, _ := time.Parse(time.DateOnly, window.To)
		if math.Abs(float64(from.Unix())-start) > day || math.Abs(float64(to.Unix())-start-3*day) > day {
			t.Errorf("the burst from %s was found in %s", date, window.Name)
		}
	}
}

func TestRealDataHasItsKnownEpisodes(t *testing.T) {
	for _, c := range []struct {
		path, negative, step string
		groups               [][]string // each is within one of the first episodes
	}{
		{"football/results.csv.gz", "", "year", [][]string{
			{"England", "Scotland", "Wales"}, {"Austria", "Hungary", "Czechoslovakia"},
			{"Malaysia", "Myanmar", "Taiwan"},
		}},
		{"bitcoin/soc-sign-bitcoinotc.csv.gz", "abs", "day", [][]string{{"3786", "3787", "3788", "3789", "3790"}}},
	} {
		data := timedLoad(t, []string{shareddata.Path(t, c.path)}, loaders.Options{Negative: c.negative}, loaders.Cut{})
		result := timedRun(t, data, episodesMiner, "--step "+c.step)
		for i, group := range c.groups {
			ids := episodeIDs(result.Patterns[i])
			if len(ids) > 50 || slices.ContainsFunc(group, func(id string) bool { return !slices.Contains(ids, id) }) {
				t.Errorf("%s: episode %d has %q, and should have %q", c.path, i+1, ids, group)
			}
		}
	}
}

// episodeRows has a triangle in steps 4 and 5, one of whose ties also has a row before.
const episodeRows = "source target weight time; a b 2 4; b a 3 5; a c 1 4; a c 1 5; b c 1 4; c b 1 5; b a 7 0; " +
	"c d 1 0; c d 1 1; c d 1 2; c d 1 3; c d 1 4; c d 1 6; c d 1 7; c d 1 8; c d 1 9; d e 1 1; d e 1 2; d e 1 8"

func TestAnEpisodeHasItsEdgesOutsideAndInside(t *testing.T) {
	p := timedRun(t, timedTable(t, episodeRows), episodesMiner, "--step 1").Patterns[0]
	want := []Edge{{Source: 0, Target: 1, A: 7, B: 5}, {Source: 0, Target: 2, B: 2}, {Source: 1, Target: 2, B: 2}}
	if p.Kind != "episode" || *p.Window != (Window{"4", "6", "4..6", 4, 2}) || !reflect.DeepEqual(p.Edges, want) {
		t.Errorf("got %s %+v with %+v", p.Kind, *p.Window, p.Edges)
	}
	// 6 of their 7 on-steps are inside, and 7 of all 19.
	const summary = "a, b and c were unusually tight from 4 up to 6. " +
		"That time has 86% of their activity together, and 37% of everyone's."
	if p.Summary != summary {
		t.Errorf("got %q", p.Summary)
	}
}

func TestAnEpisodesTimesCutTheDataAsItsEdgesSay(t *testing.T) {
	options := loaders.Options{Memory: sample.Named("lab").Files()}
	for _, flags := range []string{"--step week", "--step quarter", "--bins 37", "--step 36h"} {
		data := timedLoad(t, []string{"work.csv"}, options, loaders.Cut{})
		for _, p := range timedRun(t, data, episodesMiner, flags+" --top 5").Patterns {
			cut := timedLoad(t, []string{"work.csv"}, options, loaders.Cut{B: p.Window.From + ".." + p.Window.To})
			var nodes []int32
			for _, id := range episodeIDs(p) {
				u, _ := cut.Nodes.Lookup(id)
				nodes = append(nodes, u)
			}
			if want := (&job{data: cut}).edgesAmong(nodes); !reflect.DeepEqual(p.Edges, want) {
				t.Errorf("%s, %+v: got %v, want %v", flags, *p.Window, p.Edges, want)
			}
		}
	}
}

func TestSeedsKeepToTheirEpisodes(t *testing.T) {
	made := episodeGenerated(t, 1, nil)
	planted := made.Truth[2]
	result := timedRun(t, made.Dataset(), episodesMiner, "--step 1 --seed "+planted.Nodes[4])
	if !slices.Equal(episodeIDs(result.Patterns[0]), planted.Nodes) {
		t.Errorf("first is %s", result.Patterns[0].Summary)
	}
	for _, p := range result.Patterns {
		if !slices.ContainsFunc(p.Members, func(m Member) bool { return m.Seed && m.ID == planted.Nodes[4] }) {
			t.Errorf("the seed is not in: %s", p.Summary)
		}
	}
}

func TestNoEpisodeComesWithARemedy(t *testing.T) {
	data := timedTable(t, episodeRows)
	for flags, want := range map[string]string{
		"--step 1 --min-size 6":          "lower --min-size",
		"--step 1 --min-size 5 --seed a": "fewer seeds",
		"--step 100":                     "shorter --step",
	} {
		result := timedRun(t, data, episodesMiner, flags)
		if len(result.Patterns) > 0 || !result.Complete || !strings.Contains(result.Notes[0], want) {
			t.Errorf("%s: %d patterns, and %q", flags, len(result.Patterns), result.Notes)
		}
	}
	_, err := NewSession(timedTable(t, "source target; a b")).Run(t.Context(), episodesMiner, nil, nil)
	if err == nil || !strings.Contains(err.Error(), "--columns time=COL") {
		t.Errorf("without times: %v", err)
	}
}

func TestEpisodesIgnoreRowOrder(t *testing.T) {
	data := timedLab(t)
	want, e := timedRun(t, data, episodesMiner, "--history"), data.Events
	rand.New(rand.NewPCG(1, 1)).Shuffle(e.Len(), func(i, k int) {
		e.Source[i], e.Target[i], e.Source[k], e.Target[k] = e.Target[k], e.Source[k], e.Target[i], e.Source[i]
		e.Time[i], e.Time[k] = e.Time[k], e.Time[i]
	})
	got, err := NewSession(data).Run(t.Context(), episodesMiner, timedValues("--history"), func(Progress) {})
	if err != nil || len(want.Patterns) != 20 || !reflect.DeepEqual(got, want) {
		t.Errorf("%d patterns, then %d or others; error %v", len(want.Patterns), len(got.Patterns), err)
	}
}

func BenchmarkEpisodesCollegeMsg(b *testing.B) {
	episodesMeasure(b, timedCollege(b), "--step day")
}

// BenchmarkEpisodesMillion has 1,000 steps. In noise no window stands out, so bounds rule out least.
func BenchmarkEpisodesMillion(b *testing.B) {
	for _, nodes := range []float64{2000, 20_000, 200_000} {
		b.Run(fmt.Sprintf("planted/%v nodes", nodes), func(b *testing.B) {
			made := episodeGenerated(b, 1, map[string]float64{"nodes": nodes, "rows": 1e6, "steps": 1000})
			episodesMeasure(b, made.Dataset(), "--step 1")
		})
	}
	for _, nodes := range []int32{10_000, 100_000} {
		b.Run(fmt.Sprintf("noise/%v nodes", nodes), func(b *testing.B) {
			data := episodeGenerated(b, 1, map[string]float64{
				"nodes": float64(nodes), "rows": 1e6, "steps": 1000,
			}).Dataset()
			random, e := rand.New(rand.NewPCG(1, 1)), data.Events
			for i := range e.Len() {
				e.Source[i] = random.Int32N(nodes)
				e.Target[i] = (e.Source[i] + 1 + random.Int32N(nodes-1)) % nodes
				e.Time[i] = float64(random.IntN(1000))
			}
			episodesMeasure(b, data, "--step 1")
		})
	}
}

// episodesMeasure runs in a new session each time, and notes when the first episodes come.
func episodesMeasure(b *testing.B, data *graph.Dataset, flags string) {
	peak := watchPeak()
	var waited time.Duration
	for b.Loop() {
		began, seen := time.Now(), false
		result, err := NewSession(data).Run(b.Context(), episodesMiner, timedValues(flags), func(p Progress) {
			if p.Partial != nil && !seen {
				seen = true
				waited += time.Since(began)
			}
		})
		if err != nil || !result.Complete || !seen || len(result.Patterns) != 20 {
			b.Fatalf("%d episodes, complete %v, streamed %v, error %v",
				len(result.Patterns), result.Complete, seen, err)
		}
	}
	b.ReportMetric(float64(waited.Milliseconds())/float64(b.N), "first-ms")
	b.ReportMetric(float64(peak())/1e6, "peak-MB")
}
