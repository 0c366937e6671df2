// Package bitset has fixed-size sets of small numbers and square matrices of
// them, laid out in one block so that a search allocates nothing.
package bitset

import (
	"iter"
	"math/bits"
	"slices"
)

// Set holds numbers below 64 times its length. Sets that meet in one
// operation must have the same length.
type Set []uint64

// Words is the length of a Set for the numbers below n.
func Words(n int) int { return (n + 63) / 64 }

// Emptied returns an empty set for the numbers below n, reusing the memory of s.
func (s Set) Emptied(n int) Set {
	s = slices.Grow(s[:0], Words(n))[:Words(n)]
	clear(s)
	return s
}

// Has reports whether i is in s.
func (s Set) Has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Add puts i into s.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out of s.
func (s Set) Remove(i int) { s[i>>6] &^= 1 << (i & 63) }

// Count is the size of s.
func (s Set) Count() int {
	count := 0
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// Common is the size of s ∩ t.
func (s Set) Common(t Set) int {
	count := 0
	for i, word := range s {
		count += bits.OnesCount64(word & t[i])
	}
	return count
}

// Both makes s the intersection of t and u.
func (s Set) Both(t, u Set) {
	for i := range s {
		s[i] = t[i] & u[i]
	}
}

// Either makes s the union of t and u.
func (s Set) Either(t, u Set) {
	for i := range s {
		s[i] = t[i] | u[i]
	}
}

// Without makes s the members of t that are not in u.
func (s Set) Without(t, u Set) {
	for i := range s {
		s[i] = t[i] &^ u[i]
	}
}

// All yields the members in rising order. The current one may be removed meanwhile.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Matrix is a list of sets of one length. The zero value has no rows.
type Matrix struct {
	words int
	cells []uint64
}

// Reset makes m this many empty sets for the numbers below n.
func (m *Matrix) Reset(rows, n int) {
	m.words = Words(n)
	m.cells = slices.Grow(m.cells[:0], rows*m.words)[:rows*m.words]
	clear(m.cells)
}

// Row is a view of set i.
func (m *Matrix) Row(i int) Set { return m.cells[i*m.words:][:m.words] }
