package patterns

import (
	"strings"

	"chiaro/miners"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

const (
	// shortLabel is the width of a label in a shape that does not fit on one line.
	shortLabel = 9
	// maxShapeLines is enough for eight edges in the narrowest list.
	maxShapeLines = 8
)

// shapeNames spells the shapes of one result on as many lines as it takes, since
// two shapes may differ only at the end.
type shapeNames struct {
	patterns []miners.Pattern
	width    int
	short    map[string]string
	lines    map[*miners.Shape][]string
}

func (s *shapeNames) resize(width int) {
	if width != s.width {
		s.width = width
		s.lines = nil
	}
}

func (s *shapeNames) of(shape *miners.Shape) []string {
	if s.lines[shape] != nil {
		return s.lines[shape]
	}
	lines := []string{present.ShapeName(shape)}
	if s.width > 0 && canvas.Width(lines[0]) > s.width {
		if s.short == nil {
			s.short = present.ShortLabels(s.patterns, func(text string) bool {
				return canvas.Width(text) <= shortLabel
			})
		}
		lines = s.wrap(present.ShapeWords(shape, func(label string) string { return s.short[label] }))
	}
	if s.lines == nil {
		s.lines = map[*miners.Shape][]string{}
	}
	s.lines[shape] = lines
	return lines
}

func (s *shapeNames) wrap(pieces []string) []string {
	lines := []string{""}
	for _, piece := range pieces {
		last := &lines[len(lines)-1]
		if *last == "" || len(lines) == maxShapeLines || canvas.Width(*last+strings.TrimRight(piece, " ")) <= s.width {
			*last += piece
		} else {
			lines = append(lines, " "+strings.TrimLeft(piece, " "))
		}
	}
	return lines
}
