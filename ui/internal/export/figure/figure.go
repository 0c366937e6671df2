// Package figure draws patterns for print: two columns of a journal wide, on
// white, with lettered panels. Whatever a figure leaves out, it says.
package figure

import (
	"fmt"
	"strings"

	"chiaro/internal/words"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/present"
)

// A sheet takes no further pattern once it has this many, or is this long.
const (
	maxPatterns  = 6
	maxPins      = 12
	longestSheet = 3000
)

const maxTitleLines = 3

// Of draws a document's first patterns, one below the other.
func Of(doc *finding.Document) *drawing.Drawing {
	all := present.All(doc)
	items := all
	most := maxPins
	if !doc.OnlyPins {
		most = maxPatterns
		if len(all) > 1 && all[0].Backdrop() {
			items = all[1:] // every contrast set has it in its frame
		}
	}
	p := newPage(&present.LabelKey{})
	p.Title = present.Heading(doc)
	p.Command = strings.Join(present.Commands(doc), "\n")
	p.chosen = doc.Figure.Panels
	if doc.Figure.Title != "" && len(items) > 1 {
		p.paragraph(doc.Figure.Title, sheetTitle, maxTitleLines)
		p.y += 6
	}
	p.windows(items)
	var summaries []string
	for _, it := range items {
		if len(summaries) == most || p.y > longestSheet {
			break
		}
		if len(summaries) > 0 {
			p.Line(left, p.y+6, right, p.y+6, hairline)
			p.y += 16
		}
		name := it.Title()
		if doc.Figure.Title != "" && len(items) == 1 {
			name = doc.Figure.Title
		}
		p.heading(it, name)
		p.pattern(it)
		summaries = append(summaries, it.Title()+": "+it.Summary)
	}
	p.Description = strings.Join(summaries, "\n")
	if len(items) == 0 {
		p.paragraph(p.Title, title, 2)
		p.paragraph("No pattern was found. "+strings.Join(doc.Result.Notes, " "), body, 8)
	}
	if rest := len(items) - len(summaries); rest > 0 {
		p.paragraph(fmt.Sprintf("Not shown: the last %s of %s patterns. JSON and CSV exports hold them all.",
			words.Count(rest), words.Count(len(all))), strong, 2)
	}
	if !doc.OnlyPins && !doc.Result.Complete {
		p.paragraph("The search was cut short, so there may be more or better patterns.", strong, 1)
	}
	return p.finish()
}

// Panels draws one pattern without its heading, for a page that has its own.
func Panels(it present.View, key *present.LabelKey, chosen []string) *drawing.Drawing {
	p := newPage(key)
	p.chosen = chosen
	p.Title = it.Title()
	p.Description = it.Summary
	p.pattern(it)
	return p.finish()
}

func (p *page) heading(it present.View, name string) {
	if title.Width(name) > 0.6*span { // the source gets a line of its own
		p.paragraph(name, title, maxTitleLines)
		name = ""
	}
	p.Text(left, p.y+5, name, title)
	p.Text(right, p.y+5.8, muted.Fit(present.Source(it.From), span-title.Width(name)-12), muted.Aligned(drawing.End))
	p.y += 14
	p.paragraph(it.Summary, body, 4)
	p.paragraph(it.Note(), body, 4)
	p.paragraph(it.Caption(), muted, 2)
	p.y += 7
}

func (p *page) pattern(it present.View) {
	p.panels = 0
	p.ownTies = false
	it.Draw(panels{p})
	if it.Significance != nil && p.wants(panelChance) {
		p.null(it)
	}
	if p.panels == 0 && p.chosen != nil {
		p.caption("It has none of the panels that were chosen: " + words.List(p.chosen, "and") + ".")
	}
}

// panels draws each family's panels on a page.
type panels struct{ page *page }

func (b panels) Set(s present.Set) {
	if s.Window != nil && b.page.chosen == nil {
		// An episode's A is all other times, which may outweigh its window; B − A would then show a loss.
		b.page.chosen = []string{panelB, panelHistory}
		defer func() { b.page.chosen = nil }()
	}
	b.page.ownTies = s.OwnTies
	b.page.heatMaps(s)
	if b.page.wants(panelNetwork) {
		b.page.networks(s)
	}
	b.page.subjects(s.View, s.DotsOf(s.Values))
	b.page.history(s.View)
}

func (b panels) Community(c present.Community) {
	b.page.community(c)
	b.page.history(c.View)
}

func (b panels) Formation(g present.Formation) { b.page.formation(g) }
func (b panels) Rhythm(r present.Rhythm)       { b.page.dynamic(r) }
func (b panels) Overview(o present.Overview)   { b.page.overview(o) }
