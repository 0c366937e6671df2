package textout

import (
	"fmt"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/overview"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/picture/dots"
	"chiaro/ui/internal/term/strip"
	"chiaro/ui/internal/term/views"
)

// maxLines is the number of patterns without a picture, unless the user has said how many to list.
const maxLines = 30

// Finding writes a result: its first patterns in full, and the others in short.
// compares says that A and B matter to it, and all that the user has chosen its length.
func (p *Page) Finding(f finding.Finding, compares, all bool, pictures int) {
	patterns := f.Result.Patterns
	source := f.Input.Title()
	if compares {
		source = graphNames(f.NameA, f.NameB)
	}
	if len(patterns) == 1 {
		if whole, is := present.Of(&f, 0).AsOverview(); is {
			p.overview(whole, source, pictures > 0)
			return
		}
	}
	facts := []string{source, words.Plural(len(patterns), "pattern")}
	if f.Result.Claim != "" {
		facts = append(facts, f.Result.Claim)
	}
	if !f.Result.Complete {
		facts = append(facts, "incomplete")
	}
	p.Title(f.Miner.Title, strings.Join(facts, " · "))
	if verdict := present.NothingBeatsChance(&f); verdict != "" {
		p.Paragraph(verdict)
	}
	pictures = min(pictures, len(patterns))
	if len(patterns) > 1 && pictures > 0 {
		if bars := views.Timeline(present.Of(&f, 0)); bars != nil {
			p.Blank()
			p.block(bars.Height(p.Width), bars.Print)
		}
	}
	for i := range pictures {
		p.Blank()
		p.pattern(present.Of(&f, i))
	}
	if pictures < len(patterns) {
		p.Blank()
		p.patternLines(&f, pictures, all || !p.Brief && !f.Miner.Enumerates)
	}
}

func (p *Page) overview(o present.Overview, source string, pictures bool) {
	if !o.From.Result.Complete {
		source += " · incomplete"
	}
	p.Title(o.Title(), source)
	p.Blank()
	overview.Print(o, overview.Page{
		Width: p.Width, Maps: pictures, Mono: p.Theme.Mono, Emit: p.block,
	})
}

func graphNames(a, b string) string {
	if b == "" {
		return a
	}
	return "A " + a + " · B " + b
}

func (p *Page) pattern(view present.View) {
	p.patternHeading(view)
	if view.Summary != "" {
		p.Paragraph(view.Summary)
	}
	view.Draw(memberLists{p})
	drawing := views.Printable(view)
	if drawing != nil {
		p.Blank()
		p.block(drawing.Height(p.Width), drawing.Print)
		if groups := present.GroupLegend(view.Members); len(groups) > 0 {
			p.block(1, func(v canvas.View) { picture.DrawGroupLegend(v, groups) })
		}
	}
	if view.DotsOf(view.Values) != nil {
		p.Blank()
		p.block(dots.Lines+1, func(v canvas.View) { dots.New(view).Draw(v, false) })
	}
	if h := present.HistoryOf(view.Pattern); h != nil {
		const stripLines = 3
		p.Blank()
		p.block(stripLines, func(v canvas.View) { strip.Draw(v, h) })
	}
}

// patternHeading takes further lines for the facts that do not fit on the first.
func (p *Page) patternHeading(view present.View) {
	title := view.Title()
	facts := view.BriefFacts()
	onFirst := len(facts)
	after := func() string { return strings.Join(slices.Insert(facts[:onFirst:onFirst], 0, ""), " · ") }
	for onFirst > 0 && canvas.Width(title+after()) > p.Width {
		onFirst--
	}
	rule := strings.Repeat("─", max(0, p.Width-canvas.Width(title+after())-1))
	if rule != "" {
		rule = " " + rule
	}
	p.line(span{title, p.Theme.Strong}, span{text: after()}, span{rule, p.Theme.Border})
	if onFirst < len(facts) {
		p.Paragraph(strings.Join(facts[onFirst:], " · "))
	}
}

// patternLines lists the patterns from first on, each with its figures and its gist.
func (p *Page) patternLines(f *finding.Finding, first int, all bool) {
	rest := len(f.Result.Patterns) - first
	shown := rest
	if !all {
		shown = min(shown, maxLines)
	}
	// The title and the facts that all patterns have stand in columns. Others take a line of their own.
	const columns = 3
	rows := make([][]string, shown)
	var widths [columns]int
	for i := range rows {
		view := present.Of(f, first+i)
		rows[i] = append([]string{view.Title()}, view.BriefFacts()...)
		for k, cell := range rows[i][:min(columns, len(rows[i]))] {
			widths[k] = max(widths[k], canvas.Width(cell))
		}
	}
	for i, row := range rows {
		aligned := min(columns, len(row))
		head := ""
		for k, cell := range row[:aligned] {
			head += fmt.Sprintf("%-*s  ", widths[k], cell)
		}
		p.patternLine(present.Of(f, first+i), head, row[aligned:])
	}
	if shown < rest {
		p.hanging(span{}, 0, span{
			"… and " + words.Count(rest-shown) + " more. --top all lists them, as do --format csv and json, " +
				"and --pictures N draws more.",
			p.Theme.Muted,
		})
	}
}

func (p *Page) patternLine(view present.View, head string, moreFacts []string) {
	const leastGistWidth, narrowIndent = 36, 2
	indent := canvas.Width(head)
	if p.Width-indent < leastGistWidth {
		if indent > p.Width {
			p.hanging(span{}, 0, span{view.Heading(), p.Theme.Strong})
			moreFacts = nil
		} else {
			p.line(span{head, p.Theme.Strong})
		}
		head = ""
		indent = narrowIndent
	}
	short := gist{width: p.Width - indent}
	view.Draw(&short)
	lines := append(canvas.Wrap(strings.Join(moreFacts, " · "), short.width), short.lines...)
	p.hangingLines(span{head, p.Theme.Strong}, indent, lines, p.Theme.Text)
}
