package dynamic

import (
	"context"
	"slices"
	"sort"
	"strings"
	"sync"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

// maxRecalledLinks bounds what a Counter keeps between patterns, beyond one link for each run.
const maxRecalledLinks = 1 << 21

// Counter counts given patterns in one graph. It is safe for concurrent use.
type Counter struct {
	runs   []run
	steps  int
	labels []int32
	async  bool

	mutex    sync.Mutex
	links    map[edgeKind][]timedLink
	recalled int
}

// edgeKind is an edge of a pattern, as seen from one end.
type edgeKind struct {
	states    string
	near, far int32 // labels, or anyLabel
}

const anyLabel = -1

// timedLink is a pair whose string from start on matches an edgeKind.
type timedLink struct{ start, near, far int32 }

// NewCounter takes the arguments of Mine. Of the options it reads Async and Weighting.
func NewCounter(
	ctx context.Context, events *graph.Events, steps *graph.Steps, labels []int32, options Options,
) (*Counter, error) {
	if err := check(events, labels, options); err != nil {
		return nil, err
	}
	return &Counter{
		runs:   memory.Clone(runsOf(ctx, events, steps, len(labels), options.Weighting)),
		steps:  steps.Len(),
		labels: labels,
		async:  options.Async,
		links:  map[edgeKind][]timedLink{},
	}, ctx.Err()
}

// Count is the number of node-disjoint occurrences that a greedy choice finds for each
// pattern: from the step at which its own occurrences start, or under Async from any.
func (c *Counter) Count(ctx context.Context, patterns []Pattern) ([]int, error) {
	m := &placer{used: memory.Make[bool](len(c.labels))}
	counts := make([]int, len(patterns))
	for i := range patterns {
		if ctx.Err() != nil {
			break
		}
		m.plan = c.plan(&patterns[i])
		counts[i] = m.count(ctx, len(patterns[i].Labels))
	}
	return counts, ctx.Err()
}

// linksOf lists the links of a kind by start, then by near end.
func (c *Counter) linksOf(kind edgeKind) []timedLink {
	c.mutex.Lock()
	links, known := c.links[kind]
	c.mutex.Unlock()
	if known {
		return links
	}
	if kind.near == anyLabel {
		links = c.matching(kind.states)
	} else {
		for _, l := range c.linksOf(edgeKind{kind.states, anyLabel, anyLabel}) {
			if c.labels[l.near] == kind.near && c.labels[l.far] == kind.far {
				links = memory.Append(links, l)
			}
		}
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.recalled += len(links) + 1
	if c.recalled > maxRecalledLinks+len(c.runs) {
		clear(c.links)
		c.recalled = 0
	}
	c.links[kind] = links
	return links
}

// matching finds where a pair's string shows states. The first block of 1s in states
// shares an end with a run, unless it is all of them.
func (c *Counter) matching(states string) (links []timedLink) {
	length := int32(len(states))
	firstOn := int32(strings.IndexByte(states, '1'))
	firstOff := int32(strings.IndexByte(states, '0'))
	for i, r := range c.runs {
		first, last := r.from, r.to-length+1
		if firstOn > 0 {
			first, last = r.from-firstOn, r.from-firstOn
		} else if firstOff > 0 {
			first, last = r.to-firstOff+1, r.to-firstOff+1
		}
		for start := max(first, 0); start <= min(last, int32(c.steps)-length); start++ {
			if c.shows(i, start, states) {
				links = memory.Append(links, timedLink{start, r.u, r.v}, timedLink{start, r.v, r.u})
			}
		}
	}
	byNear := memory.Make[timedLink](len(links))
	bucketSort(context.Background(), byNear, links, len(c.labels), func(l *timedLink) int32 { return l.near })
	bucketSort(context.Background(), links, byNear, c.steps, func(l *timedLink) int32 { return l.start })
	return links
}

// shows reports whether the pair of run i has states from start on, with run i as the first there.
func (c *Counter) shows(i int, start int32, states string) bool {
	pair := c.runs[i]
	if i > 0 && c.runs[i-1].samePair(pair) && c.runs[i-1].to >= start {
		return false
	}
	within := func() bool { return i < len(c.runs) && c.runs[i].samePair(pair) }
	for k := range len(states) {
		step := start + int32(k)
		if within() && c.runs[i].to < step {
			i++
		}
		if on := within() && c.runs[i].from <= step; on != (states[k] == '1') {
			return false
		}
	}
	return true
}

// plannedEdge is an edge of a pattern whose end from is placed by the time it comes up.
type plannedEdge struct {
	from, to int
	closes   bool // to is placed too
	links    []timedLink
}

// plan orders the edges so that each touches one before it, the rarest first.
func (c *Counter) plan(p *Pattern) (plan []plannedEdge) {
	planned := func(e Edge) plannedEdge {
		links := c.linksOf(edgeKind{e.States, p.Labels[e.From], p.Labels[e.To]})
		if !c.async {
			start := int32(p.Occurrences[0].Start)
			links = links[seek(links, start, 0):seek(links, start+1, 0)]
		}
		return plannedEdge{from: e.From, to: e.To, links: links}
	}
	left := slices.Clone(p.Edges)
	slices.SortStableFunc(left, func(e, f Edge) int { return len(planned(e).links) - len(planned(f).links) })
	placed := make([]bool, len(p.Labels))
	placed[left[0].From] = true
	for len(left) > 0 {
		at := slices.IndexFunc(left, func(e Edge) bool { return placed[e.From] && placed[e.To] })
		if at < 0 {
			at = slices.IndexFunc(left, func(e Edge) bool { return placed[e.From] || placed[e.To] })
		}
		e := left[at]
		if !placed[e.From] {
			e.From, e.To = e.To, e.From
		}
		next := planned(e)
		next.closes = placed[e.To]
		placed[e.To] = true
		plan = append(plan, next)
		left = slices.Delete(left, at, at+1)
	}
	return plan
}

// seek is the index of the first link that is not before this start and near end.
func seek(links []timedLink, start, near int32) int {
	return sort.Search(len(links), func(i int) bool {
		return links[i].start > start || links[i].start == start && links[i].near >= near
	})
}
