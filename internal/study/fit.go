package study

import "math"

// The model of a tie is y = Zγ + xβ + ε, where Z is a constant and the covariates,
// and x is 1 in B. Freedman and Lane shuffle r, what Z leaves of y, and fit again.
// That is the same as to keep r in place and shuffle the rows of Z and x.
//
// With r of length 1, and orthonormal columns q₁ … qₖ for Z and then x,
//
//	c = qₖ·r    β ∝ c    t = c / √((1 − Σ (qⱼ·r)²) / (n − k))
//
// so a shuffle costs k dot products a tie. Without covariates q₁·r is 0, and c is
// a multiple of the sum of r over B: this is Student's t with pooled variance.
//
// Subjects that miss a tie have r = 0, and their rows are taken out of the columns'
// Gram matrix, whose Cholesky factor makes the columns orthonormal again.

// noise is the share of a sum of squares that is taken for 0.
const noise = 1e-12

// Fitter fits the ties of a block. It is room for one worker.
type Fitter struct {
	subjects *Subjects
	dots     [][Lanes]float64 // for each column of the design
	factor   [][]float64      // lower triangle
	solved   []float64
}

// NewFitter makes room for fitting.
func (s *Subjects) NewFitter() *Fitter {
	k := len(s.design)
	f := &Fitter{subjects: s, dots: make([][Lanes]float64, k), solved: make([]float64, k)}
	for j := range k {
		f.factor = append(f.factor, make([]float64, j+1))
	}
	return f
}

// fit is the model of one tie, on the scale of its residuals.
type fit struct {
	c           float64
	unexplained float64 // the sum of squares that is left
	freedom     float64
	pivot       float64 // the length of the last column over the subjects that have the tie; 0 if β is unknown
}

func (f fit) t() float64 {
	if f.unexplained <= noise || f.freedom < 1 || f.c*f.c < noise*noise {
		return 0
	}
	return f.c * math.Sqrt(f.freedom/f.unexplained)
}

// T is the statistic of each tie of a block. It is 0 where nothing varies within the sides.
func (f *Fitter) T(sheet *Sheet, block int, seating *Seating) (t [Lanes]float64) {
	f.project(sheet, block, seating, 1)
	if sheet.gaps == nil && !f.subjects.Adjusts() {
		freedom := float64(f.subjects.Freedom())
		for lane, c := range &f.dots[1] {
			t[lane] = fit{c: c, unexplained: 1 - c*c, freedom: freedom}.t()
		}
		return t
	}
	for lane := range sheet.Block(block) {
		t[lane] = f.fit(sheet.gapsOf(block*Lanes+lane), lane, seating).t()
	}
	return t
}

// Split says of each tie of a block whether its sides differ while nothing varies within them.
func (f *Fitter) Split(sheet *Sheet, block int, seating *Seating) (split [Lanes]bool) {
	f.project(sheet, block, seating, 1)
	for lane := range sheet.Block(block) {
		model := f.fit(sheet.gapsOf(block*Lanes+lane), lane, seating)
		split[lane] = model.unexplained <= noise && model.freedom >= 1 && model.c*model.c > noise
	}
	return split
}

// project takes the dot products with the design's columns, from the first one wanted.
func (f *Fitter) project(sheet *Sheet, block int, seating *Seating, first int) {
	residuals := sheet.residuals[block]
	if f.subjects.Adjusts() {
		for j := first; j < len(f.dots); j++ {
			f.dots[j] = residuals.dot(seating.design[j])
		}
		return
	}
	smaller, scale := seating.b, 1/f.subjects.spread
	if len(seating.a) < len(seating.b) {
		smaller, scale = seating.a, -scale
	}
	sums := residuals.sum(smaller)
	for lane := range Lanes {
		f.dots[1][lane] = sums[lane] * scale
	}
}

func (f *Fitter) fit(gaps []int32, lane int, seating *Seating) fit {
	if gaps != nil {
		return f.fitAround(gaps, lane, seating)
	}
	result := fit{unexplained: 1, freedom: float64(len(seating.toB) - len(f.dots)), pivot: 1}
	for j := 1; j < len(f.dots); j++ {
		result.c = f.dots[j][lane]
		result.unexplained -= result.c * result.c
	}
	return result
}

// fitAround fits a tie that some subjects miss. A column that adds nothing among the others is skipped.
func (f *Fitter) fitAround(gaps []int32, lane int, seating *Seating) fit {
	const dependent = 1e-9
	result := fit{unexplained: 1, freedom: float64(len(seating.toB) - len(gaps))}
	for j, row := range f.factor {
		for k := range row {
			entry := 0.0
			if k == j {
				entry = 1
			}
			for _, i := range gaps {
				entry -= seating.design[j][i] * seating.design[k][i]
			}
			for earlier := range k {
				entry -= row[earlier] * f.factor[k][earlier]
			}
			switch {
			case k == j && entry > dependent:
				row[k] = math.Sqrt(entry)
			case k < j && f.factor[k][k] > 0:
				row[k] = entry / f.factor[k][k]
			default:
				row[k] = 0
			}
		}
		f.solved[j] = 0
		if row[j] > 0 {
			rest := f.dots[j][lane]
			for earlier := range j {
				rest -= row[earlier] * f.solved[earlier]
			}
			f.solved[j] = rest / row[j]
			result.freedom--
		}
		result.c, result.pivot = f.solved[j], row[j]
		result.unexplained -= result.c * result.c
	}
	return result
}

// Means are those of each tie of a block in A and in B, over the subjects that
// have it, and at their mean of the covariates. A side in which all miss it has 0.
func (f *Fitter) Means(sheet *Sheet, block int, seating *Seating) (a, b [Lanes]float64) {
	adjusts := f.subjects.Adjusts()
	a, b = sheet.values[block].sum(seating.a), sheet.values[block].sum(seating.b)
	if !adjusts && sheet.gaps == nil {
		for lane := range Lanes {
			a[lane] /= float64(len(seating.a))
			b[lane] /= float64(len(seating.b))
		}
		return a, b
	}
	if sheet.gaps == nil {
		f.project(sheet, block, seating, len(f.dots)-1)
	} else if adjusts {
		f.project(sheet, block, seating, 1)
	}
	for lane := range sheet.Block(block) {
		tie := block*Lanes + lane
		inA, inB := float64(len(seating.a)), float64(len(seating.b))
		gaps := sheet.gapsOf(tie)
		for _, i := range gaps {
			if seating.toB[i] {
				inB--
			} else {
				inA--
			}
		}
		a[lane] /= max(inA, 1)
		b[lane] /= max(inB, 1)
		if !adjusts || inA == 0 || inB == 0 {
			continue
		}
		difference := 0.0
		if model := f.fit(gaps, lane, seating); model.pivot > 0 {
			difference = model.c * sheet.length[tie] / (model.pivot * f.subjects.spread)
		}
		a[lane] = sheet.mean[tie] - difference*inB/(inA+inB)
		b[lane] = sheet.mean[tie] + difference*inA/(inA+inB)
	}
	return a, b
}
