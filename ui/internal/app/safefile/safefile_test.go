package safefile

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

func text(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// enter moves to a new folder with these files, each holding "old".
func enter(t *testing.T, files ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, file := range files {
		must(t, os.MkdirAll(filepath.Dir(file), 0o755))
		must(t, os.WriteFile(file, []byte("old"), 0o644))
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func wantFiles(t *testing.T, want ...string) {
	t.Helper()
	if got, _ := fs.Glob(os.DirFS("."), "*"); !slices.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) || strings.Contains(err.Error(), ".tmp") ||
		strings.ContainsAny(err.Error(), "\n\x1b") {
		t.Errorf("got the error %q, want one clean line with %q", err, part)
	}
}

func TestTheOldFileIsWholeUntilTheNewOneIs(t *testing.T) {
	enter(t, "out.json")
	must(t, Write(t.Context(), "out.json", nil, func(w io.Writer) error {
		err := text("new")(w)
		wantContent(t, "out.json", "old")
		return err
	}))
	wantContent(t, "out.json", "new")
	wantFiles(t, "out.json")
}

func TestAFailureLeavesNoTrace(t *testing.T) {
	enter(t, "out.json")
	full := func(w io.Writer) error {
		return errors.Join(text("half")(w), &fs.PathError{Op: "write", Path: ".chiaro.tmp", Err: syscall.ENOSPC})
	}
	wantError(t, Write(t.Context(), "out.json", nil, full), "free some space")
	wantError(t, Write(t.Context(), "other.json", nil, full), "cannot write other.json")
	func() {
		defer func() { _ = recover() }()
		_ = Write(t.Context(), "out.json", nil, func(io.Writer) error { panic("a bug") })
	}()
	wantContent(t, "out.json", "old")
	wantFiles(t, "out.json")
}

func TestRefusals(t *testing.T) {
	enter(t, "a.csv", "cohort/one.csv", "locked.json")
	must(t, os.Chmod("locked.json", 0o444))
	here, _ := os.Getwd()
	for path, want := range map[string]string{
		"":                           "has no name",
		"cohort":                     "is a folder",
		"absent/out.json":            "there is no folder absent",
		"absent/":                    "there is no folder absent",
		"ab\x1bsent\n/out.json":      "there is no folder",
		"a.csv/out.json":             "a.csv",
		"a.csv":                      "is an input",
		"cohort/../a.csv":            "is an input",
		filepath.Join(here, "a.csv"): "is an input",
		"cohort/one.csv":             "in the input folder",
		"cohort/new.json":            "in the input folder",
		"locked.json":                "read-only",
		strings.Repeat("n", 300):     "cannot write",
	} {
		wantError(t, Write(t.Context(), path, []string{"sample:lab", "gone.csv", "a.csv", "cohort"}, text("new")), want)
	}
	wantFiles(t, "a.csv", "cohort", "locked.json")
	for _, path := range []string{"a.csv", "cohort/one.csv", "locked.json"} {
		wantContent(t, path, "old")
	}
}

func TestTheLongestNameCanBeWritten(t *testing.T) {
	enter(t)
	name := strings.Repeat("n", 255)
	must(t, Write(t.Context(), name, nil, text("new")))
	wantContent(t, name, "new")
}

func TestAnInterruptRemovesTheTemporaryFileAtOnce(t *testing.T) {
	enter(t, "found.json")
	ctx, interrupt := context.WithCancel(t.Context())
	err := Write(ctx, "found.json", nil, func(io.Writer) error {
		interrupt()
		<-t.Context().Done() // as a long layout that writes nothing
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	wantFiles(t, "found.json")
	wantContent(t, "found.json", "old")
}

func TestWritingBeginsAnewIfAnotherWroteMeanwhile(t *testing.T) {
	enter(t, "found.json")
	must(t, Write(t.Context(), "found.json", nil, func(w io.Writer) error {
		old, err := os.ReadFile("found.json")
		if err == nil && string(old) == "old" {
			err = Write(t.Context(), "found.json", nil, text("theirs"))
		}
		return errors.Join(err, text(string(old)+" and ours")(w))
	}))
	wantFiles(t, "found.json")
	wantContent(t, "found.json", "theirs and ours")
}
