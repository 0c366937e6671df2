package miners

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"chiaro/internal/pvalue"
	"chiaro/miners/graph"
	"chiaro/sample"
)

// studyGenerated has the generator's site, at which four in five of the patients are.
func studyGenerated(t testing.TB, seed int, settings map[string]float64, strata string, covariates ...string) (
	*graph.Dataset, []sample.Planted,
) {
	made, err := sample.Generate("study", uint64(seed), settings)
	if err != nil {
		t.Fatal(err)
	}
	data := made.Dataset()
	data.Study.Strata, data.Study.Covariates = strata, covariates
	return data, made.Truth
}

// studySamples has no difference in correlation within a site. B is mostly from the second
// site, where half of the variables are higher and correlate. In B some are higher by shift.
func studySamples(t testing.TB, seed int, siteEffect, shift float64, strata bool) *graph.Dataset {
	const inA, inB, variables = 40, 30, 8
	random := rand.New(rand.NewPCG(29, uint64(seed)))
	c := newStudyCase(random, inA, inB, variables)
	c.kind, c.strata, c.variables = graph.Kind{Signed: true}, strata, make([][]float64, variables)
	for i := range c.size() {
		c.Site[i] = c.inB(i)
		if i%5 == 0 {
			c.Site[i] = 1 - c.Site[i]
		}
		common := siteEffect * c.Site[i] * (1 + random.NormFloat64())
		for u := range variables {
			value := random.NormFloat64() + common*float64(u%2)
			if u < variables/2 {
				value += shift * c.inB(i)
			}
			c.variables[u] = append(c.variables[u], value)
		}
	}
	return c.dataset(t)
}

// studyCounts is independent counts, most of which are 0, as those of genes in single cells are.
func studyCounts(t testing.TB, seed int, spearman, strata bool) *graph.Dataset {
	random := rand.New(rand.NewPCG(32, uint64(seed)))
	c := newStudyCase(random, 40, 30, 8)
	c.kind, c.strata, c.Spearman = graph.Kind{Signed: true}, strata, spearman
	for range c.Nodes {
		c.variables = append(c.variables, mapped(c.Age, func(float64) float64 {
			count := random.ExpFloat64()
			return math.Floor(count)
		}))
	}
	return c.dataset(t)
}

// studyAlarms is the share of runs in which a tie, a component, and a contrast set on t beat chance.
func studyAlarms(t testing.TB, runs, shuffles int, data func(seed int) *graph.Dataset) (shares [3]float64) {
	var alarms [3]int
	for seed := range runs {
		d := data(seed)
		got, _ := diffRun(t, d, fmt.Sprint("by=team top=1 threshold=2 permutations=", shuffles))
		set := studyContrast(t, d, fmt.Sprint("metric=t permutations=", shuffles))
		component := len(got.Tests.Components) > 0 && got.Tests.Components[0].P <= pvalue.Level
		tie := got.Tests.Gained+got.Tests.Lost > 0
		for k, alarm := range []bool{tie, component, set.Significance.P <= pvalue.Level} {
			if alarm {
				alarms[k]++
			}
		}
	}
	for k, count := range alarms {
		shares[k] = float64(count) / float64(runs)
	}
	return shares
}

type studyDesign struct {
	name     string
	misleads bool // it leaves the site out, so many runs should raise an alarm
	data     func(seed int) *graph.Dataset
}

func studyDesigns(t testing.TB, nodes float64) []studyDesign {
	cohorts := func(strata string, covariates ...string) func(int) *graph.Dataset {
		return func(seed int) *graph.Dataset {
			settings := map[string]float64{"nodes": nodes, "size": min(nodes/2, 6), "effect": 0}
			data, _ := studyGenerated(t, seed, settings, strata, covariates...)
			data.Attributes = []graph.Attribute{{Name: "team", Numbers: make([]float64, int(nodes))}}
			return data
		}
	}
	return []studyDesign{
		{"subjects/site-ignored", true, cohorts("")},
		{"subjects/strata", false, cohorts("site")},
		{"subjects/covariates", false, cohorts("", "site", "age")},
		{"samples/site-ignored", true, func(seed int) *graph.Dataset { return studySamples(t, seed, 4, 0, false) }},
		{"samples/strata", false, func(seed int) *graph.Dataset { return studySamples(t, seed, 4, 2, true) }},
		{"samples/means-differ", false, func(seed int) *graph.Dataset { return studySamples(t, seed, 0, 2, false) }},
		{"counts/pearson", false, func(seed int) *graph.Dataset { return studyCounts(t, seed, false, false) }},
		{"counts/spearman", false, func(seed int) *graph.Dataset { return studyCounts(t, seed, true, false) }},
		{"counts/spearman-strata", false, func(seed int) *graph.Dataset { return studyCounts(t, seed, true, true) }},
	}
}

func TestAConfoundedSiteRaisesFewFalseAlarms(t *testing.T) {
	if testing.Short() {
		t.Skip("many runs")
	}
	for _, design := range studyDesigns(t, 8) {
		if strings.HasPrefix(design.name, "counts") { // left to the benchmark
			continue
		}
		runs := 200
		if design.misleads {
			runs = 60
		}
		shares := studyAlarms(t, runs, 19, design.data)
		t.Log(design.name, shares)
		if worst := slices.Max(shares[:]); design.misleads && worst < 0.2 || !design.misleads && worst > 0.08 {
			t.Errorf("%s: ties, components and sets raise an alarm in %v of the runs", design.name, shares)
		}
	}
}

// BenchmarkStudyLevel measures false alarms more closely than the test does.
func BenchmarkStudyLevel(b *testing.B) {
	for _, design := range studyDesigns(b, 20) {
		b.Run(design.name, func(b *testing.B) {
			var shares [3]float64
			for b.Loop() {
				shares = studyAlarms(b, 1000, 39, design.data)
			}
			for k, unit := range []string{"%ties", "%components", "%sets"} {
				b.ReportMetric(100*shares[k], unit)
			}
		})
	}
}

func TestThePlantedSetOfAStudyIsFound(t *testing.T) {
	for seed := range 5 {
		data, truth := studyGenerated(t, seed, nil, "site", "site")
		got, _ := diffRun(t, data, "threshold=3 permutations=39")
		set := studyContrast(t, data, "metric=t alpha=2.5 direction=gained permutations=19")
		first := got.Tests.Components[0]
		for _, members := range [][]Member{first.Members, set.Members} {
			ids := mapped(members, func(m Member) string { return m.ID })
			lacks := func(id string) bool { return !slices.Contains(ids, id) }
			if slices.ContainsFunc(truth[0].Nodes, lacks) || len(ids) > len(truth[0].Nodes)+3 {
				t.Errorf("seed %d: found %v, and planted %v", seed, ids, truth[0].Nodes)
			}
		}
		if first.P > pvalue.Level || set.Significance.P > pvalue.Level {
			t.Errorf("seed %d: p is %v and %v", seed, first.P, set.Significance.P)
		}
	}
}
