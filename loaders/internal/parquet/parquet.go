// Package parquet reads the rows of a Parquet file as text: its plain columns,
// and its lists of plain values.
package parquet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
)

var (
	errDamaged   = errors.New("the Parquet data is damaged or cut short; export or download it again")
	errOvergrown = errors.New("the Parquet data grows beyond the limit for its size; if that is right, save it as .csv")
)

// File hands out the names of the columns, and then the rows.
type File struct {
	// Skipped names the nested columns, which are not read.
	Skipped []string
	// QuoteLists spells a list as ["a","b"], so that its values may hold any separator.
	QuoteLists bool

	data    []byte
	groups  []thrift
	columns []*column
	left    int // rows in the current group
	room    int // bytes that pages may still expand to
	row     [][]byte
	indexed bool
}

// Open reads the description of a file. Its pages may expand to room bytes.
func Open(data []byte, room int) (*File, error) {
	const trailer = 8
	if len(data) < 4+trailer || !bytes.HasSuffix(data, []byte("PAR1")) {
		return nil, errDamaged
	}
	start := len(data) - trailer - int(binary.LittleEndian.Uint32(data[len(data)-trailer:]))
	if start < 4 {
		return nil, errDamaged
	}
	c := cursor{data: data[start:]}
	meta := c.thrift(thriftStruct, 0)
	schema := meta.field(fileSchema).items
	if c.broken || len(schema) == 0 {
		return nil, errDamaged
	}
	f := &File{data: data, groups: meta.field(fileRowGroups).items, room: room}
	for leaf, rest := 0, schema[1:]; len(rest) > 0; {
		size, leaves := 0, 0
		for open := 1; open > 0 && size < len(rest); size++ {
			children := min(max(0, rest[size].at(elementChildren)), len(rest))
			open += children - 1
			if children == 0 {
				leaves++
			}
		}
		f.addColumn(rest[:size], leaf, leaves)
		leaf += leaves
		rest = rest[size:]
	}
	if len(f.columns) == 0 {
		return nil, errors.New("it has no plain columns; save a table with a source and a target")
	}
	// A digit and a separator are the least that a value comes to.
	if meta.at(fileRows) > room/2/len(f.columns) {
		return nil, errOvergrown
	}
	f.restoreIndex(meta)
	return f, nil
}

// IgnoreBulky leaves the cells empty of the columns that hold documents or images, unless they are wanted.
// It returns their names.
func (f *File) IgnoreBulky(wanted func(name string, number int) bool) (ignored []string) {
	const maxMeanSize = 16 << 10
	for i, c := range f.columns {
		for _, group := range f.groups {
			chunks := group.field(groupColumns).items
			if c.counter == nil && c.leaf < len(chunks) && !wanted(string(c.name), i+1) &&
				chunks[c.leaf].field(chunkMetadata).at(chunkUnpackedSize)/max(1, group.at(groupRows)) > maxMeanSize {
				c.ignored = true
			}
		}
		if c.ignored {
			ignored = append(ignored, string(c.name))
		}
	}
	return ignored
}

// Ignore leaves the cells of a column empty from now on, so that it is no longer decoded.
func (f *File) Ignore(column int) {
	if column < len(f.columns) {
		f.columns[column].ignored = true
	}
}

// addColumn takes the elements of the schema under one top-level name.
func (f *File) addColumn(path []thrift, leaf, leaves int) {
	c := &column{file: f, name: path[0].field(elementName).bytes, leaf: leaf, kind: kindOf(path[len(path)-1])}
	for _, element := range path {
		if element.at(elementRepetition) == optional || element.at(elementRepetition) == repeated {
			c.defined++
		}
		if element.at(elementRepetition) == repeated {
			c.repeats++
		}
	}
	if leaves != 1 || c.repeats > 1 {
		f.Skipped = append(f.Skipped, string(c.name))
		return
	}
	f.columns = append(f.columns, c)
}

// Next returns a row, which lasts until the next call, or io.EOF.
func (f *File) Next() ([][]byte, error) {
	if f.row == nil {
		for _, c := range f.columns {
			f.row = append(f.row, slices.Clone(c.name))
		}
		return f.row, nil
	}
	for f.left <= 0 {
		if len(f.groups) == 0 {
			return nil, io.EOF
		}
		chunks := f.groups[0].field(groupColumns).items
		f.left = f.groups[0].at(groupRows)
		f.groups = f.groups[1:]
		for _, c := range f.columns {
			if c.counter != nil || c.ignored {
				continue
			}
			if c.leaf >= len(chunks) || f.left > 0 && !c.start(chunks[c.leaf].field(chunkMetadata)) {
				return nil, errDamaged
			}
		}
	}
	f.left--
	for i, c := range f.columns {
		var err error
		f.row[i], err = c.appendCell(f.row[i][:0])
		if err != nil {
			return nil, err
		}
	}
	return f.row, nil
}

func (f *File) spend(bytes int) error {
	if bytes < 0 {
		return errDamaged
	}
	f.room -= bytes
	if f.room < 0 {
		return errOvergrown
	}
	return nil
}
