package loaders

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/value"
)

// warnOfLostZeros finds ids such as 01003 beside 1003, which a spreadsheet made of it.
func (a *assembly) warnOfLostZeros(ids []string) {
	var padded []string
	unpadded := func(id string) string { return strings.TrimLeft(id[:len(id)-1], "0") + id[len(id)-1:] }
	for _, id := range ids {
		if len(id) > 1 && id[0] == '0' && value.IsDigits(id) && a.ids.Has(unpadded(id)) {
			padded = append(padded, id)
		}
	}
	if len(padded) == 0 {
		return
	}
	say := a.remarks.Warn
	if len(a.all()) == 1 { // one file may well mean both
		say = a.remarks.Doubt
	}
	first := slices.Min(padded)
	say("Ids are text, so %s is not the node %s (%s in all); if a spreadsheet dropped the zeros, save the ids as text.",
		value.Quote(first), value.Quote(unpadded(first)), words.Plural(len(padded), "such id"))
}

// shortDate matches what Excel shows for a name that it took for a day and a month: 7-Sep or Sep-07.
var shortDate = regexp.MustCompile(`^(?:(\d\d?)[-.] ?([A-Za-z]{3})|([A-Z][a-z]{2})-(\d\d))$`)

// dayOf reads an id that is a date, with or without a year.
func dayOf(id string) (month time.Month, day int, ok bool) {
	const minLength, maxLength = len("7-Sep"), len("2006-01-02 15:04:05")
	if len(id) < minLength || len(id) > maxLength {
		return 0, 0, false
	}
	startsAsDate := id[0]-'0' <= 9 && !value.IsDigits(id[:minLength])
	if !startsAsDate && (len(id) != len("Sep-07") || id[3] != '-') {
		return 0, 0, false
	}
	if parts := shortDate.FindStringSubmatch(id); parts != nil {
		date, err := time.Parse("2 Jan", parts[1]+parts[4]+" "+parts[2]+parts[3])
		return date.Month(), date.Day(), err == nil
	}
	if strings.Count(id, "-") != 2 && strings.Count(id, "/") != 2 {
		return 0, 0, false
	}
	readings := value.Date(id)
	date := time.Unix(int64(readings.First()), 0).UTC()
	return date.Month(), date.Day(), readings.Valid()
}

// warnOfDatesAsIDs finds the few ids that a spreadsheet turned into dates, as it does with the gene SEPT7.
func (a *assembly) warnOfDatesAsIDs(ids []string) {
	const maxDates = 100 // more are no accident
	var dates, twins []string
	for _, id := range ids {
		month, day, ok := dayOf(id)
		if !ok {
			continue
		}
		dates = append(dates, id)
		if len(dates) > maxDates {
			return
		}
		if name := a.nameLike(month, day); name != "" {
			twins = append(twins, fmt.Sprintf("%s for %s", value.Quote(id), value.Quote(name)))
		}
	}
	const format = "A spreadsheet may have turned %s into a date, such as %s; restore the names, and save them as text."
	switch {
	case len(twins) > 0:
		const maxNamed = 3
		slices.Sort(twins)
		a.remarks.Warn(format, words.Plural(len(dates), "id"), strings.Join(twins[:min(len(twins), maxNamed)], ", "))
	case len(dates) > 0 && 10*len(dates) <= a.nodes.Len():
		a.remarks.Doubt(format, words.Plural(len(dates), "id"), value.Quote(slices.Min(dates)))
	}
}

// nameLike is an id that a spreadsheet would take for a day, or "".
func (a *assembly) nameLike(month time.Month, day int) string {
	name := month.String()
	for length := len("Sep"); length <= len(name); length++ {
		spelled := name[:length] + strconv.Itoa(day)
		for _, id := range []string{strings.ToUpper(spelled), spelled, strings.ToLower(spelled)} {
			if a.ids.Has(id) {
				return id
			}
		}
	}
	return ""
}

// warnOfShiftedIDs finds two inputs of which one counts its nodes from 0 and the other from 1.
func (a *assembly) warnOfShiftedIDs(number []int32) {
	if len(a.inputs) < 2 || !a.ids.Has("0") {
		return
	}
	zero := number[a.ids.Index(a.ids.Add("0"))]
	hasZero := func(in input) bool {
		return slices.Contains(within(a.rows.Source, in.span), zero) ||
			slices.Contains(within(a.rows.Target, in.span), zero)
	}
	low := slices.IndexFunc(a.inputs, hasZero)
	high := slices.IndexFunc(a.inputs, func(in input) bool { return in.to > in.from && !hasZero(in) })
	if low >= 0 && high >= 0 && a.isShifted(a.inputs[low].span, a.inputs[high].span) {
		a.remarks.Warn("%s seems to count its nodes from 0 and %s from 1, so each node is compared with the next; "+
			"number them alike.", value.Quote(a.inputs[low].name), value.Quote(a.inputs[high].name))
	}
}

// isShifted reports whether the rows of low agree better with those of high once 1 is added to their ids.
func (a *assembly) isShifted(low, high span) bool {
	const maxSampled = 2000
	numbers := memory.Make[int](a.nodes.Len())
	for u := range numbers {
		var err error
		numbers[u], err = strconv.Atoi(a.nodes.ID(int32(u)))
		if err != nil {
			return false
		}
	}
	pairAt := func(row, shift int) [2]int {
		u, v := numbers[a.rows.Source[row]]+shift, numbers[a.rows.Target[row]]+shift
		return [2]int{min(u, v), max(u, v)}
	}
	step := 1 + (low.to-low.from)/maxSampled
	found := map[[2]int]bool{}
	lastLow, lastHigh := 0, 0
	for row := low.from; row < low.to; row++ {
		lastLow = max(lastLow, pairAt(row, 0)[1])
		if (row-low.from)%step == 0 {
			found[pairAt(row, 0)], found[pairAt(row, 1)] = false, false
		}
	}
	for row := high.from; row < high.to; row++ {
		pair := pairAt(row, 0)
		lastHigh = max(lastHigh, pair[1])
		if _, wanted := found[pair]; wanted {
			found[pair] = true
		}
	}
	sampled := 0
	plain := 0
	shifted := 0
	for row := low.from; row < low.to; row += step {
		sampled++
		if found[pairAt(row, 0)] {
			plain++
		}
		if found[pairAt(row, 1)] {
			shifted++
		}
	}
	if lastHigh == lastLow+1 {
		return shifted >= plain && shifted > 0
	}
	const minEvidence = 5
	return shifted > 2*plain && shifted >= max(minEvidence, sampled/4)
}

// warnOfShiftedTable finds a node table that counts from 1 beside edges that count from 0, or the reverse.
// It is due before the table's ids are added.
func (a *assembly) warnOfShiftedTable(table *part) {
	ids := table.net.Nodes.IDs
	first := len(ids)
	last := 0
	for _, id := range ids {
		x, err := strconv.Atoi(id)
		if err != nil {
			return
		}
		first = min(first, x)
		last = max(last, x)
	}
	has := func(x int) bool { return a.ids.Has(strconv.Itoa(x)) }
	edgesLower := first == 1 && has(0) && has(last-1) && !has(last)
	edgesHigher := first == 0 && !has(0) && has(last+1) && !has(last+2)
	if last-first+1 == len(ids) && (edgesLower || edgesHigher) {
		table.net.Warn("It counts the nodes from %d and the edges seem to count from %d, "+
			"so each node may get the row of the next; number them alike.", first, 1-first)
	}
}
