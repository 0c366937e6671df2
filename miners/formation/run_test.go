package formation_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"chiaro/miners/formation"
)

// busyProblem gives thousands of patterns over dozens of bases.
func busyProblem(seed uint64) problem {
	const nodes = 30
	random := rand.New(rand.NewPCG(seed, 8))
	p := problem{options: formation.DefaultOptions()}
	p.options.Support = 0.2
	p.options.JointSupport = 0.1
	p.options.BaseWindow = 1
	p.options.MaxEdges = 2
	for range nodes {
		p.labels = append(p.labels, random.Int32N(2))
	}
	for range 170 {
		u := random.Int32N(nodes)
		p.edges = append(p.edges, formation.Edge{
			From:  u,
			To:    (u + 1 + random.Int32N(nodes-1)) % nodes,
			Label: random.Int32N(2),
			Step:  random.Int32N(9),
		})
	}
	return p
}

// lines spells out the patterns of a result that are among the first most sets of their kind.
func lines(result formation.Result, most int) (all []string) {
	for _, b := range result.Bases {
		ofKind := map[formation.Kind]int{}
		for _, p := range b.Patterns {
			ofKind[p.Kind]++
			if p.Kind == formation.Single || ofKind[p.Kind] <= most {
				all = append(all,
					fmt.Sprint(b.Labels, b.Edges, p.Kind, linksOf(b, p), p.Score, p.Support, b.Occurrences(&p, 2)))
			}
		}
	}
	return all
}

const allSets = 1 << 30

func TestSameResultForAnyRowOrderAndCoreCount(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for seed := range uint64(3) {
		p := busyProblem(seed)
		runtime.GOMAXPROCS(1)
		want := lines(mine(t, p.miner(t), p.options), allSets)
		rand.New(rand.NewPCG(seed, 1)).Shuffle(len(p.edges), func(i, k int) {
			p.edges[i].From, p.edges[i].To = p.edges[i].To, p.edges[i].From
			p.edges[i], p.edges[k] = p.edges[k], p.edges[i]
		})
		runtime.GOMAXPROCS(5)
		if got := lines(mine(t, p.miner(t), p.options), allSets); len(want) < 500 || !slices.Equal(got, want) {
			t.Fatalf("seed %d: %d patterns on one core, and %d or others on five", seed, len(want), len(got))
		}
	}
}

func TestTopAndTopSetsKeepTheFirst(t *testing.T) {
	p := busyProblem(1)
	whole := mine(t, p.miner(t), p.options)
	for _, limits := range [][2]int{{1, 0}, {7, 0}, {90, 0}, {400, 0}, {0, 1}, {0, 5}, {50, 2}, {1 << 20, 0}} {
		p.options.Top, p.options.TopSets = limits[0], limits[1]
		want := lines(whole, allSets)
		if p.options.TopSets > 0 {
			want = lines(whole, p.options.TopSets)
		}
		if p.options.Top > 0 {
			want = want[:min(len(want), p.options.Top)]
		}
		if got := lines(mine(t, p.miner(t), p.options), allSets); !slices.Equal(got, want) {
			t.Errorf("limits %v: got %d patterns, want the first %d", limits, len(got), len(want))
		}
	}
}

func TestMemoryCapThinsEveryBaseBeforeDroppingAny(t *testing.T) {
	p := busyProblem(1)
	whole := mine(t, p.miner(t), p.options)
	all := lines(whole, allSets)
	thin := lines(whole, formation.KeptSets)
	if len(thin) >= len(all)-1 {
		t.Fatalf("thinning %d patterns leaves %d, so nothing is tested", len(all), len(thin))
	}
	for _, c := range []struct {
		most          int
		want          []string
		thinned, full bool
	}{
		{len(all), all, false, false},
		{len(all) - 1, thin, true, false},
		{len(thin), thin, true, false},
		{len(thin) - 1, thin[:len(thin)-1], true, true},
		{len(thin) / 2, thin[:len(thin)/2], true, true},
	} {
		miner := p.miner(t)
		miner.CapPatterns(c.most)
		got, err := miner.Mine(t.Context(), p.options, nil)
		if err != nil || got.Complete == c.thinned || got.Thinned != c.thinned || got.Full != c.full ||
			!slices.Equal(lines(got, allSets), c.want) {
			t.Errorf("cap %d: %d patterns, thinned %v, full %v, error %v; want %d, %v, %v",
				c.most, len(lines(got, allSets)), got.Thinned, got.Full, err, len(c.want), c.thinned, c.full)
		}
	}
}

func TestTooManyBasesOfOneSizeEndTheRunBeforeThatSize(t *testing.T) {
	p := busyProblem(1)
	whole, smaller := mine(t, p.miner(t), p.options), p.options
	smaller.MaxEdges = 1
	single := mine(t, p.miner(t), smaller)
	larger := whole.Frequent - single.Frequent
	for most, want := range map[int]formation.Result{larger: whole, larger - 1: single} {
		miner := p.miner(t)
		miner.CapBases(most)
		got, err := miner.Mine(t.Context(), p.options, nil)
		if fits := most == larger; err != nil || got.Complete != fits || got.Full == fits ||
			!slices.Equal(lines(got, allSets), lines(want, allSets)) {
			t.Errorf("room for %d of %d bases: complete %v, full %v, %d bases, error %v",
				most, larger, got.Complete, got.Full, len(got.Bases), err)
		}
	}
}

