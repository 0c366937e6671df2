package parquet

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"
)

// The physical types.
const (
	boolean = iota
	int32s
	int64s
	int96s
	float32s
	float64s
	byteArray
	fixedArray
)

// kind is what a column's bytes mean.
type kind struct {
	physical int
	size     int           // in bytes; 0 where it varies
	tick     time.Duration // of a date or a timestamp
	scale    int           // of a decimal
	decimal  bool
	unsigned bool
	uuid     bool
	half     bool // a float of 16 bits
}

func kindOf(element thrift) kind {
	k := kind{physical: element.at(1)}
	k.size = map[int]int{
		int32s:     4,
		int64s:     8,
		int96s:     12,
		float32s:   4,
		float64s:   8,
		fixedArray: min(max(0, element.at(2)), 1<<16),
	}[k.physical]
	converted, logical := element.at(6), element.field(10)
	switch unit := logical.field(8).field(2); {
	case converted == 5 || logical.has(5):
		const maxDigits = 76
		k.decimal, k.scale = true, min(max(0, element.at(7), logical.field(5).at(1)), maxDigits)
	case converted == 6 || logical.has(6):
		k.tick = 24 * time.Hour
	case converted == 9 || unit.has(1):
		k.tick = time.Millisecond
	case converted == 10 || unit.has(2):
		k.tick = time.Microsecond
	case unit.has(3):
		k.tick = time.Nanosecond
	}
	k.unsigned, k.uuid, k.half = converted >= 11 && converted <= 14, logical.has(14), logical.has(15)
	return k
}

// spell appends the text of a value.
func (k kind) spell(text, raw []byte) []byte {
	c := cursor{data: raw}
	switch bits := c.fixed(min(len(raw), 8)); {
	case k.physical == boolean:
		return strconv.AppendBool(text, bits != 0)
	case k.physical == float32s:
		return strconv.AppendFloat(text, float64(math.Float32frombits(uint32(bits))), 'f', -1, 32)
	case k.physical == float64s:
		return strconv.AppendFloat(text, math.Float64frombits(bits), 'f', -1, 64)
	case k.half:
		return strconv.AppendFloat(text, halfFloat(uint16(bits)), 'f', -1, 64)
	case k.physical == int96s:
		const julianDayOf1970 = 2_440_588
		return appendTime(text, time.Unix((int64(c.fixed(4))-julianDayOf1970)*24*60*60, int64(bits)))
	case k.unsigned:
		return strconv.AppendUint(text, bits, 10)
	case k.physical == int32s:
		return k.spellInteger(text, int64(int32(bits)))
	case k.physical == int64s:
		return k.spellInteger(text, int64(bits))
	case k.decimal && len(raw) > 0 && len(raw) <= 32:
		x := new(big.Int).SetBytes(raw)
		if raw[0] >= 0x80 {
			x.Sub(x, new(big.Int).Lsh(big.NewInt(1), uint(8*len(raw))))
		}
		return k.appendScale(x.Append(text, 10))
	case k.uuid && len(raw) == 16:
		return fmt.Appendf(text, "%x-%x-%x-%x-%x", raw[:4], raw[4:6], raw[6:8], raw[8:10], raw[10:])
	}
	return append(text, raw...)
}

func (k kind) spellInteger(text []byte, x int64) []byte {
	switch {
	case k.tick > time.Second:
		return appendTime(text, time.Unix(x*int64(k.tick/time.Second), 0))
	case k.tick > 0:
		inSecond := int64(time.Second / k.tick)
		return appendTime(text, time.Unix(x/inSecond, x%inSecond*int64(k.tick)))
	}
	return k.appendScale(strconv.AppendInt(text, x, 10))
}

func (k kind) appendScale(digits []byte) []byte {
	if k.scale == 0 {
		return digits
	}
	return strconv.AppendInt(append(digits, "e-"...), int64(k.scale), 10)
}

func appendTime(text []byte, t time.Time) []byte {
	return t.UTC().AppendFormat(text, "2006-01-02T15:04:05.999999999")
}

func halfFloat(bits uint16) (x float64) {
	switch exponent, fraction := int(bits>>10&31), float64(bits&1023); exponent {
	case 0:
		x = math.Ldexp(fraction, -24)
	case 31:
		return math.NaN() // or an infinity, which no column may have either
	default:
		x = math.Ldexp(1024+fraction, exponent-25)
	}
	return x * float64(1-2*int(bits>>15))
}
