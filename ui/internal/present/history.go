package present

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/miners/graph"
)

// History is the steps of a history as they are shown: without those that only
// far outliers reach, unless a pattern's window lies there.
type History struct {
	Labels []string
	Sides  string // a letter of graph.History's for each step
	Total  []float64

	of    *graph.History
	first int // the first step that is shown
}

// HistoryOf is the history of a pattern, or nil. A pattern with a window has that as B, and no A.
func HistoryOf(p *miners.Pattern) *History {
	h := p.History
	if h == nil {
		return nil
	}
	if p.Window == nil {
		return Shown(h)
	}
	shown := Shown(h)
	if p.Timeline.Steps == len(h.Steps) {
		shown = &History{Labels: h.Labels, Total: h.Weights, of: h}
	}
	sides := slices.Repeat([]byte{graph.InNeither}, len(shown.Total))
	for step := p.Window.Start; step < min(len(sides), p.Window.Start+p.Window.Steps); step++ {
		sides[step] = graph.InB
	}
	shown.Sides = string(sides)
	return shown
}

// Shown is a history without the steps of its far outliers.
func Shown(h *graph.History) *History {
	from, to := h.Early, len(h.Steps)-h.Late
	return &History{Labels: h.Labels[from:to], Sides: h.Sides[from:to], Total: h.Weights[from:to], of: h, first: from}
}

// Len is the number of steps.
func (h *History) Len() int { return len(h.Total) }

// Weights spreads a series over the steps.
func (h *History) Weights(series graph.Series) []float64 {
	weights := make([]float64, h.Len())
	h.add(weights, series)
	return weights
}

func (h *History) add(weights []float64, series graph.Series) {
	for i, step := range series.Steps {
		if at := int(step) - h.first; at >= 0 && at < len(weights) {
			weights[at] += series.Weights[i]
		}
	}
}

// Members lists the series of the members, the heaviest first.
func (h *History) Members() []graph.MemberHistory {
	heft := map[int32]float64{}
	for _, m := range h.of.Members {
		for _, weight := range m.Weights {
			heft[m.Member] += math.Abs(weight)
		}
	}
	members := slices.Clone(h.of.Members)
	slices.SortStableFunc(members, func(a, b graph.MemberHistory) int {
		return cmp.Compare(heft[b.Member], heft[a.Member])
	})
	return members
}

// TieHistories finds the histories of a pattern's edges.
type TieHistories struct {
	history  *History
	directed bool
	series   map[[2]int32]graph.Series
}

// Ties is for the pattern that h is the history of.
func (h *History) Ties(p *miners.Pattern) TieHistories {
	ties := TieHistories{h, p.Network.Directed, make(map[[2]int32]graph.Series, len(h.of.Ties))}
	for _, tie := range h.of.Ties {
		ties.series[[2]int32{tie.Source, tie.Target}] = tie.Series
	}
	return ties
}

// Weights is an edge's weight in each step. Both directions add up, unless the pattern tells them apart.
func (t TieHistories) Weights(e miners.Edge) []float64 {
	weights := t.history.Weights(t.series[[2]int32{e.Source, e.Target}])
	if back, exists := t.series[[2]int32{e.Target, e.Source}]; exists && !t.directed {
		t.history.add(weights, back)
	}
	return weights
}

// Column is one step, or several that share a place.
type Column struct {
	From, To int     // steps; To is excluded
	Weight   float64 // their mean
	Side     byte
}

// Columns fits weights into n equal places. With fewer steps than places, a step
// takes several; with more, a place has the mean of its steps.
func (h *History) Columns(weights []float64, n int) []Column {
	columns := make([]Column, max(n, 0))
	for i := range columns {
		c := Column{From: i * h.Len() / n}
		c.To = max(c.From+1, (i+1)*h.Len()/n)
		for _, weight := range weights[c.From:c.To] {
			c.Weight += weight / float64(c.To-c.From)
		}
		c.Side = sideOf(h.Sides[c.From:c.To])
		columns[i] = c
	}
	return columns
}

// Places is how many of room places the steps take: a whole number each, if they fit.
func (h *History) Places(room, mostPerStep int) int {
	if h.Len() > room {
		return max(room, 0)
	}
	return h.Len() * min(room/h.Len(), mostPerStep)
}

func sideOf(sides string) byte {
	inA, inB := strings.IndexByte(sides, graph.InA) >= 0, strings.IndexByte(sides, graph.InB) >= 0
	switch {
	case inA && inB || strings.IndexByte(sides, graph.InBoth) >= 0:
		return graph.InBoth
	case inA:
		return graph.InA
	case inB:
		return graph.InB
	}
	return graph.InNeither
}

