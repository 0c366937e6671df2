package saved

import (
	"strings"

	"chiaro/miners"
)

type linkJSON struct {
	From      int
	To        *int
	Label     string
	NodeLabel string `json:"node_label"`
}

type occurrenceJSON struct {
	Nodes  []string
	Start  int
	When   string
	Formed []struct {
		Link, Step int
		To, When   string
	}
}

func (r *patternReader) shape(dynamic bool) {
	if !r.require(r.Shape != nil && len(r.Shape.Edges) > 0, "it has no shape") {
		return
	}
	r.p.Shape = r.Shape
	inside := func(i int) bool { return i >= 0 && i < len(r.Shape.Labels) }
	length := len(r.Shape.Edges[0].States)
	for _, e := range r.Shape.Edges {
		r.require(inside(e.From) && inside(e.To) &&
			e.From != e.To, "an edge of the shape does not join two of its nodes")
		r.require(len(e.States) == length && (length > 0) == dynamic && strings.Trim(e.States, "01") == "",
			`"states" must be strings of 0 and 1 of one length, in dynamic patterns only`)
	}
	r.require(dynamic == (len(r.Links) == 0), `"links" must be in formation patterns, and only there`)
	for _, l := range r.Links {
		link := miners.Link{From: l.From, To: miners.NewNode, Label: l.Label, NodeLabel: l.NodeLabel}
		if l.To != nil {
			link.To = *l.To
		}
		r.require(inside(l.From) &&
			(l.To == nil || inside(link.To) && link.To != l.From), "a link does not join nodes of the shape")
		r.p.Links = append(r.p.Links, link)
	}
	last := 0
	for i := range r.Occurrences {
		o := r.occurrence(&r.Occurrences[i])
		last = max(last, o.Start, o.Start+length-1)
		for _, f := range o.Formed {
			last = max(last, f.Step)
		}
		r.p.Occurrences = append(r.p.Occurrences, o)
	}
	r.p.Timeline = r.Timeline
	if r.Timeline == nil {
		r.p.Timeline = &miners.Timeline{Steps: last + 1}
	}
	r.require(last < r.p.Timeline.Steps, "an occurrence lies past the end of the timeline")
	r.require(r.p.Timeline.Steps <= mostSteps, "the timeline is too long")
}

// mostSteps keeps arithmetic on steps far from overflow.
const mostSteps = 1<<31 - 1

func (r *patternReader) occurrence(j *occurrenceJSON) miners.Occurrence {
	o := miners.Occurrence{Start: j.Start, When: j.When}
	r.require(len(j.Nodes) == len(r.Shape.Labels), "an occurrence does not have one node for each of the shape's")
	r.require(j.Start >= 0, "a step is below 0")
	for _, id := range j.Nodes {
		o.Nodes = append(o.Nodes, r.member(id))
	}
	for _, f := range j.Formed {
		r.require(f.Link >= 0 && f.Link < len(r.Links), "an occurrence names a link that the pattern does not have")
		r.require(f.Step >= 0, "a step is below 0")
		o.Formed = append(o.Formed, miners.Formed{Link: f.Link, To: r.member(f.To), Step: f.Step, When: f.When})
	}
	return o
}
