package miners

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"chiaro/miners/graph"
	"chiaro/sample"
)

// dynamicCheck holds every occurrence against the rows: labels, states, start, disjointness and count.
func dynamicCheck(t testing.TB, data *graph.Dataset, flags string, patterns []Pattern) {
	t.Helper()
	values, _ := timedValues(flags).Resolve(dynamicMiner.Params)
	timed, err := (&job{data: data, values: values}).timed(dynamicFewestSteps)
	if err != nil {
		t.Fatal(err)
	}
	on, e := map[[3]int32]bool{}, data.Events
	for i, u := range e.Source {
		on[[3]int32{min(u, e.Target[i]), max(u, e.Target[i]), int32(timed.steps.Of(e.Time[i]))}] = true
	}
	for i, p := range patterns {
		valid := int(p.Score) == len(p.Occurrences) && len(p.Occurrences) >= values.whole("frequency", 0)
		used := map[int32]bool{}
		for _, o := range p.Occurrences {
			nodes := make([]int32, len(o.Nodes))
			for k, member := range o.Nodes {
				nodes[k], _ = data.Nodes.Lookup(p.Members[member].ID)
				valid = valid && !used[nodes[k]] && timed.labels.Names[timed.labels.Of[nodes[k]]] == p.Shape.Labels[k]
				used[nodes[k]] = true
			}
			valid = valid && o.When == timed.steps.Label(o.Start) &&
				(values.on("async") || o.Start == p.Occurrences[0].Start)
			for _, edge := range p.Shape.Edges {
				u, v := nodes[edge.From], nodes[edge.To]
				for k, state := range edge.States {
					valid = valid && on[[3]int32{min(u, v), max(u, v), int32(o.Start + k)}] == (state == '1')
				}
			}
		}
		if !valid || len(used) != len(p.Members) {
			t.Fatalf("pattern %d is not in the data: %s", i, p.Summary)
		}
	}
}

func TestDynamicPatternsAreInTheData(t *testing.T) {
	data, flags := timedLab(t), timedBusy[dynamicMiner]
	whole := timedRun(t, data, dynamicMiner, flags)
	dynamicCheck(t, data, flags, whole.Patterns)
	if whole.Claim != "heuristic" || !strings.Contains(whole.Notes[0], "may miss") {
		t.Errorf("claims %q, with %q", whole.Claim, whole.Notes)
	}
	if top := timedRun(t, data, dynamicMiner, flags+" --top 7"); !reflect.DeepEqual(top.Patterns, whole.Patterns[:7]) {
		t.Error("--top 7 is not the first 7")
	}
}

// dynamicClasses are the paper's settings for its four classes.
var dynamicClasses = [][2]string{
	{"fixed-sync", "--bins 15 --frequency 10 --length 3 --fixed"},
	{"fixed-async", "--bins 15 --frequency 10 --length 3 --fixed --async"},
	{"changing-sync", "--bins 15 --frequency 20 --length 12"},
	{"changing-async", "--bins 15 --frequency 20 --length 12 --async"},
}

func TestDynamicOnEnron(t *testing.T) {
	data := timedEnron(t, "1998")
	for _, class := range dynamicClasses {
		for _, label := range []string{"Note", "rank", "rank --no-fold", "none", "none --no-fold"} {
			flags := class[1] + " --label " + label
			result := timedRun(t, data, dynamicMiner, flags)
			sizes := map[int]int{}
			for _, p := range result.Patterns {
				sizes[len(p.Shape.Edges)]++
			}
			dynamicCheck(t, data, flags, result.Patterns)
			if !result.Complete || label == "none" && len(result.Patterns) == 0 {
				t.Errorf("%s: complete %v with %d patterns", flags, result.Complete, len(result.Patterns))
			}
			t.Logf("%s, --label %s: %d patterns, by edges %v", class[0], label, len(result.Patterns), sizes)
		}
	}
}

