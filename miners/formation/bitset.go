package formation

import "chiaro/miners/internal/bitset"

func newBitset(n int) bitset.Set { return make(bitset.Set, bitset.Words(n)) }

// newBitsets makes count sets of numbers below n.
func newBitsets(count, n int) []bitset.Set {
	words := bitset.Words(n)
	all := make(bitset.Set, count*words)
	sets := make([]bitset.Set, count)
	for i := range sets {
		sets[i] = all[i*words:][:words:words]
	}
	return sets
}

// meet makes common the intersection of x and y, and reports whether it has a member.
func meet(common, x, y bitset.Set) bool {
	var seen uint64
	for i := range common {
		common[i] = x[i] & y[i]
		seen |= common[i]
	}
	return seen != 0
}

func within(part, whole bitset.Set) bool {
	for i, word := range part {
		if word&^whole[i] != 0 {
			return false
		}
	}
	return true
}
