package report

import (
	"bufio"
	_ "embed"
	"io"
	"strconv"

	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/export/escape"
	"chiaro/ui/internal/export/figure"
	"chiaro/ui/internal/present"
)

//go:embed report.css
var styleSheet string

// HTML writes the report with its figures. The page has no script, and its
// policy forbids it to load anything.
func HTML(w io.Writer, doc *finding.Document) error {
	h := html{output{bufio.NewWriterSize(w, 64<<10)}, &present.LabelKey{}, doc.Figure.Panels}
	h.put("<!DOCTYPE html>\n", `<html lang="en">`, "\n<head>\n", `<meta charset="utf-8">`, "\n",
		`<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`, "\n",
		`<meta name="viewport" content="width=device-width, initial-scale=1">`, "\n",
		`<meta name="generator" content="chiaro">`, "\n")
	h.element("title", "", present.Heading(doc))
	h.put("<style>\n", styleSheet, "</style>\n</head>\n<body>\n<main>\n")
	outline(h, doc)
	h.put("</main>\n</body>\n</html>\n")
	return h.Flush()
}

type html struct {
	output
	key    *present.LabelKey
	panels []string // nil for all
}

// element is the one way in which text gets into the page.
func (h html) element(tag, attributes, text string) {
	h.put("<", tag, attributes, ">", escape.Markup(text), "</", tag, ">")
}

func (h html) block(tag, attributes, text string) {
	if text != "" {
		h.element(tag, attributes, text)
		h.put("\n")
	}
}

func (h html) heading(level int, anchor, text string) {
	if anchor != "" {
		anchor = ` id="` + anchor + `"`
	}
	h.block("h"+strconv.Itoa(level), anchor, text)
}

func (h html) paragraph(text string) { h.block("p", "", text) }

func (h html) aside(text string) { h.block("p", ` class="aside"`, text) }

func (h html) command(text string) { h.block("pre", ` title="The command that reproduces this"`, text) }

func (h html) list(items []string) {
	if len(items) > 0 {
		h.put("<ul>\n")
		for _, item := range items {
			h.block("li", "", item)
		}
		h.put("</ul>\n")
	}
}

func (h html) table(t table) {
	if len(t.Rows) == 0 {
		return
	}
	if t.folded {
		h.put("<details>")
	} else {
		h.put("<details open>")
	}
	h.block("summary", "", t.Caption)
	class := func(k int) string {
		if t.Numeric[k] {
			return ` class="number"`
		}
		return ""
	}
	h.put(`<div class="scrolls"><table>`, "\n<thead><tr>")
	for k, name := range t.Header {
		h.element("th", class(k), name)
	}
	h.put("</tr></thead>\n<tbody>\n")
	for i, row := range t.Rows {
		h.put("<tr>")
		for k, cell := range row[:len(t.Header)] {
			if k == 1 && i < len(t.anchors) {
				h.put("<td>")
				h.element("a", ` href="#`+t.anchors[i]+`"`, cell)
				h.put("</td>")
			} else {
				h.element("td", class(k), cell)
			}
		}
		h.put("</tr>\n")
	}
	h.put("</tbody>\n</table></div></details>\n")
}

func (h html) figure(it present.View) {
	h.put(`<figure class="scrolls">`, "\n")
	_ = figure.Panels(it, h.key, h.panels).SVG(h) // the last flush reports it
	h.put("</figure>\n")
}

func (h html) windows(items []present.View) {
	if bars := figure.Windows(items); bars != nil {
		h.put(`<figure class="scrolls">`, "\n")
		_ = bars.SVG(h)
		h.put("</figure>\n")
	}
}

func (html) hasFigures() bool { return true }
