package dynamic

import (
	"context"
	"math"
)

// packer picks sets of nodes that do not overlap.
type packer struct {
	load          []int32 // per node; all 0 between calls
	ranks, order  []int32
	starts, taken []int32
}

// pack is a greedy independent set of the overlap graph, which it never builds:
// sets come in the order of how many others share their nodes. sets holds size
// nodes for each, all below nodes. The indexes it returns last until the next call.
func (p *packer) pack(ctx context.Context, sets []int32, size, nodes int) []int32 {
	if len(p.load) < nodes {
		p.load = make([]int32, nodes+nodes/8)
	}
	for _, u := range sets {
		p.load[u]++
	}
	p.taken = p.taken[:0]
	for turn, i := range p.byOverlap(ctx, sets, size) {
		if cancelled(ctx, turn) {
			break
		}
		// A load of 0 now marks a node that is taken.
		if set := sets[int(i)*size:][:size]; p.free(set) {
			p.taken = append(p.taken, i)
			for _, u := range set {
				p.load[u] = 0
			}
		}
	}
	for _, u := range sets {
		p.load[u] = 0
	}
	return p.taken
}

func (p *packer) free(set []int32) bool {
	for _, u := range set {
		if p.load[u] == 0 {
			return false
		}
	}
	return true
}

// byOverlap is a counting sort on the leading bits of each set's load as a
// float, which is exact for loads up to 64 and within 3% above.
func (p *packer) byOverlap(ctx context.Context, sets []int32, size int) []int32 {
	count := len(sets) / size
	p.ranks, p.order = resized(p.ranks, count), resized(p.order, count)
	lowest, highest := int32(math.MaxInt32), int32(0)
	for i := range count {
		if cancelled(ctx, i) {
			return nil
		}
		load := 0
		for _, u := range sets[i*size:][:size] {
			load += int(p.load[u])
		}
		const droppedBits = 18 // of 23 in the mantissa
		p.ranks[i] = int32(math.Float32bits(float32(load)) >> droppedBits)
		lowest = min(lowest, p.ranks[i])
		highest = max(highest, p.ranks[i])
	}
	p.starts = resized(p.starts, max(0, int(highest-lowest))+2)
	clear(p.starts)
	for _, rank := range p.ranks {
		p.starts[rank-lowest+1]++
	}
	for i := 1; i < len(p.starts); i++ {
		p.starts[i] += p.starts[i-1]
	}
	for i, rank := range p.ranks {
		p.order[p.starts[rank-lowest]] = int32(i)
		p.starts[rank-lowest]++
	}
	return p.order
}
