package formation

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"chiaro/internal/parallel"
	"chiaro/miners/internal/shape"
)

// candidate is a frequent base.
type candidate struct {
	shape.Shape
	key     string
	support int
}

func newCandidate(s shape.Shape, support int) candidate {
	canonical, _ := shape.Canonical(s)
	return candidate{canonical, canonical.Key(), support}
}

func (r *run) singleEdges() []candidate {
	var level []candidate
	for _, k := range r.g.kinds {
		if k.near <= k.far && k.support >= r.least {
			level = append(level, newCandidate(shape.Shape{
				Labels: []int32{k.near, k.far},
				Edges:  []shape.Edge{{To: 1, Label: k.label}},
			}, k.support))
		}
	}
	return level
}

func (r *run) grow(c candidate, x counted) candidate {
	k := r.g.kinds[x.kind]
	to := x.to
	labels := c.Labels
	if to == NewNode {
		to, labels = len(labels), append(slices.Clip(labels), k.far)
	}
	return newCandidate(shape.Shape{
		Labels: labels,
		Edges:  append(slices.Clip(c.Edges), shape.Edge{From: x.from, To: to, Label: k.label}),
	}, x.support)
}

// mineLevel finds the links of the closed bases of one size, and returns the
// frequent bases of the next. Support never grows with a base, so each of those
// extends one of these.
func (r *run) mineLevel(ctx context.Context, edges int, level []candidate) []candidate {
	// The most frequent have the most embeddings, and should not be left for last.
	slices.SortFunc(level, func(a, b candidate) int {
		return cmp.Or(b.support-a.support, strings.Compare(a.key, b.key))
	})
	r.result.Frequent += len(level)
	r.report(Progress{Edges: edges})
	next, done := map[string]candidate{}, 0
	parallel.Each(ctx, len(level), func(_, i int) {
		larger, closed, ok := r.largerBases(ctx, level[i])
		var links []counted
		if ok && closed {
			links, ok = r.count(ctx, &r.links, level[i], countQuery{least: r.least, linkWindow: r.LinkWindow})
		}
		if !ok {
			return
		}
		found, best := r.withLinks(level[i], links)
		r.mutex.Lock()
		defer r.mutex.Unlock()
		for _, c := range larger {
			if len(next) <= r.maxBases {
				next[c.key] = c
			}
		}
		if closed {
			r.result.Closed++
		}
		r.result.BestConfidence = max(r.result.BestConfidence, best)
		if found != nil {
			r.put(len(r.bases), found)
		}
		done++
		r.report(Progress{Edges: edges, Fraction: float64(done) / float64(len(level))})
	})
	// Which bases got into a full level depends on the order of the work, so none is mined.
	if len(next) > r.maxBases {
		r.result.Full = true
		return nil
	}
	if ctx.Err() != nil {
		return nil
	}
	return slices.Collect(maps.Values(next))
}

// largerBases lists the frequent bases with one edge more than c, up to
// MaxEdges. Past it, only the first one that keeps c from being closed is sought.
func (r *run) largerBases(ctx context.Context, c candidate) (larger []candidate, closed, ok bool) {
	rival := max(r.least, atLeast(1-r.Tolerance, c.support))
	q := countQuery{least: r.least}
	if len(c.Edges) == r.MaxEdges {
		q = countQuery{least: rival, anyWillDo: true}
	}
	extensions, ok := r.count(ctx, &r.growth, c, q)
	if !q.anyWillDo {
		for _, x := range extensions {
			if ctx.Err() != nil {
				return nil, false, false
			}
			larger = append(larger, r.grow(c, x))
		}
	}
	return larger, !slices.ContainsFunc(extensions, func(x counted) bool { return x.support >= rival }), ok
}

func (r *run) count(ctx context.Context, from *store[[]counted], c candidate, q countQuery) ([]counted, bool) {
	return from.get(r.number, storeKey{
		shape: c.key, baseWindow: r.BaseWindow, countQuery: q,
	}, func() ([]counted, int, bool) {
		if q.linkWindow == 0 {
			r.basesMined.Add(1)
		}
		frequent, ok := newBase(r.g, c.Shape, r.BaseWindow).countExtensions(ctx, q)
		return frequent, bytesOf(frequent), ok
	})
}

// withLinks makes a Base with the confident links as its patterns, or nil if there are none.
func (r *run) withLinks(c candidate, frequent []counted) (found *Base, bestConfidence float64) {
	b := &Base{
		Labels:  c.Labels,
		Support: r.share(c.support),
		Key:     c.key,
		network: r.g,
		window:  r.LinkWindow,
		support: c.support,
	}
	for _, x := range frequent {
		bestConfidence = max(bestConfidence, float64(x.support)/float64(c.support))
		if k := r.g.kinds[x.kind]; x.support >= atLeast(r.Confidence, c.support) {
			b.links = append(b.links, x)
			b.Links = append(b.Links, Link{x.from, x.to, k.label, k.far})
		}
	}
	if len(b.links) == 0 {
		return nil, bestConfidence
	}
	for _, e := range c.Edges {
		b.Edges = append(b.Edges, BaseEdge(e))
	}
	b.Strength = wilsonLowerBound(bestConfidence, c.support)
	family := newFamilies(newBase(r.g, c.Shape, r.BaseWindow), b.extensions())
	for i, x := range b.links {
		if family.first[i] == i {
			b.Patterns = append(b.Patterns, Pattern{
				Single, []int{i}, float64(x.support) / float64(c.support), r.share(x.support), x.witnesses,
			})
		}
	}
	b.Patterns, b.singles = best(b.Patterns, len(b.Patterns)), len(b.Patterns)
	return b, bestConfidence
}

func (r *run) share(nodes int) float64 { return float64(nodes) / float64(r.g.size) }

func (b *Base) extensions() []extension {
	extensions := make([]extension, len(b.links))
	for i, x := range b.links {
		extensions[i] = x.extension
	}
	return extensions
}

// wilsonLowerBound is the lower end of the 95% interval of a share p seen in
// some cases. The conversions rule out fused operations, so all machines agree.
func wilsonLowerBound(p float64, cases int) float64 {
	const z = 1.96
	n := float64(cases)
	spread := float64(z * math.Sqrt(float64(n*p*(1-p))+z*z/4))
	return (float64(n*p) + z*z/2 - spread) / (n + z*z)
}
