package miners

import (
	"context"
	"slices"
	"time"

	"chiaro/internal/parallel"
	"chiaro/miners/dynamic"
)

var dynamicMiner = &Miner{
	Name:     "dynamic",
	Title:    "Dynamic",
	Question: "Which shapes switch on and off in the same rhythm, in many places?",
	About: "Finds shapes whose edges switch on and off in the same rhythm in many places. It needs times. " +
		"It may miss a pattern, but all that it reports is true.",
	Examples: `chiaro dynamic sample:lab --top 3
chiaro dynamic contacts.csv --step day --length 4 --async`,
	Family: Rhythms,
	Kinds:  []string{"dynamic"},
	Params: []Param{
		{
			Name: "frequency", Kind: Int, Default: "5", Min: 1, Step: 1,
			Help: "Fewest occurrences that share no node; higher gives fewer and smaller patterns.",
		},
		{
			Name: "length", Kind: Int, Default: "3", Min: 1, Max: 1_000_000, Step: 1,
			Help: "Steps that a pattern spans; longer rhythms match in fewer places.",
		},
		{
			Name:    "async",
			Kind:    Bool,
			Default: "false",
			Help:    "Lets occurrences start at different steps, which gives more patterns.",
		},
		{
			Name:     "fixed",
			Advanced: true,
			Kind:     Bool,
			Default:  "false",
			Help:     "Keeps only patterns whose edges are on at every step, which gives fewer.",
		},
		binsParam,
		stepParam,
		labelParam,
		{
			Name: "max-edges", Kind: Int, Default: "8", Min: 1, Max: dynamic.MostEdges, Step: 1,
			Help: "Most edges of a pattern; lower is faster and gives simpler shapes.",
		},
		advanced(topParam("all", "Most patterns to list: most edges first, then most occurrences.")),
		{
			Name: "passes", Kind: Int, Default: "auto", Words: []string{"auto"}, Min: 1, Max: 1000,
			Step: 1, Advanced: true,
			Help: "Times that growth starts over in another order; more finds more, and 1 is the paper's method.",
		},
		{
			Name: "no-fold", Kind: Bool, Default: "false", Advanced: true,
			Help: "Also lists the patterns that are only a shift in time or a part of another.",
		},
		timelineShufflesParam,
		rankParam,
		randomSeedParam,
		timeoutParam("30s"),
		historyParam,
	},
	Enumerates:  true,
	Opening:     dynamicOpening,
	fewestSteps: dynamicFewestSteps,
	uncut:       alwaysUncut,
	needs:       needsTimes,
	mine:        mineDynamic,
}

func mineDynamic(ctx context.Context, j *job) (Result, error) {
	timed, err := preparedOnce(ctx, j, func() (*timedData, error) { return j.timed(dynamicFewestSteps) })
	if err != nil {
		return Result{}, err
	}
	view := &dynamicView{job: j, timed: timed}
	for range parallel.Workers() {
		view.when = append(view.when, newStepNames(timed.steps))
	}
	view.options = dynamic.Options{
		Frequency: j.values.whole("frequency", 0), Length: j.values.whole("length", 0),
		MaxEdges: j.values.whole("max-edges", 0),
		Async:    j.values.on("async"), Fixed: j.values.on("fixed"), Weighting: j.data.Weighting,
		Passes: j.values.whole("passes", 0), Unfolded: j.values.on("no-fold"), Top: j.values.whole("top", 0),
	}
	tested := j.timelineShuffles() > 0
	if tested {
		view.options.Top = 0 // the test needs every pattern, and keeps the top itself
	}
	if j.watched() {
		view.options.Progress = view.streamer(ctx)
	}
	found, err := dynamic.Mine(ctx, j.data.Events, timed.steps, timed.labels.Of, view.options)
	if err != nil {
		return Result{}, err
	}
	result := Result{Patterns: view.patterns(ctx, found.Patterns), Claim: dynamicClaim}
	result.Complete = found.Complete && len(result.Patterns) == len(found.Patterns)
	result.Notes = view.notes(found, result.Complete)
	if tested {
		return view.test(found.Patterns).run(ctx, result, found.Patterns)
	}
	return result, nil
}

