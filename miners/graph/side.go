package graph

import (
	"math"

	"chiaro/internal/memory"
)

// NewSide merges rows into a side of the dataset's kind. It is not yet weighted:
// WithSides does that.
func (d *Dataset) NewSide(rows Rows) Side {
	side := Side{Rows: rows}
	n, merge := d.nodeCount(), d.Weighting.Merge
	switch {
	case !d.Kind.Directed && isSortedList(rows, d.Kind.Signed):
		side.Graph, side.Ties = buildSorted(n, rows, d.Kind.Signed)
	case d.Kind.Directed || d.Kind.Signed:
		side.Graph, side.Ties = buildTies(n, rows, merge, d.Kind.Directed)
	default:
		side.Graph = Build(n, rows, merge)
	}
	return side
}

func (d *Dataset) nodeCount() int {
	if d.Nodes == nil {
		return d.A.Graph.Len()
	}
	return d.Nodes.Len()
}

// WithSides is a copy of the dataset that compares two merged sides, which it
// takes through its Weighting. b may be empty.
func (d *Dataset) WithSides(a, b Side) *Dataset {
	out, w := *d, d.Weighting
	if w.MinWeight > 0 || w.Scale != ScaleRaw {
		a.reweight(w.scaled)
		b.reweight(w.scaled)
	}
	if w.Normalize && b.Graph != nil && a.EdgeCount() > 0 && b.EdgeCount() > 0 {
		b.reweight(scaling(b.Graph.TotalWeight(), a.Graph.TotalWeight()))
	}
	out.A, out.B = a, b
	return &out
}

// MeanSide is the cohort of one or more merged sides of one kind: their
// edge-wise Mean, with direction and sign.
func MeanSide(subjects []Side) Side {
	var mean Side
	for _, subject := range subjects {
		mean.Cohort = append(mean.Cohort, subject.Graph)
		if subject.Ties != nil {
			mean.cohortTies = append(mean.cohortTies, subject.Ties)
		}
	}
	if mean.cohortTies == nil {
		mean.Graph = Mean(mean.Cohort)
		return mean
	}
	edges := 0
	for i := range subjects {
		edges += subjects[i].EdgeCount()
	}
	rows := Rows{
		Source: memory.Room[int32](edges),
		Target: memory.Room[int32](edges),
		Weight: memory.Room[float64](edges),
	}
	for i := range subjects {
		subjects[i].appendEdges(&rows)
	}
	mean.Graph, mean.Ties = buildTies(mean.Cohort[0].Len(), rows, MergeSum, mean.cohortTies[0].directed)
	mean.reweight(func(weight float64) float64 { return weight / float64(len(subjects)) })
	return mean
}

// Subjects are the merged sides of a cohort, which MeanSide puts together again.
func (s *Side) Subjects() []Side {
	subjects := memory.Make[Side](len(s.Cohort))
	for i, g := range s.Cohort {
		subjects[i].Graph = g
		if s.Ties != nil && s.cohortTies != nil {
			subjects[i].Ties = s.cohortTies[i]
		}
	}
	return subjects
}

// appendEdges adds a row for each edge of a side that has Ties.
func (s *Side) appendEdges(rows *Rows) {
	for u := range int32(s.Graph.Len()) {
		targets, _ := s.Graph.Neighbors(u)
		for i, v := range targets {
			out, _ := s.TieAt(u, i)
			if out != 0 && (s.Ties.directed || u < v) {
				rows.Source = append(rows.Source, u)
				rows.Target = append(rows.Target, v)
				rows.Weight = append(rows.Weight, out)
			}
		}
	}
}

// reweight maps the size of every weight, and keeps its sign. An edge mapped to 0 is dropped.
func (s *Side) reweight(change func(float64) float64) {
	if s.Graph == nil {
		return
	}
	if s.Ties == nil {
		s.Graph = s.Graph.reweighted(change)
		return
	}
	signed := func(weight float64) float64 {
		if weight == 0 {
			return 0
		}
		return math.Copysign(change(math.Abs(weight)), weight)
	}
	entries := len(s.Graph.targets)
	g := &Graph{memory.Make[uint32](len(s.Graph.offsets)), memory.Room[int32](entries), memory.Room[float64](entries)}
	ties := &Ties{s.Ties.directed, memory.Room[uint32](entries), memory.Room[[2]float64](len(s.Ties.mutual))}
	for u := range int32(g.Len()) {
		targets, _ := s.Graph.Neighbors(u)
		for i, v := range targets {
			out, in := s.TieAt(u, i)
			out, in = signed(out), signed(in)
			if out != 0 || in != 0 {
				g.targets = append(g.targets, v)
				g.weights = append(g.weights, ties.add(out, in))
			}
		}
		g.offsets[u+1] = uint32(len(g.targets))
	}
	s.Graph, s.Ties = g, ties
}
