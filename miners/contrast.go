package miners

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/miners/internal/contrastset"
	"chiaro/miners/internal/densest"
)

// The words are in the order of the contrast package's constants.
var (
	contrastDirections = []string{"both", "gained", "lost"}
	contrastMetrics    = []string{"absolute", "relative", "squared", metricT}
	contrastCoherences = []string{"min", "geomean"}
)

// metricT is no metric of the search, which takes each tie's statistic for its change.
const metricT = "t"

var contrastMiner = &Miner{
	Name:     "contrast",
	Title:    "Contrast",
	Question: "Around these nodes, which ties held, and where did the most weight change?",
	About: "Finds the core around the seeds whose ties are in both graphs, " +
		"then the sets around that core in which the most weight changed. Both are exact. " +
		"With --net, --size or --alpha the result says whether it is proven or the best found.",
	Examples: `chiaro contrast sample:flights
chiaro contrast sample:flights --seed Boston --own-ties -o boston.svg
chiaro contrast sample:flights --direction lost --net --size 8
chiaro contrast before.csv after.csv --no-core --top 1 --format json
chiaro contrast messages.csv --split 2020-03 --seed Ada --permutations 199`,
	Family: Sets,
	Kinds:  []string{"core", "contrast"},

	followsTies: true,

	Params: []Param{
		seedParam("Node to search around; with none, the core is the most stable part of the whole graph."),
		radiusParam("Hops from the seeds to the core, and from the core to the change; more gives larger sets."),
		{
			Name: "own-ties", Kind: Bool, Default: "false", Use: Nearest | Dependent,
			Excludes: []string{"radius"}, Applies: whenSeeded,
			Help: "Counts only the seeds' own ties, for the core and the change; gives small sets that are theirs.",
		},
		{
			Name: "focus", Kind: Float, Default: "0", Max: 1, Step: 0.1,
			Help: "Penalises nodes whose ties mostly lead elsewhere; higher keeps hubs out and sets local.",
		},
		{
			Name: "direction", Kind: Choice, Default: "both", Words: contrastDirections,
			Help: "Which changes count: all, only weight that B gained, or only weight that B lost.",
		},
		{
			Name: "net", Kind: Bool, Default: "false", Use: Dependent, Applies: whenOneDirection,
			Help: "With a direction, counts a change the other way against the set.",
		},
		{
			Name: "size", Kind: Int, Unset: "any", Min: 1, Step: 1, Excludes: []string{"alpha"},
			Help: "Finds the best set with exactly this many nodes beyond the core.",
		},
		{
			Name: "alpha", Kind: Float, Unset: "none", Step: 1, Percent: true, Advanced: true,
			Help: "What each pair of a set costs, or as P% that percentile of the changes; more gives smaller sets.",
		},
		{
			Name: "metric", Kind: Choice, Default: "absolute", Words: contrastMetrics, Advanced: true,
			Offers: func(data *graph.Dataset, word string) bool { return word != metricT || whenStudy(data, nil) },
			Help: "Scores a change d as d, d/(A+B), d squared or, in a study, its t; " +
				"relative favours light edges, squared heavy.",
		},
		{
			Name: "coherence", Kind: Choice, Default: "min", Words: contrastCoherences, Advanced: true,
			Help: "Scores what an edge kept; geomean lets edges whose weight changed count for more in the core.",
		},
		{
			Name: "no-core", Kind: Bool, Default: "false", Advanced: true,
			Help: "Skips the core and searches around the seeds alone; with none, finds the densest change.",
		},
		topParam("5", "Most contrast sets; each further one leaves out the nodes of those before it."),
		byParam,
		{
			Name: "core-radius", Kind: Int, Unset: "as radius", Step: 1, Words: []string{"all"}, Advanced: true,
			Help: "Hops from the seeds to the core alone; fewer keeps the core close to the seeds.",
		},
		{
			Name: "penalty", Kind: AttributeName, Unset: "1 for all", Advanced: true,
			Numeric: true, Applies: whenNumericAttribute,
			Help: "Numeric node attribute that is a node's cost; a costly node needs more weight to join a set.",
		},
		permutationsParam(199, "Shuffles of A and B that give each contrast set a p-value; more resolve a smaller p."),
		unitParam,
		countsParam,
		randomSeedParam,
		timeoutParam("0s"),
		historyParam,
		historyStepParam,
		historyBinsParam,
	},
	needs: needsPair,
	mine: func(ctx context.Context, j *job) (Result, error) {
		return mineContrastWithin(ctx, j, memory.Cap(contrastMaxBytes))
	},
}

func whenSeeded(_ *graph.Dataset, v Values) bool { return len(v["seed"]) > 0 }

func whenOneDirection(_ *graph.Dataset, v Values) bool { return v.Get("direction") != "both" }

const (
	// contrastPause is the least time between two partial results.
	contrastPause = 100 * time.Millisecond
	// contrastMaxBytes caps the patterns, each of which repeats the core. All
	// else that the search holds is proportional to the input.
	contrastMaxBytes = 1<<31 - 1
)

