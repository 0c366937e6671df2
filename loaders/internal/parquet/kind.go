package parquet

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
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
	clock    bool          // the ticks are a time of day
	binary   bool          // the bytes are not said to be text
	decimal  bool
	unsigned bool
	uuid     bool
	half     bool // a float of 16 bits
}

func kindOf(element thrift) kind {
	const maxFixedSize, maxDecimalDigits = 1 << 16, 76
	k := kind{physical: element.at(elementType)}
	k.size = map[int]int{
		int32s:     4,
		int64s:     8,
		int96s:     12,
		float32s:   4,
		float64s:   8,
		fixedArray: min(max(0, element.at(elementLength)), maxFixedSize),
	}[k.physical]
	converted := element.at(elementConverted)
	logical := element.field(elementLogical)
	k.clock = converted == convertedTimeMillis || converted == convertedTimeMicros || logical.has(logicalTime)
	unit := logical.field(logicalTimestamp).field(timeUnit)
	if k.clock {
		unit = logical.field(logicalTime).field(timeUnit)
	}
	switch {
	case converted == convertedDecimal || logical.has(logicalDecimal):
		k.decimal = true
		scale := max(0, element.at(elementScale), logical.field(logicalDecimal).at(decimalScale))
		k.scale = min(scale, maxDecimalDigits)
	case converted == convertedDate || logical.has(logicalDate):
		k.tick = 24 * time.Hour
	case converted == convertedTimestampMillis || converted == convertedTimeMillis || unit.has(unitMillis):
		k.tick = time.Millisecond
	case converted == convertedTimestampMicros || converted == convertedTimeMicros || unit.has(unitMicros):
		k.tick = time.Microsecond
	case unit.has(unitNanos):
		k.tick = time.Nanosecond
	}
	k.unsigned = converted >= convertedUint8 && converted <= convertedUint64 ||
		logical.has(logicalInteger) && logical.field(logicalInteger).at(integerSigned) == 0
	k.uuid = logical.has(logicalUUID)
	k.half = logical.has(logicalFloat16)
	k.binary = !element.has(elementConverted) && !element.has(elementLogical)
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
		return k.appendDecimal(text, x.String())
	case k.uuid && len(raw) == 16:
		return fmt.Appendf(text, "%x-%x-%x-%x-%x", raw[:4], raw[4:6], raw[6:8], raw[8:10], raw[10:])
	case k.binary && (!utf8.Valid(raw) || bytes.ContainsFunc(raw, unicode.IsControl)): // old writers store text so too
		return hex.AppendEncode(text, raw)
	}
	return append(text, raw...)
}

func (k kind) spellInteger(text []byte, x int64) []byte {
	switch {
	case k.clock:
		return time.Unix(0, x*int64(k.tick)).UTC().AppendFormat(text, "15:04:05.999999999")
	case k.tick > time.Second:
		return appendTime(text, time.Unix(x*int64(k.tick/time.Second), 0))
	case k.tick > 0:
		inSecond := int64(time.Second / k.tick)
		return appendTime(text, time.Unix(x/inSecond, x%inSecond*int64(k.tick)))
	}
	if k.scale == 0 {
		return strconv.AppendInt(text, x, 10)
	}
	return k.appendDecimal(text, strconv.FormatInt(x, 10))
}

// appendDecimal places the point among the digits. It drops final zeros, so that the id 7 is 7 at any scale.
func (k kind) appendDecimal(text []byte, digits string) []byte {
	digits, negative := strings.CutPrefix(digits, "-")
	if negative {
		text = append(text, '-')
	}
	digits = strings.Repeat("0", max(0, k.scale+1-len(digits))) + digits
	point := len(digits) - k.scale
	text = append(text, digits[:point]...)
	if fraction := strings.TrimRight(digits[point:], "0"); fraction != "" {
		text = append(append(text, '.'), fraction...)
	}
	return text
}

func appendTime(text []byte, t time.Time) []byte {
	text = t.UTC().AppendFormat(text, "2006-01-02T15:04:05.999999999")
	return bytes.TrimSuffix(text, []byte("T00:00:00")) // so that a time of day beside it can be added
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
