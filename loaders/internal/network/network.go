// Package network is what every format is read into: the rows and the nodes of
// one file, before they are matched with those of other files.
package network

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/names"
	"chiaro/miners/graph"
)

// The limits on what is read.
const (
	MaxNodes   = 100_000_000
	MaxRows    = 1_000_000_000
	MaxColumns = 250_000
	MaxDepth   = 200      // of nested elements, lists and subgraphs
	MaxLine    = 16 << 20 // bytes in a line or a token
)

// Options are the flags that say how to read values.
type Options struct {
	Negative, Decimal, Dates string

	Directed bool
	Where    []Condition
}

// New starts the network of a file.
func New(options Options) *Network {
	return &Network{Options: options, Outcomes: memory.Make[Outcome](len(options.Where))}
}

// Network is the content of one file.
type Network struct {
	Options Options
	Blocks  []*Block // in the file's order, after Finish
	Nodes   Nodes    // those that the file declares
	Clock   graph.Clock
	Listed  int // edges as the file lists them, whatever number of rows they became

	// DoubtPoints is set where 1.234 may well be a thousand and more.
	DoubtPoints bool
	// Dated is set where the times are called dates, so that numbers may be a spreadsheet's days.
	Dated bool
	// Distinct is set where a pair that is listed again is the same edge once more.
	Distinct bool
	// Redeclares is set where a node may well be declared more than once.
	Redeclares bool
	// FirstLayer, if set, is the layer of the rows without one.
	FirstLayer string
	// Negatives counts the rows that had a negative weight.
	Negatives int
	// Positives counts the rows that --negative only dropped.
	Positives int

	// Direction is what the file declares of all its edges, and OneWay also if it does so of some.
	Direction Direction
	// EndNames are the names of the two ends, if it has any. EndsPaired is set if they speak of one kind of node.
	EndNames   [2]string
	EndsPaired bool
	// Members is set where a row is no edge but a member of an event.
	Members bool

	// Columns names what --where can test, Outcomes has what each of its conditions met,
	// and Filtered counts the rows that they dropped.
	Columns  []string
	Outcomes []Outcome
	Filtered int

	// LabelsRepeat is set where the nodes keep their numbers only because their labels are not unique.
	LabelsRepeat bool
	// MatrixSize is the number of rows of a square matrix, and ByPlace is set if they have no labels.
	MatrixSize int
	ByPlace    bool
	// Order lists the nodes as a square matrix, or a table of samples, has them.
	Order []string
	// HasGaps is set where rows with the weight NaN stand for ties that were not measured.
	HasGaps bool
	// Isolated lists the nodes of rows with one empty end.
	Isolated []string

	Remarks

	keepIDs bool // numbers are the nodes' true ids, whatever their labels
	names   *names.Table
	events  *names.Table
	writers []*Writer
	room    atomic.Int64
}

// Block is a run of rows. Columns that no row uses are nil.
type Block struct {
	Names, Layers  *names.Table
	Source, Target []names.Key
	Weight         []float64
	Time, Until    []float64 // NaN where a row has none
	Layer          []names.Key
	Event          []names.Key
	Marks          []uint32 // see marks.go
	Lines          []int32  // of members

	line     int
	openEnds []int // the rows whose Until is excluded
}

// unnamedLayer is the layer of rows without one, in a file where others have one.
const unnamedLayer = "(none)"

// Errorf is an error at a line of the file.
func Errorf(line int, format string, values ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, values...))
}

// TooDeep is the error for nesting beyond MaxDepth.
func TooDeep(line int) error {
	return Errorf(line, "the nesting is deeper than the limit of %d levels; save the graph without groups", MaxDepth)
}

