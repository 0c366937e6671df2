package ui

import (
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"chiaro/miners"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/exporter"
)

var walkKeys = strings.Fields(`1 2 3 4 5 6 7 tab tab tab shift+tab up up down down down left left left right right right
	pgup pgdown home end enter enter space backspace esc esc esc esc
	/ + - u U x v v z z m p P M e y t T s r n c o ? [ ] d a f 0 0 i b , . . > ctrl+x ctrl+n`)

// leaveKeys would end the walk.
var leaveKeys = []string{"q", "ctrl+c", "ctrl+z"}

// TestRandomWalk abuses every tab, on every kind of data. CHIARO_WALK_SEED takes another walk.
func TestRandomWalk(t *testing.T) {
	seed, _ := strconv.ParseUint(os.Getenv("CHIARO_WALK_SEED"), 10, 64)
	for i, data := range walks {
		t.Run(data.name, func(t *testing.T) { walk(t, data, rand.New(rand.NewPCG(seed, uint64(i+1)))) })
	}
}

func TestTheWalkPressesEveryKey(t *testing.T) {
	for _, record := range start(t, Options{Inputs: []string{"sample:lab"}}).allKeys() {
		walked := slices.ContainsFunc(record.Keys(), func(key string) bool {
			return slices.Contains(walkKeys, key) || slices.Contains(leaveKeys, key)
		})
		if !walked {
			t.Errorf("walkKeys has none of %q", record.Keys())
		}
	}
}

func walk(t *testing.T, data walkData, random *rand.Rand) {
	inFolder(t, walkFiles())
	goroutines := runtime.NumGoroutine()
	quick := miners.Values{"timeout": {"1s"}}
	options := data.options
	options.Params = map[string]miners.Values{"quasicliques": quick, "formation": quick, "dynamic": quick}
	d := start(t, options)
	if d.session.Data() == nil {
		t.Fatalf("the data did not load:\n%s", d.screen())
	}
	checked := 0
	leg := data.steps/len(d.tabs) + 1 // each starts from the walk's own data, in another tab
	for step := range data.steps {
		d.stumble(random)
		if step%4 == 0 {
			runtime.Gosched()
			d.send(workDone{})
		}
		if step%leg == 0 {
			d.hurry("esc", "esc", "esc")
			input := query.Input{Paths: options.Inputs, Flags: options.Flags}
			d.session.Open(input, options.Params, d.tabs[step/leg].name)
			d.send(workDone{})
			d.until(func() bool { return !d.opening() })
		}
		if err := d.checkFrame(); err != nil {
			t.Fatalf("step %d: %v\n%s", step, err, d.screen())
		}
		if step%leg%20 == 0 && d.checkResult(t) {
			checked++
		}
	}
	if results, bytes := d.session.Cached(); results == 0 || results > 256 || bytes > 256<<20 {
		t.Errorf("the cache has %d results in %d bytes", results, bytes)
	}
	if checked == 0 {
		t.Error("the walk checked no result")
	}
	d.close()
	wantGoroutines(t, goroutines)
}

func (d *driver) stumble(random *rand.Rand) {
	x, y := random.IntN(d.width+1), random.IntN(d.height+1)
	switch roll := random.IntN(100); {
	case roll < 2:
		sizes := [][2]int{
			{1, 1}, {2, 40}, {59, 15}, {60, 16}, {80, 24}, {80, 24}, {120, 36}, {200, 60},
			{60 + random.IntN(80), 16 + random.IntN(30)},
		}
		size := sizes[random.IntN(len(sizes))]
		d.resize(size[0], size[1])
	case roll < 14:
		if !d.mayLeaveFolder() {
			d.send(tea.MouseClickMsg{X: x, Y: y, Button: tea.MouseLeft})
		}
	case roll < 18:
		d.send(tea.MouseWheelMsg{X: x, Y: y, Button: []tea.MouseButton{tea.MouseWheelUp, tea.MouseWheelDown}[roll%2]})
	case roll < 19:
		d.send(tea.PasteMsg{Content: "東京\x1b[2J\né"})
	default:
		key := walkKeys[random.IntN(len(walkKeys))]
		if !d.mayLeaveFolder() || !slices.Contains([]string{"/", "enter", "tab", "ctrl+n"}, key) {
			d.hurry(key)
		} else if _, writes := d.stack.Top().(*exporter.Exporter); key == "enter" &&
			(writes || strings.Contains(d.screen(), "Open") && !strings.Contains(d.screen(), "..")) {
			d.hurry(key)
		}
	}
}

// mayLeaveFolder reports whether a dialog takes paths: the walk must read and write only its own files.
func (d *driver) mayLeaveFolder() bool {
	top := d.stack.Top()
	return top != nil && slices.Contains([]string{"*exporter.Exporter", "*opener.files"}, fmt.Sprintf("%T", top))
}

func (d *driver) checkFrame() error {
	d.redraw()
	lines := strings.Split(d.frame, "\n")
	if len(lines) > max(1, d.height) {
		return fmt.Errorf("%d lines in a window of %d", len(lines), d.height)
	}
	for _, line := range lines {
		if width := ansi.StringWidth(line); width > d.width {
			return fmt.Errorf("a line of %d in a window of %d", width, d.width)
		}
	}
	if notice := d.stack.Notice; notice.Tone == dialog.Failure && strings.Contains(notice.Text, "bug") {
		return fmt.Errorf("a job panicked: %s", notice.Text)
	}
	tab := d.minerTab()
	if tab == nil || d.session.Data() == nil {
		return nil
	}
	if err := d.session.Run(tab.Miner).Err; err != nil && strings.Contains(err.Error(), "bug") {
		return err
	}
	if f, _, err := d.selection(); err == nil && !reflect.DeepEqual(f.Values, d.session.Values(tab.Miner)) {
		return fmt.Errorf("the result is for %v, not for %v", f.Values, d.session.Values(tab.Miner))
	}
	return nil
}

// checkResult mines the contrast tab's result again, and reports whether there was one to check.
func (d *driver) checkResult(t *testing.T) bool {
	t.Helper()
	if d.session.Tab() != "contrast" || d.value("permutations") != "0" {
		return false
	}
	d.until(func() bool { return !d.waiting() })
	f, _, err := d.selection()
	if err != nil || !f.Result.Complete || d.session.Data() == nil || d.session.Tab() != "contrast" {
		return false
	}
	want, err := miners.NewSession(d.session.Data().Data).Run(t.Context(), f.Miner, d.session.Values(f.Miner), nil)
	want = d.session.Data().WithHistories(t.Context(), f.Miner, f.Values, want, len(want.Patterns))
	if err != nil || !reflect.DeepEqual(f.Result.Patterns, want.Patterns) {
		t.Fatalf("a stale result is on screen (%v):\n%s", err, d.screen())
	}
	return true
}
