//go:build unix

package ui

import (
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/term"
)

var scratch string

func TestMain(m *testing.M) {
	var err error
	scratch, err = os.MkdirTemp("", "chiaro")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

var project, _ = filepath.Abs("..")

// binary builds the real program once.
var binary = sync.OnceValues(func() (string, error) {
	path := filepath.Join(scratch, "chiaro")
	build := exec.Command("go", "build", "-o", path, ".")
	build.Dir = project
	if output, err := build.CombinedOutput(); err != nil {
		return "", errors.New(string(output))
	}
	return path, nil
})

// process is the program on a pseudo-terminal.
type process struct {
	*exec.Cmd
	master, tty *os.File
	before      *term.State
}

// spawn runs a shell script in which $0 is the program.
func spawn(t testing.TB, width, height int, script string, env ...string) *process {
	t.Helper()
	path, err := binary()
	if err != nil {
		t.Fatal(err)
	}
	p := &process{Cmd: exec.Command("bash", "-c", script, path)}
	p.master, p.tty, err = pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	p.setSize(t, width, height)
	p.before, err = term.GetState(int(p.tty.Fd()))
	if err != nil {
		t.Fatal(err)
	}
	p.Env = append([]string{
		"PATH=" + os.Getenv("PATH"), "TERM=xterm-256color", "COLORTERM=truecolor", "XDG_STATE_HOME=" + t.TempDir(),
	}, env...)
	p.Stdin = p.tty
	p.Stdout = p.tty
	p.Stderr = p.tty
	p.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(p.end)
	return p
}

func (p *process) end() {
	if p.ProcessState == nil {
		_ = syscall.Kill(-p.Process.Pid, syscall.SIGKILL)
		_ = p.Wait()
	}
	p.tty.Close()
	p.master.Close()
}

func (p *process) setSize(t testing.TB, width, height int) {
	t.Helper()
	if err := pty.Setsize(p.tty, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}); err != nil {
		t.Fatal(err)
	}
}

func (p *process) write(t testing.TB, keys string) {
	t.Helper()
	if _, err := p.master.WriteString(keys); err != nil {
		t.Fatal(err)
	}
}

// readUntil discards the program's output until text has come.
func (p *process) readUntil(t testing.TB, text string) {
	t.Helper()
	var seen []byte
	for chunk := make([]byte, 1<<16); !bytes.Contains(seen, []byte(text)); {
		n, err := p.master.Read(chunk)
		if err != nil {
			t.Fatalf("%q never came: %v", text, err)
		}
		seen = append(seen[max(0, len(seen)-len(text)):], chunk[:n]...)
	}
}

// terminal is a process in an emulator.
type terminal struct {
	*process
	t        *testing.T
	emulator *vt.SafeEmulator
}

func launch(t *testing.T, script string, env ...string) *terminal {
	t.Helper()
	s := &terminal{spawn(t, 120, 36, script, env...), t, vt.NewSafeEmulator(120, 36)}
	go func() { _, _ = io.Copy(s.emulator, s.master) }()
	go func() { _, _ = io.Copy(s.master, s.emulator) }()
	return s
}

func (s *terminal) await(what string, met func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(60 * time.Second); !met(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("waited in vain for %s:\n%s", what, ansi.Strip(s.emulator.Render()))
		}
	}
}

func (s *terminal) sees(text string) {
	s.t.Helper()
	s.await(text, func() bool { return strings.Contains(ansi.Strip(s.emulator.Render()), text) })
}

// endsWith waits for the exit status, and for the terminal to be as it was.
func (s *terminal) endsWith(status int) {
	s.t.Helper()
	s.await("the normal screen and the cursor", func() bool {
		return !s.emulator.IsAltScreen() && !s.emulator.CursorHidden()
	})
	_ = s.Wait()
	if s.ProcessState.ExitCode() != status {
		s.t.Errorf("ended with %v, want status %d", s.ProcessState, status)
	}
	if after, err := term.GetState(int(s.master.Fd())); err != nil || !reflect.DeepEqual(after, s.before) {
		s.t.Errorf("the terminal's modes were not restored (%v)", err)
	}
}

