package saved

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/export/specimen"
)

var project = map[string]string{
	"data/a.csv":      "source,target,weight\nx,y,1\ny,z,2\n",
	"data/b.csv":      "source,target,weight\nx,y,5\nx,z,2\n",
	"data/nodes.csv":  "id,age\nx,1\ny,2\nz,3\n",
	"data/ill/1.csv":  "source,target,weight\nx,y,2\ny,z,2\n",
	"data/ill/2.csv":  "source,target,weight\nx,y,3\ny,z,2\n",
	"data/well/1.csv": "source,target,weight\nx,y,7\nx,z,2\n",
	"data/well/2.csv": "source,target,weight\nx,y,8\nx,z,2\n",
	"out/a.csv":       "source,target\nanother,file\n",
}

// exported makes a project in old/ of a new folder, and exports from one folder of it to a path.
func exported(t *testing.T, from, path, table string, inputs ...string) {
	t.Helper()
	root := t.TempDir()
	for name, content := range project {
		specimen.File(t, filepath.Join(root, "old", name), content)
	}
	t.Chdir(filepath.Join(root, "old", from))
	for i := range inputs {
		inputs[i] = strings.Replace(inputs[i], "ROOT", root, 1)
	}
	run, err := specimen.Mine(query.Input{Paths: inputs, Flags: miners.Values{"nodes": {table}}}, "contrast", nil)
	must(t, err)
	specimen.File(t, path, string(written(t, finding.Document{
		Finding: run.Finding,
		Path:    path,
		Pins:    []finding.Pin{{Name: "kept", Finding: run.Only(0)}},
	})))
	t.Chdir(root)
}

// changes reopens an export, and loads what it and its pin now point at.
func changes(t *testing.T, path string) (changed []string) {
	t.Helper()
	opened, err := Open(path)
	must(t, err)
	if doc := opened.Document; len(opened.Missing) > 0 || doc.Command() != doc.Pins[0].Command() {
		t.Fatalf("missing %q; the commands are %s and %s", opened.Missing, doc.Command(), doc.Pins[0].Command())
	}
	loaded, err := query.Loader{}.Load(t.Context(), opened.Document.Input)
	must(t, err)
	for _, path := range Changed(opened.Document.Files, finding.FilesOf(loaded)) {
		changed = append(changed, filepath.Base(path))
	}
	return changed
}

func TestInputsThatMovedWithTheExportAreFound(t *testing.T) {
	for name, c := range map[string]struct {
		from, path, table string
		inputs            []string
	}{
		"beside":   {"data", "found.json", "nodes.csv", []string{"a.csv", "b.csv"}},
		"above":    {".", "found.json", "data/nodes.csv", []string{"data/a.csv", "./data/b.csv"}},
		"below":    {".", "out/deep/found.json", "data/nodes.csv", []string{"data/a.csv", "data/b.csv"}},
		"sideways": {"data", "../out/found.json", "nodes.csv", []string{"a.csv", "b.csv"}},
		"upwards":  {"out", "found.json", "../data/nodes.csv", []string{"../data/a.csv", "../data/b.csv"}},
		"absolute": {".", "out/found.json", "data/nodes.csv", []string{"ROOT/old/data/a.csv", "ROOT/old/data/b.csv"}},
		"cohorts":  {".", "out/found.json", "data/nodes.csv", []string{"data/ill", "data/well/"}},
	} {
		t.Run(name, func(t *testing.T) {
			exported(t, c.from, c.path, c.table, c.inputs...)
			if changed := changes(t, filepath.Join("old", c.from, c.path)); changed != nil {
				t.Errorf("in place, %q changed", changed)
			}
			must(t, os.Rename("old", "new"))
			if changed := changes(t, filepath.Join("new", c.from, c.path)); changed != nil {
				t.Errorf("after the move, %q changed", changed)
			}
		})
	}
}

func TestInputsThatWereGatheredInOneFolderAreFound(t *testing.T) {
	exported(t, ".", "found.json", "data/nodes.csv", "data/a.csv", "data/b.csv")
	must(t, os.Rename("old/data", "mailed"))
	must(t, os.Rename("old/found.json", "mailed/found.json"))
	if changed := changes(t, "mailed/found.json"); changed != nil {
		t.Errorf("%q changed", changed)
	}
	got := choices(t, "mailed/found.json")
	if len(got) != 3 || got[0] != "For data/a.csv, this reads "+resolved("mailed/a.csv")+"." {
		t.Errorf("the choices are shown as %q", got)
	}
}

func choices(t *testing.T, path string) []string {
	t.Helper()
	opened, err := Open(path)
	must(t, err)
	return opened.Choices
}

