package study

import (
	"context"
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/internal/words"
)

const (
	// Lanes is the number of ties that are worked on at once, so that their sums stay in registers.
	Lanes = 8
	// sheetValues is about the size of a sheet, which is made or used without a look at the context.
	sheetValues = 1 << 16
)

// block is some ties, with a row for each subject.
type block [][Lanes]float64

// sum adds up some rows.
func (b block) sum(rows []int32) [Lanes]float64 {
	var s0, s1, s2, s3, s4, s5, s6, s7 float64
	for _, i := range rows {
		row := &b[i]
		s0, s1, s2, s3 = s0+row[0], s1+row[1], s2+row[2], s3+row[3]
		s4, s5, s6, s7 = s4+row[4], s5+row[5], s6+row[6], s7+row[7]
	}
	return [Lanes]float64{s0, s1, s2, s3, s4, s5, s6, s7}
}

// dot adds up all rows, each times its weight.
func (b block) dot(weights []float64) [Lanes]float64 {
	var s0, s1, s2, s3, s4, s5, s6, s7 float64
	for i, w := range weights[:len(b)] {
		row := &b[i]
		s0, s1, s2, s3 = s0+w*row[0], s1+w*row[1], s2+w*row[2], s3+w*row[3]
		s4, s5, s6, s7 = s4+w*row[4], s5+w*row[5], s6+w*row[6], s7+w*row[7]
	}
	return [Lanes]float64{s0, s1, s2, s3, s4, s5, s6, s7}
}

// Sheet is a run of ties with every subject's value. Block i has the ties from i×Lanes on.
type Sheet struct {
	Ties []Pair

	subjects *Subjects
	gaps     [][]int32 // by tie, the subjects that miss it; nil if none misses any
	values   []block   // 0 in gaps
	// residuals are the values without the constant and the covariates, scaled to length 1.
	residuals    []block
	mean, length []float64 // by tie: of its values, and of its residuals before scaling
}

// Runs splits ties, which are in order, into those of each sheet.
func (s *Subjects) Runs(ties []Pair) [][]Pair {
	return slices.Collect(slices.Chunk(ties, Lanes*(1+sheetValues/Lanes/len(s.Graphs))))
}

// Sheets has all the ties at once, for shuffling.
func (s *Subjects) Sheets(ctx context.Context, ties []Pair) ([]*Sheet, error) {
	const bytesPerValue = 16
	what := "shuffling " + words.Plural(len(ties), "tie") + " of " + words.Plural(len(s.Graphs), "subject")
	err := memory.Check(int64(len(ties))*int64(len(s.Graphs))*bytesPerValue, what, "give fewer nodes or subjects")
	if err != nil {
		return nil, err
	}
	runs := s.Runs(ties)
	sheets := make([]*Sheet, len(runs))
	parallel.Each(ctx, len(runs), func(_, i int) { sheets[i] = s.Sheet(runs[i]) })
	return sheets, ctx.Err()
}

// Sheet reads one or more ties, which are in order, from all subjects.
func (s *Subjects) Sheet(ties []Pair) *Sheet {
	n := len(s.Graphs)
	sheet := &Sheet{Ties: ties, subjects: s, values: newBlocks(len(ties), n)}
	for i := range s.Graphs {
		sheet.read(i)
		sheet.readGaps(i)
	}
	if s.meansOnly && !s.Adjusts() {
		return sheet
	}
	sheet.residuals = newBlocks(len(ties), n)
	sheet.mean, sheet.length = make([]float64, len(ties)), make([]float64, len(ties))
	everyone, column := Count(n), make([]float64, n)
	for tie := range ties {
		present, basis := everyone, s.design[:len(s.design)-1]
		if gaps := sheet.gapsOf(tie); gaps != nil {
			present = without(everyone, gaps)
			basis = Basis(len(present), pickRows(s.covariates, present))
		}
		values := sheet.column(column, tie, present)
		for _, value := range values {
			sheet.mean[tie] += value / float64(len(values))
		}
		sheet.length[tie] = Standardize(values, basis)
		for k, i := range present {
			sheet.residuals[tie/Lanes][i][tie%Lanes] = values[k]
		}
	}
	return sheet
}

