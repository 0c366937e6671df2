package overview

import (
	"context"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
	"chiaro/miners/internal/louvain"
	"chiaro/miners/internal/radix"
)

// Groups is a partition of the nodes that have an edge. The heaviest group is the first.
type Groups struct {
	Of      []int32   // for each node; -1 without an edge
	Members [][]int32 // for each group, heaviest first
}

// Communities groups the nodes by the communities of A and B together.
func (c *Census) Communities(ctx context.Context, data *graph.Dataset, seed uint64) (Groups, error) {
	found, err := louvain.Find(ctx, data.A.Graph, data.B.Graph, seed)
	if err != nil {
		return Groups{}, err
	}
	return c.group(ctx, found.Of, found.Count)
}

// ByValue groups the nodes by an attribute. Those without a value are a group too.
func (c *Census) ByValue(ctx context.Context, attribute *graph.Attribute) (Groups, error) {
	labels := memory.Make[int32](len(c.Strengths))
	if attribute.Kind == graph.Categorical {
		for u, code := range attribute.Codes {
			labels[u] = code + 1
		}
		return c.group(ctx, labels, len(attribute.Levels)+1)
	}
	numbers := map[string]int32{}
	for u := range labels {
		if u%runLength == 0 && ctx.Err() != nil {
			return Groups{}, ctx.Err()
		}
		value := attribute.Text(int32(u))
		if _, known := numbers[value]; !known {
			numbers[value] = int32(len(numbers))
		}
		labels[u] = numbers[value]
	}
	return c.group(ctx, labels, len(numbers))
}

// group orders the groups of labels below count, and their members.
func (c *Census) group(ctx context.Context, labels []int32, count int) (Groups, error) {
	var nodes, used []int32
	weights, sizes := make([]float64, count), make([]int, count)
	for u, strength := range c.Strengths {
		if !strength.Linked() {
			continue
		}
		nodes = append(nodes, int32(u))
		if sizes[labels[u]] == 0 {
			used = append(used, labels[u])
		}
		sizes[labels[u]]++
		weights[labels[u]] += c.share(strength)
	}
	err := radix.Sort(ctx, nodes, func(u int32) uint64 { return ^radix.Float(coarse(c.share(c.Strengths[u]))) })
	if err != nil {
		return Groups{}, err
	}
	err = radix.Sort(ctx, used, func(label int32) uint64 { return ^radix.Float(coarse(weights[label])) })
	if err != nil {
		return Groups{}, err
	}
	groups := Groups{Of: memory.Make[int32](len(labels)), Members: memory.Make[[]int32](len(used))}
	numbers := make([]int32, count)
	for g, label := range used {
		numbers[label] = int32(g)
		groups.Members[g] = make([]int32, 0, sizes[label])
	}
	for u := range groups.Of {
		groups.Of[u] = -1
	}
	for _, u := range nodes {
		g := numbers[labels[u]]
		groups.Of[u] = g
		groups.Members[g] = append(groups.Members[g], u)
	}
	return groups, nil
}

// share is a strength's share of A plus its share of B.
func (c *Census) share(s Strength) float64 {
	return ratio(s.SizeA, c.Weight.SizeA) + ratio(s.SizeB, c.Weight.SizeB)
}

// ratio is part / whole, and 0 for no part of nothing.
func ratio(part, whole float64) float64 {
	if part == 0 {
		return 0
	}
	return part / whole
}

// Sum is the strength of nodes together.
func (c *Census) Sum(nodes []int32) Strength {
	var sum Strength
	for _, u := range nodes {
		sum.add(c.Strengths[u])
	}
	return sum
}

// inOrder lists each group's members in rising order, in which their edges lie in memory.
func (g Groups) inOrder() [][]int32 {
	members := make([][]int32, len(g.Members))
	for i := range members {
		members[i] = make([]int32, 0, len(g.Members[i]))
	}
	for u, group := range g.Of {
		if group >= 0 {
			members[group] = append(members[group], int32(u))
		}
	}
	return members
}

// fetchGroups reads the groups of a node's neighbours into scratch. That brings them into the
// cache together, where a merge of the two graphs' lists would wait for each in turn.
func fetchGroups(data *graph.Dataset, groupOf []int32, u int32, scratch []int32) []int32 {
	scratch = scratch[:0]
	for _, side := range [...]*graph.Graph{data.A.Graph, data.B.Graph} {
		targets, _ := side.Neighbors(u)
		for _, v := range targets {
			scratch = append(scratch, groupOf[v])
		}
	}
	return scratch
}
