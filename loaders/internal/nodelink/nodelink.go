// Package nodelink streams graphs in JSON: node-link data as networkx, D3,
// vis.js and graphology write it, the JSON Graph Format, and Cytoscape's.
package nodelink

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
)

// place is what a list or an object of the document holds.
type place int

const (
	atTop place = iota
	inGraph
	inElements // Cytoscape's nodes and edges, in one list or in two
	inNodes
	inEdges
)

type parser struct {
	*network.Builder
	decoder *json.Decoder
	lines   *source
	gauge   network.Gauge

	sawEdges bool
	unnamed  int  // nodes without an id
	textEnds bool // some edge gives an end as a string, and so not as an index
}

// Read reads one graph, or one edge on each line.
func Read(from io.Reader, b *network.Builder) (layout string, err error) {
	p := &parser{Builder: b, lines: &source{from: from}}
	p.gauge.From = p.lines
	p.decoder = json.NewDecoder(&p.gauge)
	p.decoder.UseNumber()
	var rest object
	for err == nil && p.decoder.More() {
		rest, err = p.container(atTop)
	}
	if err == nil && !p.sawEdges {
		err = p.search(rest, 0)
	}
	if err == nil {
		_, err = p.decoder.Token()
		if errors.Is(err, io.EOF) {
			err = nil
		}
	}
	if err != nil {
		return "", p.explain(err)
	}
	if !p.sawEdges && rest["adjacency"] != nil {
		return "", errors.New("it is networkx's adjacency list, which cannot be read; save it with node_link_data")
	}
	if !p.sawEdges {
		return "", errors.New(`it has no "links", "edges" or "elements"; give node-link or Cytoscape JSON`)
	}
	layout, err = b.Finish()
	if err != nil {
		return "", err
	}
	p.resolveEnds()
	b.Net.WarnOfUndeclared()
	b.Net.AdoptLabels()
	return layout, nil
}

func (p *parser) explain(err error) error {
	var syntax *json.SyntaxError
	switch line := p.lines.at(p.decoder.InputOffset()); {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return network.Errorf(line, "the JSON is cut short; export or download it again")
	case errors.Is(err, network.ErrLongValue):
		return network.Errorf(line, "%w", err)
	case errors.As(err, &syntax):
		return network.Errorf(p.Line, "the JSON is malformed from here on (%v); correct it, or export it again", err)
	}
	return err
}

// container reads a value that holds members or further containers. It returns the values that it passed over.
func (p *parser) container(where place) (own object, err error) {
	p.gauge.Reset()
	open, err := p.decoder.Token()
	if err != nil {
		return nil, err
	}
	return p.contents(open, where)
}

// contents is container after the value's first token.
func (p *parser) contents(open json.Token, where place) (own object, err error) {
	if open != json.Delim('[') && open != json.Delim('{') {
		return nil, nil
	}
	p.sawEdges = p.sawEdges || where == inEdges || where == inElements
	own = object{}
	for p.decoder.More() && err == nil {
		p.gauge.Reset()
		p.Line = p.lines.at(p.decoder.InputOffset())
		if open == json.Delim('[') {
			err = p.member(where, "")
		} else {
			err = p.entry(where, own)
		}
	}
	if err == nil {
		_, err = p.decoder.Token()
	}
	switch {
	case err != nil || where != atTop || !own.isEdge():
		return own, err
	case own.hasColumns():
		return nil, errors.New("it lists its edges column by column; save an object for each edge, " +
			"as orient=\"records\" does, or a CSV file")
	}
	return nil, p.edge(own)
}

// entry reads a key and its value. What is no part of the graph goes into own.
func (p *parser) entry(where place, own object) error {
	token, err := p.decoder.Token()
	if err != nil {
		return err
	}
	name, _ := token.(string)
	if where == inNodes || where == inEdges {
		return p.member(where, name)
	}
	inner, isPart := placeOf(name, where, own)
	if !isPart {
		var raw json.RawMessage
		err = p.decoder.Decode(&raw)
		own[name] = raw
		if name == "directed" {
			p.Net.Direction = network.DirectionOf(string(raw))
		}
		return err
	}
	open, err := p.decoder.Token()
	switch _, opens := open.(json.Delim); {
	case err != nil:
		return err
	case !opens: // such as the layer of an edge on a line
		own[name], err = json.Marshal(open)
		return err
	case name == "graphs" && open == json.Delim('['):
		return p.graphs()
	}
	rest, err := p.contents(open, inner)
	if err == nil && inner == inGraph && !p.sawEdges {
		err = p.search(rest, 0)
	}
	return err
}

