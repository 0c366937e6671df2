package miners

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
)

// Values are parameter values by name, spelled as on the command line. Only
// list parameters have more than one. A missing name means the default.
type Values map[string][]string

// Get is the value of a single-valued parameter, or "" if it is unset.
func (v Values) Get(name string) string {
	if list := v[name]; len(list) > 0 {
		return list[len(list)-1]
	}
	return ""
}

// With returns a copy in which name has these values, or its default if there
// are none.
func (v Values) With(name string, values ...string) Values {
	changed := make(Values, len(v)+1)
	maps.Copy(changed, v)
	changed[name] = values
	if len(values) == 0 {
		delete(changed, name)
	}
	return changed
}

// Resolve checks v against params and returns a copy with canonical spellings
// and every default filled in. Its errors are of type *UsageError.
func (v Values) Resolve(params []Param) (Values, error) {
	for _, name := range slices.Sorted(maps.Keys(v)) {
		if !slices.ContainsFunc(params, func(p Param) bool { return p.Name == name }) {
			return nil, usageError(fmt.Sprintf("there is no parameter %q; --help lists them", name))
		}
	}
	resolved := make(Values, len(params))
	for _, p := range params {
		given := v[p.Name]
		if len(given) == 0 {
			given = []string{p.Default}
		} else if !p.IsList() {
			given = given[len(given)-1:]
		}
		for _, text := range given {
			value, err := p.Parse(text)
			if err != nil {
				return nil, err
			}
			if value != "" && !slices.Contains(resolved[p.Name], value) {
				resolved[p.Name] = append(resolved[p.Name], value)
			}
		}
	}
	return resolved, nil
}

// number reads a resolved value; a word or an unset value gives otherwise.
func (v Values) number(name string, otherwise float64) float64 {
	if x, err := strconv.ParseFloat(v.Get(name), 64); err == nil {
		return x
	}
	return otherwise
}

func (v Values) whole(name string, otherwise int) int {
	return int(v.number(name, float64(otherwise)))
}

func (v Values) on(name string) bool { return v.Get(name) == "true" }
