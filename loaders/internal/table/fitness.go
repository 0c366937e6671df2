package table

import (
	"chiaro/loaders/internal/network"
)

// Fitness says how much a table looks like a network.
type Fitness int

// The degrees of fitness, from the lowest.
const (
	Unreadable Fitness = iota
	Possible           // two of its columns could be the ends
	Evident            // it is a matrix, or its ends are named or have nodes in common
)

// FitnessOf looks at the first rows of a table.
func FitnessOf(text Text, o Options) Fitness {
	_, s, err := sniff(text)
	if err != nil {
		return Unreadable
	}
	flush, _ := s.withoutMargin()
	if !o.Columns.Given() && flush.isMatrix() {
		return Evident
	}
	l := findHeader(s, o, new(network.Network))
	switch {
	case len(l.rows) == 0 || l.assign(o) != nil:
		return Unreadable
	case s.namedHeader() >= 0 || overlap(l.rows, l.column[network.Source], l.column[network.Target]):
		return Evident
	}
	return Possible
}
