package saved

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"net/url"
	"strings"
	"unicode/utf8"

	"chiaro/miners"
)

// decoder is the state of reading one file. It keeps the first fault that it meets.
type decoder struct {
	fault   error
	path    []string // the names of the fields that lead to the current value
	escaped bool     // texts have percent escapes; see keepingBytes

	miner      *miners.Miner    // whose finding is being read
	members    map[string]int32 // the pattern's members by id
	traitCount int              // how many traits each of them has
	null       []float64        // the null scores that were read last
}

// fail does nothing if err is nil.
func (d *decoder) fail(err error) {
	if d.fault == nil {
		d.fault = err
	}
}

func (d *decoder) require(holds bool, problem string) bool {
	if !holds {
		d.fail(errors.New(problem))
	}
	return holds
}

func (d *decoder) expect(v value, kind string) bool {
	if v.kind() != kind {
		d.wrongType(v.kind())
	}
	return d.fault == nil
}

func (d *decoder) wrongType(kind string) {
	d.fail(fmt.Errorf("%q cannot be of type %.40s", strings.Join(d.path, "."), kind))
}

func (d *decoder) unquote(v value) string {
	if !d.escaped {
		return v.text()
	}
	text, err := url.PathUnescape(v.text())
	d.fail(err)
	return text
}

// value is the text of a JSON value that json.Valid accepted, with no space
// around it. Cutting it into its parts needs no further checks and no copies.
type value []byte

func (v value) isNull() bool { return v[0] == 'n' }

func (v value) kind() string {
	switch v[0] {
	case '"':
		return "string"
	case '{':
		return "object"
	case '[':
		return "array"
	case 't', 'f':
		return "bool"
	case 'n':
		return "null"
	}
	return "number"
}

// text is the content of a string.
func (v value) text() string {
	if bytes.IndexByte(v, '\\') < 0 && utf8.Valid(v) {
		return string(v[1 : len(v)-1])
	}
	var text string
	_ = json.Unmarshal(v, &text)
	return text
}

// items yields the items of an array, or the keys and values of an object in turn.
func (v value) items() iter.Seq[value] {
	return func(yield func(value) bool) {
		start, depth := 1, 0
		for i := 1; i < len(v); i++ {
			switch v[i] {
			case '"':
				i = v.closingQuote(i)
				continue
			case '[', '{':
				depth++
				continue
			case ']', '}':
				depth--
				if depth >= 0 {
					continue
				}
			case ',', ':':
				if depth > 0 {
					continue
				}
			default:
				continue
			}
			item := bytes.TrimSpace(v[start:i])
			if len(item) == 0 || !yield(item) {
				return
			}
			start = i + 1
		}
	}
}

func (v value) closingQuote(opening int) int {
	i := opening + 1
	for v[i] != '"' {
		if v[i] == '\\' {
			i++
		}
		i++
	}
	return i
}

// object is the fields of a JSON object, in the file's order.
type object []namedValue

type namedValue struct {
	name  string
	value value
}

func (v value) object() object {
	const usualFields = 4
	fields := make(object, 0, usualFields)
	var key value
	for item := range v.items() {
		if key == nil {
			key = item
			continue
		}
		fields = append(fields, namedValue{key.text(), item})
		key = nil
	}
	return fields
}

// get returns nil for a field that is absent or null. As in encoding/json, case
// does not matter, and the last of several wins.
func (o object) get(name string) value {
	for i := len(o) - 1; i >= 0; i-- {
		if strings.EqualFold(o[i].name, name) && !o[i].value.isNull() {
			return o[i].value
		}
	}
	return nil
}
