package present

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"chiaro/internal/words"
	"chiaro/miners"
)

// MaxNames is the length of a list of members in text.
const MaxNames = 60

// PlainRole is the role of a member that has no other.
const PlainRole = "member"

// Names is a list of members, of which the first are named.
type Names struct {
	Role  miners.Role
	Label string   // what the list is called
	Count int      // of all its members
	First []string // one more than MaxNames at most, since "and 1 more" saves no room
}

// ByRole lists the members for each role that the set has.
func (s Set) ByRole() []Names {
	var lists []Names
	changes := s.shares(s.Pattern)
	for _, role := range []miners.Role{miners.RoleCore, miners.RoleGained, miners.RoleLost, ""} {
		names := s.leaders(changes, func(r miners.Role) bool { return r == role })
		names.Role = role
		switch {
		case role != "":
			names.Label = string(role)
		case s.ByChange:
			names.Label = "shifted"
		default:
			names.Label = "nodes"
		}
		if names.Count > 0 {
			lists = append(lists, names)
		}
	}
	return lists
}

// Own lists the members that tell the set from the others of its result.
func (s Set) Own() Names { return s.leaders(s.shares(s.Pattern), s.isOwn) }

// Counts reports whether an edge of p is one that the miner looked at.
func (r Reading) Counts(p *miners.Pattern, e miners.Edge) bool {
	return !r.OwnTies || p.Members[e.Source].Seed || p.Members[e.Target].Seed
}

// Part is what an edge adds to what its pattern was found for: a change, or what was kept.
func (r Reading) Part(p *miners.Pattern, e miners.Edge) float64 {
	switch {
	case !r.Counts(p, e), r.Unweighted && (e.A == 0) == (e.B == 0), r.ByKept && Flipped(e.A, e.B):
		return 0
	case r.Unweighted:
		return 1
	case r.ByKept:
		return min(math.Abs(e.A), math.Abs(e.B))
	case r.Only == miners.RoleGained:
		return max(e.B-e.A, 0)
	case r.Only == miners.RoleLost:
		return max(e.A-e.B, 0)
	}
	return ChangeSize(e)
}

// Head is a pattern of the first count members of p, as they are Ranked.
func (r Reading) Head(p *miners.Pattern, count int) *miners.Pattern {
	head := &miners.Pattern{Kind: p.Kind, Network: p.Network}
	kept := r.Ranked(p)[:min(count, len(p.Members))]
	slices.Sort(kept)
	for _, u := range kept {
		head.Members = append(head.Members, p.Members[u])
	}
	for _, e := range p.Edges {
		source, hasSource := slices.BinarySearch(kept, e.Source)
		target, hasTarget := slices.BinarySearch(kept, e.Target)
		if hasSource && hasTarget {
			e.Source, e.Target = int32(source), int32(target)
			head.Edges = append(head.Edges, e)
		}
	}
	return head
}

// Leading says that only the first members are shown, as they are Ranked.
func (r Reading) Leading(shown, all int) string {
	by := "changed"
	if r.ByKept {
		by = "kept"
	}
	return "The " + words.Count(shown) + " of " + words.Plural(all, "node") + " that " + by + " most, with any seeds."
}

// shares adds up the Part of each member's edges.
func (r Reading) shares(p *miners.Pattern) []float64 {
	shares := make([]float64, len(p.Members))
	for _, e := range p.Edges {
		part := r.Part(p, e)
		shares[e.Source] += part
		shares[e.Target] += part
	}
	return shares
}

// Ranked lists indexes into p.Members: the seeds, and then the others by their share.
func (r Reading) Ranked(p *miners.Pattern) []int32 {
	type ranked struct {
		share  float64
		member int32
	}
	members := make([]ranked, len(p.Members))
	for i, share := range r.shares(p) {
		members[i] = ranked{share, int32(i)}
		if p.Members[i].Seed {
			members[i].share = math.Inf(1)
		}
	}
	slices.SortFunc(members, func(a, b ranked) int {
		if a.share == b.share {
			return int(a.member - b.member)
		}
		return cmp.Compare(b.share, a.share)
	})
	order := make([]int32, len(members))
	for i, m := range members {
		order[i] = m.member
	}
	return order
}

// leaders puts the most changed members first, so that a short list keeps those that matter.
func (s Set) leaders(changes []float64, wanted func(miners.Role) bool) Names {
	var names Names
	var best []int
	for i := range s.Members {
		if !wanted(s.Members[i].Role) {
			continue
		}
		names.Count++
		if len(best) <= MaxNames || changes[i] > changes[best[MaxNames]] {
			rank := sort.Search(len(best), func(k int) bool { return changes[best[k]] < changes[i] })
			best = slices.Insert(best[:min(len(best), MaxNames)], rank, i)
		}
	}
	for _, i := range best {
		names.First = append(names.First, s.Members[i].Label())
	}
	return names
}

// Weights is each member's total weight within the pattern, in A and in B.
func Weights(p *miners.Pattern) (a, b []float64) {
	a = make([]float64, len(p.Members))
	b = make([]float64, len(p.Members))
	for _, e := range p.Edges {
		for _, u := range [2]int32{e.Source, e.Target} {
			a[u] += e.A
			b[u] += e.B
		}
	}
	return a, b
}

// Balance is the weight that a member lost and gained within its pattern.
type Balance struct {
	Member     *miners.Member
	Loss, Gain float64
}

// Balances lists the members as they are Ranked, with the edges that count.
func (r Reading) Balances(p *miners.Pattern) []Balance {
	balances := make([]Balance, len(p.Members))
	for i := range p.Members {
		balances[i].Member = &p.Members[i]
	}
	for _, e := range p.Edges {
		if !r.Counts(p, e) {
			continue
		}
		for _, u := range [2]int32{e.Source, e.Target} {
			balances[u].Loss += max(0, e.A-e.B)
			balances[u].Gain += max(0, e.B-e.A)
		}
	}
	ranked := make([]Balance, len(balances))
	for i, u := range r.Ranked(p) {
		ranked[i] = balances[u]
	}
	return ranked
}

// Role is a member's part in its pattern: core, gained, lost or PlainRole.
func Role(m *miners.Member) string { return cmp.Or(string(m.Role), PlainRole) }

// Roles has the Role of each member.
func (v View) Roles() []string {
	roles := make([]string, len(v.Members))
	for i := range roles {
		roles[i] = Role(&v.Members[i])
	}
	return roles
}

// roleOrSeed also names the member's group, if it has one.
func roleOrSeed(m *miners.Member) string {
	role := Role(m)
	if m.Seed {
		role = "seed"
	}
	if m.Group.Name != "" {
		return role + separator + m.Group.Name
	}
	return role
}

func nameWithID(m *miners.Member) string {
	if m.Name == m.ID {
		return m.ID
	}
	return m.Name + " (" + m.ID + ")"
}
