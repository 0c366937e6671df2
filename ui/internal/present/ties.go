package present

import (
	"iter"

	"chiaro/miners"
)

// Tie is a real edge of an occurrence of a shape.
type Tie struct {
	Occurrence               int   // an index into the pattern's Occurrences
	Source, Target           int32 // indexes into its Members
	SourceLabel, TargetLabel string
	Label, States            string
	Formed                   bool // a link that followed the base
	Step                     int  // when a link formed, or else when the occurrence starts
	When                     string
}

// Part is "link" or "base" in a Formation, and "" in a Rhythm.
func (t *Tie) Part() string {
	switch {
	case t.Formed:
		return "link"
	case t.States == "":
		return "base"
	}
	return ""
}

// Ties lists the edges of each occurrence of p: the shape's, then the links that formed.
func Ties(p *miners.Pattern) iter.Seq[Tie] {
	return func(yield func(Tie) bool) {
		for i := range p.Occurrences {
			for _, e := range p.Shape.Edges {
				if !yield(shapeTie(p, i, e)) {
					return
				}
			}
			for _, f := range p.Occurrences[i].Formed {
				if !yield(formedTie(p, i, f)) {
					return
				}
			}
		}
	}
}

func shapeTie(p *miners.Pattern, occurrence int, e miners.ShapeEdge) Tie {
	o := &p.Occurrences[occurrence]
	return Tie{
		Occurrence:  occurrence,
		Source:      o.Nodes[e.From],
		Target:      o.Nodes[e.To],
		SourceLabel: p.Shape.Labels[e.From],
		TargetLabel: p.Shape.Labels[e.To],
		Label:       e.Label,
		States:      e.States,
		Step:        o.Start,
		When:        o.When,
	}
}

func formedTie(p *miners.Pattern, occurrence int, f miners.Formed) Tie {
	link := p.Links[f.Link]
	farLabel := link.NodeLabel
	if link.To != miners.NewNode {
		farLabel = p.Shape.Labels[link.To]
	}
	return Tie{
		Occurrence:  occurrence,
		Source:      p.Occurrences[occurrence].Nodes[link.From],
		Target:      f.To,
		SourceLabel: p.Shape.Labels[link.From],
		TargetLabel: farLabel,
		Label:       link.Label,
		Formed:      true,
		Step:        f.Step,
		When:        f.When,
	}
}
