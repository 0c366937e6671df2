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

func drawn(width, open int, choose func(tab int)) *canvas.Grid {
	var labels []Label
	for i, title := range titles {
		labels = append(labels, Label{
			Key:    strconv.Itoa(i),
			Title:  title,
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
		letters := 3
		if width >= 80 {
			letters = 5
		}
		for open := range titles {
			chosen := -1
			grid := drawn(width, open, func(tab int) { chosen = tab })
			for i, title := range titles {
				if i != open {
					title = title[:min(len(title), letters)]
				}
				before, _, found := strings.Cut(grid.Plain(), strconv.Itoa(i)+" "+title)
				grid.Click(canvas.Width(before), 0)
				if !found || chosen != i {
					t.Fatalf("at %d columns, %q is missing or opens tab %d:\n%s", width, title, chosen, grid.Plain())
				}
			}
		}
	}
}

func TestTheLongestTitlesGiveWayFirst(t *testing.T) {
	for width, want := range map[int]string{
		60: " 0 Overview 1 Con 2 Qua 3 Com 4 For 5 Dyn 6 Epi 7 Dat",
		80: " 0 Overview 1 Contrast 2 Quasi… 3 Commu… 4 Forma… 5 Dynamic 6 Episodes 7 Data",
	} {
		if got := drawn(width, 0, nil).Plain(); got != want {
			t.Errorf("at %d columns:\n%s\nwant\n%s", width, got, want)
		}
	}
}
