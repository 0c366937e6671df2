package parquet

import (
	"cmp"
	"fmt"
	"math/bits"
	"strconv"
)

// column reads the pages of one column.
type column struct {
	file             *File
	name             []byte
	leaf             int
	kind             kind
	defined, repeats int      // the highest levels of definition and of repetition
	counter          *counter // if the column is not stored, but counts the rows
	ignored          bool

	pages      cursor // of the current group of rows
	codec      int
	dictionary [][]byte

	// What is left of the current page.
	count                    int
	definitions, repetitions []uint32
	values                   [][]byte
}

func (c *column) start(meta thrift) bool {
	offset := meta.at(chunkDataOffset)
	if dictionary := meta.at(chunkDictionaryOffset); dictionary > 0 && (dictionary < offset || offset == 0) {
		offset = dictionary
	}
	all := cursor{data: c.file.data}
	all.take(offset)
	c.pages = cursor{data: all.take(meta.at(chunkPackedSize))}
	c.codec = meta.at(chunkCodec)
	c.dictionary = nil
	c.count = 0
	return !all.broken
}

// appendCell spells the next row's value, or its list as [a|b].
func (c *column) appendCell(cell []byte) ([]byte, error) {
	if c.ignored {
		return cell, nil
	}
	if c.counter != nil {
		cell = strconv.AppendInt(cell, c.counter.Start, 10)
		c.counter.Start += c.counter.Step
		return cell, nil
	}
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
			cell = c.appendValue(cell, c.values[0])
			c.values = c.values[1:]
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

func (c *column) appendValue(cell, raw []byte) []byte {
	switch {
	case c.repeats == 0:
		return c.kind.spell(cell, raw)
	case c.file.QuoteLists:
		return strconv.AppendQuote(append(cell, ','), string(c.kind.spell(nil, raw)))
	}
	return c.kind.spell(append(cell, '|'), raw)
}

func (c *column) readPage() (err error) {
	header := c.pages.thrift(thriftStruct, 0)
	page := cursor{data: c.pages.take(header.at(pagePackedSize))}
	size := header.at(pageUnpackedSize)
	if c.pages.broken {
		return errDamaged
	}
	var repetitions, definitions []byte
	var own thrift
	encoding := 0
	packed := true
	switch header.at(pageType) {
	case dataPage:
		own = header.field(pageDataHeader)
		encoding = own.at(dataEncoding)
	case dictionaryPage:
		own = header.field(pageDictionaryHeader)
	case dataPageV2:
		own = header.field(pageDataHeaderV2)
		repetitions = page.take(own.at(v2RepetitionsSize))
		definitions = page.take(own.at(v2DefinitionsSize))
		encoding = own.at(v2Encoding)
		packed = !own.has(v2IsPacked) || own.at(v2IsPacked) != 0
		size -= len(repetitions) + len(definitions)
	default:
		return nil
	}
	const maxInPage = 1 << 24
	count := own.at(pageValues)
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
	if header.at(pageType) == dictionaryPage {
		c.dictionary, err = c.decode(&page, plain, count)
		return err
	}
	levels := func(given []byte, highest int) []uint32 {
		if highest == 0 {
			return nil
		}
		if header.at(pageType) == dataPage {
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
