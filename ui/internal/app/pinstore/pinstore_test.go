package pinstore

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/saved"
	"chiaro/ui/internal/export/specimen"
)

var pair = []finding.File{{Path: "a.csv", SHA256: "0a"}, {Path: "b.csv", SHA256: "0b"}}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func fresh(t *testing.T) (folder string) {
	t.Helper()
	t.Chdir(t.TempDir())
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	return Open().folder
}

func pinsOn(files []finding.File, names ...string) (pins []finding.Pin) {
	f := specimen.Hostile().Finding
	f.Files = files
	f.Input = query.Input{Paths: []string{files[0].Path, files[1].Path}}
	if len(files) > 2 {
		f.Input.Flags = miners.Values{"nodes": {files[2].Path}}
	}
	for _, name := range names {
		pins = append(pins, finding.Pin{Name: name, Finding: f})
	}
	return pins
}

func wantOffer(t *testing.T, s *Store, files []finding.File, want ...string) []finding.Pin {
	t.Helper()
	pins, err := s.Load(files)
	must(t, err)
	var got []string
	for _, pin := range pins {
		got = append(got, pin.Name)
	}
	if !slices.Equal(got, want) {
		t.Fatalf("offered %q, want %q", got, want)
	}
	return pins
}

func TestPinsAreOfferedForTheSameInputs(t *testing.T) {
	fresh(t)
	wantOffer(t, Open(), pair)
	first := Open()
	must(t, first.Save(pair, pinsOn(pair, "old")))
	must(t, first.Save(pair, pinsOn(pair, "one", "two")))
	wantOffer(t, first, pair)
	for _, files := range [][]finding.File{
		pair,
		{pair[1], pair[0]},
		{pair[0], {Path: "b.csv", SHA256: "edited"}},
		{pair[0], pair[1], {Path: "nodes.csv", SHA256: "0c"}},
	} {
		wantOffer(t, Open(), files, "one", "two")
	}
	wantOffer(t, Open(), []finding.File{pair[0], {Path: "c.csv", SHA256: "0c"}})
	moved := []finding.File{{Path: "moved/x.csv", SHA256: "0a"}, {Path: "moved/y.csv", SHA256: "0b"}}
	if got := wantOffer(t, Open(), moved, "one", "two")[0].Input.Paths; !slices.Equal(got,
		[]string{"moved/x.csv", "moved/y.csv"}) {
		t.Errorf("the pin still points at %q", got)
	}
	must(t, first.Save(pair, nil))
	wantOffer(t, Open(), pair)
}

func TestTheNodeTableMayBeLeftOut(t *testing.T) {
	fresh(t)
	files := append(slices.Clone(pair), finding.File{Path: "nodes.csv", SHA256: "0c"})
	must(t, Open().Save(files, pinsOn(files, "one")))
	wantOffer(t, Open(), files, "one")
	wantOffer(t, Open(), pair, "one")
}

func TestSavingForSimilarInputsLosesNothing(t *testing.T) {
	fresh(t)
	s := Open()
	edited := []finding.File{pair[0], {Path: "b.csv", SHA256: "edited"}}
	swapped := []finding.File{pair[1], pair[0]}
	must(t, s.Save(pair, pinsOn(pair, "one")))
	must(t, s.Save(edited, pinsOn(edited, "two")))
	must(t, s.Save(swapped, nil))
	wantOffer(t, Open(), edited, "one", "two")
}

func TestOtherDataFromAPipeGetsNoOffer(t *testing.T) {
	fresh(t)
	piped := []finding.File{{Path: "-", SHA256: "0a"}, {Path: "/dev/fd/63", SHA256: "0b"}}
	must(t, Open().Save(piped, pinsOn(piped, "one")))
	wantOffer(t, Open(), piped, "one")
	wantOffer(t, Open(), []finding.File{{Path: "-", SHA256: "0c"}, piped[1]})
}

