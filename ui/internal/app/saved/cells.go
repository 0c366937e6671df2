package saved

// Edges are most of a large export. An inline object of nothing but numbers and
// members is therefore written by one loop, which spares two calls for each field.

type cellKind int

const (
	noCell cellKind = iota
	numberCell
	memberCell
)

// cell is such a field. One of number and member is set.
type cell[T any] struct {
	key    string // with what stands before it
	number func(*T) *float64
	member func(*T) *int32
}

// cellOf returns nil for noCell.
func cellOf[T, V any](k key, at func(*T) *V, kind cellKind) *cell[T] {
	switch kind {
	case numberCell:
		return &cell[T]{key: string(k), number: any(at).(func(*T) *float64)}
	case memberCell:
		return &cell[T]{key: string(k), member: any(at).(func(*T) *int32)}
	default:
		return nil
	}
}

// cellsWriter returns nil unless all the fields are cells.
func cellsWriter[T any](fields []field[T]) func(*encoder, *T) {
	var cells []cell[T]
	for _, f := range fields {
		if f.cell == nil {
			return nil
		}
		cells = append(cells, *f.cell)
	}
	cells[0].key = "{" + cells[0].key[len(separator):]
	return func(e *encoder, t *T) {
		line := e.buffer
		for i := range cells {
			c := &cells[i]
			line = append(line, c.key...)
			if c.number != nil {
				line = appendNumber(line, *c.number(t))
			} else {
				line = append(line, e.quotedID(*c.member(t))...)
			}
		}
		line = append(line, '}')
		e.buffer = line
	}
}
