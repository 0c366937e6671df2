package content

import (
	"iter"

	"chiaro/miners"
	"chiaro/ui/internal/present/layout"
)

// Tie is a real edge of an occurrence.
type Tie struct {
	Occurrence               int   // an index into the pattern's Occurrences
	Source, Target           int32 // indexes into its Members
	SourceLabel, TargetLabel string
	Label, States            string
	Formed                   bool // a link that followed the base
	Step                     int  // when a link formed, or else when the occurrence starts
	When                     string
}

// Ties lists the edges of each occurrence of p: the shape's, then the links that formed.
func Ties(p *miners.Pattern) iter.Seq[Tie] {
	return func(yield func(Tie) bool) {
		for i, o := range p.Occurrences {
			labels := p.Shape.Labels
			for _, e := range p.Shape.Edges {
				if !yield(Tie{i, o.Nodes[e.From], o.Nodes[e.To], labels[e.From], labels[e.To], e.Label, e.States, false,
					o.Start, o.When}) {
					return
				}
			}
			for _, f := range o.Formed {
				link := p.Links[f.Link]
				far := link.NodeLabel
				if link.To != miners.NewNode {
					far = labels[link.To]
				}
				if !yield(Tie{i, o.Nodes[link.From], f.To, labels[link.From], far, link.Label, "", true,
					f.Step, f.When}) {
					return
				}
			}
		}
	}
}

// Change says whether an edge with these weights is gained or lost. It is "" if the edge is kept.
func Change(a, b float64) miners.Role {
	switch {
	case b > a && b >= layout.ChangeFactor*a:
		return miners.RoleGained
	case a > b && a >= layout.ChangeFactor*b:
		return miners.RoleLost
	}
	return ""
}

// Role is a member's part in its pattern: core, gained, lost or member.
func Role(m *miners.Member) string {
	if m.Role == "" {
		return "member"
	}
	return string(m.Role)
}
