package parquet

import "encoding/binary"

// cursor reads bytes from the front. Once something is missing it is broken,
// and hands out zeros, so that its user can check once at the end.
type cursor struct {
	data   []byte
	broken bool
}

func (c *cursor) take(n int) []byte {
	if n < 0 || n > len(c.data) {
		c.data = nil
		c.broken = true
		return nil
	}
	taken := c.data[:n]
	c.data = c.data[n:]
	return taken
}

// fixed reads a little-endian number of up to 8 bytes.
func (c *cursor) fixed(size int) (x uint64) {
	for i, b := range c.take(size) {
		x |= uint64(b) << (8 * i)
	}
	return x
}

func (c *cursor) varint() uint64 {
	x, size := binary.Uvarint(c.data)
	if size <= 0 {
		size = -1
	}
	c.take(size)
	return x
}

func (c *cursor) zigzag() int64 {
	x := c.varint()
	return int64(x>>1) ^ -int64(x&1)
}

// thrift is a value in Thrift's compact protocol, in which Parquet describes itself.
type thrift struct {
	id     int // as a field
	number int64
	bytes  []byte
	items  []thrift // of a list, or the fields of a struct
}

func (t thrift) has(id int) bool { return t.field(id).id == id }

func (t thrift) field(id int) thrift {
	for _, item := range t.items {
		if item.id == id {
			return item
		}
	}
	return thrift{}
}

func (t thrift) at(id int) int { return int(t.field(id).number) }

// The types of the compact protocol.
const (
	thriftTrue = 1 + iota
	thriftFalse
	thriftByte
	thriftInt16
	thriftInt32
	thriftInt64
	thriftDouble
	thriftBytes
	thriftList
	thriftSet
	_ // Parquet has no maps
	thriftStruct
)

func (c *cursor) thrift(kind uint64, depth int) (t thrift) {
	const deepest = 16
	switch {
	case depth > deepest:
		c.take(-1)
	case kind == thriftTrue:
		t.number = 1
	case kind == thriftFalse:
	case kind == thriftByte:
		t.number = int64(c.fixed(1))
	case kind >= thriftInt16 && kind <= thriftInt64:
		t.number = c.zigzag()
	case kind == thriftDouble:
		c.take(8)
	case kind == thriftBytes:
		t.bytes = c.take(int(c.varint()))
	case kind == thriftList || kind == thriftSet:
		head := c.fixed(1)
		count := head >> 4
		if count == 15 {
			count = c.varint()
		}
		for ; count > 0 && !c.broken; count-- {
			t.items = append(t.items, c.thrift(max(head&15, thriftByte), depth+1)) // in a list, a boolean takes a byte
		}
	case kind == thriftStruct:
		for id, head := 0, c.fixed(1); head != 0; head = c.fixed(1) {
			id += int(head >> 4)
			if head>>4 == 0 {
				id = int(c.zigzag())
			}
			field := c.thrift(head&15, depth+1)
			field.id = id
			t.items = append(t.items, field)
		}
	default:
		c.take(-1)
	}
	return t
}
