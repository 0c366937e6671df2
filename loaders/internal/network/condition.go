package network

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"chiaro/loaders/internal/value"
)

// Condition is one --where: a column or an attribute, compared with one value or several.
type Condition struct {
	Text     string // as the user gave it
	Column   string
	Operator string
	Values   []Operand

	decimal, dates string // the flags that say how to read a cell
}

// Operand is a value of a condition, in each of the ways that it can be read.
type Operand struct {
	Text     string
	number   float64 // NaN if it is none
	from, to float64 // the moments that a date covers, to excluded; NaN if it is none
}

// operators lists the longer spellings first.
var operators = []string{"!=", "<=", ">=", "==", "=", "<", ">"}

// ParseCondition reads the value of --where.
func ParseCondition(text string, o Options) (Condition, error) {
	c := Condition{Text: text, decimal: o.Decimal, dates: o.Dates}
	var rest string
	for at := 0; at < len(text) && c.Operator == ""; at++ {
		found := slices.IndexFunc(operators, func(operator string) bool {
			return strings.HasPrefix(text[at:], operator)
		})
		if found >= 0 {
			c.Column = value.Clean(text[:at])
			c.Operator = operators[found]
			rest = value.Clean(text[at+len(c.Operator):])
		}
	}
	if c.Column == "" {
		return c, fmt.Errorf("--where cannot be %s; give COL=VALUE, or compare with !=, <, <=, > or >= "+
			"(in quotes, since a shell takes < and > for its own)", value.Quote(text))
	}
	if c.Operator == "==" {
		c.Operator = "="
	}
	whole := c.operand(rest)
	if c.orders() {
		c.Values = []Operand{whole}
		if rest == "" || strings.Contains(rest, ",") && math.IsNaN(whole.number) && math.IsNaN(whole.from) {
			return c, fmt.Errorf("--where %s needs one value after %s; only = and != take several",
				value.Quote(text), c.Operator)
		}
		return c, nil
	}
	for part := range strings.SplitSeq(rest, ",") {
		c.Values = append(c.Values, c.operand(value.Clean(part)))
	}
	if len(c.Values) > 1 { // a value may hold a comma itself
		c.Values = append(c.Values, Operand{rest, math.NaN(), math.NaN(), math.NaN()})
	}
	return c, nil
}

func (c *Condition) orders() bool { return c.Operator[0] == '<' || c.Operator[0] == '>' }

// Names reports whether the condition is on the column of this name.
func (c *Condition) Names(name string) bool {
	return name == c.Column || value.Word(name) != "" && value.Word(name) == value.Word(c.Column)
}

// operand takes a year, a month or a day for all of that period.
func (c *Condition) operand(text string) Operand {
	o := Operand{text, c.number(text), math.NaN(), math.NaN()}
	for _, period := range []struct {
		layout              string
		years, months, days int
	}{{"2006", 1, 0, 0}, {"2006-01", 0, 1, 0}, {time.DateOnly, 0, 0, 1}} {
		start, err := time.Parse(period.layout, text)
		if err == nil {
			o.from = float64(start.Unix())
			o.to = float64(start.AddDate(period.years, period.months, period.days).Unix())
			return o
		}
	}
	if date := c.date(text); math.IsNaN(o.number) && date.Valid() {
		o.from = date.First()
		o.to = math.Nextafter(o.from, math.Inf(1))
	}
	return o
}

func (c *Condition) number(text string) float64 {
	readings := value.Number(text)
	if c.decimal == "comma" && !math.IsNaN(readings[1]) {
		return readings[1]
	}
	return readings.First()
}

// date has two readings only if neither the text nor --dates says which holds.
func (c *Condition) date(text string) value.Readings {
	readings := value.Date(text)
	chosen := slices.Index([]string{"dmy", "mdy"}, c.dates)
	if chosen >= 0 && !math.IsNaN(readings[chosen]) {
		return value.Readings{readings[chosen], readings[chosen]}
	}
	if math.IsNaN(readings[0]) || math.IsNaN(readings[1]) {
		return value.Readings{readings.First(), readings.First()}
	}
	return readings
}

// Holds tests a cell. match is the index of the value that the cell equals, or -1.
func (c *Condition) Holds(cell []byte) (holds bool, match int, err error) {
	cell = value.CleanBytes(cell)
	for i := range c.Values {
		order, comparable, err := c.compare(cell, &c.Values[i])
		switch {
		case err != nil:
			return false, -1, err
		case !comparable:
		case c.orders():
			return c.accepts(order), -1, nil
		case order == 0:
			return c.Operator == "=", i, nil
		}
	}
	return c.Operator == "!=", -1, nil
}

func (c *Condition) accepts(order int) bool {
	if order == 0 {
		return strings.HasSuffix(c.Operator, "=")
	}
	return order < 0 == (c.Operator[0] == '<')
}

