// Package sample holds the data that ships with chiaro, and seeded generators
// of benchmark data.
package sample

import (
	"maps"
	"slices"
	"strings"
)

// Sample is a set of files with the parameters that it opens with.
type Sample struct {
	Name    string
	Summary string
	Notes   []string

	// Files returns the content of the sample's files by name.
	Files func() map[string][]byte
	// Inputs names the files that hold the edges.
	Inputs []string
	// Loading has input flags by name, such as "nodes" and "split".
	Loading map[string][]string
	// Opening has, for each miner's name, its opening parameters by name.
	Opening map[string]map[string][]string
}

// samples is filled by the file of each sample.
var samples = map[string]*Sample{}

// All lists the samples by name.
func All() []*Sample {
	return slices.SortedFunc(maps.Values(samples), func(a, b *Sample) int { return strings.Compare(a.Name, b.Name) })
}

// Named returns the sample with this name, or nil.
func Named(name string) *Sample { return samples[name] }
