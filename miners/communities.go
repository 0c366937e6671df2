package miners

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"chiaro/internal/parallel"
	"chiaro/internal/words"
	"chiaro/miners/community"
	"chiaro/miners/graph"
)

var communitiesMiner = &Miner{
	Name:     "communities",
	Title:    "Communities",
	Question: "Which groups are like these example nodes, and in what?",
	About: "Learns from the seeds which node attributes matter, " +
		"then finds the communities that are well knit and alike in those.",
	Examples: `chiaro communities sample:lab --top 3
chiaro communities ties.csv --nodes people.csv --seed Ada --seed Bo`,
	Family: Communities,
	Kinds:  []string{"community"},
	Params: []Param{
		required(seedParam("Example nodes: two or more find the groups like them; one finds the groups around it."),
			"Two or more nodes of one group show what they have in common, and the other groups like them. "+
				"One node shows the groups around it."),
		{
			Name: "attributes", Kind: AttributeList, Unset: "all",
			Help: "The attributes that count; leave one out to see what else the seeds have in common.",
		},
		{
			Name: "graph", Kind: Choice, Default: "union", Words: []string{"a", "b", "union"}, Applies: whenPaired,
			Help: "Whose edges count when there are two graphs: those of A, of B, or of either.",
		},
		topParam("20", "The most communities to report, best first."),
		byParam,
		{
			Name: "overlap", Kind: Float, Default: "0.5", Max: 1, Step: 0.1, Advanced: true,
			Help: "Jaccard overlap at which the worse of two communities is dropped; higher keeps more.",
		},
		{
			Name: "estimator", Kind: Choice, Default: "robust", Words: []string{"robust", "paper"},
			Advanced: true,
			Help:     "robust keeps only what is more alike than chance; paper is literal and returns more.",
		},
		{
			Name: "no-extension", Kind: Bool, Default: "false", Advanced: true,
			Help: "Learn from the seeds alone, without their neighbours; more attributes match by chance.",
		},
		timeoutParam("0s"),
		randomSeedParam,
		historyParam,
		historyStepParam,
		historyBinsParam,
	},
	uncut: func(values Values) bool { return values.Get("graph") != "a" && values.Get("graph") != "b" },
	needs: communitiesNeeds,
	mine:  communitiesMine,
}

func communitiesNeeds(data *graph.Dataset) error {
	if len(data.Attributes) == 0 {
		return errors.New(
			"this needs node attributes, and the data has none; " +
				"give a table with a row for each node with --nodes FILE")
	}
	return nil
}

func communitiesMine(ctx context.Context, j *job) (Result, error) {
	options, err := communitiesOptions(j)
	if err != nil {
		return Result{}, err
	}
	g, table, err := communitiesPrepared(ctx, j)
	if err != nil {
		return Result{}, err
	}
	run := &communitiesRun{job: j, graph: g, table: table, options: options}
	if j.watched() {
		j.report(Progress{Stage: "weighing attributes", Fraction: -1})
		options.Progress = run.progress(ctx)
	}
	found, err := community.Mine(ctx, g, table, options)
	if errors.Is(err, community.ErrNothingInCommon) {
		return Result{
			Complete: true,
			Claim:    communitiesClaim,
			Notes:    append([]string{run.nothingInCommon()}, run.seedNotes()...),
		}, nil
	}
	if err != nil {
		return Result{}, err
	}
	result := Result{Patterns: run.patterns(ctx, found), Claim: communitiesClaim}
	result.Complete = found.Complete && len(result.Patterns) == len(found.Communities)
	if result.Complete {
		result.Notes = run.notes(found)
	} else if ctx.Err() == nil {
		result.Notes = []string{"Stopped at the memory cap, since many communities span much of the graph; " +
			"try --estimator robust, or other seeds."}
	}
	return result, nil
}

const communitiesClaim = "heuristic"

