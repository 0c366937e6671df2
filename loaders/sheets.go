package loaders

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/table"
	"chiaro/loaders/internal/value"
	"chiaro/loaders/internal/xlsx"
)

// The names of the sheets that hold edges, nodes and subjects.
var (
	edgeSheets = []string{"edges", "edgelist", "links", "ties", "connections"}
	nodeSheets = []string{"nodes", "nodelist", "vertices", "elements", "attributes"}

	subjectSheets = []string{"subjects", "participants", "samples", "phenotypes", "demographics", "metadata"}
)

func sheetCalled(book *xlsx.Workbook, names []string) int {
	return slices.IndexFunc(book.Sheets, func(name string) bool { return slices.Contains(names, value.Word(name)) })
}

// openSheet sets c.sheet.
func (c *content) openSheet(ofNodes bool) error {
	book, err := xlsx.Open(c.stream.Workbook, func(part io.Reader) io.Reader {
		return c.stream.Unpacking("xlsx", part)
	})
	if err != nil {
		return err
	}
	nodes := sheetCalled(book, nodeSheets)
	chosen := 0
	switch {
	case c.File.Format == subjectsTitle:
		chosen = max(0, sheetCalled(book, subjectSheets))
	case ofNodes:
		chosen = max(0, nodes)
	case c.Sheet != "":
		chosen = givenSheet(book, c.Sheet)
		if chosen < 0 {
			return fmt.Errorf("it has no sheet %s; give --sheet one of %s",
				value.Quote(c.Sheet), value.List(book.Sheets))
		}
	case len(book.Sheets) > 1:
		chosen = c.likeliestSheet(book)
		name := value.Quote(book.Sheets[chosen])
		c.sheetHint = fmt.Sprintf(" (this is the sheet %s; choose another with --sheet)", name)
		c.net.Doubt("Read the sheet %s, of %s; choose with --sheet.", name, value.List(book.Sheets))
	}
	if nodes >= 0 && c.Nodes == "" {
		c.net.Note("To read the sheet %s too, give the same file to --nodes.", value.Quote(book.Sheets[nodes]))
	}
	c.container = "xlsx, sheet " + value.Quote(book.Sheets[chosen])
	c.sheet, err = book.Sheet(book.Sheets[chosen])
	return err
}

// givenSheet finds a sheet by its name or its number from 1, or returns -1.
func givenSheet(book *xlsx.Workbook, given string) int {
	named := slices.IndexFunc(book.Sheets, func(name string) bool { return strings.EqualFold(name, given) })
	number, _ := strconv.Atoi(given)
	if named < 0 && number >= 1 && number <= len(book.Sheets) {
		return number - 1
	}
	return named
}

// likeliestSheet is the one that is called after edges, or else the first of those that look most like a network.
func (c *content) likeliestSheet(book *xlsx.Workbook) int {
	if named := sheetCalled(book, edgeSheets); named >= 0 {
		return named
	}
	chosen := 0
	best := table.Unreadable - 1
	for i, name := range book.Sheets {
		if best == table.Evident || slices.Contains(nodeSheets, value.Word(name)) || !book.HasTable(name) {
			continue
		}
		sheet, err := book.Skim(name)
		if err != nil {
			continue
		}
		text := table.FromCells(c.ctx, sheet, 1, c.stream.Room())
		if fitness := table.FitnessOf(text, table.Options{Columns: c.columns, Header: c.Header}); fitness > best {
			chosen, best = i, fitness
		}
	}
	return chosen
}

// remarkOnSheet says what the cells of the sheet hid. Formulas without a result may be the cause of err.
func (c *content) remarkOnSheet(err error) error {
	if c.sheet.Totals > 0 {
		c.net.Aside("Skipped %s of totals.", words.Plural(c.sheet.Totals, "row"))
	}
	if c.sheet.Uncomputed == 0 {
		return err
	}
	const remedy = "open the workbook in a spreadsheet, and save it again"
	formulas := fmt.Sprintf("%s that no program has computed, from row %d on",
		words.Plural(c.sheet.Uncomputed, "formula"), c.sheet.FirstUncomputed)
	if err == nil {
		c.net.Warn("It has %s, whose cells read as 0 or as empty; %s.", formulas, remedy)
		return nil
	}
	if columns := (*table.ColumnsError)(nil); errors.As(err, &columns) {
		columns.Message += fmt.Sprintf(" (it has %s; %s)", formulas, remedy)
		return err
	}
	return fmt.Errorf("%w (it has %s; %s)", err, formulas, remedy)
}
