package table

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// explain notes what was guessed and what is left unused.
func (l *layout) explain(o Options, net *network.Network) {
	if l.has(network.WeightB) {
		net.Note("Read the weights %s and %s as the layers a and b.",
			value.Quote(l.name(l.column[network.Weight])), value.Quote(l.name(l.column[network.WeightB])))
	}
	if l.guessed {
		say := net.Doubt
		if l.column[network.Source] == 0 && l.column[network.Target] == 1 && !l.has(network.Until) { // as is usual
			say = net.Note
		}
		say("Took the columns for %s; change that with --columns.", strings.Join(strings.Fields(l.String()), " "))
	}
	if l.joint >= 0 {
		net.Aside("Took the ends of the edges out of the column %s.", value.Quote(l.name(l.column[network.Source])))
	}
	if l.header == nil && o.Header == "" && len(l.rows) > 1 && !l.has(network.Members) {
		l.doubtFirstRow(net)
	}
	if o.Columns.Given() || l.isExport() {
		return
	}
	l.doubtEnds(net)
	if l.clock >= 0 {
		net.Aside("Took the time of day from the column %s.", value.Quote(l.name(l.clock)))
	}
	weight := l.column[network.Weight]
	if weight >= 0 && l.guessed && !l.has(network.Time) && !l.hasRoleName(weight) && !l.holdsYears(weight) &&
		l.holdsRisingTimes(weight) {
		net.Warn("The weights rise from row to row, as times do; if they are times, add --columns time=%d.", weight+1)
	}
	if l.header == nil && l.guessed {
		l.doubtColumns(net)
	}
	l.noteUnused(net)
}

// noteUnused lists the columns without a role. That is routine, unless one may be the missing weight.
func (l *layout) noteUnused(net *network.Network) {
	var unused, measures []string
	for column := range l.width {
		if !l.isFree(column) || !l.mayHaveValues(column) || l.isIndex(column) || l.holdsArrows(column) {
			continue
		}
		if !l.has(network.Weight) && l.holdsFractions(column) {
			measures = append(measures, l.name(column))
		} else {
			unused = append(unused, l.name(column))
		}
	}
	if len(measures) > 0 {
		net.Doubt("Left out %s of numbers (%s), so each row has the weight 1; --columns weight=COL takes one.",
			words.Plural(len(measures), "column"), value.List(measures))
	}
	if len(unused) > 0 {
		net.Aside("Left out %s (%s); --columns can make one the weight, the time or the layer.",
			words.Plural(len(unused), "column"), value.List(unused))
	}
}

func (l *layout) mayHaveValues(column int) bool {
	return !l.whole && column < len(l.header) && l.header[column] != "" ||
		slices.ContainsFunc(l.rows, func(r record) bool {
			return r.at(column) != ""
		})
}

func (l *layout) doubtFirstRow(net *network.Network) {
	source := l.column[network.Source]
	target := l.column[network.Target]
	first := l.rows[0]
	named := cellKind(first.at(source)) == textual && !l.has(network.Weight) && !l.has(network.Time)
	numbered := first.at(0) == "0" && stemOfSeries(first.cells) == noStem // as pandas names columns
	recurs := func(column int) bool {
		return slices.ContainsFunc(l.rows[1:], func(r record) bool {
			return r.at(source) == first.at(column) || r.at(target) == first.at(column)
		})
	}
	if (named || numbered) && !recurs(source) && !recurs(target) || numbered && l.width > 2 {
		net.Doubt("Read the first row (%s, %s) as an edge; if it is a header, add --header yes.",
			value.Quote(first.at(source)), value.Quote(first.at(target)))
	}
}

// doubtColumns points at other likely readings of a table without a header.
func (l *layout) doubtColumns(net *network.Network) {
	const fewest = 4
	if weight := l.column[network.Weight]; weight >= 0 && !l.has(network.Time) && l.holdsYears(weight) {
		net.Warn("The weights look like years; if they are, add --columns time=%d.", weight+1)
	}
	if layer := l.column[network.Layer]; layer >= 0 {
		ends := distinct(l.rows, l.column[network.Target])
		maps.Copy(ends, distinct(l.rows, l.column[network.Source]))
		if slices.ContainsFunc(l.rows, func(r record) bool { return ends[strings.TrimSuffix(r.at(layer), ":")] }) {
			net.Warn("The layers have the names of nodes; if a row lists several neighbours, " +
				"save one edge on each row.")
		}
	}
	if l.column[network.Source] != 0 || len(l.rows) < fewest || !countsRows(l.rows, 0) || !overlap(l.rows, 1, 2) {
		return
	}
	if isPath := len(distinct(l.rows, 1)) == len(l.rows); !isPath {
		net.Warn("The sources count the rows; if they are only row numbers, add --columns source=2,target=3.")
	}
}

// countsIn reads a row that may say how many nodes and edges follow, or returns -1.
func countsIn(row record) (nodes, edges int) {
	if width := row.width(); width < 2 || width > 3 || width == 3 && row.at(0) != row.at(1) {
		return -1, -1
	}
	nodes, errNodes := strconv.Atoi(row.at(0))
	edges, errEdges := strconv.Atoi(row.at(row.width() - 1))
	if errNodes != nil || errEdges != nil {
		return -1, -1
	}
	return nodes, edges
}

// skipCounts passes over a first row of counts that is not as wide as the edges.
func (l *layout) skipCounts() {
	if _, edges := countsIn(l.rows[0]); edges > 0 && len(l.rows) > 1 && l.rows[0].width() != l.rows[1].width() {
		l.counts, l.rows = &l.rows[0], l.rows[1:]
		l.firstLine = l.rows[0].line
	}
}

// checkCounts compares the first row with the number of rows that were read.
func (l *layout) checkCounts(o Options, net *network.Network) error {
	if l.counts != nil {
		if _, edges := countsIn(*l.counts); edges != net.Listed {
			return network.Errorf(l.counts.line,
				"the row has %d fields where the table has %d, and does not count its %s; correct it, "+
					"or check that the file is whole",
				l.counts.width(), l.width, words.Plural(net.Listed, "edge"))
		}
		net.Aside("Skipped the counts of nodes and edges on line %d.", l.counts.line)
		return nil
	}
	if l.header != nil || o.Header != "" || len(l.rows) == 0 {
		return nil
	}
	nodes, edges := countsIn(l.rows[0])
	isBeyond := func(cell string) bool { return !value.IsDigits(cell) || value.Number(cell).First() > float64(nodes) }
	if edges == net.Listed-1 && edges > 1 && !slices.ContainsFunc(l.rows,
		func(r record) bool { return isBeyond(r.at(0)) || r.line > l.firstLine && isBeyond(r.at(1)) }) {
		net.Warn("Read the first row as an edge, but it may count the %d nodes and %d edges; if so, add --header yes.",
			nodes, edges)
	}
	return nil
}
