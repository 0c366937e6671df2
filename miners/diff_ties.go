package miners

import (
	"context"
	"fmt"
	"math"
	"slices"

	"chiaro/internal/pvalue"
	"chiaro/internal/study"
	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/miners/internal/shuffle"
	"chiaro/miners/internal/tietest"
)

// TieTests is what an overview of subjects or samples says of all its ties.
type TieTests struct {
	// Statistic is t for subjects. For samples it is z: the difference of Fisher's z in standard errors.
	Statistic string
	Tested    int // ties

	// Null is the size of the largest statistic of each shuffle. Gained and Lost
	// count the ties that are higher and lower in B with a p-value of at most 0.05.
	Null         []float64
	Gained, Lost int

	HasThreshold bool
	Threshold    float64
	Components   []Component // those with the most ties first
	// ComponentNull is the number of ties in the largest component of each shuffle.
	ComponentNull []float64
}

// TieTest is the statistic of one tie.
type TieTest struct {
	T      float64   // above 0 if B is higher
	P      float64   // against the largest of each shuffle; 0 without shuffles
	Values []float64 // see Subjects; nil in components, and far down a long list
}

// Component is a connected set of ties whose statistics are beyond the threshold.
type Component struct {
	Members []Member    // in the order of their ids
	Ties    []TieChange // the largest statistic first
	P       float64     // of its number of ties, against the largest of each shuffle; 0 without shuffles
	Values  *SetValues  // nil for a very large one
}

var (
	thresholdParam = Param{
		Name: "threshold", Kind: Float, Unset: "none", Step: 0.1, Use: NoSweep, Applies: whenStudy,
		Placeholder: "T", Topic: topicChance,
		Help: "For subjects or samples, adds the connected components of the ties whose t is beyond this.",
	}
	tailParam = Param{
		Name: "direction", Kind: Choice, Default: "both", Words: contrastDirections, Use: NoSweep,
		Help: "Which ties are listed, tested and joined: all, only those higher in B, or only those lower.",
	}
)

// directionSign is 1 for gains alone, −1 for losses, and 0 for both.
func (j *job) directionSign() float64 {
	return [...]float64{0, 1, -1}[slices.Index(contrastDirections, j.values.Get("direction"))]
}

// tieJob is the part of a diff that tests each tie.
type tieJob struct {
	diffJob
	test *tietest.Test
	rule tietest.Rule
	all  []tietest.Tie
}

// newTieJob is nil if the data has neither subjects nor samples.
func (d diffJob) newTieJob(ctx context.Context) (*tieJob, error) {
	t := &tieJob{diffJob: d, test: d.tieTest()}
	t.rule = tietest.Rule{Sign: d.directionSign(), Threshold: d.values.number("threshold", math.Inf(1))}
	if t.test == nil && d.values.Get("threshold") != "" {
		return nil, usageError("--threshold" + needsStudy)
	}
	if t.test == nil {
		return nil, nil
	}
	var err error
	t.all, err = t.test.Observed(ctx)
	return t, err
}

// rank lists the ties by their statistic, and finds the components.
func (t *tieJob) rank(ctx context.Context, found *Overview, seeds []int32) error {
	isSeed := func(u int32) bool {
		_, is := slices.BinarySearch(seeds, u)
		return is
	}
	listed := t.rule.Top(ctx, t.all, t.top, func(tie tietest.Tie) bool {
		return len(seeds) == 0 || isSeed(tie.Pair[0]) || isSeed(tie.Pair[1])
	})
	found.Ties = mapped(listed, t.tested)
	valued := listed[:min(len(listed), t.maxValued())]
	err := t.test.EachValues(ctx, mapped(valued, pairOf), func(i int, values []float64) {
		found.Ties[i].Test.Values = values
	})
	found.Tests = &TieTests{Statistic: statisticOf(t.data), Tested: len(t.all)}
	if err != nil || math.IsInf(t.rule.Threshold, 1) {
		return err
	}
	found.Tests.HasThreshold, found.Tests.Threshold = true, t.rule.Threshold
	for _, ties := range t.rule.Components(t.all, t.data.Nodes.Len()) {
		var nodes []int32
		for _, tie := range ties {
			nodes = append(nodes, tie.Pair[:]...)
		}
		slices.Sort(nodes)
		found.Tests.Components = append(found.Tests.Components, Component{
			Members: t.members(slices.Compact(nodes), nil),
			Ties:    mapped(ties, t.tested),
			Values:  t.setValues(ctx, ties),
		})
		if ctx.Err() != nil {
			break
		}
	}
	return ctx.Err()
}

func statisticOf(data *graph.Dataset) string {
	if study.HasSamples(data) {
		return "z"
	}
	return "t"
}

// maxValued is the number of listed ties that get every subject's value. Those of samples
// are derived from a far smaller table, and serve only to look at the first ties.
func (t *tieJob) maxValued() int {
	const ofSubjects, ofSamples = 1 << 22, 1 << 16
	inA, inB := study.Sizes(t.data)
	if study.HasSamples(t.data) {
		return max(ofSamples/(inA+inB), defaultListLength)
	}
	return ofSubjects / (inA + inB)
}

