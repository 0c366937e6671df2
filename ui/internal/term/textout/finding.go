package textout

import (
	"fmt"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/views"
)

// mostLines is the number of patterns without a picture, on a screen.
const mostLines = 30

// Finding writes a result: its first patterns in full, and the others in short.
// compares says that A and B matter to it.
func (p *Page) Finding(f finding.Finding, compares bool, pictures int) {
	patterns := f.Result.Patterns
	source := f.Input.Title()
	if compares {
		source = graphNames(f.NameA, f.NameB)
	}
	facts := []string{source, words.Plural(len(patterns), "pattern")}
	if f.Result.Claim != "" {
		facts = append(facts, f.Result.Claim)
	}
	if !f.Result.Complete {
		facts = append(facts, "incomplete")
	}
	p.Title(f.Miner.Title, strings.Join(facts, " · "))
	titles := patternTitles(patterns)
	pictures = min(pictures, len(patterns))
	for i := range pictures {
		p.Blank()
		p.pattern(titles[i], picture.Subject{Pattern: &patterns[i], Others: patterns, NameA: f.NameA, NameB: f.NameB})
	}
	if rest := patterns[pictures:]; len(rest) > 0 {
		p.Blank()
		p.patternLines(titles[pictures:], rest)
	}
}

func graphNames(a, b string) string {
	if b == "" {
		return a
	}
	return "A " + a + " · B " + b
}

// patternTitles number the patterns by rank. The core is not ranked.
func patternTitles(patterns []miners.Pattern) []string {
	titles, rank := make([]string, len(patterns)), 0
	for i := range patterns {
		titles[i] = patterns[i].Kind
		if titles[i] != "core" {
			rank++
			titles[i] += " " + strconv.Itoa(rank)
		}
	}
	return titles
}

func (p *Page) pattern(title string, subject picture.Subject) {
	pattern := subject.Pattern
	p.block(1, func(v canvas.View) {
		x := drawSpans(v, 0, span{
			strings.ToUpper(title[:1]) + title[1:], p.Theme.Strong,
		}, span{text: " · " + strings.Join(patternFacts(pattern), " · ")})
		v.Sub(x+1, 0, v.W-x-1, 1).Fill('─', p.Theme.Border)
	})
	if pattern.Summary != "" {
		p.Paragraph(pattern.Summary)
	}
	if pattern.Shape == nil {
		p.members(pattern)
	}
	if drawing := views.Printable(subject); drawing != nil {
		p.Blank()
		p.block(drawing.Height(p.Width), drawing.Print)
	}
}

func patternFacts(pattern *miners.Pattern) []string {
	facts := []string{words.Plural(size(pattern), "node"), "score " + words.Number(pattern.Score)}
	if s := pattern.Significance; s != nil {
		facts = append(facts, fmt.Sprintf("p = %.2g (%s)", s.P, words.Plural(len(s.Null), "shuffle")))
	}
	if pattern.DenseIn != "" {
		facts = append(facts, "dense in "+strings.ToUpper(pattern.DenseIn))
		if !pattern.Proven {
			facts = append(facts, "not proven")
		}
	}
	return facts
}

func size(pattern *miners.Pattern) int {
	if pattern.Shape != nil {
		return len(pattern.Shape.Labels)
	}
	return len(pattern.Members)
}

// patternLines gives each pattern its sentence if it has a shape, and else its first names.
func (p *Page) patternLines(titles []string, patterns []miners.Pattern) {
	shown := len(patterns)
	if p.Brief {
		shown = min(shown, mostLines)
	}
	labels := make([][3]string, shown)
	var widths [3]int
	for i := range labels {
		labels[i] = [3]string{titles[i], words.Plural(size(&patterns[i]), "node"), words.Number(patterns[i].Score)}
		for k, label := range labels[i] {
			widths[k] = max(widths[k], len(label))
		}
	}
	for i, label := range labels {
		head := fmt.Sprintf("%-*s  %*s  score %-*s  ", widths[0], label[0], widths[1], label[1], widths[2], label[2])
		indent := len(head)
		if p.Width-indent < 36 {
			p.line(span{head, p.Theme.Strong})
			head, indent = "", 2
		}
		lines := canvas.Wrap(patterns[i].Summary, p.Width-indent)
		if patterns[i].Shape == nil {
			lines = memberGist(&patterns[i], p.Width-indent)
		}
		p.hangingLines(span{head, p.Theme.Strong}, indent, lines, p.Theme.Text)
	}
	if hidden := len(patterns) - shown; hidden > 0 {
		p.hanging(span{}, 0, span{
			"… and " + words.Count(hidden) + " more. A pipe or -o FILE gets them all, and --pictures N draws more.",
			p.Theme.Muted,
		})
	}
}
