package session

import (
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/app/query"
)

// OverviewTab is what users call the tab of the diff miner.
const OverviewTab = "overview"

// origin is where the user followed a node from.
type origin struct {
	tab      string // "" if nowhere
	returned func() // may be nil
}

// Follow opens the first miner's tab around nodes, as one step to undo. returned, which may be
// nil, is called if Back leads back.
func (s *Session) Follow(ids []string, returned func()) {
	m, from := miners.All()[0], s.state.tab
	seeds, _ := query.Seeds(m)
	next := s.state
	next.tab = m.Name
	next.values = withValues(next.values, m, next.with(m, seeds.Name, ids))
	s.change(next)
	s.origin = origin{from, returned}
}

// CanGoBack reports whether the open tab was reached by Follow.
func (s *Session) CanGoBack() bool { return s.origin.tab != "" && s.state.tab == miners.All()[0].Name }

// Back returns to where a node was followed from, and reports whether there is such a place.
func (s *Session) Back() bool {
	if !s.CanGoBack() {
		return false
	}
	from := s.origin
	s.origin = origin{}
	s.SetTab(from.tab)
	if from.returned != nil {
		from.returned()
	}
	return true
}

// GroupBy sets the attribute by which every tab groups the nodes, or with "" unsets it.
func (s *Session) GroupBy(attribute string) {
	next := s.state
	for _, m := range query.Miners() {
		if !slices.ContainsFunc(m.Params, func(p miners.Param) bool { return p.Name == "by" }) {
			continue
		}
		values := next.values[m.Name].With("by")
		if attribute != "" {
			values = values.With("by", attribute)
		}
		next.values = withValues(next.values, m, values)
	}
	s.change(next)
}

// TabForPair is the tab that shows two graphs first: the overview, unless the user named a node to start from.
func (s *Session) TabForPair() string {
	first := miners.All()[0]
	seeds, _ := query.Seeds(first)
	if s.state.values[first.Name].Get(seeds.Name) != "" {
		return first.Name
	}
	return miners.Diff().Name
}
