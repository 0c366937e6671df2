package episodes

import (
	"context"
	"slices"

	"chiaro/internal/memory"
	"chiaro/miners/internal/densest"
)

// solveCost is about how many times longer an edge takes to solve than to weigh.
const solveCost = 16

// found is an episode in the index's steps.
type found struct {
	window
	nodes []int32
	score float64
}

// solve returns the window's set if it scores at least floor. Sets that tie and
// share no edge are separate groups, so there may be several, the largest first.
func (k *worker) solve(ctx context.Context, w window, floor float64) ([]found, error) {
	edges := k.weigh(w)
	for ctx.Err() == nil {
		edges = k.prune(edges, floor)
		nodes := k.numberNodes(edges)
		if len(nodes) < max(2, k.options.MinSize) || !holdsAll(nodes, k.options.Seeds) {
			k.clearNumbers(nodes)
			return nil, nil
		}
		k.work += solveCost * len(edges)
		problem := k.problemOf(edges, len(nodes))
		best, score, err := densestOf(ctx, problem)
		if err != nil || score < floor {
			k.clearNumbers(nodes)
			return nil, err
		}
		sets := k.accepted(components(problem, best), nodes, w, score)
		for _, i := range best {
			k.number[nodes[i]] = 0
		}
		edges = slices.DeleteFunc(edges, func(e edge) bool { return k.number[e.u] == 0 || k.number[e.v] == 0 })
		k.clearNumbers(nodes)
		if len(sets) > 0 {
			return sets, nil
		}
	}
	return nil, ctx.Err()
}

func densestOf(ctx context.Context, problem *densest.Problem) ([]int32, float64, error) {
	bound, err := problem.Peel(ctx, make([]bool, len(problem.Rows)), 0)
	if err != nil {
		return nil, 0, err
	}
	return problem.Solve(ctx, bound)
}

// accepted turns the groups that the options allow into episodes, the largest first.
func (k *worker) accepted(groups [][]int32, nodes []int32, w window, score float64) (sets []found) {
	for _, group := range groups {
		for i, number := range group {
			group[i] = nodes[number]
		}
		if len(group) >= k.options.MinSize && holdsAll(group, k.options.Seeds) {
			sets = append(sets, found{w, group, score})
		}
	}
	slices.SortStableFunc(sets, func(a, b found) int { return len(b.nodes) - len(a.nodes) })
	return sets
}

// holdsAll reports whether the seeds are among nodes, which are in rising order.
func holdsAll(nodes, seeds []int32) bool {
	for _, seed := range seeds {
		if _, held := slices.BinarySearch(nodes, seed); !held {
			return false
		}
	}
	return true
}

// numberNodes lists the ends of the edges in rising order, and fills number.
func (k *worker) numberNodes(edges []edge) (nodes []int32) {
	const sortCost = 32
	for _, e := range edges {
		for _, u := range [2]int32{e.u, e.v} {
			if k.number[u] == 0 {
				k.number[u] = 1
				nodes = append(nodes, u)
			}
		}
	}
	if len(nodes)*sortCost < len(k.number) {
		slices.Sort(nodes)
	} else {
		nodes = nodes[:0]
		for u, marked := range k.number {
			if marked != 0 {
				nodes = append(nodes, int32(u))
			}
		}
	}
	for i, u := range nodes {
		k.number[u] = int32(i + 1)
	}
	return nodes
}

func (k *worker) clearNumbers(nodes []int32) {
	for _, u := range nodes {
		k.number[u] = 0
	}
}

// problemOf relies on the rising order of the edges to get each row in order.
func (k *worker) problemOf(edges []edge, n int) *densest.Problem {
	next := make([]int32, n+1)
	for _, e := range edges {
		next[k.number[e.u]]++
		next[k.number[e.v]]++
	}
	targets := memory.Make[int32](2 * len(edges))
	weights := memory.Make[float64](2 * len(edges))
	rows := make([]densest.Row, n)
	for u := range rows {
		next[u+1] += next[u]
		rows[u] = densest.Row{Targets: targets[next[u]:next[u+1]], Weights: weights[next[u]:next[u+1]]}
	}
	for _, e := range edges {
		u, v := k.number[e.u]-1, k.number[e.v]-1
		targets[next[u]], weights[next[u]] = v, e.weight
		targets[next[v]], weights[next[v]] = u, e.weight
		next[u]++
		next[v]++
	}
	return &densest.Problem{Rows: rows, Bonus: make([]float64, n), Penalty: slices.Repeat([]float64{1}, n)}
}

// components splits a set into its connected parts. All are in rising order.
func components(problem *densest.Problem, set []int32) [][]int32 {
	const unvisited = -1
	part := make([]int32, len(problem.Rows)) // from 1, and 0 outside the set
	for _, u := range set {
		part[u] = unvisited
	}
	var parts [][]int32
	var stack []int32
	for _, start := range set {
		if part[start] == unvisited {
			parts = append(parts, nil)
			part[start] = int32(len(parts))
			stack = append(stack, start)
		}
		for len(stack) > 0 {
			u := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, v := range problem.Rows[u].Targets {
				if part[v] == unvisited {
					part[v] = part[u]
					stack = append(stack, v)
				}
			}
		}
		parts[part[start]-1] = append(parts[part[start]-1], start)
	}
	return parts
}