// placeOf says what the value of a key holds, in an object that has had the values own so far.
func placeOf(name string, outer place, own object) (inner place, isPart bool) {
	switch name {
	case "nodes", "vertices":
		return inNodes, true
	case "items": // VOSviewer's
		return inNodes, outer == inGraph
	case "links", "edges":
		return inEdges, true
	case "elements":
		return inElements, true
	case "graph":
		isNetworkX := own["directed"] != nil || own["multigraph"] != nil // whose graph is only attributes
		return inGraph, outer == atTop && !isNetworkX
	case "graphs", "network":
		return inGraph, outer == atTop
	}
	return outer, false
}

// member reads a node or an edge. name is its key, if the container is an object.
func (p *parser) member(where place, name string) error {
	o, err := p.object(where)
	if err != nil {
		return err
	}
	if where == inEdges || where != inNodes && o.isEdge() {
		return p.edge(o)
	}
	id, found := o.take("id", "key")
	if !found {
		id = name
		if name == "" {
			id = strconv.Itoa(len(p.Net.Nodes.IDs))
			p.unnamed++
		}
	}
	return p.Node(id, o.fields())
}

// object reads a member, which may be no more than a node's id or an edge's [source, target, weight].
func (p *parser) object(where place) (object, error) {
	var raw json.RawMessage
	if err := p.decoder.Decode(&raw); err != nil {
		return nil, err
	}
	p.Line = p.lines.at(p.decoder.InputOffset())
	switch {
	case raw[0] == '{':
		return flattened(raw), nil
	case raw[0] != '[' || where == inNodes:
		return object{"id": raw}, nil
	}
	var parts []json.RawMessage
	_ = json.Unmarshal(raw, &parts) // the decoder has checked it
	o := object{}
	if len(parts) == 3 && parts[2][0] == '{' {
		o = flattened(parts[2])
		parts = parts[:2]
	}
	if len(parts) > 3 {
		return nil, network.Errorf(p.Line, "the list has %d values, and an edge at most 3; give node-link JSON",
			len(parts))
	}
	for i, part := range parts {
		o[[...]string{"source", "target", "weight"}[i]] = part
	}
	return o, nil
}

func (p *parser) edge(o object) error {
	p.sawEdges = true
	var ends [2]string
	for i, names := range endNames {
		raw := o.pop(names...)
		if len(raw) > 0 && raw[0] == '{' { // D3 puts the node itself there
			raw = flattened(raw).pop("id", "index")
		}
		if len(raw) == 0 || string(raw) == "null" {
			return network.Errorf(p.Line, "the edge has no %s; add it, or export the file again", names[0])
		}
		ends[i] = textOf(raw)
		p.textEnds = p.textEnds || raw[0] == '"'
	}
	delete(o, "key")
	return p.Edge(ends[0], ends[1], o.fields())
}

// resolveEnds handles edges that give their ends by name where nodes have no
// ids, and by index where they have.
func (p *parser) resolveEnds() {
	nodes := &p.Net.Nodes
	if len(nodes.IDs) == 0 || len(p.Net.Undeclared()) == 0 {
		return
	}
	if p.unnamed == len(nodes.IDs) && p.textEnds {
		for row, label := range nodes.Labels {
			nodes.IDs[row] = cmp.Or(label, nodes.IDs[row])
			nodes.Labels[row] = ""
		}
		return
	}
	isNoIndex := func(end string) bool {
		i, err := strconv.Atoi(end)
		return err != nil || i < 0 || i >= len(nodes.IDs)
	}
	if p.textEnds || slices.ContainsFunc(p.Net.Ends(), isNoIndex) {
		return
	}
	byIndex := func(end string) string {
		i, _ := strconv.Atoi(end)
		return nodes.IDs[i]
	}
	p.Net.Rename(byIndex, byIndex)
	p.Net.Note("Read the ends of the edges as places in the list of %s, since they are not ids.",
		words.Plural(len(nodes.IDs), "node"))
}
