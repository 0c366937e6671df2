package ui

import (
	"html"
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/export"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/textout"
)

// mediaOf is a result as each medium for people writes it.
func mediaOf(t *testing.T, f finding.Finding) map[string]string {
	t.Helper()
	media := map[string]string{}
	for name, pictures := range map[string]int{"text": len(f.Result.Patterns), "text without pictures": 0} {
		var out strings.Builder
		page := textout.NewPage(&out, textout.Style{Width: 100, Theme: themes.Named("mono")})
		page.Finding(f, true, true, pictures)
		if err := page.Flush(); err != nil {
			t.Fatal(err)
		}
		media[name] = out.String()
	}
	for _, format := range []string{"markdown", "html"} {
		var out strings.Builder
		if err := export.Write(&out, format, finding.Document{Finding: f}, nil); err != nil {
			t.Fatal(err)
		}
		media[format] = html.UnescapeString(strings.ReplaceAll(out.String(), `\`, ""))
	}
	return media
}

func TestAPatternHasOneNameAndOneSetOfFiguresEverywhere(t *testing.T) {
	const compared = 8 // reaches every kind of formation pattern
	for _, m := range miners.All() {
		d := explore(t, Options{Inputs: []string{"sample:lab"}, Tab: m.Name})
		d.resize(200, 60)
		f, selected, err := d.selection()
		if err != nil {
			t.Fatal(err)
		}
		f.Result.Patterns = f.Result.Patterns[:min(compared, len(f.Result.Patterns))]
		media := mediaOf(t, f)
		for i := selected; i < len(f.Result.Patterns); i++ {
			view := present.Of(&f, i)
			media["the explorer"] = d.screen()
			for medium, text := range media {
				for _, want := range append(view.BriefFacts(), view.Title()) {
					if !strings.Contains(text, want) {
						t.Errorf("%s lacks %q of %s", medium, want, view.Title())
					}
				}
			}
			d.keys("down")
		}
	}
}

func TestEveryMediumHasThePValue(t *testing.T) {
	d := explore(t, Options{
		Inputs: []string{"sample:lab"},
		Tab:    "contrast",
		Params: map[string]miners.Values{"contrast": {"permutations": {"15"}, "top": {"1"}}},
	})
	f, _, err := d.selection()
	if err != nil {
		t.Fatal(err)
	}
	media := mediaOf(t, f)
	media["the explorer"] = d.screen()
	for medium, text := range media {
		if !strings.Contains(text, "p = 0.0625 (15 shuffles)") {
			t.Errorf("%s lacks the p-value:\n%s", medium, text)
		}
	}
}
