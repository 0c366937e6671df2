package shuffle

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"chiaro/miners/graph"
)

const testSteps = 20

// timedRow weighs 2 to the power of its step, so that a sum tells which steps it holds.
type timedRow struct{ source, target, step int32 }

func randomRows(random *rand.Rand) (rows []timedRow) {
	for step := range int32(testSteps) {
		for _, pair := range random.Perm(12)[:3] {
			source := int32(pair / 3)
			rows = append(rows, timedRow{source, (source + 1 + int32(pair%3)) % 4, step})
		}
	}
	return rows
}

// timedData has the steps below split in A, and each step as an event too. Node u is number spread·u.
func timedData(rows []timedRow, kind graph.Kind, split, spread int32) *graph.Dataset {
	var ids []string
	for u := range 4 * spread {
		ids = append(ids, fmt.Sprintf("%02d", u))
	}
	data := &graph.Dataset{Kind: kind, Events: &graph.Events{Clock: graph.Numbers}}
	data.Nodes, _ = graph.NewNodes(ids, nil)
	var sides [2]graph.Rows
	numbers := map[int32]int32{} // in the order of the rows, as a file gives them
	for _, r := range rows {
		weight := math.Exp2(float64(r.step))
		if kind.Signed && r.source+r.target == 3 {
			weight = -weight
		}
		if numbers[r.step] == 0 {
			numbers[r.step] = int32(len(numbers) + 1)
		}
		for _, to := range []*graph.Rows{&data.Events.Rows, &sides[min(r.step/split, 1)]} {
			to.Source = append(to.Source, spread*r.source)
			to.Target = append(to.Target, spread*r.target)
			to.Weight = append(to.Weight, weight)
			to.Event = append(to.Event, numbers[r.step])
		}
		data.Events.Time = append(data.Events.Time, float64(r.step))
	}
	return data.WithSides(data.NewSide(sides[0]), data.NewSide(sides[1]))
}

func weightsOf(side graph.Side, spread int32) (weights [4][4]float64) {
	for u := range int32(4) {
		for v := range int32(4) {
			weights[u][v] = side.Weight(spread*u, spread*v)
		}
	}
	return weights
}

func newNull(t *testing.T, data *graph.Dataset, options Options) *Null {
	t.Helper()
	null, err := New(t.Context(), data, options)
	if err != nil {
		t.Fatal(err)
	}
	return null
}

func TestStepsAndEventsAreDealtWholeWithDirectionAndSign(t *testing.T) {
	const split, draws = 8, 200
	data := timedData(randomRows(rand.New(rand.NewPCG(1, 1))), graph.Kind{Directed: true, Signed: true}, split, 1)
	whole := weightsOf(data.NewSide(data.Events.Rows), 1)
	for given, unit := range map[Unit]Unit{Chosen: Event, Step: Step} {
		null := newNull(t, data, Options{Unit: given})
		if null.Unit != unit || null.InA != split || null.InB != testSteps-split {
			t.Fatalf("%q gives %v, %d of them in A", given, null, null.InA)
		}
		var timesInA [testSteps]int
		for i := range draws {
			dealt := null.Draw(1, i)
			a, b := weightsOf(dealt.A, 1), weightsOf(dealt.B, 1)
			var stepsA, stepsB int
			for u := range a {
				for v := range a {
					stepsA |= int(math.Abs(a[u][v]))
					stepsB |= int(math.Abs(b[u][v]))
					if a[u][v]+b[u][v] != whole[u][v] {
						t.Fatalf("%s: %d → %d has %v and %v of %v", unit, u, v, a[u][v], b[u][v], whole[u][v])
					}
				}
			}
			if inA := strings.Count(fmt.Sprintf("%b", stepsA), "1"); stepsA&stepsB != 0 || inA != split {
				t.Fatalf("%s: A has the steps %b, and B %b", unit, stepsA, stepsB)
			}
			for step := range timesInA {
				timesInA[step] += stepsA >> step & 1
			}
		}
		// 80 are expected, with a standard deviation of 7.
		if slices.Min(timesInA[:]) < 55 || slices.Max(timesInA[:]) > 105 {
			t.Errorf("%s: the steps went to A %v times", unit, timesInA)
		}
	}
}

func TestShufflesIgnoreRowOrderAndUnusedNodes(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	rows := randomRows(random)
	reordered := permuted(rows, random)
	for _, options := range []Options{{Unit: Row}, {Unit: Step}, {Unit: Event}, {Counts: true}} {
		want := newNull(t, timedData(rows, graph.Kind{}, 10, 1), options)
		got := newNull(t, timedData(reordered, graph.Kind{}, 10, 3), options)
		if weightsOf(got.Draw(1, 4).A, 3) != weightsOf(want.Draw(1, 4).A, 1) {
			t.Errorf("%+v: the shuffles differ", options)
		}
		if weightsOf(want.Draw(2, 4).A, 1) == weightsOf(want.Draw(1, 4).A, 1) {
			t.Errorf("%+v: the seed changes nothing", options)
		}
	}
}

func TestTooFewUnitsGiveNoNull(t *testing.T) {
	data := timedData(randomRows(rand.New(rand.NewPCG(3, 1))), graph.Kind{}, 10, 1)
	_, err := New(t.Context(), data, Options{Unit: Step, Stepping: graph.Stepping{Step: "5"}})
	if _, is := errors.AsType[*InvalidError](err); !is || !strings.Contains(err.Error(), "4 steps (--step 5), 2 in A") {
		t.Errorf("got %v", err)
	}
}

func TestTimelinesAreDealtWholeAmongThePairs(t *testing.T) {
	events := timedData(randomRows(rand.New(rand.NewPCG(4, 1))), graph.Kind{}, 10, 2).Events
	timelinesOf := func(events *graph.Events) map[[2]int32]int {
		timelines := map[[2]int32]int{}
		for i, u := range events.Source {
			timelines[[2]int32{min(u, events.Target[i]), max(u, events.Target[i])}] |= 1 << int(events.Time[i])
		}
		return timelines
	}
	steps, _ := graph.NewSteps(events, "1", 0)
	timelines, err := NewTimelines(t.Context(), events, steps, false)
	if err != nil {
		t.Fatal(err)
	}
	want, got := timelinesOf(events), timelinesOf(timelines.Draw(1, 0))
	samePairs := maps.EqualFunc(got, want, func(int, int) bool { return true })
	if !samePairs || maps.Equal(got, want) ||
		!slices.Equal(slices.Sorted(maps.Values(got)), slices.Sorted(maps.Values(want))) {
		t.Errorf("%v became %v", want, got)
	}
}

func TestSeriesKeepsTheOutcomesBeforeAFailure(t *testing.T) {
	broken := errors.New("broken")
	got, err := Series[int]{Count: 50, Bytes: bytesAtOnce, Score: func(_ context.Context, i int) (int, error) {
		if i == 3 {
			return 0, broken
		}
		return i * i, nil
	}}.Run(t.Context())
	if !errors.Is(err, broken) || !reflect.DeepEqual(got, []int{0, 1, 4}) {
		t.Errorf("got %v and %v", got, err)
	}
}
