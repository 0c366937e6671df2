package study

import (
	"cmp"
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

const (
	// Band is the number of variables that are correlated with the others at a time.
	Band = 4
	// MinSamples is the fewest samples with which a correlation has a standard error.
	MinSamples = 4
)

// Table is some samples, ready to be correlated. A variable without gaps is
// centred and has length 1, so that a correlation is one dot product. A pair
// with gaps is correlated over the samples that have both.
type Table struct {
	samples  int
	terms    int // that were regressed out, without the constant
	spearman bool

	values [][]float64       // by variable, without the covariates, not ranked; NaN in gaps
	state  []variableState   // by variable
	bands  [][][Band]float64 // bands[u/Band][sample][u%Band]; 0 unless the variable is whole
	order  [][]int32         // for Spearman with gaps: each variable's samples by rising value
}

type variableState uint8

const (
	whole variableState = iota
	gapped
	constant
)

// NewTable takes some rows of samples, and regresses out covariates, which are columns over those rows.
func NewTable(samples *graph.Samples, members []int32, covariates [][]float64) *Table {
	n, variables := len(members), len(samples.Values)
	memory.Need(int64(n) * int64(variables) * 16)
	basis := Basis(n, covariates)
	t := &Table{
		samples: n, terms: len(basis) - 1, spearman: samples.Spearman,
		values: make([][]float64, variables), state: make([]variableState, variables),
		bands: make([][][Band]float64, (variables+Band-1)/Band),
	}
	for i := range t.bands {
		t.bands[i] = make([][Band]float64, n)
	}
	for u, all := range samples.Values {
		t.values[u] = Pick(all, members)
		t.state[u] = t.adjust(t.values[u], basis, covariates)
	}
	if t.spearman {
		t.order = make([][]int32, variables)
	}
	ranks := make([]float64, n)
	for u, values := range t.values {
		if t.spearman {
			t.order[u] = risingOrder(values)
		}
		if t.state[u] != whole {
			continue
		}
		if t.spearman {
			rank(ranks, values, values, t.order[u])
			Standardize(ranks, basis[:1])
			values = ranks
		}
		for i, value := range values {
			t.bands[u/Band][i][u%Band] = value
		}
	}
	return t
}

// adjust regresses the covariates out of a variable, over the samples that have it.
func (t *Table) adjust(values []float64, basis, covariates [][]float64) variableState {
	if !slices.ContainsFunc(values, math.IsNaN) {
		if standardizeAlike(values, basis) == 0 {
			return constant
		}
		return whole
	}
	var present []int32
	for i, value := range values {
		if !math.IsNaN(value) {
			present = append(present, int32(i))
		}
	}
	known := Pick(values, present)
	length := standardizeAlike(known, Basis(len(present), pickRows(covariates, present)))
	for i, place := range present {
		values[place] = known[i]
	}
	if length == 0 {
		return constant
	}
	return gapped
}

// standardizeAlike is Standardize, except that without covariates equal values
// stay exactly equal, as ranks need.
func standardizeAlike(values []float64, basis [][]float64) float64 {
	if len(basis) > 1 {
		return Standardize(values, basis)
	}
	length := Standardize(slices.Clone(values), basis)
	if length == 0 {
		clear(values)
		return 0
	}
	mean := 0.0
	for _, value := range values {
		mean += value / float64(len(values))
	}
	for i := range values {
		values[i] = (values[i] - mean) / length
	}
	return length
}

// risingOrder lists the samples that have a value, from the lowest value up.
func risingOrder(values []float64) []int32 {
	order := slices.DeleteFunc(Count(len(values)), func(i int32) bool { return math.IsNaN(values[i]) })
	slices.SortFunc(order, func(i, j int32) int { return cmp.Compare(values[i], values[j]) })
	return order
}

// rank ranks values among the samples that other has too. Equal values share their mean rank.
func rank(ranks, values, other []float64, order []int32) {
	below := 0
	for from := 0; from < len(order); {
		to, equal := from, 0
		for ; to < len(order) && values[order[to]] == values[order[from]]; to++ {
			if !math.IsNaN(other[order[to]]) {
				equal++
			}
		}
		for _, i := range order[from:to] {
			ranks[i] = float64(below) + float64(equal+1)/2
		}
		below += equal
		from = to
	}
}

// Strip holds the correlations of one band of variables with all later ones.
type Strip struct {
	// R[v][k] is that of variable k of the band with v: NaN where there is none.
	R [][Band]float64
	// Free[v][k] is the number of samples behind it, less the terms that were regressed out.
	Free [][Band]int32

	ranks [2][]float64
}

// NewStrip makes room for Fill.
func (t *Table) NewStrip() *Strip {
	size := Band * len(t.bands)
	return &Strip{
		R: make([][Band]float64, size), Free: make([][Band]int32, size),
		ranks: [2][]float64{make([]float64, t.samples), make([]float64, t.samples)},
	}
}

// Bands is the number of bands. Band i has the variables from i×Band on.
func (t *Table) Bands() int { return len(t.bands) }

// Fill correlates each variable of a band with every later variable.
func (t *Table) Fill(s *Strip, band int) {
	for other := band; other < len(t.bands); other++ {
		multiply((*[Band][Band]float64)(s.R[other*Band:]), t.bands[band], t.bands[other])
	}
	free := int32(t.samples - t.terms)
	for u := band * Band; u < min((band+1)*Band, len(t.state)); u++ {
		for v := u + 1; v < len(t.state); v++ {
			s.Free[v][u%Band] = free
			if t.state[u] != whole || t.state[v] != whole {
				s.R[v][u%Band], s.Free[v][u%Band] = t.pair(s, u, v)
			}
		}
	}
}

// multiply sets products[j][k] to the dot product of variable j of b and variable k of a.
// Eight sums at a time stay in registers.
func multiply(products *[Band][Band]float64, a, b [][Band]float64) {
	b = b[:len(a)]
	for half := range 2 {
		j := (half & 1) * 2
		var x0, x1, x2, x3, y0, y1, y2, y3 float64
		for i := range a {
			from := &a[i]
			x, y := b[i][j], b[i][j+1]
			x0, y0 = x0+x*from[0], y0+y*from[0]
			x1, y1 = x1+x*from[1], y1+y*from[1]
			x2, y2 = x2+x*from[2], y2+y*from[2]
			x3, y3 = x3+x*from[3], y3+y*from[3]
		}
		products[j] = [Band]float64{x0, x1, x2, x3}
		products[j+1] = [Band]float64{y0, y1, y2, y3}
	}
}

// pair correlates two variables over the samples that have both.
func (t *Table) pair(s *Strip, u, v int) (r float64, free int32) {
	if t.state[u] == constant || t.state[v] == constant {
		return math.NaN(), 0
	}
	x, y := t.values[u], t.values[v]
	if t.spearman {
		rank(s.ranks[0], t.values[u], t.values[v], t.order[u])
		rank(s.ranks[1], t.values[v], t.values[u], t.order[v])
		x, y = s.ranks[0], s.ranks[1]
	}
	var n, sumX, sumY, xx, yy, xy float64
	for i, value := range t.values[u] {
		if math.IsNaN(value + t.values[v][i]) {
			continue
		}
		n++
		sumX, sumY = sumX+x[i], sumY+y[i]
		xx, yy = xx+x[i]*x[i], yy+y[i]*y[i]
		xy += x[i] * y[i]
	}
	const rounding, fewest = 1e-12, 3 // two points always lie on a line
	spreadX, spreadY := xx-sumX*sumX/n, yy-sumY*sumY/n
	if int(n)-t.terms < fewest || spreadX <= rounding*xx || spreadY <= rounding*yy {
		return math.NaN(), 0
	}
	return (xy - sumX*sumY/n) / math.Sqrt(spreadX*spreadY), int32(int(n) - t.terms)
}
