package community

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"chiaro/internal/memory"
)

// maxSweeps bounds label propagation, which mostly settles within ten.
const maxSweeps = 100

// propagate finds the cohesive parts of a graph by label propagation (Raghavan,
// Albert and Kumara 2007): in random order, each node takes a label that is
// commonest among its neighbours, until every node has one. It returns the
// parts of two or more nodes, largest first, each in rising order, or nil once
// ctx is done.
func propagate(ctx context.Context, adjacent lists, random *rand.Rand) [][]int32 {
	labels := memory.Make[int32](adjacent.len())
	votes := memory.Make[int32](adjacent.len())
	stale := memory.Make[bool](adjacent.len())
	var order, leaders []int32
	for u := range int32(adjacent.len()) {
		labels[u] = u
		if len(adjacent.of(u)) > 0 {
			order, stale[u] = append(order, u), true
		}
	}
	for sweep, changed := 0, true; changed && sweep < maxSweeps; sweep++ {
		changed = false
		random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		for i, u := range order {
			if i%1024 == 0 && ctx.Err() != nil {
				return nil
			}
			if !stale[u] {
				continue
			}
			stale[u] = false
			leaders = commonest(adjacent.of(u), labels, votes, leaders[:0])
			if !slices.Contains(leaders, labels[u]) {
				labels[u], changed = leaders[random.IntN(len(leaders))], true
				for _, v := range adjacent.of(u) {
					stale[v] = true
				}
			}
		}
	}
	return partsOf(labels)
}

// commonest appends the commonest labels of voters to leaders. votes is scratch
// space, all 0 before and after.
func commonest(voters, labels, votes, leaders []int32) []int32 {
	var most int32
	for _, v := range voters {
		label := labels[v]
		votes[label]++
		if votes[label] > most {
			most, leaders = votes[label], append(leaders[:0], label)
		} else if votes[label] == most {
			leaders = append(leaders, label)
		}
	}
	for _, v := range voters {
		votes[labels[v]] = 0
	}
	return leaders
}

func partsOf(labels []int32) [][]int32 {
	sizes := make([]int32, len(labels))
	places := make([]int32, len(labels))
	for _, label := range labels {
		sizes[label]++
	}
	var parts [][]int32
	for u, label := range labels {
		if sizes[label] < 2 {
			continue
		}
		if places[label] == 0 {
			parts = append(parts, make([]int32, 0, sizes[label]))
			places[label] = int32(len(parts))
		}
		parts[places[label]-1] = append(parts[places[label]-1], int32(u))
	}
	slices.SortFunc(parts, func(a, b []int32) int { return cmp.Or(len(b)-len(a), cmp.Compare(a[0], b[0])) })
	return parts
}
