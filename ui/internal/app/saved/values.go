package saved

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"chiaro/miners"
	"chiaro/ui/internal/app/query"
)

// paramsCodec has every parameter of the miner.
var paramsCodec = codec[miners.Values]{
	write: func(e *encoder, values *miners.Values) { writeValues(e, e.miner.Params, *values) },
	read:  func(d *decoder, from value, values *miners.Values) { *values = readValues(d, d.miner.Params, from) },
}

// inputFlagsCodec has the flags that were given.
var inputFlagsCodec = codec[miners.Values]{
	write: func(e *encoder, flags *miners.Values) { writeValues(e, given(query.Params, *flags), *flags) },
	read:  func(d *decoder, from value, flags *miners.Values) { *flags = readValues(d, query.Params, from) },
}

// tabsCodec has the values that were set, by miner. What this chiaro cannot use
// is left out on reading, since a tab must not keep the user from the pins.
var tabsCodec = codec[map[string]miners.Values]{
	write: func(e *encoder, tabs *map[string]miners.Values) {
		e.open('{', false)
		for _, m := range query.Miners() {
			if values, set := (*tabs)[m.Name]; set {
				e.key(m.Name)
				writeValues(e, given(m.Params, values), values)
			}
		}
		e.close('}')
	},
	read: func(d *decoder, from value, tabs *map[string]miners.Values) {
		if !d.expect(from, "object") {
			return
		}
		*tabs = map[string]miners.Values{}
		for _, tab := range from.object() {
			m := miners.Named(tab.name)
			if m != nil && tab.value.kind() == "object" {
				(*tabs)[m.Name] = usableValues(m.Params, tab.value.object())
			}
		}
	},
}

func keyOf(p miners.Param) string { return strings.ReplaceAll(p.Name, "-", "_") }

// given is those of params that values mentions.
func given(params []miners.Param, values miners.Values) []miners.Param {
	return slices.DeleteFunc(slices.Clone(params), func(p miners.Param) bool {
		_, set := values[p.Name]
		return !set
	})
}

// writeValues writes an object on one line, each value in the type of its parameter.
func writeValues(e *encoder, params []miners.Param, values miners.Values) {
	e.open('{', true)
	for _, p := range params {
		e.key(keyOf(p))
		spelled := values.Get(p.Name)
		number, err := strconv.ParseFloat(spelled, 64)
		switch {
		case p.IsList():
			list := values[p.Name]
			row(text).write(e, &list)
		case spelled == "":
			e.raw("null")
		case (p.Kind == miners.Int || p.Kind == miners.Float) && err == nil:
			e.number(number)
		case p.Kind == miners.Bool && (spelled == "true" || spelled == "false"):
			e.raw(spelled)
		default:
			e.text(spelled)
		}
	}
	e.close('}')
}

// unknownError is a name that a later chiaro may have added.
type unknownError struct{ what, name string }

func (e unknownError) Error() string { return fmt.Sprintf("the %s %q", e.what, e.name) }

func readValues(d *decoder, params []miners.Param, from value) miners.Values {
	if !d.expect(from, "object") {
		return nil
	}
	values := miners.Values{}
	for _, each := range from.object() {
		maps.Copy(values, readValue(d, params, each))
	}
	return values
}

func usableValues(params []miners.Param, from object) miners.Values {
	values := miners.Values{}
	for _, each := range from {
		var trial decoder
		one := readValue(&trial, params, each)
		if trial.fault == nil {
			maps.Copy(values, one)
		}
	}
	return values
}

// readValue spells a value as on the command line, and checks it. A null stays
// as a name without a value, which undoes a sample's preset.
func readValue(d *decoder, params []miners.Param, from namedValue) miners.Values {
	at := slices.IndexFunc(params, func(p miners.Param) bool { return keyOf(p) == from.name || p.Name == from.name })
	if at < 0 {
		d.fail(unknownError{"parameter", from.name})
		return nil
	}
	p := params[at]
	items := []value{from.value}
	switch from.value.kind() {
	case "null":
		items = nil
	case "array":
		items = slices.Collect(from.value.items())
	}
	var list []string
	for _, item := range items {
		spelled := string(item)
		switch item.kind() {
		case "string":
			spelled = d.unquote(item)
		case "array", "object":
			d.fail(fmt.Errorf("%q must be %s", keyOf(p), p.Accepts()))
		}
		parsed, err := p.Parse(spelled)
		d.fail(err)
		list = append(list, parsed)
	}
	return miners.Values{p.Name: list}
}
