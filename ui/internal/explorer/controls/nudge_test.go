package controls

import (
	"testing"

	"chiaro/miners"
	"chiaro/ui/internal/app/query"
)

func TestNudge(t *testing.T) {
	share := miners.Param{Kind: miners.Float, Default: "0", Max: 1, Step: 0.1}
	radius := miners.Param{Kind: miners.Int, Default: "1", Step: 1, Words: []string{"all"}}
	bins := miners.Param{Kind: miners.Int, Min: 2, Step: 1}
	limit := miners.Param{Kind: miners.Duration, Default: "30s"}
	for _, c := range []struct {
		p               miners.Param
		value, down, up string
	}{
		{share, "0.2", "0.1", "0.3"}, {share, "0.25", "0.2", "0.3"}, {share, "1", "0.9", "1"}, {share, "0", "0", "0.1"},
		{radius, "all", "1", "all"}, {radius, "30", "29", "35"}, {radius, "300", "295", "350"},
		{bins, "2", "", "3"}, {bins, "", "10", "10"},
		{limit, "30s", "10s", "1m0s"}, {limit, "10m0s", "5m0s", "0s"}, {limit, "0s", "10m0s", "0s"},
	} {
		if down, up := Nudge(c.p, c.value, -1), Nudge(c.p, c.value, 1); down != c.down || up != c.up {
			t.Errorf("%q goes down to %q and up to %q, want %q and %q", c.value, down, up, c.down, c.up)
		}
	}
}

func TestNoNudgeLeavesTheRange(t *testing.T) {
	params := query.Params
	for _, m := range miners.All() {
		params = append(params[:len(params):len(params)], m.Params...)
	}
	for _, p := range params {
		for _, direction := range []int{-1, 1} {
			value := p.Default
			for range 120 {
				value = Nudge(p, value, direction)
				if _, err := p.Parse(value); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
}
