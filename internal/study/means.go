package study

import (
	"context"
	"sync"

	"chiaro/miners/graph"
)

// means are the rows of A and of B. Unless the data is signed, a mean that the covariates push below 0 is no edge.
type means struct {
	subjects *Subjects
	fitter   *Fitter
	a, b     graph.Rows // of full length
	inA, inB int        // the rows that are filled
}

// spareRows spares each shuffle the clearing and collecting of a megabyte or more.
var spareRows sync.Pool

func (s *Subjects) newMeans(ties int) *means {
	m := &means{subjects: s, fitter: s.NewFitter()}
	if spare, found := spareRows.Get().(*means); found && spare.a.Len() >= ties {
		m.a, m.b = spare.a, spare.b
	} else {
		m.a, m.b = firstRows(roomForRows(ties), ties), firstRows(roomForRows(ties), ties)
	}
	return m
}

func firstRows(rows graph.Rows, n int) graph.Rows {
	return graph.Rows{Source: rows.Source[:n], Target: rows.Target[:n], Weight: rows.Weight[:n]}
}

func (m *means) add(sheet *Sheet, seating *Seating) {
	for block := range sheet.Blocks() {
		a, b := m.fitter.Means(sheet, block, seating)
		m.inA = m.fill(&m.a, m.inA, sheet.Block(block), &a)
		m.inB = m.fill(&m.b, m.inB, sheet.Block(block), &b)
	}
}

// fill writes the ties that have a weight from row count on, and returns the next free row.
func (m *means) fill(rows *graph.Rows, count int, ties []Pair, weights *[Lanes]float64) int {
	signed := m.subjects.data.Kind.Signed
	sources, targets, written := rows.Source, rows.Target, rows.Weight
	for lane, pair := range ties {
		weight := weights[lane]
		sources[count], targets[count], written[count] = pair[0], pair[1], weight
		if weight > 0 || signed && weight < 0 {
			count++
		}
	}
	return count
}

// sides ends the use of m.
func (m *means) sides() (a, b graph.Side) {
	data := m.subjects.data
	a, b = data.NewSide(firstRows(m.a, m.inA)), data.NewSide(firstRows(m.b, m.inB))
	a.Rows, b.Rows = graph.Rows{}, graph.Rows{}
	spareRows.Put(&means{a: m.a, b: m.b})
	return a, b
}

// Sides are the two cohorts' means, not yet weighted, without the covariates.
func (s *Subjects) Sides(sheets []*Sheet, seating *Seating) (a, b graph.Side) {
	count := 0
	for _, sheet := range sheets {
		count += len(sheet.Ties)
	}
	m := s.newMeans(count)
	for _, sheet := range sheets {
		m.add(sheet, seating)
	}
	return m.sides()
}

// Adjusted regresses the covariates of data.Study, if any, out of the means of two cohorts that are not yet weighted.
func Adjusted(ctx context.Context, data *graph.Dataset, a, b graph.Side) (graph.Side, graph.Side, error) {
	unweighted := *data
	unweighted.A, unweighted.B = a, b
	if !HasCohorts(&unweighted) || data.Study == nil || len(data.Study.Covariates) == 0 {
		return a, b, nil
	}
	s := NewSubjects(&unweighted)
	ties := s.Ties()
	m, inPlace := s.newMeans(len(ties)), s.Seat(nil)
	for _, run := range s.Runs(ties) {
		if ctx.Err() != nil {
			return a, b, ctx.Err()
		}
		m.add(s.Sheet(run), inPlace)
	}
	meanA, meanB := m.sides()
	a.Graph, a.Ties = meanA.Graph, meanA.Ties
	b.Graph, b.Ties = meanB.Graph, meanB.Ties
	return a, b, nil
}
