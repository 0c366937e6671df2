// Package mpx reads the multilayer format of the multinet library.
package mpx

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

type parser struct {
	*network.Builder
	section    string
	multilayer bool                // edges name a layer for each end
	forActors  []string            // the names of attributes
	forEdges   map[string][]string // likewise by layer, and under "" for all layers
	skipped    int
	directions map[string]network.Direction // by layer
}

// Read reads actors with their attributes, and edges with their layers.
func Read(from io.Reader, b *network.Builder) (layout string, err error) {
	p := &parser{Builder: b, section: "edges", forEdges: map[string][]string{}}
	p.directions = map[string]network.Direction{}
	lines := network.NewLines(from)
	for lines.Next() {
		p.Line = lines.Number
		switch line := lines.Text(); {
		case line == "" || strings.HasPrefix(line, "--"):
		case line[0] == '#':
			p.section = value.Word(line)
			p.multilayer = p.multilayer || p.section == "typemultilayer"
		default:
			if err := p.row(cellsOf(line)); err != nil {
				return "", err
			}
		}
	}
	if err := lines.Err(); err != nil {
		return "", err
	}
	if p.skipped > 0 {
		b.Net.Note("Left out the attributes that %s have within one layer.", words.Plural(p.skipped, "row"))
	}
	return b.Finish()
}

func cellsOf(line string) []string {
	cells := strings.Split(line, ",")
	if strings.Contains(line, `"`) {
		reader := csv.NewReader(strings.NewReader(line))
		reader.LazyQuotes, reader.TrimLeadingSpace = true, true
		if quoted, err := reader.Read(); err == nil {
			cells = quoted
		}
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells
}

func (p *parser) row(cells []string) error {
	switch p.section {
	case "type":
		p.multilayer = value.Word(cells[0]) == "multilayer"
	case "layers":
		if at := slices.IndexFunc(cells, network.IsDirection); at > 0 && (at == 1 || cells[0] == cells[1]) {
			p.directions[cells[0]] = network.DirectionOf(cells[at])
		}
	case "actorattributes":
		p.forActors = append(p.forActors, cells[0])
	case "edgeattributes":
		p.declareForEdges(cells)
	case "actors":
		return p.Node(cells[0], named(p.forActors, cells[1:]))
	case "nodes", "vertices":
		if cells[0] != "" {
			p.Net.Isolated = append(p.Net.Isolated, cells[0])
		}
		if len(cells) > 2 {
			p.skipped++
		}
	case "edges", "intralayeredges", "interlayeredges":
		return p.edge(cells)
	}
	return nil
}

// declareForEdges reads the name and the type of an attribute, after no layer, one, or two.
func (p *parser) declareForEdges(cells []string) {
	layer := ""
	name := cells[0]
	switch {
	case len(cells) == 3:
		layer, name = cells[0], cells[1]
	case len(cells) > 3:
		layer = layerBetween(cells[0], cells[1])
		name = cells[2]
	}
	p.forEdges[layer] = append(p.forEdges[layer], name)
}

// layerBetween names the layer of the edges from one layer to another, or within one.
func layerBetween(a, b string) string {
	if a == b {
		return a
	}
	return min(a, b) + "–" + max(a, b)
}

func (p *parser) edge(cells []string) error {
	if (p.multilayer && p.section == "edges" || p.section == "interlayeredges") && len(cells) >= 4 {
		cells = append([]string{cells[0], cells[2], layerBetween(cells[1], cells[3])}, cells[4:]...)
	}
	if len(cells) < 3 || slices.Contains(cells[:3], "") {
		return network.Errorf(p.Line,
			"two actors and a layer are expected; complete the line, or check that the file is whole")
	}
	p.Direction = p.directions[cells[2]]
	fields := named(slices.Concat(p.forEdges[cells[2]], p.forEdges[""]), cells[3:])
	if err := p.Edge(cells[0], cells[1], fields); err != nil {
		return err
	}
	p.SetLayer([]byte(cells[2]))
	return nil
}

func named(names, cells []string) (fields []network.Field) {
	for i, cell := range cells[:min(len(cells), len(names))] {
		fields = append(fields, network.Field{Name: names[i], Value: cell})
	}
	return fields
}
