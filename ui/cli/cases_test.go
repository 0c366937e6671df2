package cli

import (
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"chiaro/internal/shareddata"
)

type knownAnswer struct {
	Args     []string
	Patterns []knownPattern
}

type knownPattern struct {
	Kind  string
	Score float64
	Nodes []string
}

func TestKnownContrastAnswers(t *testing.T) {
	shared := shareddata.Root(t)
	text, err := os.ReadFile(filepath.Join(shared, "cases", "contrast.json"))
	var cases []knownAnswer
	if err != nil || json.Unmarshal(text, &cases) != nil || len(cases) == 0 {
		t.Fatalf("read %d cases (%v)", len(cases), err)
	}
	for _, want := range cases {
		cmd := exec.Command("chiaro", append(want.Args, "--format", "json")...)
		var complaints strings.Builder
		cmd.Dir, cmd.Stderr = filepath.Join(shared, "data"), &complaints
		out, err := cmd.Output()
		var got knownAnswer
		if err != nil || json.Unmarshal(out, &got) != nil {
			t.Errorf("%q: %v: %s", want.Args, err, &complaints)
		} else if !slices.EqualFunc(got.Patterns, want.Patterns, samePattern) {
			t.Errorf("%q:\n got %v\nwant %v", want.Args, got.Patterns, want.Patterns)
		}
	}
	t.Logf("%d cases", len(cases))
}

// samePattern allows for answers that are given to nine decimals.
func samePattern(a, b knownPattern) bool {
	return a.Kind == b.Kind && math.Abs(a.Score-b.Score) <= 1e-9*max(1, b.Score) &&
		slices.Equal(slices.Sorted(slices.Values(a.Nodes)), slices.Sorted(slices.Values(b.Nodes)))
}
