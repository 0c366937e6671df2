package themes_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/lucasb-eyer/go-colorful"

	"chiaro/themes"
)

func lightness(c themes.Color) float64 {
	r, g, b := c.Channels()
	l, _, _ := colorful.Color{R: float64(r) / 255, G: float64(g) / 255, B: float64(b) / 255}.OkLab()
	return l
}

func TestRampsArePerceptuallyEven(t *testing.T) {
	for _, name := range []string{"dark", "light", "colorblind"} {
		theme := themes.Named(name)
		for kind, ramp := range map[string]func(float64) themes.Color{
			"weight": theme.Sequential,
			"gain":   func(x float64) themes.Color { return theme.Diverging(x + 1e-9) },
			"loss":   func(x float64) themes.Color { return theme.Diverging(-x - 1e-9) },
		} {
			first, last := lightness(ramp(0)), lightness(ramp(1))
			if math.Abs(last-first) < 0.4 {
				t.Errorf("%s %s spans only %.2f of lightness", name, kind, last-first)
			}
			for x := 0.0; x <= 1; x += 0.05 {
				if got, want := lightness(ramp(x)), first+x*(last-first); math.Abs(got-want) > 0.02 {
					t.Errorf("%s %s at %.2f has lightness %.3f, want %.3f", name, kind, x, got, want)
				}
			}
		}
	}
}

func TestTextStandsOutFromThePage(t *testing.T) {
	for _, name := range []string{"dark", "light", "colorblind"} {
		theme := themes.Named(name)
		for i, style := range []themes.Style{
			theme.Text, theme.Muted, theme.Accent, theme.Warning, theme.Error, theme.Core, theme.Seed,
			theme.Gain, theme.Loss,
		} {
			if gap := math.Abs(lightness(style.Fg) - lightness(theme.Page.Bg)); gap < 0.4 {
				t.Errorf("%s: style %d differs from the page by only %.2f", name, i, gap)
			}
		}
	}
}

func ExampleNamed() {
	for _, name := range themes.Names() {
		fmt.Println(name, themes.Named(name).Mono)
	}
	// Output:
	// dark false
	// light false
	// colorblind false
	// mono true
}
