// Package loaders reads network files as they are into a dataset, and reports
// every guess, merge and drop that it made on the way.
package loaders

import (
	"io"

	"chiaro/miners/graph"
)

// Options say how to read files. The zero value detects everything. Each text
// field is spelled like the flag that it names.
type Options struct {
	Columns  string // --columns
	Nodes    string // --nodes
	Format   string // --input-format
	Dates    string // --dates
	Negative string // --negative
	Decimal  string // --decimal: point or comma
	Encoding string // --encoding, such as windows-1252
	Header   string // --header: yes or no
	Sheet    string // --sheet of a workbook

	Directed bool     // --directed
	TwoMode  bool     // --two-mode
	Share    bool     // --share
	Where    []string // --where
	MergeBy  string   // --merge-by

	Subjects   string // --subjects
	Condition  string // --condition
	Correlate  string // --correlate: pearson or spearman
	Variables  string // --variables, with commas between the patterns
	Transpose  bool   // --transpose
	Strata     string // --strata
	Covariates string // --covariates, with commas between them

	// Memory holds files by path, which are read in place of those on disk.
	Memory map[string][]byte
	// Stdin is the input "-". If nil, it is os.Stdin.
	Stdin io.Reader
	// Progress, if set, is told the bytes read so far, possibly from several
	// goroutines. total is 0 if it is unknown.
	Progress func(done, total int64)
}

// Cut says how the rows that were read become A and B. Each text field is
// spelled like the flag that it names.
type Cut struct {
	A, B     string // -a, -b
	Split    string // --split
	Window   string // --window
	From, To string // --from, --to
	Swap     bool   // --swap: exchanges A and B before the weighting
	Common   bool   // --common

	// Whole keeps the data as one graph unless it is two inputs, or A, B,
	// Split, Window or Options.Condition is set.
	Whole bool

	Weighting graph.Weighting
}

// Report says what was read, and how.
type Report struct {
	Files    []File   // every file that was read, tables of nodes and subjects included
	Notes    []string // a sentence for each guess, merge and drop, with its count
	Warnings []string // signs that the user did not get what they meant
	// Routine counts the last of the notes, which hardly matter. Those that can change the answer come first.
	Routine int

	// Suggestions are those of the notes that one flag settles.
	Suggestions []Suggestion

	// Conditions are the values of Options.Condition, in order.
	Conditions []string

	// Cut is the cut that was made, with the defaults that were chosen filled in.
	Cut Cut
	// SplitTime is the time between A and B, if HasSplit.
	SplitTime float64
	HasSplit  bool
}

// Suggestion is a note on something that a flag would change.
type Suggestion struct {
	Note        string
	Flag, Value string // the flag without its dashes; a switch has the value "true"
}

// File is one file that was read.
type File struct {
	Path   string
	SHA256 string // of the bytes as stored, in hexadecimal
	Format string // such as "edge list, gzip"
	Rows   int
	Layout string // such as "source=from, target=to, weight=n"; may be empty

	Preview Preview // empty unless the file is a table of edges
}

// Preview is the beginning of a table, from which a user can assign columns.
type Preview struct {
	Header []string // nil if there is none
	Rows   [][]string
	Roles  []string // for each column source, target, weight, time, layer, event, members or ""
}

// ColumnsError is a table whose columns could not be assigned.
// Options.Columns settles it.
type ColumnsError struct {
	Path    string
	Preview Preview // with the best guess at the roles
	message string
}

func (e *ColumnsError) Error() string { return e.message }

// OptionError is an option that is wrong whatever the files hold.
type OptionError struct{ message string }

func (e *OptionError) Error() string { return e.message }
