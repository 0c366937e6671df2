package saved

import (
	"slices"
	"strings"

	"chiaro/miners"
	"chiaro/miners/graph"
)

// windowFields place a pattern in time. "from" and "to" are for scripts and flags, and "window" for drawing.
var windowFields = group(
	optionalPart("from", func(p *pattern) **miners.Window { return &p.Window },
		always("from", func(w *miners.Window) *string { return &w.From }, text),
		always("to", func(w *miners.Window) *string { return &w.To }, text),
		always("window", func(w *miners.Window) *miners.Window { return w }, inline(
			always("name", func(w *miners.Window) *string { return &w.Name }, text),
			always("start", func(w *miners.Window) *int { return &w.Start }, whole),
			always("steps", func(w *miners.Window) *int { return &w.Steps }, whole),
		)),
	),
	optional("timeline", func(p *pattern) **miners.Timeline { return &p.Timeline }, nullable(timelineCodec)),
	require("an episode has no window on its timeline", func(p *pattern) bool {
		if p.Window == nil {
			return p.Kind != "episode"
		}
		start, steps := p.Window.Start, p.Window.Steps
		return p.Timeline != nil && start >= 0 && steps > 0 && start < p.Timeline.Steps &&
			steps <= p.Timeline.Steps-start
	}),
)

// historyFields are the history for scripts, then what it takes to draw it.
var historyFields = optionalPart("history", func(p *pattern) **graph.History { return &p.History },
	always("history", itself[graph.History], block(
		always("steps", func(h *graph.History) *[]string { return &h.Steps }, row(text)),
		always("weights", func(h *graph.History) *[]float64 { return &h.Weights }, row(number)),
	)),
	always("history_detail", itself[graph.History], block(
		always("labels", func(h *graph.History) *[]string { return &h.Labels }, row(text)).
			when(func(h *graph.History) bool { return !slices.Equal(h.Labels, h.Steps) }),
		always("sides", func(h *graph.History) *string { return &h.Sides }, text),
		optional("early", func(h *graph.History) *int { return &h.Early }, whole),
		optional("late", func(h *graph.History) *int { return &h.Late }, whole),
		optionalList("members", func(h *graph.History) *[]graph.MemberHistory { return &h.Members },
			lines(memberHistoryCodec)),
		optionalList("ties", func(h *graph.History) *[]graph.TieHistory { return &h.Ties }, lines(tieHistoryCodec)),
		optionalList("listed", func(h *graph.History) *[]graph.NamedHistory { return &h.Named },
			lines(namedHistoryCodec)),
		optionalList("blocks", func(h *graph.History) *[]graph.TieHistory { return &h.Blocks },
			lines(blockHistoryCodec)),
	)),
	rule(checkHistory),
)

func itself[T any](t *T) *T { return t }

var tieHistoryCodec = inline(
	always("source", func(t *graph.TieHistory) *int32 { return &t.Source }, memberID),
	always("target", func(t *graph.TieHistory) *int32 { return &t.Target }, memberID),
	part(func(t *graph.TieHistory) *graph.Series { return &t.Series }, seriesFields),
)

var memberHistoryCodec = inline(
	always("id", func(m *graph.MemberHistory) *int32 { return &m.Member }, memberID),
	part(func(m *graph.MemberHistory) *graph.Series { return &m.Series }, seriesFields),
)

var namedHistoryCodec = inline(
	always("id", func(n *graph.NamedHistory) *string { return &n.ID }, text),
	optional("other", func(n *graph.NamedHistory) *string { return &n.OtherID }, text),
	part(func(n *graph.NamedHistory) *graph.Series { return &n.Series }, seriesFields),
)

var blockHistoryCodec = inline(
	always("from", func(t *graph.TieHistory) *int32 { return &t.Source }, historyIndexCodec),
	always("to", func(t *graph.TieHistory) *int32 { return &t.Target }, historyIndexCodec),
	part(func(t *graph.TieHistory) *graph.Series { return &t.Series }, seriesFields),
)

var seriesFields = group(
	always("steps", func(s *graph.Series) *[]int32 { return &s.Steps }, row(historyIndexCodec)),
	always("weights", func(s *graph.Series) *[]float64 { return &s.Weights }, row(number)),
)

var historyIndexCodec = convert(whole,
	func(step *int32) int { return int(*step) },
	func(d *decoder, step *int32, n int) {
		*step = int32(n)
		d.require(n >= 0 && n == int(*step), "an index of a history is out of range")
	})

// checkHistory also fills in what may be left out.
func checkHistory(d *decoder, h *graph.History) {
	n := len(h.Steps)
	if h.Labels == nil {
		h.Labels = h.Steps
	}
	if h.Sides == "" {
		h.Sides = strings.Repeat(string(graph.InNeither), n)
	}
	d.require(n > 0 && len(h.Weights) == n && len(h.Labels) == n && len(h.Sides) == n,
		"the lists of a history differ in length")
	d.require(h.Early >= 0 && h.Late >= 0 && h.Early < n && h.Late < n-h.Early, "a history has only outliers")
	fits := func(s graph.Series) {
		d.require(len(s.Steps) == len(s.Weights) && (len(s.Steps) == 0 || int(slices.Max(s.Steps)) < n),
			"the history of a member or a tie does not fit the steps")
	}
	for _, member := range h.Members {
		fits(member.Series)
	}
	for _, tie := range slices.Concat(h.Ties, h.Blocks) {
		fits(tie.Series)
	}
	for _, named := range h.Named {
		fits(named.Series)
	}
}
