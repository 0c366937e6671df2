package table

import (
	"bytes"
	"cmp"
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
				key = "'" + name + "':"
				best = rank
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

// holdsTimedWeights reports whether the weights are Gephi's <[1, 2, 0.5]; [2, 4, 3]> or <[1, 0.5]; [2, 3]>.
func (l *layout) holdsTimedWeights() bool {
	column := l.column[network.Weight]
	return column >= 0 && slices.ContainsFunc(l.rows, func(r record) bool {
		return strings.HasPrefix(r.at(column), "<[") || strings.HasPrefix(r.at(column), "<(")
	})
}

// describeTimedWeights repeats the latest row for each of its weights. An edge with a plain one is always there.
func (w *worker) describeTimedWeights(fields [][]byte) error {
	cell := fields[w.column[network.Weight]]
	for i, entry := range bytes.Split(bytes.Trim(cell, "<>; "), []byte(";")) {
		if i > 0 {
			if err := w.out.Again(); err != nil {
				return err
			}
		}
		if w.has(network.Layer) {
			w.out.SetLayer(fields[w.column[network.Layer]])
		}
		entry = bytes.TrimSpace(entry)
		time := []byte("[,]")
		weight := entry
		comma := bytes.LastIndexByte(entry, ',')
		switch {
		case string(entry) == "empty":
			weight = []byte("1")
		case bytes.HasPrefix(cell, []byte("<")) && comma > 0 && comma < len(entry)-1:
			last := len(entry) - 1
			time = append(slices.Clone(entry[:comma]), entry[last])
			weight = bytes.TrimSpace(entry[comma+1 : last])
		}
		if err := cmp.Or(w.out.SetWeight(weight), w.out.SetTime(time)); err != nil {
			return err
		}
	}
	return nil
}
