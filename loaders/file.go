package loaders

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"chiaro/internal/memory"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/stream"
	"chiaro/loaders/internal/table"
	"chiaro/loaders/internal/xlsx"
)

// content is an open file.
type content struct {
	*reader
	*part
	from      io.Closer
	stream    *stream.Stream
	text      *stream.Text // nil for a workbook, Parquet or an array
	container string       // which of those it is
	cells     *pieceCells  // of a folder that is one table, in place of a stream
	sheet     *xlsx.Sheet  // of a workbook
	sheetHint string       // for errors, if the sheet was a guess
}

func (r *reader) newContent(path string) *content {
	net := network.New(r.values)
	return &content{reader: r, part: &part{File: File{Path: path}, net: net}}
}

// withFile opens a file, has it read, and fills in what is known of it afterwards.
func (r *reader) withFile(path string, read func(*content) error) (*part, error) {
	c := r.newContent(path)
	defer c.close()
	if err := c.start(); err != nil {
		return nil, err
	}
	if err := read(c); err != nil {
		return nil, err
	}
	if err := c.finish(); err != nil {
		return nil, err
	}
	c.Rows = c.net.Listed
	return c.part, nil
}

// start opens the file, and unpacks and decodes it.
func (c *content) start() (err error) {
	from, err := c.open(c.Path)
	if err != nil {
		return err
	}
	c.from = from
	c.stream, err = stream.Open(c.ctx, from, filepath.Base(c.Path), c.advance)
	if err == nil {
		err = c.refuseWorkspace()
	}
	if err == nil && !c.isBinaryTable() && !c.isArray() {
		c.text, err = c.stream.Text(c.Encoding)
	}
	return err
}

func (c *content) close() {
	if c.stream != nil {
		c.stream.Close()
		c.from.Close()
	}
}

// finish fills in the hash and the traits of a file that was read.
func (c *content) finish() (err error) {
	c.SHA256, err = c.stream.Finish()
	if err != nil {
		return err
	}
	traits := []string{c.File.Format}
	switch {
	case c.text == nil:
		traits = append(traits, c.container)
	case c.text.Guessed():
		c.net.Warn("It is not UTF-8, and was read as Windows-1252; if names look wrong, give --encoding.")
	case c.text.Encoding != "":
		traits = append(traits, c.text.Encoding)
	}
	c.File.Format = strings.Join(append(traits, c.stream.Wrappers...), ", ")
	return nil
}

func (r *reader) open(path string) (io.ReadCloser, error) {
	if held, found := r.Memory[path]; found {
		return io.NopCloser(bytes.NewReader(held)), nil
	}
	switch {
	case path != "-":
		return os.Open(path)
	case r.Stdin != nil:
		return io.NopCloser(r.Stdin), nil
	}
	return io.NopCloser(os.Stdin), nil
}

// measure finds the total for Progress, which stays 0 if there is a pipe.
func (r *reader) measure(files []edgeFile) {
	if r.Progress == nil {
		return
	}
	total := int64(0)
	var all []edgeFile
	for _, f := range append(files, edgeFile{path: r.Nodes}, edgeFile{path: r.Subjects}) {
		for _, p := range f.pieces {
			all = append(all, edgeFile{path: p.path})
		}
		if f.pieces == nil {
			all = append(all, f)
		}
	}
	for _, f := range all {
		if held, found := r.Memory[f.path]; found || f.path == "" {
			total += int64(len(held))
			continue
		}
		info, err := os.Stat(f.path)
		if f.path == "-" || err != nil || !info.Mode().IsRegular() {
			return
		}
		total += info.Size()
	}
	r.total.Store(total)
}

func (r *reader) advance(bytes int) {
	if r.Progress == nil || bytes == 0 || r.ctx.Err() != nil {
		return
	}
	done := r.done.Add(int64(bytes))
	total := r.total.Load()
	if total > 0 {
		done = min(done, total)
	}
	r.Progress(done, total)
}

func (r *reader) readEdges(f edgeFile) (*part, error) {
	if r.Correlate != "" {
		return r.readSamples(f)
	}
	if f.pieces != nil {
		return r.withPieces(f.path, f.pieces, asTable(table.Unknown, 0))
	}
	p, err := r.withFile(f.path, func(c *content) error {
		if c.isArray() {
			return c.readArray()
		}
		format, err := c.detect(f.format)
		if err != nil {
			return err
		}
		c.File.Format = format.title
		return format.read(c)
	})
	if err != nil {
		return nil, err
	}
	return p, r.nameFromCompanions(p, f)
}

// readNodes reads a node table.
func (r *reader) readNodes(path string, options table.NodeOptions) (*part, error) {
	asNodes := func(c *content) error {
		c.File.Format = "node table"
		text, err := c.table(true)
		if err != nil {
			return err
		}
		c.Layout, err = table.ReadNodes(text, options, c.net)
		return c.byRow(err)
	}
	if pieces := tablePieces(path); pieces != nil {
		return r.withPieces(path, pieces, asNodes)
	}
	return r.withFile(path, func(c *content) error {
		c.File.Format = "node table"
		if name := c.stream.Name; strings.HasPrefix(name, "ent.") && c.text != nil {
			return table.ReadEntities(c.text, name[strings.LastIndexByte(name, '.')+1:], options.Known, c.net)
		}
		if c.text != nil {
			if head, _ := c.text.Head(); byContent(string(head)) != "" { // reading on reports the error
				return errors.New(
					"it is not a table; give --nodes a CSV, xlsx or Parquet file with a row for each node")
			}
		}
		return asNodes(c)
	})
}

// inFile puts the file's name before an error.
func inFile(path string, err error) error {
	var columns *table.ColumnsError
	var named *fileError
	var system *fs.PathError
	switch name := shown(path); {
	case errors.As(err, &named) || errors.As(err, new(*memory.Error)):
		return err
	case errors.As(err, &columns):
		return &ColumnsError{Path: path, Preview: Preview(columns.Preview), message: name + ": " + columns.Message}
	case errors.Is(err, fs.ErrNotExist):
		return &fileError{name + ": there is no such file; check the path", err}
	case errors.As(err, &system):
		return &fileError{
			fmt.Sprintf("%s: it cannot be read (%v); check the path and its permissions", name, system.Err), err,
		}
	case strings.HasPrefix(err.Error(), "line "), strings.HasPrefix(err.Error(), "row "):
		return &fileError{name + ", " + oneLine(err.Error()), err}
	default:
		return &fileError{name + ": " + oneLine(err.Error()), err}
	}
}

type fileError struct {
	message string
	cause   error
}

func (e *fileError) Error() string { return e.message }
func (e *fileError) Unwrap() error { return e.cause }

// shown is a path as messages spell it.
func shown(path string) string {
	switch {
	case path == "-":
		return "standard input"
	case path == "" || strings.ContainsFunc(path, unicode.IsControl):
		return strconv.Quote(path)
	}
	return path
}

// oneLine tames the messages of libraries, which may quote anything from a file.
func oneLine(message string) string {
	const head, tail = 400, 200 // the remedy is at the end
	if len(message) > head+tail {
		message = message[:head] + "…" + message[len(message)-tail:]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, strings.ToValidUTF8(message, "?"))
}
