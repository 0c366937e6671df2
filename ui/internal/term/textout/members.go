package textout

import (
	"chiaro/miners"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
)

// memberLists names a set's nodes by their role, since a picture may have no room to.
// A shape's picture names its own.
type memberLists struct{ page *Page }

func (b memberLists) Set(s present.Set) {
	const indent = 10
	p := b.page
	for _, names := range s.ByRole() {
		mark, style := picture.Mark(&miners.Member{Role: names.Role}, p.Theme)
		lines := nameLines(names, present.MaxNames, p.Width-indent)
		p.hangingLines(span{string(mark) + " " + names.Label, style}, indent, lines, p.Theme.Text)
	}
}

func (b memberLists) Community(c present.Community) { b.Set(c.AsSet()) }
func (memberLists) Formation(present.Formation)     {}
func (memberLists) Rhythm(present.Rhythm)           {}
func (memberLists) Overview(present.Overview)       {}

// gist is a pattern in short: a set's first names, or a shape's sentence.
type gist struct {
	width int
	lines []string
}

func (g *gist) Set(s present.Set) {
	const maxNames, maxGistLines = 24, 2
	names := s.Own()
	for limit := min(names.Count, maxNames); ; limit-- {
		g.lines = nameLines(names, limit, g.width)
		if len(g.lines) <= maxGistLines || limit <= 1 {
			return
		}
	}
}

func (g *gist) Community(c present.Community) { g.Set(c.AsSet()) }
func (g *gist) Formation(v present.Formation) { g.lines = canvas.Wrap(v.Summary, g.width) }
func (g *gist) Rhythm(v present.Rhythm)       { g.lines = canvas.Wrap(v.Summary, g.width) }
func (g *gist) Overview(v present.Overview)   { g.lines = canvas.Wrap(v.Summary, g.width) }

func nameLines(names present.Names, limit, width int) []string {
	return flow(listing(names.Count, limit, func(i int) string { return names.First[i] }), width)
}
