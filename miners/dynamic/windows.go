package dynamic

import "strings"

// windows numbers the distinct windows of k steps, in the order of their first
// appearance. With k fixed, this does the work of the paper's suffix tree.
type windows struct {
	length int
	packed []string         // per id, step i as bit i%8 of byte i/8
	ids    map[string]int32 // one more than the id
	short  []int32          // the same by value, for windows of up to 16 steps
}

func newWindows(length int) *windows {
	if length <= 16 {
		return &windows{length: length, short: make([]int32, 1<<length)}
	}
	return &windows{length: length, ids: map[string]int32{}}
}

func (w *windows) id(bits []byte) int32 {
	if w.short != nil {
		value := int(bits[0])
		if len(bits) > 1 {
			value |= int(bits[1]) << 8
		}
		if w.short[value] == 0 {
			w.packed = append(w.packed, string(bits))
			w.short[value] = int32(len(w.packed))
		}
		return w.short[value] - 1
	}
	id := w.ids[string(bits)]
	if id == 0 {
		w.packed = append(w.packed, string(bits))
		id = int32(len(w.packed))
		w.ids[w.packed[id-1]] = id
	}
	return id - 1
}

// bytes estimates the memory of the table.
func (w *windows) bytes() int {
	const overhead = 80
	return len(w.packed) * (w.length/8 + overhead)
}

// states spells a window, such as "0110".
func (w *windows) states(id int32) string {
	var text strings.Builder
	text.Grow(w.length)
	for i := range w.length {
		text.WriteByte('0' + w.packed[id][i/8]>>(i%8)&1)
	}
	return text.String()
}

// setBits sets the bits from first to last, both included.
func setBits(bits []byte, first, last int) {
	for at := first / 8; at <= last/8; at++ {
		low, high := max(first-at*8, 0), min(last-at*8, 7)
		bits[at] |= 0xff >> (7 - high + low) << low
	}
}
