package miners

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"chiaro/internal/pvalue"
	"chiaro/internal/shareddata"
	"chiaro/internal/study"
	"chiaro/loaders"
	"chiaro/miners/graph"
	"chiaro/miners/internal/shuffle"
)

func studyNear(x, y float64) bool { return math.Abs(x-y) <= 1e-7*(1+math.Abs(y)) }

func studyPair(data *graph.Dataset, tie TieChange) study.Pair {
	u, _ := data.Nodes.Lookup(tie.Source)
	v, _ := data.Nodes.Lookup(tie.Target)
	return study.Pair{u, v}
}

func studyMean(values []float64) (mean float64) {
	known := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	for _, value := range known {
		mean += value / float64(len(known))
	}
	return mean
}

// studyCheck compares a diff, and each of its shuffles, with naive, which gives the ties of a way to seat.
func studyCheck(t *testing.T, c *studyCase, direction string, naive func(seats []int32) map[study.Pair]naiveTie) {
	t.Helper()
	const threshold, shuffles = 1.8, 5
	data := c.dataset(t)
	got, _ := diffRun(t, data,
		fmt.Sprintf("top=all threshold=%v permutations=%d direction=%s", threshold, shuffles, direction))
	size := func(t float64) float64 {
		return map[string]float64{"both": math.Abs(t), "gained": t, "lost": -t}[direction]
	}
	beyond := func(t float64) bool { return size(t) > threshold }
	null, err := shuffle.New(t.Context(), data, shuffle.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var largest, components []float64
	for i := range shuffles {
		ties, drawn := naive(null.Seats(1, i)), null.Draw(1, i)
		largest = append(largest, 0)
		for pair, tie := range ties {
			largest[i] = max(largest[i], size(tie.t))
			if change := drawn.B.Weight(pair[0], pair[1]) - drawn.A.Weight(pair[0],
				pair[1]); !studyNear(change, tie.change) {
				t.Fatalf("in shuffle %d, %v changes by %v, want %v", i, pair, change, tie.change)
			}
		}
		components = append(components, float64(append(naiveComponents(ties, c.Nodes, beyond), 0)[0]))
	}
	if !slices.EqualFunc(got.Tests.Null, largest, studyNear) || !slices.Equal(got.Tests.ComponentNull, components) {
		t.Fatalf("the shuffles give %v and %v, want %v and %v",
			got.Tests.Null, got.Tests.ComponentNull, largest, components)
	}
	p := func(null []float64, score float64) float64 {
		lower := func(x float64) bool { return x < score }
		return float64(1+len(slices.DeleteFunc(slices.Clone(null), lower))) / (1 + shuffles)
	}
	want, listed := naive(nil), 0
	for _, tie := range want {
		if size(tie.t) > 0 {
			listed++
		}
	}
	if len(got.Ties) != listed {
		t.Fatalf("%d ties are listed, want %d", len(got.Ties), listed)
	}
	for i, tie := range got.Ties {
		pair := studyPair(data, tie)
		switch w := want[pair]; {
		case !studyNear(tie.Test.T, w.t) || !studyNear(tie.B-tie.A, w.change) || tie.Test.P != p(largest, size(w.t)):
			t.Fatalf("%v is %v → %v with %+v, want %+v", pair, tie.A, tie.B, tie.Test, w)
		case !studyNear(tie.A, data.A.Weight(pair[0], pair[1])) || !studyNear(tie.B, data.B.Weight(pair[0], pair[1])):
			t.Fatalf("%v is %v → %v, unlike the graphs", pair, tie.A, tie.B)
		case !studyNear(studyMean(tie.Test.Values[:c.InA]), tie.A) ||
			!studyNear(studyMean(tie.Test.Values[c.InA:]), tie.B):
			t.Fatalf("the means of %v are not %v and %v", tie.Test.Values, tie.A, tie.B)
		case i > 0 && size(tie.Test.T) > size(got.Ties[i-1].Test.T)+1e-6:
			t.Fatalf("tie %d is out of order", i)
		}
	}
	sizes := naiveComponents(want, c.Nodes, beyond)
	if !slices.EqualFunc(got.Tests.Components, sizes, func(c Component, size int) bool {
		return len(c.Ties) == size && c.P == p(components, float64(size))
	}) {
		t.Fatalf("the components are %+v, want the sizes %v", got.Tests.Components, sizes)
	}
}

func TestTiesOfCohortsEqualNaiveRegression(t *testing.T) {
	kinds := []graph.Kind{{}, {Signed: true}, {Directed: true, Signed: true}}
	for round := range 36 {
		random := rand.New(rand.NewPCG(20, uint64(round)))
		c := newStudyCase(random, 9+random.IntN(6), 9+random.IntN(6), 4+random.IntN(4))
		c.withTies(random, kinds[round%3], 0.06*float64(round/6%2))
		c.Adjusted, c.strata = round/3%2 == 1, round%4 == 0
		studyCheck(t, c, contrastDirections[round/12], func(seats []int32) map[study.Pair]naiveTie {
			if seats == nil {
				seats = study.Count(c.size())
			}
			for i, seat := range seats {
				if c.strata && c.Site[i] != c.Site[seat] {
					t.Fatalf("subject %d left its site", i)
				}
			}
			return c.cohortTies(seats)
		})
	}
}

func TestTiesOfSamplesEqualNaiveCorrelations(t *testing.T) {
	for round := range 24 {
		random := rand.New(rand.NewPCG(21, uint64(round)))
		c := newStudyCase(random, 20+random.IntN(6), 20+random.IntN(6), 3+random.IntN(8))
		c.withVariables(random, 0.08*float64(round/2%2))
		c.Spearman, c.Adjusted = round%2 == 1, round/4%2 == 1
		studyCheck(t, c, contrastDirections[round/8], func(seats []int32) map[study.Pair]naiveTie {
			if seats == nil {
				return c.sampleTies(c.variables, false)
			}
			return c.sampleTies(c.shuffledVariables(seats), true)
		})
	}
}

func TestATieThatDoesNotVaryHasNoT(t *testing.T) {
	nan := math.NaN()
	c := newStudyCase(rand.New(rand.NewPCG(23, 0)), 3, 3, 5)
	c.ties = map[study.Pair][]float64{
		{0, 1}: {0.1, 0.1, 0.1, 0.1, 0.1, 0.1},
		{0, 2}: {0, 0, 0, 1, 1, 1},
		{0, 3}: {nan, nan, nan, 1, 2, 4},
		{0, 4}: {1, nan, nan, nan, nan, 4},
		{1, 2}: {1e300, 2e300, 3e300, 2e300, 3e300, 4e300},
		{1, 3}: {1e-300, 2e-300, 3e-300, 2e-300, 3e-300, 4e-300},
	}
	got, result := diffRun(t, c.dataset(t), "permutations=19")
	statistics := mapped(got.Ties, func(tie TieChange) float64 { return tie.Test.T })
	if want := []float64{math.Sqrt(1.5), math.Sqrt(1.5), 0, 0, 0, 0}; !slices.EqualFunc(statistics, want, studyNear) {
		t.Errorf("t is %v, want %v", statistics, want)
	}
	if notes := strings.Join(result.Notes, " "); !strings.Contains(notes, "1 tie") ||
		!strings.Contains(notes, "n0000 – n0002") {
		t.Errorf("no note names the tie that tells A from B: %q", notes)
	}
}

func TestAPersonAsStratumAndCovariateGivesThePairedT(t *testing.T) {
	before, after := []float64{1, 5, 9, 2, 14, 7}, []float64{2, 5.5, 11, 2.1, 15, 9}
	c := newStudyCase(rand.New(rand.NewPCG(24, 0)), 6, 6, 2)
	c.Age = []float64{1, 2, 3, 4, 5, 6, 1, 2, 3, 4, 5, 6}
	c.ties = map[study.Pair][]float64{{0, 1}: slices.Concat(before, after)}
	data := c.dataset(t)
	data.Study.Strata, data.Study.Covariates = "age", []string{"age"}
	got, result := diffRun(t, data, "permutations=99")
	const paired = 3.478505 // scipy.stats.ttest_rel
	if math.Abs(got.Ties[0].Test.T-paired) > 1e-5 ||
		!strings.Contains(strings.Join(result.Notes, " "), "only 64 ways") {
		t.Errorf("t is %v, with the notes %q", got.Ties[0].Test.T, result.Notes)
	}
}

func TestWeightingAppliesToEachSubjectForT(t *testing.T) {
	c := newStudyCase(rand.New(rand.NewPCG(25, 0)), 3, 3, 3)
	c.ties = map[study.Pair][]float64{{0, 1}: {1, 2, 3, 6, 6, 16}, {0, 2}: {3, 2, 1, 2, 2, 0}}
	for weighting, want := range map[graph.Weighting][]float64{
		{Normalize: true}:                        {11. / 6, 22. / 6, 33. / 6, 5.5, 5.5, 22. / 3},
		{MinWeight: 2, Scale: graph.ScaleBinary}: {0, 1, 1, 1, 1, 1},
	} {
		data := c.dataset(t)
		data.Weighting = weighting
		got, _ := diffRun(t, data, "seed=n0001")
		if values := got.Ties[0].Test.Values; len(got.Ties) != 1 || !slices.EqualFunc(values, want, studyNear) {
			t.Errorf("%+v: the values are %v, want %v", weighting, values, want)
		}
	}
}

func TestStudyShufflesDependOnNeitherCoresNorRowOrder(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	random := rand.New(rand.NewPCG(26, 0))
	for _, c := range []*studyCase{
		newStudyCase(random, 12, 12, 6).withTies(random, graph.Kind{}, 0),
		newStudyCase(random, 12, 12, 6).withVariables(random, 0),
	} {
		c.strata, c.Adjusted = true, true
		runtime.GOMAXPROCS(1)
		first, _ := diffRun(t, c.dataset(t), "permutations=60")
		rows := append([][]float64{c.Age, c.Site}, c.variables...)
		for _, values := range c.ties {
			rows = append(rows, values)
		}
		for _, row := range rows {
			slices.Reverse(row[:c.InA])
		}
		runtime.GOMAXPROCS(4)
		second, _ := diffRun(t, c.dataset(t), "permutations=60")
		if !slices.EqualFunc(first.Tests.Null, second.Tests.Null, studyNear) {
			t.Errorf("the shuffles gave %v, and then %v", first.Tests.Null, second.Tests.Null)
		}
	}
}

func TestSparseCohortsAreShuffledLikeDenseOnes(t *testing.T) {
	c := newStudyCase(rand.New(rand.NewPCG(27, 0)), 20, 20, 41)
	c.ties = map[study.Pair][]float64{}
	for i := range c.size() {
		values := make([]float64, c.size())
		values[i], values[(i+1)%c.size()] = float64(i+1), math.NaN()
		c.ties[study.Pair{0, int32(i + 1)}] = values
	}
	null, err := shuffle.New(t.Context(), c.dataset(t), shuffle.Options{})
	if err != nil {
		t.Fatal(err)
	}
	drawn := null.Draw(1, 0)
	for pair, want := range c.cohortTies(null.Seats(1, 0)) {
		if got := drawn.B.Weight(pair[0], pair[1]) - drawn.A.Weight(pair[0], pair[1]); !studyNear(got, want.change) {
			t.Fatalf("%v changes by %v, want %v", pair, got, want.change)
		}
	}
}

func studyContrast(t testing.TB, data *graph.Dataset, values string) Pattern {
	t.Helper()
	result, err := NewSession(data).Run(t.Context(), Named("contrast"),
		contrastValues("no-core=true top=1 "+values), nil)
	if err != nil || len(result.Patterns) == 0 {
		t.Fatal(err, result.Notes)
	}
	return result.Patterns[0]
}

func TestContrastOnTFindsTheSetWithTheHighestT(t *testing.T) {
	for round := range 12 {
		random := rand.New(rand.NewPCG(28, uint64(round)))
		c := newStudyCase(random, 10, 11, 7).withTies(random, graph.Kind{Directed: round%2 == 1}, 0)
		c.Adjusted = round%4 < 2
		data := c.dataset(t)
		best := func(seats []int32) (score float64) {
			ties := c.cohortTies(seats)
			for set := 1; set < 1<<c.Nodes; set++ {
				sum := 0.0
				for pair, tie := range ties {
					sum += float64(set>>pair[0]&(set>>pair[1])&1) * max(tie.t, 0)
				}
				score = max(score, sum/float64(strings.Count(fmt.Sprintf("%b", set), "1")))
			}
			return score
		}
		got := studyContrast(t, data, "metric=t direction=gained permutations=2")
		null, _ := shuffle.New(t.Context(), data, shuffle.Options{})
		want := []float64{best(study.Count(c.size())), best(null.Seats(1, 0)), best(null.Seats(1, 1))}
		if scores := append([]float64{got.Score}, got.Significance.Null...); !slices.EqualFunc(scores,
			want, studyNear) {
			t.Fatalf("round %d: the set and the shuffles score %v, want %v", round, scores, want)
		}
		meanB := studyMean(mapped(got.Edges, func(e Edge) float64 { return e.B }))
		if !studyNear(studyMean(got.Values.All[c.InA:]), meanB) || len(got.Subjects.B) != 11 {
			t.Fatalf("round %d: the values %v do not have a mean of %v in B", round, got.Values.All, meanB)
		}
	}
}

func TestFlagsOfStudiesAreRefusedElsewhere(t *testing.T) {
	ends := func(weights ...float64) graph.Rows {
		return graph.Rows{Source: []int32{0, 0}, Target: []int32{1, 2}, Weight: weights}
	}
	data := diffData(3, func(int) int { return 0 }, graph.Kind{}, ends(1, 5), ends(2, 1))
	for name, values := range map[string]string{"diff": "threshold=3", "contrast": "metric=t"} {
		_, err := NewSession(data).Run(t.Context(), Named(name), contrastValues(values), nil)
		if err == nil || !strings.Contains(err.Error(), "--subjects") {
			t.Errorf("%s %s: %v", name, values, err)
		}
	}
	got, _ := diffRun(t, data, "direction=gained")
	if want := []TieChange{{"n0000", "n0001", "n0000", "n0001", 1, 2, nil}}; !reflect.DeepEqual(got.Ties, want) {
		t.Errorf("the ties that gained are %v", got.Ties)
	}
}

func studyMice(t testing.TB) *graph.Dataset {
	options := loaders.Options{
		Subjects: shareddata.Path(t, "mice/participants.csv"), Condition: "genotype",
		Nodes: shareddata.Path(t, "mice/nodes.csv"),
	}
	return timedLoad(t, []string{shareddata.Path(t, "mice/edgelists")}, options, loaders.Cut{A: "B6", B: "BTBR"})
}

// BTBR mice are known to lack a corpus callosum.
func TestBTBRMiceLoseTheirCorpusCallosum(t *testing.T) {
	if testing.Short() {
		t.Skip("reads a million rows")
	}
	got, _ := diffRun(t, studyMice(t), "top=2 threshold=8 permutations=39")
	for _, tie := range got.Ties {
		if !strings.HasPrefix(tie.SourceName, "Corpus_Callosum") || tie.Test.T > -30 || tie.Test.P > pvalue.Level {
			t.Errorf("%s – %s leads with %+v", tie.SourceName, tie.TargetName, tie.Test)
		}
	}
	if first := got.Tests.Components[0]; first.P > pvalue.Level {
		t.Errorf("the first component has %d ties and p = %v", len(first.Ties), first.P)
	}
}
