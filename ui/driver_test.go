package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"

	"chiaro/miners"
	"chiaro/ui/internal/explorer/minertab"
)

// driver runs the model without a terminal, as Bubble Tea would.
type driver struct {
	*model
	t testing.TB
}

// explore is start, and then the Contrast tab if the explorer chose the overview.
func explore(t testing.TB, options Options) *driver {
	t.Helper()
	d := start(t, options)
	if options.Tab == "" && d.tab().key == "0" {
		d.hurry("1")
		d.settle()
	}
	return d
}

// start opens the explorer at 120×36, with a state folder of the test's own.
func start(t testing.TB, options Options) *driver {
	t.Helper()
	if !strings.HasPrefix(os.Getenv("XDG_STATE_HOME"), filepath.Dir(t.TempDir())) {
		t.Setenv("XDG_STATE_HOME", t.TempDir())
	}
	d := &driver{newModel(t.Context(), options, false), t}
	t.Cleanup(d.close)
	d.resize(120, 36)
	d.settle()
	return d
}

func (d *driver) close() {
	d.pool.Close(10 * time.Second)
	if err := d.pins.Flush(); err != nil {
		d.t.Log(err)
	}
}

func (d *driver) send(message tea.Msg) {
	d.Update(message)
	d.View()
}

func (d *driver) resize(width, height int) { d.send(tea.WindowSizeMsg{Width: width, Height: height}) }

// settle lets all background work end.
func (d *driver) settle() { d.until(d.pool.Idle) }

func (d *driver) until(done func() bool) {
	for !done() && !d.pool.Idle() && d.pool.Wait() {
		d.send(workDone{})
	}
}

var namedKeys = map[string]tea.KeyPressMsg{
	"enter": {Code: tea.KeyEnter}, "esc": {Code: tea.KeyEscape}, "tab": {Code: tea.KeyTab},
	"shift+tab": {Code: tea.KeyTab, Mod: tea.ModShift},
	"up":        {Code: tea.KeyUp}, "down": {Code: tea.KeyDown}, "left": {Code: tea.KeyLeft},
	"right": {Code: tea.KeyRight},
	"pgup":  {Code: tea.KeyPgUp}, "pgdown": {Code: tea.KeyPgDown}, "home": {Code: tea.KeyHome},
	"end":       {Code: tea.KeyEnd},
	"backspace": {Code: tea.KeyBackspace}, "space": {Code: tea.KeySpace, Text: " "},
	"ctrl+u": {Code: 'u', Mod: tea.ModCtrl}, "ctrl+x": {Code: 'x', Mod: tea.ModCtrl},
	"ctrl+n": {Code: 'n', Mod: tea.ModCtrl}, "ctrl+t": {Code: 't', Mod: tea.ModCtrl},
	"ctrl+p": {Code: 'p', Mod: tea.ModCtrl},
}

// hurry presses keys without waiting for their work. A word that is no key's name is typed.
func (d *driver) hurry(keys ...string) {
	for _, key := range keys {
		if message, named := namedKeys[key]; named {
			d.send(message)
			continue
		}
		for _, r := range key {
			d.send(tea.KeyPressMsg{Code: r, Text: string(r)})
		}
	}
}

// keys presses keys as a patient user would, who does not wait for the sweep.
func (d *driver) keys(keys ...string) {
	for _, key := range keys {
		d.hurry(key)
		d.until(func() bool {
			return d.stack.Top() == nil && d.minerTab() != nil && !d.waiting() && !d.pins.Saving() &&
				!d.minerTab().Busy()
		})
	}
}

func (d *driver) screen() string {
	d.redraw()
	return d.grid.Plain()
}

func (d *driver) shows(texts ...string) {
	d.t.Helper()
	for _, text := range texts {
		if !strings.Contains(d.screen(), text) {
			d.t.Fatalf("the screen lacks %q:\n%s", text, d.screen())
		}
	}
}

func (d *driver) lacks(text string) {
	d.t.Helper()
	if strings.Contains(d.screen(), text) {
		d.t.Fatalf("the screen has %q:\n%s", text, d.screen())
	}
}

// click clicks the first character of a text on screen.
func (d *driver) click(text string) {
	d.t.Helper()
	d.shows(text)
	for y, line := range strings.Split(d.screen(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			d.send(tea.MouseClickMsg{X: len([]rune(before)), Y: y, Button: tea.MouseLeft})
			d.settle()
			return
		}
	}
}

func (d *driver) value(name string) string {
	return strings.Join(d.session.Values(d.minerTab().Miner)[name], ",")
}

func (d *driver) selected() miners.Pattern {
	d.t.Helper()
	f, selected, err := d.selection()
	if err != nil || len(f.Result.Patterns) == 0 {
		d.t.Fatalf("nothing is selected (%v):\n%s", err, d.screen())
	}
	return f.Result.Patterns[selected]
}

// inFolder moves the test into a new folder with these files.
func inFolder(t testing.TB, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// A team in which Ada, Bo and Cy keep their ties, Di leaves and Ed joins.
var team = map[string]string{
	"a.csv": "source,target,weight\nAda,Bo,5\nAda,Cy,5\nBo,Cy,5\nDi,Ada,4\nDi,Bo,4\nFay,Gus,1\nGus,Cy,1\n",
	"b.csv": "source,target,weight\nAda,Bo,5\nAda,Cy,5\nBo,Cy,5\nEd,Ada,6\nEd,Cy,3\nFay,Gus,1\nGus,Cy,1\n",
}

func aroundAda() Options {
	return Options{Inputs: []string{"a.csv", "b.csv"}, Params: map[string]miners.Values{"contrast": {"seed": {"Ada"}}}}
}

// minerTab is the open tab if it is a miner's, and else nil.
func (d *driver) minerTab() *minertab.Tab {
	tab, _ := d.tab().Tab.(*minertab.Tab)
	return tab
}
