package miners

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"
	"unsafe"

	"chiaro/internal/words"
	"chiaro/miners/contrast"
	"chiaro/miners/internal/densest"
	"chiaro/miners/internal/nodeset"
)

// contrastCollector turns sets into patterns as the search finds them.
type contrastCollector struct {
	job      *job
	options  contrast.Options
	patterns []Pattern
	room     int // bytes left for patterns
	full     bool
	reported time.Time
}

// add takes the newest set of found, and reports whether the search should go on.
func (c *contrastCollector) add(ctx context.Context, found contrast.Result) bool {
	core := found.Core
	if c.options.NoCore {
		core.Nodes = nil
	}
	set, kind := core, "core"
	if len(found.Sets) > 0 {
		set, kind = found.Sets[len(found.Sets)-1], "contrast"
	}
	if len(set.Nodes) > 0 {
		p := Pattern{
			Kind:    kind,
			Score:   set.Score,
			Members: c.job.members(set.Nodes, c.options.Seeds),
			Edges:   c.edges(ctx, set.Nodes),
		}
		if ctx.Err() != nil {
			return false
		}
		contrastRoles(&p, set.Nodes, found.Core.Nodes)
		p.Summary = c.summary(&p, core)
		c.patterns = append(c.patterns, p)
		c.room -= len(p.Members)*int(unsafe.Sizeof(Member{})) + cap(p.Edges)*int(unsafe.Sizeof(Edge{}))
	}
	last := len(found.Sets) > 0 && len(found.Sets) == c.options.Top
	if !last {
		progress := Progress{Stage: fmt.Sprintf("finding contrast set %d", len(found.Sets)+1), Fraction: -1}
		if len(c.patterns) > 0 && time.Since(c.reported) >= contrastPause {
			progress.Partial, c.reported = &Result{Patterns: slices.Clone(c.patterns), Claim: "exact"}, time.Now()
		}
		c.job.report(progress)
	}
	c.full = c.room < 0 && len(found.Sets) > 0 && !last
	return !c.full
}

// edges lists the edges among nodes, which can be most of a large graph. It
// stops short when ctx ends.
func (c *contrastCollector) edges(ctx context.Context, nodes []int32) (edges []Edge) {
	a, b := c.job.data.A.Graph, c.job.data.B.Graph
	scanner := nodeset.New(a.Len(), nodes).Scanner(a, b)
	if 2*len(nodes) > a.Len() {
		edges = make([]Edge, 0, a.EdgeCount()+b.EdgeCount())
	}
	for i, u := range nodes {
		if i%256 == 0 && ctx.Err() != nil {
			break
		}
		for _, tie := range scanner.Ties(u, u) {
			edges = append(edges, Edge{Source: int32(i), Target: tie.To, A: tie.A, B: tie.B})
		}
	}
	return edges
}

// contrastRoles marks the core, and each other member by the sign of Σ (B−A)
// over its edges into the pattern.
func contrastRoles(p *Pattern, nodes, core []int32) {
	change := make([]float64, len(nodes))
	size := make([]float64, len(nodes))
	for _, e := range p.Edges {
		if e.A != e.B {
			for _, end := range [2]int32{e.Source, e.Target} {
				change[end], size[end] = change[end]+(e.B-e.A), size[end]+math.Abs(e.B-e.A)
			}
		}
	}
	for i, u := range nodes {
		switch noise := size[i] * densest.Tolerance; {
		case len(core) > 0 && core[0] == u:
			p.Members[i].Role, core = RoleCore, core[1:]
		case change[i] > noise:
			p.Members[i].Role = RoleGained
		case change[i] < -noise:
			p.Members[i].Role = RoleLost
		}
	}
}

func (c *contrastCollector) summary(p *Pattern, core contrast.Set) string {
	count := map[Role]int{}
	for i := range p.Members {
		count[p.Members[i].Role]++
	}
	place := c.place()
	kept := place + " " + contrastNodes(len(core.Nodes)) + " kept their ties"
	switch {
	case p.Kind == "core" && core.Score == 0:
		return place + " no tie is in both graphs."
	case p.Kind == "core":
		return kept + "."
	case count[RoleCore] == len(p.Members) && core.Score == 0:
		return place + " the most weight changed among the seeds themselves."
	case count[RoleCore] == len(p.Members):
		return kept + "; the most weight changed among themselves."
	case core.Score == 0:
		return place + " " + contrastChanges(count, contrastNodes) + "."
	}
	return kept + "; " + contrastChanges(count, words.Count) + "."
}

// place begins a sentence with where the search was.
func (c *contrastCollector) place() string {
	const mostNamed = 3
	seeds := c.options.Seeds
	if len(seeds) == 0 {
		return "In the whole graph"
	}
	var names []string
	for _, u := range seeds[:min(len(seeds), mostNamed)] {
		names = append(names, c.job.data.Nodes.Name(u))
	}
	if len(seeds) > mostNamed {
		names[mostNamed-1] = words.Plural(len(seeds)-mostNamed+1, "more seed")
	}
	return "Around " + words.List(names, "and")
}

// contrastChanges is a phrase such as "1 gained and 2 lost weight".
func contrastChanges(count map[Role]int, first func(int) string) string {
	var parts []string
	for _, kind := range []struct {
		role Role
		verb string
	}{{RoleGained, "gained"}, {RoleLost, "lost"}, {"", "shifted"}} {
		switch n := count[kind.role]; {
		case n == 0:
		case len(parts) == 0:
			parts = append(parts, first(n)+" "+kind.verb)
		default:
			parts = append(parts, words.Count(n)+" "+kind.verb)
		}
	}
	return words.List(parts, "and") + " weight"
}

func contrastNodes(n int) string { return words.Plural(n, "node") }
