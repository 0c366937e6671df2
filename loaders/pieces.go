package loaders

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/table"
	"chiaro/loaders/internal/value"
)

// piece is one file of a folder that is one table, as Spark, Hive, Dask and Arrow write it.
type piece struct {
	path       string
	partitions []partition // the folders that lead to it
}

// partition is a folder called column=value.
type partition struct{ column, value string }

// pieceName matches the names that those programs give to pieces.
var pieceName = regexp.MustCompile(
	`^(part-([mr]-)?\d{5}|\d{6}_\d+($|\.)|(part[.-]\d+|[0-9a-f]{32}(-\d+)?)\.(\w+\.)?(parquet|parq|pq)$|\d+\.part$)`)

// tablePieces lists the pieces of a folder that is one table, and is nil for any other path.
func tablePieces(folder string) []piece {
	pieces := piecesUnder(folder, nil)
	marked := exists(filepath.Join(folder, "_SUCCESS")) || exists(filepath.Join(folder, "_metadata"))
	_, isPartition := partitionOf(filepath.Base(folder))
	for _, p := range pieces {
		name := filepath.Base(p.path)
		if !marked && p.partitions == nil && !pieceName.MatchString(name) &&
			(!isPartition || filepath.Ext(name) != ".parquet") {
			return nil
		}
	}
	slices.SortFunc(pieces, func(a, b piece) int { return value.CompareNatural(a.path, b.path) })
	return pieces
}

func piecesUnder(folder string, above []partition) (pieces []piece) {
	const maxDepth = 16
	if len(above) > maxDepth || !isFolder(folder) {
		return nil
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return []piece{{folder, above}} // reading it reports the error
	}
	for _, entry := range entries {
		name := entry.Name()
		path := filepath.Join(folder, name)
		own, isPartition := partitionOf(name)
		switch {
		case isPartition && isFolder(path):
			pieces = append(pieces, piecesUnder(path, append(slices.Clip(above), own))...)
		case name[0] != '.' && name[0] != '_' && !isProse(name) && !isFolder(path):
			pieces = append(pieces, piece{path, above})
		}
	}
	return pieces
}

func partitionOf(name string) (p partition, ok bool) {
	p.column, p.value, ok = strings.Cut(name, "=")
	if plain, err := url.PathUnescape(p.value); err == nil {
		p.value = plain
	}
	if p.value == "__HIVE_DEFAULT_PARTITION__" {
		p.value = ""
	}
	return p, ok && p.column != "" && name[0] != '.'
}

// withPieces has the pieces of a folder read as one table, whose last columns are the partitions.
func (r *reader) withPieces(folder string, pieces []piece, read func(*content) error) (*part, error) {
	c := r.newContent(folder)
	c.cells = &pieceCells{folder: c, waiting: pieces}
	defer c.cells.close()
	if err := c.cells.openNext(); errors.Is(err, io.EOF) {
		return nil, errors.New("its files have no rows; check that the export finished")
	} else if err != nil {
		return nil, err
	}
	if err := read(c); err != nil {
		return nil, c.cells.locate(err)
	}
	for i := range c.pieces {
		file := &c.pieces[i]
		file.Format = c.File.Format + file.Format
		file.Layout = c.Layout
		file.Preview = c.Preview
	}
	c.net.Note("Read the %s of the folder as one table.", words.Plural(len(pieces), "file"))
	if !c.cells.named && !c.columns.Given() {
		c.net.Doubt("Its files have no header, so the columns were guessed; change that with --columns.")
	}
	if exists(filepath.Join(folder, "_delta_log")) {
		c.net.Warn("It is a Delta table, whose files may hold rows that were since deleted; " +
			"export the table as plain Parquet.")
	}
	return c.part, nil
}

// pieceCells joins the rows of pieces. Their columns are matched by name.
type pieceCells struct {
	folder  *content
	waiting []piece
	header  []string
	named   bool // the header is the files' own

	file      *content // the piece being read
	cells     table.Cells
	places    []int    // of its columns in the header
	constants [][]byte // a row with nothing but its partitions
	row       [][]byte
}

func (p *pieceCells) text() table.Text {
	return table.FromCells(p.folder.ctx, p, 0, math.MaxInt) // each piece has a limit of its own
}

func (p *pieceCells) close() {
	if p.file != nil {
		p.file.close()
		p.file = nil
	}
}

