package duration

import (
	"testing"
	"time"
)

func TestMonthsAndYearsFollowTheCalendar(t *testing.T) {
	const layout = "2006-01-02T15:04"
	for _, c := range []struct {
		from, length string
		times        int
		want         string
	}{
		{"2024-01-31T06:30", "1mo", 1, "2024-02-29T06:30"},
		{"2024-01-31T06:30", "mo", 2, "2024-03-31T06:30"},
		{"2024-02-29T00:00", "1y", -1, "2023-02-28T00:00"},
		{"1900-03-15T12:00", "18 months", -1, "1898-09-15T12:00"},
		{"2024-03-01T00:00", "0.5y", 1, "2024-09-01T00:00"},
		{"2024-03-01T00:00", "2w", -1, "2024-02-16T00:00"},
		{"2024-03-01T00:00", "90m", 1, "2024-03-01T01:30"},
	} {
		from, _ := time.Parse(layout, c.from)
		length, valid := Parse(c.length)
		got := time.Unix(int64(length.Add(float64(from.Unix()), c.times)), 0).UTC().Format(layout)
		if !valid || got != c.want {
			t.Errorf("%s + %d × %s = %s, want %s", c.from, c.times, c.length, got, c.want)
		}
	}
}

func TestNumbersAddWithoutNoise(t *testing.T) {
	if tenth, _ := Parse("0.1"); tenth.Add(0.2, 1) != 0.3 || tenth.Add(0.3, -3) != 0 {
		t.Errorf("got %v and %v", tenth.Add(0.2, 1), tenth.Add(0.3, -3))
	}
}

func TestWhatIsNoDuration(t *testing.T) {
	for _, text := range []string{"", "0", "-1", "-2w", "0s", "soon", "1.5mo", "inf", "NaN", "1e400y", "3 3d"} {
		if d, valid := Parse(text); valid {
			t.Errorf("%q was read as %+v", text, d)
		}
	}
}

func TestShortDate(t *testing.T) {
	for text, want := range map[string]string{
		"2024-01-01": "2024", "2024-03-01": "2024-03", "2024-01-02": "2024-01-02", "2001-10-01": "2001-10",
		"2024-01-01T00:00:01": "2024-01-01T00:00:01", "1234567890": "1234567890",
	} {
		if got := ShortDate(text); got != want {
			t.Errorf("%s became %s, want %s", text, got, want)
		}
	}
}
