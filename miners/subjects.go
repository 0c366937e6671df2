package miners

import (
	"context"
	"slices"

	"chiaro/internal/study"
	"chiaro/miners/graph"
	"chiaro/miners/internal/tietest"
)

// Subjects are the subjects, or the samples, behind A and B. A list of their values has
// those of A and then those of B, without the covariates, and NaN where one is missing.
// A sample's value of a tie is its part in the correlation, so that their mean is the correlation.
type Subjects struct {
	Unit       string   // subject or sample
	A, B       []string // ids
	Covariates []string
}

// SetValues are each subject's mean over the ties of a set.
type SetValues struct {
	All []float64
	// Gained and Lost are over the ties that are higher and lower in B. They are nil unless the set has both.
	Gained, Lost []float64
}

func whenStudy(data *graph.Dataset, _ Values) bool { return tietest.Applies(data) }

// needsStudy ends the refusal of a flag that needs a statistic for each tie.
const needsStudy = " needs subjects or samples to compare; give two folders of graphs, a folder with " +
	"--subjects and --condition, or tables with --correlate"

// tieTest is the session's statistics for each tie, or nil if the data has none.
func (j *job) tieTest() *tietest.Test {
	type key struct{}
	if j.data != j.session.data || !tietest.Applies(j.data) {
		return nil
	}
	stored, _ := j.session.memos.LoadOrStore(key{}, tietest.New(j.data))
	return stored.(*tietest.Test)
}

func (j *job) subjects() *Subjects {
	ids := study.IDs(j.data)
	inA, _ := study.Sizes(j.data)
	subjects := &Subjects{Unit: study.Noun(j.data.Study), A: ids[:inA:inA], B: ids[inA:]}
	if j.data.Study != nil {
		subjects.Covariates = j.data.Study.Covariates
	}
	return subjects
}

// setValues averages the values of some ties. They are nil if there are too many to do so at once.
func (j *job) setValues(ctx context.Context, ties []tietest.Tie) *SetValues {
	const maxValues = 1 << 25
	inA, inB := study.Sizes(j.data)
	if len(ties) == 0 || len(ties) > maxValues/(inA+inB) {
		return nil
	}
	test := j.tieTest()
	all, gained, lost := test.NewMean(), test.NewMean(), test.NewMean()
	err := test.EachValues(ctx, mapped(ties, pairOf), func(i int, values []float64) {
		all.Add(values)
		if ties[i].B > ties[i].A {
			gained.Add(values)
		} else if ties[i].B < ties[i].A {
			lost.Add(values)
		}
	})
	if err != nil {
		return nil
	}
	values := &SetValues{All: all.Values(), Gained: gained.Values(), Lost: lost.Values()}
	if values.Gained == nil || values.Lost == nil {
		values.Gained, values.Lost = nil, nil
	}
	return values
}

func pairOf(tie tietest.Tie) study.Pair { return tie.Pair }

// describeSubjects gives each set of a result the values of the subjects, if the data has any.
func (j *job) describeSubjects(ctx context.Context, result *Result) {
	if j.miner.Family != Sets || j.tieTest() == nil {
		return
	}
	subjects := j.subjects()
	result.Patterns = slices.Clone(result.Patterns) // the miner may share them with an earlier report
	for i := range result.Patterns {
		p := &result.Patterns[i]
		if p.Values != nil || p.Window != nil || ctx.Err() != nil {
			continue
		}
		nodes := mapped(p.Members, func(m Member) int32 {
			u, _ := j.data.Nodes.Lookup(m.ID)
			return u
		})
		p.Values = j.setValues(ctx, mapped(p.Edges, func(e Edge) tietest.Tie {
			return tietest.Tie{Pair: study.Pair{nodes[e.Source], nodes[e.Target]}, A: e.A, B: e.B}
		}))
		if p.Values != nil {
			p.Subjects = subjects
		}
	}
}
