package textout

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/present"
)

// Info writes what was read, and how. steps may be nil.
func (p *Page) Info(loaded *query.Loaded, steps *graph.Steps) {
	data := loaded.Data
	p.Title(loaded.Input.Title(), words.Plural(data.Nodes.Len(), "node"))
	p.files(loaded)
	p.graphs(data)
	notes := loaded.Notes()
	if events := data.Events; events.Timed() {
		first, last := events.Span()
		p.Section("Time")
		text := fmt.Sprintf("%s from %s to %s",
			words.Plural(events.Len(), "event"), events.Clock.Format(first), events.Clock.Format(last))
		if steps != nil {
			text = text + ", in " + words.Plural(steps.Len(), "step")
			notes = slices.Concat(notes, steps.Notes())
		}
		p.hanging(span{}, 2, span{text: text})
	}
	if events := data.Events; events != nil && len(events.Layers) > 0 {
		rows := make([]int, len(events.Layers))
		for _, layer := range events.Layer {
			rows[layer]++
		}
		p.Section("Layers, with their rows")
		layers := listing(len(rows), present.MaxNames, func(i int) string {
			return fmt.Sprintf("%s (%d)", events.Layers[i], rows[i])
		})
		p.hangingLines(span{}, 2, flow(layers, p.Width-2), p.Theme.Text)
	}
	if text := loaded.DescribeStudy(); text != "" && len(data.Study.Columns) > 0 {
		p.Section("Study")
		p.hanging(span{}, 2, span{text: words.Sentence(text)})
		p.columns(data.Study.Columns)
	}
	if len(data.Attributes) > 0 {
		p.Section("Attributes")
		p.columns(data.Attributes)
	}
	if len(notes) > 0 {
		p.Section("Notes")
		for _, note := range notes {
			p.hanging(span{"  •", p.Theme.Muted}, 4, span{text: note})
		}
	}
	p.fitness(data)
}

func (p *Page) files(loaded *query.Loaded) {
	const most = 12
	p.Section("Files")
	files := loaded.Report.Files
	var terms []Term
	for _, file := range files[:min(len(files), most)] {
		terms = append(terms, Term{
			file.Path, strings.TrimSuffix(file.Format+" · "+words.Plural(file.Rows, "row")+" · "+file.Layout, " · "),
			"",
		})
	}
	if len(files) > most {
		terms = append(terms, Term{"…", "and " + words.Count(len(files)-most) + " more", ""})
	}
	p.Terms(terms)
}

func (p *Page) graphs(data *graph.Dataset) {
	p.Section("Graphs")
	var rows [][]span
	for i, side := range []graph.Side{data.A, data.B} {
		if side.Graph == nil {
			break
		}
		name := side.Name
		if data.Paired() {
			name = "AB"[i:i+1] + " " + name
		}
		if len(side.Cohort) > 0 {
			name += " (mean of " + words.Count(len(side.Cohort)) + ")"
		} else if data.Study != nil && data.Study.Samples != nil {
			name += " (" + words.Plural(len(side.Members), "sample") + ")"
		}
		weight, negative := side.Total()
		row := []span{
			{name, p.Theme.Accent},
			{text: words.Count(side.Graph.LinkedCount())},
			{text: words.Count(side.EdgeCount())},
			{text: words.Number(weight)},
		}
		if data.Kind.Signed {
			row = append(row, span{text: words.Count(negative)})
		}
		rows = append(rows, row)
	}
	header := []string{"", "nodes", "edges", "weight"}
	if data.Kind.Signed {
		header = []string{"", "nodes", "edges", "net weight", "negative edges"}
	}
	p.table(header, []int{1, 2, 3, 4}[:len(header)-1], rows, nil)
	if kind := query.DescribeKind(data); kind != "" {
		p.hanging(span{}, 2, span{text: words.Sentence(kind)})
	}
}

func (p *Page) columns(attributes []graph.Attribute) {
	const most = 20
	var terms []Term
	for i := range min(len(attributes), most) {
		terms = append(terms, Term{
			attributes[i].Name, attributes[i].Kind.String() + " · " + valuesOf(&attributes[i]), "",
		})
	}
	if len(attributes) > most {
		terms = append(terms, Term{"…", "and " + words.Count(len(attributes)-most) + " more", ""})
	}
	p.Terms(terms)
}

func valuesOf(a *graph.Attribute) string {
	switch a.Kind {
	case graph.Binary:
		return "on " + words.Plural(len(a.Holders), "node")
	case graph.Categorical:
		return strings.Join(listing(len(a.Levels), 4, func(i int) string { return a.Levels[i] }), " ")
	case graph.Numeric:
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, x := range a.Numbers {
		if !math.IsNaN(x) {
			low, high = min(low, x), max(high, x)
		}
	}
	if low > high {
		return "no values"
	}
	return fmt.Sprintf("%.6g to %.6g", low, high)
}

// fitness says which miners the data feeds, and what the others lack.
func (p *Page) fitness(data *graph.Dataset) {
	cuttable := *data
	hasCondition := data.Study != nil && data.Study.Condition != ""
	if hasCondition || data.Events != nil && (data.Events.Timed() || len(data.Events.Layers) > 1) {
		cuttable.B = data.A
	}
	var ready []string
	var terms []Term
	for _, m := range miners.All() {
		err := m.Needs(&cuttable)
		switch last := len(terms) - 1; {
		case err == nil:
			ready = append(ready, m.Name)
		case last >= 0 && terms[last].Meaning == words.Sentence(err.Error()):
			terms[last].Name += ", " + m.Name
		default:
			terms = append(terms, Term{Name: m.Name, Meaning: words.Sentence(err.Error())})
		}
	}
	p.Section("Miners")
	if len(ready) > 0 {
		p.hanging(span{}, 2, span{text: "This data feeds " + strings.Join(ready, ", ") + "."})
	}
	p.Terms(terms)
}