// communitiesRun turns what the algorithm finds into patterns and notes.
type communitiesRun struct {
	*job
	graph   *graph.Graph
	table   *community.Table
	options community.Options
}

// progress passes on partial results, at most ten times a second and so that
// they take a small share of the time.
func (r *communitiesRun) progress(ctx context.Context) func(float64, func() community.Result) {
	const pause = 100 * time.Millisecond
	next := time.Now().Add(pause)
	return func(fraction float64, sofar func() community.Result) {
		if began := time.Now(); began.After(next) {
			partial := &Result{Patterns: r.patterns(ctx, sofar()), Claim: communitiesClaim}
			r.report(Progress{Stage: "climbing", Fraction: fraction, Partial: partial})
			next = time.Now().Add(max(pause, 10*time.Since(began)))
		}
	}
}

func communitiesOptions(j *job) (community.Options, error) {
	options := community.Options{
		Overlap:     j.values.number("overlap", 0),
		NoExtension: j.values.on("no-extension"),
		Top:         j.values.whole("top", 0),
		RandomSeed:  uint64(j.values.whole("random-seed", 1)),
	}
	if j.values.Get("estimator") == "paper" {
		options.Estimator = community.Paper
	}
	if len(j.values["seed"]) == 0 {
		return options,
			usageError("this needs example nodes; give two from one group with --seed NODE --seed NODE, " +
				"or one to see the groups around it")
	}
	var err error
	options.Seeds, err = j.seeds()
	if err != nil {
		return options, err
	}
	options.Attributes, err = communitiesAttributes(j.data, j.values["attributes"])
	return options, err
}

// communitiesAttributes turns names into indexes, and no names into nil.
func communitiesAttributes(data *graph.Dataset, names []string) ([]int, error) {
	if len(names) == 0 {
		return nil, nil
	}
	places := make(map[string]int, len(data.Attributes))
	for i := range data.Attributes {
		places[data.Attributes[i].Name] = i
	}
	indexes := make([]int, len(names))
	for i, name := range names {
		if _, exact := places[name]; !exact {
			attribute := data.Attribute(name)
			if attribute == nil {
				choices := words.ListFirst(len(data.Attributes), 8, func(i int) string {
					return fmt.Sprintf("%q", data.Attributes[i].Name)
				})
				return nil, fmt.Errorf("no attribute is called %q; --attributes can name %s", name, choices)
			}
			name = attribute.Name
		}
		indexes[i] = places[name]
	}
	return indexes, nil
}

// communitiesMemo is what every run on a dataset needs, made on first use.
type communitiesMemo struct {
	start sync.Once
	table func() *community.Table
	union func() *graph.Graph
}

// communitiesPrepared returns the graph to search and the attributes. Preparing
// them goes on if ctx ends, since the next run will want them too.
func communitiesPrepared(ctx context.Context, j *job) (*graph.Graph, *community.Table, error) {
	data, memo := j.data, memoOf[communitiesMemo](j)
	memo.start.Do(func() {
		memo.table = sync.OnceValue(func() *community.Table {
			return community.NewTable(data.Nodes.Len(), data.Attributes)
		})
		memo.union = sync.OnceValue(func() *graph.Graph {
			return graph.Mean([]*graph.Graph{data.A.Graph, data.B.Graph})
		})
	})
	chosen := func() *graph.Graph { return data.A.Graph }
	switch side := j.values.Get("graph"); {
	case side == "b" && !data.Paired():
		return nil, nil,
			errors.New("--graph b needs two graphs, and the data is one; leave --graph out, or give a second file")
	case side == "b":
		chosen = func() *graph.Graph { return data.B.Graph }
	case side == "union" && data.Paired():
		chosen = memo.union
	}
	g, err := parallel.Await(ctx, func() (*graph.Graph, error) {
		memo.table()
		return chosen(), nil
	})
	if err != nil {
		return nil, nil, err
	}
	return g, memo.table(), nil
}
