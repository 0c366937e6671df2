// Package finding is a result together with all that it takes to draw it,
// export it and run it again.
package finding

import (
	"chiaro/miners"
	"chiaro/ui/internal/app/query"
)

// Finding is the result of one run, or a part of it.
type Finding struct {
	Input  query.Input
	Files  []File // every file that was read
	Miner  *miners.Miner
	Values miners.Values // resolved

	NameA, NameB string // NameB is "" when the data is one graph
	Result       miners.Result
	// Rank is that of a pattern which is exported without the rest of its result, and else 0.
	Rank int
}

// File is an input as it was when it was read.
type File struct{ Path, SHA256 string }

// Of describes a run on loaded data.
func Of(
	loaded *query.Loaded, input query.Input, miner *miners.Miner, values miners.Values, result miners.Result,
) Finding {
	f := Finding{
		Input:  input,
		Files:  FilesOf(loaded),
		Miner:  miner,
		Values: values,
		NameA:  loaded.Data.A.Name,
		Result: result,
	}
	if loaded.Data.Paired() {
		f.NameB = loaded.Data.B.Name
	}
	return f
}

// FilesOf lists the files behind loaded data.
func FilesOf(loaded *query.Loaded) []File {
	var files []File
	for _, file := range loaded.Report.Files {
		files = append(files, File{file.Path, file.SHA256})
	}
	return files
}

// Command is the shell command that reproduces the result.
func (f Finding) Command() string { return query.Command(f.Input, f.Miner, f.Values) }

// Only is the finding cut down to its pattern i.
func (f Finding) Only(i int) Finding {
	f.Result.Patterns = []miners.Pattern{f.Result.Patterns[i]}
	return f
}

// Pin is a pattern that the user kept.
type Pin struct {
	Name, Note string
	Finding    // with exactly one pattern
}

// Figure is what the user chose for the figures of an export.
type Figure struct {
	Title  string   // "" for the usual one
	Panels []string // nil for all
}

// Document is what an export holds, and what a JSON export brings back.
type Document struct {
	Finding
	Pins []Pin
	// OnlyPins makes the pins the content, in place of the finding's patterns.
	OnlyPins bool
	// Opening is the overview of the data, which a report starts with. It may be nil.
	Opening *Finding
	// Path is where the document is being written, or "" for standard output.
	// It lets a JSON export find inputs that moved together with it.
	Path string

	Figure Figure

	// The explorer's state; a command leaves it empty.
	Tab      string                   // a miner's name, or "data"
	Tabs     map[string]miners.Values // by miner's name
	Selected int                      // an index into the whole result's patterns
}
