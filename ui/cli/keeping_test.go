//go:build linux

package cli

import (
	"context"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/saved"
	"chiaro/ui/internal/export/specimen"
)

// inShell runs a script, and returns its status and its standard error.
func inShell(t *testing.T, script string) (int, string) {
	t.Helper()
	var message strings.Builder
	cmd := exec.CommandContext(t.Context(), "bash", "-c", script)
	cmd.Stderr = &message
	status := statusOfProcess(cmd.Run())
	return status, message.String()
}

func TestWhatDoesNotFitIsOneLine(t *testing.T) {
	if testing.Short() {
		t.Skip("the race detector cannot start under a limit")
	}
	t.Chdir(t.TempDir())
	const endlessRows = `seq -f 'a%.0f,b' 1 1e9 2>/dev/null | `
	for _, script := range []string{
		"ulimit -d 400000; chiaro generate uniform --rows 80000000",
		"ulimit -v 2000000; chiaro generate grid --rows 100000000",
		"ulimit -d 200000; " + endlessRows + "chiaro info -",
	} {
		status, message := inShell(t, "export GOMAXPROCS=2; "+script)
		if status != 1 || strings.Count(message, "\n") != 1 || !strings.Contains(message, "not enough memory") ||
			!strings.Contains(message, "under "+script[:len("ulimit -d")]) {
			t.Errorf("%s: status %d and %.400q", script, status, message)
		}
	}
}

func TestOutputKeepsThePinsOfTheFileThatItReplaces(t *testing.T) {
	t.Chdir(t.TempDir())
	var export strings.Builder
	pins := specimen.Pins(t)[:2]
	if err := saved.Write(&export, finding.Document{Pins: pins}); err != nil {
		t.Fatal(err)
	}
	specimen.File(t, "found.json", export.String())

	for _, command := range []string{"info sample:lab", "contrast sample:lab --format csv"} {
		status, message := inShell(t, "chiaro "+command+" -o found.json")
		if status != 1 || !strings.Contains(message, "holds 2 pins") ||
			string(must(os.ReadFile("found.json"))) != export.String() {
			t.Errorf("%s: status %d and %q", command, status, message)
		}
	}
	status, message := inShell(t, "chiaro quasicliques sample:lab --top 1 -o found.json")
	doc := must(saved.Open("found.json")).Document
	if status != 0 || !strings.Contains(message, "Kept the 2 pins") || doc.Miner.Name != "quasicliques" ||
		len(doc.Pins) != 2 || saved.Identity(doc.Pins[1]) != saved.Identity(pins[1]) {
		t.Errorf("status %d, %q and %d pins", status, message, len(doc.Pins))
	}
}

func TestAnInputWhoseNameIsNotUTF8IsFoundAgain(t *testing.T) {
	t.Chdir(t.TempDir())
	specimen.File(t, "d\xe9j\xe0/caf\xe9.csv", "source,target\nx,y\ny,z\n")
	specimen.File(t, "d\xe9j\xe0/caf\xe8.csv", "source,target\nx,y\nx,z\n")
	if status, message := inShell(t, "cd d*; chiaro contrast caf*.csv -o ../found.json"); status != 0 {
		t.Fatal(message)
	}
	if opened := must(saved.Open("found.json")); opened.Missing != nil || opened.Choices != nil {
		t.Errorf("missing %q, with the choices %q", opened.Missing, opened.Choices)
	}
}

func TestALateInterruptStillCounts(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	command := &cobra.Command{Run: func(*cobra.Command, []string) { interrupt() }}
	command.SetArgs([]string{})
	if status := statusOf(execute(ctx, command)); status != statusInterrupted {
		t.Errorf("status %d", status)
	}
}
