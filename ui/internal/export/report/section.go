package report

import "chiaro/ui/internal/present"

// section describes one pattern.
func section(m medium, it present.View) {
	m.heading(2, anchor(it), it.Title())
	m.paragraph(it.Summary)
	if it.Pin != nil {
		m.paragraph(it.Note())
	}
	m.aside(it.Caption(present.Source(it.From)))
	m.figure(it)
	it.Draw(details{m})
	if it.Pin != nil {
		m.command(it.From.Command())
	}
}

// details writes each family's tables.
type details struct{ medium medium }

func (d details) Set(s present.Set)             { d.write(s.Tables()) }
func (d details) Community(c present.Community) { d.write(c.Tables()) }
func (d details) Formation(g present.Formation) { d.write(g.Tables()) }
func (d details) Rhythm(r present.Rhythm)       { d.write(r.Tables()) }

// Overview also has the sentences of its figure, where there is no figure.
func (d details) Overview(o present.Overview) {
	if !d.medium.hasFigures() {
		d.medium.list(o.Highlights())
	}
	d.write(o.Tables())
}

func (d details) write(tables []present.Table) {
	for _, t := range tables {
		d.medium.table(table{Table: t, folded: true})
	}
}
