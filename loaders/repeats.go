package loaders

import (
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
)

// tallyOf adds up what became of the rows of some blocks.
func tallyOf(blocks []*block) (sum tally) {
	for _, b := range blocks {
		sum.loops += b.loops
		sum.zeros += b.zeros
		sum.untimed += b.untimed
		sum.rising += b.rising
		sum.falling += b.falling
	}
	return sum
}

// settle drops the rows of a file that only repeat others, and notes all that was dropped.
func settle(net *network.Network, blocks []*block, negative string) {
	sum := tallyOf(blocks)
	switch {
	case net.Negatives > 0 && negative == "drop":
		sum.zeros -= net.Negatives
		net.Doubt("Dropped %s with a negative weight.", words.Plural(net.Negatives, "row"))
	case negative == "only":
		net.Note("Kept only the negative weights, as positive ones, and dropped %s.",
			words.Plural(net.Positives, "row"))
	case net.Negatives > 0 && negative == "abs":
		net.Doubt("Took the absolute value of %s.", words.Plural(net.Negatives, "negative weight"))
	}
	if sum.zeros > 0 {
		net.Aside("Dropped %s of weight 0.", words.Plural(sum.zeros, "row"))
	}
	if sum.loops > 0 {
		net.Aside("Dropped %s.", words.Plural(sum.loops, "self-loop"))
	}
	if sum.untimed > 0 {
		net.Warn("Dropped %s without a time; to keep them, leave the time out of --columns.",
			words.Plural(sum.untimed, "row"))
	}
	switch {
	case sum.rising+sum.falling == 0:
		net.Warn("It has no edges.")
	case net.Distinct:
		if dropped := dropRepeats(blocks, net.Options.Directed); dropped > 0 {
			net.Note("Dropped %s that only list an edge again.", words.Plural(dropped, "row"))
		}
	}
}

func dropRepeats(blocks []*block, directed bool) (dropped int) {
	seen := map[[3]int32]bool{}
	for _, b := range blocks {
		b.Keep(func(i int) bool {
			edge := [3]int32{min(b.Source[i], b.Target[i]), max(b.Source[i], b.Target[i])}
			if directed {
				edge = [3]int32{b.Source[i], b.Target[i]}
			}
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
