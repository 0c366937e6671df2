package query

import (
	"slices"

	"chiaro/miners"
)

// OwnTies is the step of a miner's reach below radius 1. It stands for the
// miner's Nearest parameter, so that one control walks both.
const OwnTies = "own"

// Seeded starts seeds that the user chose on their own ties, unless the values
// that the user asked for say how far to look. A sample's opening values, which
// keep a radius from straying, then give way to the defaults.
func (in Input) Seeded(m *miners.Miner, asked miners.Values) miners.Values {
	nearest, found := Used(m, miners.Nearest)
	reach, _ := Used(m, miners.Reach)
	seeds, _ := Seeds(m)
	if !found || asked.Get(seeds.Name) == "" || asked.Get(reach.Name) != "" || asked.Get(nearest.Name) != "" {
		return asked
	}
	opening := in.Opening(m)
	for _, p := range m.Params {
		if opening.Get(p.Name) != "" && asked.Get(p.Name) == "" {
			asked = asked.With(p.Name, p.Default)
		}
	}
	return asked.With(nearest.Name, "true")
}

// Consistent switches off, in resolved values, what lacks the parameter that it depends on.
func Consistent(params []miners.Param, values miners.Values) miners.Values {
	for _, p := range params {
		if p.Use.Has(miners.Dependent) && p.IsSet(values) && !p.Applies(nil, values) {
			values = values.With(p.Name, p.Default)
		}
	}
	return values
}

// OnLadder reports whether p is a reach whose lowest step is OwnTies, with these resolved values.
func OnLadder(m *miners.Miner, p miners.Param, values miners.Values) bool {
	nearest, found := Used(m, miners.Nearest)
	return found && p.Use.Has(miners.Reach) && nearest.Applies(nil, values)
}

// Shown is resolved values as the controls show them, with the reach at OwnTies if it is there.
func Shown(m *miners.Miner, values miners.Values) miners.Values {
	nearest, found := Used(m, miners.Nearest)
	if !found || !nearest.IsSet(values) {
		return values
	}
	reach, _ := Used(m, miners.Reach)
	return values.With(reach.Name, OwnTies)
}

// Meant is the setting that a control's values stand for.
func Meant(m *miners.Miner, name string, values []string) (string, []string) {
	nearest, found := Used(m, miners.Nearest)
	reach, _ := Used(m, miners.Reach)
	if found && name == reach.Name && slices.Equal(values, []string{OwnTies}) {
		return nearest.Name, []string{"true"}
	}
	return name, values
}

// With is the resolved values after a control was set to value, which is "" for unset.
func With(m *miners.Miner, values miners.Values, name, value string) miners.Values {
	name, meant := Meant(m, name, []string{value})
	changed := Override(m.Params, values, miners.Values{name: meant})
	resolved, err := changed.Resolve(m.Params)
	if err != nil {
		return changed
	}
	return Consistent(m.Params, resolved)
}
