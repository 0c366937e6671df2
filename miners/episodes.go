package miners

import (
	"context"
	"errors"
	"fmt"
	"time"

	"chiaro/internal/history"
	"chiaro/internal/parallel"
	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/miners/internal/episodes"
)

var episodesMiner = &Miner{
	Name:     "episodes",
	Title:    "Episodes",
	Question: "Who was unusually tight, and when?",
	About: "Finds groups whose ties crowd into one stretch of time, with no seed or split given. " +
		"Each group is exact for its window; the windows are the best found. Weights are ignored.",
	Examples: `chiaro episodes sample:lab --top 3
chiaro episodes mail.csv --step day --seed alice -o episodes.html`,
	Family: Sets,
	Kinds:  []string{"episode"},
	Params: []Param{
		stepParam,
		{
			Name: "min-size", Kind: Int, Default: "3", Min: 2, Step: 1,
			Help: "Fewest nodes in an episode; smaller sets are put aside, and the search goes on.",
		},
		topParam("20", "Most episodes that do not repeat each other in both time and nodes."),
		seedParam("Node that every episode must have; with none, the whole graph is searched."),
		byParam,
		binsParam,
		historyParam,
		timelineShufflesParam,
		rankParam,
		randomSeedParam,
		timeoutParam("30s"),
	},
	uncut:       alwaysUncut,
	followsTies: true,
	fewestSteps: episodesFewestSteps,
	Opening:     episodesOpening,
	needs:       needsTimes,
	mine:        mineEpisodes,
}

// An episode should be several steps long, and a small part of all.
const episodesFewestSteps = 100

const episodesClaim = "exact sets"

// episodeData is the data as the step and bins parameters cut it. Runs share it.
type episodeData struct {
	table     *history.Table
	timelines episodes.Timelines
}

func prepareEpisodes(ctx context.Context, j *job) (*episodeData, error) {
	return preparedOnce(ctx, j, func() (*episodeData, error) {
		table, err := j.session.table(context.Background(), j.miner.Stepping(j.values))
		if err != nil {
			return nil, err
		}
		timelines := episodes.Timelines{Nodes: j.data.Nodes.Len(), Steps: table.Len()}
		timelines.Pairs, timelines.On = table.Timelines()
		return &episodeData{table, timelines}, nil
	})
}

func mineEpisodes(ctx context.Context, j *job) (Result, error) {
	seeds, err := j.seeds()
	if err != nil {
		return Result{}, err
	}
	data, err := prepareEpisodes(ctx, j)
	if err != nil {
		return Result{}, err
	}
	view := &episodeView{job: j, episodeData: data, seeds: seeds, described: map[episodeKey]Pattern{}}
	options := episodes.Options{MinSize: j.values.whole("min-size", 0), Seeds: seeds, Top: j.values.whole("top", 0)}
	if j.timelineShuffles() > 0 && options.Top > 0 {
		options.Top = max(options.Top, episodesTested)
	}
	if j.watched() {
		options.Found = view.streamer(ctx)
	}
	found, err := episodes.Mine(ctx, data.timelines, options)
	if err != nil && !errors.Is(err, ctx.Err()) {
		return Result{}, err
	}
	result := Result{Patterns: view.patterns(ctx, found.Episodes), Claim: episodesClaim}
	result.Complete = err == nil && len(result.Patterns) == len(found.Episodes)
	result.Notes = view.notes(found, result.Complete)
	if j.timelineShuffles() > 0 {
		return view.test(options).run(ctx, result, found.Episodes)
	}
	return result, nil
}

// episodeView turns what the search finds into patterns and notes.
type episodeView struct {
	*job
	*episodeData
	seeds     []int32
	described map[episodeKey]Pattern
}

// episodeKey tells episodes apart, since the sets of one window share no node.
type episodeKey struct {
	from, to int
	node     int32
}

func keyOf(e episodes.Episode) episodeKey { return episodeKey{e.From, e.To, e.Nodes[0]} }

// streamer reports the first episodes at once, and then the list now and then.
func (v *episodeView) streamer(ctx context.Context) func([]episodes.Episode, float64) {
	const pause = 100 * time.Millisecond
	var next time.Time
	return func(list []episodes.Episode, done float64) {
		if time.Now().Before(next) || ctx.Err() != nil {
			return
		}
		progress := Progress{Stage: "scanning", Fraction: done}
		if len(list) > 0 {
			progress.Partial = &Result{Patterns: v.patterns(ctx, list), Claim: episodesClaim}
			next = time.Now().Add(pause)
		}
		v.report(progress)
	}
}

// patterns describes the episodes; once ctx is done, only those that take no time.
func (v *episodeView) patterns(ctx context.Context, list []episodes.Episode) []Pattern {
	const quick = 200 // members
	patterns := make([]Pattern, len(list))
	parallel.Each(context.Background(), len(list), func(_, i int) {
		known, found := v.described[keyOf(list[i])]
		switch {
		case found:
			patterns[i] = known
		case ctx.Err() == nil || len(list[i].Nodes) <= quick:
			patterns[i] = v.pattern(list[i])
		}
	})
	clear(v.described)
	kept := patterns[:0]
	for i, p := range patterns {
		if p.Members != nil {
			v.described[keyOf(list[i])] = p
			kept = append(kept, p)
		}
	}
	return kept
}

func (v *episodeView) notes(found episodes.Result, complete bool) []string {
	var notes []string
	if len(found.Episodes) == 0 && complete {
		notes = append(notes, v.whyNone(found))
	}
	notes = append(notes, v.table.Time.Notes()...)
	if kind := v.data.Kind; kind.Directed || kind.Signed {
		notes = append(notes, "A pair is on in a step if it has a tie there, whatever the direction and the sign.")
	}
	if len(found.Episodes) > 0 {
		notes = append(notes, "Each set is exactly the densest of its window. The windows are the best found: "+
			"of "+words.Count(found.Windows)+" scanned, the most promising had their ends moved step by step.")
	}
	if found.Left > 0 {
		notes = append(notes, "Many windows were alike, and some were left unsolved; none of those scores above "+
			words.Number(found.Left)+". --top all solves them all.")
	}
	return notes
}

func (v *episodeView) whyNone(found episodes.Result) string {
	shorter := "give a shorter --step"
	if v.data.Events.Clock == graph.Snapshots {
		shorter = "give more snapshots"
	}
	minSize := v.values.whole("min-size", 0)
	switch {
	case len(v.timelines.Pairs) == 0:
		return "No pair reaches --min-weight within one step; lower it, or give a longer --step."
	case found.Windows == 0:
		return fmt.Sprintf("An episode holds less than half of all activity, and no step does; %s.", shorter)
	case len(v.seeds) > 0:
		names := words.ListFirst(len(v.seeds), 3, func(i int) string { return v.data.Nodes.Label(v.seeds[i]) })
		return fmt.Sprintf("No window has a densest set of %s or more with %s; try fewer seeds or a lower --min-size.",
			words.Plural(minSize, "node"), names)
	case minSize > 2:
		return fmt.Sprintf("No window has a densest set of %d nodes or more; lower --min-size.", minSize)
	}
	return fmt.Sprintf("No pair is on more often in one window than the network is; %s.", shorter)
}
