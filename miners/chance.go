package miners

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/miners/internal/shuffle"
)

// Significance is the outcome of a permutation test.
type Significance struct {
	P float64 // (1 + the null scores at least as high) / (len(Null) + 1)
	// Null is the best score of each shuffle, or its best Excess if the pattern has a Chance.
	// The patterns of a result share it.
	Null []float64

	// Unit is what was shuffled: row, step, event, subject, sample or timeline. Units counts them.
	Unit  string
	Units int
}

// Chance is how a pattern's score stands against that of the same pattern in shuffled data.
type Chance struct {
	Expected float64 // its score by chance
	// Excess is how far the score is above that, on a scale that allows for how much it rests on.
	// It is below 0 for a score below Expected.
	Excess float64
}

func permutationsParam(step float64, help string) Param {
	return Param{
		Name: "permutations", Kind: Int, Default: "0", Max: 1e6, Step: step, Advanced: true, Use: Shuffles | NoSweep,
		Topic: topicChance, Help: help,
	}
}

// The parameters of a test that deals to A and B.
var (
	unitParam = Param{
		Name: "unit", Kind: Choice, Unset: "largest", Topic: topicChance, Advanced: true, Use: NoSweep,
		Words:   []string{string(shuffle.Row), string(shuffle.Step), string(shuffle.Event)},
		Applies: func(data *graph.Dataset, _ Values) bool { return len(shuffle.Units(data)) > 1 },
		Help:    "What --permutations deals to A and B; by default events, else steps of time, else rows.",
	}
	countsParam = Param{
		Name: "counts", Kind: Bool, Default: "false", Topic: topicChance, Advanced: true, Use: NoSweep,
		Help: "Takes whole-number weights as counts of independent events, which --permutations shuffles.",
	}
)

// Units lists what a test can deal to A and B in this data, the default first.
func Units(data *graph.Dataset) []string {
	return mapped(shuffle.Units(data), func(unit shuffle.Unit) string { return string(unit) })
}

func (j *job) shuffles() int { return j.values.whole("permutations", 0) }

func (j *job) randomSeed() uint64 { return uint64(j.values.whole("random-seed", 1)) }

// sidesNull is the way to deal the job's data to A and B. See withoutTest for its error.
func (j *job) sidesNull(ctx context.Context) (*shuffle.Null, error) {
	options := shuffle.Options{
		Unit:     shuffle.Unit(j.values.Get("unit")),
		Counts:   j.values.on("counts"),
		Stepping: graph.Stepping{Step: j.values.Get("step"), Bins: j.values.whole("bins", 0)},
	}
	if options.Counts && options.Unit != shuffle.Chosen && options.Unit != shuffle.Row {
		return nil, usageError(fmt.Sprintf(
			"--counts and --unit %s exclude each other, since counts are dealt one by one; give one", options.Unit))
	}
	if err := options.Stepping.Check(); err != nil {
		return nil, usageError(err.Error())
	}
	return shuffle.New(ctx, j.data, options)
}

// withoutTest is the outcome of a run whose test could not start: a note if the data has no valid null.
func withoutTest(result Result, err error) (Result, error) {
	invalid, is := errors.AsType[*shuffle.InvalidError](err)
	if !is {
		result.Complete = false
		return result, err
	}
	result.Notes = append(slices.Clip(result.Notes), fmt.Sprintf("There is no p-value: %v.", invalid))
	return result, nil
}

// sidesNotes say what was dealt to A and B.
func sidesNotes(null *shuffle.Null, shuffles int) []string {
	const fewWays = 100
	notes := []string{fmt.Sprintf("The p-values are from %s of %s, taken as independent; they do not allow for "+
		"other seeds or settings that were tried.", words.Plural(shuffles, "shuffle"), null)}
	if ways := null.Arrangements(); ways < fewWays {
		notes = append(notes, fmt.Sprintf(
			"There are only %v ways to deal these %ss, so p cannot be expected below 1/%[1]v.", ways, null.Unit))
	}
	return notes
}

// reportShuffles tells the watcher of a result with some of its shuffles.
func (j *job) reportShuffles(partial Result, done, all int) {
	partial.Complete = false
	j.report(Progress{Stage: "shuffling", Fraction: float64(done) / float64(all), Partial: &partial})
}
