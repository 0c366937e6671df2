// Package gml reads the Graph Modelling Language.
package gml

import (
	"html"
	"io"
	"slices"
	"strings"

	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/scan"
	"chiaro/loaders/internal/value"
)

type parser struct {
	*scan.Scanner
	out    *network.Builder
	depth  int
	graphs int
}

// Read reads one graph.
func Read(from io.Reader, b *network.Builder) (layout string, err error) {
	p := &parser{Scanner: scan.New(from), out: b}
	p.pairs(nil, func(key string) {
		if key != "graph" {
			p.pairs(nil, nil)
			return
		}
		p.graphs++
		if p.graphs > 1 {
			p.Fail("a second graph begins; save each in a file of its own")
		}
		p.pairs(func(key, text string) {
			if strings.EqualFold(key, "directed") {
				b.Net.Direction = network.DirectionOf(text)
			}
		}, p.member)
	})
	if p.Err() != nil {
		return "", p.Err()
	}
	return b.FinishLabelled()
}

// pairs reads keys and values up to the end of the current list. A visitor of
// lists must read them by calling pairs; either visitor may be nil.
func (p *parser) pairs(scalar func(key, text string), list func(key string)) {
	for {
		switch c := p.skipSpace(); {
		case c == scan.End && p.depth > 0:
			p.Fail("the file ends before a ]; export or download it again")
			return
		case c == scan.End:
			return
		case c == ']' && p.depth > 0:
			p.Next()
			p.depth--
			return
		}
		key := p.word()
		switch c := p.skipSpace(); {
		case key == "" || c == ']' || c == scan.End:
			p.Fail("a key and its value are expected near %s; correct the GML, or give --input-format",
				value.Quote(key))
		case c == '[':
			p.Next()
			p.depth++
			switch {
			case p.depth > network.MaxDepth:
				p.Check(network.TooDeep(p.Line))
			case list == nil:
				p.pairs(nil, nil)
			default:
				list(strings.ToLower(key))
			}
		default:
			if text := p.scalar(); scalar != nil {
				scalar(key, text)
			}
		}
	}
}

func (p *parser) skipSpace() int {
	for p.Skip(scan.IsSpace); p.Peek(0) == '#'; p.Skip(scan.IsSpace) {
		p.SkipLine()
	}
	return p.Peek(0)
}

func (p *parser) word() string {
	return p.Take(func(c byte) bool { return !scan.IsSpace(c) && c != '[' && c != ']' && c != '"' })
}

func (p *parser) scalar() string {
	if p.Peek(0) != '"' {
		return p.word()
	}
	line := p.Line
	p.Next()
	text := p.Take(func(c byte) bool { return c != '"' })
	if p.Next() == scan.End {
		p.Check(network.Errorf(line, "a quote is never closed; close it, or check that the file is complete"))
	}
	if !strings.Contains(text, ";") {
		return text // the ampersand of R&notes is no entity
	}
	return html.UnescapeString(text)
}

func (p *parser) member(kind string) {
	if kind != "node" && kind != "edge" {
		p.pairs(nil, nil)
		return
	}
	line := p.Line
	var fields []network.Field
	p.pairs(func(key, text string) {
		switch last := len(fields) - 1; {
		case text == "_networkx_list_start":
		case last >= 0 && fields[last].Name == key && len(fields[last].Value) < 1<<16: // a key that repeats is a list
			fields[last].Value = fields[last].Value + "|" + text
			fields[last].IsList = true
		default:
			fields = append(fields, network.Field{Name: key, Value: text})
		}
	}, nil)
	take := func(name string) (text string) {
		i := slices.IndexFunc(fields, func(f network.Field) bool { return strings.EqualFold(f.Name, name) })
		if i < 0 {
			p.Check(network.Errorf(line, "the %s has no %s; add it, or export the file again", kind, name))
			return ""
		}
		text = fields[i].Value
		fields = slices.Delete(fields, i, i+1)
		return text
	}
	p.out.Line = line
	if kind == "node" {
		id := take("id")
		p.Check(p.out.Node(id, fields))
		return
	}
	source, target := take("source"), take("target")
	p.Check(p.out.Edge(source, target, fields))
}
