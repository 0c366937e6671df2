package table

import (
	"math"
	"slices"
	"strings"
	"sync"

	"chiaro/internal/cores"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// More workers would wait for the one that reads.
const mostWorkers = 6

// Read reads an edge list or a matrix, and finishes the network.
func Read(text Text, o Options, net *network.Network) (Result, error) {
	c, s, err := sniff(text)
	if err != nil {
		return Result{}, err
	}
	net.DoubtPoints = s.separator == ';'
	if text.typed {
		net.Options.Decimal = ""
	}
	flush, margin := *s, indent(s.rows[s.afterTitles():])
	if margin > 0 {
		flush.rows = outdented(s.rows[s.afterTitles():], margin)
	}
	if o.Shape == Matrix || o.Shape == Unknown && !o.Columns.Given() && flush.isMatrix() {
		return Result{Shape: Matrix}, readMatrix(c, &flush, margin, net)
	}
	kind := s.konectKind()
	if kind != "" && o.Shape == Unknown {
		o.Shape = Konect
	}
	l := findHeader(s, o, net)
	if l.typed = text.typed; len(l.rows) == 0 && s.whole {
		return Result{}, errEmpty
	}
	if err := l.assign(o); err != nil {
		return Result{}, err
	}
	net.Dated = l.has(network.Time) && strings.Contains(value.Word(l.name(l.column[network.Time])), "date")
	net.Distinct = l.isExport()
	l.explain(o, net)
	c.skipTo(l.firstLine)
	if err := readRows(c, l, net); err != nil {
		return Result{}, err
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

// konectKind is sym, asym or bip in a KONECT file, and otherwise "".
func (s *sample) konectKind() string {
	first := s.rows[0].cells
	if len(s.remarks) > 0 {
		first = s.remarks[:1]
	}
	line, marked := strings.CutPrefix(strings.Join(first, " "), "%")
	if words := strings.Fields(line); marked && len(words) > 0 && slices.Contains([]string{"sym", "asym", "bip"}, words[0]) {
		return words[0]
	}
	return ""
}

// readRows parses the runs of a table on several cores.
func readRows(c *chunker, l *layout, net *network.Network) error {
	workers := make([]*worker, min(cores.Workers(), mostWorkers))
	if c.ended {
		workers = workers[:1]
	}
	var lock sync.Mutex
	var failure error
	failedAt := math.MaxInt
	var group sync.WaitGroup
	for i := range workers {
		w := newWorker(l, net.Writer())
		workers[i] = w
		group.Go(func() {
			lock.Lock()
			defer lock.Unlock()
			for failure == nil {
				line := c.line
				run, lines, err := c.next(w.buffer)
				if err == nil && lines == 0 {
					return
				}
				if err == nil {
					lock.Unlock()
					err = w.readRun(run, lines)
					lock.Lock()
				}
				if err != nil && line < failedAt {
					failure, failedAt = err, line
				}
			}
		})
	}
	group.Wait()
	var skipped [len(skipReasons)]int
	for _, w := range workers {
		for reason, count := range w.skipped {
			skipped[reason] += count
		}
	}
	for reason, count := range skipped {
		if count > 0 {
			net.Note("Skipped %s %s.", value.Count(count, "line"), skipReasons[reason])
		}
	}
	return failure
}
