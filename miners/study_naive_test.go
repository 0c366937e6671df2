package miners

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"chiaro/internal/study"
	"chiaro/miners/graph"
)

// studyCase is a small study, with plain versions of all that is computed from it.
type studyCase struct {
	Nodes, InA int
	Age, Site  []float64 // the site is 0, 1 or 2
	Adjusted   bool      // for both
	strata     bool
	kind       graph.Kind

	// ties has each subject's value, for cohorts, and variables each sample's. NaN is missing.
	ties      map[study.Pair][]float64
	variables [][]float64
	Spearman  bool
}

func newStudyCase(random *rand.Rand, inA, inB, nodes int) *studyCase {
	c := &studyCase{Nodes: nodes, InA: inA}
	for i := range inA + inB {
		c.Age = append(c.Age, 20+40*random.Float64())
		c.Site = append(c.Site, float64(i%3))
	}
	return c
}

func (c *studyCase) size() int { return len(c.Age) }

// withTies makes it two cohorts. A share of the values is 0, and a share is missing.
func (c *studyCase) withTies(random *rand.Rand, kind graph.Kind, missing float64) *studyCase {
	c.kind, c.ties = kind, map[study.Pair][]float64{}
	for u := range int32(c.Nodes) {
		for v := range int32(c.Nodes) {
			if u == v || u > v && !kind.Directed || random.IntN(8) == 0 {
				continue
			}
			values, effect := make([]float64, c.size()), random.NormFloat64()
			for i := range values {
				values[i] = random.NormFloat64() + c.Age[i]/30 + c.Site[i]/2 + effect*c.inB(i)
				if !kind.Signed {
					values[i] = math.Abs(values[i] + 3)
				}
				if random.IntN(10) == 0 {
					values[i] = 0
				}
				if random.Float64() < missing {
					values[i] = math.NaN()
				}
			}
			c.ties[study.Pair{u, v}] = values
		}
	}
	return c
}

// withVariables makes it a table of samples. The values are rounded, so that ranks are shared.
func (c *studyCase) withVariables(random *rand.Rand, missing float64) *studyCase {
	c.kind = graph.Kind{Signed: true}
	common := make([]float64, c.size())
	for i := range common {
		common[i] = random.NormFloat64() * (1 + c.inB(i))
	}
	for u := range c.Nodes {
		values, load := make([]float64, c.size()), random.NormFloat64()
		for i := range values {
			values[i] = math.Round(5 * (random.NormFloat64() + load*common[i] + c.Age[i]/20 + 2*c.inB(i)))
			if u%2 == 0 && random.Float64() < missing {
				values[i] = math.NaN()
			}
		}
		c.variables = append(c.variables, values)
	}
	return c
}

func (c *studyCase) inB(i int) float64 {
	if i < c.InA {
		return 0
	}
	return 1
}

// dataset is what the loaders would make of it.
func (c *studyCase) dataset(t testing.TB) *graph.Dataset {
	t.Helper()
	data := diffData(c.Nodes, func(int) int { return 0 }, c.kind, graph.Rows{}, graph.Rows{})
	site := graph.Attribute{Name: "site", Kind: graph.Categorical, Levels: []string{"x", "y", "z"}}
	s := &graph.Study{Missing: make([]graph.Rows, c.size())}
	for i := range c.size() {
		s.IDs = append(s.IDs, fmt.Sprint("s", i))
		site.Codes = append(site.Codes, int32(c.Site[i]))
	}
	s.Columns = []graph.Attribute{{Name: "age", Numbers: c.Age}, site}
	if c.Adjusted {
		s.Covariates = []string{"age", "site"}
	}
	if c.strata {
		s.Strata = "site"
	}
	data.Study = s
	members := study.Count(c.size())
	if c.variables != nil {
		s.Samples = &graph.Samples{Values: c.variables, Spearman: c.Spearman}
		a, errA := study.Correlated(t.Context(), data, members[:c.InA])
		b, errB := study.Correlated(t.Context(), data, members[c.InA:])
		if errA != nil || errB != nil {
			t.Fatal(errA, errB)
		}
		return data.WithSides(a, b)
	}
	subjects := make([]graph.Side, c.size())
	for i := range subjects {
		var rows graph.Rows
		for pair, values := range c.ties {
			into := &rows
			if math.IsNaN(values[i]) {
				into = &s.Missing[i]
			}
			into.Source, into.Target = append(into.Source, pair[0]), append(into.Target, pair[1])
			into.Weight = append(into.Weight, values[i])
		}
		subjects[i] = data.NewSide(rows)
	}
	a, b, err := study.Adjusted(t.Context(), data,
		study.Cohort(data, members[:c.InA], subjects[:c.InA]), study.Cohort(data, members[c.InA:], subjects[c.InA:]))
	if err != nil {
		t.Fatal(err)
	}
	return data.WithSides(a, b)
}

// covariatesOf is a row of the model without the side.
func (c *studyCase) covariatesOf(i int) []float64 {
	if !c.Adjusted {
		return []float64{1}
	}
	return []float64{1, c.Age[i], max(0, 1-math.Abs(c.Site[i]-1)), max(0, c.Site[i]-1)}
}