func newBlocks(ties, subjects int) []block {
	count := (ties + Lanes - 1) / Lanes
	return slices.Collect(slices.Chunk(block(memory.Make[[Lanes]float64](count*subjects)), subjects))
}

// read walks along a subject's neighbours and the ties together.
func (s *Sheet) read(subject int) {
	side := &s.subjects.Graphs[subject]
	var targets []int32
	at := 0
	for tie, pair := range s.Ties {
		if tie == 0 || pair[0] != s.Ties[tie-1][0] {
			targets, _ = side.Graph.Neighbors(pair[0])
			at, _ = slices.BinarySearch(targets, pair[1])
		}
		for at < len(targets) && targets[at] < pair[1] {
			at++
		}
		if at < len(targets) && targets[at] == pair[1] {
			s.values[tie/Lanes][subject][tie%Lanes], _ = side.TieAt(pair[0], at)
		}
	}
}

func (s *Sheet) readGaps(subject int) {
	missing := s.subjects.missing[subject]
	first, _ := slices.BinarySearchFunc(missing, s.Ties[0], ComparePairs)
	for _, pair := range missing[first:] {
		tie, found := slices.BinarySearchFunc(s.Ties, pair, ComparePairs)
		if tie == len(s.Ties) {
			return
		}
		if !found {
			continue
		}
		if s.gaps == nil {
			s.gaps = make([][]int32, len(s.Ties))
		}
		s.gaps[tie] = append(s.gaps[tie], int32(subject))
		s.values[tie/Lanes][subject][tie%Lanes] = 0
	}
}

func (s *Sheet) gapsOf(tie int) []int32 {
	if s.gaps == nil {
		return nil
	}
	return s.gaps[tie]
}

// column copies a tie's values in some subjects into room.
func (s *Sheet) column(room []float64, tie int, subjects []int32) []float64 {
	for k, i := range subjects {
		room[k] = s.values[tie/Lanes][i][tie%Lanes]
	}
	return room[:len(subjects)]
}

// without leaves gaps, which are in order, out of a list.
func without(all, gaps []int32) []int32 {
	return slices.DeleteFunc(slices.Clone(all), func(i int32) bool {
		_, found := slices.BinarySearch(gaps, i)
		return found
	})
}

func pickRows(columns [][]float64, rows []int32) (picked [][]float64) {
	for _, column := range columns {
		picked = append(picked, Pick(column, rows))
	}
	return picked
}

// Blocks is the number of blocks.
func (s *Sheet) Blocks() int { return len(s.values) }

// Block lists the ties of one block.
func (s *Sheet) Block(i int) []Pair { return s.Ties[i*Lanes : min((i+1)*Lanes, len(s.Ties))] }

// Values is each subject's value of a tie, as it would be at the mean of the covariates. It is NaN in gaps.
func (s *Sheet) Values(tie int, f *Fitter, inPlace *Seating) []float64 {
	subjects := s.subjects
	n := len(subjects.Graphs)
	present, basis := Count(n), subjects.design
	gaps := s.gapsOf(tie)
	if gaps != nil {
		present = without(present, gaps)
	}
	known := s.column(make([]float64, n), tie, present)
	if subjects.Adjusts() && len(present) > 0 {
		if gaps != nil {
			basis = Basis(len(present), pickRows(subjects.design[1:], present))
		}
		length := Standardize(known, basis)
		a, b := f.Means(s, tie/Lanes, inPlace)
		for k, i := range present {
			mean := a[tie%Lanes]
			if inPlace.toB[i] {
				mean = b[tie%Lanes]
			}
			known[k] = mean + known[k]*length
		}
	}
	values := slices.Repeat([]float64{math.NaN()}, n)
	for k, i := range present {
		values[i] = known[k]
	}
	return values
}
