package words

import (
	"testing"
	"time"
)

func TestSpellings(t *testing.T) {
	for _, c := range [][2]string{
		{Count(-1234567), "-1,234,567"}, {Plural(1, "pin"), "1 pin"}, {Plural(1200, "pin"), "1,200 pins"},
		{Number(-17), "−17"}, {Number(-1200), "−1,200"}, {Within(-1200, 6), "−1,200"},
		{Number(99.96), "100"}, {Number(0.012345), "0.0123"}, {Number(2e9), "2e+09"}, {Signed(-2.5), "−2.5"},
		{Short(1234, 4), "1234"}, {Short(12345, 4), "12k"}, {Short(0.25, 3), ".25"}, {Short(0.0001, 4), ""},
		{Short(999.9, 3), "1k"},
		{Within(2500, 5), "2,500"}, {Within(25400, 5), "25k"}, {Within(2e-9, 5), "2e-09"}, {Within(2e-9, 4), ""},
		{SignedWithin(-412, 4), "−412"}, {SignedWithin(-41200, 4), "−41k"}, {SignedWithin(412, 2), ""},
		{Percent(0.996), "99%"}, {Percent(1), "100%"}, {Percent(0.001), "1%"}, {Percent(0), "0%"},
		{Value(2016), "2016"}, {Exact(1e-7), "1e-07"}, {Exact(1234.5), "1234.5"}, {Letter(27), "B2"},
		{Counted(1200, "copy", "copies"), "1,200 copies"}, {List([]string{"a", "b", "c"}, "or"), "a, b or c"},
		{List(nil, "and"), ""}, {ListFirst(5, 2, Letter), "A, B and 3 more"},
		{Elapsed(time.Microsecond), "1 ms"}, {Bytes(999_900), "1 MB"},
		{Sentence("there is none"), "There is none."}, {Sentence("a.csv is empty"), "a.csv is empty."},
		{FileStem("edges.csv, b.csv"), "edges"}, {FileStem("-"), "chiaro"}, {Clean("a\tb\x1b"), "a b\uFFFD"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
