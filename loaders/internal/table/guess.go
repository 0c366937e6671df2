package table

import (
	"math"
	"slices"
	"strings"

	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

func (l *layout) holdsTimes(column int) bool {
	return kindOf(l.rows, column) == dated ||
		mostly(l.rows, column, func(x float64) bool { return value.UnixUnit(x) > 0 }) ||
		mostly(l.rows, column, func(x float64) bool { return !math.IsNaN(value.CompactDate(x)) })
}

// holdsFractions is true of measurements, which are no ids.
func (l *layout) holdsFractions(column int) bool {
	return slices.ContainsFunc(l.rows, func(r record) bool {
		x := value.Number(r.at(column)).First()
		return !math.IsNaN(x) && x != math.Trunc(x)
	}) && kindOf(l.rows, column) == numeric
}

func (l *layout) holdsYears(column int) bool {
	const first, last = 1800, 2100
	return mostly(l.rows, column, func(x float64) bool { return x >= first && x <= last && x == math.Trunc(x) })
}

func (l *layout) holdsArrows(column int) bool {
	arrows := []string{"-", "->", "-->", "--", "<->", "=>", "→", "↔", "–", "—"}
	return !slices.ContainsFunc(l.rows, func(r record) bool { return !slices.Contains(arrows, r.at(column)) })
}

// holdsTicks recognizes the 20-second ticks of SocioPatterns' sensors.
func (l *layout) holdsTicks(column int) bool {
	const minRows, tick = 8, 20
	isTick := func(x float64) bool { return x > 0 && math.Mod(x, tick) == 0 }
	isRound := func(x float64) bool { return math.Mod(x, 10) == 0 }
	return len(l.rows) >= minRows && mostly(l.rows, column, isTick) && !mostly(l.rows, column+1, isRound) &&
		overlap(l.rows, column+1, column+2)
}

// assignByContent guesses at the columns of a table without a header.
func (l *layout) assignByContent() error {
	const source, target, weight, time, layer = network.Source, network.Target, network.Weight,
		network.Time, network.Layer
	l.guessed = l.width > 2
	kinds := make([]kind, 4)
	for column := range kinds {
		kinds[column] = kindOf(l.rows, column)
	}
	switch {
	case l.width == 2:
		l.assignInOrder(source, target)
	case strings.HasPrefix(l.rows[0].at(2), "{"):
		l.assignInOrder(source, target, weight)
		l.weightKey = weightKey(l.rows, 2)
	case l.holdsArrows(1):
		l.column[source], l.column[target] = 0, 2
		return l.assignTail(3)
	case l.holdsTimes(0) && !l.holdsTimes(1) && !overlap(l.rows, 0, 1), l.holdsTicks(0):
		l.assignInOrder(time, source, target)
		if l.width == 4 && kinds[3] == numeric {
			l.column[weight] = 3
		}
	case kinds[0] == numeric && kinds[1] == textual && kinds[2] == textual && overlap(l.rows, 1, 2):
		l.column[source], l.column[target] = 1, 2
		if l.holdsYears(0) {
			l.column[time] = 0
		} else if len(distinct(l.rows, 0)) < len(l.rows) || l.holdsFractions(0) { // so no row numbers
			return l.refuse("it has no header, and it is not clear what its first column is; say so, " +
				"as in --columns source=2,target=3,weight=1")
		}
		return l.assignTail(3)
	case l.width == 3 && kinds[1] == textual && overlap(l.rows, 0, 2) && !overlap(l.rows, 0, 1) &&
		!overlap(l.rows, 1, 2) && kinds[0] == kinds[2]:
		l.assignInOrder(source, layer, target)
	case l.width <= 4 && kinds[0] == textual && kinds[1] == kinds[2] && overlap(l.rows, 1, 2) &&
		!overlap(l.rows, 0, 1) &&
		kinds[3] != textual:
		l.assignInOrder(layer, source, target, weight)
	default:
		l.assignInOrder(source, target)
		return l.assignTail(2)
	}
	return nil
}

// assignFrom is assignByContent for a table with empty columns on its left.
func (l *layout) assignFrom(margin int) error {
	flush := *l
	flush.rows = outdented(l.rows, margin)
	flush.width = l.width - margin
	if flush.assignByContent() != nil {
		return l.refuse("it has no header, and it is not clear what its columns %d to %d are; %s",
			margin+1, l.width, howToAssign)
	}
	for role, column := range flush.column {
		if column >= 0 {
			l.column[role] = column + margin
		}
	}
	l.guessed, l.weightKey = true, flush.weightKey
	return nil
}

// assignTail guesses at the columns after the source and the target.
func (l *layout) assignTail(first int) error {
	for column := first; column < l.width; column++ {
		role := network.Layer
		switch kind := kindOf(l.rows, column); {
		case l.holdsTimes(column), l.has(network.Weight) && l.holdsYears(column):
			role = network.Time
		case kind == numeric, kind == blank, l.width == 3 && l.holdsBadNumbers(column):
			role = network.Weight
		}
		if l.has(role) {
			return l.refuse("it has no header, and it is not clear what its %d columns are; %s%s",
				l.width, howToAssign, l.otherReading())
		}
		l.column[role] = column
	}
	return nil
}

// holdsBadNumbers is true of a column with a number or an infinity among its words.
func (l *layout) holdsBadNumbers(column int) bool {
	return slices.ContainsFunc(l.rows, func(r record) bool {
		return cellKind(r.at(column)) == numeric || isInfinite(r.at(column)) ||
			strings.HasPrefix(value.Word(r.at(column)), "1e")
	})
}
