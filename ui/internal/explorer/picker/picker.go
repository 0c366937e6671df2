// Package picker is a fuzzy list from which the user picks nodes or attributes.
// Indexing and matching are background work, so typing never waits.
package picker

import (
	"context"
	"slices"
	"strings"

	"chiaro/ui/internal/app/work"
	"chiaro/ui/internal/explorer/dialog"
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
	slot *work.Slot

	index   *Index
	field   *dialog.Field
	matched string  // the text that found belongs to
	found   []int32 // nil while nothing is typed
	list    canvas.List
	marks   map[string]bool
	touched bool
	queued  []dialog.Key // keys that wait for the matches of what was typed before them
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
func (m *Model) Closed() {
	m.slot.Drop()
	m.queued = nil
}

func (m *Model) typed() string { return strings.TrimSpace(m.field.Text()) }

func (m *Model) search() {
	const mostAtOnce = 20_000
	index, typed := m.index, m.typed()
	show := func(found []int32) {
		m.found = found
		m.matched = typed
		m.list.Cursor = 0
		queued := m.queued
		m.queued = nil
		for _, key := range queued {
			if m.stack.Top() == dialog.Dialog(m) {
				m.Key(key)
			}
		}
	}
	switch {
	case index == nil:
	case typed == "":
		m.slot.Drop()
		show(nil)
	case index.len() <= mostAtOnce:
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
		row = int(m.found[row])
	}
	return m.index.item(row)
}

// Key types, moves, marks or accepts.
func (m *Model) Key(key dialog.Key) bool {
	acts := slices.Contains([]string{"enter", "tab", "up", "down", "pgup", "pgdown", "ctrl+x"}, key.Name)
	switch {
	case key.Name == "esc":
		return false
	case m.slot.Busy() && (acts || len(m.queued) > 0):
		m.queued = append(m.queued, key)
	case key.Name == "tab" || key.Name == "enter" && m.Mode == Switches:
		m.toggle()
	case key.Name == "enter":
		m.accept()
	case key.Name == "ctrl+x":
		m.stack.Close(m)
		m.Apply(nil)
	case acts:
		m.list.Key(key.Name, m.count())
	case m.field.Key(key):
		m.search()
	}
	return true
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
	m.marks[item.Value], m.touched = !m.marks[item.Value], true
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

// Hints lists the picker's keys.
func (m *Model) Hints() []dialog.Hint {
	switch m.Mode {
	case Several:
		return []dialog.Hint{
			{Key: "enter", Does: "choose"}, {Key: "tab", Does: "add or remove"}, {Key: "ctrl+x", Does: "no seed"},
			{Key: "↑↓", Does: "move"}, {Key: "esc", Does: "cancel"},
		}
	case Switches:
		return []dialog.Hint{
			{Key: "enter", Does: "switch on or off"}, {Key: "ctrl+x", Does: "all on"}, {Key: "↑↓", Does: "move"},
			{Key: "esc", Does: "done"},
		}
	default:
		return []dialog.Hint{
			{Key: "enter", Does: "choose"}, {Key: "ctrl+x", Does: "unset"}, {Key: "↑↓", Does: "move"},
			{Key: "esc", Does: "cancel"},
		}
	}
}
