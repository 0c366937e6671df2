package sample_test

import (
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"chiaro/loaders"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/sample"
)

// labResult runs a miner on sample:lab with its opening parameters.
func labResult(t *testing.T, miner string) (*graph.Dataset, []miners.Pattern) {
	t.Helper()
	lab := sample.Named("lab")
	source, err := loaders.Read(t.Context(), lab.Inputs, loaders.Options{
		Memory: lab.Files(), Nodes: lab.Loading["nodes"][0],
	})
	if err != nil {
		t.Fatal(err)
	}
	data, report, err := source.Dataset(t.Context(), loaders.Cut{Split: lab.Loading["split"][0]})
	if err != nil || len(report.Warnings) > 0 {
		t.Fatal(err, report)
	}
	result, err := miners.NewSession(data).Run(t.Context(), miners.Named(miner), lab.Opening[miner], nil)
	if err != nil || !result.Complete || len(result.Patterns) < 2 {
		t.Fatalf("complete %v, %d patterns, error %v", result.Complete, len(result.Patterns), err)
	}
	return data, result.Patterns
}

// labCensus counts a pattern's members by their role in it and by an attribute.
func labCensus(data *graph.Dataset, p miners.Pattern, attribute string) map[string]int {
	census := map[string]int{}
	for _, m := range p.Members {
		u, _ := data.Nodes.Lookup(m.ID)
		census[strings.TrimSpace(string(m.Role)+" "+data.Attribute(attribute).Text(u))]++
	}
	return census
}

func TestLabIsAlwaysTheSameAndSaysItIsSynthetic(t *testing.T) {
	lab := sample.Named("lab")
	if !reflect.DeepEqual(lab.Files(), lab.Files()) {
		t.Error("two calls gave different files")
	}
	if !strings.Contains(lab.Summary, "synthetic") || !strings.HasPrefix(lab.Notes[0], "Synthetic") {
		t.Errorf("got %q and %q", lab.Summary, lab.Notes[0])
	}
}

func TestLabContrastStory(t *testing.T) {
	data, patterns := labResult(t, "contrast")
	core := patterns[0]
	census := labCensus(data, patterns[1], "topic")
	if len(core.Members) != 5 || len(patterns[1].Members) != 14 || census["lost kelp"] != 4 ||
		census["gained robots"] != 5 {
		t.Errorf("a core of %d, and then %v", len(core.Members), census)
	}
}

func TestLabQuasicliqueStory(t *testing.T) {
	data, patterns := labResult(t, "quasicliques")
	// The survey draws one member from each of twelve groups, so it has many cities.
	if survey := patterns[0]; len(survey.Members) != 12 || survey.DenseIn != "a" ||
		len(labCensus(data, survey, "city")) < 9 {
		t.Errorf("got %s", survey.Summary)
	}
}

func TestLabCommunitiesStory(t *testing.T) {
	data, patterns := labResult(t, "communities")
	for _, p := range patterns[:3] {
		weight := 0.0
		for _, w := range p.Subspace {
			if slices.Contains([]string{"topic", "method", "sea_days"}, w.Attribute) {
				weight += w.Weight
			}
		}
		if corals := labCensus(data, p, "topic")["corals"]; corals < 10 || len(p.Members) > 16 || weight < 0.8 {
			t.Errorf("%d of %d study corals, in the subspace %v", corals, len(p.Members), p.Subspace)
		}
	}
}

// labLinks names the two ends of each link by their labels.
func labLinks(p miners.Pattern) string {
	var links []string
	for _, l := range p.Links {
		far := "new " + l.NodeLabel
		if l.To != miners.NewNode {
			far = p.Shape.Labels[l.To]
		}
		links = append(links, p.Shape.Labels[l.From]+" to "+far)
	}
	return p.Kind + ": " + strings.Join(links, ", ")
}

func TestLabFormationStory(t *testing.T) {
	_, patterns := labResult(t, "formation")
	if first := patterns[0]; labLinks(first) != "link: postdoc to visitor" || first.Shape.Labels[0] != "prof" ||
		math.Abs(first.Score-12.0/14) > 1e-9 {
		t.Errorf("the first pattern is %s", first.Summary)
	}
	scores := map[string]float64{}
	for _, p := range patterns[:min(len(patterns), 10)] {
		scores[labLinks(p)] = p.Score
	}
	for want, score := range map[string]float64{
		"hyperclique: visitor to new student, visitor to new tech": 1,
		"correlation: visitor to new student, visitor to new tech": 0.5,
		"contrast: visitor to new analyst, visitor to new student": 1,
	} {
		if scores[want] != score {
			t.Errorf("%s does not score %v among %v", want, score, scores)
		}
	}
}

func TestLabDynamicStory(t *testing.T) {
	_, patterns := labResult(t, "dynamic")
	season, ties := patterns[0], map[string]string{}
	for _, e := range season.Shape.Edges {
		from := season.Shape.Labels[e.From]
		to := season.Shape.Labels[e.To]
		ties[min(from, to)+" "+max(from, to)] = e.States
	}
	want := map[string]string{
		"postdoc prof":    "11001",
		"postdoc student": "01100",
		"postdoc tech":    "01110",
		"student tech":    "00110",
		"analyst student": "00011",
	}
	if !maps.Equal(ties, want) || len(season.Occurrences) != 10 || season.Occurrences[0].When != "2022-03" {
		t.Errorf("the first pattern is %s, with %v", season.Summary, ties)
	}
	if len(patterns[1].Shape.Edges) > 1 {
		t.Errorf("a part of the season is listed again: %s", patterns[1].Summary)
	}
}
