package miners

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"
	"unsafe"

	"chiaro/internal/memory"
	"chiaro/miners/internal/contrastset"
	"chiaro/miners/internal/densest"
	"chiaro/miners/internal/nodeset"
)

// The claims of a contrast result.
const (
	claimExact     = "exact"
	claimBestFound = "best found"
)

// contrastCheckEvery is the number of nodes between two looks at the context.
const contrastCheckEvery = 256

// contrastCollector turns sets into patterns as the search finds them.
type contrastCollector struct {
	job      *job
	options  contrastset.Options
	patterns []Pattern
	first    contrastTally // of the first contrast set
	room     int           // bytes left for patterns
	full     bool
	reported time.Time
	members  *nodeset.Set // reused, since making one costs by the size of the graph

	largest map[contrastTrend][]float64 // what seedLeaders found
}

func (c *contrastCollector) result() Result {
	result := Result{Patterns: slices.Clone(c.patterns), Claim: claimExact}
	if slices.ContainsFunc(c.patterns, func(p Pattern) bool { return p.UpperBound > 0 }) {
		result.Claim = claimBestFound
	}
	return result
}

// add takes the newest set of found, and reports whether the search should go on.
func (c *contrastCollector) add(ctx context.Context, found contrastset.Result) bool {
	set, kind := found.Core, "core"
	if len(found.Sets) > 0 {
		set, kind = found.Sets[len(found.Sets)-1], "contrast"
	}
	if len(set.Nodes) > 0 && (kind == "contrast" || !c.options.NoCore) {
		p := Pattern{
			Kind:       kind,
			Score:      set.Score,
			UpperBound: set.Bound,
			Members:    c.job.members(set.Nodes, c.options.Seeds),
			Edges:      c.edges(ctx, set.Nodes),
			Network:    c.job.data.Kind,
		}
		if ctx.Err() != nil {
			return false
		}
		tally := c.tally(&p, set.Nodes)
		tally.mark(&p, set.Nodes, found.Core.Nodes)
		p.Summary = c.summary(&p, &tally)
		if len(found.Sets) == 1 {
			c.first = tally
		}
		c.patterns = append(c.patterns, p)
		c.room -= len(p.Members)*int(unsafe.Sizeof(Member{})) + cap(p.Edges)*int(unsafe.Sizeof(Edge{}))
	}
	last := len(found.Sets) > 0 && len(found.Sets) == c.options.Top
	if !last {
		progress := Progress{Stage: fmt.Sprintf("finding contrast set %d", len(found.Sets)+1), Fraction: -1}
		if c.job.watched() && len(c.patterns) > 0 && time.Since(c.reported) >= contrastPause {
			partial := c.result()
			progress.Partial = &partial
			c.reported = time.Now()
		}
		c.job.report(progress)
	}
	c.full = c.room < 0 && len(found.Sets) > 0 && !last
	return !c.full
}

// edges lists the edges among nodes, which can be most of a large graph. It
// stops short when ctx ends.
func (c *contrastCollector) edges(ctx context.Context, nodes []int32) (edges []Edge) {
	data := c.job.data
	if c.members == nil {
		c.members = nodeset.New(data.A.Graph.Len(), nil)
	}
	c.members.Replace(nodes)
	scanner := c.members.Scanner(data)
	if 2*len(nodes) > data.A.Graph.Len() {
		edges = memory.Room[Edge](data.A.EdgeCount() + data.B.EdgeCount())
	}
	for i, u := range nodes {
		if i%contrastCheckEvery == 0 && ctx.Err() != nil {
			break
		}
		first := u // without direction, an edge is listed at its lower end
		if data.Kind.Directed {
			first = 0
		}
		ties, _ := scanner.Ties(u, first)
		for _, tie := range ties {
			if tie.A != 0 || tie.B != 0 {
				edges = append(edges, Edge{Source: int32(i), Target: tie.To, A: tie.A, B: tie.B})
			}
		}
	}
	return edges
}

