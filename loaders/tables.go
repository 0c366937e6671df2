package loaders

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/parquet"
	"chiaro/loaders/internal/table"
	"chiaro/loaders/internal/value"
)

var shapeTitles = map[table.Shape]string{
	table.EdgeList: "edge list", table.Matrix: "adjacency matrix", table.Konect: "KONECT",
	table.SocioPatterns: "SocioPatterns", table.Multiplex: "multiplex edge list",
}

func asTable(shape table.Shape, separator byte) func(*content) error {
	return func(c *content) error {
		text, err := c.table(false)
		if err != nil {
			return err
		}
		if c.text != nil {
			text.Separator = separator
			if members := c.columns[network.Members]; members != "" && separator == 0 {
				head, _ := c.text.Head() // reading on reports the error
				text.Separator = table.SeparatorAround(members, head)
			}
		}
		options := table.Options{Shape: shape, Columns: c.columns, Header: c.Header, TwoMode: c.TwoMode}
		if c.container == "Parquet" || c.cells != nil {
			options.Header = "yes"
		}
		result, err := table.Read(text, options, c.net)
		c.File.Format = shapeTitles[result.Shape]
		c.Layout = result.Layout
		c.Preview = Preview(result.Preview)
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
	if c.isArray() {
		return table.Text{}, errors.New("it is a NumPy array, and a table is needed here; save it as .csv")
	}
	if c.stream.Workbook != nil {
		err := c.openSheet(ofNodes)
		return table.FromCells(c.ctx, c.sheet, 1, c.stream.Room()), err
	}
	file, err := c.parquet()
	if err != nil {
		return table.Text{}, err
	}
	return table.FromCells(c.ctx, file, 0, c.stream.Room()), nil
}

func (c *content) parquet() (*parquet.File, error) {
	data, err := memory.ReadAll(c.stream)
	if err != nil {
		return nil, err
	}
	file, err := parquet.Open(data, c.stream.Room())
	if err != nil {
		return nil, err
	}
	c.container = "Parquet"
	file.QuoteLists = c.File.Format != "node table" && c.columns[network.Members] != ""
	if len(file.Skipped) > 0 {
		c.net.Aside("Left out %s (%s).", words.Plural(len(file.Skipped), "nested column"), value.List(file.Skipped))
	}
	bulky := file.IgnoreBulky(func(name string, number int) bool {
		return slices.ContainsFunc(c.columns[:], func(given string) bool {
			return given == strconv.Itoa(number) || given != "" && value.Word(given) == value.Word(name)
		})
	})
	if len(bulky) > 0 {
		c.net.Aside("Did not read %s of very large values (%s).", words.Plural(len(bulky), "column"), value.List(bulky))
	}
	return file, nil
}

// byRow words an error for a table that has rows and no lines.
func (c *content) byRow(err error) error {
	if c.sheet != nil {
		err = c.remarkOnSheet(err)
	}
	if err == nil || c.text != nil || !strings.HasPrefix(err.Error(), "line ") {
		return err
	}
	return errors.New("row" + strings.TrimPrefix(err.Error(), "line"))
}
