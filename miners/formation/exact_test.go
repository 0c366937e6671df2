package formation_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"chiaro/miners/formation"
)

var trials = flag.Int("trials", 160, "random graphs to compare with the naive search")

type problem struct {
	labels  []int32
	edges   []formation.Edge
	options formation.Options
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// randomProblem has repeated edges and few steps, so that many are equal.
func randomProblem(seed int) problem {
	random := rand.New(rand.NewPCG(uint64(seed), 6))
	n := 6 + random.Int32N(5)
	nodeLabels := pick[int32](random, 1, 1, 2, 3)
	edgeLabels := 1 + int32(seed%2)
	steps := 2 + random.Int32N(6)
	p := problem{options: formation.Options{
		Support: pick(random, 0.1, 0.2, 0.3), Tolerance: pick(random, 0, 0, 0.2, 0.5),
		MaxEdges:   pick(random, 2, 3, 3, 3, 4),
		BaseWindow: random.IntN(3), LinkWindow: 1 + random.IntN(4), Confidence: pick(random, 0, 0.3, 0.6),
		JointSupport: pick(random, 0, 0.2), HConfidence: pick(random, 0, 0.3, 0.7),
		Cohesion: pick(random, 0, 0.3, 0.5), Impact: pick(random, 0, 0.3, 0.5), MaxSet: pick(random, 2, 3, 4),
	}}
	if p.options.MaxEdges == 4 {
		n, p.options.MaxSet = min(n, 7), min(p.options.MaxSet, 3)
	}
	if seed%4 < 2 && p.options.MaxEdges == 3 {
		n, nodeLabels, p.edges = plantSymmetric(random, edgeLabels)
		p.options.Support, p.options.MaxSet, p.options.BaseWindow, p.options.LinkWindow = 0.05, 3, random.IntN(2), 4
	}
	for range n {
		p.labels = append(p.labels, random.Int32N(nodeLabels))
	}
	planted := int32(len(p.edges))
	for range n + random.Int32N(2*n-2*planted) {
		if u, v := random.Int32N(n), random.Int32N(n); u != v {
			p.edges = append(p.edges, formation.Edge{
				From:  u,
				To:    v,
				Label: random.Int32N(edgeLabels),
				Step:  min(planted, 2) + random.Int32N(steps),
			})
		}
	}
	return p
}

// plantSymmetric lays two stars and a triangle at step 0, for links to follow.
func plantSymmetric(random *rand.Rand, edgeLabels int32) (n, nodeLabels int32, edges []formation.Edge) {
	label := random.Int32N(edgeLabels)
	for _, pair := range [][2]int32{{0, 1}, {0, 2}, {0, 3}, {4, 5}, {4, 6}, {4, 7}, {8, 9}, {9, 10}, {8, 10}} {
		edges = append(edges, formation.Edge{From: pair[0], To: pair[1], Label: label})
	}
	return 11, 1, edges
}

func (p problem) miner(t testing.TB) *formation.Miner {
	t.Helper()
	miner, err := formation.New(p.labels, p.edges)
	if err != nil {
		t.Fatal(err)
	}
	return miner
}

func mine(t testing.TB, miner *formation.Miner, options formation.Options) formation.Result {
	t.Helper()
	result, err := miner.Mine(t.Context(), options, nil)
	if err != nil || !result.Complete {
		t.Fatalf("complete: %v, error: %v", result.Complete, err)
	}
	return result
}

func linksOf(b *formation.Base, p formation.Pattern) (links []formation.Link) {
	for _, i := range p.Links {
		links = append(links, b.Links[i])
	}
	return links
}

// compareWithNaive returns the result that it checked.
func compareWithNaive(t *testing.T, p problem, miner *formation.Miner) formation.Result {
	t.Helper()
	n := newNaive(p.labels, p.edges, p.options)
	want, result := n.mine(), mine(t, miner, p.options)
	for _, b := range result.Bases {
		embeddings := n.embeddings(naiveBase{b.Labels, b.Edges}, nil)
		for _, pattern := range b.Patterns {
			name := pattern.Kind.String() + naiveBase{b.Labels, b.Edges}.name(linksOf(b, pattern)...)
			f, wanted := want[name]
			if !wanted || math.Abs(f.score-pattern.Score)+math.Abs(f.support-pattern.Support)+
				math.Abs(f.baseSupport-b.Support) > 1e-9 {
				t.Fatalf("%s: got %v, %v and %v; want %+v (wanted and not yet seen: %v)",
					name, pattern.Score, pattern.Support, b.Support, f, wanted)
			}
			delete(want, name)
			checkOccurrences(t, n, embeddings, b, pattern)
		}
	}
	for name := range want {
		t.Fatalf("%d patterns are missing, such as %s", len(want), name)
	}
	return result
}

func checkOccurrences(t *testing.T, n *naive, embeddings []naiveEmbedding, b *formation.Base, p formation.Pattern) {
	t.Helper()
	links := linksOf(b, p)
	occurrences := b.Occurrences(&p, formation.MaxOccurrences)
	if len(occurrences) == 0 && p.Score > 0 {
		t.Fatalf("no occurrence of %+v", p)
	}
	for _, o := range occurrences {
		at := slices.IndexFunc(embeddings, func(e naiveEmbedding) bool { return slices.Equal(e.nodes, o.Nodes) })
		if at < 0 || embeddings[at].first != o.First || embeddings[at].last != o.Last {
			t.Fatalf("%+v is no embedding of %v", o, b.Edges)
		}
		var newNodes []int32
		for i, l := range links {
			ways := n.extend(embeddings[at:at+1], l)
			k := slices.IndexFunc(o.Formed, func(f formation.Formed) bool { return f.Link == i })
			if k < 0 && len(ways) == 0 {
				continue
			}
			if k < 0 || !slices.ContainsFunc(ways, func(e naiveEmbedding) bool {
				return e.nodes[len(o.Nodes)] == o.Formed[k].To
			}) ||
				n.first[[3]int32{o.Nodes[l.From], o.Formed[k].To, l.Label}] != o.Formed[k].Step {
				t.Fatalf("%+v is wrong about link %d of %+v", o, i, links)
			}
			if l.To == formation.NewNode {
				newNodes = append(newNodes, o.Formed[k].To)
			}
		}
		formed := len(o.Formed)
		if !map[formation.Kind]bool{
			formation.Single:      formed == 1,
			formation.Hyperclique: formed == len(links) && len(distinct(newNodes)) == len(newNodes),
			formation.Correlation: formed >= 2,
			formation.Contrast:    formed > 0 && formed < len(links),
		}[p.Kind] {
			t.Fatalf("%+v does not show the %v %+v", o, p.Kind, links)
		}
	}
}

// symmetricForm names the bases whose symmetries matter most.
func symmetricForm(b *formation.Base) string {
	switch {
	case len(b.Edges) != 3 || len(distinct(b.Labels)) > 1 || b.Edges[0].Label != b.Edges[1].Label ||
		b.Edges[0].Label != b.Edges[2].Label:
	case len(b.Labels) == 3:
		return "triangle"
	case b.Edges[2].From == 0:
		return "star"
	}
	return "other"
}

func TestEqualsNaiveSearch(t *testing.T) {
	covered := map[string]int{}
	for seed := range *trials {
		p := randomProblem(seed)
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			miner := p.miner(t)
			if seed%3 == 0 {
				miner.ShrinkTables()
			}
			for _, b := range compareWithNaive(t, p, miner).Bases {
				for _, pattern := range b.Patterns {
					covered[fmt.Sprint(pattern.Kind, " of ", symmetricForm(b))]++
					covered[fmt.Sprint(pattern.Kind, ", edge labels ", seed%2 == 1, ", tolerance ",
						p.options.Tolerance > 0)]++
				}
			}
		})
	}
	if len(covered) != 4*(3+4) {
		t.Errorf("the graphs do not give each kind of pattern in each case: %v", covered)
	}
	t.Log(covered)
}

