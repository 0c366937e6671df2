// Package report writes a document for people to read: one outline, as Markdown
// or as a page of HTML that needs no other file.
package report

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/export/content"
)

const (
	mostListed   = 200 // patterns in the overview
	mostDetailed = 20  // patterns with a section
	mostPins     = 100 // pins with a section
	mostRows     = 100 // of any other table
	mostEdgeRows = 25
)

// medium is a kind of report. It escapes every text that it is given.
type medium interface {
	heading(level int, anchor, text string)
	paragraph(text string)
	aside(text string)
	list(items []string)
	command(text string)
	table(t table)
	figure(it content.Item)
}

// table's caption says what it holds, and what it leaves out.
type table struct {
	caption string
	header  []string
	numeric []bool
	rows    [][]string
	anchors []string // where the second cell of the first rows leads
	folded  bool     // a detail, shown on request where the medium can do that
}

// columns starts a table. Names that end in # are of numbers.
func columns(caption string, names ...string) table {
	t := table{caption: caption, folded: true}
	for _, name := range names {
		plain, numeric := strings.CutSuffix(name, " #")
		t.header = append(t.header, plain)
		t.numeric = append(t.numeric, numeric)
	}
	return t
}

func (t *table) add(cells ...string) { t.rows = append(t.rows, cells) }

// someOf is such as "Members (the first 100 of 5,000)".
func someOf(name, which string, most, all int) string {
	if all <= most {
		return name + " (" + words.Count(all) + ")"
	}
	return fmt.Sprintf("%s (the %s %d of %s)", name, which, most, words.Count(all))
}

func outline(m medium, doc *finding.Document) {
	items, detailed := content.Items(doc), mostDetailed
	m.heading(1, "", content.Heading(doc))
	if doc.OnlyPins {
		detailed = mostPins
	} else {
		m.paragraph(doc.Miner.Question)
		m.aside(verdict(doc, len(items)))
		m.command(doc.Command())
		m.list(doc.Result.Notes)
	}
	detailed = min(detailed, len(items))
	if len(items) > 1 {
		m.heading(2, "", "Overview")
		m.table(overview(items, detailed))
	}
	if detailed < len(items) {
		m.paragraph(fmt.Sprintf("The first %d of %s patterns are described below. JSON and CSV exports hold them all.",
			detailed, words.Count(len(items))))
	}
	for _, it := range items[:detailed] {
		section(m, it)
	}
	m.heading(2, "", "How this was made")
	if !doc.OnlyPins {
		if sample := doc.Input.Sample(); sample != nil {
			m.list(sample.Notes)
		}
		m.table(parameters(&doc.Finding))
	}
	m.table(inputs(doc))
}

func verdict(doc *finding.Document, patterns int) string {
	parts := []string{words.Plural(patterns, "pattern")}
	if doc.Result.Claim != "" {
		parts = append(parts, doc.Result.Claim)
	}
	if !doc.Result.Complete {
		parts = append(parts, "the search was cut short, so there may be more or better patterns")
	}
	return strings.Join(parts, " · ")
}

func anchor(it content.Item) string { return "pattern-" + strconv.Itoa(it.Number) }

func overview(items []content.Item, detailed int) table {
	t := columns(someOf("Patterns", "first", mostListed, len(items)), "No. #", "Pattern", "Nodes #",
		"Score #", "Meaning")
	t.folded = len(items) > 2*mostDetailed
	for i, it := range items[:min(len(items), mostListed)] {
		nodes := len(it.Members)
		if it.Shape != nil {
			nodes = len(it.Shape.Labels)
		}
		t.add(strconv.Itoa(it.Number), it.Title, words.Count(nodes), words.Number(it.Score), it.Summary)
		if i < detailed {
			t.anchors = append(t.anchors, anchor(it))
		}
	}
	return t
}

func parameters(f *finding.Finding) table {
	t := columns("Parameters", "Flag", "Value", "Meaning")
	t.folded = false
	for _, p := range query.Params {
		if value := f.Input.Flags.Get(p.Name); value != "" {
			t.add(query.Flag(p), value, p.Help)
		}
	}
	for _, p := range f.Miner.Params {
		value := strings.Join(f.Values[p.Name], "; ")
		if value == "" {
			value = p.Unset
		}
		t.add(query.Flag(p), value, p.Help)
	}
	return t
}

func inputs(doc *finding.Document) table {
	files := doc.Files
	if doc.OnlyPins {
		files = nil
		for i := range doc.Pins {
			for _, file := range doc.Pins[i].Files {
				if !slices.Contains(files, file) {
					files = append(files, file)
				}
			}
		}
	}
	t := columns(someOf("Input files", "first", mostRows, len(files)), "File", "SHA-256")
	t.folded = len(files) > mostDetailed
	for _, file := range files[:min(len(files), mostRows)] {
		t.add(file.Path, file.SHA256)
	}
	return t
}

// output collects text. Write errors surface when it is flushed.
type output struct{ *bufio.Writer }

func (o output) put(parts ...string) {
	for _, part := range parts {
		_, _ = o.WriteString(part)
	}
}
