package shuffle

import (
	"math"
	"math/rand/v2"
	"testing"
)

// twoKinds has the best scores of some datasets: one kind with a long tail, and one with a short one.
func twoKinds(seed uint64, n int) (long, short []float64) {
	random := rand.New(rand.NewPCG(seed, 5))
	for range n {
		long = append(long, math.Exp(2*random.NormFloat64()))
		short = append(short, 1+random.Float64())
	}
	return long, short
}

// jointP tests a score of each kind from the dataset at the index actual against all the others.
func jointP(long, short []float64, actual int, longScore, shortScore float64) (longP, shortP float64) {
	ofLong, ofShort := NewScale(long), NewScale(short)
	var null []float64
	for i := range long {
		if i != actual {
			null = append(null, max(ofLong.Of(long[i], long[i]), ofShort.Of(short[i], short[i])))
		}
	}
	tail := NewTail(null)
	return tail.P(ofLong.Of(longScore, long[actual])), tail.P(ofShort.Of(shortScore, short[actual]))
}

func TestALongTailDoesNotCrowdOutAnotherKind(t *testing.T) {
	long, short := twoKinds(1, 200)
	short[0] = 2.2
	for _, score := range []float64{2.2, 2.1} { // the best, and a second that beats all shuffles too
		if _, p := jointP(long, short, 0, 0, score); p > 0.01 {
			t.Errorf("%v is above all of its kind, and has p = %v", score, p)
		}
	}
}

// Under the null any of the datasets may be the real one, so the level is the share of them that alarm.
func TestTwoKindsTogetherKeepTheLevel(t *testing.T) {
	for seed := range uint64(20) {
		n := 20 * (1 + int(seed)%5)
		long, short := twoKinds(seed, n)
		alarms := 0
		for i := range n {
			longP, shortP := jointP(long, short, i, long[i], short[i])
			if min(longP, shortP) <= 0.05 {
				alarms++
			}
		}
		if alarms != n/20 {
			t.Errorf("seed %d: %d of %d datasets alarm", seed, alarms, n)
		}
	}
}
