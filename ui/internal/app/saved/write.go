// Package saved writes a document as JSON and reads it back: the result that
// scripts consume is also the state that the explorer reopens.
package saved

import (
	"bufio"
	"errors"
	"io"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
)

// format is the number of the layout. Adding a field does not change it.
const format = 1

// Write streams doc as JSON. With OnlyPins, the pins' patterns stand in place
// of the finding's own.
func Write(w io.Writer, doc finding.Document) error {
	if doc.Miner == nil && len(doc.Pins) > 0 {
		doc.Finding, doc.OnlyPins = doc.Pins[0].Finding, true
	}
	if doc.Miner == nil {
		return errors.New("there is nothing to export yet; run a miner or pin a pattern first")
	}
	e := &encoder{Writer: bufio.NewWriterSize(w, 64<<10)}
	e.open("{")
	e.key("format").whole(format)
	e.run(&doc.Finding)
	e.optional("directory", directoryHint(&doc))
	if doc.OnlyPins {
		e.key("only_pins").truth(true)
		e.pinnedPatterns(doc.Pins)
	} else {
		e.patterns(&doc.Finding)
	}
	e.state(&doc)
	e.close("}")
	e.raw("\n")
	return e.Flush()
}

// run writes all of a finding but its patterns.
func (e *encoder) run(f *finding.Finding) {
	e.key("miner").text(f.Miner.Name)
	e.key("command").text(f.Command())
	files := edgesFirst(f)
	e.key("inputs").lines(len(files), func(i int) {
		e.then(`{"path": `).text(files[i].Path).then(`, "sha256": `).text(files[i].SHA256).raw("}")
	})
	e.key("arguments").texts(f.Input.Paths)
	if len(f.Input.Flags) > 0 {
		e.key("input_flags").values(given(query.Params, f.Input.Flags), f.Input.Flags)
	}
	graphs := []string{f.NameA}
	if f.NameB != "" {
		graphs = append(graphs, f.NameB)
	}
	e.key("graphs").texts(graphs)
	e.key("params").values(f.Miner.Params, f.Values)
	e.key("complete").truth(f.Result.Complete)
	e.optional("claim", f.Result.Claim)
	if notes := f.Result.Notes; len(notes) > 0 {
		e.key("notes").lines(len(notes), func(i int) { e.text(notes[i]) })
	}
}

func edgesFirst(f *finding.Finding) []finding.File {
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

func (e *encoder) patterns(f *finding.Finding) {
	e.key("patterns").lines(len(f.Result.Patterns), func(i int) {
		e.open("{")
		e.pattern(f.Miner, &f.Result.Patterns[i])
		e.close("}")
	})
}

// pinnedPatterns names each pattern's miner, since pins can be of several.
func (e *encoder) pinnedPatterns(pins []finding.Pin) {
	e.key("patterns").open("[")
	for _, pin := range pins {
		for i := range pin.Result.Patterns {
			e.next()
			e.open("{")
			e.key("pin").text(pin.Name)
			e.key("miner").text(pin.Miner.Name)
			e.pattern(pin.Miner, &pin.Result.Patterns[i])
			e.close("}")
		}
	}
	e.close("]")
}

func (e *encoder) state(doc *finding.Document) {
	if len(doc.Pins) > 0 {
		e.key("pins").lines(len(doc.Pins), func(i int) {
			pin := &doc.Pins[i]
			e.open("{")
			e.key("name").text(pin.Name)
			e.optional("note", pin.Note)
			e.run(&pin.Finding)
			e.patterns(&pin.Finding)
			e.close("}")
		})
	}
	e.optional("tab", doc.Tab)
	if doc.Selected > 0 {
		e.key("selected").whole(doc.Selected)
	}
	if len(doc.Tabs) > 0 {
		e.key("tabs").open("{")
		for _, m := range miners.All() {
			if values, set := doc.Tabs[m.Name]; set {
				e.key(m.Name).values(given(m.Params, values), values)
			}
		}
		e.close("}")
	}
}
