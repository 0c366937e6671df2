// Package formation finds which small shapes in a growing graph lead to which
// new links, and which of those links form together or instead of each other.
//
// It follows "Correlation and Contrast Link Formation Patterns in a Time
// Evolving Graph" (ICDM Workshops 2011, doi:10.1109/ICDMW.2011.55). The support
// σ of a set of embeddings is the least number of distinct images of one
// pattern node, as a share of all nodes. Results are exact, and no embedding is
// stored beyond a few examples.
package formation

import (
	"fmt"
	"math"
	"sync/atomic"

	"chiaro/internal/memory"
)

// Limits of Options and results.
const (
	MaxEdgesLimit  = 7
	MaxSetLimit    = 16
	MaxOccurrences = 8  // the most that Base.Occurrences gives
	KeptSets       = 20 // of each kind, by each base of a Thinned result
)

// The memory cap. Work that is too large for one table is done in batches.
const (
	maxTable    = 32 << 20  // bytes of a worker's tally, and of its nodeGains
	allTables   = 256 << 20 // bytes of those of all workers
	maxBatch    = 1 << 13   // sets of links per pass over the embeddings
	maxBases    = 200_000   // of one size
	maxLinks    = 600       // of one base, for its sets
	maxPatterns = 150_000   // of a result, and candidates for one base's hypercliques

	patternBytes = 4 << 10 // about what a pattern takes once it has its occurrences
)

const unlimited = math.MaxInt32

// Edge is a contact between two nodes at a step, from 0 up.
type Edge struct{ From, To, Label, Step int32 }

// Options are the thresholds of a run. All shares are from 0 to 1.
type Options struct {
	Support    float64 // least σ of a base and of a link, and at least one node
	Tolerance  float64 // a base is left out if one more edge keeps 1−Tolerance of its σ
	BaseWindow int     // most steps from a base's first edge to its last
	MaxEdges   int     // of a base

	LinkWindow int     // most steps from a base's last edge to a link; at least 1
	Confidence float64 // least σ(link) / σ(base)

	JointSupport float64 // least σ of a hyperclique, and at least one node
	HConfidence  float64 // least score of a Hyperclique
	Cohesion     float64 // least score of a Correlation
	Impact       float64 // least score of a Contrast
	MaxSet       int     // most links in a set; 1 for no sets

	Top     int // most patterns, from the first base on; 0 for all
	TopSets int // most sets of each kind for one base, the best first; 0 for all
}

// DefaultOptions are those of the chiaro command.
func DefaultOptions() Options {
	return Options{
		Support: 0.05, BaseWindow: 3, MaxEdges: 3, LinkWindow: 3, Confidence: 0.3,
		JointSupport: 0.025, HConfidence: 0.3, Cohesion: 0.3, Impact: 0.3, MaxSet: 4,
	}
}

func (o Options) check() error {
	for _, share := range []float64{
		o.Support, o.Tolerance, o.Confidence, o.JointSupport, o.HConfidence, o.Cohesion, o.Impact,
	} {
		if share < 0 || share > 1 || math.IsNaN(share) {
			return fmt.Errorf("a threshold is %v; give a number from 0 to 1", share)
		}
	}
	switch {
	case o.BaseWindow < 0 || o.LinkWindow < 1 || max(o.BaseWindow, o.LinkWindow) > math.MaxInt32:
		return fmt.Errorf("the windows are %d and %d steps; "+
			"give a base window from 0 and a link window from 1, up to %d", o.BaseWindow, o.LinkWindow, math.MaxInt32)
	case o.MaxEdges < 1 || o.MaxEdges > MaxEdgesLimit:
		return fmt.Errorf("a base cannot have %d edges; give 1 to %d", o.MaxEdges, MaxEdgesLimit)
	case o.MaxSet < 1 || o.MaxSet > MaxSetLimit:
		return fmt.Errorf("a set cannot have %d links; give 1 to %d", o.MaxSet, MaxSetLimit)
	case min(o.Top, o.TopSets) < 0:
		return fmt.Errorf("the most patterns cannot be %d; give a number from 1 up, or 0 for all",
			min(o.Top, o.TopSets))
	}
	return nil
}

// atLeast is the smallest count that reaches a share of a whole.
func atLeast(share float64, whole int) int { return int(math.Ceil(share*float64(whole) - 1e-9)) }

// Miner mines one graph. It remembers what it has counted, so a run that
// differs from an earlier one in a later stage does not repeat the stages
// before it. It is safe for concurrent use.
type Miner struct {
	network               *network
	maxBases, maxPatterns int

	growth, links store[[]counted]
	pairs         store[pairTable]
	hypercliques  store[hypercliques]

	runs       atomic.Int64
	basesMined atomic.Int64 // searches of a base for larger ones
}

// New prepares to mine a graph whose node u has labels[u]. The edges may come
// in any order; of those with the same ends and label, the first step counts.
func New(labels []int32, edges []Edge) (*Miner, error) {
	for _, e := range edges {
		if e.From == e.To || min(e.From, e.To, e.Step) < 0 || int(max(e.From, e.To)) >= len(labels) {
			return nil, fmt.Errorf("an edge joins %d and %d at step %d; "+
				"give two different nodes below %d and a step from 0 up", e.From, e.To, e.Step, len(labels))
		}
	}
	return newMiner(newNetwork(labels, edges, keptTwins)), nil
}

func newMiner(g *network) *Miner {
	m := &Miner{network: g, maxBases: maxBases, maxPatterns: memory.Cap(maxPatterns*patternBytes) / patternBytes}
	m.growth.room, m.links.room, m.pairs.room, m.hypercliques.room = 48<<20, 64<<20, 48<<20, 24<<20
	return m
}

// ShortestWait is the least link window in which any edge follows another at
// the same node, or 0 if none ever does.
func (m *Miner) ShortestWait() int { return m.network.shortestWait() }
