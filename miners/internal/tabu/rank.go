package tabu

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
	if k*fewOf < len(items) {
		items = dropLow(items, k)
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

// fewOf is the number of items for each one wanted from which dropLow saves time.
const fewOf = 64

// dropLow moves to the front the items that are no lower than the first k of a
// sample, and returns them. Its comparisons are nearly all predicted.
func dropLow(items []ranked, k int) []ranked {
	if k == 0 {
		return nil
	}
	sample := top(items[:len(items)/16], k)
	lowest := sample[0]
	for _, item := range sample {
		if lowest.before(item) {
			lowest = item
		}
	}
	kept := 0
	for i, item := range items {
		if !lowest.before(item) {
			items[kept], items[i] = item, items[kept]
			kept++
		}
	}
	return items[:kept]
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
