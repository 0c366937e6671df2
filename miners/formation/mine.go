package formation

import (
	"context"
	"slices"
	"sync"
	"time"

	"chiaro/internal/parallel"
)

// run is one call of Mine.
type run struct {
	*Miner
	Options
	number int64 // among the miner's runs
	g      *network
	least  int // Support, in nodes
	watch  func(Progress)

	mutex sync.Mutex // guards the rest
	ranking
	result     Result
	nextReport time.Time
}

// Mine finds every pattern within the options. It takes one size of base after
// another, the smallest first: the bases and their links, then their sets of
// links. watch may be nil; it is called now and then, one call at a time.
//
// When ctx ends, Mine returns what it has, as incomplete and with no error.
func (m *Miner) Mine(ctx context.Context, options Options, watch func(Progress)) (Result, error) {
	if err := options.check(); err != nil {
		return Result{}, err
	}
	for _, most := range []*int{&options.Top, &options.TopSets} {
		if *most == 0 || *most > unlimited {
			*most = unlimited
		}
	}
	r := &run{Miner: m, Options: options, number: m.runs.Add(1), g: m.network, watch: watch}
	r.least = max(1, atLeast(r.Support, r.g.size))
	r.limit = min(r.Top, m.maxPatterns)
	r.isCap = r.Top > m.maxPatterns
	level := r.singleEdges()
	for edges := 1; len(level) > 0 && ctx.Err() == nil; edges++ {
		level = r.mineLevel(ctx, edges, level)
		r.rank()
		if r.MaxSet > 1 && ctx.Err() == nil {
			r.mineSets(ctx, edges)
			r.rank()
		}
	}
	result := r.result
	result.Bases, result.Thinned = r.bases, r.thinned
	result.Full = result.Full || r.isCap && r.dropped || r.lacksSets()
	result.Complete = ctx.Err() == nil && !result.Full && !result.Thinned
	return result, nil
}

// report calls watch at the start of a stage, and after that for at most a
// sixth of the time. Ranking moves the bases, which mineSets could not follow.
func (r *run) report(progress Progress) {
	start := time.Now()
	if progress.Fraction > 0 && start.Before(r.nextReport) {
		return
	}
	if !progress.Sets {
		r.rank()
	}
	progress.Bases = r.bases
	if r.watch != nil {
		r.watch(progress)
	}
	const reportEvery, workPerReport = 50 * time.Millisecond, 5
	r.nextReport = time.Now().Add(max(reportEvery, workPerReport*time.Since(start)))
}

// mineSets gives the bases of one size their sets, in order, until the limit is reached.
func (r *run) mineSets(ctx context.Context, edges int) {
	var todo []int
	for i, b := range r.bases {
		if len(b.Edges) == edges && len(b.links) > 1 {
			todo = append(todo, i)
		}
	}
	if len(todo) == 0 {
		return
	}
	r.report(Progress{Edges: edges, Sets: true})
	// The bases before the first that is not done stay as they are, unless all are thinned.
	done := make([]bool, len(todo))
	finished := 0
	final := 0
	finalPatterns := 0
	parallel.Each(ctx, len(todo), func(_, turn int) {
		i := todo[turn]
		r.mutex.Lock()
		b, room := r.bases[i], r.roomAt(i, final, finalPatterns)
		r.mutex.Unlock()
		b, crowded, ok := r.withSets(ctx, b, room)
		if !ok {
			return
		}
		r.mutex.Lock()
		defer r.mutex.Unlock()
		wasThinned := r.thinned
		if crowded {
			r.thin()
		}
		r.put(i, b)
		if r.thinned != wasThinned {
			finalPatterns = r.patternsIn(0, final)
		}
		done[turn], finished = true, finished+1
		from, _ := slices.BinarySearch(todo, final)
		if open := slices.Index(done[from:], false); open >= 0 {
			final, finalPatterns = todo[from+open], finalPatterns+r.patternsIn(final, todo[from+open])
		}
		r.report(Progress{Edges: edges, Sets: true, Fraction: float64(finished) / float64(len(todo))})
	})
}

// roomAt is the room for the patterns of base i, given how many the first final bases have.
func (r *run) roomAt(i, final, finalPatterns int) room {
	space := room{total: unlimited, perKind: r.TopSets, spare: r.spare()}
	if r.thinned {
		space.perKind = min(space.perKind, KeptSets)
	}
	if space.spare == unlimited {
		// One more than fits shows that some were dropped.
		space.total = r.limit - finalPatterns - r.patternsIn(final, i) + 1
	}
	return space
}
