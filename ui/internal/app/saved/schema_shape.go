package saved

import (
	"math"
	"strings"

	"chiaro/miners"
)

// maxSteps keeps arithmetic on steps far from overflow.
const maxSteps = math.MaxInt32

var shapeFields = group(
	always("shape", func(p *pattern) **miners.Shape { return &p.Shape }, nullable(shapeCodec)),
	require("it has no shape", func(p *pattern) bool { return p.Shape != nil && len(p.Shape.Edges) > 0 }),
	rule(checkShape),
	always("links", func(p *pattern) *[]miners.Link { return &p.Links }, lines(linkCodec)).
		when(func(p *pattern) bool { return len(p.Links) > 0 }),
	rule(checkLinks),
	always("support", func(p *pattern) *float64 { return &p.Support }, number).only(miners.Formations),
	optional("timeline", func(p *pattern) **miners.Timeline { return &p.Timeline }, nullable(timelineCodec)),
	always("occurrences", func(p *pattern) *[]miners.Occurrence { return &p.Occurrences }, lines(occurrenceCodec)),
	rule(checkOccurrences),
)

var shapeCodec = block(
	always("labels", func(s *miners.Shape) *[]string { return &s.Labels }, row(text)),
	always("edges", func(s *miners.Shape) *[]miners.ShapeEdge { return &s.Edges }, lines(shapeEdgeCodec)),
)

var shapeEdgeCodec = inline(
	always("from", func(e *miners.ShapeEdge) *int { return &e.From }, whole),
	always("to", func(e *miners.ShapeEdge) *int { return &e.To }, whole),
	always("label", func(e *miners.ShapeEdge) *string { return &e.Label }, text),
	optional("states", func(e *miners.ShapeEdge) *string { return &e.States }, text),
)

const badLink = "a link does not join nodes of the shape"

var linkCodec = inline(
	always("from", func(l *miners.Link) *int { return &l.From }, whole),
	rule(func(_ *decoder, l *miners.Link) { l.To = miners.NewNode }),
	always("to", func(l *miners.Link) *int { return &l.To }, linkEndCodec),
	always("label", func(l *miners.Link) *string { return &l.Label }, text),
	always("node_label", func(l *miners.Link) *string { return &l.NodeLabel }, text),
)

// linkEndCodec spells a new node as null.
var linkEndCodec = codec[int]{
	write: func(e *encoder, end *int) {
		if *end == miners.NewNode {
			e.raw("null")
		} else {
			whole.write(e, end)
		}
	},
	read: func(d *decoder, from value, end *int) {
		whole.read(d, from, end)
		d.require(*end >= 0, badLink)
	},
}

var timelineCodec = inline(
	always("steps", func(t *miners.Timeline) *int { return &t.Steps }, whole),
	always("first", func(t *miners.Timeline) *string { return &t.First }, text),
	always("last", func(t *miners.Timeline) *string { return &t.Last }, text),
)

var occurrenceCodec = inline(
	always("nodes", func(o *miners.Occurrence) *[]int32 { return &o.Nodes }, row(memberID)),
	always("start", func(o *miners.Occurrence) *int { return &o.Start }, stepCodec),
	always("when", func(o *miners.Occurrence) *string { return &o.When }, text),
	optionalList("formed", func(o *miners.Occurrence) *[]miners.Formed { return &o.Formed }, row(formedCodec)),
)

var formedCodec = inline(
	always("link", func(f *miners.Formed) *int { return &f.Link }, whole),
	always("to", func(f *miners.Formed) *int32 { return &f.To }, memberID),
	always("step", func(f *miners.Formed) *int { return &f.Step }, stepCodec),
	always("when", func(f *miners.Formed) *string { return &f.When }, text),
)

const longTimeline = "the timeline is too long"

var stepCodec = codec[int]{
	write: whole.write,
	read: func(d *decoder, from value, step *int) {
		whole.read(d, from, step)
		d.require(*step >= 0, "a step is below 0")
		d.require(*step < maxSteps, longTimeline)
	},
}

func inShape(p *pattern, node int) bool { return node >= 0 && node < len(p.Shape.Labels) }

func checkShape(d *decoder, p *pattern) {
	length := len(p.Shape.Edges[0].States)
	rhythm := d.miner.Family == miners.Rhythms
	for _, e := range p.Shape.Edges {
		d.require(inShape(p, e.From) && inShape(p, e.To) && e.From != e.To,
			"an edge of the shape does not join two of its nodes")
		d.require(len(e.States) == length && (length > 0) == rhythm && strings.Trim(e.States, "01") == "",
			`"states" must be strings of 0 and 1 of one length, in dynamic patterns only`)
	}
}

func checkLinks(d *decoder, p *pattern) {
	d.require((d.miner.Family == miners.Formations) == (len(p.Links) > 0),
		`"links" must be in formation patterns, and only there`)
	for _, link := range p.Links {
		validEnd := link.To == miners.NewNode || inShape(p, link.To) && link.To != link.From
		d.require(inShape(p, link.From) && validEnd, badLink)
	}
}

// checkOccurrences also gives a timeline to a pattern that was saved without one.
func checkOccurrences(d *decoder, p *pattern) {
	length := len(p.Shape.Edges[0].States)
	last := 0
	for _, o := range p.Occurrences {
		d.require(len(o.Nodes) == len(p.Shape.Labels), "an occurrence does not have one node for each of the shape's")
		last = max(last, o.Start, o.Start+length-1)
		for _, f := range o.Formed {
			d.require(f.Link >= 0 && f.Link < len(p.Links), "an occurrence names a link that the pattern does not have")
			last = max(last, f.Step)
		}
	}
	if p.Timeline == nil {
		p.Timeline = &miners.Timeline{Steps: last + 1}
	}
	d.require(last < p.Timeline.Steps, "an occurrence lies past the end of the timeline")
	d.require(p.Timeline.Steps <= maxSteps, longTimeline)
}