// hubProblem has two hubs with about 30 leaves each. Their number is a support
// only where all other roles have more nodes, so 70 nodes like the hubs share a
// few neighbours like the leaves.
func hubProblem(seed int) problem {
	const markThinned = 70
	random := rand.New(rand.NewPCG(uint64(seed), 9))
	p := problem{
		labels:  append(make([]int32, markThinned), 1, 1, 1),
		options: formation.Options{BaseWindow: seed % 2, MaxEdges: 2, LinkWindow: 3, MaxSet: 3},
	}
	for u := range int32(markThinned) {
		p.edges = append(p.edges, formation.Edge{From: u, To: (u + 1) % markThinned, Step: random.Int32N(2)})
		for shared := range int32(2) {
			p.edges = append(p.edges, formation.Edge{From: u, To: markThinned + shared + u%2, Step: random.Int32N(4)})
		}
	}
	for hub := range int32(2) {
		for range 26 + random.IntN(8) {
			p.edges = append(p.edges, formation.Edge{From: hub, To: int32(len(p.labels)), Step: 3 * hub})
			p.labels = append(p.labels, 1)
		}
	}
	return p
}

func TestFoldingTheLeavesOfHubsChangesNoFigure(t *testing.T) {
	figuresOf := func(result formation.Result) (all []string) {
		for _, b := range result.Bases {
			for _, p := range b.Patterns {
				all = append(all, fmt.Sprint(b.Key, b.Support, p.Kind, p.Links, p.Score, p.Support))
			}
		}
		return all
	}
	patterns := 0
	for seed := range 12 {
		p := hubProblem(seed)
		miner := p.miner(t)
		got := figuresOf(mine(t, miner, p.options))
		want := figuresOf(mine(t, formation.NewUnfolded(p.labels, p.edges), p.options))
		patterns += len(want)
		if miner.Folded() == 0 || !slices.Equal(got, want) {
			t.Errorf("seed %d: %d patterns with %d nodes folded, and %d or others with none",
				seed, len(got), miner.Folded(), len(want))
		}
	}
	if patterns < 500 {
		t.Errorf("only %d patterns were compared", patterns)
	}
}
