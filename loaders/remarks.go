package loaders

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/memory"
	"chiaro/internal/quantile"
	"chiaro/internal/words"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// remark notes what the cut did to the merged sides, and what looks wrong with the result.
func (c *cutting) remark(merged []graph.Side, data *graph.Dataset) {
	for i, side := range merged {
		where := ""
		final := []*graph.Side{&data.A, &data.B}[i]
		if data.Paired() {
			where = " in " + "AB"[i:i+1]
		}
		edges := side.EdgeCount()
		if side.Cohort != nil || c.hasSamples() {
			c.noteMembers(side, cmp.Or(strings.TrimPrefix(where, " in "), "The graph"))
		} else if side.Rows.Len() > edges {
			c.remarks.Aside("Merged %s into %s%s, by the %s of each pair (--merge).",
				words.Plural(side.Rows.Len(), "row"), words.Plural(edges, "edge"), where,
				[...]string{"sum", "maximum", "mean"}[data.Weighting.Merge])
		}
		if dropped := edges - final.EdgeCount(); dropped > 0 {
			c.note("Dropped %s below --min-weight%s.", words.Plural(dropped, "edge"), where)
			if dropped == edges {
				c.Warnings = append(c.Warnings, fmt.Sprintf("--min-weight leaves no edge%s; lower it.", where))
			}
		}
	}
	if !data.Paired() || data.A.Graph.EdgeCount() == 0 || data.B.Graph.EdgeCount() == 0 {
		return
	}
	if data.Weighting.Normalize {
		c.note("Scaled B to the total weight of A.")
	} else if ratio := data.B.Graph.TotalWeight() / data.A.Graph.TotalWeight(); ratio > 2 {
		c.noteHeavier("B", "A", ratio)
	} else if ratio < 0.5 {
		c.noteHeavier("A", "B", 1/ratio)
	}
	if len(c.inputs) == 2 {
		c.warnOfFewShared(data.A.Graph, data.B.Graph)
	}
}

func (c *cutting) noteHeavier(heavy, light string, ratio float64) {
	if c.hasSamples() { // correlations have a scale of their own
		return
	}
	times := fmt.Sprintf("%.3g", ratio)
	if ratio >= 100 && ratio < 1e9 {
		times = words.Count(int(math.Round(ratio)))
	}
	c.remarks.Suggest("normalize", "true",
		"%s has %s times the total weight of %s; --normalize takes that out of the comparison.",
		heavy, times, light)
}

func (c *cutting) warnOfFewShared(a, b *graph.Graph) {
	var only [2][]string
	shared := 0
	for u := range int32(a.Len()) {
		if a.Degree(u) > 0 && b.Degree(u) > 0 {
			shared++
		}
	}
	smaller := min(a.LinkedCount(), b.LinkedCount())
	if shared*4 >= smaller {
		return
	}
	for u := range int32(a.Len()) {
		for i, g := range []*graph.Graph{a, b} {
			if g.Degree(u) > 0 && (a.Degree(u) == 0 || b.Degree(u) == 0) {
				only[i] = append(only[i], c.nodes.ID(u))
			}
		}
	}
	c.Warnings = append(c.Warnings, fmt.Sprintf("A and B share only %s of the %s in the smaller; %s.",
		words.Count(shared), words.Plural(smaller, "node"), likelyCause(only[0], only[1])))
}

// likelyCause says why the ids of A and of B do not match.
func likelyCause(a, b []string) string {
	for _, cause := range []struct {
		text string
		fold func(string) string
	}{
		{"letter case", strings.ToLower},
		{"leading zeros or decimals", func(id string) string {
			if x, err := strconv.ParseFloat(id, 64); err == nil {
				return strconv.FormatFloat(x, 'f', -1, 64)
			}
			return id
		}},
		{"spaces or punctuation", value.Word},
	} {
		inA := memory.Map[string, string](len(a))
		for _, id := range a {
			inA[cause.fold(id)] = id
		}
		matches, example := 0, ""
		for _, id := range slices.Backward(b) {
			if _, found := inA[cause.fold(id)]; found {
				matches, example = matches+1, id
			}
		}
		if matches*4 > min(len(a), len(b)) {
			return fmt.Sprintf("their ids differ in %s, as %s and %s do, so spell them alike",
				cause.text, value.Quote(inA[cause.fold(example)]), value.Quote(example))
		}
	}
	x, y := a[len(a)/2], b[len(b)/2]
	if value.IsDigits(x) != value.IsDigits(y) {
		return fmt.Sprintf("one has numeric ids and the other names (%s, %s), so use the same in both",
			value.Quote(x), value.Quote(y))
	}
	return fmt.Sprintf("nodes match by name, so check that both name them alike (A has %s, B has %s)",
		value.Quote(x), value.Quote(y))
}

// noteOutliers takes for an outlier any time that is further from the middle
// 90% of the times than three times their span.
func (c *cutting) noteOutliers() {
	if !c.rows.Timed() || c.rows.Clock == graph.Snapshots {
		return
	}
	const sampled = 200_000 // a live cut cannot wait for the exact ends of many more
	times := c.rows.Time
	sample := make([]float64, min(len(times), sampled))
	for i := range sample {
		sample[i] = times[i*len(times)/len(sample)]
	}
	low := quantile.NthSmallest(sample, len(sample)/20)
	high := quantile.NthSmallest(sample, len(sample)-1-len(sample)/20)
	reach := 3 * (high - low)
	first := low
	last := high
	before := 0
	after := 0
	for _, t := range times {
		switch {
		case t < low-reach:
			before++
		case t > high+reach:
			after++
		case t < first:
			first = t
		case t > last:
			last = t
		}
	}
	if reach == 0 || before+after == 0 {
		return
	}
	// The user sees the self-loops in the file, so the count has them too.
	counted := func(rows int, from, to float64) string {
		all := rows
		for _, t := range c.loopTimes {
			if t >= max(from, c.kept.from) && t < min(to, c.kept.to) {
				all++
			}
		}
		if all == rows {
			return words.Plural(rows, "row")
		}
		return fmt.Sprintf("%s (%s without self-loops)", words.Plural(all, "row"), words.Count(rows))
	}
	unit, clock := 1.0, c.rows.Clock
	if clock == graph.Dates {
		unit = 24 * 60 * 60
	}
	earliest, latest := c.rows.Span()
	if before > 0 {
		from := clock.Format(math.Floor(first/unit) * unit)
		c.remarks.Suggest("from", from, "Far before all other times: %s, back to %s; --from %s leaves that out.",
			counted(before, math.Inf(-1), low-reach),
			clock.Format(math.Floor(earliest/unit)*unit), from)
	}
	if after > 0 {
		to := clock.Format((math.Floor(last/unit) + 1) * unit)
		c.remarks.Suggest("to", to, "Far after all other times: %s, up to %s; --to %s leaves that out.",
			counted(after, high+reach, math.Inf(1)),
			clock.Format(math.Floor(latest/unit)*unit), to)
	}
}

// medianTime is the median or, if nothing is before that, the next time. It is
// "" if there is only one time.
func medianTime(rows *graph.Events) string {
	median := quantile.NthSmallest(memory.Clone(rows.Time), rows.Len()/2)
	first, last := rows.Span()
	if first == last {
		return ""
	}
	if median == first {
		median = last
		for _, t := range rows.Time {
			if t > first {
				median = min(median, t)
			}
		}
	}
	return rows.Clock.Format(median)
}
