package loaders

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/value"
)

// noteLookalikes points at names that may be slips of typing. Data too large to be typed is spared the time.
func (a *assembly) noteLookalikes(texts []string, noun string) {
	const maxTyped = 20_000
	if len(texts) > maxTyped {
		return
	}
	seen := map[string]string{}
	var alike [][2]string
	for _, text := range texts {
		folded := value.Lookalike(text)
		if other, found := seen[folded]; found {
			alike = append(alike, [2]string{min(text, other), max(text, other)})
		}
		seen[folded] = text
	}
	if len(alike) > 0 {
		first := slices.MinFunc(alike, func(a, b [2]string) int { return strings.Compare(a[0], b[0]) })
		a.remarks.Doubt("Kept %s apart from another of nearly the same name, such as %s from %s.",
			words.Plural(len(alike), noun), value.Quote(first[0]), value.Quote(first[1]))
	}
}

// warnOfRespelledIDs finds ids that a program took for numbers: pandas writes 7 as 7.0,
// R writes 100000 as 1e+05, and Excel rounds long ids to 1.23457E+17.
func (a *assembly) warnOfRespelledIDs(ids []string) {
	var twins, rounded []string
	for _, id := range ids {
		if id == "" || id[0]-'0' > 9 || value.IsDigits(id) || !strings.ContainsAny(id, ".+") {
			continue
		}
		switch x, err := strconv.ParseFloat(id, 64); {
		case err != nil || x != math.Trunc(x):
		case x >= 1e11 && strings.Contains(id, "E+"):
			rounded = append(rounded, id)
		case a.ids.Has(strconv.FormatFloat(x, 'f', -1, 64)):
			twins = append(twins, id)
		}
	}
	if len(twins) > 0 {
		x, _ := strconv.ParseFloat(slices.Min(twins), 64) // as above
		a.remarks.Warn(
			"Ids are text, so %s is not the node %.0f (%s in all); if they are the same, "+
				"save the ids as whole numbers.",
			value.Quote(slices.Min(twins)), x, words.Plural(len(twins), "such id"))
	}
	if len(rounded) > 0 {
		a.remarks.Warn("A spreadsheet may have rounded %s such as %s, and so merged nodes; save the ids as text.",
			words.Plural(len(rounded), "id"), value.Quote(slices.Min(rounded)))
	}
}

// noteMissingIDs points at nodes that may stand for no node at all, and would then be false hubs.
func (a *assembly) noteMissingIDs() {
	found := slices.DeleteFunc(slices.Concat(value.MissingWords, value.SheetErrors),
		func(word string) bool { return !a.ids.Has(word) })
	if len(found) > 0 {
		a.remarks.Doubt("Kept %s whose id may mean a missing value (%s); if it does, remove those rows.",
			words.Plural(len(found), "node"), value.List(found))
	}
}

// warnOfListedIDs finds cells such as "Bo; Cy", which name several nodes.
func (a *assembly) warnOfListedIDs(ids []string) {
	var lists []string
	for _, id := range ids {
		if a.listsNodes(id) {
			lists = append(lists, id)
		}
	}
	if len(lists) > 0 {
		a.remarks.Warn("Read %s such as %s as one node each; if they are lists of nodes, save one edge on each row, "+
			"or name a column that lists them all with --columns members=COL.",
			words.Plural(len(lists), "id"), value.Quote(slices.Min(lists)))
	}
}

var partsLists = [256]bool{';': true, '|': true, ',': true}

// listsNodes is true of an id whose parts are nodes. Names often have commas, so all parts must then be nodes.
func (a *assembly) listsNodes(id string) bool {
	at := 0
	for at < len(id) && !partsLists[id[at]] { // IndexAny is slow on short ids
		at++
	}
	if at == len(id) {
		return false
	}
	parts := strings.Split(strings.Trim(id, "[]{}"), id[at:at+1])
	known := 0
	for _, part := range parts {
		if part := strings.Trim(part, `'" `); part != "" && a.ids.Has(part) {
			known++
		}
	}
	return known == len(parts) || known > 0 && (id[at] != ',' || id[0] == '[')
}
