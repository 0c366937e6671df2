package nodelink

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strconv"

	"chiaro/loaders/internal/value"
)

// This file finds graphs that are not at the top of a document.

// nodeLists are further names for the nodes beside a list of edges.
var nodeLists = []string{"nodes", "vertices", "items", "entities", "actors"}

// graphs reads the list of a JSON Graph document, whose bracket is open. Several graphs are layers.
func (p *parser) graphs() error {
	var names []string
	var ends []int
	for p.decoder.More() {
		own, err := p.container(inGraph)
		if err != nil {
			return err
		}
		name, _ := own.take("id", "label")
		names = append(names, cmp.Or(name, strconv.Itoa(len(names)+1)))
		ends = append(ends, p.Rows())
	}
	if len(names) > 1 {
		p.LayerByRows(names, ends)
		p.Net.Redeclares = true
		p.Net.Note("Read its %d graphs as layers.", len(names))
	}
	_, err := p.decoder.Token()
	return err
}

// search reads the first list of edges within the values that were passed over, and the nodes beside it.
func (p *parser) search(o object, depth int) error {
	const maxDepth = 4
	names := slices.Sorted(maps.Keys(o))
	lists := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !listsEdges(o[name]) })
	if len(lists) > 0 {
		p.Net.Aside("Read the edges under %s.", value.Quote(lists[0]))
		if len(lists) > 1 {
			p.Net.Warn("Left out the further edges under %s; save them in one list, or in files of their own.",
				value.List(lists[1:]))
		}
		edges := o.pop(lists[0])
		return cmp.Or(p.readValue(o.pop(nodeLists...), inNodes), p.readValue(edges, inEdges))
	}
	for _, name := range names {
		var inner object
		if depth == maxDepth || json.Unmarshal(o[name], &inner) != nil {
			continue
		}
		if err := p.search(inner, depth+1); err != nil || p.sawEdges {
			return err
		}
	}
	return nil
}

// listsEdges is true of a list that begins with an edge.
func listsEdges(raw json.RawMessage) bool {
	decoder := json.NewDecoder(bytes.NewReader(raw))
	open, _ := decoder.Token()
	var first json.RawMessage
	return open == json.Delim('[') && decoder.Decode(&first) == nil && first[0] == '{' && flattened(first).isEdge()
}

// readValue reads a container that was decoded already.
func (p *parser) readValue(raw json.RawMessage, where place) error {
	if raw == nil {
		return nil
	}
	outer := p.decoder
	defer func() { p.decoder = outer }()
	p.decoder = json.NewDecoder(bytes.NewReader(raw))
	p.decoder.UseNumber()
	_, err := p.container(where)
	return err
}
