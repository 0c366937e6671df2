//go:build unix

package safefile

import (
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestNoLinkLeadsToOverwritingAnInput(t *testing.T) {
	enter(t, "a.csv", "b.csv", "c.csv", "piped.csv", "cohort/one.csv")
	must(t, os.Symlink("a.csv", "soft.csv"))
	must(t, os.Symlink("soft.csv", "softer.csv"))
	must(t, os.Link("a.csv", "hard.csv"))
	must(t, os.Symlink("b.csv", "input.csv"))
	must(t, os.Symlink("../c.csv", "cohort/two.csv"))
	must(t, os.Symlink(".", "here"))
	must(t, os.Symlink("cohort/new.csv", "dangling.csv"))
	piped, err := os.Open("piped.csv")
	must(t, err)
	defer func(stdin *os.File) { os.Stdin = stdin; piped.Close() }(os.Stdin)
	os.Stdin = piped
	for _, path := range []string{
		"soft.csv", "softer.csv", "hard.csv", "b.csv", "c.csv", "here/a.csv", "piped.csv", "dangling.csv",
	} {
		wantError(t, Write(t.Context(), path, []string{"a.csv", "input.csv", "cohort", "-"}, text("new")), "input")
	}
	for _, path := range []string{"a.csv", "b.csv", "c.csv", "piped.csv"} {
		wantContent(t, path, "old")
	}
}

func TestALinkStaysALinkAndAFileKeepsItsMode(t *testing.T) {
	enter(t, "real/out.json")
	must(t, os.Chmod("real/out.json", 0o660))
	must(t, os.Symlink("real/out.json", "link.json"))
	must(t, os.Symlink("real/new.json", "dangling.json"))
	must(t, os.Symlink("loop.json", "loop.json"))
	must(t, Write(t.Context(), "link.json", nil, text("new")))
	must(t, Write(t.Context(), "dangling.json", nil, text("first")))
	wantError(t, Write(t.Context(), "loop.json", nil, text("new")), "cannot write loop.json")
	wantContent(t, "real/out.json", "new")
	wantContent(t, "real/new.json", "first")
	if info, _ := os.Stat("link.json"); info.Mode() != 0o660 {
		t.Errorf("the mode became %v", info.Mode())
	}
}

func TestAPipeIsWrittenInPlace(t *testing.T) {
	enter(t)
	must(t, syscall.Mkfifo("pipe", 0o600))
	reader, err := os.OpenFile("pipe", os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	defer reader.Close()
	must(t, Write(t.Context(), "pipe", nil, text("new")))
	if got, _ := io.ReadAll(reader); string(got) != "new" {
		t.Errorf("the pipe gave %q", got)
	}
}

// A limit on the size of files makes the kernel fail a write half way, as a full disk does.
func TestAWriteThatTheSystemCutsShort(t *testing.T) {
	enter(t, "out.json")
	var before syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &before))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: before.Max}))
	err := Write(t.Context(), "out.json", nil, text(strings.Repeat("x", 2<<20)))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &before))
	wantError(t, err, "cannot write out.json: file too large")
	wantContent(t, "out.json", "old")
	wantFiles(t, "out.json")
}
