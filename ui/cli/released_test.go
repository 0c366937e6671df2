package cli

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"chiaro/ui/internal/app/saved"
)

// A folder under testdata/released holds what a release offered and wrote. It is a promise
// to users: add a folder for a new release, and never change an old one.
//
//	flags.txt     every command, flag, default and word
//	outputs.txt   a file's name, then the arguments that printed it
//	*.json *.csv  those outputs, and exports that the explorer wrote

var recordFlags = flag.String("record-flags", "", "write today's commands and flags to this file, for a release")

func released(t *testing.T, pattern string) []string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join("testdata", "released", "*", pattern))
	if len(paths) == 0 {
		t.Fatalf("no release has %s", pattern)
	}
	return paths
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

// surface has a line for each thing that a script can rely on in cmd and below it.
func surface(cmd *cobra.Command) []string {
	lines := []string{cmd.CommandPath()}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		o, ours := f.Value.(*option)
		if !ours {
			return
		}
		name := cmd.CommandPath() + " --" + f.Name
		lines = append(lines, fmt.Sprintf("%s short=%q type=%s default=%q", name, f.Shorthand, o.Type(), o.Default))
		for _, word := range o.Words {
			lines = append(lines, name+" "+word)
		}
	})
	for _, child := range cmd.Commands() {
		lines = append(lines, surface(child)...)
	}
	return lines
}

func TestReleasedCommandsAndFlagsRemain(t *testing.T) {
	today := surface(newRoot())
	if *recordFlags != "" {
		if err := os.WriteFile(*recordFlags, []byte(strings.Join(today, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, path := range released(t, "flags.txt") {
		for line := range strings.Lines(contentOf(t, path)) {
			if !slices.Contains(today, strings.TrimSpace(line)) {
				t.Errorf("%s promises, and chiaro no longer has: %s", path, line)
			}
		}
	}
}

// leaves adds every value in a JSON text to found, under a path such as .patterns.0.kind.
// A list also has its length there.
func leaves(found map[string]string, path string, value json.RawMessage) {
	var list []json.RawMessage
	var object map[string]json.RawMessage
	switch {
	case json.Unmarshal(value, &list) == nil && list != nil:
		found[path] = fmt.Sprintf("[%d]", len(list))
		for i, item := range list {
			leaves(found, path+"."+strconv.Itoa(i), item)
		}
	case json.Unmarshal(value, &object) == nil && object != nil:
		found[path] = "{}"
		for key, item := range object {
			leaves(found, path+"."+key, item)
		}
	default:
		found[path] = string(value)
	}
}

var (
	// Text for people may improve, as long as it stays text.
	wording   = regexp.MustCompile(`\.(summary|layout)$`)
	sentences = regexp.MustCompile(`\.(notes|warnings)(\.\d+)?$`)
	// Where an export lies is no part of its content.
	location = regexp.MustCompile(`\.directory$`)
)

// lost lists the values of the old JSON that the new one lacks or has changed.
func lost(old, now string, reworded bool) []string {
	before := map[string]string{}
	after := map[string]string{}
	leaves(before, "", json.RawMessage(old))
	leaves(after, "", json.RawMessage(now))
	var losses []string
	for _, path := range slices.Sorted(maps.Keys(before)) {
		switch {
		case location.MatchString(path), sameValue(before[path], after[path]):
		case reworded && sentences.MatchString(path):
		case reworded && wording.MatchString(path) && strings.HasPrefix(after[path], `"`):
		default:
			losses = append(losses, fmt.Sprintf("%s was %s, and is %q", path, before[path], after[path]))
		}
	}
	return losses[:min(len(losses), 10)]
}

// sameValue allows for the last digits of a number, and for another way to escape a text.
func sameValue(old, now string) bool {
	x, errOld := strconv.ParseFloat(old, 64)
	y, errNow := strconv.ParseFloat(now, 64)
	if errOld == nil && errNow == nil {
		return math.Abs(x-y) <= 1e-9*math.Abs(x)
	}
	var a, b *string
	if json.Unmarshal([]byte(old), &a) == nil && json.Unmarshal([]byte(now), &b) == nil && a != nil && b != nil {
		return *a == *b
	}
	return old == now
}

func TestTheGuardSeesALoss(t *testing.T) {
	const old = `{"score": 2, "nodes": ["a"], "summary": "x"}`
	for now, want := range map[string]int{
		`{"score": 2, "nodes": ["a"], "summary": "y", "added": 1}`: 0,
		`{"score": "2", "nodes": ["a"], "summary": "x"}`:           1,
		`{"score": 2, "nodes": ["a", "b"], "summary": "x"}`:        1,
		`{"points": 2, "nodes": ["a"]}`:                            2,
	} {
		if got := lost(old, now, true); len(got) != want {
			t.Errorf("%s loses %q, want %d losses", now, got, want)
		}
	}
}

func printed(t *testing.T, args ...string) string {
	t.Helper()
	var complaints bytes.Buffer
	cmd := exec.Command("chiaro", args...)
	cmd.Stderr = &complaints
	cmd.Env = append(os.Environ(), "COLUMNS=100", "LC_ALL=C.UTF-8", "GORACE=atexit_sleep_ms=0")
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("chiaro %q: %v: %s", args, err, &complaints)
	}
	return string(out)
}

func TestReleasedOutputsKeepTheirFieldsAndValues(t *testing.T) {
	for _, list := range released(t, "outputs.txt") {
		for line := range strings.Lines(contentOf(t, list)) {
			fields := strings.Fields(line)
			old := contentOf(t, filepath.Join(filepath.Dir(list), fields[0]))
			now := printed(t, fields[1:]...)
			if strings.HasSuffix(fields[0], ".csv") {
				columns, _, _ := strings.Cut(old, "\n")
				if !strings.HasPrefix(now, columns) {
					t.Errorf("%s no longer starts with the columns %s", fields[0], columns)
				}
				continue
			}
			for _, loss := range lost(old, now, true) {
				t.Errorf("%s: %s", fields[0], loss)
			}
		}
	}
}

func TestReleasedExportsAndPinsOpenWhole(t *testing.T) {
	pinFiles, _ := filepath.Glob("../testdata/released/*/*.json")
	opened := 0
	for _, path := range append(released(t, "*.json"), pinFiles...) {
		old := contentOf(t, path)
		if !strings.Contains(old, `"miner":`) {
			continue // a listing, such as that of info
		}
		file, err := saved.Open(path)
		if err != nil {
			t.Errorf("%s: %v", path, err)
			continue
		}
		opened++
		var now strings.Builder
		if err := saved.Write(&now, file.Document); err != nil {
			t.Errorf("%s: %v", path, err)
		}
		for _, loss := range lost(old, now.String(), false) {
			t.Errorf("%s: %s", path, loss)
		}
	}
	if opened == 0 || len(pinFiles) == 0 {
		t.Errorf("opened %d exports and %d pin files", opened, len(pinFiles))
	}
}
