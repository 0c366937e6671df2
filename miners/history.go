package miners

import (
	"context"
	"slices"

	"chiaro/internal/history"
	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/internal/words"
	"chiaro/miners/graph"
)

var historyParam = Param{
	Name: "history", Kind: Bool, Default: "false", Topic: topicHistory, Advanced: true, Use: NoSweep,
	Applies: func(*graph.Dataset, Values) bool { return false }, // the explorer always shows histories
	Help:    "Adds to each pattern the weight among its nodes in each step, over the whole range.",
}

// The steps of a miner that needs them for --history and --permutations alone.
var (
	historyStepParam = forHistory(stepParam,
		"Length of a step of histories and shuffles: a number, or such as 6h or 3mo.")
	historyBinsParam = forHistory(binsParam,
		"Cuts histories and shuffles into this many equal steps, in place of --step.")
)

func forHistory(p Param, help string) Param {
	p.Help = help
	p.Topic = topicHistory
	p.Advanced = true
	p.Use = NoSweep
	return p
}

// Stepping is how a run with these values cuts time for its histories.
func (m *Miner) Stepping(values Values) graph.Stepping {
	return graph.Stepping{Step: values.Get("step"), Bins: values.whole("bins", 0), Fewest: m.fewestSteps}
}

// table is the session's rows by edge and step.
func (s *Session) table(ctx context.Context, how graph.Stepping) (*history.Table, error) {
	if err := how.Check(); err != nil {
		return nil, usageError(err.Error())
	}
	return s.tables.Get(ctx, s.data, how)
}

// mineWithHistories gives each pattern that mine finds its history, even after
// the time limit. A mistake in the steps is reported before the search.
func (s *Session) mineWithHistories(
	ctx context.Context, m *Miner, values Values, mine func() (Result, error),
) (Result, error) {
	table, err := s.table(ctx, m.Stepping(values))
	if err != nil {
		return Result{}, err
	}
	result, err := mine()
	const bytesPerStep = 8
	tooLarge := memory.Check(int64(len(result.Patterns))*int64(table.Len())*bytesPerStep,
		"--history for "+words.Plural(len(result.Patterns), "pattern"), "lower --top, or give a longer --step")
	if tooLarge != nil {
		return Result{}, tooLarge
	}
	result.Patterns = slices.Clone(result.Patterns) // the miner may share them with an earlier report
	parallel.Each(ctx, len(result.Patterns), func(_, i int) {
		result.Patterns[i].AddHistory(table, s.data)
	})
	result.Complete = result.Complete && ctx.Err() == nil
	return result, err
}

// AddHistory sets History from a table of the data that the pattern came from.
// It serves the explorer, which keeps such tables; other programs set the history parameter.
func (p *Pattern) AddHistory(table *history.Table, data *graph.Dataset) {
	if p.Overview != nil {
		p.History = overviewHistory(p.Overview, table, data)
		return
	}
	nodes := make([]int32, len(p.Members))
	for i, member := range p.Members {
		nodes[i], _ = data.Nodes.Lookup(member.ID)
	}
	p.History = table.Among(nodes)
	if p.Shape != nil { // its members are no group, and it lists no edges
		p.History.Members, p.History.Ties = nil, nil
	}
}
