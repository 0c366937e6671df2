package cli

import (
	"encoding/json"
	"os/exec"
	"slices"
	"testing"

	"chiaro/internal/shareddata"
)

func TestTwoStrainsFromAFolderAndItsTable(t *testing.T) {
	cmd := exec.Command("chiaro", "contrast", "edgelists", "--subjects", "participants.csv",
		"--condition", "genotype", "-a", "B6", "-b", "BTBR", "--no-core", "--format", "json")
	cmd.Dir = shareddata.Path(t, "mice")
	out, err := cmd.Output()
	var got knownAnswer
	if err != nil || json.Unmarshal(out, &got) != nil || len(got.Patterns) == 0 {
		t.Fatalf("%v: %s", err, out)
	}
	nodes := slices.Sorted(slices.Values(got.Patterns[0].Nodes))
	if want := []string{"120", "229", "286", "292", "63"}; !slices.Equal(nodes, want) {
		t.Errorf("the densest change is %v, want %v", nodes, want)
	}
}
