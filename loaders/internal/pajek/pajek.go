// Package pajek reads Pajek's network and project files.
package pajek

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/memory"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

type parser struct {
	*network.Writer
	net   *network.Network
	lines *network.Lines

	count, firstMode int // of vertices; firstMode is 0 unless the network has two modes
	section          func(fields [][]byte) error
	relation         string            // of the current section
	relations        map[string]string // names by number
	cells, allCells  int               // of the current matrix

	vectors  []*vector
	ownCount bool // the section may begin with a *Vertices of its own
}

// vector is a partition or a vector: a value for each vertex.
type vector struct {
	name   string
	values []string
}

// Read reads one network, with the partitions and vectors that follow it.
func Read(from io.Reader, net *network.Network) error {
	p := &parser{
		Writer:    net.Writer(),
		net:       net,
		lines:     network.NewLines(from),
		count:     -1,
		relations: map[string]string{},
	}
	for p.lines.Next() {
		p.Line = p.lines.Number
		var err error
		switch line := p.lines.Bytes(); {
		case len(line) == 0 || line[0] == '%' || line[0] == '#':
		case line[0] == '*':
			err = p.begin(p.lines.Words())
		case p.section == nil:
			err = network.Errorf(p.Line, "*Vertices is expected; correct the file, or give --input-format")
		default:
			err = p.section(p.lines.Words())
		}
		if err != nil {
			return err
		}
	}
	if err := cmp.Or(p.lines.Err(), p.endMatrix()); err != nil {
		return err
	}
	return p.finish()
}

func (p *parser) finish() error {
	net := p.net
	if p.count < 0 {
		return errors.New("it has no *Vertices; check that the export or download finished")
	}
	if err := net.Finish(); err != nil {
		return err
	}
	if listed := len(net.Nodes.IDs); net.Listed == 0 && listed < p.count {
		return network.Errorf(p.Line,
			"the file ends after %d of its %d vertices, with no edge; export or download it again", listed, p.count)
	}
	net.DeclareNumbered("", p.count)
	for row, id := range net.Nodes.IDs {
		number, _ := strconv.Atoi(id)
		if p.firstMode > 0 {
			net.Nodes.Column("mode").Set(row, strconv.Itoa(min((number-1)/p.firstMode, 1)+1))
		}
		for _, v := range p.vectors {
			if len(v.values) == p.count {
				net.Nodes.Column(v.name).Set(row, v.values[number-1])
			}
		}
	}
	net.AdoptLabels()
	return nil
}

func (p *parser) begin(fields [][]byte) error {
	if err := p.endMatrix(); err != nil {
		return err
	}
	keyword := strings.ToLower(string(fields[0]))
	if keyword == "*vertices" && p.ownCount {
		p.ownCount = false
		return nil
	}
	p.ownCount = false
	switch keyword {
	case "*permutation", "*cluster", "*hierarchy":
		p.ownCount = true
		p.section = func([][]byte) error { return nil }
		p.net.Aside("Skipped the section %s.", value.Quote(string(fields[0])))
		return nil
	case "*network":
		p.section = nil
		if p.count >= 0 {
			return network.Errorf(p.Line, "a second network begins; save each in a file of its own")
		}
		return nil
	case "*vertices":
		return p.beginVertices(fields[1:])
	case "*partition", "*vector":
		v := &vector{name: cmp.Or(string(bytes.Join(fields[1:], []byte(" "))), keyword[1:])}
		p.vectors = append(p.vectors, v)
		p.ownCount = true
		p.section = func(fields [][]byte) error {
			v.values = memory.Append(v.values, string(fields[0]))
			return nil
		}
		return nil
	case "*edges", "*arcs":
		p.section = p.edge
	case "*edgeslist", "*arcslist":
		p.section = p.edgeList
	case "*matrix":
		p.section = p.matrixRow
		p.allCells = p.count * p.count
		if p.firstMode > 0 {
			p.allCells = p.firstMode * (p.count - p.firstMode)
		}
	default:
		p.ownCount = p.count >= 0
		p.section = func([][]byte) error { return nil }
		p.net.Warn("Skipped the unknown section %s.", value.Quote(string(fields[0])))
		return nil
	}
	if p.count < 0 {
		return network.Errorf(p.Line, "%s comes before *Vertices; put the count of vertices first",
			value.Quote(string(fields[0])))
	}
	switch {
	case strings.HasPrefix(keyword, "*arcs"):
		p.Direction = network.OneWay
	case strings.HasPrefix(keyword, "*edges"):
		p.Direction = network.BothWays
	default:
		p.Direction = network.Unstated
	}
	p.relation = ""
	if len(fields) > 1 && bytes.HasPrefix(fields[1], []byte(":")) {
		number := string(fields[1][1:])
		if len(fields) > 2 {
			p.relations[number] = string(fields[2])
		}
		p.relation = cmp.Or(p.relations[number], number)
	}
	return nil
}

