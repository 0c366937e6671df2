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
	if o.Columns[network.Members] != "" {
		return l.assignGiven(o.Columns)
	}
	if len(l.rows) > 0 && l.width < 2 && strings.ContainsAny(l.rows[0].at(0), ",;\t") {
		return l.refuse("each of its rows is a single cell, such as %s; split that into columns, "+
			"or remove the quotes around it", value.Quote(l.rows[0].at(0)))
	}
	if l.width < 2 {
		return l.refuse("its rows have one column, and an edge needs two; " +
			"separate the source from the target by a comma, a tab or a space")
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
	case len(l.rows) == 0:
		return errEmpty
	case !slices.ContainsFunc(l.rows, func(r record) bool { return !opensBracket(r.at(0)) }):
		return l.refuse("its rows begin with a bracket, as %s does; save the names without brackets, "+
			"or put them in quotes", value.Quote(l.rows[0].at(0)))
	case indent(l.rows) > 0 && indent(l.rows)+2 <= l.width:
		return l.assignFrom(indent(l.rows))
	default:
		return l.assignByContent()
	}
	return l.findEnds(o.Columns.Given())
}

// opensBracket is true of the first part of a tuple or a list that a separator cut in two.
func opensBracket(cell string) bool {
	return cell != "" && (cell[0] == '(' || cell[0] == '[') && !strings.ContainsAny(cell, ")]")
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
			return l.refuse("it has no column %s; give --columns one of %s, or a number from 1 to %d",
				value.Quote(name), value.List(l.header[:l.width]), l.width)
		case network.Role(role) == network.Event: // which may well be told by the time, or by the sender
		case !l.isFree(column) && (network.Role(role) != network.Layer || column != l.column[network.Time]):
			return l.refuse("--columns gives two roles to the column %s; give it one", value.Quote(l.name(column)))
		}
		l.column[role] = column
	}
	return nil
}

func (l *layout) assignByName() {
	l.column[network.Source], l.column[network.Target], _ = namedEnds(l.header)
	l.checkNamedEnds()
	for _, names := range [][2]string{{"weighta", "weightb"}, {"a", "b"}} {
		a := columnNamed(l.header, 0, names[0])
		b := columnNamed(l.header, 0, names[1])
		if l.has(network.Source) && a >= 0 && b >= 0 && kindOf(l.rows, a) == numeric {
			l.column[network.Weight], l.column[network.WeightB] = a, b
			return
		}
	}
	if l.isExport() {
		return
	}
	l.assignBest(network.Weight, func(column int) bool {
		return network.Rank(network.Weight, l.header[column]) == 0 || kindOf(l.rows, column) == numeric
	})
	if last := l.width - 1; !l.has(network.Weight) && l.name(last) == "0" && kindOf(l.rows, last) == numeric {
		l.column[network.Weight], l.guessed = last, true // as pandas calls a count
	}
	if !l.has(network.Time) {
		l.assignBest(network.Time, func(column int) bool {
			isPlainlyTime := network.Rank(network.Time, l.header[column]) <= network.Rank(network.Time, "interval")
			return kindOf(l.rows, column) > textual || isPlainlyTime && !l.isBlank(column) && !l.holdsHours(column)
		})
	}
	l.assignBest(network.Layer, func(column int) bool {
		return len(l.rows) > 0 && !network.IsDirection(l.rows[0].at(column)) && !l.isBlank(column)
	})
	for _, names := range [][2]string{
		{"start", "end"}, {"starttime", "endtime"}, {"startdate", "enddate"}, {"onset", "terminus"}, {"from", "to"},
	} {
		start := columnNamed(l.header, 0, names[0])
		end := columnNamed(l.header, 0, names[1])
		if !l.has(network.Source) || l.has(network.Time) || start < 0 || end < 0 || !l.isFree(start) {
			continue
		}
		if kindOf(l.rows, start) > textual && (names[0] != "from" || l.holdsInterval(start, end)) {
			l.column[network.Time], l.column[network.Until] = start, end
		}
	}
	for column := range l.width {
		if !l.has(network.Time) && l.isFree(column) && kindOf(l.rows, column) == dated {
			l.column[network.Time], l.guessed = column, true
		}
	}
	l.preferDate()
}

// isBlank is true of a column without any value.
func (l *layout) isBlank(column int) bool {
	return l.whole && !slices.ContainsFunc(l.rows, func(r record) bool { return r.at(column) != "" })
}

// holdsHours is true of times of day, such as 10:30, whose dates are in another column.
func (l *layout) holdsHours(column int) bool {
	return len(l.rows) > 0 && strings.Contains(l.rows[0].at(column), ":") &&
		value.Date("2000-01-01 "+l.rows[0].at(column)).Valid()
}

// isExport recognizes our own CSV export, whose score is a pattern's, not an edge's.
func (l *layout) isExport() bool {
	return len(l.header) > 2 && l.header[0] == "pattern" && slices.Contains(l.header, "kind") &&
		slices.Contains(l.header, "score")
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
	if !l.has(network.Source) && !l.has(network.Target) {
		l.findJoinedEnds()
	}
	var free, taken []int
	for column := range l.width {
		if l.isFree(column) && (l.header == nil || column < len(l.header) && !l.isIndex(column) &&
			(l.header[column] != "" || column < 2 && kindOf(l.rows, column) != blank)) {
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
	source = l.column[network.Source]
	target = l.column[network.Target]
	if source < 0 || target < 0 {
		return l.refuse("it has no columns for both a source and a target among %s; %s", l.listed(), howToAssign)
	}
	if !given && bestNamed([]string{l.name(source)}, keyWords) >= 0 &&
		bestNamed([]string{l.name(target)}, labelWords) >= 0 {
		return l.refuse("its columns %s look like a node table; give it to --nodes, or name the ends of its edges, "+
			"as in --columns source=1,target=2", l.listed())
	}
	sure := overlap(l.rows, source, target) || len(free) == 0 && kindOf(l.rows, source) == kindOf(l.rows, target) ||
		given && l.header == nil || l.width == 2
	namesAndWeight := len(free) == 1 && kindOf(l.rows, free[0]) == numeric &&
		kindOf(l.rows, source) == textual && kindOf(l.rows, target) == textual
	contradicted := l.holdsFractions(source) || l.holdsFractions(target) || !given && l.isTableOfFlags(target)
	if contradicted || !sure && !namesAndWeight {
		l.proposeMembers()
		return l.refuse("it is not clear which of the columns %s are the source and the target; %s%s",
			l.listed(), howToAssign, l.otherReading())
	}
	l.guessed = true
	if !given && len(free) == 1 && !l.has(network.Weight) && kindOf(l.rows, free[0]) == numeric &&
		!l.holdsTimes(free[0]) && !l.holdsYears(free[0]) {
		l.column[network.Weight] = free[0]
	}
	return nil
}

func (l *layout) otherReading() string {
	if column := l.listColumn(); column >= 0 {
		return ", or, if each row lists the members of an event, give --columns members=" + l.name(column)
	}
	if kindOf(l.rows, 1) == numeric && kindOf(l.rows, l.width-1) == numeric {
		return ", or give --input-format matrix"
	}
	return ""
}

func (l *layout) listed() string {
	names := make([]string, l.width)
	for column := range names {
		names[column] = l.name(column)
	}
	return value.List(names)
}
