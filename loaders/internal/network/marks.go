package network

import (
	"slices"
	"strconv"
	"strings"

	"chiaro/loaders/internal/names"
	"chiaro/loaders/internal/value"
)

// This file has what only some rows carry: a declared direction, an event, and the verdict of --where.

// Direction is what a file says of its edges.
type Direction uint8

// The directions.
const (
	Unstated Direction = iota
	OneWay
	BothWays
)

// DirectionOf reads the words with which formats say whether an edge is directed.
func DirectionOf(text string) Direction {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "directed", "true", "1", "digraph", "asym":
		return OneWay
	case "undirected", "mutual", "false", "0", "graph", "sym":
		return BothWays
	}
	return Unstated
}

// MaxConditions is the number of bits that a row's marks have for them.
const MaxConditions = 31

// markBothWays is on an undirected row. Bit i below it is on a row that fails condition i.
const markBothWays = 1 << MaxConditions

// IsUndirected reports whether the file declares that a row has no direction.
// For single rows that is known only under Options.Directed.
func (n *Network) IsUndirected(b *Block, row int) bool {
	return n.Direction == BothWays || b.Marks != nil && b.Marks[row]&markBothWays != 0
}

func (w *Writer) mark(bits uint32) {
	if w.block.Marks == nil {
		w.block.Marks = make([]uint32, len(w.block.Source))
	}
	w.block.Marks[w.row] |= bits
}

// markDirection gives the latest row the writer's Direction.
func (w *Writer) markDirection() {
	switch {
	case w.Direction == OneWay:
		w.sawOneWay = true
	case w.net.Options.Directed:
		w.mark(markBothWays)
	}
}

// SetEvent names the event of the row. name must not change until Flush.
// A row without a name is an event of its own.
func (w *Writer) SetEvent(name []byte) {
	if w.block.Event == nil {
		w.block.Event = make([]names.Key, len(w.block.Source))
	}
	if len(name) == 0 {
		name = []byte("(line " + strconv.Itoa(w.Line) + ", row " + strconv.Itoa(w.row) + ")")
	}
	w.events.Put(&w.block.Event[w.row], name)
}

// AddMember begins a row that stands for one member of an event. Both of its ends are that member.
func (w *Writer) AddMember(member, event []byte) error {
	if err := w.AddTexts(member, member); err != nil {
		return err
	}
	if w.block.Lines == nil {
		w.block.Lines = make([]int32, len(w.block.Source))
	}
	w.block.Lines[w.row] = int32(w.Line)
	w.SetEvent(event)
	return nil
}

// Holds tests a cell against condition i of the options.
func (w *Writer) Holds(i int, cell []byte) (bool, error) {
	holds, err := w.outcomes[i].Test(&w.net.Options.Where[i], cell)
	if err != nil {
		return false, Errorf(w.Line, "%w", err)
	}
	return holds, nil
}

// testFields marks the latest row with the conditions that it fails. It stays
// for now, since a condition on a field that no edge has may be one on the nodes.
func (w *Writer) testFields(fields []Field) error {
	for i := range w.net.Options.Where {
		at := slices.IndexFunc(fields, func(f Field) bool { return w.net.Options.Where[i].Names(f.Name) })
		var cell []byte
		if at >= 0 {
			cell = []byte(fields[at].Value)
			w.outcomes[i].Applied = true
		}
		holds, err := w.Holds(i, cell)
		if err != nil {
			return err
		}
		if !holds {
			w.mark(1 << i)
		}
	}
	return nil
}

// joinMarks gathers what a writer has learnt of directions and conditions.
func (n *Network) joinMarks(w *Writer) {
	if w.sawOneWay {
		n.Direction = OneWay
	}
	for i := range w.outcomes {
		n.Outcomes[i].Join(&w.outcomes[i])
	}
}

// dropFailures drops the rows that testFields marked, for the conditions whose field was found.
func (n *Network) dropFailures() {
	var applied uint32
	for i, outcome := range n.Outcomes {
		if outcome.Applied {
			applied |= 1 << i
		}
	}
	for _, b := range n.Blocks {
		if applied != 0 && b.Marks != nil {
			before := len(b.Source)
			b.Keep(func(row int) bool { return b.Marks[row]&applied == 0 })
			n.Filtered += before - len(b.Source)
		}
	}
}

// NumberEvents numbers the events of the finished rows from first up, and returns their names.
func (n *Network) NumberEvents(first int32) []string {
	var events names.Union
	for _, b := range n.Blocks {
		events.Include(n.events, b.Event)
	}
	texts := events.Close()
	number := make([]int32, len(texts))
	for i := range number {
		number[i] = first + int32(i)
	}
	for _, b := range n.Blocks {
		events.Translate(n.events, b.Event, number)
	}
	return texts
}

// Move copies a row over another.
func (b *Block) Move(from, to int) {
	b.Source[to], b.Target[to] = b.Source[from], b.Target[from]
	move(b.Weight, from, to)
	move(b.Time, from, to)
	move(b.Until, from, to)
	move(b.Layer, from, to)
	move(b.Event, from, to)
	move(b.Marks, from, to)
	move(b.Lines, from, to)
}

func move[T any](column []T, from, to int) {
	if column != nil {
		column[to] = column[from]
	}
}

// MoveRun is Move for several rows.
func (b *Block) MoveRun(from, to, rows int) {
	moveRun(b.Source, from, to, rows)
	moveRun(b.Target, from, to, rows)
	moveRun(b.Weight, from, to, rows)
	moveRun(b.Time, from, to, rows)
	moveRun(b.Until, from, to, rows)
	moveRun(b.Layer, from, to, rows)
	moveRun(b.Event, from, to, rows)
	moveRun(b.Marks, from, to, rows)
	moveRun(b.Lines, from, to, rows)
}

func moveRun[T any](column []T, from, to, rows int) {
	if column != nil && from != to && rows > 0 {
		copy(column[to:], column[from:from+rows])
	}
}

// Keep drops the rows that are not wanted.
func (b *Block) Keep(wanted func(row int) bool) {
	kept := 0
	for i := range b.Source {
		if wanted(i) {
			b.Move(i, kept)
			kept++
		}
	}
	b.Truncate(kept)
}

// signed applies --negative to the readings of a negative weight. Under only, Finish does the rest.
func (w *Writer) signed(r value.Readings, text []byte) (value.Readings, error) {
	w.negatives++
	switch w.net.Options.Negative {
	case "":
		return r, Errorf(w.Line, "the weight %s is negative; keep the signs with --negative keep, "+
			"leave such rows out with --negative drop, or use --negative abs", value.Quote(string(text)))
	case "drop":
		return value.Readings{}, nil
	case "abs":
		return value.Readings{-r[0], -r[1]}, nil
	}
	return r, nil
}

// keepNegatives drops the rows whose weight is not below 0, and makes the others positive.
func (n *Network) keepNegatives() {
	for _, b := range n.Blocks {
		before := len(b.Source)
		b.Keep(func(row int) bool { return b.Weight != nil && !(b.Weight[row] >= 0) }) // a gap stays
		n.Positives += before - len(b.Source)
		for i := range b.Weight {
			b.Weight[i] = -b.Weight[i]
		}
	}
}
