package table

import (
	"bytes"
	"errors"
	"io"

	"chiaro/internal/memory"
	"chiaro/loaders/internal/network"
)

const chunkSize = 128 << 10

// chunker hands out text in runs of whole records.
type chunker struct {
	from  io.Reader
	rules splitter // for its separator
	rest  []byte
	line  int // of the beginning of rest
	ended bool
}

// next returns a splitter over the next run, in buffer if that is big enough,
// and its number of lines, which is 0 at the end.
func (c *chunker) next(buffer []byte) (run splitter, lines int, err error) {
	data := buffer[:0]
	data = append(data, c.rest...)
	for size := chunkSize; ; size *= 2 {
		data, err = c.fill(data, size)
		if err != nil {
			return run, 0, err
		}
		whole := len(data)
		if !c.ended {
			whole = bytes.LastIndexByte(data, '\n') + 1
			if whole > 0 {
				whole = c.rules.wholeRecords(data[:whole])
			}
		}
		if whole > 0 || c.ended {
			run = splitter{data: data[:whole], separator: c.rules.separator, line: c.line}
			lines = bytes.Count(run.data, []byte("\n"))
			c.rest = append(c.rest[:0], data[whole:]...)
			c.line += lines
			return run, lines, nil
		}
		if len(data) >= network.MaxLine {
			return run, 0, tooLong(c.line)
		}
	}
}

func tooLong(line int) error {
	return network.Errorf(line,
		"the row is longer than the limit of %d MiB; check for a quote that is never closed, or give --input-format",
		network.MaxLine>>20)
}

// fill reads until data has size bytes. The last line always gets its \n.
func (c *chunker) fill(data []byte, size int) ([]byte, error) {
	if cap(data) < size {
		data = append(memory.Room[byte](size), data...)
	}
	for len(data) < size && !c.ended {
		n, err := c.from.Read(data[len(data):size])
		data = data[:len(data)+n]
		c.ended = errors.Is(err, io.EOF)
		if err != nil && !c.ended {
			return nil, err
		}
	}
	if c.ended && len(data) > 0 {
		data = append(bytes.TrimRight(data, "\x1a\n"), '\n') // DOS ended files with 0x1A
	}
	return data, nil
}

// each visits the records that are left, but for blank lines and remarks.
func (c *chunker) each(visit func(fields [][]byte, line int) error) error {
	var buffer []byte
	for {
		run, lines, err := c.next(buffer)
		if err != nil || lines == 0 {
			return err
		}
		for buffer = run.data; len(run.data) > 0; {
			line := run.line
			if isRemark(run.data) {
				run.skipLine()
				continue
			}
			fields, err := run.next()
			if err == nil && len(fields) > 0 {
				err = visit(fields, line)
			}
			if err != nil {
				return err
			}
		}
	}
}

// skipTo drops the lines before line, which must still be in c.rest.
func (c *chunker) skipTo(line int) {
	for ; c.line < line; c.line++ {
		_, c.rest, _ = bytes.Cut(c.rest, []byte("\n"))
	}
}
