package value

import (
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/width"
)

const (
	secondsInHour = 60 * 60
	secondsInDay  = 24 * secondsInHour

	dayLength    = len("2006-01-02")
	momentLength = len("2006-01-02T15:04:05")
)

// ISODate quickly reads 2024-01-31 and 2024-01-31T12:30:00, as seconds since 1970.
func ISODate(text []byte) (seconds float64, ok bool) {
	if len(text) == momentLength+1 && text[momentLength] == 'Z' {
		text = text[:momentLength]
	}
	if len(text) != dayLength && len(text) != momentLength || text[4] != '-' || text[7] != '-' {
		return 0, false
	}
	pair := func(i int) int {
		if text[i]-'0' > 9 || text[i+1]-'0' > 9 {
			return -1e6 // makes any sum of pairs invalid
		}
		return int(text[i]-'0')*10 + int(text[i+1]-'0')
	}
	seconds = Midnight(pair(0)*100+pair(2), pair(5), pair(8))
	if len(text) == momentLength {
		if text[10] != 'T' && text[10] != ' ' || text[13] != ':' || text[16] != ':' {
			return 0, false
		}
		seconds += timeOfDay(pair(11), pair(14), float64(pair(17)))
	}
	return seconds, !math.IsNaN(seconds)
}

// Midnight begins a day in UTC. It is NaN if the calendar has no such day.
func Midnight(year, month, day int) float64 {
	if year < 0 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31 {
		return math.NaN()
	}
	moment := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if day > 28 && moment.Day() != day {
		return math.NaN()
	}
	return float64(moment.Unix())
}

func timeOfDay(hour, minute int, second float64) float64 {
	if hour < 0 || hour > 24 || minute < 0 || minute > 59 || second < 0 || second >= 61 {
		return math.NaN()
	}
	return float64(hour*secondsInHour+minute*60) + second
}

// Date reads a date, with or without a time of day, as seconds since 1970:
// with the day first, and with the month first. Without a zone it is in UTC.
func Date(text string) Readings {
	const longest = 64
	if len(text) > longest || !strings.ContainsAny(text, "0123456789０１２") {
		return unreadable
	}
	if midnight, ok := zonedDay(text); ok {
		return Readings{midnight, midnight}
	}
	text, clock := cutClock(strings.ToLower(width.Narrow.String(Clean(text))))
	r := calendarDay(text)
	return Readings{r[0] + clock, r[1] + clock}
}

// zonedDay reads XML's 2024-01-31Z and 2024-01-31+01:00.
func zonedDay(text string) (midnight float64, ok bool) {
	zone := text[min(len(text), dayLength):]
	if zone != "Z" && (len(zone) != len("+01:00") || zone[0] != '+' && zone[0] != '-') {
		return 0, false
	}
	midnight, isDay := ISODate([]byte(text[:dayLength]))
	offset, isZone := zoneOffset(strings.ToLower(zone))
	return midnight - offset, isDay && isZone
}

// cutClock takes the time of day and its zone out of a date.
func cutClock(text string) (date string, seconds float64) {
	colon := strings.IndexByte(text, ':')
	if colon < 1 {
		return text, 0
	}
	start := max(len(strings.TrimRight(text[:colon], "0123456789")), colon-2)
	rest := strings.TrimLeft(text[start:], "0123456789:.,")
	parts := strings.Split(strings.ReplaceAll(text[start:len(text)-len(rest)], ",", ".")+":0", ":")
	hour, errHour := strconv.Atoi(parts[0])
	minute, errMinute := strconv.Atoi(parts[1])
	second, errSecond := strconv.ParseFloat(parts[2], 64)
	if errHour != nil || errMinute != nil || errSecond != nil {
		return "", math.NaN()
	}
	date = text[:start]
	if n := len(date); n > 1 && date[n-1] == 't' && date[n-2]-'0' <= 9 {
		date = date[:n-1]
	}
	for word := range strings.FieldsSeq(rest) {
		switch offset, isZone := zoneOffset(word); {
		case word == "am" && hour <= 12:
			hour %= 12
		case word == "pm" && hour <= 12:
			hour = hour%12 + 12
		case isZone:
			seconds -= offset
		default:
			date += " " + word
		}
	}
	return date, seconds + timeOfDay(hour, minute, second)
}

