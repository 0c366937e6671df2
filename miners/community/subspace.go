package community

import (
	"cmp"
	"math"
	"slices"

	"chiaro/miners/graph"
)

// Subspace says which attributes a set of exemplars have in common.
type Subspace struct {
	Weights   []Weight // above 0 and adding up to 1, heaviest first
	Exemplars []int32  // in rising order

	// Tentative is set by the robust estimator if the exemplars agree on no
	// attribute more than so few nodes might by chance.
	Tentative bool

	// SeedsApart is set on the subspace of two or more seeds if they are less
	// than half as alike as the exemplars, and either it is tentative or no
	// community holds them all.
	SeedsApart bool

	// strength says how surely and how much the exemplars are alike.
	strength float64
}

// Weight is the share of a subspace that falls on one attribute.
type Weight struct {
	Attribute int // an index into the attributes of the table
	Weight    float64
}

const (
	slack = 1e-9
	// minWeightShare is the share of the heaviest robust weight below which others are dropped.
	minWeightShare = 0.02
)

// subspaceOf estimates the subspace of a group, which must be in rising order.
// It has no weights if the group has nothing in common.
func (s *search) subspaceOf(group []int32) *Subspace {
	subspace := &Subspace{Exemplars: group}
	if s.Estimator == Paper {
		subspace.Weights = s.paperWeights(group)
	} else {
		s.weighRobustly(subspace)
	}
	slices.SortFunc(subspace.Weights, func(a, b Weight) int {
		return cmp.Or(cmp.Compare(b.Weight, a.Weight), a.Attribute-b.Attribute)
	})
	total := 0.0
	for i, w := range subspace.Weights {
		if s.Estimator == Robust && w.Weight < minWeightShare*subspace.Weights[0].Weight {
			subspace.Weights = subspace.Weights[:i]
			break
		}
		total += w.Weight
	}
	for i := range subspace.Weights {
		subspace.Weights[i].Weight /= total
	}
	return subspace
}

// eachShared visits the attributes in use on which group may agree. holders
// counts those of group who have a binary one.
func (s *search) eachShared(group []int32, visit func(attribute int, c *column, holders int)) {
	for _, a := range s.table.dense {
		if s.used[a] && !s.stopped() {
			visit(int(a), &s.table.columns[a], 0)
		}
	}
	for _, held := range s.table.held.heldBy(group, len(s.table.columns)) {
		if s.used[held.item] && held.count >= min(2, len(group)) {
			visit(int(held.item), &s.table.columns[held.item], held.count)
		}
	}
}

// paperWeights is equation 7: h_R / (h_S + 1/|P_S|) where h_S < h_R. h_R is the
// mean over all pairs of other nodes, which the paper estimates from a sample.
func (s *search) paperWeights(group []int32) []Weight {
	var weights []Weight
	nodes := s.table.nodes
	s.eachShared(group, func(attribute int, c *column, holders int) {
		var inside, outside float64
		switch others := nodes - len(group); {
		case c.Kind != graph.Binary:
			inside, outside = c.meanSquaredGaps(group, nodes)
		case others < 2:
			inside, outside = binaryGap(holders, len(group)), c.chance
		default:
			inside, outside = binaryGap(holders, len(group)), binaryGap(len(c.Holders)-holders, others)
		}
		if inside < outside-slack {
			weights = append(weights, Weight{attribute, outside / (inside + 1/max(1, pairsOf(len(group))))})
		}
	})
	return weights
}

// weighRobustly weighs an attribute by its agreement κ = 1 − h_S/h_R, if that
// lies √(2 ln r) standard errors above 0: about the most that any of r
// irrelevant attributes reaches. If none does, it falls back on κ² for all.
func (s *search) weighRobustly(subspace *Subspace) {
	group, nodes := subspace.Exemplars, s.table.nodes
	needed := math.Sqrt(2 * math.Log(float64(max(s.usedCount, 2))))
	var unsure []Weight
	s.eachShared(group, func(attribute int, c *column, holders int) {
		var inside, z float64
		if c.Kind == graph.Binary {
			inside, z = binaryGap(holders, len(group)),
				binomialZ(holders, len(group), float64(len(c.Holders))/float64(nodes))
		} else {
			inside = c.meanUnlikeness(group)
			z = (c.chance - inside) / math.Sqrt(c.variance(len(group), nodes))
		}
		if inside >= c.chance-slack {
			return
		}
		agreement := 1 - inside/c.chance
		if z <= needed || len(group) == 1 {
			unsure = append(unsure, Weight{attribute, agreement * agreement})
			return
		}
		subspace.Weights = append(subspace.Weights, Weight{attribute, agreement})
		subspace.strength += agreement * (1 - needed/z) * (1 - 2/float64(len(group)))
	})
	if subspace.Weights == nil {
		subspace.Weights, subspace.Tentative = unsure, true
	}
}

// binomialZ is the root of the likelihood-ratio statistic for holders among
// size nodes. Unlike a normal approximation it holds for rare attributes.
func binomialZ(holders, size int, share float64) float64 {
	with, without := float64(holders), float64(size-holders)
	deviance := with * math.Log(with/float64(size)/share)
	if without > 0 {
		deviance += without * math.Log(without/float64(size)/(1-share))
	}
	return math.Sqrt(2 * max(0, deviance))
}

// cosine is the paper's subspace similarity (equation 6), or 0 if either is empty.
func cosine(a, b *Subspace) float64 {
	inA := make(map[int]float64, len(a.Weights))
	var dot, squaresA, squaresB float64
	for _, w := range a.Weights {
		inA[w.Attribute] = w.Weight
		squaresA += w.Weight * w.Weight
	}
	for _, w := range b.Weights {
		dot += inA[w.Attribute] * w.Weight
		squaresB += w.Weight * w.Weight
	}
	if dot == 0 {
		return 0
	}
	return dot / math.Sqrt(squaresA*squaresB)
}
