// Package report writes a document for people to read: one outline, as Markdown
// or as a page of HTML that needs no other file.
package report

import (
	"bufio"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/present"
)

const (
	maxListed   = 200 // patterns in the table of them
	maxDetailed = 20  // patterns with a section
	maxPins     = 100 // pins with a section
)

// medium is a kind of report. It escapes every text that it is given.
type medium interface {
	heading(level int, anchor, text string)
	paragraph(text string)
	aside(text string)
	list(items []string)
	command(text string)
	table(t table)
	figure(it present.View)
	windows(items []present.View)
	hasFigures() bool
}

// table is a table with its place in the report.
type table struct {
	present.Table
	anchors []string // where the second cell of the first rows leads
	folded  bool     // a detail, shown on request where the medium can do that
}

func newTable(caption string, columns ...string) table {
	return table{Table: present.NewTable(caption, columns...)}
}

func outline(m medium, doc *finding.Document) {
	items := present.All(doc)
	detailed := maxDetailed
	m.heading(1, "", present.Heading(doc))
	if doc.Opening != nil {
		opening(m, present.Of(doc.Opening, 0))
		m.heading(2, "", resultHeading(doc))
	}
	if doc.OnlyPins {
		detailed = maxPins
	} else {
		m.paragraph(cmp.Or(present.NothingBeatsChance(&doc.Finding), doc.Miner.Question))
		if doc.Miner.Family != miners.Overviews || !doc.Result.Complete {
			m.aside(verdict(doc, len(items)))
		}
		m.command(doc.Command())
		m.list(doc.Result.Notes)
	}
	detailed = min(detailed, len(items))
	if len(items) > 1 {
		if doc.Opening == nil {
			m.heading(2, "", "Patterns")
		}
		m.windows(items)
		m.table(contents(items, detailed))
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

// opening is the whole picture, before the result.
func opening(m medium, it present.View) {
	m.heading(2, "overview", it.Title())
	m.paragraph(it.Summary)
	m.aside(present.Source(it.From) + " · " + it.Caption())
	m.figure(it)
	it.Draw(details{m})
	m.command(it.From.Command())
}

func resultHeading(doc *finding.Document) string {
	if doc.OnlyPins {
		return "Pins"
	}
	return doc.Miner.Title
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

func anchor(it present.View) string { return "pattern-" + strconv.Itoa(it.Number) }

func contents(items []present.View, detailed int) table {
	columns := []string{"No. #", "Pattern", "Nodes #", "Score #"}
	tested := slices.ContainsFunc(items, func(it present.View) bool { return it.Significance != nil })
	if tested {
		columns = append(columns, "p #")
	}
	t := newTable(present.SomeOf("Patterns", "first", maxListed, len(items)), append(columns, "Meaning")...)
	t.folded = len(items) > 2*maxDetailed
	for i, it := range items[:min(len(items), maxListed)] {
		cells := []string{strconv.Itoa(it.Number), it.Title(), words.Count(it.Size()), it.ScoreText()}
		if it.Significance != nil {
			cells = append(cells, words.Number(it.Significance.P))
		} else if tested {
			cells = append(cells, "")
		}
		t.Add(append(cells, it.Summary)...)
		if i < detailed {
			t.anchors = append(t.anchors, anchor(it))
		}
	}
	return t
}

func parameters(f *finding.Finding) table {
	t := newTable("Parameters", "Flag", "Value", "Meaning")
	for _, p := range query.Params {
		if value := f.Input.Flags.Get(p.Name); value != "" {
			t.Add(query.Flag(p), value, p.Help)
		}
	}
	for _, p := range f.Miner.Params {
		value := strings.Join(f.Values[p.Name], "; ")
		if value == "" {
			value = p.Unset
		}
		t.Add(query.Flag(p), value, p.Help)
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
	t := newTable(present.SomeOf("Input files", "first", present.MaxRows, len(files)), "File", "SHA-256")
	t.folded = len(files) > maxDetailed
	for _, file := range files[:min(len(files), present.MaxRows)] {
		t.Add(file.Path, file.SHA256)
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
