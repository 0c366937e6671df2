// Package picker is a fuzzy list from which the user picks nodes or attributes.
// Indexing and matching are background work, so typing never waits.
package picker

import (
	"context"
	"slices"
	"strings"

	"chiaro/ui/internal/app/work"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

// Mode is how picking works.
type Mode int

// The modes.
const (
	// One takes the item under the cursor.
	One Mode = iota
	// Several takes that too, or the marked items once a mark has been changed.
	Several
	// Switches applies each change of a mark at once, and leaves the picture in sight.
	Switches
)

// Request describes a picker.
type Request struct {
	Title, Noun string
	Order       string // says how the items are ordered
	Mode        Mode
	// Index runs in the background.
	Index  func(ctx context.Context) *Index
	Marked []Item
	Apply  func(values []string)
}

// Model is an open picker.
type Model struct {
	Request
	stack *dialog.Stack
	slot  *work.Slot

	index   *Index
	field   *dialog.Field
	matched string  // the text that found belongs to
	found   []int32 // nil while nothing is typed
	list    canvas.List
	marks   map[string]bool
	touched bool
	queue   dialog.Queue
}

// Open shows a picker.
func Open(stack *dialog.Stack, pool *work.Pool, request Request) {
	m := &Model{Request: request, stack: stack, slot: pool.Slot(), field: dialog.NewField(""), marks: map[string]bool{}}
	for _, item := range request.Marked {
		m.marks[item.Value] = true
	}
	stack.Show(m)
	m.slot.Start(func(ctx context.Context, _ func(func())) func() {
		index := request.Index(ctx)
		return func() {
			m.index = index
			m.search()
		}
	})
}

// Closed ends the background work.
func (m *Model) Closed() { m.slot.Drop() }

func (m *Model) typed() string { return strings.TrimSpace(m.field.Text()) }

func (m *Model) search() {
	const maxAtOnce = 20_000
	index := m.index
	typed := m.typed()
	show := func(found []int32) {
		m.found = found
		m.matched = typed
		m.list.Cursor = 0
		m.queue.Replay(m.stack, m)
	}
	switch {
	case index == nil:
	case typed == "":
		m.slot.Drop()
		show(nil)
	case index.len() <= maxAtOnce:
		show(index.search(context.Background(), typed))
	default:
		m.slot.Start(func(ctx context.Context, _ func(func())) func() {
			found := index.search(ctx, typed)
			return func() { show(found) }
		})
	}
}

func (m *Model) count() int {
	switch {
	case m.index == nil:
		return 0
	case m.matched == "":
		return m.index.len()
	}
	return len(m.found)
}

func (m *Model) item(row int) Item {
	if m.matched != "" {
		return m.index.found(int(m.found[row]), m.matched)
	}
	return m.index.item(row)
}

// Keys move, mark and accept.
func (m *Model) Keys() keymap.Map {
	enter := keymap.New("enter").Do(m.accept).Hinted(keymap.Local, "choose")
	clears := "unset"
	closes := "cancel"
	switch m.Mode {
	case Several:
		clears = "no seed"
	case Switches:
		enter = enter.Do(m.toggle).Hinted(keymap.Local, "switch on or off")
		clears = "all on"
		closes = "done"
	case One:
	}
	move := func(name string) bool { return m.list.Key(name, m.count()) }
	return keymap.Map{
		enter,
		keymap.New("tab").Do(m.toggle).Hinted(keymap.Local, "add or remove").HintedIf(m.Mode == Several),
		keymap.New("ctrl+x").Do(m.clear).Hinted(keymap.Local, clears),
		keymap.RowsUnderField(move).Hinted(keymap.Local, "move"),
		m.stack.CloseKey(m, closes),
	}
}

// Defer keeps a key until the matches of what was typed before it have arrived.
func (m *Model) Defer(key dialog.Key) bool { return m.slot.Busy() && m.queue.Hold(m, key) }

// Type edits the text to search for.
func (m *Model) Type(key dialog.Key) {
	if m.field.Key(key) {
		m.search()
	}
}

func (m *Model) clear() {
	m.stack.Close(m)
	m.Apply(nil)
}

func (m *Model) toggle() {
	if m.list.Cursor >= m.count() || m.Mode == One {
		return
	}
	item := m.item(m.list.Cursor)
	switch {
	case !m.marks[item.Value]:
		m.Marked = append(m.Marked, item)
	case m.Mode == Switches && len(m.Marked) == 1:
		m.stack.Warn("At least one must stay on.")
		return
	default:
		m.Marked = slices.DeleteFunc(m.Marked, func(other Item) bool { return other.Value == item.Value })
	}
	m.marks[item.Value] = !m.marks[item.Value]
	m.touched = true
	if m.Mode == Switches {
		m.Apply(m.values())
	} else if m.typed() != "" {
		m.field.Set("")
		m.search()
	}
}

func (m *Model) values() (values []string) {
	for _, item := range m.Marked {
		values = append(values, item.Value)
	}
	return values
}

func (m *Model) accept() {
	pointed := m.list.Cursor < m.count()
	switch {
	case m.touched && m.typed() != "" && pointed && !m.marks[m.item(m.list.Cursor).Value]:
		m.Marked = append(m.Marked, m.item(m.list.Cursor)) // typed after marking others, so it is meant too
	case m.touched:
	case pointed:
		m.Marked = []Item{m.item(m.list.Cursor)}
	default:
		return
	}
	m.stack.Close(m)
	m.Apply(m.values())
}