func TestAdoptingMergesWhatExplorersLeft(t *testing.T) {
	folder := fresh(t)
	must(t, Open().Save(pair, pinsOn(pair, "one", "both")))
	must(t, Open().Save(pair, pinsOn(pair, "both", "two")))
	third := Open()
	pins := wantOffer(t, third, pair, "one", "both", "two")
	must(t, third.Adopt(pair, pins[1:]))
	wantOffer(t, Open(), pair, "both", "two")
	if files, _ := os.ReadDir(folder); len(files) != 1 {
		t.Errorf("the store has %d files", len(files))
	}
}

func TestEveryMinersPinsAreKept(t *testing.T) {
	fresh(t)
	pins := specimen.Pins(t)[1:]
	must(t, Open().Save(pins[0].Files, pins))
	for i, pin := range wantOffer(t, Open(), pins[0].Files, "Pin 2", "Pin 3", "Pin 4", "Pin 5", "Pin 6", "Pin 7") {
		if saved.Identity(pin) != saved.Identity(pins[i]) {
			t.Errorf("%s changed", pin.Name)
		}
	}
}

func TestADamagedFileIsReportedAndKept(t *testing.T) {
	folder := fresh(t)
	must(t, Open().Save(pair, pinsOn(pair, "one")))
	damaged := specimen.File(t, filepath.Join(folder, newEntry(keyOf(pair)).name()), `{"format": 1, "mi`)
	s := Open()
	pins, err := s.Load(pair)
	if len(pins) != 1 || err == nil || !strings.Contains(err.Error(), damaged) {
		t.Errorf("got %d pins and %v", len(pins), err)
	}
	must(t, s.Adopt(pair, nil))
	_, err = os.Stat(damaged)
	must(t, err)
}

func TestAFailedSaveKeepsTheLastOne(t *testing.T) {
	folder := fresh(t)
	s := Open()
	must(t, s.Save(pair, pinsOn(pair, "one")))
	s.folder = filepath.Join(specimen.File(t, "file", ""), "pins")
	if err := s.Save(pair, pinsOn(pair, "two")); err == nil ||
		!strings.Contains(err.Error(), "export them before you quit") {
		t.Errorf("got %v", err)
	}
	wantOffer(t, Open(), pair, "one")
	s.folder = folder
	must(t, s.Save(pair, pinsOn(pair, "three")))
	wantOffer(t, Open(), pair, "three")
}

// explorer runs this test binary as another process that saves pins.
func explorer(t *testing.T, saves int) (kill func()) {
	t.Helper()
	self, err := os.Executable()
	must(t, err)
	child := exec.Command(self)
	child.Env = append(os.Environ(), fmt.Sprint(savesVariable, "=", saves))
	out, _ := child.StdoutPipe()
	_, _ = child.StdinPipe()
	must(t, child.Start())
	kill = func() { _, _ = child.Process.Kill(), child.Wait() }
	t.Cleanup(kill)
	_, err = bufio.NewReader(out).ReadString('\n')
	must(t, err)
	return kill
}

const savesVariable = "PINSTORE_TEST_SAVES"

func TestMain(m *testing.M) {
	var saves int
	if _, err := fmt.Sscan(os.Getenv(savesVariable), &saves); err != nil {
		os.Exit(m.Run())
	}
	s := Open()
	for i := range saves {
		if err := s.Save(pair, pinsOn(pair, "one", "two")); err != nil {
			panic(err)
		}
		if i == min(saves-1, 3) {
			fmt.Println("saved")
		}
	}
	_, _ = io.Copy(io.Discard, os.Stdin)
}

func TestPinsSurviveAKillWhileTheyAreSaved(t *testing.T) {
	fresh(t)
	for range 5 {
		explorer(t, 100_000)()
		s := Open()
		wantOffer(t, s, pair, "one", "two")
		must(t, s.Adopt(pair, nil))
		wantOffer(t, Open(), pair)
	}
}

func TestARunningExplorerKeepsItsPins(t *testing.T) {
	fresh(t)
	kill, s := explorer(t, 1), Open()
	wantOffer(t, s, pair, "one", "two")
	must(t, s.Adopt(pair, nil))
	kill()
	wantOffer(t, Open(), pair, "one", "two")
}
