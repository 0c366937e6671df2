package dynamic

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// placements lists the node sets on which p occurs from start, as bit masks.
func (in input) placements(p Pattern, start int, nodes []int32) (masks []uint) {
	for _, e := range p.Edges {
		if max(e.From, e.To) == len(nodes)-1 {
			states := in.strings[[2]int32{min(nodes[e.From], nodes[e.To]), max(nodes[e.From], nodes[e.To])}]
			if states == "" || states[start:][:len(e.States)] != e.States {
				return nil
			}
		}
	}
	if len(nodes) == len(p.Labels) {
		var mask uint
		for _, u := range nodes {
			mask |= 1 << u
		}
		return []uint{mask}
	}
	for u, label := range in.labels {
		if label == p.Labels[len(nodes)] && !slices.Contains(nodes, int32(u)) {
			masks = append(masks, in.placements(p, start, append(nodes, int32(u)))...)
		}
	}
	return masks
}

// packings are the sizes of the smallest and the largest choice of disjoint sets that nothing can be added to.
func packings(masks []uint, used uint) (least, most int) {
	for _, mask := range masks {
		if mask&used == 0 {
			low, high := packings(masks, used|mask)
			if least == 0 || low+1 < least {
				least = low + 1
			}
			most = max(most, high+1)
		}
	}
	return least, most
}

// The patterns are counted in a graph whose nodes have exchanged their labels.
func TestCountIsAMaximalChoiceOfTrueOccurrences(t *testing.T) {
	var counted, largest int
	for seed := range uint64(150) {
		in, options := randomCase(t, seed, 8)
		options.MaxEdges = min(options.MaxEdges, 4)
		patterns := in.mine(t, options).Patterns
		patterns = patterns[:min(len(patterns), 20)]
		rand.New(rand.NewPCG(seed, 1)).Shuffle(len(in.labels), func(i, k int) {
			in.labels[i], in.labels[k] = in.labels[k], in.labels[i]
		})
		counter, err := NewCounter(t.Context(), in.events, in.steps, in.labels, options)
		if err != nil {
			t.Fatal(err)
		}
		counts, _ := counter.Count(t.Context(), patterns)
		for i, p := range patterns {
			var masks []uint
			for start := range in.steps.Len() - options.Length + 1 {
				if options.Async || start == p.Occurrences[0].Start {
					masks = append(masks, in.placements(p, start, nil)...)
				}
			}
			least, most := packings(slices.Compact(slices.Sorted(slices.Values(masks))), 0)
			if counts[i] < least || counts[i] > most {
				t.Fatalf("seed %d: %+v is counted %d times, want %d to %d", seed, p, counts[i], least, most)
			}
			if most > 0 {
				counted++
			}
			if most > 0 && counts[i] == most {
				largest++
			}
		}
	}
	if counted < 200 || largest < counted*9/10 {
		t.Errorf("%d of %d counts are the largest possible", largest, counted)
	}
}
