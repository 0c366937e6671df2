package community_test

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"chiaro/miners/community"
	"chiaro/miners/graph"
)

func TestVariantsFindTheSeedsCommunity(t *testing.T) {
	for kind, name := range kinds {
		b := newBenchmark(t, 1, map[string]float64{"kind": float64(kind), "nodes": 1000})
		own := b.targets[0]
		for variant, options := range map[string]community.Options{
			"one seed":                 {Seeds: own[:1]},
			"one seed, paper":          {Seeds: own[:1], Estimator: community.Paper},
			"two seeds, paper":         {Seeds: own[:2], Estimator: community.Paper},
			"five seeds":               {Seeds: own[:5]},
			"five seeds, paper":        {Seeds: own[:5], Estimator: community.Paper},
			"many seeds, no extension": {Seeds: own[:15], NoExtension: true},
		} {
			options.Overlap = 0.5
			result := b.mine(t, options)
			if !slices.ContainsFunc(result.Communities,
				func(c community.Community) bool { return f1(own, c.Members) >= 0.95 }) {
				t.Errorf("%s, %s: the seeds' community is not among the %d found", name, variant, result.Found)
			}
			if (result.Subspace == nil) != (len(options.Seeds) == 1) {
				t.Errorf("%s, %s: the shared subspace is %v", name, variant, result.Subspace)
			}
			if options.NoExtension && !slices.Equal(result.Subspace.Exemplars, options.Seeds) {
				t.Errorf("%s, %s: the exemplars are %v", name, variant, result.Subspace.Exemplars)
			}
		}
	}
}

func TestAFifthOfTheValuesMissing(t *testing.T) {
	for kind, name := range kinds[:2] {
		b := newBenchmark(t, 1, map[string]float64{"kind": float64(kind), "nodes": 1000})
		random := rand.New(rand.NewPCG(1, 0))
		for _, a := range b.data.Attributes {
			for _, u := range random.Perm(1000)[:200] {
				if a.Kind == graph.Numeric {
					a.Numbers[u] = math.NaN()
				} else {
					a.Codes[u] = -1
				}
			}
		}
		b.table = community.NewTable(1000, b.data.Attributes)
		result := b.mine(t, b.options(community.Robust))
		if similarity, f1 := b.similarity(result.Subspace),
			b.topF1(result.Communities); !(similarity >= 0.95 && f1 >= 0.95) {
			t.Errorf("%s: subspace similarity %.3f, F1 %.3f", name, similarity, f1)
		}
	}
}

func TestSparseAttributesStaySparse(t *testing.T) {
	const nodes, attributes = 1000, 30000
	b := newBenchmark(t, 1, map[string]float64{"kind": 2, "nodes": nodes, "attributes": attributes, "density": 0.002})
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	b.table = community.NewTable(nodes, b.data.Attributes)
	result := b.mine(t, b.options(community.Robust))
	runtime.ReadMemStats(&after)
	if similarity, f1 := b.similarity(result.Subspace),
		b.topF1(result.Communities); !(similarity >= 0.95 && f1 >= 0.97) {
		t.Errorf("subspace similarity %.3f, F1 %.3f", similarity, f1)
	}
	if bytes := after.TotalAlloc - before.TotalAlloc; bytes > 2*nodes*attributes {
		t.Errorf("allocated %d MB in all, as a dense matrix would", bytes>>20)
	}
}

func TestSameResultOnAnyCores(t *testing.T) {
	b := newBenchmark(t, 2, map[string]float64{"nodes": 1000, "mixing": 0.4, "similarity": 0.7})
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for estimator, name := range estimators {
		for _, seeds := range [][]int32{b.seeds[:1], b.seeds} {
			options := b.options(community.Estimator(estimator))
			options.Seeds = seeds
			runtime.GOMAXPROCS(1)
			one := b.mine(t, options)
			runtime.GOMAXPROCS(5)
			if one.Found == 0 || !reflect.DeepEqual(one, b.mine(t, options)) {
				t.Errorf("%s, %d seeds: the %d communities on one core are not those on five",
					name, len(seeds), one.Found)
			}
		}
	}
}

func TestCancelKeepsWhatWasFound(t *testing.T) {
	b := newBenchmark(t, 1, map[string]float64{"nodes": 2000})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var seen community.Result
	options := b.options(community.Robust)
	options.Progress = func(_ float64, sofar func() community.Result) {
		seen = sofar()
		cancel()
	}
	result, err := community.Mine(ctx, b.data.A.Graph, b.table, options)
	if err != nil || result.Complete || seen.Found == 0 || !reflect.DeepEqual(result, seen) {
		t.Errorf("error %v, complete %v, %d communities after %d were shown",
			err, result.Complete, result.Found, seen.Found)
	}
	for _, options.Seeds = range [][]int32{b.seeds[:1], b.seeds} {
		result, err = community.Mine(ctx, b.data.A.Graph, b.table, options)
		if err != nil || result.Complete {
			t.Errorf("cancelled before the start: error %v, complete %v", err, result.Complete)
		}
	}
}
