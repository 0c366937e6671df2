package formation

import (
	"iter"
	"math/bits"
)

// bitset is a set of small numbers. Sets that meet have the same length.
type bitset []uint64

func wordsFor(n int) int { return (n + 63) / 64 }

func newBitset(n int) bitset { return make(bitset, wordsFor(n)) }

// newBitsets makes count sets of numbers below n.
func newBitsets(count, n int) []bitset {
	words := wordsFor(n)
	all, sets := make(bitset, count*words), make([]bitset, count)
	for i := range sets {
		sets[i] = all[i*words:][:words:words]
	}
	return sets
}

func (b bitset) has(i int) bool { return b[i>>6]>>(i&63)&1 != 0 }
func (b bitset) add(i int)      { b[i>>6] |= 1 << (i & 63) }
func (b bitset) remove(i int)   { b[i>>6] &^= 1 << (i & 63) }

func (b bitset) addAll(other bitset) {
	for i, word := range other {
		b[i] |= word
	}
}

func (b bitset) removeAll(other bitset) {
	for i, word := range other {
		b[i] &^= word
	}
}

// setCommon makes b the intersection of x and y, and reports whether it has a member.
func (b bitset) setCommon(x, y bitset) bool {
	var seen uint64
	for i := range b {
		b[i] = x[i] & y[i]
		seen |= b[i]
	}
	return seen != 0
}

func (b bitset) within(other bitset) bool {
	for i, word := range b {
		if word&^other[i] != 0 {
			return false
		}
	}
	return true
}

func (b bitset) size() (n int) {
	for _, word := range b {
		n += bits.OnesCount64(word)
	}
	return n
}

func (b bitset) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
