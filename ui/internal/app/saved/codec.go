package saved

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
)

// codec writes and reads one type as a JSON value. read is never given null.
type codec[T any] struct {
	write func(*encoder, *T)
	read  func(*decoder, value, *T)

	takesNull bool     // in a list, null stands for the zero T
	cell      cellKind // see cells.go
}

var text = codec[string]{
	takesNull: true,
	write:     func(e *encoder, s *string) { e.text(*s) },
	read: func(d *decoder, from value, s *string) {
		if d.expect(from, "string") {
			*s = d.unquote(from)
		}
	},
}

// number writes NaN and the infinities as null.
var number = codec[float64]{
	cell:      numberCell,
	takesNull: true,
	write:     func(e *encoder, x *float64) { e.number(*x) },
	read: func(d *decoder, from value, x *float64) {
		var err error
		*x, err = strconv.ParseFloat(string(from), 64)
		if d.expect(from, "number") && err != nil {
			d.wrongType("number " + string(from))
		}
	},
}

var whole = codec[int]{
	write: func(e *encoder, n *int) { e.whole(*n) },
	read: func(d *decoder, from value, n *int) {
		var err error
		*n, err = strconv.Atoi(string(from))
		if d.expect(from, "number") && err != nil {
			d.wrongType("number " + string(from))
		}
	},
}

var truth = codec[bool]{
	write: func(e *encoder, on *bool) { e.raw(strconv.FormatBool(*on)) },
	read:  func(d *decoder, from value, on *bool) { *on = d.expect(from, "bool") && string(from) == "true" },
}

// block is an object with each field on a line of its own.
func block[T any](fields ...field[T]) codec[T] { return objectOf(false, group(fields...)) }

// inline is an object on one line.
func inline[T any](fields ...field[T]) codec[T] {
	c := objectOf(true, group(fields...))
	if write := cellsWriter(fields); write != nil {
		c.write = write
	}
	return c
}

func objectOf[T any](oneLine bool, fields field[T]) codec[T] {
	return codec[T]{
		write: func(e *encoder, t *T) {
			e.open('{', oneLine)
			fields.write(e, t)
			e.close('}')
		},
		read: func(d *decoder, from value, t *T) {
			if d.expect(from, "object") {
				fields.read(d, from.object(), t)
			}
		},
	}
}

// lines is a list with each item on a line of its own.
func lines[T any](item codec[T]) codec[[]T] { return listOf(false, "", item) }

// numberedLines is lines whose faults name the item, as in "pin 3: …".
func numberedLines[T any](noun string, item codec[T]) codec[[]T] { return listOf(false, noun, item) }

// row is a list on one line.
func row[T any](item codec[T]) codec[[]T] { return listOf(true, "", item) }

func listOf[T any](oneLine bool, noun string, item codec[T]) codec[[]T] {
	write := func(e *encoder, list *[]T) {
		e.open('[', oneLine)
		for i := 0; i < len(*list) && e.err == nil; i++ {
			e.next()
			item.write(e, &(*list)[i])
			e.flushIfFull()
		}
		e.close(']')
	}
	read := func(d *decoder, from value, list *[]T) {
		if !d.expect(from, "array") {
			return
		}
		*list = nil
		for each := range from.items() {
			var zero T
			*list = append(*list, zero)
			readItem(d, item, each, &(*list)[len(*list)-1])
			if d.fault == nil {
				continue
			}
			if noun != "" {
				d.fault = fmt.Errorf("%s %d: %w", noun, len(*list), d.fault)
			}
			return
		}
	}
	return codec[[]T]{write: write, read: read}
}

// readItem refuses null in place of an object or a node, which have rules to keep.
func readItem[T any](d *decoder, item codec[T], from value, into *T) {
	switch {
	case !from.isNull():
		item.read(d, from, into)
	case !item.takesNull:
		d.wrongType("null")
	}
}

// dictionary is an object on one line whose keys are data.
func dictionary[T any](item codec[T]) codec[map[string]T] {
	return codec[map[string]T]{
		write: func(e *encoder, entries *map[string]T) {
			e.open('{', true)
			for _, key := range slices.Sorted(maps.Keys(*entries)) {
				entry := (*entries)[key]
				e.key(key)
				item.write(e, &entry)
			}
			e.close('}')
		},
		read: func(d *decoder, from value, entries *map[string]T) {
			if !d.expect(from, "object") {
				return
			}
			*entries = map[string]T{}
			for _, each := range from.object() {
				var entry T
				readItem(d, item, each.value, &entry)
				(*entries)[each.name] = entry
			}
		},
	}
}

// nullable spells a nil pointer as null.
func nullable[T any](c codec[T]) codec[*T] {
	return codec[*T]{
		takesNull: true,
		write: func(e *encoder, pointer **T) {
			if *pointer == nil {
				e.raw("null")
			} else {
				c.write(e, *pointer)
			}
		},
		read: func(d *decoder, from value, pointer **T) {
			*pointer = new(T)
			c.read(d, from, *pointer)
		},
	}
}

// convert saves a T in the form of a V. set is called only if the V was read without a fault.
func convert[T, V any](c codec[V], get func(*T) V, set func(*decoder, *T, V)) codec[T] {
	return codec[T]{
		write: func(e *encoder, t *T) {
			v := get(t)
			c.write(e, &v)
		},
		read: func(d *decoder, from value, t *T) {
			var v V
			c.read(d, from, &v)
			if d.fault == nil {
				set(d, t, v)
			}
		},
	}
}
