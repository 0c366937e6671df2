package parquet

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/bits"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/s2"
	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"

	"chiaro/internal/memory"
)

// column reads the pages of one column.
type column struct {
	file             *File
	name             []byte
	leaf             int
	kind             kind
	defined, repeats int // the highest levels of definition and of repetition

	pages      cursor // of the current group of rows
	codec      int
	dictionary [][]byte

	// What is left of the current page.
	count                    int
	definitions, repetitions []uint32
	values                   [][]byte
}

func (c *column) start(meta thrift) bool {
	offset := meta.at(9)
	if dictionary := meta.at(11); dictionary > 0 && (dictionary < offset || offset == 0) {
		offset = dictionary
	}
	all := cursor{data: c.file.data}
	all.take(offset)
	c.pages, c.codec, c.dictionary, c.count = cursor{data: all.take(meta.at(7))}, meta.at(4), nil, 0
	return !all.broken
}

// appendCell spells the next row's value, or its list as [a|b].
func (c *column) appendCell(cell []byte) ([]byte, error) {
	for first := true; first || c.repeats > 0; first = false {
		for c.count == 0 && len(c.pages.data) > 0 {
			if err := c.readPage(); err != nil {
				return nil, err
			}
		}
		if c.count == 0 && first {
			return nil, errDamaged
		}
		if !first && (c.count == 0 || c.repetitions[len(c.repetitions)-c.count] == 0) {
			break
		}
		if c.defined == 0 || int(c.definitions[len(c.definitions)-c.count]) == c.defined {
			if c.repeats > 0 {
				cell = append(cell, '|')
			}
			cell, c.values = c.kind.spell(cell, c.values[0]), c.values[1:]
		}
		c.count--
		if len(cell) > c.file.room {
			return nil, c.file.spend(len(cell))
		}
	}
	if c.repeats > 0 && len(cell) > 0 {
		cell = append(cell, ']')
		cell[0] = '['
	}
	return cell, nil
}

func (c *column) readPage() (err error) {
	const dataPage, dictionaryPage, dataPageV2 = 0, 2, 3
	header := c.pages.thrift(thriftStruct, 0)
	page := cursor{data: c.pages.take(header.at(3))}
	size := header.at(2)
	if c.pages.broken {
		return errDamaged
	}
	var repetitions, definitions []byte
	var own thrift
	encoding, packed := 0, true
	switch header.at(1) {
	case dataPage:
		own = header.field(5)
		encoding = own.at(2)
	case dictionaryPage:
		own = header.field(7)
	case dataPageV2:
		own = header.field(8)
		repetitions, definitions = page.take(own.at(6)), page.take(own.at(5))
		encoding, packed, size = own.at(4), !own.has(7) || own.at(7) != 0, size-len(repetitions)-len(definitions)
	default:
		return nil
	}
	const maxInPage = 1 << 24
	count := own.at(1)
	if count > maxInPage {
		return fmt.Errorf("a page has more than the limit of %d values; save the file with smaller row groups",
			maxInPage)
	}
	err = cmp.Or(c.file.spend(size), c.file.spend(count))
	if err != nil {
		return err
	}
	if packed && len(page.data) > 0 {
		page.data, err = unpack(c.codec, page.data, size)
		if err != nil {
			return err
		}
	}
	if header.at(1) == dictionaryPage {
		c.dictionary, err = c.decode(&page, plain, count)
		return err
	}
	levels := func(given []byte, highest int) []uint32 {
		if highest == 0 {
			return nil
		}
		if header.at(1) == dataPage {
			given = page.take(int(page.fixed(4)))
		}
		runs := cursor{data: given}
		found := runs.hybrid(bits.Len(uint(highest)), count)
		page.broken = page.broken || runs.broken
		return found
	}
	c.repetitions = levels(repetitions, c.repeats)
	c.definitions = levels(definitions, c.defined)
	present := count
	for _, level := range c.definitions {
		if int(level) != c.defined {
			present--
		}
	}
	c.values, err = c.decode(&page, encoding, present)
	if err == nil {
		c.count = count
	}
	return err
}

func unpack(codec int, packed []byte, size int) (data []byte, err error) {
	const none, snappy, gzipped, zstandard, rawLZ4 = 0, 1, 2, 6, 7
	var from io.Reader
	switch codec {
	case none:
		return packed, nil
	case snappy, rawLZ4:
		const maxGrowth = 256
		if declared, _ := s2.DecodedLen(packed); size > maxGrowth*len(packed) || codec == snappy && declared != size {
			return nil, errDamaged
		}
		data = memory.Make[byte](size)
		if codec == snappy {
			data, err = s2.Decode(data, packed)
		} else {
			_, err = lz4.UncompressBlock(packed, data)
		}
	case gzipped:
		from, err = gzip.NewReader(bytes.NewReader(packed))
	case zstandard:
		var decoder *zstd.Decoder
		decoder, err = zstd.NewReader(bytes.NewReader(packed), zstd.WithDecoderConcurrency(1),
			zstd.WithDecoderMaxWindow(128<<20))
		if err == nil {
			defer decoder.Close()
			from = decoder
		}
	default:
		return nil, errors.New("its Parquet compression is not supported; save it with snappy, zstd, gzip, lz4 or none")
	}
	if err == nil && from != nil {
		data, err = io.ReadAll(io.LimitReader(from, int64(size)+1))
	}
	if err != nil || len(data) != size {
		return nil, errDamaged
	}
	return data, nil
}
