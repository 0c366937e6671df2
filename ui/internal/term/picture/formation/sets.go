package formation

import (
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture/figure"
	"chiaro/ui/internal/term/picture/trim"
)

// A card is a set as a small figure over its score and its links.
const (
	cardWidth  = 26
	cardFigure = 7 // lines
	tallPane   = 40
)

// side is one of the two lists of sets.
type side struct {
	*kin
	title, kind, joint string
}

func (m *Model) sides() [2]side {
	return [2]side{
		{&m.family.together, "Together", "correlation", "and"}, {&m.family.instead, "Instead", "contrast", "or"},
	}
}

// cardHeight is that of the cards that may be in sight: a blank line, the figure, the score,
// and a line for each link of the largest set.
func (m *Model) cardHeight(count int) int {
	links := 0
	for _, s := range m.sides() {
		for _, first := range []int{0, s.shown} {
			for _, p := range s.sets[first:min(first+count, len(s.sets))] {
				links = max(links, len(p.Links))
			}
		}
	}
	return cardFigure + 3 + links
}

func cardsAcross(width int) int { return max(1, (width-3)/2/cardWidth) }

// setsHeight is what the sets would like in a pane of this size.
func (m *Model) setsHeight(w, h int) int {
	if m.family.maxSets() == 0 {
		return 1
	}
	if h >= tallPane && cardsAcross(w) > 1 {
		return 1 + m.cardHeight(cardsAcross(w))
	}
	width := (w - 2) / 2
	most := 1
	for _, s := range m.sides() {
		lines := 0
		for _, p := range s.sets[:min(len(s.sets), h)] {
			lines += len(spellSet(p.Links, s.joint, width-textIndent(barWidth(width))))
		}
		most = max(most, lines)
	}
	return 1 + min(most, max(3, h/4-1))
}

func (m *Model) drawAllSets(v canvas.View) {
	if v.H >= 12 {
		top := max(5, v.H/5)
		m.base.Draw(v.Sub(0, 0, v.W, top-1), figure.Options{})
		v = v.Below(top - 1)
	}
	v.OnWheel(func(lines int) { m.setsTop = trim.Within(m.setsTop+lines, m.family.maxSets()) })
	m.setsShown = m.drawSets(v.Sub(0, 0, v.W, v.H-1), m.setsTop)
	foot := trim.Hint(v.Row(v.H-1), "m", "occurrences", m.Key)
	last := min(m.setsTop+m.setsShown, m.family.maxSets())
	foot.Line(0, 0, "Sets "+words.Count(m.setsTop+1)+" to "+words.Count(last)+" of "+words.Count(m.family.maxSets()),
		v.Theme.Muted)
}

// drawSets puts correlation and contrast side by side, from a rank on. It
// returns how many ranks are in sight on both sides.
func (m *Model) drawSets(v canvas.View, first int) (shown int) {
	if m.family.maxSets() == 0 {
		v.Line(0, 0, "No correlation or contrast sets for this base.", v.Theme.Muted)
		return 0
	}
	width := (v.W - 2) / 2
	shown = m.family.maxSets()
	for i, s := range m.sides() {
		remark := words.Plural(len(s.sets), s.kind+" set")
		if canvas.Width(s.title+remark) >= width {
			remark = words.Plural(len(s.sets), "set")
		}
		body := trim.Heading(v.Sub(i*(v.W-width), 0, width, v.H), s.title, remark)
		draw := m.drawLines
		if across := cardsAcross(v.W); across > 1 && body.H >= m.cardHeight(across) {
			draw = m.drawCards
		}
		outOfSight := body.Sub(0, -body.H, body.W, body.H) // drawing there only counts what fits
		if !m.setsOnly && s.shown > 0 && draw(outOfSight, s, 0) <= s.shown {
			draw(body, s, s.shown) // the pattern itself is too far down the list to be in sight
		} else if len(s.sets) == 0 {
			body.Line(0, 0, "none for this base", v.Theme.Muted)
		} else if count := draw(body, s, first); first+count < len(s.sets) {
			shown = min(shown, count)
		}
	}
	return shown
}

func (m *Model) styleOf(p *miners.Pattern, theme *themes.Theme) themes.Style {
	if present.SameLinks(p, m.pattern) {
		return theme.Strong
	}
	return theme.Text
}

// drawScore writes a set's score with a bar, and returns the x after them.
func (m *Model) drawScore(line canvas.View, p *miners.Pattern, bar int) int {
	line.Right(5, 0, words.Percent(p.Score), m.styleOf(p, line.Theme))
	if present.SameLinks(p, m.pattern) {
		line.Set(0, 0, '▸', line.Theme.Accent)
	}
	if bar > 0 {
		line.Sub(6, 0, bar, 1).Fill('─', line.Theme.Border)
		line.Sub(6, 0, bar, 1).Meter(p.Score, line.Theme.Gain)
	}
	return textIndent(bar)
}

func textIndent(bar int) int { return 6 + bar + min(bar, 1) }

// barWidth is that of a set's bar in a list of this width.
func barWidth(width int) int { return max(0, width-44) / 3 }

func (m *Model) drawLines(v canvas.View, s side, first int) (count int) {
	for y := 0; first+count < len(s.sets); count++ {
		p := s.sets[first+count]
		x := textIndent(barWidth(v.W))
		lines := spellSet(p.Links, s.joint, v.W-x)
		if y > 0 && y+len(lines) > v.H || v.H == 0 {
			break
		}
		if len(lines) > v.H {
			lines = append(lines[:v.H-1], strings.Join(lines[v.H-1:], " "))
		}
		m.drawScore(v.Row(y), p, barWidth(v.W))
		for _, line := range lines {
			v.Line(x, y, line, m.styleOf(p, v.Theme))
			y++
		}
	}
	return count
}

func (m *Model) drawCards(v canvas.View, s side, first int) (count int) {
	across := max(1, v.W/cardWidth)
	width := v.W / across
	for y := 1; first+count < len(s.sets); {
		row := s.sets[first+count : min(first+count+across, len(s.sets))]
		height := 0
		for _, p := range row {
			height = max(height, cardFigure+2+len(p.Links))
		}
		if count > 0 && y+height > v.H {
			break
		}
		for i, p := range row {
			card := v.Sub(i*width, y, width-1, height)
			s.figureOf(p).Draw(card.Sub(1, 0, card.W-2, cardFigure), figure.Options{Bare: true})
			m.drawScore(card.Row(cardFigure+1), p, card.W-7)
			style := m.styleOf(p, v.Theme)
			for k, link := range p.Links {
				if k > 0 {
					card.Right(3, cardFigure+2+k, s.joint, v.Theme.Muted)
				}
				card.Line(4, cardFigure+2+k, spell(link, card.W-4), style)
			}
			count++
		}
		y += height + 1
	}
	return count
}

// drawLinks lists the base's single links with their confidence.
func (m *Model) drawLinks(v canvas.View) {
	links := m.family.links.sets
	v = trim.Heading(v, "Next link", "in what share of cases")
	for y, p := range links[:min(len(links), v.H)] {
		if y == v.H-1 && len(links) > v.H {
			v.Line(1, y, "… and "+words.Count(len(links)-y)+" more", v.Theme.Muted)
			break
		}
		x := m.drawScore(v.Row(y), p, max(4, v.W-38))
		style := m.styleOf(p, v.Theme)
		v.Line(x, y, spell(p.Links[0], v.W-x), style)
	}
}