// mineContrastWithin stops once the patterns take more than room bytes.
func mineContrastWithin(ctx context.Context, j *job, room int) (Result, error) {
	options, err := contrastOptions(j)
	if err != nil {
		return Result{}, err
	}
	if j.values.Get("metric") == metricT {
		if j.tieTest() == nil {
			return Result{}, usageError("--metric t" + needsStudy)
		}
		options.Metric = contrastset.Absolute
		options.Changes, err = j.tieTest().Changes(ctx, nil)
		if err != nil {
			return Result{}, err
		}
	}
	collector := contrastCollector{job: j, options: options, room: room, reported: time.Now()}
	if !options.NoCore {
		j.report(Progress{Stage: "finding the core", Fraction: -1})
	}
	options.Found = func(found contrastset.Result) bool { return collector.add(ctx, found) }
	found, err := contrastset.Mine(ctx, j.data, options)
	result := collector.result()
	tooSmall := errors.Is(err, contrastset.ErrUnderflow) && len(found.Sets) > 0
	switch {
	case ctx.Err() != nil:
		return result, ctx.Err()
	case err != nil && !tooSmall:
		return result, contrastError(j, err)
	case collector.full:
		result.Notes = []string{fmt.Sprintf(
			"Stopped at the memory cap after %s; lower --top or --radius.",
			words.Plural(len(found.Sets), "contrast set"))}
		return result, nil
	}
	result.Notes = collector.notes(ctx, found)
	if options.Changes != nil {
		result.Notes = append(result.Notes, studyNotes(j.data)...)
	}
	if tooSmall {
		result.Notes = append(result.Notes, "Further changes are too small to square; --metric absolute finds them.")
	}
	if found.Unproven {
		result.Claim = claimBestFound
	}
	result.Complete = ctx.Err() == nil
	if !result.Complete {
		return Result{Patterns: result.Patterns, Claim: result.Claim}, ctx.Err()
	}
	if shuffles := j.values.whole("permutations", 0); shuffles > 0 && len(found.Sets) > 0 {
		return contrastSignificance(ctx, j, options, result, shuffles)
	}
	return result, nil
}

func contrastOptions(j *job) (contrastset.Options, error) {
	v := j.values
	if err := contrastConflict(v); err != nil {
		return contrastset.Options{}, err
	}
	seeds, err := j.seeds()
	if err != nil {
		return contrastset.Options{}, err
	}
	options := contrastset.Options{
		Seeds:     seeds,
		Radius:    v.whole("radius", contrastset.Everywhere),
		NoCore:    v.on("no-core"),
		Top:       v.whole("top", 0),
		Direction: contrastset.Direction(slices.Index(contrastDirections, v.Get("direction"))),
		Metric:    contrastset.Metric(slices.Index(contrastMetrics, v.Get("metric"))),
		Coherence: contrastset.Coherence(slices.Index(contrastCoherences, v.Get("coherence"))),
		Focus:     v.number("focus", 0),

		OwnTies:    v.on("own-ties"),
		Net:        v.on("net"),
		Size:       v.whole("size", 0),
		RandomSeed: uint64(v.whole("random-seed", 1)),
	}
	if v.Get("alpha") != "" {
		digits, percentile := strings.CutSuffix(v.Get("alpha"), "%")
		value, _ := strconv.ParseFloat(digits, 64)
		options.Alpha = &contrastset.Alpha{Value: value, Percentile: percentile}
	}
	options.CoreRadius = options.Radius
	if v.Get("core-radius") != "" {
		options.CoreRadius = v.whole("core-radius", contrastset.Everywhere)
	}
	if name := v.Get("penalty"); name != "" {
		options.Penalty, err = contrastPenalty(j.data, name)
	}
	return options, err
}

// contrastConflict refuses flags that exclude each other, or that lack another.
func contrastConflict(v Values) error {
	switch {
	case v.Get("size") != "" && v.Get("alpha") != "":
		return usageError("--size and --alpha exclude each other, since each decides how large a set is; give one")
	case v.on("net") && v.Get("direction") == "both":
		return usageError("--net needs a direction to count against; add --direction gained or --direction lost")
	case v.on("own-ties") && len(v["seed"]) == 0:
		return usageError("--own-ties counts the ties of the seeds, and there is none; add --seed NODE")
	}
	return nil
}

func contrastPenalty(data *graph.Dataset, name string) ([]float64, error) {
	attribute := data.Attribute(name)
	if attribute != nil && attribute.Kind == graph.Numeric {
		return attribute.Numbers, nil
	}
	if attribute != nil && attribute.Kind == graph.Binary && len(attribute.Holders) == data.Nodes.Len() {
		return nil, nil // a column of ones is read as binary
	}
	problem := fmt.Sprintf("--penalty %q is not a node attribute", name)
	if attribute != nil {
		problem = fmt.Sprintf("--penalty %q is %v, not numeric", name, attribute.Kind)
	}
	var numeric []string
	for i := range data.Attributes {
		if data.Attributes[i].Kind == graph.Numeric && len(numeric) < 5 {
			numeric = append(numeric, strconv.Quote(data.Attributes[i].Name))
		}
	}
	if len(numeric) == 0 {
		return nil, fmt.Errorf("%s; give a table with a column of positive numbers with --nodes", problem)
	}
	return nil, fmt.Errorf("%s; give a numeric one, such as %s", problem, words.List(numeric, "or"))
}

// contrastError restates an error of the algorithm in terms of flags and names.
func contrastError(j *job, err error) error {
	if bad, is := errors.AsType[*contrastset.PenaltyError](err); is {
		name := j.values.Get("penalty")
		value := j.data.Attribute(name).Text(bad.Node)
		if value == "" {
			value = "missing"
		}
		return fmt.Errorf("--penalty %q is %s for node %q; give every node within the radius a number above 0",
			name, value, j.data.Nodes.Name(bad.Node))
	}
	if errors.Is(err, densest.ErrOverflow) {
		return fmt.Errorf("%w; scale the weights down, or use --weights log", err)
	}
	if errors.Is(err, contrastset.ErrUnderflow) {
		return fmt.Errorf("%w; scale the weights up, or use --metric absolute", err)
	}
	return err
}
