package loaders

import (
	"io"

	"chiaro/loaders/internal/table"
)

// format is a way to read a file.
type format struct {
	name  string // for --input-format
	title string
	read  func(*content) error
}

var formats = []format{
	{"edgelist", "edge list", asTable(table.EdgeList)},
	{"matrix", "matrix", asTable(table.Matrix)},
	{"konect", "KONECT", asTable(table.Konect)},
	{"sociopatterns", "SocioPatterns", asTable(table.SocioPatterns)},
	{"multiplex", "multiplex", asTable(table.Multiplex)},
}

// Formats lists the names that Options.Format takes.
func Formats() []string {
	var names []string
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

func (c *content) isBinaryTable() bool { return false }

func (c *content) table(bool) (io.ReadCloser, byte, error) { return io.NopCloser(c.text), 0, nil }

func (c *content) detect(hint string) (format, error) {
	for _, f := range formats {
		if f.name == c.reader.Format || f.name == hint && c.reader.Format == "" {
			return f, nil
		}
	}
	return format{title: "edge list", read: asTable(table.Unknown)}, nil
}

func asTable(shape table.Shape) func(*content) error {
	return func(c *content) error {
		result, err := table.Read(c.text, table.Options{Shape: shape, Columns: c.columns, Header: c.Header}, c.net)
		c.Layout, c.Preview = result.Layout, Preview(result.Preview)
		return err
	}
}
