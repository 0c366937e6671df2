package words

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxBareDigits is the longest run of digits that is taken for a number. A
// longer one is an identifier, since our own numbers have separators.
const maxBareDigits = 6

// FindNumber locates the first number that stands as a word in text, from an index on,
// such as "−1,200", ".25", "86%" or "2.5k". Without one, start and end are len(text).
func FindNumber(text string, from int) (start, end int) {
	for i := from; i < len(text); i++ {
		if !digitAt(text, i) || endsInWord(text[:i]) {
			continue
		}
		end = numberEnd(text, i)
		next, _ := utf8.DecodeRuneInString(text[end:])
		identifier := end-i > maxBareDigits && !strings.ContainsAny(text[i:end], ".,e")
		if !identifier && !inWord(next) {
			return max(from, numberStart(text, i)), end
		}
		i = end
	}
	return len(text), len(text)
}

// BeforeNumber moves a cut in text back to the start of the number that it would split, if any.
func BeforeNumber(text string, cut int) int {
	for from := 0; from < min(cut, len(text)); {
		start, end := FindNumber(text, from)
		if start < cut && cut < end {
			return start
		}
		from = end
	}
	return cut
}

// numberStart takes in the point and the sign before a first digit.
func numberStart(text string, digit int) int {
	before := text[:digit]
	for _, prefix := range [...]string{".", "+", "−", "-"} {
		shorter, found := strings.CutSuffix(before, prefix)
		if found && !endsInWord(shorter) && !strings.HasSuffix(shorter, "%") {
			before = shorter
		}
	}
	return len(before)
}

func numberEnd(text string, i int) int {
	for i < len(text) {
		switch {
		case digitAt(text, i):
			i++
		case (text[i] == '.' || text[i] == ',') && digitAt(text, i+1):
			i += len(".0")
		case text[i] == 'e' && digitAt(text, i+2) && (text[i+1] == '+' || text[i+1] == '-'):
			i += len("e+0")
		case strings.IndexByte("%kMGT", text[i]) >= 0:
			return i + 1
		default:
			return i
		}
	}
	return i
}

func digitAt(text string, i int) bool { return i < len(text) && '0' <= text[i] && text[i] <= '9' }

func endsInWord(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(text)
	return inWord(last)
}

func inWord(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}
