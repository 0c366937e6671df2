package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// This file checks what the names of columns suggest against their values.

// checkNamedEnds takes back the ends that were found by name, where the values contradict them.
func (l *layout) checkNamedEnds() {
	source, target := l.column[network.Source], l.column[network.Target]
	if source < 0 || len(l.rows) == 0 {
		return
	}
	if l.holdsInterval(source, target) && l.width >= 4 {
		l.clearRoles()
		l.column[network.Time], l.column[network.Until] = source, target
		others := slices.Clone(l.header)
		others[source], others[target] = "", ""
		l.column[network.Source], l.column[network.Target], _ = namedEnds(others)
		l.guessed = true
		return
	}
	// A last column called source often says where a row was found.
	if rival := l.rivalOf(source, target); rival >= 0 && source > max(rival, target) && overlap(l.rows, rival, target) {
		l.column[network.Source] = rival
		l.guessed = true
	}
}

// holdsInterval is true of two columns of dates, or of years or Unix times that never go back beside names.
func (l *layout) holdsInterval(from, to int) bool {
	if kindOf(l.rows, from) == dated {
		return kindOf(l.rows, to) == dated || kindOf(l.rows, to) == blank
	}
	names := 0
	for column := range l.width {
		if kindOf(l.rows, column) == textual {
			names++
		}
	}
	return names >= 2 && l.isRange(from, to) && (l.holdsYears(from) || l.holdsTimes(from))
}

// isRange is true of numbers under from and to that never go back.
func (l *layout) isRange(from, to int) bool {
	goesBack := slices.ContainsFunc(l.rows, func(r record) bool {
		return value.Number(r.at(to)).First() < value.Number(r.at(from)).First()
	})
	return value.Word(l.name(from)) == "from" && kindOf(l.rows, from) == numeric && !goesBack
}

// rivalOf is a free column that suits better than end as the partner of the other end, or -1.
// An end is doubtful if it has few values, none of which is at the other end.
func (l *layout) rivalOf(end, other int) int {
	const widest = 50
	values := len(distinct(l.rows, end))
	if end == other || 2*values > len(l.rows) || overlap(l.rows, end, other) {
		return -1
	}
	for column := range min(l.width, widest) {
		if !l.isFree(column) || l.isIndex(column) || kindOf(l.rows, column) != kindOf(l.rows, other) ||
			l.hasRoleName(column) || len(distinct(l.rows, column)) <= values {
			continue
		}
		same := 0
		for _, r := range l.rows {
			if r.at(column) == r.at(other) {
				same++
			}
		}
		isCopy := 2*same > len(l.rows)
		isPlacedAsEnd := column < other && other < end
		if !isCopy && (isPlacedAsEnd || kindOf(l.rows, column) == textual && overlap(l.rows, column, other)) {
			return column
		}
	}
	return -1
}

func (l *layout) hasRoleName(column int) bool {
	name := l.name(column)
	return network.Rank(network.Weight, name) >= 0 || network.Rank(network.Time, name) >= 0 ||
		network.Rank(network.Layer, name) >= 0
}

// doubtEnds warns where the values of the ends suggest other columns.
func (l *layout) doubtEnds(net *network.Network) {
	source, target := l.column[network.Source], l.column[network.Target]
	if len(l.rows) == 0 {
		return
	}
	if kindOf(l.rows, source) == dated && kindOf(l.rows, target) == dated {
		net.Warn("The nodes are dates, such as %s; if they are times, name the ends with --columns.",
			value.Quote(l.rows[0].at(source)))
	}
	if l.header == nil {
		return
	}
	if source >= 2 && l.isFree(0) && l.isFree(1) && kindOf(l.rows, 0) == textual && kindOf(l.rows, 1) == textual &&
		l.isRange(source, target) {
		net.Warn("The nodes are the numbers under %s and %s; if those are times or places, add "+
			"--columns source=1,target=2.", value.Quote(l.name(source)), value.Quote(l.name(target)))
		return
	}
	for _, ends := range [][2]int{{source, target}, {target, source}} {
		rival := l.rivalOf(ends[0], ends[1])
		if rival >= 0 && (ends[0] > max(rival, ends[1]) && ends[0] == source || overlap(l.rows, rival, ends[1])) {
			net.Warn("The column %s has few values, such as %s, and may be no end of the edges; "+
				"if %s is, add --columns source=%d,target=%d.", value.Quote(l.name(ends[0])),
				value.Quote(l.rows[0].at(ends[0])), value.Quote(l.name(rival)), rival+1, ends[1]+1)
			return
		}
	}
}

