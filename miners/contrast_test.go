package miners

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"chiaro/miners/graph"
	"chiaro/sample"
)

func contrastAddRow(rows *graph.Rows, u, v int32, weight float64) {
	rows.Source = append(rows.Source, u)
	rows.Target = append(rows.Target, v)
	rows.Weight = append(rows.Weight, weight)
}

// contrastData reads two lists such as "a b 1,b c 2".
func contrastData(a, b string) *graph.Dataset {
	var ids []string
	for row := range strings.FieldsFuncSeq(a+","+b, func(r rune) bool { return r == ',' }) {
		ids = append(ids, strings.Fields(row)[:2]...)
	}
	slices.Sort(ids)
	nodes, _ := graph.NewNodes(slices.Compact(ids), nil)
	side := func(list string) (s graph.Side) {
		for fields := strings.Fields(strings.ReplaceAll(list, ",", " ")); len(fields) > 0; fields = fields[3:] {
			u, _ := nodes.Lookup(fields[0])
			v, _ := nodes.Lookup(fields[1])
			weight, _ := strconv.ParseFloat(fields[2], 64)
			contrastAddRow(&s.Rows, u, v, weight)
		}
		s.Graph = graph.Build(nodes.Len(), s.Rows, graph.MergeSum)
		return s
	}
	return &graph.Dataset{Nodes: nodes, A: side(a), B: side(b)}
}

func contrastGenerated(t testing.TB, kind string, settings map[string]float64) *sample.Synthetic {
	t.Helper()
	made, err := sample.Generate(kind, 1, settings)
	if err != nil {
		t.Fatal(err)
	}
	return made
}

// contrastValues reads a list such as "seed=a radius=2".
func contrastValues(list string) Values {
	values := Values{}
	for setting := range strings.FieldsSeq(list) {
		name, value, _ := strings.Cut(setting, "=")
		values[name] = append(values[name], value)
	}
	return values
}

func contrastRun(t testing.TB, data *graph.Dataset, values string) Result {
	t.Helper()
	result, err := NewSession(data).Run(t.Context(), contrastMiner, contrastValues(values), nil)
	if err != nil || !result.Complete {
		t.Fatalf("%s: complete is %v, error %v", values, result.Complete, err)
	}
	return result
}

func contrastIDs(p Pattern) (ids []string) {
	for _, m := range p.Members {
		ids = append(ids, m.ID)
	}
	return ids
}

func contrastStory() *graph.Dataset {
	return contrastData("a b 2,a c 2,b c 2,a old 6,b even 3,c far 1", "a b 2,a c 2,b c 2,b new 6,c even 3,c far 2")
}

func TestContrastPatterns(t *testing.T) {
	result := contrastRun(t, contrastStory(), "seed=a")
	want := Pattern{
		Kind: "contrast", Score: 3,
		Summary: "Among these 6 nodes, a and old lost most, and new and b gained most; " +
			"33% of the change is on ties of a.",
		Members: []Member{
			{ID: "a", Name: "a", Role: RoleCore, Seed: true}, {ID: "b", Name: "b", Role: RoleCore},
			{ID: "c", Name: "c", Role: RoleCore},
			{ID: "even", Name: "even"}, {ID: "new", Name: "new", Role: RoleGained},
			{ID: "old", Name: "old", Role: RoleLost},
		},
		Edges: []Edge{{0, 1, 2, 2}, {0, 2, 2, 2}, {0, 5, 6, 0}, {1, 2, 2, 2}, {1, 3, 3, 0}, {1, 4, 0, 6}, {2, 3, 0, 3}},
	}
	if len(result.Patterns) != 3 || result.Claim != "exact" || result.Notes != nil {
		t.Fatalf("got %+v", result)
	}
	if core := result.Patterns[0]; core.Kind != "core" || core.Score != 2 ||
		core.Summary != "a kept most with b and c." {
		t.Errorf("the core is %+v", core)
	}
	if !reflect.DeepEqual(result.Patterns[1], want) {
		t.Errorf("got  %+v\nwant %+v", result.Patterns[1], want)
	}
}

func TestContrastFlagsReachTheSearch(t *testing.T) {
	data := contrastStory()
	data.Attributes = []graph.Attribute{{Name: "cost", Numbers: []float64{1, 1, 1, 1, 1, 50, 1}}}
	for values, want := range map[string]string{
		"seed=a top=1":                                  "a b c; a b c even new old",
		"seed=a top=1 direction=gained":                 "a b c; a b c even new",
		"seed=a top=1 direction=lost":                   "a b c; a b c even old",
		"seed=a top=1 metric=squared":                   "a b c; a b c even new old",
		"seed=a top=1 metric=squared direction=lost":    "a b c; a b c even old",
		"seed=a top=1 penalty=cost":                     "a b c; a b c even old",
		"seed=a no-core=true":                           "a old",
		"seed=a top=1 core-radius=0":                    "a; a old",
		"seed=far top=1 core-radius=all radius=0":       "a b c far; a b c far",
		"no-core=true top=1":                            "a b c even new old",
		"no-core=true top=1 metric=relative radius=all": "b c even new",
		"seed=a own-ties=true":                          "a b c; a b c old",
		"seed=a top=1 size=1 direction=gained":          "a b c; a b c new",
		"seed=a top=1 direction=gained net=true":        "a b c; a b c new",
		"no-core=true alpha=3 direction=lost":           "a old",
		"no-core=true alpha=95% direction=gained":       "b new",
	} {
		var sets []string
		for _, p := range contrastRun(t, data, values).Patterns {
			sets = append(sets, strings.Join(contrastIDs(p), " "))
		}
		if got := strings.Join(sets, "; "); got != want {
			t.Errorf("%s: got %s, want %s", values, got, want)
		}
	}
}

