package canvas

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"chiaro/themes"
)

// Numbers are drawn at random places, clipped, shortened and covered. Whatever
// is left on the line must be some of those numbers, whole and apart.
func TestANumberIsWholeOrAbsent(t *testing.T) {
	numbers := []string{"2,500", "−412", "−348", "+1.25", "86%", "2.5k", "1050", "7"}
	random := rand.New(rand.NewPCG(1, 2))
	theme := themes.Named("mono")
	var grid Grid
	shown := 0
	for range 2000 {
		v := grid.Reset(24, 1, Look{Theme: theme})
		for range 6 {
			part := v.Sub(random.IntN(24)-2, 0, 1+random.IntN(12), 1)
			text := numbers[random.IntN(len(numbers))]
			switch random.IntN(5) {
			case 0:
				part.Text(random.IntN(4)-2, 0, text, theme.Text)
			case 1:
				part.Right(part.W, 0, text, theme.Text)
			case 2:
				part.Line(0, 0, text+" "+text, theme.Text)
			case 3:
				part.Center(0, text, theme.Text)
			default:
				part.Set(0, 0, '│', theme.Text)
			}
		}
		line := grid.Plain()
		for _, word := range strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" │…\n", r) }) {
			shown++
			if !slices.Contains(numbers, word) {
				t.Fatalf("%q shows %q", line, word)
			}
		}
	}
	if shown < 2000 {
		t.Errorf("only %d numbers were shown", shown)
	}
}

func TestFitSplitsNoNumberButMayCutAnIdentifier(t *testing.T) {
	for text, want := range map[string]string{"score 12,345": "score…", "123456789012": "123456789…"} {
		if got := Fit(text, 10); got != want {
			t.Errorf("%q is shortened to %q, want %q", text, got, want)
		}
	}
}
