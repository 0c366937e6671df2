package present

import (
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode"

	"chiaro/internal/words"
	"chiaro/miners"
)

const ellipsis = "…"

// Shorten cuts names until they fit, and keeps those that differ distinct:
// Frontal_Sup_L and Frontal_Sup_R become Fronta…_L and Fronta…_R.
func Shorten(names []string, fits func(text string) bool) []string {
	short := make([]string, len(names))
	for i, name := range names {
		short[i] = name
		if !fits(name) {
			short[i] = cutBefore(name, sideMark(name), fits)
		}
	}
	// Names that are alike show where they first differ. If that keeps failing, they get numbers.
	const attempts = 3
	for attempt := 0; attempt <= attempts; attempt++ {
		numbered := 0
		for _, group := range alike(names, short) {
			common := commonPrefix(names, group)
			for _, i := range group {
				switch {
				case short[i] == names[i]:
				case attempt < attempts:
					short[i] = cutAround(names[i], common, fits)
				default:
					numbered++
					short[i] = cutBefore(names[i], "#"+strconv.Itoa(numbered), fits)
				}
			}
		}
	}
	return short
}

// alike lists the groups of names that differ but were shortened to the same text.
func alike(names, short []string) (groups [][]int) {
	byText := map[string][]int{}
	for i, text := range short {
		byText[text] = append(byText[text], i)
	}
	for first, text := range short {
		group := byText[text]
		if group[0] == first && slices.ContainsFunc(group, func(i int) bool { return names[i] != names[first] }) {
			groups = append(groups, group)
		}
	}
	return groups
}

// commonPrefix counts the characters with which all names of a group begin.
func commonPrefix(names []string, group []int) int {
	prefix := []rune(names[group[0]])
	for _, i := range group[1:] {
		other, same := []rune(names[i]), 0
		for same < min(len(prefix), len(other)) && prefix[same] == other[same] {
			same++
		}
		prefix = prefix[:same]
	}
	return len(prefix)
}

func isSeparator(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("_-./:", r) }

// lastWord is a name from its last separator on, or "" if it has none. A space is left out.
func lastWord(name string) string {
	at := strings.LastIndexFunc(strings.TrimRightFunc(name, isSeparator), isSeparator)
	if at < 1 {
		return ""
	}
	return strings.TrimSpace(name[at:])
}

// sideMark is a last word such as _L, or a short number at the end, which is kept since it so often tells twins apart.
func sideMark(name string) string {
	const longest = len("_10")
	word := lastWord(name)
	if word == "" || len(word) > longest {
		word = name[len(strings.TrimRightFunc(name, unicode.IsDigit)):]
	}
	if len(word) > longest {
		return ""
	}
	return word
}

// cutBefore keeps the start of name and then tail. It drops the tail if nothing of the start would be left.
func cutBefore(name, tail string, fits func(string) bool) string {
	runes := []rune(strings.TrimSuffix(name, tail))
	kept := sort.Search(len(runes), func(n int) bool { return !fits(string(runes[:n+1]) + ellipsis + tail) })
	for kept > 0 && kept < len(runes) && unicode.IsMark(runes[kept]) {
		kept--
	}
	head := name[:words.BeforeNumber(name, len(string(runes[:kept])))]
	head = strings.TrimRightFunc(head, isSeparator)
	switch {
	case kept == 0 && tail != "":
		return cutBefore(name, "", fits)
	case !fits(ellipsis):
		return ""
	}
	return head + ellipsis + tail
}

// cutAround keeps the part of name after its first common characters, with a little of its start.
func cutAround(name string, common int, fits func(string) bool) string {
	const maxContext = 3
	runes := []rune(name)
	from := min(common, len(runes)-1)
	for from > 0 && unicode.IsDigit(runes[from]) && unicode.IsDigit(runes[from-1]) {
		from--
	}
	for start := from; start > 0 && from-start <= maxContext; start-- {
		if isSeparator(runes[start-1]) {
			from = start
			break
		}
	}
	rest := string(runes[from:])
	if fits(string(runes[:1]) + ellipsis + rest) {
		return cutBefore(name, rest, fits)
	}
	for head := min(maxContext, from); head >= 0; head-- {
		start := string(runes[:head]) + ellipsis
		if fits(start + rest) {
			return start + rest
		}
		through := string(runes[from:min(common+1, len(runes))])
		if fits(start + through + ellipsis) {
			return start + cutBefore(rest, "", func(text string) bool { return fits(start + text) })
		}
	}
	return cutBefore(name, "", fits)
}

// Labels has the label of each member.
func Labels(members []miners.Member) []string {
	labels := make([]string, len(members))
	for i := range members {
		labels[i] = members[i].Label()
	}
	return labels
}
