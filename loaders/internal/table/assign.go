package table

import (
	"math"
	"slices"
	"strings"

	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

const howToAssign = "say which is which, as in --columns source=1,target=2,weight=3"

var shapeRoles = map[Shape][]network.Role{
	Konect:        {network.Source, network.Target, network.Weight, network.Time},
	SocioPatterns: {network.Time, network.Source, network.Target},
	Multiplex:     {network.Layer, network.Source, network.Target, network.Weight},
}

// assign gives each role its column.
func (l *layout) assign(o Options) error {
	if l.width < 2 {
		return l.refuse("its rows have one column, and an edge needs two; separate the source from the target by a comma, a tab or a space")
	}
	switch {
	case o.Columns.Given():
		if err := l.assignGiven(o.Columns); err != nil {
			return err
		}
	case shapeRoles[o.Shape] != nil:
		l.assignInOrder(shapeRoles[o.Shape]...)
	case l.header != nil:
		l.assignByName()
	default:
		return l.assignByContent()
	}
	return l.findEnds(o.Columns.Given())
}

func (l *layout) assignInOrder(roles ...network.Role) {
	for column, role := range roles[:min(len(roles), l.width)] {
		l.column[role] = column
	}
}

func (l *layout) assignGiven(columns network.Assignment) error {
	for role, name := range columns {
		if name == "" {
			continue
		}
		column := columnNamed(l.header, l.width, name)
		switch {
		case column < 0 && l.header == nil:
			return l.refuse("it has no column %s; give --columns a number from 1 to %d", value.Quote(name), l.width)
		case column < 0:
			return l.refuse("it has no column %s; give --columns one of %s, or a number from 1 to %d", value.Quote(name), value.List(l.header[:l.width]), l.width)
		case !l.isFree(column) && (network.Role(role) != network.Layer || column != l.column[network.Time]):
			return l.refuse("--columns gives two roles to the column %s; give it one", value.Quote(l.name(column)))
		}
		l.column[role] = column
	}
	return nil
}

func (l *layout) assignByName() {
	l.column[network.Source], l.column[network.Target], _ = namedEnds(l.header)
	for _, names := range [][2]string{{"weighta", "weightb"}, {"a", "b"}} {
		a, b := columnNamed(l.header, 0, names[0]), columnNamed(l.header, 0, names[1])
		if l.has(network.Source) && a >= 0 && b >= 0 && kindOf(l.rows, a) == numbers {
			l.column[network.Weight], l.column[network.WeightB] = a, b
			return
		}
	}
	if l.isExport() {
		return
	}
	l.assignBest(network.Weight, func(column int) bool {
		return network.Rank(network.Weight, l.header[column]) == 0 || kindOf(l.rows, column) == numbers
	})
	l.assignBest(network.Time, func(column int) bool {
		return network.Rank(network.Time, l.header[column]) <= 5 || kindOf(l.rows, column) > words
	})
	l.assignBest(network.Layer, func(column int) bool {
		return len(l.rows) > 0 && !network.IsDirection(l.rows[0].at(column))
	})
	for _, names := range [][2]string{{"start", "end"}, {"starttime", "endtime"}, {"startdate", "enddate"}, {"onset", "terminus"}} {
		start, end := columnNamed(l.header, 0, names[0]), columnNamed(l.header, 0, names[1])
		if l.has(network.Source) && !l.has(network.Time) && start >= 0 && end >= 0 && kindOf(l.rows, start) > words {
			l.column[network.Time], l.column[network.Until] = start, end
		}
	}
	for column := range l.width {
		if !l.has(network.Time) && l.isFree(column) && kindOf(l.rows, column) == dates {
			l.column[network.Time], l.guessed = column, true
		}
	}
}

// isExport recognizes our own CSV export, whose score is a pattern's, not an edge's.
func (l *layout) isExport() bool {
	return len(l.header) > 2 && l.header[0] == "pattern" && slices.Contains(l.header, "kind") && slices.Contains(l.header, "score")
}

func (l *layout) assignBest(role network.Role, suits func(column int) bool) {
	best := math.MaxInt
	for column, name := range l.header[:l.width] {
		if rank := network.Rank(role, name); rank >= 0 && rank < best && l.isFree(column) && suits(column) {
			l.column[role], best = column, rank
		}
	}
}

// findEnds finds the source and the target, where they are still open.
func (l *layout) findEnds(given bool) error {
	source, target, _ := namedEnds(l.header)
	for role, column := range []int{network.Source: source, network.Target: target} {
		if !l.has(network.Role(role)) && column >= 0 && l.isFree(column) {
			l.column[role] = column
		}
	}
	var free, taken []int
	for column := range l.width {
		if l.isFree(column) && (l.header == nil || column < len(l.header) && l.header[column] != "") {
			free = append(free, column)
		}
	}
	for _, role := range []network.Role{network.Source, network.Target} {
		if !l.has(role) && len(free) > 0 {
			l.column[role], free, taken = free[0], free[1:], append(taken, free[0])
		}
	}
	if len(taken) == 0 && l.has(network.Target) && l.has(network.Source) {
		return nil
	}
	source, target = l.column[network.Source], l.column[network.Target]
	if source < 0 || target < 0 {
		return l.refuse("it has no columns for both a source and a target among %s; %s", l.listed(), howToAssign)
	}
	sure := overlap(l.rows, source, target) || len(free) == 0 && kindOf(l.rows, source) == kindOf(l.rows, target) || given && l.header == nil || l.width == 2
	if l.holdsFractions(source) || l.holdsFractions(target) || !sure && (len(free) != 1 || kindOf(l.rows, free[0]) != numbers || kindOf(l.rows, source) != words || kindOf(l.rows, target) != words) {
		return l.refuse("it is not clear which of the columns %s are the source and the target; %s", l.listed(), howToAssign)
	}
	l.guessed = true
	if !given && len(free) == 1 && !l.has(network.Weight) && kindOf(l.rows, free[0]) == numbers && !l.holdsTimes(free[0]) && !l.holdsYears(free[0]) {
		l.column[network.Weight] = free[0]
	}
	return nil
}

func (l *layout) listed() string {
	names := make([]string, l.width)
	for column := range names {
		names[column] = l.name(column)
	}
	return value.List(names)
}

func (l *layout) holdsTimes(column int) bool {
	return kindOf(l.rows, column) == dates ||
		mostly(l.rows, column, func(x float64) bool { return value.UnixUnit(x) > 0 }) ||
		mostly(l.rows, column, func(x float64) bool { return !math.IsNaN(value.CompactDate(x)) })
}

// holdsFractions is true of measurements, which are no ids.
func (l *layout) holdsFractions(column int) bool {
	return slices.ContainsFunc(l.rows, func(r record) bool {
		x := value.Number(r.at(column)).First()
		return !math.IsNaN(x) && x != math.Trunc(x)
	}) && kindOf(l.rows, column) == numbers
}

func (l *layout) holdsYears(column int) bool {
	return mostly(l.rows, column, func(x float64) bool { return x >= 1800 && x <= 2100 && x == math.Trunc(x) })
}

// holdsTicks recognizes the 20-second ticks of SocioPatterns' sensors.
func (l *layout) holdsTicks(column int) bool {
	const fewest = 8
	return len(l.rows) >= fewest && mostly(l.rows, column, func(x float64) bool { return x > 0 && math.Mod(x, 20) == 0 }) &&
		!mostly(l.rows, column+1, func(x float64) bool { return math.Mod(x, 10) == 0 }) && overlap(l.rows, column+1, column+2)
}

// assignByContent guesses at the columns of a table without a header.
func (l *layout) assignByContent() error {
	const source, target, weight, time, layer = network.Source, network.Target, network.Weight, network.Time, network.Layer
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
		l.dictionary = true
	case l.holdsTimes(0) && !l.holdsTimes(1), l.holdsTicks(0):
		l.assignInOrder(time, source, target)
		if l.width == 4 && kinds[3] == numbers {
			l.column[weight] = 3
		}
	case l.width == 3 && kinds[1] == words && overlap(l.rows, 0, 2) && !overlap(l.rows, 0, 1) && !overlap(l.rows, 1, 2) && kinds[0] == kinds[2]:
		l.assignInOrder(source, layer, target)
	case l.width <= 4 && kinds[0] == words && kinds[1] == kinds[2] && overlap(l.rows, 1, 2) && !overlap(l.rows, 0, 1) && kinds[3] != words:
		l.assignInOrder(layer, source, target, weight)
	default:
		l.assignInOrder(source, target)
		return l.assignTail()
	}
	return nil
}

// assignTail guesses at the columns after the source and the target.
func (l *layout) assignTail() error {
	for column := 2; column < l.width; column++ {
		role := network.Layer
		switch kind := kindOf(l.rows, column); {
		case l.holdsTimes(column), l.has(network.Weight) && l.holdsYears(column):
			role = network.Time
		case kind == numbers, kind == nothing, l.width == 3 && l.holdsBadNumbers(column):
			role = network.Weight
		}
		if l.has(role) {
			return l.refuse("it has no header, and it is not clear what its %d columns are; %s", l.width, howToAssign)
		}
		l.column[role] = column
	}
	return nil
}

// holdsBadNumbers is true of a column with a number or an infinity among its words.
func (l *layout) holdsBadNumbers(column int) bool {
	return slices.ContainsFunc(l.rows, func(r record) bool {
		word := value.Word(r.at(column))
		return cellKind(r.at(column)) == numbers || word == "inf" || word == "infinity" || strings.HasPrefix(word, "1e")
	})
}