const (
	dynamicClaim = "heuristic"
	// Rhythms match where steps are long enough for ties to recur in them.
	dynamicFewestSteps = 12
)

// dynamicView turns what the algorithm finds into patterns and notes.
type dynamicView struct {
	*job
	timed   *timedData
	options dynamic.Options
	when    []stepNames // by worker
}

// streamer reports progress, and spends at most a tenth of the time on partial results.
func (v *dynamicView) streamer(ctx context.Context) func(float64, func() []dynamic.Pattern) {
	const pause = 100 * time.Millisecond
	nextReport, nextPartial := time.Now().Add(pause), time.Time{}
	return func(done float64, best func() []dynamic.Pattern) {
		now := time.Now()
		if now.Before(nextReport) || ctx.Err() != nil {
			return
		}
		progress := Progress{Stage: "growing", Fraction: done}
		if now.After(nextPartial) {
			progress.Partial = &Result{Patterns: v.patterns(ctx, best()), Claim: dynamicClaim}
			nextPartial = now.Add(10 * time.Since(now))
		}
		nextReport = now.Add(pause)
		v.report(progress)
	}
}

// patterns describes what was found; once ctx is done, only what takes no time.
func (v *dynamicView) patterns(ctx context.Context, found []dynamic.Pattern) []Pattern {
	patterns := make([]Pattern, len(found))
	memberOf := make([][]int32, parallel.Workers())
	describe := func(worker, i int) {
		if memberOf[worker] == nil {
			memberOf[worker] = make([]int32, v.data.Nodes.Len())
		}
		patterns[i] = v.pattern(found[i], memberOf[worker], v.when[worker])
	}
	first := 0
	for spareMembers := 30_000; first < len(found) && spareMembers > 0; first++ {
		describe(0, first)
		spareMembers -= len(patterns[first].Members)
	}
	parallel.Each(ctx, len(found)-first, func(worker, i int) { describe(worker, first+i) })
	if missing := slices.IndexFunc(patterns, func(p Pattern) bool { return p.Shape == nil }); missing >= 0 {
		return patterns[:missing:missing]
	}
	return patterns
}

// pattern uses memberOf, which has room for every node, as scratch.
func (v *dynamicView) pattern(p dynamic.Pattern, memberOf []int32, when stepNames) Pattern {
	size := len(p.Labels)
	nodes := make([]int32, 0, size*len(p.Occurrences))
	for _, o := range p.Occurrences {
		nodes = append(nodes, o.Nodes...)
	}
	slices.Sort(nodes)
	for i, u := range nodes {
		memberOf[u] = int32(i)
	}
	pattern := Pattern{
		Kind: "dynamic", Score: float64(len(p.Occurrences)), Members: v.members(nodes, nil), Timeline: v.timed.timeline,
		Shape:       &Shape{Labels: make([]string, size), Edges: make([]ShapeEdge, len(p.Edges))},
		Occurrences: make([]Occurrence, len(p.Occurrences)),
	}
	for i, label := range p.Labels {
		pattern.Shape.Labels[i] = v.timed.labels.Names[label]
	}
	for i, e := range p.Edges {
		pattern.Shape.Edges[i] = ShapeEdge{From: e.From, To: e.To, States: e.States}
	}
	for i, o := range p.Occurrences {
		members := nodes[i*size:][:size:size] // the sorted nodes have served
		for k, u := range o.Nodes {
			members[k] = memberOf[u]
		}
		pattern.Occurrences[i] = Occurrence{Nodes: members, Start: o.Start, When: when.of(o.Start)}
	}
	pattern.Summary = v.summary(&pattern, p)
	return pattern
}