// compare goes by number or by date if the operand is one, and else by text.
func (c *Condition) compare(cell []byte, o *Operand) (order int, comparable bool, err error) {
	if string(cell) == o.Text {
		return 0, true, nil
	}
	if math.IsNaN(o.number) && math.IsNaN(o.from) {
		if !c.orders() || value.Missing(string(cell)) {
			return 0, false, nil
		}
		return value.CompareNatural(string(cell), o.Text), true, nil
	}
	if moment, isDate := value.ISODate(cell); isDate && !math.IsNaN(o.from) {
		return o.place(moment), true, nil
	}
	x, hasPoint, plain := value.Plain(cell)
	if !plain || hasPoint && c.decimal == "comma" {
		x = c.number(string(cell))
	}
	switch {
	case math.IsNaN(x):
		return c.compareDate(string(cell), o)
	case math.IsNaN(o.number):
		return o.placeNumber(x)
	case !c.orders() && x == o.number && value.IsDigits(o.Text) && value.IsDigits(string(cell)):
		return 0, false, nil // 007 is not 7, and long ids differ in digits that a float lacks
	}
	return cmp.Compare(x, o.number), true, nil
}

func (c *Condition) compareDate(cell string, o *Operand) (order int, comparable bool, err error) {
	date := c.date(cell)
	if !date.Valid() || math.IsNaN(o.from) {
		return 0, false, nil
	}
	if o.place(date[0]) != o.place(date[1]) {
		return 0, false, fmt.Errorf("--where cannot tell whether %s has the day or the month first; "+
			"add --dates dmy or --dates mdy", value.Quote(cell))
	}
	return o.place(date[0]), true, nil
}

// place is 0 for a moment within the operand's period, -1 before it and 1 after it.
func (o *Operand) place(moment float64) int {
	switch {
	case moment < o.from:
		return -1
	case moment >= o.to:
		return 1
	}
	return 0
}

// placeNumber is place for a number that stands for a date.
func (o *Operand) placeNumber(x float64) (order int, comparable bool, err error) {
	if date := value.CompactDate(x); !math.IsNaN(date) {
		return o.place(date), true, nil
	}
	unit := value.UnixUnit(x)
	if unit == 0 {
		return 0, false, nil
	}
	return o.place(x / unit), true, nil
}

// maxSeen is one more than a message lists.
const maxSeen = 13

// Outcome is what a condition met.
type Outcome struct {
	Applied bool     // its column was found
	Matched []bool   // for each of its values, whether some cell had it
	Seen    []string // the first few cells in sort order, to say what there is
}

// Test is c.Holds, and keeps a record.
func (o *Outcome) Test(c *Condition, cell []byte) (bool, error) {
	holds, match, err := c.Holds(cell)
	if o.Matched == nil {
		o.Matched = make([]bool, len(c.Values))
	}
	if match >= 0 {
		o.Matched[match] = true
	}
	if len(cell) > 0 && (len(o.Seen) < maxSeen || string(cell) < o.Seen[maxSeen-1]) {
		o.see(cell)
	}
	return holds, err
}

func (o *Outcome) see(cell []byte) {
	at := 0
	for at < len(o.Seen) && o.Seen[at] < string(cell) {
		at++
	}
	if at == len(o.Seen) || o.Seen[at] != string(cell) {
		o.Seen = slices.Insert(o.Seen, at, string(cell))
		o.Seen = o.Seen[:min(len(o.Seen), maxSeen)]
	}
}

// Join adds what the same condition met elsewhere.
func (o *Outcome) Join(other *Outcome) {
	o.Applied = o.Applied || other.Applied
	if o.Matched == nil {
		o.Matched = slices.Clone(other.Matched)
	}
	for i, matched := range other.Matched {
		o.Matched[i] = o.Matched[i] || matched
	}
	for _, text := range other.Seen {
		o.see([]byte(text))
	}
}

// Unmatched lists the values of c that no cell had.
func (o *Outcome) Unmatched(c *Condition) (texts []string) {
	values := c.Values
	if c.orders() || o.Matched == nil || len(values) > 1 && o.Matched[len(values)-1] {
		return nil
	}
	for i, operand := range values[:max(1, len(values)-1)] {
		if !o.Matched[i] {
			texts = append(texts, operand.Text)
		}
	}
	return texts
}

// Examples spells some of the cells.
func (o *Outcome) Examples() string {
	var quoted []string
	for _, text := range o.Seen[:min(len(o.Seen), maxSeen-1)] {
		quoted = append(quoted, value.Quote(text))
	}
	if len(o.Seen) == maxSeen {
		quoted = append(quoted, "…")
	}
	return cmp.Or(strings.Join(quoted, ", "), "no values")
}
