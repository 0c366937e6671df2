package drawing

import (
	"slices"
	"testing"
)

func TestFitAndWrap(t *testing.T) {
	style := Style{Size: 10} // digits are 5.56 wide, a space 2.78, and an ellipsis or an ideograph 10
	for _, c := range []struct {
		text  string
		width float64
		want  []string
	}{
		{"111 222 333", 37, []string{"111 222", "333"}},
		{"111\n222 333 444 555", 37, []string{"111 222", "333…"}},
		{"1111111111", 30, []string{"11111", "11111"}},
		{"東京都港区芝公", 30, []string{"東京都", "港区…"}},
		{"11", 1, []string{"…"}},
		{"", 30, nil},
	} {
		if got := style.Wrap(c.text, c.width, 2); !slices.Equal(got, c.want) {
			t.Errorf("%q in %v is %q, want %q", c.text, c.width, got, c.want)
		}
	}
}

func TestRightToLeftWordsAreTurnedRound(t *testing.T) {
	if got := string(visualOrder("Ada אב גד, 12")); got != "Ada דג בא, 12" {
		t.Errorf("got %q", got)
	}
}

func TestCharactersThatNoFontHasStayDistinct(t *testing.T) {
	fonts := fontSet{listed: true}
	east := fonts.glyph('東', false)
	capital := fonts.glyph('京', false)
	if len(east.rings) == 0 || slices.EqualFunc(east.rings, capital.rings, slices.Equal) {
		t.Error("two characters look alike")
	}
}
