package loaders

import (
	"errors"
	"strings"
	"testing"
)

func windowSource(t *testing.T, tables ...string) *Source {
	options := Options{Memory: map[string][]byte{}}
	var paths []string
	for i, table := range tables {
		paths = append(paths, "t"+string(rune('0'+i))+".csv")
		options.Memory[paths[i]] = []byte(strings.NewReplacer("; ", "\n", " ", ",").Replace(table))
	}
	source, err := Read(t.Context(), paths, options)
	if err != nil {
		t.Fatal(err)
	}
	return source
}

// The weights are powers of two, so a side's total tells which rows it has.
const (
	windowDates = "source target weight date; a b 1 2023-02-28; a b 2 2023-03-01; a b 4 2024-01-31; " +
		"a b 8 2024-02-29; a b 16 2024-03-01; a b 32 2024-03-31; a b 64 2024-04-01; a b 128 2025-03-01"
	windowYears = "source target weight year; a b 1 2000; a b 2 2001; a b 4 2002; a b 8 2003; a b 16 2004; a b 32 2005"
)

func TestAWindowLiesOnEitherSideOfTheSplit(t *testing.T) {
	snapshot := func(weight string) string { return "source target weight; a b " + weight }
	for _, c := range []struct {
		tables []string
		cut    Cut
		a, b   float64
		names  string
	}{
		{[]string{windowDates}, Cut{Split: "2024-03", Window: "1mo"}, 8, 48, "2024-02..2024-03 2024-03..2024-04"},
		{[]string{windowDates}, Cut{Split: "2024-03", Window: "1y"}, 14, 112, "2023-03..2024-03 2024-03..2025-03"},
		{[]string{windowDates}, Cut{Split: "2024-03", Window: "30d"}, 12, 16,
			"2024-01-31..2024-03 2024-03..2024-03-31"},
		{[]string{windowYears}, Cut{Split: "2003", Window: "2"}, 6, 24, "2001..2003 2003..2005"},
		{[]string{windowYears}, Cut{Window: "1y", Whole: true}, 4, 8, "2002..2003 2003..2004"},
		{[]string{windowYears}, Cut{
			Split: "2003", Window: "9", From: "2001", Swap: true,
		}, 56, 6, "2003..2012 1994..2003"},
		{[]string{
			snapshot("1"), snapshot("2"), snapshot("4"), snapshot("8"),
		}, Cut{Split: "2", Window: "1"}, 2, 4, "t1..t2 t2..t3"},
	} {
		data, _, err := windowSource(t, c.tables...).Dataset(t.Context(), c.cut)
		if err != nil {
			t.Fatal(err)
		}
		a, b, names := data.A.Graph.TotalWeight(), data.B.Graph.TotalWeight(), data.A.Name+" "+data.B.Name
		if a != c.a || b != c.b || names != c.names {
			t.Errorf("%+v: %v and %v in %s", c.cut, a, b, names)
		}
	}
}

func TestABadWindowNamesItsRemedy(t *testing.T) {
	for _, c := range []struct {
		tables []string
		cut    Cut
		want   string
		usage  bool
	}{
		{[]string{windowDates}, Cut{Window: "soon"}, "3mo or 1y", true},
		{[]string{windowDates}, Cut{Window: "0"}, "above 0", true},
		{[]string{windowDates}, Cut{Window: "1y", A: "..2024"}, "leave out -a and -b", true},
		{[]string{windowDates, windowDates}, Cut{Window: "1y"}, "give one input", true},
		{[]string{windowDates}, Cut{Window: "1d", Split: "2023-09"}, "without rows", false},
		{[]string{windowYears}, Cut{Window: "2w"}, "give a number", false},
		{[]string{"source target; a b"}, Cut{Window: "2"}, "--columns time=COL", false},
	} {
		_, _, err := windowSource(t, c.tables...).Dataset(t.Context(), c.cut)
		_, usage := errors.AsType[*OptionError](err)
		if err == nil || !strings.Contains(err.Error(), c.want) || usage != c.usage {
			t.Errorf("%+v: got %v, want %q", c.cut, err, c.want)
		}
	}
}

func TestCutsOfOneRangeShareItsRowsAndNotes(t *testing.T) {
	source := windowSource(t, windowYears)
	first, _, _ := source.Dataset(t.Context(), Cut{From: "2001", Split: "2003"})
	second, report, _ := source.Dataset(t.Context(), Cut{From: "2001", Split: "2004"})
	other, _, _ := source.Dataset(t.Context(), Cut{From: "2002", Split: "2004"})
	if first.Events != second.Events || other.Events.Len() != 4 ||
		!strings.Contains(strings.Join(report.Notes, " "), "Kept the 5 rows") {
		t.Errorf("%d, %d and %d rows, with %q",
			first.Events.Len(), second.Events.Len(), other.Events.Len(), report.Notes)
	}
}
