package cli

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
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

func manualPages() []string {
	pages, _ := filepath.Glob("../../docs/*.md")
	below, _ := filepath.Glob("../../docs/*/*.md")
	return slices.Concat(pages, below, []string{"../../README.md"})
}

var (
	localLink   = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	headingLine = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

func TestLinksLeadSomewhere(t *testing.T) {
	for _, page := range manualPages() {
		for _, link := range localLink.FindAllStringSubmatch(contentOf(t, page), -1) {
			target := page
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(page), link[1])
			}
			if !exists(target) || link[2] != "" && !slices.Contains(anchorsOf(contentOf(t, target)), link[2]) {
				t.Errorf("%s: the link %s leads nowhere", page, link[0])
			}
		}
	}
}

func anchorsOf(page string) []string {
	var anchors []string
	for _, heading := range headingLine.FindAllStringSubmatch(page, -1) {
		words := notInAnchor.ReplaceAllString(strings.ToLower(heading[1]), "")
		anchors = append(anchors, strings.ReplaceAll(words, " ", "-"))
	}
	return anchors
}

// TestDocs runs each page's sh blocks in order, in an empty folder.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil || runtime.GOOS == "windows" {
		t.Skip("needs bash")
	}
	blocks := 0
	for _, page := range manualPages() {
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
