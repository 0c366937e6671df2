// Package sif reads Cytoscape's simple interaction format.
package sif

import (
	"bytes"
	"io"
	"slices"

	"chiaro/loaders/internal/network"
)

// Read reads lines of a source, a type, which is the layer, and any targets.
// With tabs, only those separate the fields, and names may hold spaces.
func Read(from io.Reader, tabs bool, net *network.Network) error {
	out, lines := net.Writer(), network.NewLines(from)
	for lines.Next() {
		out.Line = lines.Number
		words := lines.Words()
		if tabs {
			words = slices.DeleteFunc(bytes.Split(lines.Bytes(), []byte("\t")), func(word []byte) bool {
				return len(bytes.TrimSpace(word)) == 0
			})
		}
		switch len(words) {
		case 0:
			continue
		case 1:
			net.Nodes.Add(string(words[0]))
			continue
		case 2:
			return network.Errorf(out.Line,
				"a source, a type and a target are expected; complete the line, or give --input-format edgelist")
		}
		for _, target := range words[2:] {
			if err := out.Add(out.Names.Key(words[0]), out.Names.Key(target)); err != nil {
				return err
			}
			out.SetLayer(words[1])
		}
	}
	if err := lines.Err(); err != nil {
		return err
	}
	net.Redeclares = true
	return net.Finish()
}