const defaultListLength = 20

func (t *tieJob) tested(tie tietest.Tie) TieChange {
	nodes, u, v := t.data.Nodes, tie.Pair[0], tie.Pair[1]
	if t.data.Mode != nil && !t.data.Kind.Directed && t.data.Mode[u] != 0 {
		u, v = v, u
	}
	return TieChange{
		Source: nodes.ID(u), SourceName: nodes.Label(u), Target: nodes.ID(v), TargetName: nodes.Label(v),
		A: tie.A, B: tie.B, Test: &TieTest{T: tie.T},
	}
}

// shuffle gives the ties and the components their p-values. With an error, they are from the shuffles so far.
func (t *tieJob) shuffle(ctx context.Context, found Overview, null *shuffle.Null) (Overview, error) {
	shuffles, batch := t.shuffles(), t.test.Batch()
	const bytesPerNode = 8
	series := shuffle.Series[[]tietest.Outcome]{
		Count: (shuffles + batch - 1) / batch,
		Bytes: batch * bytesPerNode * t.data.Nodes.Len(),
		Score: func(ctx context.Context, i int) ([]tietest.Outcome, error) {
			var seats [][]int32
			for k := i * batch; k < min((i+1)*batch, shuffles); k++ {
				seats = append(seats, null.Seats(t.randomSeed(), k))
			}
			return t.test.Score(ctx, seats, t.rule)
		},
	}
	if t.watched() {
		// A p-value from the first few shuffles is too high, so only the progress is shown.
		series.Watch = func(done [][]tietest.Outcome) {
			t.report(Progress{Stage: "shuffling", Fraction: float64(len(done)) / float64(series.Count)})
		}
	}
	done, err := series.Run(ctx)
	return t.withP(found, slices.Concat(done...)), err
}

// withP is a copy of found with the outcomes of some shuffles.
func (t *tieJob) withP(found Overview, outcomes []tietest.Outcome) Overview {
	if len(outcomes) == 0 {
		return found
	}
	tests := *found.Tests
	found.Tests = &tests
	tests.Null = mapped(outcomes, func(o tietest.Outcome) float64 { return o.Largest })
	largest := shuffle.NewTail(tests.Null)
	for _, tie := range t.all {
		switch size := t.rule.Size(tie.T); {
		case size <= 0 || size < largest[len(largest)/2] || largest.P(size) > pvalue.Level:
		case tie.T > 0:
			tests.Gained++
		default:
			tests.Lost++
		}
	}
	withP := func(tie TieChange) TieChange {
		test := *tie.Test
		test.P = largest.P(t.rule.Size(test.T))
		tie.Test = &test
		return tie
	}
	found.Ties = mapped(found.Ties, withP)
	if !tests.HasThreshold {
		return found
	}
	tests.ComponentNull = mapped(outcomes, func(o tietest.Outcome) float64 { return float64(o.Component) })
	sizes := shuffle.NewTail(tests.ComponentNull)
	tests.Components = mapped(tests.Components, func(c Component) Component {
		c.Ties, c.P = mapped(c.Ties, withP), sizes.P(float64(len(c.Ties)))
		return c
	})
	return found
}

func (t *tieJob) notes(found *Overview) []string {
	notes := studyNotes(t.data)
	var split []tietest.Tie
	for _, tie := range t.all {
		if tie.Split {
			split = append(split, tie)
		}
	}
	if len(split) > 0 {
		first := t.tested(slices.MinFunc(split, t.rule.Compare))
		notes = slices.Insert(notes, 0, fmt.Sprintf(
			"A and B differ on %s, such as %s – %s, where nothing varies within either. There t is 0, for want "+
				"of a variance; chiaro contrast goes by the weights instead.",
			words.Plural(len(split), "tie"), first.SourceName, first.TargetName))
	}
	if valued := t.maxValued(); len(found.Ties) > valued {
		notes = append(notes, fmt.Sprintf("Only the first %s have each %s's value; --seed lists those of other nodes.",
			words.Plural(valued, "tie"), study.Noun(t.data.Study)))
	}
	return notes
}

// studyNotes say what the statistic of a tie is made from, where that is not plain.
func studyNotes(data *graph.Dataset) (notes []string) {
	w := data.Weighting
	if study.HasCohorts(data) && (w.MinWeight > 0 || w.Scale != graph.ScaleRaw || w.Normalize) {
		notes = append(notes, "For t and for the subjects' values, --min-weight, --weights and --normalize "+
			"apply to each subject's graph; elsewhere they apply to the means.")
	}
	if study.HasSamples(data) && (w.Scale != graph.ScaleRaw || w.Normalize) {
		notes = append(notes, "z is from the correlations themselves, whatever --weights and --normalize say.")
	}
	return notes
}
