package community

import (
	"math"
	"slices"

	"chiaro/miners/graph"
)

// metric measures nodes in one subspace. It is immutable once it is shared.
type metric struct {
	table    *Table
	subspace *Subspace

	dense       []weightedColumn
	binary      []int32   // in rising order
	weights     []float64 // by column; 0 outside the subspace
	binaryTotal float64
	held        lists // each node's binary columns, those of the subspace at least

	chance    float64 // the mean unlikeness of two nodes
	exemplars float64 // the likeness of the exemplars
}

type weightedColumn struct {
	*column
	weight float64
}

func newMetric(table *Table, subspace *Subspace) *metric {
	m := &metric{table: table, subspace: subspace, weights: make([]float64, len(table.columns)), held: table.held}
	for _, w := range subspace.Weights {
		c := &table.columns[w.Attribute]
		m.weights[w.Attribute] = w.Weight
		m.chance += w.Weight * c.chance
		if c.Kind == graph.Binary {
			m.binary = append(m.binary, int32(w.Attribute))
			m.binaryTotal += w.Weight
		} else {
			m.dense = append(m.dense, weightedColumn{c, w.Weight})
		}
	}
	slices.Sort(m.binary)
	m.exemplars = max(slack, m.likeness(subspace.Exemplars))
	return m
}

// narrow drops the binary columns outside the subspace, which pays if most
// edges are going to be measured.
func (m *metric) narrow() { m.held = m.table.holdings(m.binary) }

// likeness is 1 − (the mean unlikeness of the group's pairs) / chance: 1 if all
// agree, and 0 on average for a random group.
func (m *metric) likeness(group []int32) float64 {
	unlike := m.binaryTotal
	for _, c := range m.dense {
		unlike += c.weight * c.meanUnlikeness(group)
	}
	if len(m.binary) > 0 {
		for _, held := range m.held.heldBy(group, len(m.weights)) {
			unlike -= m.weights[held.item] * (1 - binaryGap(held.count, len(group)))
		}
	}
	return 1 - max(0, unlike)/m.chance
}

// margin is the likeness that about one in twenty random groups of this size
// would pass, if the attributes were independent.
func (m *metric) margin(size int) float64 {
	const z95 = 1.645
	variance := 0.0
	for _, w := range m.subspace.Weights {
		variance += w.Weight * w.Weight * m.table.columns[w.Attribute].variance(size, m.table.nodes)
	}
	return z95 * math.Sqrt(variance) / m.chance
}

// comparer compares one node after another with its neighbours. Each goroutine
// needs its own.
type comparer struct {
	*metric
	from int32
	has  []float64 // by column: its weight if from has it
}

func (m *metric) newComparer() *comparer {
	return &comparer{metric: m, has: make([]float64, len(m.weights))}
}

func (g *comparer) moveTo(u int32) {
	if len(g.binary) > 0 {
		for _, a := range g.held.of(g.from) {
			g.has[a] = 0
		}
		for _, a := range g.held.of(u) {
			g.has[a] = g.weights[a]
		}
	}
	g.from = u
}

func (g *comparer) binaryDifference(v int32) float64 {
	if len(g.binary) == 0 {
		return 0
	}
	shared := 0.0
	for _, a := range g.held.of(v) {
		shared += g.has[a]
	}
	// The root of a rounding error would be a visible one.
	if difference := g.binaryTotal - shared; difference > 1e-12 {
		return difference
	}
	return 0
}

// similarity is equation 2: exp(−√Σ weight·gap²).
func (g *comparer) similarity(v int32) float64 {
	squared := g.binaryDifference(v)
	for _, c := range g.dense {
		squared += c.weight * c.squaredGap(g.from, v)
	}
	return math.Exp(-math.Sqrt(squared))
}

const sharpness = 3

// affinity is the robust edge weight: 1 for a pair at least as alike as the
// exemplars, falling to exp(−sharpness) for a pair no more alike than chance.
func (g *comparer) affinity(v int32) float64 {
	unlike := g.binaryDifference(v)
	for _, c := range g.dense {
		unlike += c.weight * c.unlikeness(g.from, v)
	}
	relative := (1 - unlike/g.chance) / g.exemplars
	return math.Exp(sharpness * (min(1, max(0, relative)) - 1))
}

// fitness is equation 5 for members, which must be in rising order.
func (g *comparer) fitness(s *search, members []int32) float64 {
	var inner, volume float64
	for i, u := range members {
		if i%256 == 255 && s.stopped() {
			return 0
		}
		g.moveTo(u)
		neighbors, _ := s.graph.Neighbors(u)
		for _, v := range neighbors {
			similarity := g.similarity(v)
			volume += similarity
			if contains(members, v) {
				inner += similarity
			}
		}
	}
	if volume == 0 {
		return 0
	}
	return inner / volume
}

func contains(sorted []int32, u int32) bool {
	_, found := slices.BinarySearch(sorted, u)
	return found
}
