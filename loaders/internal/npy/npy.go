// Package npy reads NumPy's arrays of numbers, in the format of numpy.lib.format: a magic string, a version,
// the length of a header, the header as a Python dictionary, and the values.
package npy

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// Magic begins every file.
const Magic = "\x93NUMPY"

const (
	maxHeader = 1 << 16
	runValues = 1 << 13 // read at a time
)

var errDamaged = errors.New("its header is damaged; save the array again with numpy.save")

// Array is numbers with a shape.
type Array struct {
	Shape  []int
	Steps  []int // in Values, from one index to the next along each axis
	Values []float64
}

// Read reads an array of real numbers or truth values.
func Read(from io.Reader) (*Array, error) {
	header, err := readHeader(from)
	if err != nil {
		return nil, err
	}
	decode, size, err := decoderOf(field(header, "descr"))
	if err != nil {
		return nil, err
	}
	a := new(Array)
	count, err := a.setShape(field(header, "shape"), strings.HasPrefix(field(header, "fortran_order"), "True"))
	if err != nil {
		return nil, err
	}
	// The values grow as they arrive, so that a false shape costs nothing.
	buffer := make([]byte, runValues*size)
	for len(a.Values) < count {
		run := buffer[:min(runValues, count-len(a.Values))*size]
		if _, err := io.ReadFull(from, run); err != nil {
			return nil, cutShort(err)
		}
		a.Values = memory.Grow(a.Values, len(run)/size)
		for ; len(run) > 0; run = run[size:] {
			a.Values = append(a.Values, decode(run))
		}
	}
	if _, err := io.ReadFull(from, buffer[:1]); err == nil {
		return nil, errors.New("it goes on after its array; " +
			"save one array to a file, and join several with numpy.stack")
	}
	return a, nil
}

func cutShort(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("it ends before its array does; check that the file is whole")
	}
	return err
}

func readHeader(from io.Reader) (string, error) {
	start := make([]byte, len(Magic)+2)
	if _, err := io.ReadFull(from, start); err != nil {
		return "", cutShort(err)
	}
	length := make([]byte, 4)
	switch version := start[len(Magic)]; version {
	case 1:
		length = length[:2]
	case 2, 3:
	default:
		return "", fmt.Errorf("it has version %d of NumPy's format, which cannot be read; save it with numpy.savetxt",
			version)
	}
	if _, err := io.ReadFull(from, length); err != nil {
		return "", cutShort(err)
	}
	size := binary.LittleEndian.Uint32(length[:4])
	if size > maxHeader {
		return "", errDamaged
	}
	header := make([]byte, size)
	if _, err := io.ReadFull(from, header); err != nil {
		return "", cutShort(err)
	}
	return strings.ReplaceAll(string(header), `"`, "'"), nil
}

// field is the header from the value of a key on.
func field(header, key string) string {
	_, rest, _ := strings.Cut(header, "'"+key+"'")
	return strings.TrimLeft(rest, ": ")
}

// setShape reads a tuple, and counts the values.
func (a *Array) setShape(text string, byColumn bool) (count int, err error) {
	text, opens := strings.CutPrefix(text, "(")
	text, _, closes := strings.Cut(text, ")")
	if !opens || !closes {
		return 0, errDamaged
	}
	count = 1
	for _, number := range strings.Fields(strings.ReplaceAll(text, ",", " ")) {
		length, err := strconv.Atoi(strings.TrimSuffix(number, "L")) // as Python 2 wrote them
		switch {
		case err != nil || length < 0:
			return 0, errDamaged
		case length == 0:
			return 0, errors.New("its array is empty; check what was saved")
		case length > network.MaxRows/count:
			return 0, fmt.Errorf("its array has more than the limit of %s; save a part of it",
				words.Plural(network.MaxRows, "value"))
		}
		count *= length
		a.Shape = append(a.Shape, length)
	}
	a.Steps = make([]int, len(a.Shape))
	step := 1
	for i := range a.Shape {
		axis := len(a.Shape) - 1 - i
		if byColumn {
			axis = i
		}
		a.Steps[axis] = step
		step *= a.Shape[axis]
	}
	return count, nil
}

// decoderOf reads a type such as '<f8', and returns the bytes that a value takes.
func decoderOf(text string) (decode func([]byte) float64, size int, err error) {
	const remedy = "save it as numbers: numpy.save(name, array.astype(float))"
	if strings.HasPrefix(text, "[") {
		return nil, 0, errors.New("its array has named fields; " +
			"save it as a table: pandas.DataFrame(array).to_csv(name)")
	}
	name, _, closes := strings.Cut(strings.TrimPrefix(text, "'"), "'")
	if !closes {
		return nil, 0, errDamaged
	}
	var order binary.ByteOrder = binary.LittleEndian
	if strings.HasPrefix(name, ">") {
		order = binary.BigEndian
	}
	kind := strings.TrimLeft(name, "<>|=")
	decode = map[string]func([]byte) float64{
		"b1": func(b []byte) float64 { return float64(min(b[0], 1)) },
		"u1": func(b []byte) float64 { return float64(b[0]) },
		"u2": func(b []byte) float64 { return float64(order.Uint16(b)) },
		"u4": func(b []byte) float64 { return float64(order.Uint32(b)) },
		"u8": func(b []byte) float64 { return float64(order.Uint64(b)) },
		"i1": func(b []byte) float64 { return float64(int8(b[0])) },
		"i2": func(b []byte) float64 { return float64(int16(order.Uint16(b))) },
		"i4": func(b []byte) float64 { return float64(int32(order.Uint32(b))) },
		"i8": func(b []byte) float64 { return float64(int64(order.Uint64(b))) },
		"f2": func(b []byte) float64 { return fromHalf(order.Uint16(b)) },
		"f4": func(b []byte) float64 { return float64(math.Float32frombits(order.Uint32(b))) },
		"f8": func(b []byte) float64 { return math.Float64frombits(order.Uint64(b)) },
	}[kind]
	switch {
	case decode != nil:
		return decode, int(kind[1] - '0'), nil
	case strings.HasPrefix(kind, "O"):
		return nil, 0, errors.New("its array holds Python objects, which are not read; " + remedy)
	}
	return nil, 0, fmt.Errorf("its array has the type %s, which is not read; %s", value.Quote(name), remedy)
}

// fromHalf reads IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction.
func fromHalf(bits uint16) float64 {
	const fractionBits, maxExponent, bias = 10, 31, 15
	fraction := float64(bits % (1 << fractionBits))
	exponent := int(bits>>fractionBits) & maxExponent
	x := math.Ldexp(1<<fractionBits+fraction, exponent-bias-fractionBits)
	switch {
	case exponent == 0:
		x = math.Ldexp(fraction, 1-bias-fractionBits)
	case exponent == maxExponent && fraction == 0:
		x = math.Inf(1)
	case exponent == maxExponent:
		x = math.NaN()
	}
	if int16(bits) < 0 {
		return -x
	}
	return x
}

// Layer is the matrix at an index along one axis of a three-dimensional array. It shares the values.
func (a *Array) Layer(axis, index int) *Array {
	layer := &Array{Values: a.Values[index*a.Steps[axis]:]}
	for other := range a.Shape {
		if other != axis {
			layer.Shape = append(layer.Shape, a.Shape[other])
			layer.Steps = append(layer.Steps, a.Steps[other])
		}
	}
	return layer
}

// At is a cell of a matrix.
func (a *Array) At(row, column int) float64 { return a.Values[row*a.Steps[0]+column*a.Steps[1]] }
