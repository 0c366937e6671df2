package present

import (
	"cmp"
	"slices"
	"sort"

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
	changes := s.memberChanges()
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
func (s Set) Own() Names { return s.leaders(s.memberChanges(), s.isOwn) }

// memberChanges is the weight that changed at each member, or all 0 if that does not order them.
func (s Set) memberChanges() []float64 {
	changes := make([]float64, len(s.Members))
	if s.ByChange {
		for _, e := range s.Edges {
			changes[e.Source] += ChangeSize(e)
			changes[e.Target] += ChangeSize(e)
		}
	}
	return changes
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

// Balances lists the members, the most changed first.
func Balances(p *miners.Pattern) []Balance {
	balances := make([]Balance, len(p.Members))
	for i := range p.Members {
		balances[i].Member = &p.Members[i]
	}
	for _, e := range p.Edges {
		for _, u := range [2]int32{e.Source, e.Target} {
			balances[u].Loss += max(0, e.A-e.B)
			balances[u].Gain += max(0, e.B-e.A)
		}
	}
	slices.SortStableFunc(balances, func(a, b Balance) int { return cmp.Compare(b.Loss+b.Gain, a.Loss+a.Gain) })
	return balances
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

func roleOrSeed(m *miners.Member) string {
	if m.Seed {
		return "seed"
	}
	return Role(m)
}

func nameWithID(m *miners.Member) string {
	if m.Name == m.ID {
		return m.ID
	}
	return m.Name + " (" + m.ID + ")"
}
