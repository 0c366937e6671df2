package network

import (
	"math"
	"slices"

	"chiaro/internal/words"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// settleTimes chooses the clock and closes open intervals. Afterwards every
// block of a timed network has times, of which only those to drop are NaN.
func (n *Network) settleTimes(dateLine, numberLine int) error {
	switch {
	case dateLine > 0 && numberLine > 0:
		return Errorf(numberLine, "the time is a number, but on line %d it is a date; spell all times one way",
			dateLine)
	case dateLine > 0:
		n.Clock = graph.Dates
	case numberLine > 0:
		n.Clock = graph.Numbers
		n.datesFromNumbers()
	}
	lasting := slices.ContainsFunc(n.Blocks, func(b *Block) bool { return b.Until != nil })
	for _, b := range n.Blocks {
		switch {
		case n.Clock == graph.NoClock:
			b.Time, b.Until = nil, nil
		case b.Time == nil:
			b.Time = filled(len(b.Source), math.NaN())
		}
	}
	if lasting && n.Clock != graph.NoClock {
		n.closeIntervals()
	}
	return nil
}

func (n *Network) eachTime(visit func(t *float64)) {
	for _, b := range n.Blocks {
		for _, column := range [][]float64{b.Time, b.Until} {
			for i, t := range column {
				if !math.IsNaN(t) && !math.IsInf(t, 0) {
					visit(&column[i])
				}
			}
		}
	}
}

// datesFromNumbers recognizes numbers that stand for dates.
func (n *Network) datesFromNumbers() {
	const firstSerial, lastSerial = 10_000, 80_000 // 1927 to 2119
	count := 0
	compact := true
	serial := n.Dated
	var inUnit [4]int
	n.eachTime(func(t *float64) {
		count++
		compact = compact && !math.IsNaN(value.CompactDate(*t))
		serial = serial && *t >= firstSerial && *t <= lastSerial
		switch value.UnixUnit(*t) {
		case 1:
			inUnit[0]++
		case 1e3:
			inUnit[1]++
		case 1e6:
			inUnit[2]++
		case 1e9:
			inUnit[3]++
		}
	})
	unit := slices.Index(inUnit[:], slices.Max(inUnit[:]))
	switch {
	case compact:
		n.eachTime(func(t *float64) { *t = value.CompactDate(*t) })
		n.Aside("Read times such as 20240131 as dates.")
	case serial:
		n.eachTime(func(t *float64) { *t = value.SerialDate(*t) })
		n.Note("Read the dates as a spreadsheet's numbers of days since 1900.")
	case 2*inUnit[unit] > count:
		ticks := math.Pow10(3 * unit)
		const year0, year10000 = -62_167_219_200, 253_402_300_799
		n.eachTime(func(t *float64) { *t = max(year0, min(*t/ticks, year10000)) })
		n.Aside("Read the times as Unix %sseconds, in UTC.", [...]string{"", "milli", "micro", "nano"}[unit])
	default:
		return
	}
	n.Clock = graph.Dates
}

func (n *Network) closeIntervals() {
	first, last := math.Inf(1), math.Inf(-1)
	n.eachTime(func(t *float64) {
		first = min(first, *t)
		last = max(last, *t)
	})
	open, reversed := 0, 0
	for _, b := range n.Blocks {
		if b.Until == nil {
			b.Until = filled(len(b.Source), math.NaN())
		}
		for i, from := range b.Time {
			to := b.Until[i]
			switch {
			case math.IsNaN(from):
				from, to = math.Inf(-1), math.Inf(1)
			case math.IsNaN(to):
				to = from
			case to < from:
				from, to = to, from
				reversed++
			}
			if from < first || to > last {
				open++
			}
			b.Time[i] = max(from, first)
			b.Until[i] = min(to, last)
		}
	}
	n.excludeEnds(last)
	if open > 0 {
		n.Note("Let %s without a start or an end last from the first time or to the last.", words.Plural(open, "row"))
	}
	if reversed > 0 {
		n.Warn("Turned round %s whose end is before the start.", words.Plural(reversed, "interval"))
	}
}

// excludeEnds moves the excluded ends of intervals back by the least amount. The last of all times stays
// round, unless a row begins then.
func (n *Network) excludeEnds(last float64) {
	beginsLast := slices.ContainsFunc(n.Blocks, func(b *Block) bool { return slices.Contains(b.Time, last) })
	for _, b := range n.Blocks {
		for _, row := range b.openEnds {
			if to := b.Until[row]; to > b.Time[row] && (to < last || beginsLast) {
				b.Until[row] = math.Nextafter(to, math.Inf(-1))
			}
		}
	}
}