// contrastTally adds up the edges of a pattern that count, which under --own-ties are the seeds'.
type contrastTally struct {
	// For each member.
	score      []float64 // its part, without what counts against it
	gain, loss []float64
	kept       []float64
	// withSeeds is the net change, or for a core what was kept, between a member and
	// the seeds. That among the seeds stands at the first of them.
	withSeeds []float64

	seedShare float64 // of the score, on edges with an end in the seeds
	contrary  bool    // on balance the edges changed against the direction
}

func (c *contrastCollector) tally(p *Pattern, nodes []int32) contrastTally {
	n, isCore := len(nodes), p.Kind == "core"
	t := contrastTally{
		score:     memory.Make[float64](n),
		gain:      memory.Make[float64](n),
		loss:      memory.Make[float64](n),
		kept:      memory.Make[float64](n),
		withSeeds: memory.Make[float64](n),
	}
	score := c.options.EdgeScore(c.job.data, isCore)
	noise := contrastset.Noise(c.job.data)
	isSeed := memory.Make[bool](n) // unlike the members, it fits the cache
	for i := range p.Members {
		isSeed[i] = p.Members[i].Seed
	}
	firstSeed := slices.Index(isSeed, true)
	var total, gains, losses float64
	for _, e := range p.Edges {
		fromSeed, toSeed := isSeed[e.Source], isSeed[e.Target]
		if c.options.OwnTies && !fromSeed && !toSeed {
			continue
		}
		part := max(0, score(nodes[e.Source], nodes[e.Target], e.A, e.B))
		change, kept := edgeChange(e.A, e.B, noise), edgeKept(e.A, e.B)
		total += part
		gains += max(change, 0)
		losses += max(-change, 0)
		for _, end := range [2]int32{e.Source, e.Target} {
			t.score[end] += part
			t.gain[end] += max(change, 0)
			t.loss[end] += max(-change, 0)
			t.kept[end] += kept
		}
		if !fromSeed && !toSeed {
			continue
		}
		partner := firstSeed
		if !fromSeed {
			partner = int(e.Source)
		} else if !toSeed {
			partner = int(e.Target)
		}
		t.seedShare += part
		if isCore {
			t.withSeeds[partner] += kept
		} else {
			t.withSeeds[partner] += change
		}
	}
	t.seedShare /= cmp.Or(total, 1)
	for i := range t.withSeeds {
		if !isCore && math.Abs(t.withSeeds[i]) <= densest.Tolerance*(t.gain[i]+t.loss[i]) {
			t.withSeeds[i] = 0
		}
	}
	balance := netOf(gains, losses)
	t.contrary = c.options.Direction == contrastset.Gained && balance < 0 ||
		c.options.Direction == contrastset.Lost && balance > 0
	return t
}

func edgeChange(a, b, noise float64) float64 {
	if math.Abs(b-a) < noise*math.Abs(a) {
		return 0
	}
	return b - a
}

// edgeKept is the weight that is in both graphs, with the same sign.
func edgeKept(a, b float64) float64 {
	if (a < 0) != (b < 0) {
		return 0
	}
	return min(math.Abs(a), math.Abs(b))
}

// netOf is 0 if gain and loss cancel but for rounding.
func netOf(gain, loss float64) float64 {
	if math.Abs(gain-loss) <= densest.Tolerance*(gain+loss) {
		return 0
	}
	return gain - loss
}

// mark gives each member its role: the core, or else the sign of its net change.
func (t *contrastTally) mark(p *Pattern, nodes, core []int32) {
	for i, u := range nodes {
		m := &p.Members[i]
		net := netOf(t.gain[i], t.loss[i])
		switch {
		case len(core) > 0 && core[0] == u:
			m.Role = RoleCore
			core = core[1:]
		case net > 0:
			m.Role = RoleGained
		case net < 0:
			m.Role = RoleLost
		}
	}
}