// regress is least squares over the rows where y is known, by the normal equations. It
// returns the residuals, and the last coefficient with its t.
func regress(y []float64, row func(i int) []float64) (residuals []float64, last, t float64) {
	var cells, known []float64
	for i, value := range y {
		if !math.IsNaN(value) {
			cells, known = append(cells, row(i)...), append(known, value)
		}
	}
	k := len(row(0))
	x := mat.NewDense(len(known), k, cells)
	var gram, inverse mat.Dense
	var moments, beta mat.VecDense
	gram.Mul(x.T(), x)
	if err := inverse.Inverse(&gram); err != nil {
		panic(err)
	}
	moments.MulVec(x.T(), mat.NewVecDense(len(known), known))
	beta.MulVec(&inverse, &moments)
	squares := 0.0
	for i, value := range y {
		residuals = append(residuals, value-mat.Dot(&beta, mat.NewVecDense(k, row(i))))
		if !math.IsNaN(value) {
			squares += residuals[i] * residuals[i]
		}
	}
	last = beta.AtVec(k - 1)
	return residuals, last, last / math.Sqrt(squares/float64(len(known)-k)*inverse.At(k-1, k-1))
}

// naiveTie is B − A and its statistic.
type naiveTie struct{ change, t float64 }

// cohortTies follows Freedman and Lane to the letter: subject i's residual is added to the
// fitted value of seats[i], and the whole model is fitted again.
func (c *studyCase) cohortTies(seats []int32) map[study.Pair]naiveTie {
	ties := map[study.Pair]naiveTie{}
	for pair, y := range c.ties {
		residuals, _, _ := regress(y, c.covariatesOf)
		shuffled := make([]float64, len(y))
		for i, seat := range seats {
			fitted := y[seat] - residuals[seat]
			if slices.ContainsFunc(y, math.IsNaN) {
				fitted = 0 // unknown for some, and it cannot change the outcome
			}
			shuffled[seat] = fitted + residuals[i]
		}
		_, change, t := regress(shuffled, func(i int) []float64 { return append(c.covariatesOf(i), c.inB(i)) })
		ties[pair] = naiveTie{change, t}
	}
	return ties
}

// correlation is that of two variables over the samples of a side that have both.
func (c *studyCase) correlation(x, y []float64, from, to int, ranks bool) (r, free float64) {
	x, y = x[from:to], y[from:to]
	if c.Adjusted {
		row := func(i int) []float64 { return c.covariatesOf(from + i) }
		x, _, _ = regress(x, row)
		y, _, _ = regress(y, row)
	}
	var xs, ys []float64
	for i := range x {
		if !math.IsNaN(x[i] + y[i]) {
			xs, ys = append(xs, x[i]), append(ys, y[i])
		}
	}
	if ranks {
		xs, ys = naiveRanks(xs), naiveRanks(ys)
	}
	return stat.Correlation(xs, ys, nil), float64(len(xs) - len(c.covariatesOf(0)) + 1)
}

func naiveRanks(values []float64) []float64 {
	ranks := make([]float64, len(values))
	for i, x := range values {
		if math.IsNaN(x) {
			ranks[i] = x
		}
		for _, y := range values {
			if y < x {
				ranks[i]++
			} else if y == x {
				ranks[i] += 0.5
			}
		}
	}
	return ranks
}

// sampleTies correlates variables, which with ranked are ranks already.
func (c *studyCase) sampleTies(variables [][]float64, ranked bool) map[study.Pair]naiveTie {
	ties := map[study.Pair]naiveTie{}
	for v, y := range variables {
		for u, x := range variables[:v] {
			a, inA := c.correlation(x, y, 0, c.InA, c.Spearman && !ranked)
			b, inB := c.correlation(x, y, c.InA, c.size(), c.Spearman && !ranked)
			variance := 1/(inA-3) + 1/(inB-3)
			if c.Spearman {
				variance *= 1.06
			}
			ties[study.Pair{int32(u), int32(v)}] = naiveTie{
				b - a, (math.Atanh(b) - math.Atanh(a)) / math.Sqrt(variance),
			}
		}
	}
	return ties
}

// shuffledVariables deals the samples' standard scores, or those of their ranks, within their sides.
func (c *studyCase) shuffledVariables(seats []int32) (dealt [][]float64) {
	for _, values := range c.variables {
		shuffled := make([]float64, len(values))
		for _, side := range [][2]int{{0, c.InA}, {c.InA, c.size()}} {
			residuals, _, _ := regress(values[side[0]:side[1]], func(i int) []float64 {
				return c.covariatesOf(side[0] + i)
			})
			if c.Spearman {
				ranked := residuals
				if !c.Adjusted {
					ranked = values[side[0]:side[1]] // whose equal values are exactly so
				}
				residuals, _, _ = regress(naiveRanks(ranked), func(int) []float64 { return []float64{1} })
			}
			known := slices.DeleteFunc(slices.Clone(residuals), math.IsNaN)
			deviation := math.Sqrt(mat.Dot(mat.NewVecDense(len(known), known), mat.NewVecDense(len(known), known)) /
				float64(len(known)-len(c.covariatesOf(0))))
			for i, residual := range residuals {
				shuffled[seats[side[0]+i]] = residual / deviation
			}
		}
		dealt = append(dealt, shuffled)
	}
	return dealt
}

// naiveComponents are the numbers of ties, falling, found by spreading the lowest label.
func naiveComponents(ties map[study.Pair]naiveTie, nodes int, beyond func(t float64) bool) []int {
	labels := study.Count(nodes)
	for range nodes {
		for pair, tie := range ties {
			if beyond(tie.t) {
				lowest := min(labels[pair[0]], labels[pair[1]])
				labels[pair[0]], labels[pair[1]] = lowest, lowest
			}
		}
	}
	sizes := make([]int, nodes)
	for pair, tie := range ties {
		if beyond(tie.t) {
			sizes[labels[pair[0]]]++
		}
	}
	slices.Sort(sizes)
	slices.Reverse(sizes)
	return slices.DeleteFunc(sizes, func(size int) bool { return size == 0 })
}
