package profile

import (
	"math"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/picture/trim"
)

// drawMaps fills v with a heading, the titles of the columns and the rows.
func (m *Model) drawMaps(v canvas.View, p plan) {
	traits := p.blocks[traitBlock]
	ties := p.blocks[tieBlock]
	body := v.Below(2)
	trim.Heading(v, words.Plural(len(m.order), "member"), "")
	for i := range p.count {
		member := m.member(p.top + i)
		line := body.Sub(0, i*p.rowHeight+(p.rowHeight-1)/2, p.names, 1)
		style := v.Theme.Text
		if member.Seed {
			var mark rune
			mark, style = picture.Mark(member, v.Theme)
			line.Set(0, 0, mark, style)
		}
		line.Line(2, 0, m.names.Fit(m.subject.Pattern.Members, member, line.W-2), style)
	}
	if traits.count > 0 {
		m.drawTraits(v, p, traits)
	}
	if ties.count > 0 {
		m.drawTies(v, p, ties)
	}
}

func (p plan) cell(v canvas.View, c columns, column, row int) canvas.View {
	x, width := c.span(column)
	return v.Sub(x, 2+row*p.rowHeight, width, p.rowHeight)
}

func (m *Model) drawTraits(v canvas.View, p plan, c columns) {
	x, width := c.whole()
	drawLikenessKey(v.Sub(x, 0, width, 1))
	for i := range c.count {
		k := c.first + i
		t := m.traits[c.first+i]
		x, width := c.span(i)
		switch {
		case c.named && t.binary:
			v.Sub(x, 1, width-1, 1).Center(0, t.name, v.Theme.Strong)
		case c.named:
			v.Text(x+1, 1, canvas.Fit(t.name, width-2), v.Theme.Strong)
		default:
			v.Sub(x, 1, width-1, 1).Center(0, strconv.Itoa(k+1), v.Theme.Muted)
		}
		for row := range p.count {
			cell := p.cell(v, c, i, row)
			drawTrait(cell.Sub(0, 0, width-1, cell.H), t, m.member(p.top + row).Traits[k])
		}
	}
	drawMore(v, c, len(m.traits))
}

// drawMore points to columns that are out of sight.
func drawMore(v canvas.View, c columns, n int) {
	x, width := c.whole()
	if c.first > 0 {
		v.Set(x-1, 1, '‹', v.Theme.Accent)
	}
	if c.first+c.count < n {
		v.Set(x+width-1, 1, '›', v.Theme.Accent)
	}
}

// shade is the glyph for a level from 0 to 1 where there is no colour.
func shade(level float64) rune {
	const slack = 0.2 // of a shade, so that a level near 0 is a dot
	shades := []rune("·░▒▓█")
	return shades[trim.Within(int(math.Ceil(float64(len(shades)-1)*level-slack)), len(shades))]
}

// likenessFill stops short of the ramp's end, since most cells of a good community are alike.
func likenessFill(theme *themes.Theme, likeness float64) themes.Color {
	if likeness <= 0 {
		return theme.Blank
	}
	return theme.Diverging(0.46 * likeness * likeness)
}

func drawLikenessKey(line canvas.View) {
	const text = " typical of the group "
	if line.W < len(text)+5 {
		return
	}
	line.Text(0, 0, " ■", themes.Style{Fg: likenessFill(line.Theme, 1)})
	line.Text(2, 0, text, line.Theme.Muted)
}

func drawTrait(cell canvas.View, t trait, value miners.Trait) {
	style := canvas.On(likenessFill(cell.Theme, value.Likeness))
	spelled := cell.W >= shortestWord-1 && !t.binary
	if value.Likeness < 0.5 {
		style.Fg = cell.Theme.Muted.Fg
		style.Faint = cell.Theme.Muted.Faint
	}
	y := (cell.H - 1) / 2
	cell.Fill(' ', style)
	switch {
	case cell.Theme.Mono && spelled:
		cell.Sub(0, 0, 1, cell.H).Fill(shade(value.Likeness), style)
		cell.Line(2, y, t.spell(brief(value.Text)), style)
	case spelled:
		cell.Sub(1, y, cell.W-2+min(1, 8/cell.W), 1).Line(0, 0, t.spell(brief(value.Text)), style)
	case value.Text == "":
		cell.Set((cell.W-1)/2, y, '?', style)
	case cell.Theme.Mono && shade(value.Likeness) == '·':
		cell.Set((cell.W-1)/2, y, '·', style)
	case cell.Theme.Mono:
		cell.Fill(shade(value.Likeness), style)
	}
}

func (m *Model) drawTies(v canvas.View, p plan, c columns) {
	t := m.adjacency()
	x, width := c.whole()
	title := " " + words.Plural(len(t.edges), "tie") + " among them "
	if len(title) > width {
		title = " " + words.Plural(len(t.edges), "tie") + " "
	}
	v.Text(max(x-1, canvas.Width(words.Plural(len(m.order), "member"))), 0, title, v.Theme.Muted)
	for i := range c.count {
		x, width := c.span(i)
		v.Sub(x, 1, width, 1).Text((width-1)/2, 0, initials(m.member(c.first+i).Name, width), v.Theme.Muted)
		for row := range p.count {
			cell := p.cell(v, c, i, row)
			e, tied := t.between(m.order[p.top+row], m.order[c.first+i])
			level := 0.0
			if tied {
				level = t.level(e)
			}
			drawTie(cell, level, p.top+row == c.first+i)
			if tied && cell.W >= 4 && t.lightest < t.heaviest {
				cell.Center((cell.H-1)/2, words.Short(e.A+e.B, cell.W-1), canvas.On(v.Theme.Sequential(level)))
			}
		}
	}
	drawMore(v, c, len(m.order))
}

// initials has a letter for each of a name's first words, as many as stay
// clear of the next column. Numbers have none.
func initials(name string, width int) string {
	if _, err := strconv.Atoi(name); err == nil || width < 2 {
		return ""
	}
	var letters []rune
	for word := range strings.FieldsSeq(name) {
		if len(letters) < min(width/2, 2) {
			letters = append(letters, []rune(word)[0])
		}
	}
	return string(letters)
}

func drawTie(cell canvas.View, level float64, diagonal bool) {
	theme := cell.Theme
	glyph := '·'
	if diagonal {
		glyph = '╲'
	}
	switch {
	case level > 0 && theme.Mono:
		cell.Fill(shade(level), theme.Text)
	case level > 0:
		cell.Fill(' ', themes.Style{Bg: theme.Sequential(level)})
	default:
		cell.Fill(' ', themes.Style{Bg: theme.Blank})
		if diagonal || theme.Mono {
			cell.Set((cell.W-1)/2, (cell.H-1)/2, glyph, theme.Border)
		}
	}
}

// drawMeans writes under each attribute how alike all members are in it.
func (m *Model) drawMeans(line canvas.View, p plan) {
	c := p.blocks[traitBlock]
	if !c.named {
		return
	}
	line.Sub(0, 0, p.names, 1).Line(2, 0, "alike", line.Theme.Muted)
	for i, t := range m.traits {
		x, width := c.span(i)
		if cell := line.Sub(x, 0, width-1, 1); t.binary {
			cell.Center(0, words.Percent(t.likeness), line.Theme.Muted)
		} else {
			cell.Text(1, 0, words.Percent(t.likeness), line.Theme.Muted)
		}
	}
}
