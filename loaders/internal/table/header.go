package table

import (
	"slices"
	"strings"

	"chiaro/loaders/internal/value"
)

// A table with more columns is a matrix or a node table.
const widestHeader = 500

// endWords are the pairs of words that tell the two ends of an edge apart, best first.
var endWords = [][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"src", "trg"},
	{"src", "target"},
	{"source", "destination"}, {"source", "dest"}, {"origin", "destination"}, {"origin", "dest"}, {"orig", "dest"},
	{"sender", "receiver"}, {"sender", "recipient"}, {"ego", "alter"}, {"caller", "callee"}, {"citing", "cited"},
	{"exporter", "importer"}, {"follower", "followee"}, {"home", "away"}, {"head", "tail"}, {"parent", "child"},
	{"von", "nach"}, {"quelle", "ziel"}, {"source", "cible"}, {"origen", "destino"},
}

// nodeWords may stand beside an end word, or take the endings of endTags.
var nodeWords = []string{
	"id", "node", "nodeid", "name", "vertex", "v", "n", "actor", "person", "user", "userid", "author", "team",
	"gene", "protein",
	"interactor", "character", "country", "city", "airport", "station", "stationid", "stationname", "region",
	"address", "word", "item",
}

var (
	endTags    = [][2]string{{"1", "2"}, {"a", "b"}, {"i", "j"}, {"u", "v"}}
	endLetters = [][2]string{{"u", "v"}, {"i", "j"}}
)

// namedEnds finds the source and the target among a header's names, or returns
// -1. They are not strong if nodes could well have such names.
func namedEnds(header []string) (source, target int, strong bool) {
	names := make([]string, min(len(header), widestHeader))
	for i := range names {
		names[i] = value.Word(header[i])
	}
	find := func(first, second string) bool {
		source = slices.Index(names, first)
		if source >= 0 {
			target = slices.Index(names, second)
		}
		return source >= 0 && target >= 0
	}
	for _, pair := range endWords {
		if find(pair[0], pair[1]) {
			return source, target, pair[0] == "source"
		}
	}
	for _, node := range nodeWords {
		if !slices.ContainsFunc(names, func(word string) bool { return strings.Contains(word, node) }) {
			continue
		}
		for _, pair := range endWords {
			if find(pair[0]+node, pair[1]+node) || find(node+pair[0], node+pair[1]) {
				return source, target, true
			}
		}
		if find("start"+node, "end"+node) { // by themselves, these words are times
			return source, target, true
		}
		for _, pair := range endTags {
			if len(node) > 1 && find(node+pair[0], node+pair[1]) && !numberedOn(names, node) {
				return source, target, false
			}
		}
	}
	for _, name := range names { // such as "Official Symbol Interactor A"
		for _, pair := range endTags[:2] {
			stem, tagged := strings.CutSuffix(name, pair[0])
			endsInNode := func(node string) bool { return len(node) > 3 && strings.HasSuffix(stem, node) }
			if tagged && slices.ContainsFunc(nodeWords, endsInNode) && find(name, stem+pair[1]) &&
				!numberedOn(names, stem) {
				return source, target, false
			}
		}
	}
	for _, pair := range endLetters {
		if find(pair[0], pair[1]) && len(names) <= 5 {
			return source, target, false
		}
	}
	return -1, -1, false
}

// numberedOn is true of node1, node2, node3, which head a matrix.
func numberedOn(names []string, node string) bool {
	return slices.Contains(names, node+"3") || slices.Contains(names, node+"c")
}

// columnNamed finds a column by its name, as it is and then loosely, or by its number from 1.
func columnNamed(header []string, width int, name string) int {
	if i := slices.Index(header, value.Clean(name)); i >= 0 && !value.IsDigits(name) {
		return i
	}
	if number := value.Number(name).First(); value.IsDigits(name) && number >= 1 && number <= float64(width) {
		return int(number) - 1
	}
	word := value.Word(name)
	return slices.IndexFunc(header, func(cell string) bool { return word != "" && value.Word(cell) == word })
}

// looksNumbered is true of names such as node1, or Team A, among rows of such names, which are data.
func looksNumbered(rows []record, header record, column int) bool {
	name := header.at(column)
	if stem, lettered := strings.CutSuffix(name, "A"); lettered {
		return slices.ContainsFunc(rows, func(r record) bool {
			return stem != "" && len(r.at(column)) == len(name) && strings.HasPrefix(r.at(column), stem)
		})
	}
	stem := strings.TrimRight(name, "0123456789")
	return stem != name && slices.ContainsFunc(rows, func(r record) bool {
		rest, found := strings.CutPrefix(r.at(column), stem)
		return found && value.IsDigits(rest)
	})
}

// isUnlikeTheRest is true of a row of words of which none comes again, where that is too much for chance:
// its ends are a pair such as drug_a and drug_b, or have no digits as all others have, or the rest of a column
// repeats a few values.
func (s *sample) isUnlikeTheRest(row int) bool {
	const minRowsForDigits, minRowsForValue = 4, 4
	top := s.rows[row]
	below := s.rows[row+1:]
	if len(below) < 2 || top.width() < 2 || top.filled() < top.width() || top.width() > widestHeader {
		return false
	}
	for column := range top.width() {
		if s.recurs(row, column) {
			return false
		}
	}
	if stem := stemOfPair(top.at(0), top.at(1)); stem != "" {
		return !slices.ContainsFunc(below, func(r record) bool {
			return strings.HasPrefix(r.at(0), stem) || strings.HasPrefix(r.at(1), stem)
		})
	}
	hasDigit := func(cell string) bool { return strings.ContainsAny(cell, "0123456789") }
	if len(below) >= minRowsForDigits && !hasDigit(top.at(0)+top.at(1)) &&
		!slices.ContainsFunc(below, func(r record) bool { return !hasDigit(r.at(0)) || !hasDigit(r.at(1)) }) {
		return true
	}
	for column := 2; column < top.width(); column++ {
		rowsForEach := len(below) / len(distinct(below, column))
		if kindOf(below, column) == textual && len(below) > minRowsForValue*2 && rowsForEach >= minRowsForValue {
			return true
		}
	}
	return false
}

// stemOfPair is the drug_ of drug_a and drug_b, or the g of g1 and g2, and otherwise "".
func stemOfPair(first, second string) string {
	for _, tags := range [][2]string{{"1", "2"}, {"_a", "_b"}, {"A", "B"}, {"_x", "_y"}, {".x", ".y"}} {
		if stem, tagged := strings.CutSuffix(first, tags[0]); tagged && second == stem+tags[1] {
			return stem
		}
	}
	return ""
}
