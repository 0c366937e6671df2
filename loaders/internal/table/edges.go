package table

import (
	"context"
	"math"
	"slices"
	"strings"
	"sync"

	"chiaro/internal/parallel"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// More workers would wait for the one that reads.
const maxWorkers = 6

func read(c *chunker, s *sample, text Text, o Options, net *network.Network) (Result, error) {
	net.DoubtPoints = s.separator == ';'
	if text.typed {
		net.Options.Decimal = ""
	}
	flush, margin := s.withoutMargin()
	flush, unitsLine := flush.withoutUnits()
	if o.Shape == Matrix || o.Shape == Unknown && !o.Columns.Given() && flush.isMatrix() {
		if unitsLine > 0 {
			net.Note("Skipped line %d, which has words such as units in place of numbers.", unitsLine)
		}
		net.EndNames = [2]string{"row", "column"}
		net.EndsPaired = true
		return Result{Shape: Matrix}, readMatrix(c, flush, margin, net)
	}
	kind := s.konectKind()
	if kind != "" && o.Shape == Unknown {
		o.Shape = Konect
	}
	l := findHeader(s, o, net)
	l.typed = text.typed
	l.indexed = text.columns != nil && text.columns.IsIndexed()
	if len(l.rows) == 0 && s.whole {
		return Result{}, errEmpty
	}
	if err := l.assign(o); err != nil {
		return Result{}, l.withRaggedHint(err, s.separator)
	}
	net.Dated = l.has(network.Time) && strings.Contains(value.Word(l.name(l.column[network.Time])), "date")
	net.Distinct = l.isExport()
	l.declare(s, net)
	l.explain(o, net)
	if text.columns != nil {
		l.ignoreUnused(text.columns)
	}
	c.skipTo(l.firstLine)
	if err := readRows(c, l, net); err != nil {
		return Result{}, l.withRaggedHint(err, s.separator)
	}
	if err := net.Finish(); err != nil {
		return Result{}, err
	}
	if err := l.checkCounts(o, net); err != nil {
		return Result{}, err
	}
	if kind == "bip" {
		net.KeepSidesApart()
	}
	return Result{Shape: max(o.Shape, EdgeList), Layout: l.String(), Preview: l.preview()}, nil
}

// ignoreUnused spares the decoding of the columns that the rows do not need.
func (l *layout) ignoreUnused(columns Columnar) {
	for column := range l.width {
		if l.isFree(column) && column != l.joint && column != l.direction && !slices.Contains(l.tested, column) {
			columns.Ignore(column)
		}
	}
}

// withoutMargin is the sample without the empty columns on its left, and their number.
func (s *sample) withoutMargin() (flush *sample, margin int) {
	rows := s.rows[s.afterTitles():]
	margin = indent(rows)
	if margin == 0 {
		return s, 0
	}
	copied := *s
	copied.rows = outdented(rows, margin)
	return &copied, margin
}

// konectKind is sym, asym or bip in a KONECT file, and otherwise "".
func (s *sample) konectKind() string {
	first := s.rows[0].cells
	if len(s.remarks) > 0 {
		first = s.remarks[:1]
	}
	line, marked := strings.CutPrefix(strings.Join(first, " "), "%")
	if fields := strings.Fields(line); marked && len(fields) > 0 &&
		slices.Contains([]string{"sym", "asym", "bip"}, fields[0]) {
		return fields[0]
	}
	return ""
}

// readRows parses the runs of a table on several cores.
func readRows(c *chunker, l *layout, net *network.Network) error {
	workers := make([]*worker, min(parallel.Workers(), maxWorkers))
	if c.ended {
		workers = workers[:1]
	}
	for i := range workers {
		workers[i] = newWorker(l, net.Writer())
	}
	queue := &runQueue{chunks: c, failedAt: math.MaxInt}
	// The stream ends the rows when the load is cancelled; this context ends them after a panic.
	parallel.RunOn(context.Background(), len(workers), func(ctx context.Context, i int) {
		for ctx.Err() == nil && queue.readNext(workers[i]) {
		}
	})
	var skipped [len(skipReasons)]int
	var lone []loneEnd
	for _, w := range workers {
		lone = append(lone, w.lone...)
		net.Filtered += w.filtered
		net.Listed += w.filtered - w.repeats
		for reason, count := range w.skipped {
			skipped[reason] += count
		}
	}
	for reason, count := range skipped {
		if count > 0 && reason == noEnds {
			net.Doubt("Skipped %s with neither a source nor a target.", words.Plural(count, "line"))
		} else if count > 0 {
			net.Aside("Skipped %s %s.", words.Plural(count, "line"), skipReasons[reason])
		}
	}
	keepLoneEnds(lone, queue.chunks.line-l.firstLine, net)
	return queue.failure
}

// keepLoneEnds makes a node of each row with one empty end, among so many lines.
func keepLoneEnds(lone []loneEnd, lines int, net *network.Network) {
	if len(lone) == 0 {
		return
	}
	for _, end := range lone {
		net.Isolated = append(net.Isolated, end.id)
	}
	first := slices.MinFunc(lone, func(a, b loneEnd) int { return a.line - b.line })
	rows := words.Plural(len(lone), "row")
	if 2*len(lone) > lines {
		net.Warn("Most rows have an empty end, and so are nodes without an edge (%s, from line %d on); "+
			"fill in the empty cells, or choose the columns with --columns.", rows, first.line)
		return
	}
	net.Doubt("Read %s with an empty end as a node without an edge, such as %s on line %d.",
		rows, value.Quote(first.id), first.line)
}

// runQueue hands out the runs of a table in order, and keeps the failure of the earliest line.
type runQueue struct {
	lock     sync.Mutex
	chunks   *chunker
	failure  error
	failedAt int
}

// readNext has w parse one more run, and reports whether to go on.
func (q *runQueue) readNext(w *worker) bool {
	run, line, lines, err := q.take(w)
	if err == nil && lines > 0 {
		err = w.readRun(run, lines)
	}
	if err != nil {
		q.fail(line, err)
	}
	return err == nil && lines > 0
}

func (q *runQueue) take(w *worker) (run splitter, line, lines int, err error) {
	q.lock.Lock()
	defer q.lock.Unlock()
	if q.failure != nil {
		return splitter{}, 0, 0, nil
	}
	line = q.chunks.line
	run, lines, err = q.chunks.next(w.buffer)
	if err != nil {
		q.failure, q.failedAt = err, line
	}
	return run, line, lines, err
}

func (q *runQueue) fail(line int, err error) {
	q.lock.Lock()
	defer q.lock.Unlock()
	if line < q.failedAt {
		q.failure, q.failedAt = err, line
	}
}
