// Package views says which pictures show which kind of pattern.
package views

import (
	"chiaro/ui/internal/heatmap"
	"chiaro/ui/internal/picture"
)

// Printable is the picture that text output shows for a pattern, or nil.
func Printable(subject picture.Subject) picture.Printable {
	if subject.Pattern.Shape != nil {
		return nil
	}
	return heatmap.New(subject)
}
