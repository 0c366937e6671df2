package formation

import (
	"slices"
	"strings"

	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/canvas"
	"chiaro/ui/internal/picture/figure"
	"chiaro/ui/internal/picture/trim"
	"chiaro/ui/internal/words"
)

// A card is a set as a small figure over its score and its links.
const (
	cardWidth  = 25
	cardFigure = 5 // lines
	tallPane   = 40
)

// spell names a link, such as "B–C" or "A–new student (cc)".
func spell(link miners.Link, brief bool) string {
	text := figure.Letter(link.From) + "–"
	switch {
	case link.To != miners.NewNode:
		text += figure.Letter(link.To)
	case brief && link.NodeLabel != "":
		text += link.NodeLabel
	default:
		text += strings.TrimSpace("new " + link.NodeLabel)
	}
	if link.Label != "" {
		text += " (" + link.Label + ")"
	}
	return text
}

// side is one of the two lists of sets.
type side struct {
	*kin
	title, kind, joint string
}

func (m *Model) sides() [2]side {
	return [2]side{{&m.family.together, "Together", "correlation", "and"}, {&m.family.instead, "Instead", "contrast", "or"}}
}

// cardHeight allows a line for each link of the largest set.
func (m *Model) cardHeight(first, count int) int {
	links := 0
	for _, s := range m.sides() {
		for _, p := range s.sets[min(first, len(s.sets)):min(first+count, len(s.sets))] {
			links = max(links, len(p.Links))
		}
	}
	return cardFigure + 2 + links
}

func cardsAcross(width int) int { return max(1, (width-3)/2/cardWidth) }

// setsHeight is what the sets would like in a pane of this size.
func (m *Model) setsHeight(w, h int) int {
	n := m.family.mostSets()
	if h >= tallPane && n > 0 {
		return 2 + m.cardHeight(0, cardsAcross(w))
	}
	return 1 + max(1, min(n, h/5))
}

func (m *Model) drawAllSets(v canvas.View) {
	if v.H >= 12 {
		top := max(5, v.H/5)
		figure.New(m.pattern.Shape, nil).Draw(v.Sub(0, 0, v.W, top-1), figure.Options{})
		v = v.Below(top - 1)
	}
	v.OnWheel(func(lines int) { m.setsTop = trim.Within(m.setsTop+lines, m.family.mostSets()) })
	m.setsShown = m.drawSets(v.Sub(0, 0, v.W, v.H-1), m.setsTop)
	foot := trim.Hint(v.Row(v.H-1), "m", "occurrences", m.Key)
	last := min(m.setsTop+m.setsShown, m.family.mostSets())
	foot.Line(0, 0, "Sets "+words.Count(m.setsTop+1)+" to "+words.Count(last)+" of "+words.Count(m.family.mostSets()), v.Theme.Muted)
}

// drawSets puts correlation and contrast side by side, from a rank on. It
// returns how many ranks are in sight on both sides.
func (m *Model) drawSets(v canvas.View, first int) (shown int) {
	width := (v.W - 2) / 2
	shown = m.family.mostSets()
	for i, s := range m.sides() {
		remark := words.Plural(len(s.sets), s.kind+" set")
		if canvas.Width(s.title+remark) >= width {
			remark = words.Plural(len(s.sets), "set")
		}
		body := trim.Heading(v.Sub(i*(v.W-width), 0, width, v.H), s.title, remark)
		draw := m.drawLines
		if across := cardsAcross(v.W); v.W >= wide && body.H > m.cardHeight(first, across) {
			draw = m.drawCards
		}
		if len(s.sets) == 0 {
			body.Line(0, 0, "none for this base", v.Theme.Muted)
		} else if count := draw(body, s, first); first+count < len(s.sets) {
			shown = min(shown, count)
		}
	}
	return shown
}

func (m *Model) styleOf(p *miners.Pattern, theme *themes.Theme) (mark string, style themes.Style) {
	if m.isShown(p) {
		return "▸", theme.Strong
	}
	return " ", theme.Text
}

// drawScore writes a set's score with a bar, and returns the x after them.
func (m *Model) drawScore(line canvas.View, p *miners.Pattern, bar int) int {
	mark, style := m.styleOf(p, line.Theme)
	line.Right(4, 0, words.Percent(p.Score), style)
	if p.Score < 0.995 || mark != " " {
		line.Text(0, 0, mark, line.Theme.Accent)
	}
	if bar == 0 {
		return 5
	}
	line.Sub(5, 0, bar, 1).Fill('─', line.Theme.Border)
	line.Sub(5, 0, bar, 1).Meter(p.Score, line.Theme.Gain)
	return 6 + bar
}

// drawLines gives each set a line, or as many as it needs once the sets have the pane.
func (m *Model) drawLines(v canvas.View, s side, first int) (count int) {
	for y := 0; y < v.H && first+count < len(s.sets); count++ {
		p := s.sets[first+count]
		x := m.drawScore(v.Row(y), p, v.W/36*5)
		_, style := m.styleOf(p, v.Theme)
		parts := make([]string, len(p.Links))
		for i, link := range p.Links {
			parts[i] = spell(link, true)
		}
		lines := []string{strings.Join(parts, " "+s.joint+" ")}
		if (m.setsOnly || len(s.sets)*len(parts) <= v.H) && canvas.Width(lines[0]) > v.W-x {
			lines = slices.Clone(parts)
			for i := range len(lines) - 1 {
				lines[i] += ","
			}
		}
		if y > 0 && y+len(lines) > v.H {
			break
		}
		for _, line := range lines {
			v.Line(x, y, line, style)
			y++
		}
	}
	return count
}

func (m *Model) drawCards(v canvas.View, s side, first int) (count int) {
	across := max(1, v.W/cardWidth)
	width := v.W / across
	for y := 1; first+count < len(s.sets); {
		height := m.cardHeight(first+count, across)
		if y+height-1 > v.H {
			break
		}
		for i, p := range s.sets[first+count : min(first+count+across, len(s.sets))] {
			card := v.Sub(i*width, y, width-2, height)
			s.figureOf(p).Draw(card.Sub(1, 0, card.W-1, cardFigure), figure.Options{Bare: true})
			m.drawScore(card.Row(cardFigure+1), p, card.W-5)
			_, style := m.styleOf(p, v.Theme)
			for k, link := range p.Links {
				if k > 0 {
					card.Right(4, cardFigure+2+k, s.joint, v.Theme.Muted)
				}
				card.Line(5, cardFigure+2+k, spell(link, canvas.Width(spell(link, false)) > card.W-5), style)
			}
			count++
		}
		y += height + 1
	}
	return count
}

// drawLinks lists the base's single links with their confidence. Those of the
// pattern are marked.
func (m *Model) drawLinks(v canvas.View) {
	links := m.family.links.sets
	v = trim.Heading(v, "Next link", "in what share of cases")
	for y, p := range links[:min(len(links), v.H)] {
		if y == v.H-1 && len(links) > v.H {
			v.Line(1, y, "… and "+words.Count(len(links)-y)+" more", v.Theme.Muted)
			break
		}
		x := m.drawScore(v.Row(y), p, v.W/5)
		_, style := m.styleOf(p, v.Theme)
		if len(p.Links) > 0 {
			v.Line(x, y, spell(p.Links[0], canvas.Width(spell(p.Links[0], false)) > v.W-x), style)
		}
	}
}
