// Package views says which pictures show which kind of pattern, and lays them out.
package views

import (
	"chiaro/ui/internal/term/changes"
	"chiaro/ui/internal/term/heatmap"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/picture/formation"
	"chiaro/ui/internal/term/picture/nodelink"
	"chiaro/ui/internal/term/picture/profile"
	"chiaro/ui/internal/term/picture/rhythm"
)

// view is a picture that is made when it is first wanted.
type view struct {
	title string
	make  func(picture.Subject) picture.Picture
	made  picture.Picture
}

func viewOf[P picture.Picture](title string, newPicture func(picture.Subject) P) view {
	return view{title: title, make: func(s picture.Subject) picture.Picture { return newPicture(s) }}
}

// viewsFor lists a pattern's pictures, its own first.
func viewsFor(subject picture.Subject) []view {
	p := subject.Pattern
	switch {
	case p.Kind == "dynamic":
		return []view{viewOf("Rhythm", rhythm.New)}
	case p.Shape != nil:
		return []view{viewOf("Formation", formation.New)}
	}
	var views []view
	if p.Kind == "community" {
		views = append(views, viewOf("Attributes", profile.New))
	}
	views = append(views, viewOf("Heat maps", heatmap.New), viewOf("Network", nodelink.New))
	if subject.Paired() {
		views = append(views, viewOf("Largest changes", changes.New))
	}
	return views
}

// Printable is the picture that text output shows for a pattern, or nil.
func Printable(subject picture.Subject) picture.Printable {
	printable, _ := viewsFor(subject)[0].make(subject).(picture.Printable)
	return printable
}
