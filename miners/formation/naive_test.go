package formation_test

import (
	"fmt"
	"maps"
	"slices"

	"chiaro/miners/formation"
)

// naive follows the definitions word for word, and shares no code with the miner.
type naive struct {
	formation.Options
	labels     []int32
	nodeLabels []int32
	edgeLabels []int32
	first      map[[3]int32]int // by both ends and label
}

type figures struct{ score, support, baseSupport float64 }

type naiveBase struct {
	labels []int32
	edges  []formation.BaseEdge
}

type naiveEmbedding struct {
	nodes       []int32
	first, last int
}

func newNaive(labels []int32, edges []formation.Edge, options formation.Options) *naive {
	n := &naive{Options: options, labels: labels, first: map[[3]int32]int{}}
	for _, e := range edges {
		for _, key := range [][3]int32{{e.From, e.To, e.Label}, {e.To, e.From, e.Label}} {
			if step, seen := n.first[key]; !seen || int(e.Step) < step {
				n.first[key] = int(e.Step)
			}
		}
		n.edgeLabels = append(n.edgeLabels, e.Label)
	}
	n.nodeLabels, n.edgeLabels = distinct(labels), distinct(n.edgeLabels)
	return n
}

func distinct(list []int32) []int32 { return slices.Compact(slices.Sorted(slices.Values(list))) }

func permutations(n int) (all [][]int) {
	if n == 0 {
		return [][]int{nil}
	}
	for _, shorter := range permutations(n - 1) {
		for at := range n {
			all = append(all, slices.Insert(slices.Clone(shorter), at, n-1))
		}
	}
	return all
}

// name is the same for two bases with links exactly if a renumbering takes one to the other.
func (b naiveBase) name(links ...formation.Link) string {
	var least [][4]int
	for _, to := range permutations(len(b.labels)) {
		var parts [][4]int
		for i, label := range b.labels {
			parts = append(parts, [4]int{0, to[i], int(label)})
		}
		for _, e := range b.edges {
			parts = append(parts, [4]int{1, min(to[e.From], to[e.To]), max(to[e.From], to[e.To]), int(e.Label)})
		}
		for _, l := range links {
			if l.To == formation.NewNode {
				parts = append(parts, [4]int{3, to[l.From], int(l.NodeLabel), int(l.Label)})
			} else {
				parts = append(parts, [4]int{2, min(to[l.From], to[l.To]), max(to[l.From], to[l.To]), int(l.Label)})
			}
		}
		compare := func(x, y [4]int) int { return slices.Compare(x[:], y[:]) }
		slices.SortFunc(parts, compare)
		if least == nil || slices.CompareFunc(parts, least, compare) < 0 {
			least = parts
		}
	}
	return fmt.Sprint(least)
}

func (n *naive) embeddings(b naiveBase, nodes []int32) (all []naiveEmbedding) {
	here := naiveEmbedding{nodes, 1 << 30, 0}
	for _, e := range b.edges {
		if max(e.From, e.To) < len(nodes) {
			step, exists := n.first[[3]int32{nodes[e.From], nodes[e.To], e.Label}]
			here.first = min(here.first, step)
			here.last = max(here.last, step)
			if !exists {
				return nil
			}
		}
	}
	if here.last-here.first > n.BaseWindow {
		return nil
	}
	if len(nodes) == len(b.labels) {
		return []naiveEmbedding{here}
	}
	for v, label := range n.labels {
		if label == b.labels[len(nodes)] && !slices.Contains(nodes, int32(v)) {
			all = append(all, n.embeddings(b, append(slices.Clip(nodes), int32(v)))...)
		}
	}
	return all
}

func (n *naive) sigma(embeddings []naiveEmbedding) float64 {
	if len(embeddings) == 0 {
		return 0
	}
	least := len(n.labels)
	for position := range embeddings[0].nodes {
		images := make([]int32, len(embeddings))
		for i, e := range embeddings {
			images[i] = e.nodes[position]
		}
		least = min(least, len(distinct(images)))
	}
	return float64(least) / float64(len(n.labels))
}

func reaches(x, threshold float64) bool { return x >= threshold-1e-9 }

func (n *naive) possibleLinks(b naiveBase) (links []formation.Link) {
	for _, label := range n.edgeLabels {
		for from := range b.labels {
			for _, nodeLabel := range n.nodeLabels {
				links = append(links, formation.Link{
					From:      from,
					To:        formation.NewNode,
					Label:     label,
					NodeLabel: nodeLabel,
				})
			}
			for to := range from {
				if !slices.ContainsFunc(b.edges,
					func(e formation.BaseEdge) bool { return e.From == from && e.To == to }) {
					links = append(links, formation.Link{From: from, To: to, Label: label})
				}
			}
		}
	}
	return links
}

func (b naiveBase) with(l formation.Link) naiveBase {
	if l.To == formation.NewNode {
		l.From, l.To, b.labels = len(b.labels), l.From, append(slices.Clip(b.labels), l.NodeLabel)
	}
	b.edges = append(slices.Clip(b.edges), formation.BaseEdge{From: l.From, To: l.To, Label: l.Label})
	return b
}

