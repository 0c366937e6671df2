package present

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func within(width int) func(string) bool {
	return func(text string) bool { return utf8.RuneCountInString(text) <= width }
}

func TestShortenKeepsWhatTellsNamesApart(t *testing.T) {
	for names, want := range map[string]string{
		"Frontal_Sup_L,Frontal_Sup_R,Oman":     "Frontal…_L,Frontal…_R,Oman",
		"Frontal_Sup_L,Frontal_Mid_L":          "Fron…Sup_L,Fron…Mid_L",
		"United States,United Kingdom":         "United St…,United Ki…",
		"Republic of Ireland,Republic of Cuba": "Re…Ireland,Repub…Cuba",
		"participant00417,participant00418":    "part…00417,part…00418",
	} {
		got := strings.Join(Shorten(strings.Split(names, ","), within(10)), ",")
		if got != want {
			t.Errorf("%s became %s, want %s", names, got, want)
		}
	}
}

func TestShortenedNamesFitAndDiffer(t *testing.T) {
	parts := []string{"Frontal", "Temporal", "_Sup", "_Mid", "_Orb", "_L", "_R", " ", "12", "7", "é", "longer"}
	random := rand.New(rand.NewPCG(1, 16))
	for range 300 {
		names := make([]string, 30)
		for i := range names {
			names[i] = "Frontal"
			for range random.IntN(6) {
				names[i] += parts[random.IntN(len(parts))]
			}
		}
		names = slices.Compact(slices.Sorted(slices.Values(names)))
		fits := within(5 + random.IntN(14))
		short := Shorten(names, fits)
		for i, text := range short {
			if !fits(text) || slices.Index(short, text) != i || fits(names[i]) && text != names[i] {
				t.Fatalf("%q became %q, among %q", names[i], text, short)
			}
		}
	}
}
