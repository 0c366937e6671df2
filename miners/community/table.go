package community

import (
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

// Table is the node attributes of a dataset, scaled and indexed for [Mine]. It
// is immutable, so any number of runs can share one.
type Table struct {
	nodes   int
	columns []column
	dense   []int32 // the numeric and categorical columns
	held    lists   // for each node, the binary columns that it has
}

// column is one attribute with its statistics over all nodes.
type column struct {
	*graph.Attribute

	scaled   []float64 // numeric: the values in [0, 1], NaN where missing
	moments  moments   // numeric: of scaled
	meanGap  float64   // numeric: the mean of |x − y| over pairs of known values
	reach    float64   // numeric: the gap at which values are wholly unlike
	counts   []int     // categorical: the nodes of each level
	agreeing float64   // categorical: the pairs of nodes with the same level

	// chance is the mean unlikeness of two nodes. Its variance is pairVariance,
	// and nodeVariance is the covariance of two pairs with a node in common.
	chance, pairVariance, nodeVariance float64
}

// NewTable prepares the attributes of nodes 0 to nodes−1, and keeps a reference
// to them. Infinite numbers count as missing. Binary attributes stay sparse.
func NewTable(nodes int, attributes []graph.Attribute) *Table {
	t := &Table{nodes: nodes, columns: make([]column, len(attributes))}
	var binary []int32
	for i := range attributes {
		c := &t.columns[i]
		c.Attribute = &attributes[i]
		switch c.Kind {
		case graph.Numeric:
			c.prepareNumeric()
			t.dense = append(t.dense, int32(i))
		case graph.Categorical:
			c.counts = make([]int, len(c.Levels))
			for _, code := range c.Codes {
				if code >= 0 {
					c.counts[code]++
				}
			}
			c.prepareLevels(c.counts, nodes)
			t.dense = append(t.dense, int32(i))
		case graph.Binary:
			c.prepareLevels([]int{len(c.Holders)}, nodes)
			binary = append(binary, int32(i))
		}
	}
	t.held = t.holdings(binary)
	return t
}

// holdings lists for each node which of these binary columns it has.
func (t *Table) holdings(binary []int32) lists {
	held := lists{starts: memory.Make[int](t.nodes + 1)}
	for _, a := range binary {
		for _, u := range t.columns[a].Holders {
			held.starts[u+1]++
		}
	}
	for u := range t.nodes {
		held.starts[u+1] += held.starts[u]
	}
	held.items = memory.Make[int32](held.starts[t.nodes])
	next := slices.Clone(held.starts)
	for _, a := range binary {
		for _, u := range t.columns[a].Holders {
			held.items[next[u]] = a
			next[u]++
		}
	}
	return held
}

// prepareLevels serves columns on which two nodes agree or do not.
func (c *column) prepareLevels(counts []int, nodes int) {
	var squares, cubes float64
	for _, count := range counts {
		share := float64(count) / float64(max(nodes, 1))
		squares += share * share
		cubes += share * share * share
		c.agreeing += pairsOf(count)
	}
	c.chance = 1 - c.agreeing/max(pairsOf(nodes), 1)
	c.pairVariance = squares * (1 - squares)
	c.nodeVariance = max(0, cubes-squares*squares)
}

func (c *column) prepareNumeric() {
	c.scaled = scale(c.Numbers)
	known := slices.DeleteFunc(slices.Clone(c.scaled), math.IsNaN)
	slices.Sort(known)
	c.reach = 1
	if len(known) < 2 {
		return
	}
	for _, x := range known {
		c.moments.add(x)
	}
	c.meanGap = cappedGaps(known, 1) / pairsOf(len(known))
	if c.meanGap == 0 {
		return
	}
	// A few huge values must not make all the others look alike.
	c.reach = c.meanGap
	if tenth := len(known) / 10; known[len(known)-1-tenth] > known[tenth] {
		c.reach = min(c.reach, (known[len(known)-1-tenth]-known[tenth])/2)
	}
	c.chance = cappedGaps(known, c.reach) / pairsOf(len(known))
	c.estimateVariances(known)
}

// estimateVariances works on a grid of quantiles of the sorted values.
func (c *column) estimateVariances(sorted []float64) {
	grid := make([]float64, min(len(sorted), 64))
	for i := range grid {
		grid[i] = sorted[(2*i+1)*len(sorted)/(2*len(grid))]
	}
	var pairs, rows moments
	for _, x := range grid {
		var row moments
		for _, y := range grid {
			unlike := min(1, math.Abs(x-y)/c.reach)
			row.add(unlike)
			pairs.add(unlike)
		}
		rows.add(row.sum / row.count)
	}
	known := float64(len(sorted)) / float64(len(c.scaled))
	c.pairVariance, c.nodeVariance = pairs.variance()*known*known, rows.variance()*known*known*known
}

// scale maps finite numbers onto [0, 1] and all others to NaN.
func scale(numbers []float64) []float64 {
	low, high := math.Inf(1), math.Inf(-1)
	scaled := memory.Make[float64](len(numbers))
	for u, x := range numbers {
		scaled[u] = x / 2
		if math.IsInf(x, 0) { // halved, so that the range cannot overflow
			scaled[u] = math.NaN()
		} else if !math.IsNaN(x) {
			low, high = min(low, x/2), max(high, x/2)
		}
	}
	for u := range scaled {
		scaled[u] -= low
		if high > low {
			scaled[u] /= high - low
		}
	}
	return scaled
}

// cappedGaps is the sum of min(1, |x − y|/reach) over the pairs of sorted.
func cappedGaps(sorted []float64, reach float64) float64 {
	var total, window float64 // window is the sum of sorted[from:i]
	from := 0
	for i, x := range sorted {
		for from < i && x-sorted[from] >= reach {
			window -= sorted[from]
			from++
		}
		total += float64(from) + max(0, x*float64(i-from)-window)/reach
		window += x
	}
	return total
}

func pairsOf(n int) float64 { return float64(n) * float64(n-1) / 2 }

// moments are the running sums of some numbers.
type moments struct{ count, sum, squares float64 }

func (m *moments) add(x float64) {
	m.count++
	m.sum += x
	m.squares += x * x
}

func (m *moments) variance() float64 {
	return max(0, m.count*m.squares-m.sum*m.sum) / (m.count * m.count)
}

// lists is a list of numbers for each node.
type lists struct {
	starts []int
	items  []int32
}

func (l *lists) len() int { return len(l.starts) - 1 }

func (l *lists) of(u int32) []int32 { return l.items[l.starts[u]:l.starts[u+1]] }
