package cli

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"chiaro/internal/golden"
)

func TestReference(t *testing.T) {
	var page bytes.Buffer
	writeManual(markdown{&page}, newRoot())
	golden.Check(t, "../../docs/commands.md", page.String())
}

var shellBlock = regexp.MustCompile("(?ms)^ *```sh\n(.*?)^ *```$")

// TestDocs runs each page's sh blocks in order, in an empty folder.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil || runtime.GOOS == "windows" {
		t.Skip("needs bash")
	}
	pages, _ := filepath.Glob("../../docs/*.md")
	blocks := 0
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Error(err)
		}
		var script strings.Builder
		for _, match := range shellBlock.FindAllSubmatch(text, -1) {
			blocks++
			script.Write(match[1])
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			runShell(t, script.String())
		})
	}
	if blocks == 0 {
		t.Error("found no sh block")
	}
}

func runShell(t *testing.T, script string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	shell := exec.CommandContext(ctx, "bash", "-exo", "pipefail", "-c", script)
	var complaints bytes.Buffer
	shell.Dir = t.TempDir()
	shell.Stderr = &complaints
	shell.WaitDelay = time.Second
	shell.Env = append(os.Environ(), "HOME="+shell.Dir, "XDG_STATE_HOME="+shell.Dir, "GORACE=atexit_sleep_ms=0")
	if err := shell.Run(); err != nil {
		t.Errorf("%v:\n%s", err, &complaints)
	}
}

func TestExamplesOnSamplesRun(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil || runtime.GOOS == "windows" || testing.Short() {
		t.Skip("needs bash, and some time")
	}
	root := newRoot()
	for _, cmd := range append(root.Commands(), root) {
		for line := range strings.Lines(cmd.Example) {
			if strings.Contains(line, "sample:") && cmd.Name() != "explore" || cmd.Name() == "generate" {
				runShell(t, line)
			}
		}
	}
}
