package miners

import (
	"slices"
	"sync"

	"chiaro/miners/graph"
	"chiaro/miners/internal/label"
)

// Parameters of the miners that work on times.
var (
	stepParam = Param{
		Name: "step", Kind: Text, Unset: "chosen", Words: []string{"day", "week", "month", "year"},
		Help: "Length of a time step: a number, a duration such as 6h or 2w, or day, week, month or year.",
	}
	binsParam = Param{
		Name: "bins", Kind: Int, Unset: "by step", Min: 1, Max: 1_000_000, Step: 1,
		Help: "Cuts time into this many equal steps, in place of --step; more bins give shorter steps.",
	}
	labelParam = Param{
		Name: "label", Kind: AttributeName, Unset: "degree", Words: []string{label.None},
		Help: "Node attribute that labels the shapes, or none; fewer distinct labels give more patterns.",
	}
)

// timedData is the data as the step, bins and label parameters cut it. Runs
// with the same three values get the same pointer, which can key a miner's own
// memo; they must not change what it points to.
type timedData struct {
	steps    *graph.Steps
	labels   label.Labels
	notes    []string
	timeline *Timeline
}

// timedMemo holds the last timedData of a session.
type timedMemo struct {
	sync.Mutex
	key  [3]string
	last *timedData
}

func (j *job) timed() (*timedData, error) {
	stored, _ := j.session.memos.LoadOrStore("timed", new(timedMemo))
	memo, key := stored.(*timedMemo), [3]string{j.values.Get("step"), j.values.Get("bins"), j.values.Get("label")}
	memo.Lock()
	defer memo.Unlock()
	if memo.last != nil && memo.key == key {
		return memo.last, nil
	}
	steps, err := graph.NewSteps(j.data.Events, j.values.Get("step"), j.values.whole("bins", 0))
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
	memo.key, memo.last = key, &timedData{
		steps: steps, labels: labels, notes: slices.Clip(notes),
		timeline: &Timeline{Steps: steps.Len(), First: steps.Label(0), Last: steps.Label(steps.Len() - 1)},
	}
	return memo.last, nil
}
