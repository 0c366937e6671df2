package canvas

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"chiaro/internal/words"
	"chiaro/themes"
)

func TestAnyTextAnywhereKeepsTheColumns(t *testing.T) {
	texts := []string{
		"東京都", "e\u0301cole", "\u0301", "\x1b[2J", "👩‍👩‍👧", "🇫🇷", "❤️", "a\tb\nc", "\u202egnp", "\xff", "plain",
	}
	random := rand.New(rand.NewPCG(1, 1))
	var grid Grid
	for range 500 {
		v := grid.Reset(12, 1, Look{Theme: themes.Named("dark")})
		for range 6 {
			v.Sub(random.IntN(12)-2, 0, random.IntN(12), 1).Text(random.IntN(6)-2, 0,
				texts[random.IntN(len(texts))], v.Theme.Text)
		}
		v.Set(11, 0, '|', v.Theme.Text)
		line := grid.Plain()
		if ansi.StringWidth(line) != 12 || ansi.StringWidthWc(line) != 12 || strings.ContainsFunc(line, words.Unsafe) ||
			ansi.Strip(grid.String()) != line {
			t.Fatalf("the line is %q", line)
		}
	}
}

func TestFitAndWrap(t *testing.T) {
	if got := Fit("東京都庁", 6); got != "東京…" {
		t.Errorf("Fit gives %q", got)
	}
	if got := strings.Join(Wrap("an unbreakable word", 6), "|"); got != "an|unbrea|kable|word" {
		t.Errorf("Wrap gives %q", got)
	}
}

func TestIndexedColors(t *testing.T) {
	var grid Grid
	for color, want := range map[themes.Color]uint8{
		themes.RGB(255, 0, 0):        196,
		themes.RGB(0x5f, 0x87, 0xaf): 67,
		themes.RGB(0x32, 0x2e, 0x52): 236,
	} {
		if got := grid.IndexOf(color); got != want {
			t.Errorf("%06x is colour %d, want %d", color&0xffffff, got, want)
		}
	}
	grid.Reset(1, 1, Look{Theme: themes.Named("dark"), Indexed: true})
	if frame := grid.String(); !strings.Contains(frame, "48;5;") || strings.Contains(frame, "8;2;") {
		t.Errorf("the frame is %q", frame)
	}
}
