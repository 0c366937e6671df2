package shuffle

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"chiaro/internal/parallel"
)

// The scores of two patterns cannot be compared: 90% is nothing after a hub, and 40% may be a lot
// elsewhere. So each pattern is counted again in a few reference shuffles, and its statistic is
// its excess over those counts. The real data and each further shuffle are then mined and judged
// alike, against the same references, which is what makes the p-value exact:
//
//	real data ─┬▶ mine ─▶ count in 2 references ─▶ finalists ─▶ count in all ─▶ best excess
//	shuffle i ─┘
const (
	screening = 2
	// There are maxReferences, or as many as hold referenceRows together.
	minReferences, maxReferences = 4, 20
	referenceRows                = 5_000_000
	// maxRecalled bounds the counts that are kept for the patterns of further shuffles.
	maxRecalled = 1 << 18
)

// Count is what a pattern has in some references together.
type Count struct {
	Hits, Cases float64
	References  int
}

func (c *Count) add(other Count) {
	c.Hits += other.Hits
	c.Cases += other.Cases
	c.References++
}

// Verdict is a pattern's score by chance, and how far its own is above that.
type Verdict struct{ Expected, Excess float64 }

// Recount counts patterns in one reference. Many calls run at once.
type Recount[P any] func(ctx context.Context, patterns []P) ([]Count, error)

// Judge sets the patterns of one miner against chance.
type Judge[P any] struct {
	// Rows is the size of the data.
	Rows int
	// References is the most that are worth their cost, or 0 for the usual number.
	References int
	// Finalists is how many patterns of a shuffle are counted in all references.
	Finalists int
	// Reference prepares to count in shuffle i. That is below 0, so no test draws it.
	Reference func(ctx context.Context, i int) (Recount[P], error)
	// Key, if set, is the same for the same pattern of any shuffle, whose counts are then recalled.
	Key     func(P) string
	Verdict func(P, Count) Verdict

	references    []Recount[P]
	screen, final recall
}

// Real makes the references, and judges every pattern of the real data. best is what Best gives for them.
// done is told the share of the work that is done.
func (j *Judge[P]) Real(
	ctx context.Context, patterns []P, done func(float64),
) (verdicts []Verdict, best float64, err error) {
	fitting := max(referenceRows/(j.Rows+1), minReferences)
	j.references = make([]Recount[P], min(fitting, cmp.Or(j.References, maxReferences)))
	counts := make([][]Count, len(j.references))
	failures := make([]error, len(j.references))
	parallel.Each(ctx, len(j.references), func(_, i int) {
		done(float64(i) / float64(len(j.references)))
		j.references[i], failures[i] = parallel.Await(ctx, func() (Recount[P], error) { return j.Reference(ctx, -1-i) })
		if failures[i] == nil {
			counts[i], failures[i] = j.references[i](ctx, patterns)
		}
	})
	err = cmp.Or(ctx.Err(), cmp.Or(failures...))
	if err != nil {
		return nil, 0, err
	}
	verdicts = make([]Verdict, len(patterns))
	screened := make([]float64, len(patterns))
	for k, p := range patterns {
		var sum Count
		for i := range counts {
			sum.add(counts[i][k])
			if sum.References == screening {
				screened[k] = j.Verdict(p, sum).Excess
				j.screen.keep(j.key(p), sum)
			}
		}
		verdicts[k] = j.Verdict(p, sum)
		j.final.keep(j.key(p), sum)
		if k%(1<<10) == 0 && ctx.Err() != nil {
			return nil, 0, ctx.Err()
		}
	}
	for _, k := range j.finalists(screened) {
		best = max(best, verdicts[k].Excess)
	}
	return verdicts, best, nil
}

// Best is the largest excess among the finalists of a shuffle, and at least 0. Call Real first.
func (j *Judge[P]) Best(ctx context.Context, patterns []P) (float64, error) {
	screened, err := j.excess(ctx, patterns, j.references[:screening], &j.screen)
	if err != nil {
		return 0, err
	}
	var finalists []P
	for _, k := range j.finalists(screened) {
		finalists = append(finalists, patterns[k])
	}
	excess, err := j.excess(ctx, finalists, j.references, &j.final)
	return slices.Max(append(excess, 0)), err
}

// finalists are the indexes of the highest values, in rising order.
func (j *Judge[P]) finalists(screened []float64) []int {
	order := make([]int, len(screened))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(screened[b], screened[a]), a-b) })
	return slices.Sorted(slices.Values(order[:min(len(order), j.Finalists)]))
}

func (j *Judge[P]) excess(ctx context.Context, patterns []P, in []Recount[P], memo *recall) ([]float64, error) {
	excess := make([]float64, len(patterns))
	var unknown []P
	var places []int
	for k, p := range patterns {
		if sum, known := memo.get(j.key(p)); known {
			excess[k] = j.Verdict(p, sum).Excess
		} else {
			unknown = append(unknown, p)
			places = append(places, k)
		}
	}
	sums := make([]Count, len(unknown))
	for _, recount := range in {
		counts, err := recount(ctx, unknown)
		if err != nil {
			return nil, err
		}
		for k, count := range counts {
			sums[k].add(count)
		}
	}
	for k, p := range unknown {
		excess[places[k]] = j.Verdict(p, sums[k]).Excess
		memo.keep(j.key(p), sums[k])
	}
	return excess, nil
}

func (j *Judge[P]) key(p P) string {
	if j.Key == nil {
		return ""
	}
	return j.Key(p)
}

// recall keeps counts by key, other than "". What it forgets only costs time.
type recall struct {
	mutex  sync.Mutex
	counts map[string]Count
}

func (r *recall) get(key string) (Count, bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	count, known := r.counts[key]
	return count, known
}

func (r *recall) keep(key string, count Count) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.counts == nil {
		r.counts = map[string]Count{}
	}
	if key != "" && len(r.counts) < maxRecalled {
		r.counts[key] = count
	}
}
