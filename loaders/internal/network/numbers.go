package network

import (
	"encoding/binary"
	"math"
	"math/bits"

	"chiaro/loaders/internal/names"
	"chiaro/loaders/internal/value"
)

// AddNumbers is the short way for the commonest large files. It adds lines of
// data for as long as they are plain numbers with single separators, moves
// w.Line on, and returns the rest. roles has the role of each column, or -1.
// The block must have room for every line.
func (w *Writer) AddNumbers(data []byte, separator byte, roles []Role) (rest []byte) {
	const margin = 9 // for reading 8 bytes, and the one after them
	b := w.block
	row := w.row + 1
	start := 0
	last := len(roles) - 1
	padded := data[:cap(data)]
	timed := false
lines:
	for i := 0; i < len(data); row, start = row+1, i {
		for column, role := range roles {
			if i+margin > len(padded) {
				break lines
			}
			end := separator
			if column == last {
				end = '\n'
			}
			number, length := leadingNumber(binary.LittleEndian.Uint64(padded[i:]))
			x := float64(number)
			whole := padded[i+length] == end
			switch {
			case length == 0:
				break lines
			case role == Source && whole:
				b.Source[row] = names.OfDigits(number, length)
			case role == Target && whole:
				b.Target[row] = names.OfDigits(number, length)
			case role == Source || role == Target:
				break lines
			case !whole:
				for data[i+length]-'0' <= 9 || data[i+length] == '.' {
					length++
				}
				var hasPoint, ok bool
				x, hasPoint, ok = value.Plain(data[i : i+length])
				if !ok || data[i+length] != end ||
					role == Weight && (hasPoint && !w.weights.IsFirst() || x > maxWeight) {
					break lines
				}
			}
			switch {
			case role == Weight && b.Weight != nil: // spares nearly all rows a call
				b.Weight[row] = x
			case role == Weight:
				*cellOf(&b.Weight, len(b.Source), row, 1) = x
			case role == Time && timed:
				b.Time[row] = x
			case role == Time:
				*cellOf(&b.Time, len(b.Source), row, math.NaN()) = x
				timed = true
			}
			i += length + 1
		}
	}
	if added := row - 1 - w.row; added > 0 {
		if timed {
			w.numberLine = earlier(w.numberLine, w.Line)
		}
		w.row, w.Line = row-1, w.Line+added
	}
	return data[start:]
}

// leadingNumber reads the digits with which 8 bytes begin, without a branch.
func leadingNumber(word uint64) (number uint32, length int) {
	const ones = 0x0101010101010101
	word ^= '0' * ones
	length = bits.TrailingZeros64((word+(0x80-10)*ones|word)&(0x80*ones)) / 8
	word <<= 64 - 8*uint(length)
	word = (word*10 + word>>8) & 0x00ff00ff00ff00ff
	word = (word*100 + word>>16) & 0x0000ffff0000ffff
	return uint32(word*10000 + word>>32), length
}
