package samples

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"chiaro/loaders/internal/value"
)

// Patterns is the value of --variables: names with commas between them, in which * stands for any text and
// ? for one character. FIRST..LAST is a run of columns, and ! before a pattern leaves its columns out.
type Patterns string

// choice is what the patterns say of one column.
type choice uint8

const (
	open     choice = iota // it is a variable if it is numeric and has no other role
	matched                // likewise, but a wildcard asked for it
	named                  // it is a variable
	excluded               // it is none
)

// choose applies the patterns to the names of the columns.
func (p Patterns) choose(names []string) ([]choice, error) {
	choices := make([]choice, len(names))
	list := strings.Split(string(p), ",")
	if slices.Contains(names, string(p)) {
		list = []string{string(p)}
	}
	includes := false
	for _, pattern := range list {
		pattern = value.Clean(pattern)
		if pattern == "" {
			continue
		}
		bare, negated := strings.CutPrefix(pattern, "!")
		columns, how := columnsOf(bare, names)
		if len(columns) == 0 {
			return nil, fmt.Errorf("--variables %s matches none of its columns; they are %s",
				value.Quote(pattern), value.List(names))
		}
		if negated {
			how = excluded
		}
		includes = includes || !negated
		for _, column := range columns {
			choices[column] = max(choices[column], how)
		}
	}
	for column := range choices {
		if includes && choices[column] == open {
			choices[column] = excluded
		}
	}
	return choices, nil
}

// columnsOf lists the columns of one pattern. Case counts unless nothing would match.
func columnsOf(pattern string, names []string) (columns []int, how choice) {
	if column := slices.Index(names, pattern); column >= 0 {
		return []int{column}, named
	}
	first, last, _ := strings.Cut(pattern, "..")
	from, to := slices.Index(names, first), slices.Index(names, last)
	if from >= 0 && to >= 0 && last != "" {
		for column := min(from, to); column <= max(from, to); column++ {
			columns = append(columns, column)
		}
		return columns, matched
	}
	how = named
	if strings.ContainsAny(pattern, "*?[") {
		how = matched
	}
	for _, flags := range []string{"(?s)", "(?si)"} {
		expression, err := regexp.Compile(flags + "^" + wildcards.Replace(regexp.QuoteMeta(pattern)) + "$")
		for column, name := range names {
			if err == nil && expression.MatchString(name) {
				columns = append(columns, column)
			}
		}
		if columns != nil {
			break
		}
	}
	return columns, how
}

// wildcards turns those of a shell, once quoted, into those of a regular expression.
var wildcards = strings.NewReplacer(`\\`, `\\`, `\*`, ".*", `\?`, ".", `\[!`, "[^", `\[\^`, "[^", `\[`, "[", `\]`, "]")
