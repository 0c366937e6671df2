package saved

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"chiaro/miners"
)

func keyOf(p miners.Param) string { return strings.ReplaceAll(p.Name, "-", "_") }

// given is those of params that values mentions.
func given(params []miners.Param, values miners.Values) []miners.Param {
	return slices.DeleteFunc(slices.Clone(params), func(p miners.Param) bool {
		_, set := values[p.Name]
		return !set
	})
}

// values writes an object on one line, each value in the type of its parameter.
func (e *encoder) values(params []miners.Param, values miners.Values) {
	e.raw("{")
	for i, p := range params {
		if i > 0 {
			e.raw(", ")
		}
		e.text(keyOf(p)).raw(": ")
		value := values.Get(p.Name)
		number, err := strconv.ParseFloat(value, 64)
		switch {
		case p.IsList():
			e.texts(values[p.Name])
		case value == "":
			e.raw("null")
		case (p.Kind == miners.Int || p.Kind == miners.Float) && err == nil:
			e.number(number)
		case p.Kind == miners.Bool && (value == "true" || value == "false"):
			e.raw(value)
		default:
			e.text(value)
		}
	}
	e.raw("}")
}

// unknownError is a name that a later chiaro may have added.
type unknownError struct{ what, name string }

func (e unknownError) Error() string { return fmt.Sprintf("the %s %q", e.what, e.name) }

// valuesJSON is an object of parameter values.
type valuesJSON map[string]json.RawMessage

// values spells each value as on the command line, and checks it. A null stays
// as a name without a value, which undoes a sample's preset.
func (v valuesJSON) values(params []miners.Param) (miners.Values, error) {
	if v == nil {
		return nil, nil
	}
	values := miners.Values{}
	for _, key := range slices.Sorted(maps.Keys(v)) {
		at := slices.IndexFunc(params, func(p miners.Param) bool { return keyOf(p) == key || p.Name == key })
		if at < 0 {
			return nil, unknownError{"parameter", key}
		}
		p, items := params[at], []json.RawMessage{v[key]}
		if v[key][0] == '[' || string(v[key]) == "null" {
			items = nil
			if err := json.Unmarshal(v[key], &items); err != nil {
				return nil, err
			}
		}
		values[p.Name] = nil
		for _, item := range items {
			value, err := valueOf(p, item)
			if err != nil {
				return nil, err
			}
			values[p.Name] = append(values[p.Name], value)
		}
	}
	return values, nil
}

// usable is values for the state of a tab. What this chiaro cannot use is left
// out, since a tab must not keep the user from the pins.
func (v valuesJSON) usable(params []miners.Param) miners.Values {
	values := miners.Values{}
	for key, item := range v {
		one, _ := valuesJSON{key: item}.values(params)
		maps.Copy(values, one)
	}
	return values
}

func valueOf(p miners.Param, item json.RawMessage) (string, error) {
	text := string(item)
	if strings.ContainsRune(`"[{`, rune(item[0])) && json.Unmarshal(item, &text) != nil {
		return "", fmt.Errorf("%q must be %s", keyOf(p), p.Accepts())
	}
	return p.Parse(text)
}