func TestTheFileThatDidNotMoveWinsOverAnUntouchedCopy(t *testing.T) {
	for name, c := range map[string]struct{ from, path, prefix string }{
		"beside":   {"data", "found.json", ""},
		"above":    {".", "found.json", "data/"},
		"below":    {"data", "deep/found.json", ""},
		"sideways": {"data", "../out/found.json", ""},
		"absolute": {"data", "found.json", "ROOT/old/data/"},
	} {
		t.Run(name, func(t *testing.T) {
			exported(t, c.from, c.path, "", c.prefix+"a.csv", c.prefix+"b.csv")
			for _, folder := range []string{".", "old", "old/out", "data"} {
				specimen.File(t, filepath.Join(folder, "a.csv"), project["data/a.csv"])
				specimen.File(t, filepath.Join(folder, "b.csv"), project["data/b.csv"])
			}
			specimen.File(t, "old/data/a.csv", project["data/a.csv"]+"x,z,9\n")
			t.Chdir(filepath.Join("old", c.from))
			if changed := changes(t, c.path); !slices.Equal(changed, []string{"a.csv"}) || choices(t, c.path) != nil {
				t.Errorf("%q changed, with the choices %q", changed, choices(t, c.path))
			}
		})
	}
}

func TestNamesakesInTheExportsFolderAreNotItsInputs(t *testing.T) {
	exported(t, "data", "ill/found.json", "", "a.csv", "b.csv")
	t.Chdir("old/data")
	specimen.File(t, "ill/a.csv", project["out/a.csv"])
	if changed := changes(t, "ill/found.json"); changed != nil {
		t.Errorf("with one namesake, %q changed", changed)
	}
	opened, err := Open("ill/found.json")
	must(t, err)
	specimen.File(t, "ill/b.csv", project["out/a.csv"])
	opened.Document.Path = "ill/found.json"
	specimen.File(t, "ill/found.json", string(written(t, opened.Document)))
	if changed := changes(t, "ill/found.json"); changed != nil {
		t.Errorf("with two namesakes at the time of writing, %q changed", changed)
	}
}

func TestPinsThatOnlyAFileHolds(t *testing.T) {
	exported(t, ".", "found.json", "data/nodes.csv", "data/a.csv", "data/b.csv")
	opened, err := Open("old/found.json")
	must(t, err)
	same := opened.Document.Pins[0]
	annotated := same
	annotated.Note = "mine"
	must(t, os.Rename("old", "new"))
	for want, elsewhere := range [][]finding.Pin{{same}, {annotated}} {
		if pins, err := PinsOnlyIn("new/found.json", elsewhere); len(pins) != want || err != nil {
			t.Errorf("got %d pins and %v, want %d", len(pins), err, want)
		}
	}
	later := specimen.File(t, "later.json", `{"format": 2, "miner": "x", "pins": [{}]}`)
	if _, err := PinsOnlyIn(later, nil); !errors.Is(err, ErrUnreadablePins) {
		t.Errorf("the pins of a later format give %v", err)
	}
}

func TestChangedInputsAreNamed(t *testing.T) {
	exported(t, ".", "found.json", "data/nodes.csv", "data/ill", "data/well")
	must(t, os.Rename("old", "new"))
	specimen.File(t, "new/data/nodes.csv", "id,age\nx,9\ny,2\nz,3\n")
	specimen.File(t, "new/data/ill/3.csv", project["data/a.csv"])
	must(t, os.Remove("new/data/well/2.csv"))
	if got := changes(t, "new/found.json"); !slices.Equal(slices.Sorted(slices.Values(got)),
		[]string{"2.csv", "3.csv", "nodes.csv"}) {
		t.Errorf("changed: %q", got)
	}
	swapped := Changed([]finding.File{
		{Path: "a", SHA256: "1"}, {Path: "b", SHA256: "2"},
	}, []finding.File{{Path: "a", SHA256: "2"}, {Path: "b", SHA256: "1"}})
	if len(swapped) != 2 {
		t.Errorf("of two files that changed places, %q changed", swapped)
	}
}

func TestPinsOutliveTheirInputs(t *testing.T) {
	exported(t, ".", "out/deep/found.json", "data/nodes.csv", "data/a.csv", "data/b.csv")
	must(t, os.Remove("old/data/a.csv")) // out/a.csv has its name, and must not pass for it
	must(t, os.Remove("old/data/nodes.csv"))
	opened, err := Open("old/out/deep/found.json")
	must(t, err)
	if !slices.Equal(opened.Missing, []string{"data/a.csv", "data/nodes.csv"}) ||
		len(opened.Document.Pins[0].Result.Patterns[0].Edges) == 0 {
		t.Errorf("missing %q, with the pins %+v", opened.Missing, opened.Document.Pins)
	}
}

func TestStandardInputIsMissingAndNotRead(t *testing.T) {
	t.Chdir(t.TempDir())
	specimen.File(t, "-", "a file of that name")
	opened, err := Open(specimen.File(t, "found.json", strings.Replace(least, "a.csv", "-", 1)))
	must(t, err)
	if !slices.Equal(opened.Missing, []string{"-"}) {
		t.Errorf("missing %q", opened.Missing)
	}
}