func TestInATerminal(t *testing.T) {
	s := launch(t, `exec "$0" --tab contrast`)
	s.sees("ties of Burbank")
	s.write(t, "/little rock\r")
	s.sees("◆ Little Rock")
	s.write(t, "+")
	s.sees("‹ 1 ›")
	s.emulator.Resize(80, 24)
	s.setSize(t, 80, 24)
	s.sees("next map")
	s.write(t, "q")
	s.endsWith(0)
}

func TestSignalsRestoreTheTerminalAndKeepThePins(t *testing.T) {
	for name, interrupt := range map[string]func(*terminal) error{
		"ctrl+c":  func(s *terminal) error { _, err := s.master.WriteString("\x03"); return err },
		"SIGINT":  func(s *terminal) error { return s.Process.Signal(syscall.SIGINT) },
		"SIGTERM": func(s *terminal) error { return s.Process.Signal(syscall.SIGTERM) },
		"SIGHUP":  func(s *terminal) error { return s.Process.Signal(syscall.SIGHUP) },
	} {
		t.Run(name, func(t *testing.T) {
			state := "XDG_STATE_HOME=" + t.TempDir()
			s := launch(t, `exec "$0" --tab contrast`, state)
			s.sees("ties of Burbank")
			s.write(t, "p")
			s.sees("1 pinned")
			if err := interrupt(s); err != nil {
				t.Fatal(err)
			}
			s.endsWith(130)
			launch(t, `exec "$0" --tab contrast`, state).sees("You left 1 pin")
		})
	}
}

func TestPipesLeaveTheKeysToTheExplorer(t *testing.T) {
	inFolder(t, team)
	s := launch(t, `cat a.csv | "$0" - <(cat b.csv) --seed Ada`)
	s.sees("+ Ed")
	s.write(t, "x")
	s.sees("+ Di")
	s.write(t, "q")
	s.endsWith(0)
}

func TestAnyNoColorGivesGlyphRamps(t *testing.T) {
	s := launch(t, `exec "$0" --tab contrast`, "NO_COLOR=yes")
	s.sees("▓▓")
	if frame := s.emulator.Render(); strings.Contains(frame, "38;") || strings.Contains(frame, "48;") {
		t.Error("the screen has colours")
	}
}

func TestSuspendAndResume(t *testing.T) {
	s := launch(t, `set -m; "$0" --tab contrast; read -p 'back in the shell '; fg`)
	s.sees("ties of Burbank")
	s.write(t, "\x1a")
	s.sees("back in the shell")
	s.write(t, "\n")
	s.sees("ties of Burbank")
	s.write(t, "q")
	s.endsWith(0)
}

func TestSuspendingWithNoShellAboveDoesNotHang(t *testing.T) {
	s := launch(t, `exec "$0" --tab contrast`)
	s.sees("quit")
	s.write(t, "\x1a")
	s.sees("no shell to go back to")
	s.write(t, "q")
	s.endsWith(0)
}

func TestAnIgnoredSuspendDoesNotHang(t *testing.T) {
	s := launch(t, `set -m; (trap '' TSTP; exec "$0" --tab contrast); exit $?`)
	s.sees("quit")
	s.write(t, "\x1aq")
	s.endsWith(0)
}

func TestAClosedTerminalKeepsThePins(t *testing.T) {
	state := "XDG_STATE_HOME=" + t.TempDir()
	p := spawn(t, 120, 36, `exec "$0" --tab contrast`, state)
	p.readUntil(t, "Burbank")
	p.write(t, "p")
	p.readUntil(t, "pinned")
	p.master.Close()
	_ = p.Wait()
	if p.ProcessState.ExitCode() < 0 || p.ProcessState.ExitCode() == 2 {
		t.Errorf("ended with %v", p.ProcessState)
	}
	launch(t, `exec "$0" --tab contrast`, state).sees("You left 1 pin")
}
