package textout

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"chiaro/themes"
)

func written(t *testing.T, profile colorprofile.Profile, width int, write func(*Page)) string {
	t.Helper()
	var out strings.Builder
	page := NewPage(&out, Style{Width: width, Theme: themes.Named("dark"), Profile: profile})
	write(page)
	if err := page.Flush(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestStylesAddOnlyTheCodesThatTheProfileAllows(t *testing.T) {
	const name = "東京\x1b[2J"
	write := func(p *Page) {
		p.Title(name, "what it is")
		p.Section("Flags")
		p.Terms([]Term{{Name: "--top N", Meaning: strings.Repeat("word ", 20), Aside: "[5]"}})
		p.table([]string{"node", "score"}, []int{1}, [][]span{{{text: name}, {"12", p.Theme.Gain}}}, nil)
		p.Remark("warning", name)
		p.Failure("chiaro", errors.New(name))
	}
	plain := written(t, colorprofile.NoTTY, 40, write)
	if strings.Contains(plain, "\x1b") || strings.Contains(plain, " \n") {
		t.Errorf("plain text has a code or a trailing blank: %q", plain)
	}
	for profile, code := range map[colorprofile.Profile]string{
		colorprofile.ANSI: "\x1b[1m", colorprofile.ANSI256: "38;5;", colorprofile.TrueColor: "38;2;",
	} {
		styled := written(t, profile, 40, write)
		if ansi.Strip(styled) != plain || !strings.Contains(styled, code) {
			t.Errorf("%v gives %q, and plain text is %q", profile, styled, plain)
		}
		if profile != colorprofile.TrueColor && strings.Contains(styled, "38;2;") {
			t.Errorf("%v has true colour: %q", profile, styled)
		}
	}
}

func TestProgressNeverReachesTheLastColumn(t *testing.T) {
	for width := leastWidth; width < 60; width++ {
		line := written(t, colorprofile.TrueColor, width, func(p *Page) {
			p.Progress("reading a long name.csv", 0.5, 3*time.Second)
		})
		if got := ansi.StringWidth(line); got >= width {
			t.Errorf("%d cells in a terminal of %d: %q", got, width, line)
		}
	}
}
