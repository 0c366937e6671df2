package tabu

import (
	"math"
	"slices"
)

// ranked is a node with a value. Higher values come first, and then lower nodes.
type ranked struct {
	value float64
	node  int32
}

func (r ranked) before(other ranked) bool {
	return r.value > other.value || r.value == other.value && r.node < other.node
}

func compareRanked(a, b ranked) int {
	if a.before(b) {
		return -1
	}
	if b.before(a) {
		return 1
	}
	return 0
}

// top reorders items, and returns the k that come first, in no order. It is Hoare's quickselect.
func top(items []ranked, k int) []ranked {
	if k >= len(items) {
		return items
	}
	for low, high := 0, len(items)-1; low < high; {
		pivot := items[low+(high-low)/2]
		i, j := low, high
		for i <= j {
			for items[i].before(pivot) {
				i++
			}
			for pivot.before(items[j]) {
				j--
			}
			if i <= j {
				items[i], items[j] = items[j], items[i]
				i++
				j--
			}
		}
		switch {
		case k <= j:
			high = j
		case k >= i:
			low = i
		default:
			return items[:k]
		}
	}
	return items[:k]
}

// highest lists the k of nodes, or all if they are fewer, whose weight less price times
// their penalty is highest. Marked nodes are left out. The next call overwrites the list.
func (s *Solver) highest(nodes []int32, weight []float64, price float64, k int) []ranked {
	if k == 0 {
		return nil
	}
	// Most nodes fall below the k-th best so far, which one predictable comparison shows.
	items, floor := s.ranks[:0], math.Inf(-1)
	for _, u := range nodes {
		value := weight[u] - price*s.Penalty[u]
		if value <= floor || s.marks[u] {
			continue
		}
		items = append(items, ranked{value, u})
		if len(items) == 2*k {
			items = top(items, k)
			floor = slices.MaxFunc(items, compareRanked).value
		}
	}
	s.ranks = items
	return top(items, k)
}

func nodesOf(items []ranked) []int32 {
	nodes := make([]int32, len(items))
	for i, item := range items {
		nodes[i] = item.node
	}
	return nodes
}

func sumOf(items []ranked) (total float64) {
	for _, item := range items {
		total += item.value
	}
	return total
}

// rank lists nodes with their values. The next call overwrites the list.
func (s *Solver) rank(nodes []int32, value func(u int32) float64) []ranked {
	if cap(s.ranks) < len(nodes) {
		s.ranks = make([]ranked, len(nodes))
	}
	items := s.ranks[:len(nodes)]
	for i, u := range nodes {
		items[i] = ranked{value(u), u}
	}
	return items
}
