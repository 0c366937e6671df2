package present

import (
	"testing"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
)

func TestEveryKindOfEveryMinerHasANameOfItsOwn(t *testing.T) {
	taken := map[string]bool{"": true, "Pattern": true}
	for _, m := range miners.All() {
		for _, kind := range m.Kinds {
			noun := For(m).noun(&miners.Pattern{Kind: kind})
			if taken[noun] {
				t.Errorf("%s's %s is called %q; name it in that miner's file", m.Name, kind, noun)
			}
			taken[noun] = true
		}
	}
}

func TestAPatternKeepsItsTitleWhenExportedAlone(t *testing.T) {
	f := finding.Finding{Miner: miners.Named("contrast")}
	f.Result.Patterns = []miners.Pattern{{Kind: "core"}, {Kind: "contrast"}, {Kind: "contrast"}}
	for i, want := range []string{"Core", "Contrast 1", "Contrast 2"} {
		view := Of(&f, i)
		only := f.Only(i)
		only.Rank = view.Rank
		alone := Of(&only, 0)
		if view.Title() != want || alone.Title() != want {
			t.Errorf("%q is %q, and alone %q", want, view.Title(), alone.Title())
		}
	}
}

func TestChangeOf(t *testing.T) {
	for weights, want := range map[[2]float64]Change{
		{0, 1}: Gained, {4, 5}: Gained, {5, 6}: Kept, {0, 0}: Kept, {5, 4}: Lost, {1, 0}: Lost,
	} {
		if got := ChangeOf(weights[0], weights[1]); got != want {
			t.Errorf("%v is %v, want %v", weights, got, want)
		}
	}
}
