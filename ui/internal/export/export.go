// Package export writes a document in any of chiaro's file formats. The
// explorer and the commands both go through it.
package export

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/saved"
	"chiaro/ui/internal/export/figure"
	"chiaro/ui/internal/export/network"
	"chiaro/ui/internal/export/report"
	"chiaro/ui/internal/export/table"
	"chiaro/ui/internal/present"
)

// Format is a kind of file that Write produces.
type Format struct {
	Name      string // as given to --format
	Extension string // with its dot
	Summary   string
	Binary    bool // not for a terminal
	Titled    bool // shows a title
	Drawn     bool // has figures
}

// Formats lists the formats, the most useful first.
func Formats() []Format {
	return []Format{
		{Name: "json", Extension: ".json", Summary: "everything; chiaro reopens it"},
		{Name: "csv", Extension: ".csv", Summary: "a table for pandas, R or a spreadsheet"},
		{Name: "graphml", Extension: ".graphml", Summary: "a graph for Cytoscape, igraph or networkx"},
		{Name: "gexf", Extension: ".gexf", Summary: "a graph for Gephi"},
		{Name: "dot", Extension: ".dot", Summary: "a graph for Graphviz"},
		{Name: "svg", Extension: ".svg", Summary: "a vector figure for a paper", Titled: true, Drawn: true},
		{Name: "png", Extension: ".png", Summary: "the figure as an image", Binary: true, Titled: true, Drawn: true},
		{Name: "markdown", Extension: ".md", Summary: "a report in text and tables", Titled: true},
		{Name: "html", Extension: ".html", Summary: "a report with figures, in one file", Titled: true, Drawn: true},
	}
}

var otherExtensions = map[string]string{".gv": ".dot", ".markdown": ".md", ".htm": ".html"}

// WantsOpening reports whether a document in this format opens with the overview of its data:
// whether it is a report that has no overview of its own.
func WantsOpening(format string, doc *finding.Document) bool {
	isOverview := func(v present.View) bool { return v.Overview != nil }
	return (format == "markdown" || format == "html") && !slices.ContainsFunc(present.All(doc), isOverview)
}

// ForPath is the format that a file's extension names.
func ForPath(path string) (Format, error) {
	extension := strings.ToLower(filepath.Ext(path))
	var known []string
	for _, f := range Formats() {
		if f.Extension == extension || f.Extension == otherExtensions[extension] {
			return f, nil
		}
		known = append(known, f.Extension)
	}
	return Format{}, fmt.Errorf("the name %s does not say which format to write; end it in %s",
		words.Clean(path), words.List(known, "or"))
}

// Write writes doc in the format of that name. data, which may be nil, is the
// dataset of doc's own finding. It supplies node attributes, matched by id, and
// the weights of the edges of a shape's occurrences.
func Write(w io.Writer, format string, doc finding.Document, data *graph.Dataset) error {
	return memory.Catch("this "+format+" export", "export fewer or smaller patterns, or as json", func() error {
		memory.Need(workingBytes(format, &doc))
		return write(w, format, doc, data)
	})
}

// bytesPerEdge is what a format holds for each edge of a pattern while it is
// written. Those that are not listed stream, or show only a few edges.
var bytesPerEdge = map[string]int64{"graphml": 200, "gexf": 260, "dot": 260, "svg": 90, "png": 90, "html": 90}

// workingBytes is the memory that the largest pattern takes to write.
func workingBytes(format string, doc *finding.Document) int64 {
	patterns := doc.Result.Patterns
	if doc.OnlyPins {
		patterns = nil
		for _, pin := range doc.Pins {
			patterns = append(patterns, pin.Result.Patterns...)
		}
	}
	largest := 0
	for i := range patterns {
		largest = max(largest, len(patterns[i].Edges)+len(patterns[i].Members))
	}
	return int64(largest) * bytesPerEdge[format]
}

func write(w io.Writer, format string, doc finding.Document, data *graph.Dataset) error {
	if doc.Miner == nil {
		doc.OnlyPins = true
	}
	if doc.OnlyPins && len(doc.Pins) == 0 {
		return errors.New("there is nothing to export yet; pin a pattern first")
	}
	switch format {
	case "json":
		return saved.Write(w, doc)
	case "csv":
		return table.Write(w, &doc)
	case "graphml":
		return network.GraphML(w, &doc, data)
	case "gexf":
		return network.GEXF(w, &doc, data)
	case "dot":
		return network.DOT(w, &doc, data)
	case "svg":
		return figure.Of(&doc).SVG(w)
	case "png":
		return figure.Of(&doc).PNG(w)
	case "markdown":
		return report.Markdown(w, &doc)
	case "html":
		return report.HTML(w, &doc)
	}
	var names []string
	for _, f := range Formats() {
		names = append(names, f.Name)
	}
	return fmt.Errorf("there is no format %q; give %s", format, words.List(names, "or"))
}

// MaxPictured is more patterns than any figure or report draws.
const MaxPictured = 30

// ShowsHistories reports whether a format draws the histories of its patterns, without --history.
func ShowsHistories(format string) bool {
	return slices.Contains([]string{"svg", "png", "markdown", "html"}, format)
}
