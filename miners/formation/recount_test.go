package formation_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"chiaro/miners/formation"
)

// ratio follows the definition of each score, in shares of all nodes.
func (n *naive) ratio(embeddings []naiveEmbedding, kind formation.Kind, links []formation.Link) (hits, cases float64) {
	supports := map[formation.Link]float64{}
	commonest := 0.0
	for _, l := range links {
		supports[l] = n.sigma(n.extend(embeddings, l))
		commonest = max(commonest, supports[l])
	}
	switch kind {
	case formation.Single:
		return commonest, n.sigma(embeddings)
	case formation.Hyperclique:
		return n.sigma(n.extend(embeddings, links...)), commonest
	default:
	}
	formed := 2
	if kind == formation.Contrast {
		formed = 1
	}
	pairs := n.pairSupports(embeddings, supports)
	for i, x := range links {
		for _, y := range links[:i] {
			hits += pairs[[2]formation.Link{x, y}][formed]
		}
	}
	return hits / float64(len(links)*(len(links)-1)/2), n.sigma(embeddings)
}

// The other graph has the edges' steps in another order, and may lack some kinds of edge.
func TestRecountEqualsTheDefinitionInAnotherGraph(t *testing.T) {
	var checked [formation.Contrast + 1]int
	for seed := range 120 {
		random := rand.New(rand.NewPCG(uint64(seed), 8))
		p := randomProblem(seed)
		p.options.MaxEdges, p.options.TopSets = min(p.options.MaxEdges, 3), 3
		other := p
		other.edges = slices.Clone(p.edges[:len(p.edges)-random.IntN(len(p.edges)/2)])
		for i, k := range random.Perm(len(other.edges)) {
			other.edges[i].Step = p.edges[k].Step
		}
		n, miner, nodes := newNaive(other.labels, other.edges, p.options), other.miner(t), float64(len(p.labels))
		for _, b := range mine(t, p.miner(t), p.options).Bases {
			var patterns []*formation.Pattern
			for i := range b.Patterns {
				if random.IntN(3) == 0 {
					patterns = append(patterns, &b.Patterns[i])
				}
			}
			got, err := miner.Recount(t.Context(), b, patterns, p.options)
			if err != nil {
				t.Fatal(err)
			}
			embeddings := n.embeddings(naiveBase{b.Labels, b.Edges}, nil)
			for i, pattern := range patterns {
				hits, cases := n.ratio(embeddings, pattern.Kind, linksOf(b, *pattern))
				if math.Abs(got[i].Hits-hits*nodes)+math.Abs(got[i].Cases-cases*nodes) > 1e-9 {
					t.Fatalf("seed %d: %+v of %+v has %v, want %v of %v",
						seed, pattern, b, got[i], hits*nodes, cases*nodes)
				}
				if own := b.Ratio(pattern); math.Abs(own.Hits/own.Cases-pattern.Score) > 1e-9 {
					t.Fatalf("seed %d: the ratio %v is not the score %v", seed, own, pattern.Score)
				}
				if hits > 0 {
					checked[pattern.Kind]++
				}
			}
		}
	}
	if slices.Min(checked[:]) < 20 {
		t.Errorf("too few patterns of some kind occurred: %v", checked)
	}
}
