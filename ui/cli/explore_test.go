package cli

import (
	"reflect"
	"testing"

	"chiaro/miners"
)

func TestFlagsPresetEveryMinerThatHasThem(t *testing.T) {
	given := func(name string, values ...string) *option {
		return &option{Param: miners.Param{Name: name}, given: values}
	}
	options, err := explorerOptions(nil, nil, nil, flagGroup{
		given("seed", "Lovelace, Ada"), given("attributes", "age, town"),
	})
	seed := miners.Values{"seed": {"Lovelace, Ada"}}
	want := map[string]miners.Values{
		"contrast":     seed,
		"quasicliques": seed,
		"episodes":     seed,
		"diff":         seed,
		"communities":  seed.With("attributes", "age", "town"),
	}
	if err != nil || !reflect.DeepEqual(options.Params, want) || options.Tab != "communities" {
		t.Errorf("got %v on the tab %q (%v), want %v on communities", options.Params, options.Tab, err, want)
	}
}
