package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

const mostSuggestions = 3

// Find matches what a user typed: by id, then by display name, then ignoring
// case. The error of a miss suggests the nearest names.
func (n *Nodes) Find(text string) (int32, error) {
	if u, found := n.Lookup(text); found {
		return u, nil
	}
	text = norm.NFC.String(strings.TrimSpace(text))
	for _, matches := range []func(u int32) bool{
		func(u int32) bool { return n.ids[u] == text },
		func(u int32) bool { return n.Name(u) == text },
		func(u int32) bool { return n.Label(u) == text },
		func(u int32) bool { return strings.EqualFold(n.ids[u], text) },
		func(u int32) bool { return strings.EqualFold(n.Name(u), text) },
	} {
		var found []int32
		for u := range int32(n.Len()) {
			if matches(u) {
				found = append(found, u)
			}
		}
		if len(found) == 1 {
			return found[0], nil
		}
		if len(found) > 1 {
			return 0, fmt.Errorf("%d nodes are called %q; give the id of one: %s",
				len(found), text, quoteFirst(found, n.ID))
		}
	}
	if n.Len() == 0 {
		return 0, fmt.Errorf("no node is called %q, since the data has no nodes", text)
	}
	return 0, fmt.Errorf("no node is called %q; did you mean %s?", text, quoteFirst(n.nearest(text), n.Label))
}

func quoteFirst(nodes []int32, label func(int32) string) string {
	var quoted []string
	for _, u := range nodes[:min(len(nodes), mostSuggestions)] {
		quoted = append(quoted, strconv.Quote(label(u)))
	}
	return strings.Join(quoted, " or ")
}

// nearest lists the closest nodes, without those much further than the best.
func (n *Nodes) nearest(text string) []int32 {
	type candidate struct {
		node     int32
		distance int
	}
	text = strings.ToLower(text)
	var best []candidate
	for u := range int32(n.Len()) {
		distance := spellingDistance(text, strings.ToLower(n.ids[u]))
		if name := n.Name(u); name != n.ids[u] {
			distance = min(distance, spellingDistance(text, strings.ToLower(name)))
		}
		if len(best) < mostSuggestions || distance < best[len(best)-1].distance {
			best = append(best, candidate{u, distance})
			slices.SortStableFunc(best, func(a, b candidate) int { return cmp.Compare(a.distance, b.distance) })
			best = best[:min(len(best), mostSuggestions)]
		}
	}
	var nodes []int32
	for _, c := range best {
		if c.distance <= best[0].distance+1 {
			nodes = append(nodes, c.node)
		}
	}
	return nodes
}

// spellingDistance is the edit distance in bytes of the texts' beginnings, or
// 1 if name contains typed.
func spellingDistance(typed, name string) int {
	const longest = 63
	if len(typed) > 2 && strings.Contains(name, typed) {
		return 1
	}
	typed = typed[:min(len(typed), longest)]
	name = name[:min(len(name), longest)]
	var row [longest + 1]int
	for j := range len(name) + 1 {
		row[j] = j
	}
	for i := range len(typed) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(name) {
			if typed[i] != name[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(name)]
}
