package loaders

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
)

// report fills in the notes and the warnings, with what can change the answer first.
func (c *cutting) report() {
	read, cut := c.Source.remarks, c.remarks
	routine := slices.Concat(cut.At(network.Routine), read.At(network.Routine))
	c.Warnings = slices.Concat(read.At(network.Warning), cut.At(network.Warning), c.Warnings)
	c.Notes = slices.Concat(read.At(network.Doubt), cut.At(network.Doubt),
		cut.At(network.Change), c.Notes, read.At(network.Change), routine)
	c.Routine = len(routine)
}

// fileRemark is a remark, and the file that it is about.
type fileRemark struct {
	network.Remark
	file string
}

// foldRemarks gathers the files' remarks. Where there are several files each
// remark names its own, and those of one kind about many files become one.
func foldRemarks(parts []*part) (folded network.Remarks) {
	if len(parts) == 1 {
		return parts[0].net.Remarks
	}
	var kinds []string
	byKind := map[string][]fileRemark{}
	for i, name := range fileNames(parts) {
		for _, remark := range parts[i].net.Remarks {
			if byKind[remark.Kind] == nil {
				kinds = append(kinds, remark.Kind)
			}
			byKind[remark.Kind] = append(byKind[remark.Kind], fileRemark{remark, name})
		}
	}
	for _, kind := range kinds {
		slices.SortStableFunc(byKind[kind], func(a, b fileRemark) int { return int(a.Level - b.Level) })
		for _, text := range fold(byKind[kind]) {
			remark := byKind[kind][0].Remark
			remark.Text = text
			folded = append(folded, remark)
		}
	}
	return folded
}

// fileNames are the names of the files, with their folders where that tells them apart.
func fileNames(parts []*part) []string {
	paths := map[string]string{}
	ambiguous := map[string]bool{}
	for _, p := range parts {
		name := filepath.Base(p.Path)
		if other, found := paths[name]; found && other != p.Path {
			ambiguous[name] = true
		}
		paths[name] = p.Path
	}
	names := make([]string, len(parts))
	for i, p := range parts {
		name := filepath.Base(p.Path)
		if ambiguous[name] {
			name = filepath.Join(filepath.Base(filepath.Dir(p.Path)), name)
		}
		names[i] = withLayer(shown(name), p.layer)
	}
	return names
}

// fold words remarks of one kind.
func fold(remarks []fileRemark) (sentences []string) {
	const maxApart = 2
	var files, texts []string
	for _, remark := range remarks {
		files = append(files, remark.file)
		texts = append(texts, remark.Text)
	}
	files = slices.Compact(files)
	alike := len(slices.Compact(slices.Clone(texts))) == 1
	switch {
	case len(files) <= maxApart && alike:
		return []string{strings.Join(files, ", ") + ": " + texts[0]}
	case len(files) <= maxApart:
		for _, remark := range remarks {
			sentences = append(sentences, remark.file+": "+remark.Text)
		}
		return sentences
	}
	count := words.Plural(len(files), "file")
	text, ok := withRanges(texts)
	switch {
	case !ok:
		return []string{fmt.Sprintf("%s, as in %s: %s", count, files[0], texts[0])}
	case remarks[0].Level <= network.Doubt:
		return []string{fmt.Sprintf("%s (%s, …): %s", count, strings.Join(files[:maxApart], ", "), text)}
	}
	return []string{"Each of " + count + ": " + text}
}

// countOrQuote matches a count, and quoted text so that the digits within it are passed over.
var countOrQuote = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\b\d+(?:,\d{3})*\b`)

// withRanges makes one sentence, such as "Dropped 1–40 rows.", of some that differ only in their counts.
func withRanges(texts []string) (sentence string, ok bool) {
	var low, high []int
	frame := ""
	for i, text := range texts {
		var counts []int
		bare := replaceCounts(text, func(count int) string {
			counts = append(counts, count)
			return ""
		})
		bare = strings.ReplaceAll(bare, "s", "") // plurals
		if i == 0 {
			frame = bare
			low = counts
			high = slices.Clone(counts)
		}
		if bare != frame || len(counts) != len(low) {
			return "", false
		}
		for k, count := range counts {
			low[k] = min(low[k], count)
			high[k] = max(high[k], count)
		}
		if len(text) > len(sentence) { // the longest has the plurals
			sentence = text
		}
	}
	if slices.Equal(low, high) {
		return sentence, true
	}
	k := -1
	return replaceCounts(sentence, func(int) string {
		k++
		if low[k] == high[k] {
			return words.Count(low[k])
		}
		return words.Count(low[k]) + "–" + words.Count(high[k])
	}), true
}

func replaceCounts(text string, replace func(count int) string) string {
	return countOrQuote.ReplaceAllStringFunc(text, func(match string) string {
		count, err := strconv.Atoi(strings.ReplaceAll(match, ",", ""))
		if err != nil {
			return match
		}
		return replace(count)
	})
}
