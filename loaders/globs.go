package loaders

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// warnOfTwoPatterns finds inputs that a shell made of two patterns, such as patients/* controls/*.
// They are two groups, but the shell hands them over as one list, which reads as time steps.
func warnOfTwoPatterns(paths []string, remarks *network.Remarks) {
	const start = "The %s are read as time steps, but look like two groups: "
	files := words.Plural(len(paths), "file")
	if first, second, at := twoRuns(paths, filepath.Dir); at > 0 {
		remarks.Warn(start+"%d in %s and %d in %s. To compare those, give the two folders in place of their files, "+
			"or add --subjects and --condition.", files, at, shown(first), len(paths)-at, shown(second))
		return
	}
	for _, keyOf := range []func(path string) string{allWords, firstWord, lastWord} {
		if _, _, at := twoRuns(paths, keyOf); at > 0 {
			remarks.Warn(start+"%d like %s and %d like %s. To compare those, give two folders with a group in each, "+
				"or add --subjects and --condition.", files,
				at, value.Quote(filepath.Base(paths[0])), len(paths)-at, value.Quote(filepath.Base(paths[at])))
			return
		}
	}
}

// twoRuns finds where the key of the paths changes, if it does so once and leaves several on either side.
// Keys that are years or months do follow each other in time.
func twoRuns(paths []string, keyOf func(path string) string) (first, second string, at int) {
	const shortest = 2
	first, second = keyOf(paths[0]), keyOf(paths[len(paths)-1])
	at = slices.IndexFunc(paths, func(path string) bool { return keyOf(path) != first })
	if at < shortest || len(paths)-at < shortest || isPeriod(first) && isPeriod(second) ||
		slices.ContainsFunc(paths[at:], func(path string) bool { return keyOf(path) != second }) {
		return "", "", 0
	}
	return first, second, at
}

func isPeriod(key string) bool {
	name := filepath.Base(key)
	isYear := len(name) == len("2024") && value.IsDigits(name)
	return isYear || value.Date(name).Valid() || value.Date("1 "+lastWord(name)+" 2024").Valid()
}

// wordsOf lists the runs of letters in a file's name.
func wordsOf(path string) []string {
	found := strings.FieldsFunc(stem(filepath.Base(path)), func(r rune) bool { return !unicode.IsLetter(r) })
	if len(found) == 0 {
		return []string{""}
	}
	return found
}

func allWords(path string) string  { return strings.Join(wordsOf(path), " ") }
func firstWord(path string) string { return wordsOf(path)[0] }
func lastWord(path string) string  { return wordsOf(path)[len(wordsOf(path))-1] }
