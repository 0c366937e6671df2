package datatab

import (
	"fmt"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/themes"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

// report says what was read, and how.
type report struct {
	*Tab
	page canvas.Page
}

func (r *report) title() string { return "What was read" }

func (r *report) keys() keymap.Map {
	return keymap.Map{keymap.Rows(r.page.Key).Hinted(keymap.Local, "scroll")}
}

func (r *report) help() string {
	return "Every guess, merge and drop is counted here; the Input pane changes them."
}

func (r *report) draw(v canvas.View, _ bool) { r.page.Draw(v.Inset(1, 0), r.entries(v.Theme)) }

// lines is the height of a pane as wide as v that shows it all.
func (r *report) lines(v canvas.View) int { return canvas.PageLines(r.entries(v.Theme), v.W-4) + 2 }

func (r *report) entries(theme *themes.Theme) (entries []canvas.Entry) {
	const maxFiles = 50
	data := r.Session.Data()
	add := func(label, text string) {
		entries = append(entries, canvas.Entry{Label: label, Text: text, Style: theme.Text})
	}
	for _, warning := range data.Report.Warnings {
		entries = append(entries, canvas.Entry{Label: "warning", Text: warning, Style: theme.Warning})
	}
	for i, side := range data.Sides {
		add("AB"[i:i+1], describeSide(side))
	}
	add("nodes", words.Count(data.Data.Nodes.Len()))
	if kind := query.DescribeKind(data.Data); kind != "" {
		add("kind", kind)
	}
	if text := data.DescribeStudy(); text != "" {
		add("study", text)
	}
	if names := r.layerNames(); len(names) > 0 && r.condition() == "" {
		add("layers", listOf(len(names), func(i int) string { return names[i] }))
	}
	if h := r.timeline.counts; h != nil {
		add("time", h.clock.Format(h.first)+" to "+h.clock.Format(h.last))
	}
	if attributes := data.Data.Attributes; len(attributes) > 0 {
		add("attributes", listOf(len(attributes), func(i int) string { return describeAttribute(&attributes[i]) }))
	}
	add("", "")
	for _, note := range data.Notes() {
		add("note", note)
	}
	if len(data.Notes()) > 0 {
		add("", "")
	}
	for _, file := range data.Report.Files[:min(len(data.Report.Files), maxFiles)] {
		add("file", strings.TrimSuffix(fmt.Sprintf("%s: %s, %s; %s",
			file.Path, file.Format, words.Plural(file.Rows, "row"), file.Layout), "; "))
	}
	if more := len(data.Report.Files) - maxFiles; more > 0 {
		add("", "and "+words.Plural(more, "more file"))
	}
	return entries
}

func describeSide(side session.Side) string {
	if side.Negative > 0 {
		return fmt.Sprintf("%s: %s, %s (%s negative), net weight %s", side.Name, words.Plural(side.Nodes, "node"),
			words.Plural(side.Edges, "edge"), words.Count(side.Negative), words.Number(side.Weight))
	}
	return fmt.Sprintf("%s: %s, %s, total weight %s",
		side.Name, words.Plural(side.Nodes, "node"), words.Plural(side.Edges, "edge"), words.Number(side.Weight))
}

func describeAttribute(a *graph.Attribute) string {
	if a.Kind == graph.Categorical {
		return fmt.Sprintf("%s (%s)", a.Name, words.Plural(len(a.Levels), "value"))
	}
	return fmt.Sprintf("%s (%v)", a.Name, a.Kind)
}

func listOf(n int, item func(i int) string) string {
	const most = 12
	var items []string
	for i := range min(n, most) {
		items = append(items, item(i))
	}
	if n > most {
		items = append(items, "and "+words.Count(n-most)+" more")
	}
	return strings.Join(items, ", ")
}
