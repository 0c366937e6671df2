package shuffle

import (
	"fmt"
	"math"
	"math/rand/v2"

	"chiaro/miners/graph"
	"chiaro/miners/internal/radix"
)

// ofCounts shuffles the events that the weights count, a pair at a time, so
// that its cost does not follow their number.
func ofCounts(data *graph.Dataset, pool graph.Rows) (*Null, error) {
	pairs, total := newRows(pool.Len(), true), 0.0
	for i := range pool.Len() {
		weight := pool.WeightAt(i)
		if weight != math.Trunc(weight) {
			return nil, &InvalidError{fmt.Sprintf(
				"--counts needs whole-number weights, and one is %v; give the counts themselves", weight)}
		}
		total += weight
		if i > 0 && radix.Pair(&pool, int32(i)) == radix.Pair(&pool, int32(i-1)) {
			pairs.Weight[pairs.Len()-1] += weight
		} else {
			add(&pairs, &pool, i, weight)
		}
	}
	if total >= 1<<53 {
		return nil, &InvalidError{"the weights add up to more events than can be counted exactly; leave out --counts"}
	}
	null := &Null{Units: "events", Rows: 2 * pairs.Len(), data: data}
	for i := range data.A.Rows.Len() {
		if isEvent(&data.A.Rows, i) {
			null.InA += int64(data.A.Rows.WeightAt(i))
		}
	}
	null.InB = int64(total) - null.InA
	null.deal = func(random *rand.Rand) (*graph.Graph, *graph.Graph) {
		a, b := newRows(pairs.Len(), true), newRows(pairs.Len(), true)
		forA, forB := float64(null.InA), float64(null.InB)
		for i, count := range pairs.Weight {
			toA := hypergeometric(random, forA, forB, count)
			if toA > 0 {
				add(&a, &pairs, i, toA)
			}
			if toA < count {
				add(&b, &pairs, i, count-toA)
			}
			forA, forB = forA-toA, forB-(count-toA)
		}
		return graph.Build(data.A.Graph.Len(), a, graph.MergeSum), graph.Build(data.A.Graph.Len(), b, graph.MergeSum)
	}
	return null, nil
}

// hypergeometric is the number of white balls among those drawn from an urn.
// All four are whole numbers.
func hypergeometric(random *rand.Rand, white, black, drawn float64) float64 {
	const (
		fewDraws = 32
		// From this variance on, the rounded normal distribution is within 0.001
		// of the exact one, which would take thousands of steps.
		normalFrom = 1e4
	)
	all := white + black
	if drawn <= fewDraws {
		found := 0.0
		for i := 0.0; i < drawn; i++ {
			if random.Int64N(int64(all-i)) < int64(white-found) {
				found++
			}
		}
		return found
	}
	least, most := max(0, drawn-black), min(drawn, white)
	if variance := drawn * (white / all) * (black / all) * (all - drawn) / (all - 1); variance >= normalFrom {
		return min(max(math.Round(drawn*(white/all)+random.NormFloat64()*math.Sqrt(variance)), least), most)
	}
	// Walk outwards from the mode twice: to add up the odds, then to spend them.
	mode := min(max(math.Floor((drawn+1)*(white+1)/(all+2)), least), most)
	rise := func(k float64) float64 { return (white - k) * (drawn - k) / ((k + 1) * (black - drawn + k + 1)) }
	walk := func(budget float64) (k, spent float64) {
		const negligible = 1e-16
		k, spent = mode, 1
		for odds, from := 1.0, mode; spent < budget && from < most && odds > negligible; from++ {
			odds *= rise(from)
			k, spent = from+1, spent+odds
		}
		for odds, from := 1.0, mode; spent < budget && from > least && odds > negligible; from-- {
			odds /= rise(from - 1)
			k, spent = from-1, spent+odds
		}
		return k, spent
	}
	_, sum := walk(math.Inf(1))
	k, _ := walk(random.Float64() * sum)
	return k
}
