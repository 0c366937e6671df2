package textout

import (
	"fmt"
	"strconv"
	"strings"

	"chiaro/miners"
	"chiaro/ui/internal/canvas"
	"chiaro/ui/internal/finding"
	"chiaro/ui/internal/picture"
	"chiaro/ui/internal/views"
	"chiaro/ui/internal/words"
)

const (
	mostLines = 30 // of patterns without a picture, on a screen
	mostNames = 60 // in one list of members
)

// Finding writes a result: its first patterns in full, and a line for each other.
func (p *Page) Finding(f finding.Finding, pictures int) {
	patterns := f.Result.Patterns
	facts := []string{graphNames(f.NameA, f.NameB), words.Plural(len(patterns), "pattern")}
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
		if titles[i] = patterns[i].Kind; titles[i] != "core" {
			rank++
			titles[i] += " " + strconv.Itoa(rank)
		}
	}
	return titles
}

func (p *Page) pattern(title string, subject picture.Subject) {
	pattern := subject.Pattern
	p.block(1, func(v canvas.View) {
		x := drawSpans(v, 0, 0, span{strings.ToUpper(title[:1]) + title[1:], p.Theme.Strong}, span{text: " · " + strings.Join(patternFacts(pattern), " · ")})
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

// members names the nodes by their role, since a picture may have no room to.
func (p *Page) members(pattern *miners.Pattern) {
	for _, role := range []miners.Role{miners.RoleCore, miners.RoleGained, miners.RoleLost, ""} {
		var names []string
		for i := range pattern.Members {
			if pattern.Members[i].Role == role {
				names = append(names, pattern.Members[i].Name)
			}
		}
		if len(names) == 0 {
			continue
		}
		mark, style := picture.Mark(&miners.Member{Role: role}, p.Theme)
		label := string(role)
		if role == "" {
			label = "nodes"
		}
		p.hanging(span{string(mark) + " " + label, style}, 10, span{text: listed(len(names), mostNames, func(i int) string { return names[i] })})
	}
}

func (p *Page) patternLines(titles []string, patterns []miners.Pattern) {
	shown := len(patterns)
	if p.Brief {
		shown = min(shown, mostLines)
	}
	rows := make([][]span, shown)
	for i := range rows {
		pattern := &patterns[i]
		gist := pattern.Summary
		if pattern.Shape == nil {
			gist = memberGist(pattern)
		}
		rows[i] = []span{{text: titles[i]}, {text: words.Count(size(pattern))}, {text: words.Number(pattern.Score)}, {text: gist}}
	}
	p.table([]string{"pattern", "nodes", "score", ""}, []int{1, 2}, rows, nil)
	if hidden := len(patterns) - shown; hidden > 0 {
		p.hanging(span{}, 2, span{"… and " + words.Count(hidden) + " more. A pipe or -o FILE gets them all, and --pictures N draws more.", p.Theme.Muted})
	}
}

// memberGist leaves out the core, which every contrast set repeats.
func memberGist(pattern *miners.Pattern) string {
	var names []string
	for i := range pattern.Members {
		if m := &pattern.Members[i]; m.Role != miners.RoleCore || pattern.Kind == "core" {
			names = append(names, m.Name)
		}
	}
	return listed(len(names), mostNames, func(i int) string { return names[i] })
}
