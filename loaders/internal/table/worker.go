package table

import (
	"bytes"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// Why a line within a table is skipped.
const (
	aComment = iota
	aHeader
	aTotal
	noEdge
	noEnds
)

var skipReasons = [...]string{
	aComment: "of comment among the rows",
	aHeader:  "that repeat the header",
	aTotal:   "of totals",
	noEdge:   "without an edge",
	noEnds:   "without ends",
}

// loneEnd is the one node of a row whose other end is empty.
type loneEnd struct {
	id   string
	line int
}

// worker turns records into rows.
type worker struct {
	*layout
	out          *network.Writer
	buffer       []byte
	fields       [][]byte
	numeric      []network.Role // of each column, if all may be plain numbers
	bare         bool           // a record is two ends and perhaps a weight, as they stand
	needed       int            // the fewest fields of a row
	named        bool           // a row may repeat the header; with names such as 0 and 1 it is an edge
	spells       bool           // a time may be a list of them
	timedWeights bool           // a weight may be a list of them, each with its time
	moment       []byte         // a date and its time of day
	skipped      [len(skipReasons)]int
	lone         []loneEnd

	members  [][]byte
	filtered int // records that --where dropped
	repeats  int // rows beyond the first of a record of members
}

func newWorker(l *layout, out *network.Writer) *worker {
	w := &worker{layout: l, out: out, spells: l.holdsTimesets()}
	w.needed = max(slices.Max(l.column[:]), l.joint, l.clock) + 1
	if l.has(network.Members) {
		return w
	}
	w.named = !value.IsDigits(l.name(l.column[network.Source])) && !value.IsDigits(l.name(l.column[network.Target]))
	w.timedWeights = l.holdsTimedWeights()
	hasCompoundCells := w.spells || w.timedWeights || l.clock >= 0 || l.joint >= 0
	if hasCompoundCells || l.has(network.Layer) || l.has(network.Until) || l.has(network.WeightB) {
		return w
	}
	if l.has(network.Event) || slices.ContainsFunc(l.tested, func(column int) bool { return column >= 0 }) {
		return w
	}
	for column := range l.width {
		w.numeric = append(w.numeric, network.Role(slices.Index(l.column[:], column)))
	}
	w.bare = l.direction < 0 && l.weightKey == "" && !l.has(network.Time) && l.tested == nil && w.needed <= l.width
	return w
}

func (w *worker) readRun(run splitter, lines int) error {
	w.buffer = run.data
	w.out.Line = run.line
	run.fields = w.fields
	if err := w.out.StartBlock(lines); err != nil {
		return err
	}
	for len(run.data) > 0 {
		w.out.Line = run.line
		if w.numeric != nil && run.data[0]-'0' <= 9 {
			run.data = w.out.AddNumbers(run.data, run.separator, w.numeric)
			if len(run.data) == 0 {
				break
			}
			run.line = w.out.Line
		}
		marked := isMarked(run.data)
		if c := run.data[0]; (marked || c == '/' || c == '`' || c == '-' || c == '+' || c == '|') &&
			(isRemark(run.data) || marked && !w.hashtags) {
			run.skipLine()
			w.skipped[aComment]++
			continue
		}
		fields, err := run.next()
		switch {
		case err != nil:
		case marked && len(fields) < w.needed:
			w.skipped[aComment]++
		case w.bare && len(fields) == w.width:
			err = w.readBare(fields)
		case len(fields) > 0:
			err = w.readRecord(fields)
		}
		if err != nil {
			return err
		}
	}
	w.fields = run.fields
	w.out.Flush()
	return nil
}

// readBare is the short way of readRecord for the commonest large files.
func (w *worker) readBare(fields [][]byte) error {
	column := &w.column
	source, target := fields[column[network.Source]], fields[column[network.Target]]
	if len(source) == 0 || len(target) == 0 || w.named && string(source) == w.header[column[network.Source]] {
		return w.readRecord(fields)
	}
	err := w.out.AddTexts(source, target)
	if err != nil || column[network.Weight] < 0 {
		return err
	}
	return w.out.SetWeight(fields[column[network.Weight]])
}

func (w *worker) readRecord(fields [][]byte) error {
	if len(fields) < w.needed {
		return w.readIncomplete(fields)
	}
	if w.tested != nil {
		passes, err := w.passes(fields)
		if !passes {
			return err
		}
	}
	ofMembers := w.has(network.Members)
	if !ofMembers && (len(fields[w.column[network.Source]]) == 0 || len(fields[w.column[network.Target]]) == 0) {
		return w.readIncomplete(fields)
	}
	for i := w.width; i < len(fields); i++ {
		if len(fields[i]) > 0 && !w.typed {
			return network.Errorf(w.out.Line,
				"the row has %d fields where the table has %d; put values that hold the separator in quotes",
				len(fields), w.width)
		}
	}
	if ofMembers {
		return w.readMembers(fields)
	}
	source := fields[w.column[network.Source]]
	target := fields[w.column[network.Target]]
	if w.named && string(source) == w.header[w.column[network.Source]] &&
		string(target) == w.header[w.column[network.Target]] {
		w.skipped[aHeader]++
		return nil
	}
	if w.joint >= 0 {
		var err error
		source, target, err = w.splitEnds(fields)
		if err != nil {
			return err
		}
	}
	if w.direction >= 0 && w.direction < len(fields) {
		w.out.Direction = network.DirectionOf(string(fields[w.direction]))
	}
	if err := w.out.AddTexts(source, target); err != nil {
		return err
	}
	if w.has(network.Event) {
		w.out.SetEvent(fields[w.column[network.Event]])
	}
	if w.timedWeights {
		return w.describeTimedWeights(fields)
	}
	if w.spells {
		return w.describeSpells(fields)
	}
	return w.describe(fields)
}

// describeSpells repeats the latest row for each of its times.
func (w *worker) describeSpells(fields [][]byte) error {
	for i, time := range timesIn(fields[w.column[network.Time]]) {
		if i > 0 {
			if err := w.out.Again(); err != nil {
				return err
			}
		}
		fields[w.column[network.Time]] = bytes.TrimSpace(time)
		if err := w.describe(fields); err != nil {
			return err
		}
	}
	return nil
}

// describe gives the latest row its weight, layer and time.
func (w *worker) describe(fields [][]byte) error {
	if w.has(network.WeightB) {
		return w.out.SetWeights(fields[w.column[network.Weight]], fields[w.column[network.WeightB]])
	}
	if w.has(network.Layer) {
		w.out.SetLayer(fields[w.column[network.Layer]])
	}
	if w.has(network.Weight) {
		weight := fields[w.column[network.Weight]]
		if w.weightKey != "" {
			weight = weightIn(weight, w.weightKey)
		}
		if err := w.out.SetWeight(weight); err != nil {
			return err
		}
	}
	switch {
	case w.has(network.Until):
		return w.out.SetInterval(fields[w.column[network.Time]], fields[w.column[network.Until]])
	case w.clock >= 0 && isDayAndClock(fields[w.column[network.Time]], fields[w.clock]):
		w.moment = append(append(w.moment[:0], fields[w.column[network.Time]]...), ' ')
		w.moment = append(w.moment, fields[w.clock]...)
		return w.out.SetTime(w.moment)
	case w.has(network.Time):
		return w.out.SetTime(fields[w.column[network.Time]])
	}
	return nil
}

func (w *worker) readIncomplete(fields [][]byte) error {
	first := fields[slices.IndexFunc(fields, func(field []byte) bool { return len(field) > 0 })]
	switch {
	case isFooter(string(first)):
		w.skipped[aTotal]++
	case w.isExport():
		w.skipped[noEdge]++
	case len(fields) < w.needed:
		return network.Errorf(w.out.Line,
			"the row has %s where the table has %d; complete or remove it, or check that the file is whole",
			words.Plural(len(fields), "field"), w.width)
	case len(fields[w.column[network.Source]])+len(fields[w.column[network.Target]]) > 0:
		id := string(fields[w.column[network.Source]]) + string(fields[w.column[network.Target]])
		w.lone = append(w.lone, loneEnd{id, w.out.Line})
	default:
		w.skipped[noEnds]++
	}
	return nil
}

// isFooter is true of the first cell of a row of totals, and of a database's "(3 rows)".
func isFooter(cell string) bool {
	firstWord, _, _ := strings.Cut(cell, " ")
	word := value.Word(cell)
	return strings.HasPrefix(word, "total") && isTotal(firstWord) || word == "sum" || word == "grandtotal" ||
		cell[0] == '(' && strings.HasSuffix(word, "rows")
}

func isDayAndClock(day, clock []byte) bool {
	return len(day) > 0 && bytes.IndexByte(day, ':') < 0 && bytes.IndexByte(clock, ':') > 0
}
