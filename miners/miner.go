// Package miners runs chiaro's miners behind one interface: a dataset and
// named parameters go in, and self-contained patterns come out. The packages
// below it hold the algorithms, with typed options and results.
package miners

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"chiaro/internal/history"
	"chiaro/miners/graph"
)

// Miner describes one algorithm. Treat it as read-only.
type Miner struct {
	Name     string // the command
	Title    string // the tab
	Question string // what it answers, in one line
	Params   []Param
	Family   Family   // which fields of Pattern it fills
	Kinds    []string // the values of Pattern.Kind in its results

	About    string // what the command's help says beyond the question
	Examples string // command lines, of which the first runs on a sample
	// Enumerates says that the miner lists all that passes its thresholds, so that
	// the number of patterns says more about a result than the size of the first.
	Enumerates bool

	// Opening, if set, gives values that suit data which the miner can run on: for a first
	// look that ends soon and is tested against chance. It reads the Events, and not A or B.
	Opening func(context.Context, *graph.Dataset) Values

	// uncut reports whether a run reads all the data, and not A or B. Nil means never.
	uncut func(Values) bool
	// followsTies says that the miner reads direction and sign. Others get the merged, positive graph.
	followsTies bool
	// fewestSteps is the least number of steps that it chooses, or 0 for that of a history.
	fewestSteps int
	// needs says what the data lacks and how to supply it, or returns nil.
	needs func(*graph.Dataset) error
	// mine returns what it has, as incomplete and with no error, once ctx is done.
	mine func(ctx context.Context, j *job) (Result, error)
}

// Family is a form of pattern. Miners of one family are saved and drawn alike.
type Family int

// The families, with the fields of Pattern that they fill.
const (
	Sets        Family = iota // Members and Edges
	Communities               // those, with Fitness and Subspace
	Formations                // a Shape, its Occurrences, and the Links that follow it
	Rhythms                   // a Shape whose edges have States, and its Occurrences
	Overviews                 // an Overview, and no Members
)

// All lists the miners in the order of the explorer's tabs.
func All() []*Miner {
	return []*Miner{contrastMiner, quasicliquesMiner, communitiesMiner, formationMiner, dynamicMiner, episodesMiner}
}

// Named returns the miner with this name, or nil.
func Named(name string) *Miner {
	for _, m := range append(All(), Diff()) {
		if m.Name == name {
			return m
		}
	}
	return nil
}

// Needs says what data lacks for this miner and how to supply it. It returns
// nil if the miner can run.
func (m *Miner) Needs(data *graph.Dataset) error { return m.needs(data) }

// UsesCut reports whether a run with these values depends on how the data is cut into A and B.
func (m *Miner) UsesCut(values Values) bool { return m.uncut == nil || !m.uncut(values) }

func alwaysUncut(Values) bool { return true }

// Progress is the state of a run that is under way.
type Progress struct {
	Stage    string  // what it is doing, such as "proving"
	Fraction float64 // from 0 to 1, or negative if unknown
	Partial  *Result // all that was found so far; nil if that has not changed
}

// Session runs miners on one dataset, and keeps the intermediate work that a
// later run can reuse. It is safe for concurrent use.
type Session struct {
	data      *graph.Dataset
	groupings groupingMemo
	memos     sync.Map
	tables    history.Cache

	merging sync.Once
	merged  *graph.Dataset
}

// NewSession starts a session on data.
func NewSession(data *graph.Dataset) *Session { return &Session{data: data} }

// Run mines the session's data. watch, which may be nil, is called as the run
// goes, one call at a time, and must return quickly.
//
// A run that reaches its timeout or its memory cap returns an incomplete
// result and no error. When ctx ends, Run returns within about 50 ms with what
// it has and the context's error. A panic in the miner becomes an error.
func (s *Session) Run(ctx context.Context, m *Miner, values Values, watch func(Progress)) (result Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			result = Result{}
			err = fmt.Errorf("the %s miner failed (%v); this is a bug in chiaro, so please report it", m.Name, cause)
		}
	}()
	values, err = values.Resolve(m.Params)
	if err != nil {
		return Result{}, err
	}
	err = m.needs(s.data)
	if err != nil {
		return Result{}, err
	}
	limit, _ := time.ParseDuration(values.Get("timeout"))
	limited, cancel := context.WithCancel(ctx)
	defer cancel()
	searched := func() {}
	switch {
	case limit == 0:
	case isDefault(m, values, "timeout"):
		// A limit that nobody asked for is against a search that runs away, not against many shuffles.
		clock := time.AfterFunc(limit, cancel)
		defer clock.Stop()
		searched = func() { clock.Stop() }
	default:
		limited, cancel = context.WithTimeout(limited, limit)
		defer cancel()
	}
	mine := func() (Result, error) {
		j := &job{session: s, miner: m, data: s.dataFor(m), values: values, watch: watch, searched: searched}
		return j.mineWithinMemory(limited)
	}
	if values.on("history") {
		result, err = s.mineWithHistories(ctx, m, values, mine)
	} else {
		result, err = mine()
	}
	switch {
	case err != nil && !errors.Is(err, limited.Err()):
		return Result{}, err
	case result.Complete:
		return result, nil
	case ctx.Err() != nil:
		return result, ctx.Err()
	case limited.Err() != nil:
		result.Notes = append(result.Notes,
			fmt.Sprintf("Stopped at the time limit of %v; raise --timeout to search on.", limit))
	}
	return result, nil
}

func isDefault(m *Miner, values Values, name string) bool {
	return slices.ContainsFunc(m.Params, func(p Param) bool { return p.Name == name && !p.IsSet(values) })
}
