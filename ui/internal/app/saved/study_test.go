package saved

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"testing"

	"chiaro/miners"
	"chiaro/sample"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/export/specimen"
)

func studyRun(t *testing.T, miner string, values miners.Values) specimen.Run {
	made, err := sample.Generate("study", 1, map[string]float64{"nodes": 12, "subjects": 20})
	must(t, err)
	folder := t.TempDir()
	for _, file := range made.Files() {
		var content bytes.Buffer
		path := filepath.Join(folder, file.Name)
		must(t, file.Write(&content))
		must(t, os.MkdirAll(filepath.Dir(path), 0o755))
		must(t, os.WriteFile(path, content.Bytes(), 0o644))
	}
	values["permutations"] = []string{"19"}
	run, err := specimen.Mine(query.Input{
		Paths: []string{filepath.Join(folder, "subjects")},
		Flags: miners.Values{
			"subjects": {filepath.Join(folder, "participants.csv")}, "condition": {"group"}, "covariates": {"age"},
		},
	}, miner, values)
	must(t, err)
	return run
}

func TestAStudyComesBackWhole(t *testing.T) {
	for _, run := range []specimen.Run{
		studyRun(t, "diff", miners.Values{"threshold": {"1.5"}}),
		studyRun(t, "contrast", miners.Values{"metric": {"t"}}),
	} {
		doc := finding.Document{Finding: run.Finding, Pins: []finding.Pin{{Name: "Kept", Finding: run.Only(0)}}}
		wantSame(t, doc, parsed(t, written(t, doc)))
	}
}

func TestAMissingValueComesBackMissing(t *testing.T) {
	run := studyRun(t, "diff", miners.Values{})
	run.Result.Patterns[0].Overview.Ties[0].Test.Values[1] = math.NaN()
	back := parsed(t, written(t, finding.Document{Finding: run.Finding}))
	if values := back.Result.Patterns[0].Overview.Ties[0].Test.Values; math.IsNaN(values[0]) || !math.IsNaN(values[1]) {
		t.Errorf("the values came back as %v", values)
	}
}
