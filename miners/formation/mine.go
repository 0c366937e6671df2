package formation

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
	"sync"
	"time"

	"chiaro/miners/internal/parallel"
)

// run is one call of Mine.
type run struct {
	*Miner
	Options
	g     *network
	least int // Support, in nodes
	watch func(Progress)

	mutex      sync.Mutex
	result     Result
	nextReport time.Time
}

// Mine finds every pattern within the options: first the bases and their links,
// one size after another, then each base's sets of links. watch may be nil; it
// is called one call at a time, and whenever more bases are settled.
//
// When ctx ends, Mine returns what it has, as incomplete and with no error.
func (m *Miner) Mine(ctx context.Context, options Options, watch func(Progress)) (Result, error) {
	if err := options.check(); err != nil {
		return Result{}, err
	}
	if options.Top == 0 {
		options.Top = math.MaxInt32
	}
	r := &run{Miner: m, Options: options, g: m.networkBefore(ctx), watch: watch}
	if r.g == nil {
		return Result{}, nil
	}
	r.least = max(1, atLeast(r.Support, r.g.size))
	level := r.singleEdges()
	for edges := 1; len(level) > 0 && ctx.Err() == nil; edges++ {
		level = r.mineLevel(ctx, edges, level)
	}
	r.rank()
	if ctx.Err() == nil {
		r.mineSets(ctx)
		r.result.Complete = r.result.Settled == len(r.result.Bases) && !r.result.Full
	}
	return r.result, nil
}

// networkBefore gives nil if ctx ends first. The index is then built on, for the next run.
func (m *Miner) networkBefore(ctx context.Context) *network {
	built := make(chan struct{})
	go func() {
		defer close(built)
		defer func() { _ = recover() }() // the call below panics again, where it can become a message
		m.network()
	}()
	select {
	case <-built:
		return m.network()
	case <-ctx.Done():
		return nil
	}
}

// rank orders the bases, and drops those whose links alone lie beyond Top.
func (r *run) rank() {
	slices.SortFunc(r.result.Bases, func(a, b *Base) int {
		if a.Strength != b.Strength {
			return cmp.Compare(b.Strength, a.Strength)
		}
		return cmp.Or(len(a.Edges)-len(b.Edges), strings.Compare(a.key, b.key))
	})
	r.keepTop()
}

func (r *run) keepTop() {
	room := r.Top
	for i, b := range r.result.Bases {
		if room == 0 {
			clear(r.result.Bases[i:])
			r.result.Bases = r.result.Bases[:i]
			return
		}
		room -= min(room, len(b.Patterns))
	}
}

// outcome is a base with its sets.
type outcome struct {
	*Base
	full bool // there were too many to find them all
}

// mineSets settles the bases in order, until Top patterns are there.
func (r *run) mineSets(caller context.Context) {
	ctx, enough := context.WithCancel(caller)
	defer enough()
	bases := slices.Clone(r.result.Bases)
	outcomes, room := make([]outcome, len(bases)), r.Top
	roomFor := func(i int) int {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		left := room
		for _, earlier := range outcomes[r.result.Settled:i] {
			if earlier.Base != nil {
				left -= len(earlier.Patterns)
			}
		}
		return left
	}
	parallel.Each(ctx, len(bases), func(_, i int) {
		left := roomFor(i)
		if left <= 0 {
			return
		}
		done, ok := r.withSets(ctx, bases[i], left)
		if !ok {
			return
		}
		r.mutex.Lock()
		defer r.mutex.Unlock()
		outcomes[i] = done
		for at := r.result.Settled; at < len(bases) && outcomes[at].Base != nil && room > 0; at++ {
			next := outcomes[at]
			r.result.Full = r.result.Full || next.full && len(bases[at].Patterns) < room
			next.Patterns = next.Patterns[:min(room, len(next.Patterns))]
			r.result.Bases[at], r.result.Settled, room = next.Base, at+1, room-len(next.Patterns)
		}
		if room == 0 {
			r.result.Bases = r.result.Bases[:r.result.Settled]
			enough()
		}
		if r.watch != nil {
			r.watch(Progress{Fraction: float64(r.result.Settled) / float64(len(bases)), Found: r.result})
		}
	})
}
