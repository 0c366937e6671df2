package loaders

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"chiaro/internal/memory"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// selection picks rows: those of some layers within a range of times, or all others.
type selection struct {
	name     string
	layers   []bool // nil for all
	from, to float64
	others   bool
}

func everything() selection { return selection{from: math.Inf(-1), to: math.Inf(1)} }

func (s *selection) isEverything() bool {
	return s.layers == nil && math.IsInf(s.from, -1) && math.IsInf(s.to, 1) && !s.others
}

// has counts a row that lasts for every range which it overlaps.
func (s *selection) has(rows *graph.Events, i int) bool {
	switch {
	case s.layers != nil:
		return s.layers[rows.Layer[i]] != s.others
	case rows.Until == nil:
		return (rows.Time[i] >= s.from && rows.Time[i] < s.to) != s.others
	case s.others:
		return rows.Time[i] < s.from || rows.Until[i] >= s.to
	}
	return rows.Until[i] >= s.from && rows.Time[i] < s.to
}

// pick copies the chosen rows of a span, unless that is all of them. With
// whole, they keep their times and layers.
func (s *selection) pick(rows *graph.Events, at span, whole bool) *graph.Events {
	var chosen []int32
	if !s.isEverything() {
		chosen = s.choose(rows, at)
		count := len(chosen)
		if count == 0 || int(chosen[count-1]-chosen[0]) == count-1 {
			at.from = int(chosen[:1][0])
			at.to = at.from + count
			chosen = nil
		}
	}
	return gatherRows(rows, at, chosen, whole)
}

// choose lists the chosen rows of a span. The list has room for one more.
func (s *selection) choose(rows *graph.Events, at span) []int32 {
	if s.layers == nil && rows.Until == nil && !s.others {
		return chooseTimes(rows.Time[at.from:at.to], at.from, s.from, s.to)
	}
	chosen := memory.Make[int32](at.to - at.from + 1)
	count := 0
	for i := at.from; i < at.to; i++ {
		chosen[count] = int32(i)
		if s.has(rows, i) {
			count++
		}
	}
	return chosen[:count]
}

// gatherRows is gather for all columns. Without whole, the times and layers are left out.
func gatherRows(rows *graph.Events, at span, chosen []int32, whole bool) *graph.Events {
	out := &graph.Events{Clock: rows.Clock, Layers: rows.Layers}
	out.Source, out.Target = gather(rows.Source, at, chosen), gather(rows.Target, at, chosen)
	out.Weight, out.Event = gather(rows.Weight, at, chosen), gather(rows.Event, at, chosen)
	if whole {
		out.Time = gather(rows.Time, at, chosen)
		out.Until = gather(rows.Until, at, chosen)
		out.Layer = gather(rows.Layer, at, chosen)
	}
	return out
}

// gather is the chosen values of a column or, if chosen is nil, those of a span.
func gather[T any](column []T, at span, chosen []int32) []T {
	if column == nil || chosen == nil {
		return within(column, at)
	}
	values := memory.Make[T](len(chosen))
	for i, row := range chosen {
		values[i] = column[row]
	}
	return values
}

// selectionOf reads the value of -a or -b.
func (s *Source) selectionOf(flag, text string) (selection, error) {
	chosen := everything()
	chosen.name = text
	chosen.layers = s.layersNamed(text)
	if chosen.layers != nil {
		return chosen, nil
	}
	from, to, isRange := strings.Cut(text, "..")
	switch {
	case isRange:
		return s.rangeOf(flag, from, flag, to)
	case len(s.rows.Layers) > 0:
		return chosen,
			fmt.Errorf("%s %s is not a layer; give one of %s", flag, value.Quote(text), value.List(s.rows.Layers))
	case s.rows.Clock != graph.NoClock:
		return chosen,
			fmt.Errorf("%s %s is not a range of times, and the data has no layers; give FROM..TO, "+
				"or name a layer column with --columns layer=COL", flag, value.Quote(text))
	}
	return chosen,
		fmt.Errorf("%s needs layers or times, and the data has neither; "+
			"name their column with --columns layer=COL or time=COL", flag)
}

// layersNamed finds a layer, or a list of them with commas, or returns nil.
func (s *Source) layersNamed(text string) []bool {
	list := []string{text}
	if s.layerNamed(text) < 0 {
		list = strings.Split(text, ",")
	}
	chosen := make([]bool, len(s.rows.Layers))
	for _, name := range list {
		layer := s.layerNamed(name)
		if layer < 0 {
			return nil
		}
		chosen[layer] = true
	}
	return chosen
}

