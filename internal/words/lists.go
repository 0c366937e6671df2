package words

import (
	"strconv"
	"strings"
)

// Plural is a count with its noun, such as "1 node" or "1,200 nodes".
func Plural(n int, noun string) string { return Counted(n, noun, noun+"s") }

// Counted is Plural for words that do not just take an s, such as "1 community" or "3 communities".
func Counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Count(n) + " " + many
}

// List joins items with commas and a last conjunction, as in "a, b and c".
func List(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// ListFirst names at most limit of count items, as in "a, b and 3 more".
func ListFirst(count, limit int, item func(i int) string) string {
	items := make([]string, min(count, limit))
	for i := range items {
		items[i] = item(i)
	}
	if count > limit {
		items = append(items, Count(count-limit)+" more")
	}
	return List(items, "and")
}

// Letter names the node at a position of a shape: A to Z, then A2 and on.
func Letter(position int) string {
	const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	letter := alphabet[position%len(alphabet):][:1]
	if position >= len(alphabet) {
		letter += strconv.Itoa(position/len(alphabet) + 1)
	}
	return letter
}
