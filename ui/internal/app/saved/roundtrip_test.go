package saved

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/export/specimen"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func written(t testing.TB, doc finding.Document) []byte {
	t.Helper()
	var out bytes.Buffer
	must(t, Write(&out, doc))
	return out.Bytes()
}

func parsed(t testing.TB, content []byte) finding.Document {
	t.Helper()
	doc, _, err := parse(content)
	must(t, err)
	return doc
}

// difference names the first place where two values differ. An empty list is no list.
func difference(path string, a, b reflect.Value) (found string) {
	var parts [][2]reflect.Value
	var names []string
	switch kind := a.Kind(); {
	case kind == reflect.Pointer && a.Pointer() == b.Pointer():
	case kind == reflect.Pointer && !a.IsNil() && !b.IsNil():
		return difference(path, a.Elem(), b.Elem())
	case kind == reflect.Struct:
		for i := range a.NumField() {
			parts, names = append(parts, [2]reflect.Value{a.Field(i), b.Field(i)}),
				append(names, a.Type().Field(i).Name)
		}
	case kind == reflect.Slice && a.Len() == b.Len():
		for i := range a.Len() {
			parts, names = append(parts, [2]reflect.Value{a.Index(i), b.Index(i)}), append(names, fmt.Sprint(i))
		}
	case fmt.Sprint(a) != fmt.Sprint(b):
		return fmt.Sprintf("%s: %.200v became %.200v", path, a, b)
	}
	for i := 0; i < len(parts) && found == ""; i++ {
		found = difference(path+"."+names[i], parts[i][0], parts[i][1])
	}
	return found
}

func wantSame(t *testing.T, want, got finding.Document) {
	t.Helper()
	byPath := func(files []finding.File) []finding.File {
		return slices.SortedFunc(slices.Values(files), func(a, b finding.File) int {
			return strings.Compare(a.Path, b.Path)
		})
	}
	for _, doc := range []*finding.Document{&want, &got} {
		doc.Files, doc.Pins = byPath(doc.Files), slices.Clone(doc.Pins)
		for i := range doc.Pins {
			doc.Pins[i].Files = byPath(doc.Pins[i].Files)
		}
	}
	if found := difference("", reflect.ValueOf(want), reflect.ValueOf(got)); found != "" {
		t.Error(found)
	}
}

func TestEverythingComesBack(t *testing.T) {
	hostile := specimen.Hostile()
	hostile.Input.Flags = miners.Values{"a": {"x\ny"}, "normalize": {"true"}, "min-weight": {"0.1"}, "split": nil}
	for _, run := range append(slices.Clone(specimen.Runs(t)), hostile) {
		for _, pins := range [][]finding.Pin{nil, specimen.Pins(t), specimen.HostilePins(t)} {
			doc := finding.Document{
				Finding: run.Finding, Pins: pins, Tab: "data", Selected: 1,
				Tabs: map[string]miners.Values{
					"contrast": {"seed": {"a,b", "7"}, "radius": {"all"}, "no-core": {"true"}},
					"dynamic":  {"step": {"7"}},
				},
			}
			content := written(t, doc)
			wantSame(t, doc, parsed(t, content))
			if strings.ContainsFunc(string(content), func(r rune) bool { return r != '\n' && words.Unsafe(r) }) {
				t.Error("a control character would reach the terminal")
			}
		}
	}
}

// Scripts and formatters sort the fields of objects, and Windows adds a byte order mark.
func TestAnotherToolMayRewriteTheFile(t *testing.T) {
	content := written(t, finding.Document{Pins: specimen.Pins(t)})
	var fields map[string]any
	must(t, json.Unmarshal(content, &fields))
	fields["added_later"], fields["tab"], fields["tabs"] = []int{1}, "sixth", map[string]any{"sixth": nil}
	sorted, err := json.MarshalIndent(fields, "", "\t")
	must(t, err)
	sorted = append([]byte("\ufeff"), bytes.ReplaceAll(sorted, []byte("\n"), []byte("\r\n"))...)
	wantSame(t, parsed(t, content), parsed(t, sorted))
}