func (s *Source) layerNamed(name string) int {
	name = value.Clean(name)
	if layer := slices.Index(s.rows.Layers, name); layer >= 0 {
		return layer
	}
	return slices.IndexFunc(s.rows.Layers, func(layer string) bool { return strings.EqualFold(layer, name) })
}

// rangeOf reads the two ends of a range of times. Either may be empty.
func (s *Source) rangeOf(fromFlag, from, toFlag, to string) (chosen selection, err error) {
	chosen = everything()
	from, to = strings.TrimSpace(from), strings.TrimSpace(to)
	if from != "" {
		chosen.from, err = s.timeOf(fromFlag, from)
		if err != nil {
			return chosen, err
		}
	}
	if to != "" {
		chosen.to, err = s.timeOf(toFlag, to)
		if err != nil {
			return chosen, err
		}
	}
	switch {
	case chosen.from >= chosen.to:
		return chosen,
			&OptionError{fmt.Sprintf("the range of %s from %s to %s is empty, "+
				"since its end is excluded; give a later end", toFlag, value.Quote(from), value.Quote(to))}
	case from == "" && to == "":
		chosen.name = "all"
	case from == "":
		chosen.name = "before " + s.timeName(to, chosen.to)
	case to == "":
		chosen.name = "from " + s.timeName(from, chosen.from)
	default:
		chosen.name = s.timeName(from, chosen.from) + ".." + s.timeName(to, chosen.to)
	}
	return chosen, nil
}

// timeName is a short spelling of the time t, which the user spelled text.
func (s *Source) timeName(text string, t float64) string {
	switch {
	case s.rows.Clock == graph.Snapshots && t == math.Trunc(t) && t >= 0 && t < float64(len(s.rows.Layers)):
		return s.rows.Layers[int(t)]
	case s.rows.Clock != graph.Dates || len(text) <= len("2006-01"):
		return text
	}
	date, clock, _ := strings.Cut(graph.Dates.Format(t), "T")
	if clock == "" {
		return strings.TrimSuffix(date, "-01-01")
	}
	return date + " " + clock[:len("15:04")]
}

// timeOf reads the value of a flag on the data's clock.
func (s *Source) timeOf(flag, text string) (float64, error) {
	number := value.Number(text)[0]
	date := value.Date(text)
	isNumber := !math.IsNaN(number)
	switch s.rows.Clock {
	case graph.NoClock:
		return 0, fmt.Errorf("%s needs times, and the data has none; name the time column with --columns time=COL",
			flag)
	case graph.Snapshots:
		if layer := s.layerNamed(text); layer >= 0 && (!isNumber || number > float64(len(s.rows.Layers))) {
			return float64(layer), nil
		}
		if !isNumber {
			return 0, fmt.Errorf("%s %s is not a snapshot; give its number from 0, or one of %s",
				flag, value.Quote(text), value.List(s.rows.Layers))
		}
	}
	switch {
	case !isNumber && !date.Valid():
		return 0, &OptionError{fmt.Sprintf("%s %s is not a time; give a number, or a date such as 2024, "+
			"2024-03 or 2024-03-31", flag, value.Quote(text))}
	case !isNumber && s.rows.Clock != graph.Dates:
		return 0, fmt.Errorf("%s %s is a date, but the times are plain numbers%s; give a number",
			flag, value.Quote(text), timeSpan(&s.rows))
	case !isNumber && !math.IsNaN(date[0]) && !math.IsNaN(date[1]) && date[0] != date[1]:
		if s.dates == "" {
			return 0, &OptionError{fmt.Sprintf("%s %s may have the day or the month first; write it like 2024-03-31",
				flag, value.Quote(text))}
		}
		return date[slices.Index([]string{"dmy", "mdy"}, s.dates)], nil
	case !isNumber:
		return date.First(), nil
	case s.rows.Clock != graph.Dates:
		return number, nil
	case len(text) == 4 && value.IsDigits(text):
		return value.Midnight(int(number), 1, 1), nil
	case !math.IsNaN(value.CompactDate(number)):
		return value.CompactDate(number), nil
	}
	return number / max(1, value.UnixUnit(number)), nil
}

// timeSpan is " from X to Y", or "" if there are no timed rows.
func timeSpan(rows *graph.Events) string {
	if !rows.Timed() {
		return ""
	}
	first, last := rows.Span()
	return " from " + rows.Clock.Format(first) + " to " + rows.Clock.Format(last)
}
