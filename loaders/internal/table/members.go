package table

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// This file reads tables of events, whose rows list their members or name one each.

// SeparatorAround finds the separator of a text table by its column of members,
// since the lists in that column may well outnumber the table's own separators.
// It is 0 if the head does not tell.
func SeparatorAround(members string, head []byte) byte {
	if members == "1" && !bytes.ContainsAny(head, ",\t") && bytes.ContainsAny(head, ";|") {
		return '\t' // nothing but lists
	}
	if value.IsDigits(members) {
		return 0
	}
	for line := range strings.Lines(string(head)) {
		for _, separator := range "\t,;|" {
			if columnNamed(strings.Split(line, string(separator)), 0, members) >= 0 {
				return byte(separator)
			}
		}
	}
	return 0
}

// listColumn is the first column in which many cells are lists, or -1.
func (l *layout) listColumn() int {
	for column := range l.width {
		lists := 0
		for _, row := range l.rows {
			if len(appendMembers(nil, []byte(row.at(column)), ";|")) > 1 {
				lists++
			}
		}
		if 3*lists > len(l.rows) {
			return column
		}
	}
	return -1
}

// proposeMembers makes a column of lists the guess of a refusal's preview, in place of two doubtful ends.
func (l *layout) proposeMembers() {
	if column := l.listColumn(); column >= 0 {
		l.column[network.Source] = -1
		l.column[network.Target] = -1
		l.column[network.Members] = column
	}
}

// settleLists settles what separates the members.
func (l *layout) settleLists(net *network.Network) {
	net.Members = true
	counts := map[byte]int{}
	for _, row := range l.rows {
		cell := row.at(l.column[network.Members])
		for _, separator := range []byte(";|,") {
			if _, isList := bracketed([]byte(cell)); !isList && strings.IndexByte(cell, separator) >= 0 {
				counts[separator]++
			}
		}
	}
	switch {
	case counts['|'] > counts[';']:
		l.between = "|"
	case counts[';'] > 0:
		l.between = ";"
	case counts[','] > 0 && !l.has(network.Event):
		l.between = ","
		net.Doubt("Took the commas in the column %s to separate its members; if they are part of names, "+
			"separate the members by ; or |.", value.Quote(l.name(l.column[network.Members])))
	default:
		l.between = ";|"
	}
}

// readMembers adds a row for each member in a record.
func (w *worker) readMembers(fields [][]byte) error {
	cell := fields[w.column[network.Members]]
	if w.header != nil && string(cell) == w.name(w.column[network.Members]) && !value.IsDigits(string(cell)) {
		w.skipped[aHeader]++
		return nil
	}
	var event []byte
	if w.has(network.Event) {
		event = fields[w.column[network.Event]]
	}
	if len(event) == 0 || value.Missing(string(event)) {
		event = strconv.AppendInt([]byte("(line "), int64(w.out.Line), 10)
	}
	w.members = appendMembers(w.members[:0], cell, w.between)
	if len(w.members) == 0 {
		w.skipped[noEdge]++
		return nil
	}
	w.repeats += len(w.members) - 1
	for _, member := range w.members {
		if err := w.out.AddMember(member, event); err != nil {
			return err
		}
		if err := w.describe(fields); err != nil {
			return err
		}
	}
	return nil
}

// appendMembers splits a list at any of the bytes in between or, if it is in
// brackets, as Python, JSON, R and NumPy spell it.
func appendMembers(members [][]byte, cell []byte, between string) [][]byte {
	cell = bytes.TrimSpace(cell)
	inner, isList := bracketed(cell)
	switch {
	case !isList && value.Missing(string(cell)):
		return members
	case !isList:
		inner = cell
	case bytes.ContainsAny(inner[:min(1, len(inner))], `'"`) || bytes.Contains(inner, []byte(`, '`)) ||
		bytes.Contains(inner, []byte(`,"`)):
		return appendQuoted(members, inner)
	case bytes.ContainsAny(inner, "|;"):
		between = "|;"
	case len(bytes.Trim(inner, "0123456789 ")) == 0:
		between = " "
	default:
		between = ","
	}
	for member := range bytes.FieldsFuncSeq(inner, func(r rune) bool { return strings.ContainsRune(between, r) }) {
		member = bytes.TrimSpace(member)
		if len(member) > 0 {
			members = append(members, member)
		}
	}
	return members
}

// bracketed is the inside of [a, b], {a, b}, ('a', 'b') or c("a", "b").
func bracketed(cell []byte) (inner []byte, isList bool) {
	if bytes.HasPrefix(cell, []byte("c(")) {
		cell = cell[1:]
	}
	kind := -1
	if len(cell) >= 2 {
		kind = strings.IndexByte("[{(", cell[0])
	}
	if kind < 0 || cell[len(cell)-1] != "]})"[kind] {
		return nil, false
	}
	inner = bytes.TrimSpace(cell[1 : len(cell)-1])
	if len(inner) == 0 || inner[0] == '\'' || inner[0] == '"' {
		return inner, true
	}
	closedEarly := bytes.IndexByte(inner, cell[len(cell)-1]) >= 0
	return inner, !closedEarly && (cell[0] != '(' || inner[0]-'0' <= 9)
}

// appendQuoted reads items that may be in quotes, with commas or spaces between them.
func appendQuoted(members [][]byte, list []byte) [][]byte {
	for {
		list = bytes.TrimLeft(list, ", \t\r\n")
		if len(list) == 0 {
			return members
		}
		var member []byte
		if list[0] == '\'' || list[0] == '"' {
			member, list = unquote(list)
		} else {
			member, list, _ = bytes.Cut(list, []byte(","))
			if slices.Contains([]string{"None", "null", "nan", "NA", "NULL"}, string(member)) {
				continue
			}
		}
		if len(bytes.TrimSpace(member)) > 0 {
			members = append(members, member)
		}
	}
}

// unquote reads the string with which text begins.
func unquote(text []byte) (content, rest []byte) {
	quote, end := text[0], 1
	for end < len(text) && text[end] != quote {
		if text[end] == '\\' {
			end++
		}
		end++
	}
	content, rest = text[1:min(end, len(text))], text[min(end+1, len(text)):]
	if bytes.IndexByte(content, '\\') < 0 {
		return content, rest
	}
	var plain string
	if quote == '"' && json.Unmarshal(text[:len(text)-len(rest)], &plain) == nil {
		return []byte(plain), rest
	}
	var out []byte
	for left := string(content); left != ""; {
		r, _, tail, err := strconv.UnquoteChar(left, quote)
		if err != nil {
			out, left = append(out, left[0]), left[1:]
			continue
		}
		out, left = utf8.AppendRune(out, r), tail
	}
	return out, rest
}
