// Package community finds the communities that are like a few example nodes.
// It infers which attributes the examples have in common (the subspace), and
// then the groups that are both cohesive and alike on those attributes.
//
// The method is TSCM, from Peng Wu and Li Pan, "Mining Target Attribute
// Subspace and Set of Target Communities in Large Attributed Networks". It is a
// heuristic: every community is a local optimum, and some may be missed.
package community

import (
	"context"
	"errors"
	"fmt"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/miners/graph"
)

// Estimator chooses how attributes are weighed and communities ranked.
type Estimator uint8

// The estimators.
const (
	// Robust weighs only attributes on which the exemplars agree beyond chance,
	// and ranks by fitness × likeness beyond chance, less for very small groups.
	Robust Estimator = iota
	// Paper weighs by the paper's equation 7, and ranks by fitness.
	Paper
)

// Options steer [Mine]. Only Seeds is required.
type Options struct {
	// Seeds are the example nodes. Two or more give one subspace and all its
	// communities. One gives the communities around it, each in its own subspace.
	Seeds []int32
	// Attributes are the indexes of the attributes that count; nil means all.
	Attributes []int
	Estimator  Estimator
	// Overlap is the Jaccard index, from 0 to 1, at which a community is
	// redundant to a better one. The paper has 0.5; 0 allows no shared node.
	Overlap float64
	// NoExtension makes the seeds the only exemplars.
	NoExtension bool
	Top         int // the most communities to return; 0 for all
	RandomSeed  uint64

	// Progress, if set, is called now and then on the caller's goroutine with
	// the share of the starts that were climbed. sofar works out the result up
	// to here, and may only be called before Progress returns.
	Progress func(fraction float64, sofar func() Result)
}

// Community is a group of nodes that is cohesive and alike.
type Community struct {
	Members  []int32 // in rising order
	Subspace *Subspace

	// Fitness is the share of the members' edge weight that stays among them,
	// where an edge weighs exp(−distance in the subspace).
	Fitness float64
	// Likeness is 1 if all members agree in the subspace, and 0 if they agree
	// as much as random nodes do.
	Likeness float64
	// Score is what communities are ranked by: see [Estimator].
	Score float64
}

// Result is what [Mine] found.
type Result struct {
	Communities []Community // best first
	Subspace    *Subspace   // that of all communities; nil with one seed

	Found  int // the number of communities before Options.Top
	Unlike int // those left out as no more alike than chance
	// Untried counts the groups among a hub's neighbours that were too many to start from.
	Untried int

	// Complete is false if the context ended or the memory cap was reached.
	Complete bool
}

// ErrNothingInCommon says that the exemplars are no more alike than other
// nodes on any attribute.
var ErrNothingInCommon = errors.New("the seeds have no attribute in common")

const (
	maxStoredBytes = 256 << 20
	bytesPerMember = 8 // of a stored community, with its index
)

// search is one run.
type search struct {
	Options
	ctx   context.Context
	graph *graph.Graph
	table *Table

	used      []bool // by attribute
	usedCount int
	untried   int
	climbers  []*climber // by worker
	maxStored int        // the memory cap, in members of communities
}

// Mine finds the communities of g that are like the seeds. g and table must be
// over the same nodes; edge weights are ignored. The result does not depend on
// the number of cores. Once ctx is done, Mine returns what it has and no error.
func Mine(ctx context.Context, g *graph.Graph, table *Table, options Options) (Result, error) {
	s, err := newSearch(ctx, g, table, options)
	if err != nil {
		return Result{}, err
	}
	return s.run()
}

func (s *search) run() (Result, error) {
	if len(s.Seeds) == 1 {
		return s.aroundSeed()
	}
	return s.likeSeeds()
}

// stopped is no failure: a run then returns what it has.
func (s *search) stopped() bool { return s.ctx.Err() != nil }

func newSearch(ctx context.Context, g *graph.Graph, table *Table, options Options) (*search, error) {
	options.Seeds = union(options.Seeds)
	switch seeds := options.Seeds; {
	case g.Len() != table.nodes:
		return nil, fmt.Errorf("the graph has %d nodes and the table %d; build both from one dataset",
			g.Len(), table.nodes)
	case len(seeds) == 0:
		return nil, errors.New("there is no seed; give one or more example nodes")
	case seeds[0] < 0 || int(seeds[len(seeds)-1]) >= g.Len():
		return nil, fmt.Errorf("a seed is not in the graph; give nodes from 0 to %d", g.Len()-1)
	case !(options.Overlap >= 0 && options.Overlap <= 1):
		return nil, fmt.Errorf("the overlap cannot be %v; give a number from 0 to 1", options.Overlap)
	case options.Estimator > Paper:
		return nil, fmt.Errorf("there is no estimator %d; give Robust or Paper", options.Estimator)
	}
	s := &search{
		Options: options, ctx: ctx, graph: g, table: table, maxStored: memory.Cap(maxStoredBytes) / bytesPerMember,
		used: make([]bool, len(table.columns)), climbers: make([]*climber, parallel.Workers()),
	}
	for _, a := range options.Attributes {
		if a < 0 || a >= len(s.used) {
			return nil, fmt.Errorf("there is no attribute %d; give indexes from 0 to %d", a, len(s.used)-1)
		}
		s.used[a] = true
	}
	for a := range s.used {
		s.used[a] = s.used[a] || options.Attributes == nil
		if s.used[a] {
			s.usedCount++
		}
	}
	return s, nil
}