func TestTooManyLinksLeaveABaseWithoutSets(t *testing.T) {
	p := problem{labels: []int32{0, 1}, edges: []formation.Edge{{To: 1}}, options: formation.DefaultOptions()}
	for label := range int32(601) { // one more than a base may have
		p.labels = append(p.labels, 2)
		p.edges = append(p.edges, formation.Edge{From: label % 2, To: 2 + label, Label: label, Step: 1})
	}
	p.options.Support = 0
	p.options.BaseWindow = 0
	p.options.MaxEdges = 1
	for _, c := range []struct {
		maxSet, top int
		complete    bool
	}{{2, 0, false}, {2, 602, false}, {2, 601, true}, {1, 0, true}} {
		p.options.MaxSet, p.options.Top = c.maxSet, c.top
		got, err := p.miner(t).Mine(t.Context(), p.options, nil)
		if err != nil || got.Complete != c.complete || got.Full == c.complete || len(lines(got, allSets)) != 601 {
			t.Errorf("%+v: complete %v, full %v, %d patterns, error %v",
				c, got.Complete, got.Full, len(lines(got, allSets)), err)
		}
	}
}

func TestLaterStagesDoNotMineTheBasesAgain(t *testing.T) {
	p := busyProblem(2)
	miner := p.miner(t)
	mine(t, miner, p.options)
	for i, change := range []func(*formation.Options){
		func(o *formation.Options) { o.Confidence = 0.6 },
		func(o *formation.Options) { o.LinkWindow = 2 },
		func(o *formation.Options) { o.Confidence = 0.2 },
		func(o *formation.Options) { o.JointSupport, o.HConfidence = 0.2, 0.6 },
		func(o *formation.Options) { o.Cohesion, o.Impact = 0.5, 0.7 },
		func(o *formation.Options) { o.MaxSet, o.TopSets = 3, 4 },
		func(o *formation.Options) { o.Top = 30 },
		// The first stage comes last, to show that the count can move.
		func(o *formation.Options) { o.Support = 0.25 },
		func(o *formation.Options) { o.BaseWindow = 2 },
	} {
		before := miner.BasesMined()
		change(&p.options)
		got := lines(mine(t, miner, p.options), allSets)
		want := lines(mine(t, p.miner(t), p.options), allSets)
		if len(want) == 0 || !slices.Equal(got, want) {
			t.Errorf("change %d: %d patterns from memory, and %d or others afresh", i, len(got), len(want))
		}
		if again := miner.BasesMined() > before; again != (i >= 7) {
			t.Errorf("change %d: mined the bases again: %v", i, again)
		}
	}
}

func TestAFullStoreStillSavesWork(t *testing.T) {
	p := busyProblem(2)
	miner := p.miner(t)
	miner.ShrinkStores()
	want := lines(mine(t, miner, p.options), allSets)
	first := miner.BasesMined()
	got := lines(mine(t, miner, p.options), allSets)
	if second := miner.BasesMined() - first; second == 0 || second >= first || !slices.Equal(got, want) {
		t.Errorf("mined %d bases, then %d; got %d patterns, then %d", first, second, len(want), len(got))
	}
}

func TestCutOffResultsAreValidAndSpoilNothing(t *testing.T) {
	p := busyProblem(0)
	want := lines(mine(t, p.miner(t), p.options), allSets)
	known := map[string]bool{}
	for _, line := range want {
		known[line] = true
	}
	sizes := map[int]bool{}
	for cut := range 15 {
		// The run ends at the start of a stage, or a moment into it.
		ctx, cancel := context.WithCancel(t.Context())
		miner, stage := p.miner(t), 0
		result, err := miner.Mine(ctx, p.options, func(progress formation.Progress) {
			if progress.Fraction > 0 {
				return
			}
			stage++
			if stage == 1+cut/3 && cut%3 == 0 {
				cancel()
			} else if stage == 1+cut/3 {
				time.AfterFunc(time.Duration(cut%3)*200*time.Microsecond, cancel)
			}
		})
		cancel()
		got := lines(result, allSets)
		if err != nil || result.Complete && len(got) < len(want) ||
			slices.ContainsFunc(got, func(line string) bool { return !known[line] }) {
			t.Fatalf("cut %d: complete %v with %d of %d patterns, or a false one; error %v",
				cut, result.Complete, len(got), len(want), err)
		}
		sizes[len(got)] = true
		if !slices.Equal(lines(mine(t, miner, p.options), allSets), want) {
			t.Fatalf("cut %d: the next run differs", cut)
		}
	}
	if len(sizes) < 4 {
		t.Errorf("the cuts gave only these numbers of patterns: %v", sizes)
	}
}

func TestBadInputIsRefused(t *testing.T) {
	for _, e := range []formation.Edge{{From: 1, To: 1}, {To: 2}, {To: -1}, {To: 1, Step: -1}} {
		if _, err := formation.New([]int32{0, 0}, []formation.Edge{e}); err == nil {
			t.Errorf("%+v was taken", e)
		}
	}
	p := busyProblem(0)
	for i, spoil := range []func(*formation.Options){
		func(o *formation.Options) { o.Support = 2 },
		func(o *formation.Options) { o.LinkWindow = 0 },
		func(o *formation.Options) { o.MaxEdges = formation.MaxEdgesLimit + 1 },
		func(o *formation.Options) { o.MaxSet = 0 },
		func(o *formation.Options) { o.TopSets = -1 },
	} {
		options := p.options
		spoil(&options)
		if _, err := p.miner(t).Mine(t.Context(), options, nil); err == nil {
			t.Errorf("options %d were taken", i)
		}
	}
}
