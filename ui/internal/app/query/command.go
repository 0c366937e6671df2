package query

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"chiaro/internal/words"
	"chiaro/miners"
)

// Command is the shell command that runs a miner with these resolved values.
// It spells out every value that is not the default, a sample's included.
func Command(in Input, m *miners.Miner, values miners.Values) string {
	args := []string{"chiaro", m.Name}
	for _, path := range in.Paths {
		if strings.HasPrefix(path, "-") && path != "-" {
			path = "./" + path
		}
		args = append(args, path)
	}
	presets := in.presets()
	for _, p := range Params {
		if given, set := in.Flags[p.Name]; set {
			args = appendFlag(args, p, given, presets[p.Name])
		}
	}
	opening := in.Opening(m)
	for _, p := range m.Params {
		args = appendFlag(args, p, values[p.Name], opening[p.Name])
	}
	for i, arg := range args {
		args[i] = Quote(arg)
	}
	return strings.Join(args, " ")
}

// appendFlag adds what it takes to give p these values, when it would otherwise
// have preset or, without one, its default.
func appendFlag(args []string, p miners.Param, values, preset []string) []string {
	if len(values) == 0 {
		values = []string{p.Default}
	}
	byDefault, _ := p.Parse(p.Default)
	if slices.Equal(values, []string{byDefault}) && (len(preset) == 0 || slices.Equal(preset, values)) {
		return args
	}
	flag := Flag(p)
	for _, value := range values {
		switch {
		case p.Kind != miners.Bool:
			args = append(args, flag, value)
		case value == "true":
			args = append(args, flag)
		default:
			args = append(args, flag+"=false")
		}
	}
	return args
}

// Flag is p's name with its dashes.
func Flag(p miners.Param) string {
	if len(p.Name) == 1 {
		return "-" + p.Name
	}
	return "--" + p.Name
}

// Quote makes text one word of a POSIX shell. Control characters are spelled
// as $'…' escapes, so that the command is safe to print and to paste.
func Quote(text string) string {
	special := func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') &&
			!strings.ContainsRune("_-./:,=+@%", r)
	}
	if text != "" && text[0] != '=' && !strings.ContainsFunc(text, special) {
		return text
	}
	if utf8.ValidString(text) && !strings.ContainsFunc(text, words.Unsafe) {
		return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
	}
	var escaped strings.Builder
	for _, b := range []byte(text) {
		if b < ' ' || b > '~' || b == '\'' || b == '\\' || b == '!' {
			fmt.Fprintf(&escaped, `\%03o`, b)
		} else {
			escaped.WriteByte(b)
		}
	}
	return "$'" + escaped.String() + "'"
}
