package network

import (
	"bytes"
	"math"
	"strings"

	"chiaro/internal/memory"
	"chiaro/loaders/internal/names"
	"chiaro/loaders/internal/value"
)

const noLayer names.Key = math.MaxInt32

// Writer adds rows to a network. Each goroutine needs its own.
type Writer struct {
	// Line is where the reading stands, for errors.
	Line int
	// Names has the keys that Add takes. Writers that run at once use AddTexts instead.
	Names *names.Table
	// Direction is what the file declares of the rows that are added next.
	Direction Direction

	net    *Network
	batch  names.Batch
	events names.Batch
	layers *names.Table
	blocks []*Block
	block  *Block // never moves its columns, since a Choice points into them
	row    int    // the latest, within block

	weights, times, dates value.Choice
	negatives, listed     int
	sawOneWay             bool
	outcomes              []Outcome
	dateLine, numberLine  int // the first with such a time
}

// Writer starts a writer. It is not safe for concurrent use.
func (n *Network) Writer() *Writer {
	if n.names == nil {
		n.names, n.events = new(names.Table), new(names.Table)
	}
	w := n.newWriter()
	n.writers = append(n.writers, w)
	return w
}

func (n *Network) newWriter() *Writer {
	return &Writer{
		Line: 1, Names: n.names, batch: names.Batch{Table: n.names}, net: n, layers: new(names.Table),
		block: &Block{}, row: -1,
		events: names.Batch{Table: n.events}, outcomes: make([]Outcome, len(n.Options.Where)),
		weights: value.NewChoice(&value.DecimalMark, n.Options.Decimal),
		times:   value.NewChoice(&value.DecimalMark, n.Options.Decimal),
		dates:   value.NewChoice(&value.DateOrder, n.Options.Dates),
	}
}

// StartBlock makes room for rows that begin at w.Line.
func (w *Writer) StartBlock(rows int) error {
	w.endBlock()
	if w.net.room.Load() > MaxRows {
		return tooMany(w.Line, MaxRows, "row")
	}
	if w.Names.Len() > MaxNodes {
		return tooMany(w.Line, MaxNodes, "node")
	}
	w.block = &Block{
		Names:  w.Names,
		Layers: w.layers,
		Source: memory.Make[names.Key](rows),
		Target: memory.Make[names.Key](rows),
		line:   w.Line,
	}
	return nil
}

func (w *Writer) endBlock() {
	if w.row >= 0 {
		w.block.Truncate(w.row + 1)
		w.blocks = append(w.blocks, w.block)
		w.listed += w.row + 1
		w.net.room.Add(int64(w.row + 1))
	}
	w.block, w.row = &Block{}, -1
}

// Truncate keeps the first rows.
func (b *Block) Truncate(rows int) {
	b.Source = b.Source[:rows]
	b.Target = b.Target[:rows]
	b.Layer = first(b.Layer, rows)
	b.Weight = first(b.Weight, rows)
	b.Time = first(b.Time, rows)
	b.Until = first(b.Until, rows)
	b.Event = first(b.Event, rows)
	b.Marks = first(b.Marks, rows)
	b.Lines = first(b.Lines, rows)
}

func first[T any](column []T, rows int) []T { return column[:min(rows, len(column))] }

// Add begins a row of weight 1. The setters apply to the latest row.
func (w *Writer) Add(source, target names.Key) error {
	if w.row+1 == len(w.block.Source) {
		if err := w.StartBlock(min(max(64, w.listed), 1<<16)); err != nil {
			return err
		}
	}
	w.row++
	w.block.Source[w.row], w.block.Target[w.row] = source, target
	if w.Direction != Unstated {
		w.markDirection()
	}
	return nil
}

// AddTexts is Add for ids, which must not change until Flush.
func (w *Writer) AddTexts(source, target []byte) error {
	if err := w.Add(0, 0); err != nil {
		return err
	}
	w.batch.Put(&w.block.Source[w.row], source)
	w.batch.Put(&w.block.Target[w.row], target)
	return nil
}

// Flush is due after AddTexts.
func (w *Writer) Flush() {
	w.batch.Flush()
	w.events.Flush()
}

// Again begins a further row for the edge of the latest one.
func (w *Writer) Again() error {
	w.Flush()
	b, i := w.block, w.row
	if err := w.Add(b.Source[i], b.Target[i]); err != nil {
		return err
	}
	w.listed--
	if b.Event != nil {
		*cellOf(&w.block.Event, len(w.block.Source), w.row, 0) = b.Event[i]
	}
	if b.Marks != nil {
		w.mark(b.Marks[i])
	}
	return nil
}

func (w *Writer) cell(column *[]float64, otherwise float64) *float64 {
	return cellOf(column, len(w.block.Source), w.row, otherwise)
}

func cellOf[T any](column *[]T, rows, row int, otherwise T) *T {
	if *column == nil {
		*column = filled(rows, otherwise)
	}
	return &(*column)[row]
}