// preferDate moves the time to a column of dates beside a column called time, which then is the time of day.
func (l *layout) preferDate() {
	time := l.column[network.Time]
	if time >= 0 && network.Rank(network.Time, l.name(time)) == 0 && kindOf(l.rows, time) == numeric &&
		!l.holdsTimes(time) {
		for column := range l.width {
			if l.isFree(column) && strings.Contains(value.Word(l.name(column)), "date") && l.holdsTimes(column) {
				l.column[network.Time] = column
				l.guessed = true
				break
			}
		}
	}
	time = l.column[network.Time]
	if time < 0 || l.has(network.Until) || kindOf(l.rows, time) != dated ||
		slices.ContainsFunc(l.rows, func(r record) bool { return strings.Contains(r.at(time), ":") }) {
		return
	}
	for column := range l.width {
		if l.isFree(column) && value.Word(l.name(column)) == "time" && l.holdsHours(column) {
			l.clock = column
		}
	}
}

// holdsRisingTimes is true of whole numbers that never fall and grow far, as the seconds since a study began do.
func (l *layout) holdsRisingTimes(column int) bool {
	const minValues, minLast = 6, 20
	last := 0.0
	for _, r := range l.rows {
		x := value.Number(r.at(column)).First()
		if !value.IsDigits(r.at(column)) || x < last {
			return false
		}
		last = x
	}
	return len(distinct(l.rows, column)) >= minValues && last >= minLast
}

// holdsFlags is true of a column of nothing but 0 and 1.
func (l *layout) holdsFlags(column int) bool {
	return !slices.ContainsFunc(l.rows, func(r record) bool { return r.at(column) != "0" && r.at(column) != "1" })
}

// isTableOfFlags is true where a guessed target is only one of several columns of 0 and 1.
func (l *layout) isTableOfFlags(target int) bool {
	const minRows = 3
	return len(l.rows) >= minRows && target+1 < l.width && l.holdsFlags(target) && l.holdsFlags(target+1) &&
		!l.hasRoleName(target+1)
}

// looksLikeCells tells the cells of a matrix with numbered rows from the ends and weights of edges.
// In a matrix the columns are a series such as walk_1, walk_2, walk_3, or zeros are everywhere, or the first
// two of many columns often agree, which as edges would be self-loops.
func (m matrixShape) looksLikeCells() bool {
	const ends = 2
	if m.size() <= ends || len(m.rows) <= ends || len(distinct(m.rows, 0)) < len(m.rows) {
		return false
	}
	if stem := stemOfSeries(m.columns); stem != noSeries {
		if !isMadeUpStem(stem) && stem != noStem || m.size() > widestEdgeList {
			return true
		}
	}
	for _, name := range m.columns {
		if len(name) > 1 && (network.Rank(network.Weight, name) >= 0 || network.Rank(network.Time, name) >= 0) {
			return false
		}
	}
	atEnds := 0
	elsewhere := 0
	loops := 0
	for row := range m.rows {
		if m.number(row, 0) == m.number(row, 1) {
			loops++
		}
		for column := range m.size() {
			switch {
			case m.number(row, column) != 0 && m.rows[row].at(column+m.skip()) != "":
			case column < ends:
				atEnds++
			default:
				elsewhere++
			}
		}
	}
	often := func(count, cellsInRow int) bool { return 4*count >= cellsInRow*len(m.rows) }
	return often(atEnds, ends) && often(elsewhere, m.size()-ends) || often(loops, 1) && m.size() > widestEdgeList
}

// withRaggedHint adds to an error why the rows of a table without a header may differ in length.
func (l *layout) withRaggedHint(err error, separator byte) error {
	if l.header != nil {
		return err
	}
	widths := map[int]bool{}
	allNumbers := true
	lateDictionary := false
	for _, r := range l.rows {
		widths[r.width()] = true
		for column, cell := range r.cells[:r.width()] {
			allNumbers = allNumbers && value.IsDigits(cell)
			lateDictionary = lateDictionary || column > 2 && strings.HasPrefix(cell, "{")
		}
	}
	const listed = "an adjacency list, which cannot be read; save one edge on each row"
	_, usual := usualWidth(l.rows, record.width)
	ragged := len(widths) > 1 && 5*usual <= 4*len(l.rows)
	hint := ""
	switch {
	case separator == spaces && lateDictionary:
		return errors.New("its names hold spaces, which also separate its columns; " +
			"save it with commas or tabs between them")
	case ragged && separator == spaces && allNumbers && len(widths) > 2:
		return fmt.Errorf("its rows differ in length, so it seems to be %s", listed)
	case len(widths) > 1 && separator == spaces && !allNumbers:
		hint = " (a name with a space needs quotes; rows of neighbours are " + listed + ")"
	case ragged:
		hint = " (rows of neighbours are " + listed + ")"
	}
	if columns := (*ColumnsError)(nil); errors.As(err, &columns) {
		columns.Message += hint
		return err
	}
	return fmt.Errorf("%w%s", err, hint)
}
