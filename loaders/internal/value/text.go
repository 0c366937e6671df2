package value

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"chiaro/internal/words"
)

// Clean gives one spelling to texts that look the same: no space around them,
// plain spaces within, and composed accents.
func Clean(text string) string {
	if isPlain(text) {
		return text
	}
	text = strings.Map(func(r rune) rune {
		if r == '\u00a0' || r == '\u2007' || r == '\u2009' || r == '\u202f' {
			return ' '
		}
		return r
	}, text)
	return norm.NFC.String(strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || r == 0 || r == '\ufeff' || r == '\u200b'
	}))
}

// CleanBytes is Clean, and returns text itself if that is plainly clean.
func CleanBytes(text []byte) []byte {
	if isPlain(text) {
		return text
	}
	return []byte(Clean(string(text)))
}

func isPlain[T string | []byte](text T) bool {
	return isASCII(text) && (len(text) == 0 || text[0] > ' ' && text[len(text)-1] > ' ')
}

func isASCII[T string | []byte](text T) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Word is the letters and digits of a column's name, in lower case.
func Word(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(name))
}

// typewriter undoes what word processors and phones do to quotes and hyphens.
var typewriter = strings.NewReplacer("’", "'", "‘", "'", "“", `"`, "”", `"`, "‐", "-", "–", "-", "—", "-")

// Lookalike is the same for names that differ only in case, in the width of letters,
// in the style of quotes and dashes, or in a final period.
func Lookalike(name string) string {
	if !isASCII(name) {
		name = typewriter.Replace(norm.NFKC.String(name))
	}
	return strings.ToLower(strings.TrimSuffix(name, "."))
}

// What programs write for a missing value, and spreadsheets for a formula that failed.
var (
	MissingWords = []string{"", "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NaT", "null", "NULL", `\N`}
	SheetErrors  = []string{"#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!"}
)

// Missing reports whether text is one of MissingWords.
func Missing(text string) bool { return len(text) <= 4 && slices.Contains(MissingWords, text) }

// Quote is text as a message shows it: on one line, and not too long.
func Quote(text string) string {
	const longest = 40
	if utf8.RuneCountInString(text) > longest {
		text = string([]rune(text[:min(len(text), utf8.UTFMax*longest)])[:longest]) + "…"
	}
	return strconv.Quote(text)
}

// List quotes the first few of some texts.
func List(texts []string) string {
	const most = 8
	var quoted []string
	for _, text := range texts[:min(len(texts), most)] {
		quoted = append(quoted, Quote(text))
	}
	if len(texts) > most {
		return strings.Join(quoted, ", ") + " and " + words.Count(len(texts)-most) + " more"
	}
	return strings.Join(quoted, ", ")
}

// CompareNatural orders texts as people do: "week2" before "week10", and
// without regard to case unless nothing else differs.
func CompareNatural(a, b string) int {
	x, y := strings.ToLower(a), strings.ToLower(b)
	for x != "" && y != "" {
		i, j := leadingDigits(x), leadingDigits(y)
		order := 0
		if i > 0 && j > 0 {
			m := strings.TrimLeft(x[:i], "0")
			n := strings.TrimLeft(y[:j], "0")
			order = cmp.Or(len(m)-len(n), strings.Compare(m, n))
		} else {
			i = 1
			j = 1
			order = cmp.Compare(x[0], y[0])
		}
		if order != 0 {
			return order
		}
		x, y = x[i:], y[j:]
	}
	return cmp.Or(len(x)-len(y), strings.Compare(a, b))
}

func leadingDigits(text string) int {
	i := 0
	for i < len(text) && text[i]-'0' <= 9 {
		i++
	}
	return i
}
