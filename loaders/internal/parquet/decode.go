package parquet

import (
	"encoding/binary"
	"errors"
	"slices"

	"chiaro/internal/memory"
)

// The encodings of values.
const (
	plain           = 0
	plainDictionary = 2
	runLength       = 3
	deltaPacked     = 5
	deltaLength     = 6
	deltaPrefix     = 7
	runDictionary   = 8
	streamSplit     = 9
)

var truths = [2][]byte{{0}, {1}}

// decode reads count values, each as the bytes that the plain encoding would have.
func (c *column) decode(page *cursor, encoding, count int) (values [][]byte, err error) {
	size := c.kind.size
	switch {
	case count == 0:
	case encoding == plainDictionary || encoding == runDictionary:
		indexes := page.hybrid(int(page.fixed(1)), count)
		values = memory.Make[[]byte](len(indexes))
		for i, index := range indexes {
			if int(index) >= len(c.dictionary) {
				return nil, errDamaged
			}
			values[i] = c.dictionary[index]
		}
	case c.kind.physical == boolean && encoding == runLength:
		page.take(4)
		for _, bit := range page.hybrid(1, count) {
			values = append(values, truths[bit&1])
		}
	case c.kind.physical == boolean:
		packed := page.take((count + 7) / 8)
		for i := range min(count, 8*len(packed)) {
			values = append(values, truths[unpackBits(packed, i, 1)])
		}
	case encoding == plain:
		for len(values) < count && !page.broken {
			if c.kind.physical == byteArray {
				size = int(page.fixed(4))
			}
			values = append(values, page.take(size))
		}
	case encoding == deltaPacked && (size == 4 || size == 8):
		var all []byte
		for _, x := range page.deltas(count) {
			all = binary.LittleEndian.AppendUint64(all, uint64(x))[:len(all)+size]
		}
		values = slices.Collect(slices.Chunk(all, size))
	case encoding == deltaLength || encoding == deltaPrefix:
		values, err = c.decodeTexts(page, encoding, count)
	case encoding == streamSplit && size > 0:
		streams := page.take(size * count)
		all := memory.Make[byte](len(streams))
		for i, b := range streams {
			all[i%count*size+i/count] = b
		}
		values = slices.Collect(slices.Chunk(all, size))
	default:
		return nil, errors.New("its Parquet encoding is not supported; save it again, or as .csv")
	}
	if err == nil && (page.broken || len(values) != count) {
		err = errDamaged
	}
	return values, err
}

func (c *column) decodeTexts(page *cursor, encoding, count int) (values [][]byte, err error) {
	var prefixes []int64
	if encoding == deltaPrefix {
		prefixes = page.deltas(count)
	}
	var text []byte
	for i, length := range page.deltas(count) {
		earlier := cursor{data: text}
		own := page.take(int(length))
		text = own
		if i < len(prefixes) && prefixes[i] != 0 {
			text = slices.Concat(earlier.take(int(prefixes[i])), own)
		}
		if err := c.file.spend(len(text)); err != nil {
			return nil, err
		}
		values = append(values, text)
		page.broken = page.broken || earlier.broken
	}
	return values, nil
}

// hybrid reads count numbers of width bits, in runs that repeat one or pack several.
func (c *cursor) hybrid(width, count int) (numbers []uint32) {
	c.broken = c.broken || width > 32
	for len(numbers) < count && !c.broken {
		head := c.varint()
		length := int(min(head>>1, 1<<31))
		wanted := count - len(numbers)
		if head&1 == 0 {
			repeated := uint32(c.fixed((width + 7) / 8))
			for range min(length, wanted) {
				numbers = append(numbers, repeated)
			}
			continue
		}
		length = min(8*length, wanted)
		if packed := c.take((length*width + 7) / 8); !c.broken {
			for i := range length {
				numbers = append(numbers, uint32(unpackBits(packed, i, width)))
			}
		}
	}
	return numbers
}

// deltas reads count numbers that are stored as blocks of differences.
func (c *cursor) deltas(count int) (numbers []int64) {
	const longestBlock = 1 << 20
	block := c.varint()
	parts := c.varint()
	total := c.varint()
	last := c.zigzag()
	if c.broken || block > longestBlock || parts == 0 || parts > block || total != uint64(count) {
		c.take(-1)
		return nil
	}
	length := int(block / parts)
	for numbers = append(numbers, last); len(numbers) < count && !c.broken; {
		least := c.zigzag()
		for _, width := range c.take(int(parts)) {
			if len(numbers) == count {
				break
			}
			packed := c.take((length*int(width) + 7) / 8)
			c.broken = c.broken || width > 64
			if c.broken {
				return nil
			}
			for i := range min(length, count-len(numbers)) {
				last += least + int64(unpackBits(packed, i, int(width)))
				numbers = append(numbers, last)
			}
		}
	}
	return numbers
}

// unpackBits is the ith number of width bits, the lowest first.
func unpackBits(packed []byte, i, width int) (x uint64) {
	for bit, done := i*width, 0; done < width; {
		x |= uint64(packed[bit/8]>>(bit%8)) << done
		done, bit = done+8-bit%8, bit+8-bit%8
	}
	return x & (1<<width - 1)
}
