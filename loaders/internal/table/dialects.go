package table

import (
	"bytes"
	"slices"
	"strings"

	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// This file reads the cells that hold several values, as networkx, Cytoscape and Gephi write them.

// weightKey is the best key for a weight in dictionaries such as {'count': 2}, with its quotes and colon.
func weightKey(rows []record, column int) (key string) {
	best := -1
	for _, row := range rows {
		for before := range strings.SplitSeq(row.at(column), "':") {
			name := before[strings.LastIndexByte(before, '\'')+1:]
			if rank := network.Rank(network.Weight, name); rank >= 0 && (best < 0 || rank < best) &&
				strings.Contains(row.at(column), "'"+name+"':") {
				key, best = "'"+name+"':", rank
			}
		}
	}
	if key == "" {
		return "'weight':" // for the rows after the sample
	}
	return key
}

// weightIn takes the weight out of a dictionary.
func weightIn(dictionary []byte, key string) []byte {
	_, rest, found := bytes.Cut(dictionary, []byte(key))
	if !found {
		return []byte("1")
	}
	rest = rest[:max(0, bytes.IndexAny(rest, ",}"))]
	if _, number, wrapped := bytes.Cut(rest, []byte("(")); wrapped { // np.float64(2.0)
		rest = bytes.TrimSuffix(number, []byte(")"))
	}
	return bytes.TrimSpace(rest)
}

// findJoinedEnds recognizes Cytoscape's table of edges, which has the ends only within names such as "a (pp) b".
func (l *layout) findJoinedEnds() {
	kind := columnNamed(l.header, 0, "interaction")
	for _, name := range []string{"shared name", "name"} {
		column := columnNamed(l.header, 0, name)
		if column >= 0 && kind >= 0 && len(l.rows) > 0 && l.isFree(column) &&
			strings.Contains(l.rows[0].at(column), " ("+l.rows[0].at(kind)+") ") {
			l.column[network.Source], l.column[network.Target], l.joint = column, column, kind
			return
		}
	}
}

func (w *worker) splitEnds(fields [][]byte) (source, target []byte, err error) {
	name := fields[w.column[network.Source]]
	source, target, found := bytes.Cut(name, slices.Concat([]byte(" ("), fields[w.joint], []byte(") ")))
	if !found {
		err = network.Errorf(w.out.Line,
			"the name %s is not source (interaction) target; correct it, or export the network as .cyjs or GraphML",
			value.Quote(string(name)))
	}
	return source, target, err
}

// holdsTimesets reports whether the times are Gephi's <[1, 2]; [4, 5]> or <[1, 2, 3]>.
func (l *layout) holdsTimesets() bool {
	column := l.column[network.Time]
	return column >= 0 && slices.ContainsFunc(l.rows, func(r record) bool {
		return strings.HasPrefix(r.at(column), "<")
	})
}

// timesIn lists the intervals or the moments of a timeset. An edge without any is always there.
func timesIn(timeset []byte) [][]byte {
	timeset = bytes.Trim(timeset, "<> ")
	switch {
	case len(timeset) == 0 || string(timeset) == "empty":
		return [][]byte{[]byte("[,]")}
	case bytes.IndexByte(timeset, ';') < 0 && bytes.Count(timeset, []byte(",")) > 1:
		return bytes.Split(bytes.Trim(timeset, "[]"), []byte(","))
	}
	return bytes.Split(timeset, []byte(";"))
}
