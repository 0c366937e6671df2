package picker

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSearchOrder(t *testing.T) {
	items := []Item{
		{Value: "1", Name: "Salt Lake Annex"}, {Value: "2", Name: "Pleasanton"}, {Value: "3", Name: "Reno"},
		{Value: "4", Name: "Old San José"}, {Value: "SAN", Name: "Lindbergh"}, {Value: "6", Name: "Santa Fe"},
	}
	index := Listed(items)(t.Context())
	for typed, want := range map[string][]int32{
		"san":        {4, 3, 5, 1, 0}, // the id, starts of words, inside a word, scattered
		"JOSE":       {3},
		"jose\u0301": {3},
		"xyz":        nil,
	} {
		if got := index.search(t.Context(), typed); !slices.Equal(got, want) {
			t.Errorf("%q finds %v, want %v", typed, got, want)
		}
	}
}

// BenchmarkSearch is one key typed in a picker of a million names.
func BenchmarkSearch(b *testing.B) {
	syllables := []string{
		"an", "ber", "cho", "da", "el", "fin", "gu", "ha", "is", "jo", "ka", "lin", "mo", "nu", "or", "pe",
	}
	items := make([]Item, 1_000_000)
	random := rand.New(rand.NewPCG(1, 1))
	for i := range items {
		word := func() string {
			return syllables[random.IntN(16)] + syllables[random.IntN(16)] + syllables[random.IntN(16)]
		}
		items[i] = Item{Value: fmt.Sprint(i), Name: word() + " " + word()}
	}
	index := Listed(items)(b.Context())
	for _, typed := range []string{"a", "anber", "chd mon"} {
		b.Run(typed, func(b *testing.B) {
			for b.Loop() {
				index.search(b.Context(), typed)
			}
		})
	}
}