// Finish gathers the work of the writers, and settles what their values left open.
func (n *Network) Finish() error {
	all := n.newWriter()
	for _, w := range n.writers {
		w.events.Flush()
		w.endBlock()
		n.joinMarks(w)
		n.Blocks = append(n.Blocks, w.blocks...)
		n.Negatives += w.negatives
		n.Listed += w.listed
		all.weights.Join(&w.weights)
		all.times.Join(&w.times)
		all.dates.Join(&w.dates)
		all.dateLine, all.numberLine = earlier(all.dateLine, w.dateLine), earlier(all.numberLine, w.numberLine)
	}
	n.writers = nil
	slices.SortStableFunc(n.Blocks, func(a, b *Block) int { return cmp.Compare(a.line, b.line) })
	mark, err := all.weights.Settle(!n.DoubtPoints && !strings.Contains(all.weights.Doubt(), ","))
	if err != nil {
		return err
	}
	if strings.HasSuffix(mark, "comma") {
		n.Aside("Read the weights with %s.", mark)
	}
	if _, err := all.times.Settle(!strings.Contains(all.times.Doubt(), ",")); err != nil {
		return err
	}
	order, err := all.dates.Settle(false)
	if err != nil {
		return err
	}
	if order != "" {
		n.Aside("Read the dates with %s.", order)
	}
	n.dropFailures()
	if n.Options.Negative == "only" {
		n.keepNegatives()
	}
	n.fillLayers()
	return n.settleTimes(all.dateLine, all.numberLine)
}

// earlier is the first of two lines, of which 0 is none.
func earlier(a, b int) int {
	if a == 0 || b == 0 {
		return a + b
	}
	return min(a, b)
}

// Layered reports whether the rows have layers.
func (n *Network) Layered() bool {
	return slices.ContainsFunc(n.Blocks, func(b *Block) bool { return b.Layer != nil })
}

func (n *Network) fillLayers() {
	if !n.Layered() {
		return
	}
	for _, b := range n.Blocks {
		if b.Layer == nil {
			b.Layer = filled(len(b.Source), noLayer)
		}
		for i, key := range b.Layer {
			if key == noLayer {
				b.Layer[i] = b.Layers.KeyOf(cmp.Or(n.FirstLayer, unnamedLayer))
			}
		}
	}
}

// Rename gives other ids to the nodes of the finished rows.
func (n *Network) Rename(source, target func(id string) string) {
	table := new(names.Table)
	n.rekey(table, source, func(b *Block) (*names.Table, []names.Key) { return b.Names, b.Source })
	n.rekey(table, target, func(b *Block) (*names.Table, []names.Key) { return b.Names, b.Target })
	for _, b := range n.Blocks {
		b.Names = table
	}
}

// RenameLayers gives other names to the layers of the finished rows.
func (n *Network) RenameLayers(rename func(name string) string) {
	table := new(names.Table)
	n.rekey(table, rename, func(b *Block) (*names.Table, []names.Key) { return b.Layers, b.Layer })
	for _, b := range n.Blocks {
		b.Layers = table
	}
}

func (n *Network) rekey(
	table *names.Table, rename func(string) string, column func(*Block) (*names.Table, []names.Key),
) {
	var old names.Union
	for _, b := range n.Blocks {
		old.Include(column(b))
	}
	texts := old.Close()
	// The texts include those of the other end, which must not become nodes under this end's names.
	same := memory.Make[int32](len(texts))
	became := memory.Make[names.Key](len(texts))
	used := memory.Make[bool](len(texts))
	for i := range same {
		same[i] = int32(i)
	}
	for _, b := range n.Blocks {
		from, keys := column(b)
		old.Translate(from, keys, same)
		for row, i := range keys {
			if !used[i] {
				became[i] = table.KeyOf(rename(texts[i]))
				used[i] = true
			}
			keys[row] = became[i]
		}
	}
}

func filled[T any](n int, x T) []T {
	values := memory.Make[T](n)
	for i := range values {
		values[i] = x
	}
	return values
}

func tooMany(line, limit int, noun string) error {
	return Errorf(line, "there are more than the limit of %s; give a part of the data", words.Plural(limit, noun))
}
