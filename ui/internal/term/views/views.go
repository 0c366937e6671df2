// Package views says which pictures show which family of pattern, and lays them out.
package views

import (
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/changes"
	"chiaro/ui/internal/term/heatmap"
	"chiaro/ui/internal/term/overview"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/picture/dots"
	"chiaro/ui/internal/term/picture/formation"
	"chiaro/ui/internal/term/picture/history"
	"chiaro/ui/internal/term/picture/nodelink"
	"chiaro/ui/internal/term/picture/profile"
	"chiaro/ui/internal/term/picture/rhythm"
	"chiaro/ui/internal/term/picture/timeline"
)

// view is a picture that is made when it is first wanted.
type view struct {
	title string
	make  func(picture.Subject) picture.Picture
	made  picture.Picture
	held  *present.Held
}

func viewOf[P picture.Picture](title string, newPicture func(picture.Subject) P) view {
	return view{title: title, make: func(s picture.Subject) picture.Picture { return newPicture(s) }}
}

// choice lists the pictures of each family, its own first.
type choice struct {
	subject picture.Subject
	views   []view
	printed int // the view that text shows
}

func choose(v present.View) choice {
	c := choice{subject: picture.SubjectOf(v)}
	v.Draw(&c)
	return c
}

func (c *choice) Set(s present.Set) {
	c.subject.Reading = s.Reading
	if s.Window != nil {
		c.views = append(c.views, viewOf("Timeline", timeline.New))
		c.printed++
	}
	members := viewOf("History", history.New)
	if s.History != nil && s.Window != nil {
		c.views = append(c.views, members)
		c.printed++
	}
	c.views = append(c.views, viewOf("Heat maps", heatmap.New), viewOf("Network", nodelink.New))
	if s.DotsOf(s.Values) != nil {
		c.views = append(c.views,
			viewOf(s.SubjectsTitle(), func(picture.Subject) *dots.Model { return dots.New(s.View) }))
	}
	if s.Paired() {
		c.views = append(c.views, viewOf("Largest changes", changes.New))
	}
	if s.History != nil && s.Window == nil {
		c.views = append(c.views, members)
	}
}

func (c *choice) Community(community present.Community) {
	c.views = append(c.views, viewOf("Attributes", profile.New))
	c.Set(community.AsSet())
}

func (c *choice) Formation(present.Formation) {
	c.views = append(c.views, viewOf("Formation", formation.New))
}
func (c *choice) Rhythm(present.Rhythm) { c.views = append(c.views, viewOf("Rhythm", rhythm.New)) }

func (c *choice) Overview(o present.Overview) {
	c.views = append(c.views, viewOf("Overview", func(picture.Subject) *overview.Model { return overview.New(o) }))
}

// Printable is the picture that text output shows for a pattern, or nil.
func Printable(v present.View) picture.Printable {
	c := choose(v)
	printable, _ := c.views[c.printed].make(c.subject).(picture.Printable)
	return printable
}

// Timeline is the picture of all the patterns of a result in time, or nil if they have no windows.
func Timeline(v present.View) picture.Printable {
	if v.Window == nil {
		return nil
	}
	return timeline.New(picture.SubjectOf(v))
}