func TestDynamicFindsAPlantWithTheGeneratorsFlags(t *testing.T) {
	for class := range 4 {
		made, err := sample.Generate("dynamic", 1, map[string]float64{"class": float64(class), "edges": 6})
		if err != nil {
			t.Fatal(err)
		}
		data, flags := made.Dataset(), strings.Join(made.Flags, " ")
		patterns := timedRun(t, data, dynamicMiner, flags).Patterns
		dynamicCheck(t, data, flags, patterns)
		if len(patterns) == 0 || len(patterns[0].Shape.Edges) != 6 || patterns[0].Score != 12 {
			t.Errorf("%s: got %q", flags, timedSummaries(Result{Patterns: patterns}))
		}
	}
}

func dynamicWaves(t *testing.T) *graph.Dataset {
	return timedTable(t, "source target; a b; c d; e f", "source target; a b; c d; a g; c h",
		"source target; a g; c h; e f")
}

func TestDynamicTakesSnapshotsInOrder(t *testing.T) {
	got := timedSummaries(timedRun(t, dynamicWaves(t), dynamicMiner, "--label none --frequency 2"))
	want := []string{
		"In 2 separate groups (a chain of 3 nodes), " +
			"2 ties come and go over 3 snapshots, the same way in each group, from wave1; for example a, g and b.",
		"In 2 separate pairs, the tie is on for 2 snapshots and then off for 1 snapshot, " +
			"from wave1; for example a and b.",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestDynamicEmptyResultNamesAValueThatWorks(t *testing.T) {
	for flags, want := range map[string]string{
		"--frequency 9":            `No edge has --frequency 9 .* so (--frequency 2) gives`,
		"--frequency 1 --length 5": `--length 5 is more than the 3 steps .* give (--length 3) or less`,
		"--frequency 1 --fixed":    `No pair stays on for --length 3 .* try (--length 2) or`,
	} {
		flags += " --label none"
		result := timedRun(t, dynamicWaves(t), dynamicMiner, flags)
		if remedy := regexp.MustCompile(want).FindStringSubmatch(result.Notes[0]); len(result.Patterns) > 0 ||
			remedy == nil {
			t.Errorf("%s: %d patterns, and %q", flags, len(result.Patterns), result.Notes[0])
		} else if len(timedRun(t, dynamicWaves(t), dynamicMiner, flags+" "+remedy[1]).Patterns) == 0 {
			t.Errorf("%s: %q is not true", flags, result.Notes[0])
		}
	}
}

func TestDynamicFigures(t *testing.T) {
	for edges, want := range map[string]string{
		"0 1,0 2,1 3":             "a chain of c – a – b – b",
		"0 1,0 2,0 3":             "a star of 2 × b and c around a",
		"0 1,1 2,2 3,0 3":         "a ring of a, 2 × b and c",
		"0 1,0 2,1 2,0 3":         "a web of a, 2 × b and c",
		"0 1,0 2,0 3,1 2,1 3,2 3": "a clique of a, 2 × b and c",
	} {
		s := &Shape{Labels: []string{"a", "b", "c", "b"}}
		for edge := range strings.SplitSeq(edges, ",") {
			s.Edges = append(s.Edges, ShapeEdge{From: int(edge[0] - '0'), To: int(edge[2] - '0')})
		}
		if got := dynamicFigure(s, true); got != want {
			t.Errorf("%s: got %s, want %s", edges, got, want)
		}
	}
}

func TestDynamicRhythms(t *testing.T) {
	steps, _ := graph.NewSteps(timedLab(t).Events, "week", 0)
	view := &dynamicView{timed: &timedData{steps: steps}}
	for states, want := range map[string]string{
		"111":         "the tie stays on for 3 weeks",
		"0110 0110":   "both ties are off for 1 week, on for 2 weeks and then off for 1 week",
		"1010101":     "the tie is on in the same 4 of 7 steps",
		"011 110 010": "3 ties come and go over 3 weeks, the same way in each group, 1 with 2 first",
		"100 110 001": "3 ties come and go over 3 weeks, the same way in each group",
	} {
		s := &Shape{Labels: []string{"0"}}
		for i, edge := range strings.Fields(states) {
			s.Labels = append(s.Labels, fmt.Sprint(i+1))
			s.Edges = append(s.Edges, ShapeEdge{From: i, To: i + 1, States: edge})
		}
		if got := view.rhythm(s, true); got != want {
			t.Errorf("%s: got %s, want %s", states, got, want)
		}
	}
}
