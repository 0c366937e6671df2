package loaders

import (
	"math"
	"slices"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// settle drops the rows of a file that only repeat others, and notes all that was dropped.
func settle(net *network.Network, blocks []*block, nodes int, negative string) {
	var sum tally
	for _, b := range blocks {
		sum.loops = sum.loops + b.loops
		sum.zeros = sum.zeros + b.zeros
		sum.untimed = sum.untimed + b.untimed
		sum.rising = sum.rising + b.rising
		sum.falling = sum.falling + b.falling
	}
	switch {
	case net.Negatives > 0 && negative == "drop":
		sum.zeros -= net.Negatives
		net.Note("Dropped %s with a negative weight.", words.Plural(net.Negatives, "row"))
	case net.Negatives > 0:
		net.Note("Took the absolute value of %s.", words.Plural(net.Negatives, "negative weight"))
	}
	if sum.zeros > 0 {
		net.Note("Dropped %s of weight 0.", words.Plural(sum.zeros, "row"))
	}
	if sum.loops > 0 {
		net.Note("Dropped %s.", words.Plural(sum.loops, "self-loop"))
	}
	if sum.untimed > 0 {
		net.Warn("Dropped %s without a time; to keep them, leave the time out of --columns.",
			words.Plural(sum.untimed, "row"))
	}
	switch {
	case sum.rising+sum.falling == 0:
		net.Warn("It has no edges.")
	case net.Distinct:
		if dropped := dropRepeats(blocks); dropped > 0 {
			net.Note("Dropped %s that only list an edge again.", words.Plural(dropped, "row"))
		}
	case net.Clock == graph.NoClock && sum.rising == sum.falling && isSymmetric(blocks, nodes):
		for _, b := range blocks {
			b.keep(func(i int) bool { return b.Source[i] < b.Target[i] })
		}
		net.Note("Every edge is listed in both directions with the same weight, so each counts once: %s became %s.",
			words.Plural(2*sum.rising, "row"), words.Count(sum.rising))
	}
}

// isSymmetric compares the rows in one direction with those in the other as
// multisets, by sums of 64-bit hashes: one pass, and no memory.
func isSymmetric(blocks []*block, nodes int) bool {
	var ofPairs, ofRows uint64
	computed := false
	for _, b := range blocks {
		for i, u := range b.Source {
			v, weight := b.Target[i], 1.0
			if b.Weight != nil {
				weight = b.Weight[i]
			}
			pair := mix(uint64(min(u, v))<<32 | uint64(max(u, v)))
			if b.Layer != nil {
				pair = mix(pair + uint64(b.Layer[i]))
			}
			row := mix(pair + math.Float64bits(weight))
			if u > v {
				pair, row = -pair, -row
			}
			ofPairs, ofRows, computed = ofPairs+pair, ofRows+row, computed || weight != math.Trunc(weight)
		}
	}
	return ofRows == 0 || ofPairs == 0 && computed && blocks[0].Layer == nil && differOnlyInRounding(blocks, nodes)
}

// differOnlyInRounding compares the weights of pairs that are all listed both
// ways. The halves of NumPy's correlation matrices differ in their last digits.
func differOnlyInRounding(blocks []*block, nodes int) bool {
	var rising, falling graph.Rows
	for _, b := range blocks {
		rows := graph.Rows{Source: b.Source, Target: b.Target, Weight: b.Weight}
		for i, u := range b.Source {
			half := &rising
			if u > b.Target[i] {
				half = &falling
			}
			half.Source, half.Target, half.Weight = append(half.Source, u), append(half.Target, b.Target[i]),
				append(half.Weight, rows.WeightAt(i))
		}
	}
	up := graph.Build(nodes, rising, graph.MergeSum)
	down := graph.Build(nodes, falling, graph.MergeSum)
	for u := range int32(nodes) {
		_, there := up.Neighbors(u)
		if _, back := down.Neighbors(u); !slices.EqualFunc(there, back, value.NearlyEqual) {
			return false
		}
	}
	return true
}

// mix is the finalizer of SplitMix64.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func dropRepeats(blocks []*block) (dropped int) {
	seen := map[[3]int32]bool{}
	for _, b := range blocks {
		b.keep(func(i int) bool {
			edge := [3]int32{min(b.Source[i], b.Target[i]), max(b.Source[i], b.Target[i])}
			if b.Layer != nil {
				edge[2] = b.Layer[i]
			}
			if seen[edge] {
				dropped++
				return false
			}
			seen[edge] = true
			return true
		})
	}
	return dropped
}
