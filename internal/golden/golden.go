// Package golden compares what a test made with a file, which go test -update rewrites.
package golden

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite golden files and generated pages")

// Check fails the test at the first line in which got differs from the file.
func Check(t testing.TB, path, got string) {
	t.Helper()
	if *update {
		write(t, path, got)
		return
	}
	content, err := os.ReadFile(path)
	if err != nil {
		t.Errorf("%v; write it with go test -update", err)
		return
	}
	wantLines := lines(string(content))
	for i, line := range lines(got) {
		if line != wantLines[i] {
			t.Errorf("%s:%d differs; if that is meant, run go test -update\n got %s\nwant %s",
				path, i+1, line, wantLines[i])
			return
		}
	}
}

// lines ends with a mark, so that a text never equals the start of a longer one.
func lines(text string) []string {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	return append(strings.Split(text, "\n"), "(the end)\n")
}

func write(t testing.TB, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}
