package saved

import (
	"slices"

	"chiaro/miners"
)

// field is a part of the JSON object that stands for a T: one field, several,
// or a rule on those that were read. A field that is absent or null is not read.
type field[T any] struct {
	write func(*encoder, *T) // nil if it writes nothing
	read  func(*decoder, object, *T)

	// If it is exactly one field: its name, and what writes its value alone.
	name  string
	value func(*encoder, *T)
	cell  *cell[T] // nil unless it is a number or a member that is always written
}

// always is a field that is written whatever its value.
func always[T, V any](name string, at func(*T) *V, c codec[V]) field[T] {
	key := keyOfName(name)
	return field[T]{
		name:  name,
		cell:  cellOf(key, at, c.cell),
		value: func(e *encoder, t *T) { c.write(e, at(t)) },
		write: func(e *encoder, t *T) {
			e.knownKey(key)
			c.write(e, at(t))
		},
		read: func(d *decoder, from object, t *T) {
			found := from.get(name)
			if found == nil {
				return
			}
			d.path = append(d.path, name)
			c.read(d, found, at(t))
			d.path = d.path[:len(d.path)-1]
		},
	}
}

// optional is a field that is left out when it is zero, empty or nil.
func optional[T any, V comparable](name string, at func(*T) *V, c codec[V]) field[T] {
	var zero V
	return always(name, at, c).when(func(t *T) bool { return *at(t) != zero })
}

// optionalList is a list that is left out when it has no items.
func optionalList[T, V any](name string, at func(*T) *[]V, c codec[[]V]) field[T] {
	return always(name, at, c).when(func(t *T) bool { return len(*at(t)) > 0 })
}

// converted is a field that has another form in the file than in a T.
func converted[T, V any](name string, get func(*T) V, set func(*decoder, *T, V), c codec[V]) field[T] {
	return always(name, func(t *T) *T { return t }, convert(c, get, set))
}

// derived is a field for scripts. It follows from the others, and is not read.
func derived[T, V any](name string, get func(*T) V, c codec[V]) field[T] {
	f := converted(name, get, nil, c)
	f.read = func(*decoder, object, *T) {}
	return f
}

// rule runs on reading, once the fields above it are read without a fault.
func rule[T any](apply func(*decoder, *T)) field[T] {
	return field[T]{read: func(d *decoder, _ object, t *T) { apply(d, t) }}
}

// require is a rule that refuses the file, naming the problem, unless it holds.
func require[T any](problem string, holds func(*T) bool) field[T] {
	return rule(func(d *decoder, t *T) { d.require(holds(t), problem) })
}

// group is several fields in their order.
func group[T any](fields ...field[T]) field[T] {
	var writers []func(*encoder, *T)
	for _, f := range fields {
		if f.write != nil {
			writers = append(writers, f.write)
		}
	}
	return field[T]{
		write: func(e *encoder, t *T) {
			for _, write := range writers {
				write(e, t)
			}
		},
		read: func(d *decoder, from object, t *T) {
			for _, f := range fields {
				if d.fault != nil {
					return
				}
				f.read(d, from, t)
			}
		},
	}
}

// part sets the fields of a P among those of the T that holds it.
func part[T, P any](at func(*T) *P, fields ...field[P]) field[T] {
	all := group(fields...)
	return field[T]{
		write: func(e *encoder, t *T) { all.write(e, at(t)) },
		read:  func(d *decoder, from object, t *T) { all.read(d, from, at(t)) },
	}
}

// optionalPart is a part that may be nil. A file has it if it has the field marker.
func optionalPart[T, P any](marker string, at func(*T) **P, fields ...field[P]) field[T] {
	all := part(func(t *T) *P { return *at(t) }, fields...)
	f := all.when(func(t *T) bool { return *at(t) != nil })
	f.read = func(d *decoder, from object, t *T) {
		if from.get(marker) != nil {
			*at(t) = new(P)
			all.read(d, from, t)
		}
	}
	return f
}

// either chooses between two layouts, by the fields above it.
func either[T any](holds func(*T) bool, then, otherwise field[T]) field[T] {
	choose := func(t *T) field[T] {
		if holds(t) {
			return then
		}
		return otherwise
	}
	return field[T]{
		write: func(e *encoder, t *T) { choose(t).write(e, t) },
		read:  func(d *decoder, from object, t *T) { choose(t).read(d, from, t) },
	}
}

// when writes the field only if a condition holds. It is read wherever it is present.
func (f field[T]) when(holds func(*T) bool) field[T] {
	write := f.write
	f.cell = nil
	f.write = func(e *encoder, t *T) {
		if holds(t) {
			write(e, t)
		}
	}
	return f
}

// only writes and reads the field for miners of these families alone.
func (f field[T]) only(families ...miners.Family) field[T] {
	return f.forFamilies(func(family miners.Family) bool { return slices.Contains(families, family) })
}

// except writes and reads the field for miners of all other families.
func (f field[T]) except(excluded miners.Family) field[T] {
	return f.forFamilies(func(family miners.Family) bool { return family != excluded })
}

func (f field[T]) forFamilies(has func(miners.Family) bool) field[T] {
	return field[T]{
		write: func(e *encoder, t *T) {
			if has(e.miner.Family) {
				f.write(e, t)
			}
		},
		read: func(d *decoder, from object, t *T) {
			if has(d.miner.Family) {
				f.read(d, from, t)
			}
		},
	}
}

// keepingBytes is for a field with paths, which need not be UTF-8 as JSON must.
// If one is not, the field is repeated as NAME_escaped, with percent escapes.
func (f field[T]) keepingBytes() field[T] {
	twin := f.name + "_escaped"
	return field[T]{
		write: func(e *encoder, t *T) {
			e.lostBytes = false
			f.write(e, t)
			if e.lostBytes {
				e.escaped = true
				e.key(twin)
				f.value(e, t)
				e.escaped = false
			}
		},
		read: func(d *decoder, from object, t *T) {
			escaped := from.get(twin)
			if escaped == nil {
				f.read(d, from, t)
				return
			}
			d.escaped = true
			f.read(d, object{{f.name, escaped}}, t)
			d.escaped = false
		},
	}
}
