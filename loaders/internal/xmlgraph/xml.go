// Package xmlgraph streams GraphML and GEXF. It ignores namespaces, and never
// expands an entity that a document declares.
package xmlgraph

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// document walks the elements of XML.
type document struct {
	*network.Builder
	gauge   network.Gauge
	decoder *xml.Decoder
	depth   int
}

// element is a start tag.
type element struct{ xml.StartElement }

func (e element) name() string { return e.Name.Local }

func (e element) lookUp(name string) (string, bool) {
	for _, attribute := range e.Attr {
		if attribute.Name.Local == name {
			return attribute.Value, true
		}
	}
	return "", false
}

func (e element) get(name string) string {
	text, _ := e.lookUp(name)
	return text
}

func newDocument(from io.Reader, b *network.Builder) *document {
	d := &document{Builder: b, gauge: network.Gauge{From: from}}
	d.decoder = xml.NewDecoder(&d.gauge)
	d.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return d
}

// root reads a document whose outermost element must have a name.
func (d *document) root(name string, child func(element) error) error {
	return d.children(func(e element) error {
		if e.name() != name {
			return network.Errorf(d.Line, "the document is %s, not %s; give GraphML or GEXF, or correct --input-format",
				value.Quote(e.name()), name)
		}
		return d.children(child)
	})
}

// children visits the elements within the current one, up to its end. What a
// visit leaves unread of its element is skipped.
func (d *document) children(visit func(element) error) error {
	return d.content(visit, nil)
}

// text is the text of the current element, without that of the elements within, which are visited.
func (d *document) text(visit func(element) error) (string, error) {
	var text strings.Builder
	err := d.content(visit, &text)
	return strings.TrimSpace(text.String()), err
}

func (d *document) content(visit func(element) error, text *strings.Builder) error {
	for depth := d.depth; d.depth >= depth; {
		token, err := d.decoder.Token()
		d.gauge.Reset()
		d.Line, _ = d.decoder.InputPos()
		var syntax *xml.SyntaxError
		switch {
		case errors.Is(err, io.EOF):
			return nil // the decoder says otherwise while an element is open
		case errors.Is(err, network.ErrLongValue):
			return network.Errorf(d.Line, "%w", err)
		case errors.As(err, &syntax) && strings.HasPrefix(syntax.Msg, "invalid character entity"):
			return network.Errorf(syntax.Line,
				"the XML has an %s, and only XML's own are read; write the text itself, and &amp; for &", syntax.Msg)
		case errors.As(err, &syntax):
			return network.Errorf(syntax.Line, "the XML is malformed or cut short (%s); export or download it again",
				syntax.Msg)
		case err != nil:
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			d.depth++
			if d.depth > network.MaxDepth {
				return network.TooDeep(d.Line)
			}
			if d.depth == depth+1 && visit != nil {
				if err := visit(element{token}); err != nil {
					return err
				}
			}
		case xml.EndElement:
			d.depth--
		case xml.CharData:
			if d.depth == depth && text != nil {
				text.Write(token)
			}
		}
	}
	return nil
}

// required is an attribute without which an element has no meaning.
func (d *document) required(e element, name string) (string, error) {
	text, found := e.lookUp(name)
	if !found {
		return "", network.Errorf(d.Line, "the %s has no %s; add it, or export the file again", e.name(), name)
	}
	return text, nil
}

func (d *document) ends(e element) (source, target string, err error) {
	source, err = d.required(e, "source")
	if err == nil {
		target, err = d.required(e, "target")
	}
	return source, target, err
}

// declarations are the attributes that a file declares for nodes, or for edges.
type declarations struct {
	byID     map[string]network.Field // with the default for its value
	defaults []network.Field
}

func (s *declarations) add(id string, f network.Field) {
	if s.byID == nil {
		s.byID = map[string]network.Field{}
	}
	s.byID[id] = f
	if f.Value != "" {
		s.defaults = append(s.defaults, f)
	}
}

func (s *declarations) field(id, text string) network.Field {
	f, declared := s.byID[id]
	if !declared {
		f.Name = id
	}
	f.Value = text
	return f
}

// withDefaults adds the defaults of what fields lack.
func (s *declarations) withDefaults(fields []network.Field) []network.Field {
	own := fields
	for _, f := range s.defaults {
		if !slices.ContainsFunc(own, func(given network.Field) bool { return given.Name == f.Name }) {
			fields = append(fields, f)
		}
	}
	return fields
}

// declareForNodes lets the column hold the default, so that sparse attributes stay sparse.
func (d *document) declareForNodes(s *declarations, id string, f network.Field) {
	if f.Value != "" && !strings.EqualFold(f.Name, "label") {
		if column := d.Net.Nodes.Column(f.Name); len(column.Rows) == 0 {
			column.Default = value.Clean(f.Value)
			column.IsList = f.IsList
		}
	}
	f.Value = ""
	s.add(id, f)
}
