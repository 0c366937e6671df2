package tabs

import (
	"strconv"
	"strings"
	"testing"

	"chiaro/themes"
	"chiaro/ui/internal/term/canvas"
)

var titles = []string{
	"Overview", "Contrast", "Quasi-cliques", "Communities", "Formation", "Dynamic", "Episodes", "Data",
}

var shortTitles = map[string]string{"Quasi-cliques": "Cliques", "Communities": "Groups"}

func drawn(width, open int, choose func(tab int)) *canvas.Grid {
	var labels []Label
	for i, title := range titles {
		labels = append(labels, Label{
			Key:    strconv.Itoa(i),
			Title:  title,
			Short:  shortTitles[title],
			Open:   i == open,
			Choose: func() { choose(i) },
		})
	}
	grid := &canvas.Grid{}
	DrawBar(grid.Reset(width, 1, canvas.Look{Theme: themes.Named("mono")}), labels)
	return grid
}

func TestEightTabsFitAndAnswerClicks(t *testing.T) {
	for width := 60; width <= 120; width++ {
		for open := range titles {
			chosen := -1
			grid := drawn(width, open, func(tab int) { chosen = tab })
			for i, title := range titles {
				before, after, _ := strings.Cut(grid.Plain(), strconv.Itoa(i))
				word, _, _ := strings.Cut(strings.TrimSpace(after), " ")
				found := word == title || word != "" && word == shortTitles[title]
				if width < 80 && i != open {
					found = found || len(word) <= 1 // the next key, or the end
				}
				grid.Click(canvas.Width(before), 0)
				if !found || chosen != i {
					t.Fatalf("at %d columns, %q is missing or opens tab %d:\n%s", width, title, chosen, grid.Plain())
				}
			}
		}
	}
}

func TestTitlesStayWholeWords(t *testing.T) {
	for width, want := range map[int]string{
		60: " 0 Overview 1 Contrast 2 Cliques 3 Groups 4 Formation 5 6 7",
		80: "0 Overview 1 Contrast 2 Cliques 3 Groups 4 Formation 5 Dynamic 6 Episodes 7 Data",
	} {
		if got := drawn(width, 0, nil).Plain(); got != want {
			t.Errorf("at %d columns:\n%s\nwant\n%s", width, got, want)
		}
	}
}