func (p *parser) beginVertices(counts [][]byte) (err error) {
	switch {
	case p.count >= 0:
		return network.Errorf(p.Line, "*Vertices comes a second time; save each network in a file of its own")
	case len(counts) == 0:
		return network.Errorf(p.Line, "*Vertices has no count; add it")
	}
	p.count, err = network.DeclaredCount(p.Line, string(counts[0]))
	if err == nil && len(counts) > 1 && value.IsDigits(string(counts[1])) {
		p.firstMode, err = network.DeclaredCount(p.Line, string(counts[1]))
		if p.firstMode >= p.count {
			p.firstMode = 0
		}
	}
	p.section = p.vertex
	return err
}

// drawing are the options of a vertex that say how to draw it.
var drawing = []string{
	"ic", "bc", "bw", "lc", "la", "lr", "lphi", "fos", "font", "x_fact", "y_fact", "s_size", "phi",
	"r", "q", "url", "sh",
}

func (p *parser) vertex(fields [][]byte) error {
	if _, err := p.Numbered(fields[0], p.count); err != nil {
		return err
	}
	nodes := &p.net.Nodes
	row := nodes.Add(strings.TrimLeft(string(fields[0]), "0"))
	if len(fields) > 1 {
		nodes.Labels[row] = value.Clean(string(fields[1]))
	}
	// networkx writes attributes as pairs, after two coordinates and a shape.
	if len(fields) > 5 && len(fields)%2 == 1 && string(fields[4]) == "ellipse" {
		for pair := range slices.Chunk(fields[5:], 2) {
			if !slices.Contains(drawing, string(pair[0])) {
				nodes.Column(string(pair[0])).Set(row, string(pair[1]))
			}
		}
	}
	return nil
}

func (p *parser) edge(fields [][]byte) error {
	relation := p.relation
	if number, found := bytes.CutSuffix(fields[0], []byte(":")); found {
		relation = cmp.Or(p.relations[string(number)], string(number))
		fields = fields[1:]
	}
	if len(fields) < 2 {
		return network.Errorf(p.Line, "the edge has only one end; complete it, or check that the file is whole")
	}
	if err := p.AddNumbered(fields[0], fields[1], p.count, p.count); err != nil {
		return err
	}
	var weight []byte
	if len(fields) > 2 && isWeight(fields[2]) {
		weight = fields[2]
	}
	line := p.lines.Bytes()
	open := bytes.LastIndexByte(line, '[')
	if open < 0 || line[len(line)-1] != ']' {
		return p.describe(weight, relation)
	}
	for i, interval := range bytes.Split(line[open+1:len(line)-1], []byte(",")) {
		if i > 0 {
			if err := p.Again(); err != nil {
				return err
			}
		}
		if err := cmp.Or(p.describe(weight, relation), p.setTimes(bytes.TrimSpace(interval))); err != nil {
			return err
		}
	}
	return nil
}

// isWeight tells a weight, good or bad, from the name of an option or the times.
func isWeight(word []byte) bool {
	if len(word) == 0 || word[0] == '[' {
		return false
	}
	return !slices.Contains([]string{
		"w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font", "h1", "h2",
		"a1", "a2", "k1", "k2",
	}, string(word))
}

// setTimes reads 3, 3-7 or 3-*.
func (p *parser) setTimes(interval []byte) error {
	from, to, isRange := bytes.Cut(interval, []byte("-"))
	if !isRange {
		return p.SetTime(interval)
	}
	return p.SetInterval(bytes.Trim(from, "* "), bytes.Trim(to, "* "))
}

func (p *parser) describe(weight []byte, relation string) error {
	if relation != "" {
		p.SetLayer([]byte(relation))
	}
	if weight == nil {
		return nil
	}
	return p.SetWeight(weight)
}

func (p *parser) edgeList(fields [][]byte) error {
	for _, target := range fields[1:] {
		if err := p.AddNumbered(fields[0], target, p.count, p.count); err != nil {
			return err
		}
		_ = p.describe(nil, p.relation) // only a weight can be wrong
	}
	return nil
}

// matrixRow goes by cells, since a row may be broken over lines.
func (p *parser) matrixRow(fields [][]byte) error {
	columns := p.count - p.firstMode
	for _, cell := range fields {
		if p.cells == p.allCells {
			return network.Errorf(p.Line,
				"the matrix has more than its %d values; correct it, or the count of vertices", p.allCells)
		}
		source := p.cells/columns + 1
		target := p.firstMode + p.cells%columns + 1
		p.cells++
		if x, _, ok := value.Plain(cell); ok && x == 0 {
			continue
		}
		if err := p.Add(p.Names.KeyOf(strconv.Itoa(source)), p.Names.KeyOf(strconv.Itoa(target))); err != nil {
			return err
		}
		if err := p.describe(cell, p.relation); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) endMatrix() error {
	if p.cells < p.allCells {
		return network.Errorf(p.Line, "the matrix ends after %d of its %d values; check that the file is whole",
			p.cells, p.allCells)
	}
	p.cells, p.allCells = 0, 0
	return nil
}