func zoneOffset(word string) (seconds float64, ok bool) {
	word = strings.Trim(word, "()")
	for _, utc := range []string{"utc", "gmt", "z"} {
		word = strings.TrimPrefix(word, utc)
	}
	if word == "" {
		return 0, true
	}
	digits := strings.Replace(word[1:], ":", "", 1)
	if word[0] != '+' && word[0] != '-' || !IsDigits(digits) || len(digits) > 4 {
		return 0, false
	}
	if len(digits) <= 2 {
		digits += "00"
	}
	offset, _ := strconv.Atoi(word[:1] + digits)
	return float64(offset/100*secondsInHour + offset%100*60), true
}

func calendarDay(text string) Readings {
	var numbers, lengths []int
	month := 0
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("-/.,年月日", r)
	}) {
		digits := word[:leadingDigits(word)]
		switch suffix := word[len(digits):]; {
		case digits != "" && len(digits) <= 4 &&
			(suffix == "" || suffix == "st" || suffix == "nd" || suffix == "rd" || suffix == "th"):
			n, _ := strconv.Atoi(digits)
			numbers = append(numbers, n)
			lengths = append(lengths, len(digits))
		case month == 0 && monthNamed(word) > 0:
			month = monthNamed(word)
		case !isWeekday(word):
			return unreadable
		}
	}
	year := func(i int) int { return fullYear(numbers[i], lengths[i]) }
	only := func(seconds float64) Readings { return Readings{seconds, seconds} }
	switch n := len(numbers); {
	case month > 0 && n == 1 && lengths[0] == 4:
		return only(Midnight(numbers[0], month, 1))
	case month > 0 && n == 2 && lengths[0] == 4:
		return only(Midnight(numbers[0], month, numbers[1]))
	case month > 0 && n == 2:
		return only(Midnight(year(1), month, numbers[0]))
	case month > 0:
		return unreadable
	case n == 2 && lengths[0] == 4 && lengths[1] <= 2 && !strings.ContainsAny(text, "., "):
		return only(Midnight(numbers[0], numbers[1], 1))
	case n == 2 && lengths[1] == 4 && lengths[0] <= 2 && strings.Contains(text, "/"):
		return only(Midnight(numbers[1], numbers[0], 1))
	case n == 3 && lengths[0] == 4:
		return only(Midnight(numbers[0], numbers[1], numbers[2]))
	case n != 3:
		return unreadable
	}
	r := Readings{Midnight(year(2), numbers[1], numbers[0]), Midnight(year(2), numbers[0], numbers[1])}
	if strings.Count(text, ".") == 2 && !math.IsNaN(r[0]) {
		r[1] = math.NaN() // those who write dots put the day first
	}
	return r
}

// fullYear reads two digits as POSIX does: 69 is 1969 and 68 is 2068.
func fullYear(year, digits int) int {
	switch {
	case digits == 4:
		return year
	case digits != 2:
		return -1
	case year >= 69:
		return 1900 + year
	}
	return 2000 + year
}

func monthNamed(word string) int {
	for month := time.January; month <= time.December; month++ {
		if abbreviates(word, month.String()) {
			return int(month)
		}
	}
	return 0
}

func isWeekday(word string) bool {
	for day := time.Sunday; day <= time.Saturday; day++ {
		if abbreviates(word, day.String()) {
			return true
		}
	}
	return false
}

func abbreviates(word, name string) bool {
	return len(word) >= 3 && len(word) <= len(name) && strings.EqualFold(word, name[:len(word)])
}

// UnixUnit is the number of ticks in a second if x looks like a Unix time from
// 1979 to 2103 in seconds, milliseconds, microseconds or nanoseconds, or else 0.
func UnixUnit(x float64) float64 {
	const year1979, year2103 = 3e8, 4.2e9
	for unit := 1.0; unit <= 1e9; unit *= 1e3 {
		if x >= year1979*unit && x <= year2103*unit {
			return unit
		}
	}
	return 0
}

// CompactDate reads 20240131 as a date. It is NaN for any other number.
func CompactDate(x float64) float64 {
	if x < 1800_00_00 || x > 2200_00_00 || x != math.Trunc(x) {
		return math.NaN()
	}
	return Midnight(int(x)/1_00_00, int(x)/100%100, int(x)%100)
}

// SerialDate reads a spreadsheet's count of days, to the nearest millisecond.
func SerialDate(days float64) float64 {
	const daysBefore1970 = 25569
	return math.Round((days-daysBefore1970)*secondsInDay*1e3) / 1e3
}