// Tallest is the largest size of a weight among columns.
func Tallest(columns []Column) (tallest float64) {
	for _, c := range columns {
		tallest = max(tallest, math.Abs(c.Weight))
	}
	return tallest
}

// Name says which steps a column has.
func (h *History) Name(c Column) string {
	if c.To-c.From == 1 {
		return h.Labels[c.From]
	}
	return h.Labels[c.From] + " through " + h.Labels[c.To-1]
}

// Peak says where weights are heaviest, such as "peak 42 at 2004-05". It is "" if there is no weight.
func (h *History) Peak(weights []float64) string {
	peak := 0
	for step, weight := range weights {
		if math.Abs(weight) > math.Abs(weights[peak]) {
			peak = step
		}
	}
	if weights[peak] == 0 {
		return ""
	}
	return "peak " + words.Number(weights[peak]) + " at " + h.Labels[peak]
}

// LeftOut says what weight lies in the steps that are not shown. It is "" if there is none.
func (h *History) LeftOut() string {
	far := 0.0
	for step, weight := range h.of.Weights {
		if step < h.first || step >= h.first+h.Len() {
			far += math.Abs(weight)
		}
	}
	if far == 0 {
		return ""
	}
	return "A weight of " + words.Number(far) + " lies far out in time, off this axis."
}

// Bar is a pattern's window on a timeline, in shares of its length.
type Bar struct{ From, To float64 }

// BarOf places a pattern's window on the timeline of another pattern of its result.
// It reports false if the two have different timelines.
func BarOf(p *miners.Pattern, on *miners.Timeline) (Bar, bool) {
	if p.Window == nil || *p.Timeline != *on {
		return Bar{}, false
	}
	steps := float64(on.Steps)
	return Bar{float64(p.Window.Start) / steps, float64(p.Window.Start+p.Window.Steps) / steps}, true
}

// Busiest lists at most limit members, by their weight in B.
func Busiest(p *miners.Pattern, limit int) []int {
	_, weights := Weights(p)
	var best []int
	for i := range p.Members {
		at, _ := slices.BinarySearchFunc(best, i, func(listed, i int) int {
			return cmp.Or(cmp.Compare(math.Abs(weights[i]), math.Abs(weights[listed])), -1)
		})
		if at < limit {
			best = slices.Insert(best[:min(len(best), limit-1)], at, i)
		}
	}
	return best
}

// Leaders names the busiest members and counts the rest, in ever shorter ways.
type Leaders []string

// LeadersOf begins with three names, and ends with none.
func LeadersOf(p *miners.Pattern) (leaders Leaders) {
	const named = 3
	best := Busiest(p, named)
	for n := len(best); n > 0; n-- {
		leaders = append(leaders, words.ListFirst(len(p.Members), n, func(i int) string {
			return p.Members[best[i]].Label()
		}))
	}
	return append(leaders, words.Plural(len(p.Members), "node"))
}

// Fitting is the longest that fits, or "".
func (l Leaders) Fitting(fits func(text string) bool) string {
	if at := slices.IndexFunc(l, fits); at >= 0 {
		return l[at]
	}
	return ""
}

// HistoryTitle says what the whole of the pattern's history is the weight of.
func (v View) HistoryTitle() string {
	if v.Overview != nil {
		return "Weight of all ties, step by step"
	}
	return "Weight among these nodes, step by step"
}

// historyTables has the table of a pattern's history, if it has one.
func (v View) historyTables() []Table {
	const maxSteps, barWidth = 60, 20
	h := HistoryOf(v.Pattern)
	if h == nil {
		return nil
	}
	columns := h.Columns(h.Total, min(h.Len(), maxSteps))
	caption := v.HistoryTitle()
	if len(columns) < h.Len() {
		caption += " (the mean of each row's steps)"
	}
	t := NewTable(caption, "Step", "In", "Weight #", "Strip")
	sides := map[byte]string{graph.InA: "A", graph.InB: "B", graph.InBoth: "A and B"}
	tallest := Tallest(columns)
	for _, c := range columns {
		bar := ""
		if c.Weight != 0 {
			bar = strings.Repeat("█", int(math.Ceil(barWidth*math.Abs(c.Weight)/tallest)))
		}
		t.Add(h.Name(c), sides[c.Side], words.Number(c.Weight), bar)
	}
	return []Table{t}
}

// SameHistory reports whether two patterns' histories, which may be nil, look alike.
func SameHistory(a, b *graph.History) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Sides == b.Sides && slices.Equal(a.Weights, b.Weights)
}
