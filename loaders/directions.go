package loaders

import (
	"math"
	"path/filepath"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/internal/splitmix"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// minReciprocity is the share of a file's pairs that must be listed both ways for its rows to have a
// direction. Below it, a pair that is listed twice is a slip in a list of undirected edges.
const minReciprocity = 0.1

// nearlyMirrored is the share of pairs listed both ways from which the others look like slips.
const nearlyMirrored = 0.9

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
		a.warnOfDoubledFiles(byPart, others)
		a.doubtDoubledLayers(byPart)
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
			a.warnOfDoubled(oneWay, mirrored)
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

func (a *assembly) warnOfDoubled(oneWay, doubled []int) {
	a.remarks.Warn("Edges are listed once in %s, but in both directions in %s, where they count twice; "+
		"--merge max counts a pair once.", a.someFiles(oneWay), a.someFiles(doubled))
}

// warnOfDoubledFiles finds files that all but mirror their edges beside ones that list each once.
func (a *assembly) warnOfDoubledFiles(byPart [][]*block, parts []int) {
	if len(parts) < 2 {
		return
	}
	shares := make([]float64, len(parts))
	parallel.Each(a.ctx, len(parts), func(_, k int) { shares[k] = reciprocity(byPart[parts[k]]) })
	var oneWay, doubled []int
	for k, i := range parts {
		switch share := shares[k]; {
		case share < minReciprocity:
			oneWay = append(oneWay, i)
		case share >= nearlyMirrored && a.parts[i].net.Clock == graph.NoClock:
			doubled = append(doubled, i)
		}
	}
	if len(oneWay) > 0 && len(doubled) > 0 {
		a.warnOfDoubled(oneWay, doubled)
	}
}

// doubtDoubledLayers does the same for the layers of a single file.
func (a *assembly) doubtDoubledLayers(byPart [][]*block) {
	if len(byPart) > 1 || len(a.rows.Layers) < 2 || a.parts[0].net.Clock != graph.NoClock {
		return
	}
	const minPairs = 3
	var oneWay, doubled []string
	for layer, count := range countPairs(byPart[0], len(a.rows.Layers)) {
		switch {
		case count.all < minPairs:
		case count.share() < minReciprocity:
			oneWay = append(oneWay, a.rows.Layers[layer])
		case count.share() >= nearlyMirrored:
			doubled = append(doubled, a.rows.Layers[layer])
		}
	}
	if len(oneWay) > 0 && len(doubled) > 0 {
		a.remarks.Doubt("Edges are listed once in the layer %s, but in both directions in %s, where they count twice; "+
			"--merge max counts a pair once.", value.Quote(oneWay[0]), value.List(doubled))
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

// pairCount counts pairs of nodes, and those of them that are listed in both directions.
type pairCount struct{ all, mutual int }

func (c pairCount) share() float64 { return float64(c.mutual) / float64(max(1, c.all)) }

// reciprocity is the share of the pairs that are listed in both directions.
func reciprocity(blocks []*block) float64 { return countPairs(blocks, 1)[0].share() }

// countPairs counts by layer, or over all of them if layers is 1. Of many pairs it takes a sample, which a
// hash chooses so that both directions are in it.
func countPairs(blocks []*block, layers int) []pairCount {
	const sampledRows = 4096
	const rising, falling = 1, 2
	sum := tallyOf(blocks)
	limit := math.MaxUint64 / uint64(1+(sum.rising+sum.falling)/sampledRows)
	counts := make([]pairCount, layers)
	seen := map[uint64]byte{}
	for _, b := range blocks {
		targets := b.Target[:len(b.Source)]
		for i, u := range b.Source {
			if !isSampled(u, targets[i], limit) {
				continue
			}
			pair := b.pairHash(i)
			count := &counts[0]
			if layers > 1 {
				count = &counts[b.Layer[i]]
			}
			way := byte(rising)
			if u > b.Target[i] {
				way = falling
			}
			switch seen[pair] {
			case 0:
				count.all++
			case (rising | falling) &^ way:
				count.mutual++
			}
			seen[pair] |= way
		}
	}
	return counts
}

// isSampled chooses a share of the pairs, limit out of 2⁶⁴, whatever the order of their ends.
func isSampled(u, v int32, limit uint64) bool {
	return (uint64(min(u, v))<<32|uint64(max(u, v)))*splitmix.Golden <= limit
}

// pairHash stands for the ends of a row, in either order, and for its layer.
func (b *block) pairHash(row int) uint64 {
	u, v := b.Source[row], b.Target[row]
	hash := splitmix.Mix(uint64(min(u, v))<<32 | uint64(max(u, v)))
	if b.Layer != nil {
		hash = splitmix.Mix(hash + uint64(b.Layer[row]))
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
			row := splitmix.Mix(pair + math.Float64bits(weight))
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
