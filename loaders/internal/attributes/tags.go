package attributes

import (
	"maps"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

var listNames = []string{
	"tags", "keywords", "topics", "interests", "skills", "genres", "categories", "labels", "words", "terms", "hashtags",
}

// addTags makes a binary attribute, called name=tag, of each tag in a column of lists.
func (b *builder) addTags(name string, texts []string, counts map[string]int, isList bool) bool {
	separator := tagSeparator(counts, isList || slices.Contains(listNames, value.Word(name)))
	if separator == "" && !isList {
		return false
	}
	holders := map[string][]int32{}
	for u, text := range texts {
		for _, tag := range tagsIn(text, separator) {
			if have := holders[tag]; len(have) == 0 || have[len(have)-1] != int32(u) {
				holders[tag] = append(have, int32(u))
			}
		}
	}
	for _, tag := range slices.Sorted(maps.Keys(holders)) {
		b.list = append(b.list, graph.Attribute{Name: name + "=" + tag, Kind: graph.Binary, Holders: holders[tag]})
	}
	b.remarks.Aside("Read the attribute %s as lists of %s, each a binary attribute.",
		value.Quote(name), words.Plural(len(holders), "tag"))
	return true
}

// tagSeparator is what the cells of a column are lists by, or "". Ordinary
// text has commas too, so those count only in brackets, or where most cells
// have them and the cells are combinations of fewer tags.
func tagSeparator(counts map[string]int, expected bool) string {
	for _, separator := range []string{"|", ";", ","} {
		cells := 0
		lists := 0
		bracketed := 0
		uses := 0
		tags := map[string]bool{}
		for text, count := range counts {
			cells += count
			if strings.Contains(text, separator) {
				lists += count
			}
			if isBracketed(text) {
				bracketed += count
			}
		}
		if lists == 0 {
			continue
		}
		for text := range counts {
			for _, tag := range tagsIn(text, separator) {
				tags[tag] = true
				uses++
			}
		}
		switch {
		case expected || bracketed == cells:
		case separator != "," && lists*5 >= cells && (len(tags) < uses || lists*2 > cells):
		case separator == "," && lists*2 > cells && len(tags) < len(counts):
		default:
			continue
		}
		return separator
	}
	return ""
}

func isBracketed(text string) bool {
	return len(text) >= 2 && (text[0] == '[' && text[len(text)-1] == ']' || text[0] == '{' && text[len(text)-1] == '}')
}

func tagsIn(text, separator string) (tags []string) {
	if isBracketed(text) {
		text = text[1 : len(text)-1]
	}
	if separator == "" {
		separator = ","
	}
	for tag := range strings.SplitSeq(text, separator) {
		tag = strings.Trim(tag, ` '"`)
		if tag != "" {
			tags = append(tags, tag)
		}
	}
	return tags
}
