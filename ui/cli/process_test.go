//go:build unix

package cli

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"
)

// endless has its contrast sets at once, and then shuffles for minutes.
var endless = []string{"contrast", "sample:lab", "--permutations", "1000000"}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// interruptWhileShuffling has standard error on a terminal, whose progress tells when to signal.
func interruptWhileShuffling(t *testing.T, signal os.Signal, args ...string) (status int, out, screen string) {
	t.Helper()
	terminal, device, err := pty.Open()
	if err != nil {
		t.Skip(err)
	}
	defer terminal.Close()
	cmd := exec.CommandContext(t.Context(), "chiaro", append(endless, args...)...)
	var stdout, shown bytes.Buffer
	cmd.Stdout, cmd.Stderr, cmd.Env = &stdout, device, append(os.Environ(), "TERM=xterm")
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	device.Close()
	for !strings.Contains(shown.String(), "shuffling") {
		if _, err := io.CopyN(&shown, terminal, 1); err != nil {
			t.Fatalf("no progress (%v) in %q", err, &shown)
		}
	}
	_ = cmd.Process.Signal(signal)
	_, _ = io.Copy(&shown, terminal)
	return statusOfProcess(cmd.Wait()), stdout.String(), shown.String()
}

func TestInterruptPrintsWhatWasFound(t *testing.T) {
	status, out, _ := interruptWhileShuffling(t, os.Interrupt, "--format", "json")
	if status != 130 || !strings.Contains(out, `"complete": false`) || !strings.Contains(out, `"kind": "core"`) {
		t.Errorf("status %d and output %.300q", status, out)
	}
}

func TestTerminationLeavesTheOldFileAndACleanLine(t *testing.T) {
	path := filepath.Join(t.TempDir(), "found.json")
	if err := os.WriteFile(path, []byte("old"), 0o666); err != nil {
		t.Fatal(err)
	}
	status, _, screen := interruptWhileShuffling(t, syscall.SIGTERM, "-o", path)
	if kept := string(must(os.ReadFile(path))); status != 130 || kept != "old" ||
		len(must(os.ReadDir(filepath.Dir(path)))) != 1 {
		t.Errorf("status %d, and the file holds %.40q", status, kept)
	}
	if !strings.HasSuffix(screen, "\r\x1b[K") {
		t.Errorf("the progress stays on the screen: %q", screen)
	}
}

func TestInterruptEndsAWaitForInput(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), "chiaro", "hotspots", "-", "--step", "day")
	stdin, stderr := must(cmd.StdinPipe()), must(cmd.StderrPipe())
	defer stdin.Close()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	must(bufio.NewReader(stderr).ReadString('\n')) // the note on --step
	_ = cmd.Process.Signal(os.Interrupt)
	if status := statusOfProcess(cmd.Wait()); status != 130 {
		t.Errorf("status %d", status)
	}
}

func TestClosedPipeIsNoError(t *testing.T) {
	for _, args := range []string{
		"contrast sample:flights -q", "contrast sample:flights -q --format json",
		"hotspots sample:flights -q --format csv", "manual", "--help",
	} {
		reader, writer, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		reader.Close()
		cmd := exec.Command("chiaro", strings.Fields(args)...)
		var complaints bytes.Buffer
		cmd.Stdout, cmd.Stderr = writer, &complaints
		if err := cmd.Run(); err != nil || complaints.Len() > 0 {
			t.Errorf("%s: %v: %s", args, err, &complaints)
		}
		writer.Close()
	}
}

func TestColorFollowsTheTerminal(t *testing.T) {
	for _, c := range []struct{ env, want, unwanted string }{
		{"TERM=xterm-256color COLORTERM=truecolor", "38;2;", "38;5;"},
		{"TERM=tmux-256color TMUX=socket COLORTERM=truecolor", "38;2;", "38;5;"},
		{"TERM=screen-256color COLORTERM=truecolor", "38;5;", "38;2;"},
		{"TERM=xterm-256color", "38;5;", "38;2;"},
		{"TERM=xterm", "░", "38;"},
		{"TERM=xterm-256color NO_COLOR=yes", "░", "\x1b"},
		{"TERM=dumb", "░", "\x1b"},
	} {
		cmd := exec.Command("chiaro", "contrast", "sample:flights", "-q", "--top", "1")
		cmd.Env = strings.Fields(c.env + " GORACE=atexit_sleep_ms=0")
		terminal, err := pty.StartWithSize(cmd, &pty.Winsize{Cols: 80, Rows: 24})
		if err != nil {
			t.Skip(err)
		}
		screen, _ := io.ReadAll(terminal)
		terminal.Close()
		if err := cmd.Wait(); err != nil || !bytes.Contains(screen, []byte(c.want)) ||
			bytes.Contains(screen, []byte(c.unwanted)) {
			t.Errorf("%s: %v; want %q and no %q in %.600q", c.env, err, c.want, c.unwanted, screen)
		}
	}
}
