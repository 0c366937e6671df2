package saved

import (
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
)

func labWithHistories(t *testing.T, miner string) (finding.Document, []byte) {
	input := query.Input{Paths: []string{"sample:lab"}, Flags: miners.Values{"directed": {"true"}}}
	loaded, err := query.Loader{}.Load(t.Context(), input)
	if err != nil {
		t.Fatal(err)
	}
	m := miners.Named(miner)
	values, _ := miners.Values{"history": {"true"}, "step": {"year"}, "top": {"2"}}.Resolve(m.Params)
	result, err := miners.NewSession(loaded.Data).Run(t.Context(), m, values, nil)
	if err != nil {
		t.Fatal(err)
	}
	doc := finding.Document{Finding: finding.Of(loaded, input, m, values, result)}
	return doc, written(t, doc)
}

func TestWindowsAndHistoriesOpenAsTheyWereSaved(t *testing.T) {
	for _, miner := range []string{"episodes", "contrast", "diff"} {
		doc, file := labWithHistories(t, miner)
		if doc.Result.Patterns[0].History == nil {
			t.Fatalf("%s has no history", miner)
		}
		wantSame(t, doc, parsed(t, file))
	}
}

func TestABrokenWindowOrHistoryIsRefused(t *testing.T) {
	_, file := labWithHistories(t, "episodes")
	for intact, broken := range map[string]string{
		`"from":`: `"since":`, `"start": `: `"start": 99`, `"sides": "`: `"sides": "a`,
		`"weights": [`: `"weights": [1, `, `"steps": [4`: `"steps": [44`,
	} {
		changed := []byte(strings.Replace(string(file), intact, broken, 1))
		if _, _, err := parse(changed); err == nil {
			t.Errorf("%s was accepted", broken)
		}
	}
}
