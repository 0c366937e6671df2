package network

import (
	"bytes"
	"strconv"
	"strings"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/names"
	"chiaro/loaders/internal/value"
)

// Ends lists the ids in the finished rows.
func (n *Network) Ends() []string {
	var ids names.Union
	for _, b := range n.Blocks {
		ids.Include(b.Names, b.Source)
		ids.Include(b.Names, b.Target)
	}
	return ids.Close()
}

// isSerial is true of 7, n7 and yEd's n7::n0.
func isSerial(id string) bool {
	for part := range strings.SplitSeq(id, "::") {
		if !value.IsDigits(strings.TrimSuffix(strings.TrimLeft(part, "nv"), ".0")) {
			return false
		}
	}
	return true
}

// DeclareNumbered declares the nodes prefix1 to prefixN that are not yet
// declared, unless the count is out of proportion to what the file holds.
func (n *Network) DeclareNumbered(prefix string, count int) {
	const free, perRow = 10_000, 10
	if count > free+perRow*(n.Listed+len(n.Nodes.IDs)) {
		n.Note("Of the %s that it declares, kept only those that it uses.", words.Plural(count, "node"))
		return
	}
	declared := memory.Map[string, bool](len(n.Nodes.IDs))
	for _, id := range n.Nodes.IDs {
		declared[id] = true
	}
	for i := range count {
		if id := prefix + strconv.Itoa(i+1); !declared[id] {
			n.Nodes.Add(id)
		}
	}
}

// DeclaredCount reads a count of nodes that a file declares.
func DeclaredCount(line int, text string) (int, error) {
	if !value.IsDigits(text) {
		return 0, Errorf(line, "%s is not a number of nodes; correct it", value.Quote(text))
	}
	count, err := strconv.Atoi(text)
	if err != nil || count > MaxNodes {
		return 0, Errorf(line,
			"it declares %s nodes, and the limit is %s; correct the count, or give a part of the data",
			value.Quote(text), words.Count(MaxNodes))
	}
	return count, nil
}

// Numbered is the key of a node that a file gives by its number, from 1 to count.
func (w *Writer) Numbered(text []byte, count int) (names.Key, error) {
	number, hasPoint, ok := value.Plain(text)
	if !ok || hasPoint || number < 1 || number > float64(count) {
		return 0, Errorf(w.Line, "%s is not a node's number from 1 to %d; correct it, or the count of nodes",
			value.Quote(string(text)), count)
	}
	return w.Names.Key(bytes.TrimLeft(text, "0")), nil
}

// AddNumbered is Add for nodes that are numbered from 1 to sources, and to targets.
func (w *Writer) AddNumbered(source, target []byte, sources, targets int) error {
	u, err := w.Numbered(source, sources)
	if err != nil {
		return err
	}
	v, err := w.Numbered(target, targets)
	if err != nil {
		return err
	}
	return w.Add(u, v)
}

// KeepSidesApart renames the nodes of a finished bipartite network whose sides are both numbered from 1.
func (n *Network) KeepSidesApart() {
	n.Rename(func(id string) string { return "L" + id }, func(id string) string { return "R" + id })
	n.Note("Kept the two sides of the bipartite graph apart: those on the left are L1, L2 and so on, " +
		"and those on the right R1, R2 and so on.")
}
