// Package saved writes a document as JSON and reads it back: the result that
// scripts consume is also the state that the explorer reopens.
//
// The layout is declared once, for both directions, in schema.go and
// schema_*.go. A field is one declaration: its name, its place in the Go value,
// and the codec of its type.
//
//	optional("claim", func(f *Finding) *string { return &f.Result.Claim }, text)
//
// field.go has the kinds of field, and codec.go the codecs. Fields are written
// and read in the order of their declaration, whatever their order in the file,
// so a field or a rule may rely on those above it.
package saved

import (
	"fmt"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
)

// format is the number of the layout. Adding a field does not change it.
const format = 1

// document is the top level of a file.
type document struct {
	finding.Document
	directory string // see directoryHint
}

var documentCodec = block(
	derived("format", func(*document) int { return format }, whole),
	part(func(d *document) *finding.Finding { return &d.Finding }, runFields),
	optional("directory", func(d *document) *string { return &d.directory }, text).keepingBytes(),
	optional("only_pins", func(d *document) *bool { return &d.OnlyPins }, truth),
	optional("rank", func(d *document) *int { return &d.Rank }, whole),
	either(func(d *document) bool { return d.OnlyPins },
		derived("patterns", pinnedPatterns, lines(pinnedPatternCodec)),
		either(isOverview,
			part(func(d *document) *finding.Finding { return &d.Finding }, topLevelOverview),
			part(func(d *document) *finding.Finding { return &d.Finding }, patternsField),
		),
	),
	optionalList("pins", func(d *document) *[]finding.Pin { return &d.Pins }, numberedLines("pin", pinCodec)),
	rule(func(d *decoder, doc *document) {
		for i, pin := range doc.Pins {
			if n := len(pin.Result.Patterns); n != 1 {
				d.fail(fmt.Errorf("pin %d has %d patterns, not one", i+1, n))
			}
		}
	}),

	optional("tab", func(d *document) *string { return &d.Tab }, text),
	optional("selected", func(d *document) *int { return &d.Selected }, whole),
	always("tabs", func(d *document) *map[string]miners.Values { return &d.Tabs }, tabsCodec).
		when(func(d *document) bool { return len(d.Tabs) > 0 }),
	rule(func(_ *decoder, doc *document) {
		doc.Selected = max(doc.Selected, 0)
		if !slices.Contains(tabsWithoutMiner, doc.Tab) && miners.Named(doc.Tab) == nil {
			doc.Tab = ""
		}
	}),
)

var tabsWithoutMiner = []string{"data"}

var pinCodec = block(
	always("name", func(p *finding.Pin) *string { return &p.Name }, text),
	optional("note", func(p *finding.Pin) *string { return &p.Note }, text),
	part(func(p *finding.Pin) *finding.Finding { return &p.Finding }, runFields, patternsField),
)

// runFields are all of a finding but its patterns.
var runFields = group(
	always("miner", func(f *finding.Finding) **miners.Miner { return &f.Miner }, minerCodec),
	require("it names no miner", func(f *finding.Finding) bool { return f.Miner != nil }),
	derived("command", (*finding.Finding).Command, text),
	inputFields,
	always("params", func(f *finding.Finding) *miners.Values { return &f.Values }, paramsCodec),
	rule(func(d *decoder, f *finding.Finding) {
		var err error
		f.Values, err = f.Values.Resolve(f.Miner.Params)
		d.fail(err)
	}),
	always("complete", func(f *finding.Finding) *bool { return &f.Result.Complete }, truth),
	optional("claim", func(f *finding.Finding) *string { return &f.Result.Claim }, text),
	optionalList("notes", func(f *finding.Finding) *[]string { return &f.Result.Notes }, lines(text)),
)

// inputFields say what data was read, and how.
var inputFields = group(
	converted("inputs", nodeTableLast, setFiles, lines(fileCodec)),
	always("arguments", func(f *finding.Finding) *[]string { return &f.Input.Paths }, row(text)).keepingBytes(),
	require("it names no input", func(f *finding.Finding) bool { return len(f.Input.Paths) > 0 }),
	always("input_flags", func(f *finding.Finding) *miners.Values { return &f.Input.Flags }, inputFlagsCodec).
		keepingBytes().
		when(func(f *finding.Finding) bool { return len(f.Input.Flags) > 0 }),
	rule(func(d *decoder, f *finding.Finding) { setGraphNames(d, f, []string{"A", "B"}) }),
	converted("graphs", graphNames, setGraphNames, row(text)),
)

var fileCodec = inline(
	always("path", func(f *finding.File) *string { return &f.Path }, text).keepingBytes(),
	always("sha256", func(f *finding.File) *string { return &f.SHA256 }, text),
)

var patternsField = always("patterns",
	func(f *finding.Finding) *[]miners.Pattern { return &f.Result.Patterns },
	numberedLines("pattern", block(patternFields)))

// minerCodec also makes the miner that of the fields that follow.
var minerCodec = codec[*miners.Miner]{
	write: func(e *encoder, miner **miners.Miner) {
		e.miner = *miner
		e.null = nil
		e.text(e.miner.Name)
	},
	read: func(d *decoder, from value, miner **miners.Miner) {
		var name string
		text.read(d, from, &name)
		*miner = miners.Named(name)
		d.miner = *miner
		d.null = nil
		if name != "" && *miner == nil {
			d.fail(unknownError{"miner", name})
		}
	},
}

// pinnedPattern names its miner, since pins can be of several.
type pinnedPattern struct {
	pin     *finding.Pin
	pattern *miners.Pattern
}

var pinnedPatternCodec = block(
	always("pin", func(p *pinnedPattern) *string { return &p.pin.Name }, text),
	always("miner", func(p *pinnedPattern) **miners.Miner { return &p.pin.Miner }, minerCodec),
	part(func(p *pinnedPattern) *miners.Pattern { return p.pattern }, patternFields),
)

func pinnedPatterns(doc *document) (all []pinnedPattern) {
	for i := range doc.Pins {
		pin := &doc.Pins[i]
		for k := range pin.Result.Patterns {
			all = append(all, pinnedPattern{pin, &pin.Result.Patterns[k]})
		}
	}
	return all
}

func nodeTableLast(f *finding.Finding) []finding.File {
	flags, _ := f.Input.Effective()
	table := flags.Get("nodes")
	at := slices.IndexFunc(f.Files, func(file finding.File) bool {
		return file.Path == table || f.Input.Sample() != nil && file.Path == f.Input.Paths[0]+"/"+table
	})
	if at < 0 || slices.Contains(f.Input.Paths, table) {
		return f.Files
	}
	return slices.Concat(f.Files[:at], f.Files[at+1:], f.Files[at:at+1])
}

// setFiles also takes the files for the arguments, in case those are absent.
func setFiles(_ *decoder, f *finding.Finding, files []finding.File) {
	f.Files = files
	for _, file := range files {
		f.Input.Paths = append(f.Input.Paths, file.Path)
	}
}

func graphNames(f *finding.Finding) []string {
	if f.NameB == "" {
		return []string{f.NameA}
	}
	return []string{f.NameA, f.NameB}
}

func setGraphNames(_ *decoder, f *finding.Finding, names []string) {
	if len(names) > 0 {
		f.NameA, f.NameB = names[0], ""
	}
	if len(names) > 1 {
		f.NameB = names[1]
	}
}
