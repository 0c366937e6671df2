// Package sif reads Cytoscape's simple interaction format.
package sif

import (
	"bytes"
	"io"
	"slices"

	"chiaro/internal/words"
	"chiaro/loaders/internal/names"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// Read reads lines of a source, a type, which is the layer, and any targets. head is the text's beginning.
// If that has tabs, only those separate the fields, and names may hold spaces.
func Read(from io.Reader, head []byte, net *network.Network) error {
	tabs := bytes.IndexByte(head, '\t') >= 0
	weighted := holdsWeights(head, tabs, net)
	out := net.Writer()
	lines := network.NewLines(from)
	var types names.Table
	seen := map[[3]names.Key]bool{}
	repeats := 0
	for lines.Next() {
		out.Line = lines.Number
		fields := fieldsOf(lines, tabs)
		switch len(fields) {
		case 0:
			continue
		case 1:
			net.Nodes.Add(string(fields[0]))
			continue
		case 2:
			return network.Errorf(out.Line,
				"a source, a type and a target are expected; complete the line, or give --input-format edgelist")
		}
		source := out.Names.Key(fields[0])
		kind := fields[1]
		for _, name := range fields[2:] {
			target := out.Names.Key(name)
			edge := [3]names.Key{source, types.Key(kind), target}
			if seen[edge] {
				repeats++
				continue
			}
			seen[edge] = true
			err := out.Add(source, target)
			if err == nil && weighted {
				err = out.SetWeight(kind)
			} else if err == nil {
				out.SetLayer(kind)
			}
			if err != nil {
				return err
			}
		}
	}
	if err := lines.Err(); err != nil {
		return err
	}
	if repeats > 0 {
		net.Aside("Dropped %s that only list an edge again, as Cytoscape does.", words.Plural(repeats, "row"))
	}
	net.Redeclares = true
	net.Listed += repeats
	return net.Finish()
}

func fieldsOf(lines *network.Lines, tabs bool) [][]byte {
	if !tabs {
		return lines.Words()
	}
	fields := bytes.Split(lines.Bytes(), []byte("\t"))
	for i, field := range fields {
		fields[i] = bytes.TrimSpace(field)
	}
	return slices.DeleteFunc(fields, func(field []byte) bool { return len(field) == 0 })
}

// holdsWeights reports whether the types are measurements. A few whole numbers, such as 1 and -1, are codes.
func holdsWeights(head []byte, tabs bool, net *network.Network) bool {
	const maxCodes = 5
	types := map[string]bool{}
	fractional := false
	for lines := network.NewLines(bytes.NewReader(head)); lines.Next(); {
		fields := fieldsOf(lines, tabs)
		if len(fields) < 3 {
			continue
		}
		if !value.Number(string(fields[1])).Valid() {
			return false
		}
		types[string(fields[1])] = true
		fractional = fractional || bytes.ContainsAny(fields[1], ".,")
	}
	switch {
	case fractional || len(types) > maxCodes:
		net.Doubt("Read the numbers between the ends as weights, where SIF has the type of an interaction.")
		return true
	case len(types) > 1:
		net.Warn("Read the numbers between the ends as types of interaction, which are layers; " +
			"if they are weights, add --input-format edgelist --columns source=1,weight=2,target=3.")
	}
	return false
}