// SetWeight reads the weight of the row.
func (w *Writer) SetWeight(text []byte) error {
	at := w.cell(&w.block.Weight, 1)
	if x, hasPoint, ok := value.Plain(text); ok && (!hasPoint || w.weights.IsFirst()) && x <= maxWeight {
		*at = x
		return nil
	}
	r := value.Number(string(text))
	if is, ok := value.Truth(string(text)); is {
		r = value.Readings{1, 1}
	} else if ok {
		r = value.Readings{}
	}
	switch {
	case len(text) == 0:
		return Errorf(w.Line, "the weight is missing; fill it in, or choose the columns with --columns")
	case !r.Valid():
		return Errorf(w.Line, "the weight %s is not a finite number; correct it, or choose the columns with --columns",
			value.Quote(string(text)))
	case math.Abs(r.First()) > maxWeight:
		return Errorf(w.Line, "the weight %s is above the limit of %g; scale the weights down",
			value.Quote(string(text)), maxWeight)
	case r.First() < 0:
		var err error
		r, err = w.signed(r, text)
		if err != nil {
			return err
		}
	}
	return w.weights.Put(at, r, w.Line, string(text))
}

// forgetWeights gives the rows so far the weight 1.
func (w *Writer) forgetWeights() {
	for _, b := range w.blocks {
		b.Weight = nil
	}
	w.block.Weight = nil
	w.negatives = 0
	w.weights = value.NewChoice(&value.DecimalMark, w.net.Options.Decimal)
}

// Rows counts the rows so far.
func (w *Writer) Rows() int {
	rows := w.row + 1
	for _, b := range w.blocks {
		rows += len(b.Source)
	}
	return rows
}

// SetWeights makes the row two: one in the layer a and one in the layer b.
func (w *Writer) SetWeights(a, b []byte) error {
	set := func(layer string, weight []byte) error {
		w.SetLayer([]byte(layer))
		if len(weight) == 0 {
			weight = []byte("0")
		}
		return w.SetWeight(weight)
	}
	if err := set("a", a); err != nil {
		return err
	}
	if err := w.Again(); err != nil {
		return err
	}
	return set("b", b)
}

// maxWeight keeps sums and products of weights finite.
const maxWeight = 1e100

// SetLayer names the layer of the row.
func (w *Writer) SetLayer(name []byte) {
	if w.block.Layer == nil {
		w.block.Layer = filled(len(w.block.Source), noLayer)
	}
	if len(name) > 0 {
		w.block.Layer[w.row] = w.layers.Key(name)
	}
}

// SetTime reads the time of the row: a number, a date, or an interval [from, to].
func (w *Writer) SetTime(text []byte) error {
	if n := len(text); n > 2 && (text[0] == '[' || text[0] == '(') && (text[n-1] == ']' || text[n-1] == ')') {
		if from, to, found := bytes.Cut(text[1:n-1], []byte(",")); found {
			if text[n-1] == ')' {
				w.ExcludeEnd()
			}
			return w.SetInterval(bytes.TrimSpace(from), bytes.TrimSpace(to))
		}
		text = text[1 : n-1]
	}
	return w.readTime(w.cell(&w.block.Time, math.NaN()), text, math.NaN())
}

// SetInterval reads the first and the last moment of the row. Either may be empty.
func (w *Writer) SetInterval(from, to []byte) error {
	if err := w.readTime(w.cell(&w.block.Time, math.NaN()), from, math.Inf(-1)); err != nil {
		return err
	}
	return w.readTime(w.cell(&w.block.Until, math.NaN()), to, math.Inf(1))
}

// ExcludeEnd says that the row's interval stops just before its end.
func (w *Writer) ExcludeEnd() { w.block.openEnds = append(w.block.openEnds, w.row) }

func (w *Writer) readTime(at *float64, text []byte, open float64) error {
	if x, _, ok := value.Plain(text); ok {
		*at = x
		w.numberLine = earlier(w.numberLine, w.Line)
		return nil
	}
	if x, ok := value.ISODate(text); ok {
		*at = x
		w.dateLine = earlier(w.dateLine, w.Line)
		return nil
	}
	spelled := string(text)
	if word := value.Word(spelled); value.Missing(spelled) ||
		!math.IsNaN(open) && (word == "inf" || word == "infinity") {
		*at = open
		return nil
	}
	if r := value.Number(spelled); r.Valid() {
		w.numberLine = earlier(w.numberLine, w.Line)
		return w.times.Put(at, r, w.Line, spelled)
	}
	r := value.Date(spelled)
	if !r.Valid() {
		return Errorf(w.Line,
			"the time %s is neither a number nor a date such as 2024-01-31; correct it, "+
				"or choose the columns with --columns", value.Quote(spelled))
	}
	if day, _, _ := strings.Cut(spelled, " "); len(day) == 8 && day[2] == '-' && day[5] == '-' &&
		w.net.Options.Dates == "" {
		return Errorf(w.Line,
			"%s may have the year first or last; write it with four digits or, if it is last, "+
				"add --dates dmy or --dates mdy", value.Quote(spelled))
	}
	w.dateLine = earlier(w.dateLine, w.Line)
	return w.dates.Put(at, r, w.Line, spelled)
}