// extend lists every way to add all the links to the embeddings.
func (n *naive) extend(embeddings []naiveEmbedding, links ...formation.Link) []naiveEmbedding {
	for _, l := range links {
		var extended []naiveEmbedding
		for _, e := range embeddings {
			for v := range int32(len(n.labels)) {
				if l.To != formation.NewNode && v != e.nodes[l.To] ||
					l.To == formation.NewNode && (n.labels[v] != l.NodeLabel || slices.Contains(e.nodes, v)) {
					continue
				}
				if step, exists := n.first[[3]int32{e.nodes[l.From], v, l.Label}]; exists && step > e.last &&
					step-e.last <= n.LinkWindow {
					extended = append(extended, naiveEmbedding{append(slices.Clip(e.nodes), v), e.first, e.last})
				}
			}
		}
		embeddings = extended
	}
	return embeddings
}

// mine returns the patterns by kind and name.
func (n *naive) mine() map[string]figures {
	found, level := map[string]figures{}, map[string]naiveBase{}
	for _, label := range n.nodeLabels {
		lone := naiveBase{labels: []int32{label}}
		for _, l := range n.possibleLinks(lone) {
			level[lone.with(l).name()] = lone.with(l)
		}
	}
	for range n.MaxEdges {
		next := map[string]naiveBase{}
		for _, b := range level {
			embeddings := n.embeddings(b, nil)
			support, closed := n.sigma(embeddings), true
			if !reaches(support, n.Support) {
				continue
			}
			for _, l := range n.possibleLinks(b) {
				larger := b.with(l)
				largerSupport := n.sigma(n.embeddings(larger, nil))
				closed = closed && !reaches(largerSupport, max(n.Support, (1-n.Tolerance)*support))
				if len(b.edges) < n.MaxEdges {
					next[larger.name()] = larger
				}
			}
			if closed {
				maps.Copy(found, n.patterns(b, embeddings))
			}
		}
		level = next
	}
	return found
}

func (n *naive) patterns(b naiveBase, embeddings []naiveEmbedding) map[string]figures {
	found, baseSupport := map[string]figures{}, n.sigma(embeddings)
	supports := map[formation.Link]float64{}
	names := map[formation.Link]string{}
	sets := [][]formation.Link{nil}
	for _, l := range n.possibleLinks(b) {
		if support := n.sigma(n.extend(embeddings, l)); reaches(support, n.Support) &&
			reaches(support/baseSupport, n.Confidence) {
			supports[l], names[l] = support, b.name(l)
			found["link"+names[l]] = figures{support / baseSupport, support, baseSupport}
			for _, set := range sets {
				if len(set) < n.MaxSet {
					sets = append(sets, append(slices.Clip(set), l))
				}
			}
		}
	}
	pairs := n.pairSupports(embeddings, supports)
	for _, set := range sets {
		if len(set) < 2 {
			continue
		}
		commonest := 0.0
		both := 0.0
		one := 0.0
		symmetric := false
		count := float64(len(set) * (len(set) - 1) / 2)
		for i, x := range set {
			commonest = max(commonest, supports[x])
			for _, y := range set[:i] {
				pair := pairs[[2]formation.Link{x, y}]
				both += pair[2] / count
				one += pair[1] / count
				symmetric = symmetric || names[x] == names[y]
			}
		}
		name := b.name(set...)
		if joint := n.sigma(n.extend(embeddings, set...)); joint > 0 && reaches(joint, n.JointSupport) &&
			reaches(joint/commonest, n.HConfidence) {
			found["hyperclique"+name] = figures{joint / commonest, joint, baseSupport}
		}
		if reaches(both/baseSupport, n.Cohesion) {
			found["correlation"+name] = figures{both / baseSupport, both, baseSupport}
		}
		if !symmetric && reaches(one/baseSupport, n.Impact) {
			found["contrast"+name] = figures{one / baseSupport, one, baseSupport}
		}
	}
	return found
}

// pairSupports has, for two links, the support of the embeddings that extend to 1 and to 2 of them.
func (n *naive) pairSupports(
	embeddings []naiveEmbedding, links map[formation.Link]float64,
) map[[2]formation.Link][3]float64 {
	extends := map[formation.Link][]int{}
	for l := range links {
		for i := range embeddings {
			extends[l] = append(extends[l], min(1, len(n.extend(embeddings[i:i+1], l))))
		}
	}
	pairs := map[[2]formation.Link][3]float64{}
	for x := range links {
		for y := range links {
			var byCount [3][]naiveEmbedding
			for i, e := range embeddings {
				count := extends[x][i] + extends[y][i]
				byCount[count] = append(byCount[count], e)
			}
			pairs[[2]formation.Link{x, y}] = [3]float64{1: n.sigma(byCount[1]), 2: n.sigma(byCount[2])}
		}
	}
	return pairs
}
