package shuffle

import (
	"context"
	"math"
	"math/rand/v2"

	"chiaro/miners/graph"
)

// ofCounts deals the events that the weights count, an edge at a time, so
// that its cost does not follow their number.
func ofCounts(ctx context.Context, data *graph.Dataset) (*Null, error) {
	both, rowsOfA := bothSides(data)
	var inA, total float64
	for i := range both.Len() {
		weight := both.WeightAt(i)
		if weight != math.Trunc(weight) || weight < 0 {
			return nil, invalid(
				"--counts needs whole-number weights above 0, and one is %v; give the counts themselves", weight)
		}
		total += weight
		if i < rowsOfA {
			inA += weight
		}
	}
	if total >= 1<<53 {
		return nil, invalid("the weights add up to more events than can be counted exactly; leave out --counts")
	}
	p, err := sorted(ctx, both, nil)
	edges := p.summed()
	null := &Null{InA: int64(inA), InB: int64(total - inA), Rows: 2 * edges.Len(), salt: p.salt()}
	null.draw = func(random *rand.Rand) (graph.Side, graph.Side) {
		a, b := newRows(edges.Len(), true), newRows(edges.Len(), true)
		forA, forB := inA, total-inA
		for i, count := range edges.Weight {
			toA := hypergeometric(random, forA, forB, count)
			if toA > 0 {
				add(&a, &edges.Rows, i, toA)
			}
			if toA < count {
				add(&b, &edges.Rows, i, count-toA)
			}
			forA, forB = forA-toA, forB-(count-toA)
		}
		return data.NewSide(a), data.NewSide(b)
	}
	return null, err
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