func TestContrastSaysWhyItIsEmpty(t *testing.T) {
	path := "a b 1,b c 1,c d 1,d e 1"
	for _, c := range []struct{ b, values, note, remedy string }{
		{path, "seed=a", "the same edges", ""},
		{path + ",d e 1", "seed=a", "--radius 3 --core-radius 1 gives", "radius=3 core-radius=1"},
		{path + ",d e 1", "seed=a no-core=true", "--radius 4 gives", "radius=4"},
		{path + ",x y 1", "seed=a no-core=true", "--radius all gives", "radius=all"},
		{path + ",a b 1", "seed=a direction=lost", "--direction gained gives", "direction=gained"},
		{path + ",x y 1", "seed=a direction=lost", "--direction both with --radius all", "direction=both radius=all"},
		{path + ",b c 1", "seed=a own-ties=true", "without --own-ties", "own-ties=false"},
		{path + ",a b 1", "seed=a no-core=true size=3", "give --size 1 or raise --radius", "size=1"},
		{path + ",a b 1", "seed=a no-core=true alpha=2", "lower --alpha", "alpha=0.5"},
		{"a b 3,d e 1,c d 1",
			"seed=a seed=b seed=c direction=lost net=true", "the other --direction", "direction=gained"},
	} {
		data := contrastData(path, c.b)
		isContrast := func(p Pattern) bool { return p.Kind == "contrast" }
		if result := contrastRun(t, data, c.values); slices.ContainsFunc(result.Patterns, isContrast) ||
			!strings.Contains(result.Notes[0], c.note) {
			t.Errorf("%s: got %+v, want a note with %q", c.values, result, c.note)
		}
		if c.remedy != "" && !slices.ContainsFunc(contrastRun(t, data, c.values+" "+c.remedy).Patterns, isContrast) {
			t.Errorf("%s: %s gives no contrast set", c.values, c.remedy)
		}
	}
}

func TestContrastIgnoresTheRoundingOfNormalize(t *testing.T) {
	data := contrastData("a b 0.1,b c 0.7,a c 1.3", "a b 0.3,b c 2.1,a c 3.9")
	data.Weighting.Normalize = true
	data.A.Graph, data.B.Graph = data.Weighting.Apply(data.A.Graph, data.B.Graph)
	if result := contrastRun(t, data, "no-core=true"); len(result.Patterns) != 0 {
		t.Errorf("got %+v", result.Patterns)
	}
}

func TestContrastRefusesBadInput(t *testing.T) {
	data := contrastData("a b 1,a c 1e200", "a b 1,a c 1")
	data.Attributes = []graph.Attribute{
		{Name: "gap", Numbers: []float64{1, math.NaN(), 1}}, {Name: "zero", Numbers: []float64{1, 1, 0}},
		{Name: "city", Kind: graph.Categorical},
	}
	for values, want := range map[string]string{
		"seed=q":         `no node is called "q"`,
		"penalty=none":   `is not a node attribute; give a numeric one, such as "gap" or "zero"`,
		"penalty=city":   "is categorical, not numeric",
		"penalty=gap":    `is missing for node "b"`,
		"penalty=zero":   `is 0 for node "c"`,
		"metric=squared": "use --weights log",
		"size=2 alpha=1": "exclude each other",
		"net=true":       "add --direction gained",
		"own-ties=true":  "add --seed",
		"alpha=101%":     "a percentage from 0% to 100%",
		"focus=2":        "from 0 to 1",
	} {
		if _, err := NewSession(data).Run(t.Context(), contrastMiner, contrastValues(values), nil); err == nil ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", values, err, want)
		}
	}
}

func TestContrastKeepsWhatItFoundWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, err := NewSession(contrastStory()).Run(ctx, contrastMiner, contrastValues("seed=a"), func(p Progress) {
		if p.Stage == "finding contrast set 2" {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || result.Complete || len(result.Patterns) != 2 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestContrastStopsAtTheMemoryCap(t *testing.T) {
	data := contrastStory()
	values, _ := contrastValues("seed=a").Resolve(contrastMiner.Params)
	result, err := mineContrastWithin(t.Context(), &job{data: data, values: values}, 100)
	if err != nil || result.Complete || len(result.Patterns) != 2 || !strings.Contains(result.Notes[0], "memory cap") {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestContrastFindsTheJamInTheGrid(t *testing.T) {
	made := contrastGenerated(t, "grid", map[string]float64{"rows": 10_000})
	result := contrastRun(t, made.Dataset(), "no-core=true top=1 radius=20 seed="+made.Flags[1])
	if got := contrastIDs(result.Patterns[0]); !slices.Equal(got, made.Truth[0].Nodes) {
		t.Errorf("got %v, want %v", got, made.Truth[0].Nodes)
	}
}