func TestABadValueInATabDoesNotLockThePinsAway(t *testing.T) {
	doc := parsed(t, written(t, finding.Document{
		Pins: specimen.Pins(t),
		Tabs: map[string]miners.Values{"contrast": {"radius": {"-3"}, "top": {"2"}}},
	}))
	if got := doc.Tabs["contrast"]; !reflect.DeepEqual(got, miners.Values{"top": {"2"}}) || len(doc.Pins) == 0 {
		t.Errorf("got the tab %v and %d pins", got, len(doc.Pins))
	}
}

func TestTheFieldsOfTheContract(t *testing.T) {
	further := map[string]string{
		"contrast": "gained lost edges", "quasicliques": "dense_in proven edges", "communities": "fitness subspace",
		"formation": "shape links support occurrences", "dynamic": "shape occurrences",
	}
	for _, run := range specimen.Runs(t) {
		var file struct {
			Format         json.Number
			Miner, Command string
			Inputs         []map[string]string
			Params         map[string]any
			Complete       bool
			Patterns       []map[string]any
		}
		must(t, json.Unmarshal(written(t, finding.Document{Finding: run.Finding}), &file))
		if file.Format != "1" || file.Miner != run.Miner.Name ||
			!strings.HasPrefix(file.Command, "chiaro "+file.Miner+" sample:") || !file.Complete ||
			len(file.Inputs[0]["sha256"]) != 64 || file.Inputs[0]["path"] == "" ||
			len(file.Params) != len(run.Miner.Params) {
			t.Errorf("%s: the head is %+v", run.Miner.Name, file)
		}
		if file.Miner == "contrast" &&
			(file.Params["radius"] != 1.0 || file.Params["no_core"] != false || file.Patterns[0]["kind"] != "core") {
			t.Errorf("contrast has the parameters %v, and first a %v", file.Params, file.Patterns[0]["kind"])
		}
		for i, p := range file.Patterns {
			for field := range strings.FieldsSeq("kind nodes " + further[file.Miner]) {
				if p[field] == nil {
					t.Errorf("%s has no %q among %v", file.Miner, field, slices.Sorted(maps.Keys(p)))
				}
			}
			if want := run.Result.Patterns[i]; p["score"] != want.Score ||
				(p["p_value"] != nil) != (want.Significance != nil) {
				t.Errorf("%s: the score is %v and p is %v", file.Miner, p["score"], p["p_value"])
			}
		}
	}
	empty := specimen.Hostile().Finding
	empty.Result.Patterns = nil
	if content := written(t, finding.Document{Finding: empty}); !bytes.Contains(content, []byte(`"patterns": []`)) {
		t.Errorf("no patterns are written as %s", content)
	}
}

func TestShellsGiveTheCommandItsArgumentsBack(t *testing.T) {
	for _, shell := range []string{"bash", "zsh", "sh"} {
		t.Run(shell, func(t *testing.T) {
			f := specimen.Hostile().Finding
			if shell == "sh" { // $'…' is in POSIX only since 2024
				f.Values = f.Values.With("seed",
					slices.DeleteFunc(slices.Clone(specimen.Names), func(name string) bool {
						return strings.ContainsFunc(name, words.Unsafe)
					})...)
			}
			var file struct{ Command string }
			must(t, json.Unmarshal(written(t, finding.Document{Finding: f}), &file))
			run := exec.Command(specimen.Tool(t, shell), "-c", `chiaro() { printf '%s\0' "$@"; }; `+file.Command)
			run.Dir = t.TempDir()
			out, err := run.CombinedOutput()
			must(t, err)
			want := []string{"contrast", f.Input.Paths[0], "./" + f.Input.Paths[1]}
			for _, seed := range f.Values["seed"] {
				want = append(want, "--seed", seed)
			}
			if got := strings.Split(strings.TrimSuffix(string(out), "\x00"), "\x00"); !slices.Equal(got, want) {
				t.Errorf("got  %q\nwant %q", got, want)
			}
		})
	}
}
