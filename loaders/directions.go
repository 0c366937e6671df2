package loaders

import (
	"math"
	"path/filepath"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// minReciprocity is the share of a file's pairs that must be listed both ways for its rows to have a
// direction. Below it, a pair that is listed twice is a slip in a list of undirected edges.
const minReciprocity = 0.1

// settleDirections decides, once for all files, whether a pair that is listed in both directions counts
// once. It does if every file that lists both directions merely mirrors its edges. Were that decided file by
// file, one unanswered row would double the weights of one side.
func (a *assembly) settleDirections(byPart [][]*block, nodes int) {
	var mirrored, others []int
	for i, blocks := range byPart {
		net := a.parts[i].net
		switch sum := tallyOf(blocks); {
		case sum.rising+sum.falling == 0:
		case !net.Distinct && net.Clock == graph.NoClock && sum.rising == sum.falling && isSymmetric(blocks, nodes):
			mirrored = append(mirrored, i)
		default:
			others = append(others, i)
		}
	}
	if len(mirrored) == 0 {
		return
	}
	var directed, oneWay []int
	for _, i := range others {
		if reciprocity(byPart[i]) >= minReciprocity {
			directed = append(directed, i)
		} else {
			oneWay = append(oneWay, i)
		}
	}
	if len(directed) > 0 {
		a.remarks.Doubt("The two directions of a pair add up in all files, since they differ in %s; "+
			"so each edge of %s counts twice. --merge max counts a pair once.",
			a.someFiles(directed), a.someFiles(mirrored))
		if len(oneWay) > 0 {
			a.remarks.Warn("Each edge is listed once in %s, but in both directions in %s, where it counts twice; "+
				"--merge max counts a pair once.", a.someFiles(oneWay), a.someFiles(mirrored))
		}
		return
	}
	for _, i := range mirrored {
		a.parts[i].net.Direction = network.BothWays // whatever it declares
		edges := tallyOf(byPart[i]).rising
		for _, b := range byPart[i] {
			b.Keep(func(row int) bool { return b.Source[row] < b.Target[row] })
		}
		a.parts[i].net.Note(
			"Every edge is listed in both directions with the same weight, so each counts once: %s became %s.",
			words.Plural(2*edges, "row"), words.Count(edges))
	}
}

// someFiles names the first of some parts, and counts the others.
func (a *assembly) someFiles(parts []int) string {
	path := a.parts[parts[0]].Path
	name := shown(filepath.Base(path))
	if len(a.parts) > len(a.groups) {
		name = shown(path)
	}
	if len(parts) > 1 {
		name += " and " + words.Plural(len(parts)-1, "other file")
	}
	return name
}

// reciprocity is the share of the pairs that are listed in both directions.
func reciprocity(blocks []*block) float64 {
	var arcs []uint64 // a pair's hash, with the direction in the lowest bit
	for _, b := range blocks {
		for i, u := range b.Source {
			arc := b.pairHash(i) &^ 1
			if u > b.Target[i] {
				arc |= 1
			}
			arcs = append(arcs, arc)
		}
	}
	slices.Sort(arcs)
	arcs = slices.Compact(arcs)
	mutual := 0
	for i := 1; i < len(arcs); i++ {
		if arcs[i] == arcs[i-1]|1 {
			mutual++
		}
	}
	return float64(mutual) / float64(len(arcs)-mutual)
}

// pairHash stands for the ends of a row, in either order, and for its layer.
func (b *block) pairHash(row int) uint64 {
	u, v := b.Source[row], b.Target[row]
	hash := mix(uint64(min(u, v))<<32 | uint64(max(u, v)))
	if b.Layer != nil {
		hash = mix(hash + uint64(b.Layer[row]))
	}
	return hash
}

// isSymmetric compares the rows in one direction with those in the other as
// multisets, by sums of 64-bit hashes: one pass, and no memory.
func isSymmetric(blocks []*block, nodes int) bool {
	var ofPairs, ofRows uint64
	fractional := false
	for _, b := range blocks {
		for i, u := range b.Source {
			weight := 1.0
			if b.Weight != nil {
				weight = b.Weight[i]
			}
			pair := b.pairHash(i)
			row := mix(pair + math.Float64bits(weight))
			if u > b.Target[i] {
				pair, row = -pair, -row
			}
			ofPairs += pair
			ofRows += row
			fractional = fractional || weight != math.Trunc(weight)
		}
	}
	return ofRows == 0 || ofPairs == 0 && fractional && differOnlyInRounding(blocks, nodes)
}

// differOnlyInRounding compares the weights of pairs that are all listed both
// ways. The halves of a computed matrix differ in their last digits.
func differOnlyInRounding(blocks []*block, nodes int) bool {
	var rising, falling graph.Rows
	largest := 0.0
	for _, b := range blocks {
		rows := graph.Rows{Source: b.Source, Target: b.Target, Weight: b.Weight}
		for i, u := range b.Source {
			half := &rising
			if u > b.Target[i] {
				half = &falling
			}
			half.Source = memory.Append(half.Source, u)
			half.Target = memory.Append(half.Target, b.Target[i])
			half.Weight = memory.Append(half.Weight, math.Abs(rows.WeightAt(i)))
			largest = max(largest, math.Abs(rows.WeightAt(i)))
		}
	}
	// Where a fixed number of decimals is written, a small weight has few digits.
	const lastDecimal = 1.5e-6
	alike := func(x, y float64) bool {
		return value.NearlyEqual(x, y) || math.Abs(x-y) <= lastDecimal*min(1, 10*largest)
	}
	up := graph.Build(nodes, rising, graph.MergeSum)
	down := graph.Build(nodes, falling, graph.MergeSum)
	for u := range int32(nodes) {
		_, there := up.Neighbors(u)
		_, back := down.Neighbors(u)
		if !slices.EqualFunc(there, back, alike) {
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
