package loaders

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/parquet"
	"chiaro/loaders/internal/table"
	"chiaro/loaders/internal/value"
	"chiaro/loaders/internal/xlsx"
)

var shapeTitles = map[table.Shape]string{
	table.EdgeList: "edge list", table.Matrix: "adjacency matrix", table.Konect: "KONECT",
	table.SocioPatterns: "SocioPatterns", table.Multiplex: "multiplex edge list",
}

// The names of the sheets that hold edges, and nodes.
var (
	edgeSheets = []string{"edges", "edgelist", "links", "ties", "connections"}
	nodeSheets = []string{"nodes", "nodelist", "vertices", "elements", "attributes"}
)

func asTable(shape table.Shape, separator byte) func(*content) error {
	return func(c *content) error {
		text, err := c.table(false)
		if err != nil {
			return err
		}
		if c.text != nil {
			text.Separator = separator
		}
		options := table.Options{Shape: shape, Columns: c.columns, Header: c.Header}
		if c.container == "Parquet" || c.cells != nil {
			options.Header = "yes"
		}
		result, err := table.Read(text, options, c.net)
		c.File.Format, c.Layout, c.Preview = shapeTitles[result.Shape], result.Layout, Preview(result.Preview)
		if columns := (*table.ColumnsError)(nil); errors.As(err, &columns) {
			columns.Message += c.sheetHint
		}
		return c.byRow(err)
	}
}

func (c *content) isBinaryTable() bool {
	head, _ := c.stream.Peek(5) // reading on reports the error
	return c.stream.Workbook != nil || len(head) == 5 && string(head[:4]) == "PAR1" && head[4] < ' ' && head[4] != '\t'
}

// table is the content as delimited text.
func (c *content) table(ofNodes bool) (table.Text, error) {
	if c.cells != nil {
		return c.cells.text(), nil
	}
	if c.text != nil {
		return table.Text{Reader: c.text, FirstLine: 1}, nil
	}
	if c.stream.Workbook != nil {
		sheet, err := c.sheet(ofNodes)
		return table.FromCells(c.ctx, sheet, 1, c.stream.Room()), err
	}
	file, err := c.parquet()
	if err != nil {
		return table.Text{}, err
	}
	return table.FromCells(c.ctx, file, 0, c.stream.Room()), nil
}

func (c *content) parquet() (*parquet.File, error) {
	data, err := io.ReadAll(c.stream)
	if err != nil {
		return nil, err
	}
	file, err := parquet.Open(data, c.stream.Room())
	if err != nil {
		return nil, err
	}
	c.container = "Parquet"
	if len(file.Skipped) > 0 {
		c.net.Aside("Left out %s (%s).", words.Plural(len(file.Skipped), "nested column"), value.List(file.Skipped))
	}
	return file, nil
}

func (c *content) sheet(ofNodes bool) (*xlsx.Sheet, error) {
	book, err := xlsx.Open(c.stream.Workbook, func(part io.Reader) io.Reader {
		return c.stream.Unpacking("xlsx", part)
	})
	if err != nil {
		return nil, err
	}
	called := func(words []string) int {
		return slices.IndexFunc(book.Sheets, func(name string) bool { return slices.Contains(words, value.Word(name)) })
	}
	chosen := called(edgeSheets)
	if chosen < 0 && len(book.Sheets) > 1 {
		chosen = slices.IndexFunc(book.Sheets, func(name string) bool {
			return !slices.Contains(nodeSheets, value.Word(name)) && book.HasTable(name)
		})
	}
	chosen = max(0, chosen)
	switch number, _ := strconv.Atoi(c.Sheet); {
	case ofNodes:
		chosen = max(0, called(nodeSheets))
	case c.Sheet != "":
		chosen = slices.IndexFunc(book.Sheets, func(name string) bool { return strings.EqualFold(name, c.Sheet) })
		if chosen < 0 && (number < 1 || number > len(book.Sheets)) {
			return nil, fmt.Errorf("it has no sheet %s; give --sheet one of %s",
				value.Quote(c.Sheet), value.List(book.Sheets))
		} else if chosen < 0 {
			chosen = number - 1
		}
	case len(book.Sheets) > 1:
		c.sheetHint = fmt.Sprintf(" (this is the sheet %s; choose another with --sheet)",
			value.Quote(book.Sheets[chosen]))
		c.net.Doubt("Read the sheet %s, of %s; choose with --sheet.",
			value.Quote(book.Sheets[chosen]), value.List(book.Sheets))
	}
	if nodes := called(nodeSheets); nodes >= 0 && c.Nodes == "" {
		c.net.Note("To read the sheet %s too, give the same file to --nodes.", value.Quote(book.Sheets[nodes]))
	}
	c.container = "xlsx, sheet " + value.Quote(book.Sheets[chosen])
	return book.Sheet(book.Sheets[chosen])
}

// byRow words an error for a table that has rows and no lines.
func (c *content) byRow(err error) error {
	if err == nil || c.text != nil || !strings.HasPrefix(err.Error(), "line ") {
		return err
	}
	return errors.New("row" + strings.TrimPrefix(err.Error(), "line"))
}
