package miners

import (
	"context"
	"slices"
	"sync"

	"chiaro/internal/parallel"
	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/miners/internal/label"
)

// Parameters of the miners that work on times.
var (
	stepParam = Param{
		Name: "step", Kind: Text, Unset: "chosen", Words: []string{"day", "week", "month", "year"},
		Placeholder: "S", Excludes: []string{"bins"}, Use: EveryCommand, Applies: whenStepped,
		Help: "Length of a time step: a number, a duration such as 6h or 2w, or day, week, month or year.",
	}
	binsParam = Param{
		Name: "bins", Kind: Int, Unset: "by step", Min: 1, Max: 1_000_000, Step: 1, Use: EveryCommand,
		Advanced: true, Applies: whenStepped,
		Help: "Cuts time into this many equal steps, in place of --step; more bins give shorter steps.",
	}
	labelParam = Param{
		Name: "label", Kind: AttributeName, Unset: "degree", Words: []string{label.None},
		Help: "Node attribute that labels the shapes, or none; fewer distinct labels give more patterns.",
	}
)

// whenStepped is false for snapshots, each of which is a step.
func whenStepped(data *graph.Dataset, _ Values) bool {
	return data.Events.Timed() && data.Events.Clock != graph.Snapshots
}

// timedData is the data as the step, bins and label parameters cut it. Runs
// share it, and must not change it.
type timedData struct {
	steps    *graph.Steps
	labels   label.Labels
	notes    []string
	timeline *Timeline
}

// timed cuts the data. If it is left to choose a step, it makes at least fewestSteps.
func (j *job) timed(fewestSteps int) (*timedData, error) {
	how := graph.Stepping{Step: j.values.Get("step"), Bins: j.values.whole("bins", 0), Fewest: fewestSteps}
	if err := how.Check(); err != nil {
		return nil, usageError(err.Error())
	}
	steps, err := how.Cut(j.data.Events)
	if err != nil {
		return nil, err
	}
	labels, err := label.Nodes(j.data, j.values.Get("label"))
	if err != nil {
		return nil, err
	}
	notes := slices.Clone(steps.Notes())
	if labels.Note != "" {
		notes = append(notes, labels.Note)
	}
	return &timedData{
		steps: steps, labels: labels, notes: slices.Clip(notes),
		timeline: &Timeline{Steps: steps.Len(), First: steps.Label(0), Last: steps.Label(steps.Len() - 1)},
	}, nil
}

// timedMemo keeps what a miner has prepared for the last step, bins and label.
type timedMemo[T any] struct {
	mutex sync.Mutex
	key   [3]string
	last  func() (T, error)
}

// preparedOnce recalls what prepare made, or runs it. If ctx ends first, prepare
// goes on in the background, for the next run.
func preparedOnce[T any](ctx context.Context, j *job, prepare func() (T, error)) (T, error) {
	memo := memoOf[timedMemo[T]](j)
	key := [3]string{j.values.Get("step"), j.values.Get("bins"), j.values.Get("label")}
	memo.mutex.Lock()
	if memo.last == nil || memo.key != key {
		memo.key, memo.last = key, sync.OnceValues(prepare)
	}
	prepared := memo.last
	memo.mutex.Unlock()
	return parallel.Await(ctx, prepared)
}

// stepNames spells each step once, for one goroutine.
type stepNames struct {
	steps *graph.Steps
	known map[int]string
}

func newStepNames(steps *graph.Steps) stepNames { return stepNames{steps, map[int]string{}} }

func (n stepNames) of(step int) string {
	name, known := n.known[step]
	if !known {
		name = n.steps.Label(step)
		n.known[step] = name
	}
	return name
}

// forExample ends a sentence with the nodes of a shape's first occurrence, in the shape's order.
func forExample(p *Pattern) string {
	if len(p.Occurrences) == 0 {
		return ""
	}
	const maxNamed = 4
	nodes := p.Occurrences[0].Nodes
	return "; for example " + words.ListFirst(len(nodes), maxNamed, func(i int) string {
		return p.Members[nodes[i]].Label()
	})
}
