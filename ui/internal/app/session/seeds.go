package session

import (
	"slices"
	"strings"

	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/query"
)

// carrySeeds gives the seeds the ids that they have after a flag has merged or parted the nodes.
func (s *Session) carrySeeds(earlier, now *Data) {
	if earlier.Data.Nodes == now.Data.Nodes {
		return
	}
	for _, m := range miners.All() {
		p, takesSeeds := query.Seeds(m)
		seeds := s.Values(m)[p.Name]
		if !takesSeeds || len(seeds) == 0 {
			continue
		}
		var carried []string
		for _, seed := range seeds {
			carried = append(carried, carrySeed(seed, earlier.Data, now))
		}
		if !slices.Equal(carried, seeds) {
			s.state.values = withValues(s.state.values, m, s.state.values[m.Name].With(p.Name, carried...))
		}
	}
}

// carrySeed returns the seed as it is if the data has it, or nothing in its place.
func carrySeed(seed string, earlier *graph.Dataset, now *Data) string {
	if _, found := now.Data.Nodes.Lookup(seed); found {
		return seed
	}
	u, err := earlier.Nodes.Find(seed)
	if err != nil {
		return seed
	}
	id := earlier.Nodes.ID(u)
	candidates := []string{id, earlier.Nodes.Name(u)}
	if attribute := earlier.Attribute(now.Input.Flags.Get("merge-by")); attribute != nil {
		candidates = append(candidates, attribute.Text(u))
	}
	for _, mode := range now.Data.Kind.Modes {
		candidates = append(candidates, mode+":"+id)
	}
	if earlier.Kind.TwoMode() {
		candidates = append(candidates, strings.TrimPrefix(id, earlier.Kind.Modes[earlier.Mode[u]]+":"))
	}
	for i, candidate := range candidates {
		_, found := now.Data.Nodes.Lookup(candidate)
		if found && i == 0 {
			return seed
		}
		if found {
			return candidate
		}
	}
	return seed
}
