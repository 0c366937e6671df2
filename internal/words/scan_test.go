package words

import (
	"strings"
	"testing"
)

func TestFindNumber(t *testing.T) {
	for text, want := range map[string]string{
		"score −1,200.5 · 86%, (2.5k) +.25": "−1,200.5 86% 2.5k +.25",
		"2016-04-08 to 2e+09.":              "2016 04 08 2e+09",
		"n123 3rd a_1 12345678 5km":         "",
		"1, 2":                              "1 2",
	} {
		var found []string
		for start, end := FindNumber(text, 0); start < end; start, end = FindNumber(text, end) {
			found = append(found, text[start:end])
		}
		if got := strings.Join(found, " "); got != want {
			t.Errorf("the numbers of %q are %q, want %q", text, got, want)
		}
	}
}
