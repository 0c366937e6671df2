package study

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

// Pool is the samples of A, then those of B, ready to be dealt. What sets the
// sides apart other than their correlations is taken out: a variable that is
// merely higher in B would otherwise correlate with its like in every shuffle.
type Pool struct {
	data    *graph.Dataset
	samples graph.Samples
}

// NewPool pools the samples of data. The error is ctx's.
func NewPool(ctx context.Context, data *graph.Dataset) (*Pool, error) {
	s, members := data.Study, Members(data)
	p := &Pool{data: data}
	memory.Need(int64(len(members)) * int64(len(s.Samples.Values)) * 8)
	if s.Strata == "" {
		p.standardizeSides()
		return p, ctx.Err()
	}
	// Sides with other shares of each stratum differ in mean and spread by that
	// alone, so only the differences within the strata may go.
	p.samples.Spearman = s.Samples.Spearman
	strata := Strata(s, members)
	columns := append(Covariates(s, members), Indicator(Sizes(data)))
	everyone := Count(len(members))
	usual := newEffects(columns, strata)
	for _, all := range s.Samples.Values {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		values := Pick(all, members)
		present := slices.DeleteFunc(slices.Clone(everyone), func(i int32) bool { return math.IsNaN(values[i]) })
		known, removed := Pick(values, present), usual
		switch {
		case s.Samples.Spearman && mostlyRepeats(known):
			removed = effects{}
		case len(present) < len(everyone):
			removed = newEffects(pickRows(columns, present), Pick(strata, present))
		}
		for k, value := range removed.remove(known) {
			values[present[k]] = value
		}
		p.samples.Values = append(p.samples.Values, values)
	}
	return p, nil
}

// mostlyRepeats reports whether one value makes up much of a variable, as 0 does of sparse counts.
// The least shift of one side would rank all of its zeros above the other's.
func mostlyRepeats(values []float64) bool {
	const oneIn = 4
	counts := map[float64]int{}
	return slices.ContainsFunc(values, func(value float64) bool {
		counts[value]++
		return counts[value] > max(len(values)/oneIn, 1)
	})
}

// standardizeSides gives each variable a mean of 0 and a variance of 1 on each side. For
// Spearman it does so to the ranks, which are then correlated as they are: ranking them
// again would set the equal values of one side apart from those of the other.
func (p *Pool) standardizeSides() {
	p.samples.Values = make([][]float64, len(p.data.Study.Samples.Values))
	a, b := Tables(p.data)
	for _, table := range []*Table{a, b} {
		for u, values := range table.values {
			if table.spearman {
				values = table.standardRanks(u)
			}
			present := len(values) - floats.Count(math.IsNaN, values)
			floats.Scale(math.Sqrt(float64(max(present-table.terms-1, 1))), values)
			p.samples.Values[u] = append(p.samples.Values[u], values...)
		}
	}
}

// standardRanks are a variable's ranks, centred and of length 1, with NaN in gaps.
func (t *Table) standardRanks(u int) []float64 {
	ranks := slices.Repeat([]float64{math.NaN()}, t.samples)
	rank(ranks, t.values[u], t.values[u], t.order[u])
	t.adjust(ranks, Basis(t.samples, nil), nil)
	return ranks
}

// effects are columns that were made orthonormal within the strata, each beside
// the same combination of the columns as they were.
type effects struct{ within, whole [][]float64 }

func newEffects(columns [][]float64, strata []int32) (e effects) {
	const rounding = 1e-9
	for _, column := range columns {
		within, whole := slices.Clone(column), slices.Clone(column)
		sums, counts := map[int32]float64{}, map[int32]float64{}
		for i, stratum := range strata {
			sums[stratum] += column[i]
			counts[stratum]++
		}
		for i, stratum := range strata {
			within[i] -= sums[stratum] / counts[stratum]
		}
		for j := range e.within {
			share := floats.Dot(within, e.within[j])
			floats.AddScaled(within, -share, e.within[j])
			floats.AddScaled(whole, -share, e.whole[j])
		}
		length := floats.Norm(within, 2)
		if length > rounding*floats.Norm(column, 2) {
			floats.Scale(1/length, within)
			floats.Scale(1/length, whole)
			e.within, e.whole = append(e.within, within), append(e.whole, whole)
		}
	}
	return e
}

func (e effects) remove(values []float64) []float64 {
	rest := slices.Clone(values)
	for j := range e.within {
		floats.AddScaled(rest, -floats.Dot(values, e.within[j]), e.whole[j])
	}
	return rest
}

// Tables are the samples of A and of B as they are.
func Tables(data *graph.Dataset) (a, b *Table) {
	s := data.Study
	return NewTable(s.Samples, data.A.Members, Covariates(s, data.A.Members)),
		NewTable(s.Samples, data.B.Members, Covariates(s, data.B.Members))
}

// Tables puts sample i in seats[i], where it takes that seat's side and covariates.
func (p *Pool) Tables(seats []int32) (a, b *Table) {
	data, seated, inA := p.data, Seated(seats), len(p.data.A.Members)
	return NewTable(&p.samples, seated[:inA], Covariates(data.Study, data.A.Members)),
		NewTable(&p.samples, seated[inA:], Covariates(data.Study, data.B.Members))
}

// Sides are the correlations of Tables, not yet weighted.
func (p *Pool) Sides(seats []int32) (a, b graph.Side) {
	side := func(table *Table) graph.Side {
		strip, minWeight := table.NewStrip(), p.data.Weighting.MinWeight
		parts := make([]graph.Rows, table.Bands())
		for band := range parts {
			table.Fill(strip, band)
			parts[band] = table.list(strip, band, func(r float64) bool { return Kept(r, minWeight) })
		}
		return p.data.NewSide(joined(parts))
	}
	tableA, tableB := p.Tables(seats)
	return side(tableA), side(tableB)
}

// Products is each sample's part in the correlation of two variables: the product
// of their standard scores, whose mean is the correlation. It is NaN in gaps.
func (t *Table) Products(u, v int32) []float64 {
	products := slices.Repeat([]float64{math.NaN()}, t.samples)
	if t.state[u] == whole && t.state[v] == whole {
		for i := range products {
			products[i] = t.bands[u/Band][i][u%Band] * t.bands[v/Band][i][v%Band] * float64(t.samples)
		}
		return products
	}
	x, y := t.values[u], t.values[v]
	present := slices.DeleteFunc(Count(t.samples), func(i int32) bool { return math.IsNaN(x[i] + y[i]) })
	if t.spearman {
		x, y = make([]float64, t.samples), make([]float64, t.samples)
		rank(x, t.values[u], t.values[v], t.order[u])
		rank(y, t.values[v], t.values[u], t.order[v])
	}
	x, y = Pick(x, present), Pick(y, present)
	constant := Basis(len(present), nil)
	if Standardize(x, constant) == 0 || Standardize(y, constant) == 0 {
		return products
	}
	for k, i := range present {
		products[i] = x[k] * y[k] * float64(len(present))
	}
	return products
}