// Next returns the header and then the rows.
func (p *pieceCells) Next() ([][]byte, error) {
	if p.row == nil {
		for _, name := range p.header {
			p.row = append(p.row, []byte(name))
		}
		return p.row, nil
	}
	for p.file != nil {
		cells, err := p.cells.Next()
		switch {
		case errors.Is(err, io.EOF):
			if err := p.openNext(); err != nil {
				return nil, err
			}
			continue
		case err != nil:
			return nil, inFile(p.file.Path, err)
		case len(cells) > len(p.places) && len(bytes.Join(cells[len(p.places):], nil)) > 0:
			return nil, inFile(p.file.Path, fmt.Errorf("row %d has more fields than the table; "+
				"put values that hold the separator in quotes", p.file.Rows+1))
		}
		p.file.Rows++
		copy(p.row, p.constants)
		for i, cell := range cells[:min(len(cells), len(p.places))] {
			p.row[p.places[i]] = cell
		}
		return p.row, nil
	}
	return nil, io.EOF
}

// openNext finishes the current piece, and moves to the next that is not empty, or returns io.EOF.
func (p *pieceCells) openNext() error {
	for {
		if p.file != nil {
			if err := p.file.finish(); err != nil {
				return inFile(p.file.Path, err)
			}
			p.folder.pieces = append(p.folder.pieces, p.file.File)
			p.close()
		}
		if len(p.waiting) == 0 {
			return io.EOF
		}
		next := p.waiting[0]
		p.waiting = p.waiting[1:]
		p.file = &content{reader: p.folder.reader, part: &part{File: File{Path: next.path}, net: p.folder.net}}
		found, err := p.start(next)
		if err != nil {
			return inFile(next.path, err)
		}
		if found {
			return nil
		}
	}
}

func (p *pieceCells) start(next piece) (found bool, err error) {
	if err := p.file.start(); err != nil {
		return false, err
	}
	cells, named, err := p.file.records()
	if err != nil || cells == nil {
		return false, err
	}
	names, err := cells.Next()
	if err != nil {
		return false, err
	}
	p.cells = cells
	first := p.header == nil
	if first {
		p.named = named
	}
	place := func(name string) int {
		if first && !slices.Contains(p.header, name) {
			p.header = append(p.header, name)
		}
		return slices.Index(p.header, name)
	}
	p.places = p.places[:0]
	for i, name := range names {
		at := i
		if first || p.named {
			at = place(string(name))
		}
		if at < 0 || at >= len(p.header) {
			return false, fmt.Errorf("it has the column %s, which the folder's first file lacks; "+
				"give all the same columns", value.Quote(string(name)))
		}
		p.places = append(p.places, at)
	}
	p.constants = make([][]byte, len(p.header)+len(next.partitions))
	for _, own := range next.partitions {
		at := place(own.column)
		if at < 0 {
			return false, fmt.Errorf("it is in the partition %s, which the folder's first file lacks; "+
				"partition all alike", value.Quote(own.column))
		}
		p.constants[at] = []byte(own.value)
	}
	return true, nil
}

// records is a piece's header and rows, or nil if it has neither.
func (c *content) records() (cells table.Cells, named bool, err error) {
	if c.text == nil {
		file, err := c.parquet()
		if err != nil {
			return nil, false, err
		}
		return file, true, nil
	}
	head, err := c.text.Head()
	if err != nil {
		return nil, false, err
	}
	switch byContent(string(head)) {
	case "":
	case "json":
		return table.OpenJSONLines(c.text, head), true, nil
	default:
		return nil, false, errors.New("it is no table, as a file of a partitioned folder must be; give it by itself")
	}
	records, err := table.OpenRecords(table.Text{Reader: c.text, FirstLine: 1}, c.Header)
	if records == nil {
		return nil, false, err
	}
	return records, records.HasHeader, nil
}

// locate turns an error at a row of the joined table into one at a row of a piece.
func (p *pieceCells) locate(err error) error {
	var row int
	if n, _ := fmt.Sscanf(err.Error(), "row %d:", &row); n == 0 {
		return err
	}
	files := p.folder.pieces
	if p.file != nil {
		files = append(files, p.file.File)
	}
	_, cause, _ := strings.Cut(err.Error(), ":")
	for _, file := range files {
		if row <= file.Rows {
			return inFile(file.Path, fmt.Errorf("row %d:%s", row, cause))
		}
		row -= file.Rows
	}
	return err
}
