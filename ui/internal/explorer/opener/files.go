// Package opener has the dialogs on the way to loaded data: the file picker,
// the assignment of columns, and the reason why an input did not load.
package opener

import (
	"context"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/work"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

// files is a path that the user types, over the list of what it could become.
type files struct {
	stack  *dialog.Stack
	slot   *work.Slot
	title  string
	single bool // one plain file is wanted
	apply  func(paths []string, nodes string)

	field   *dialog.Field
	folder  string // that entries belongs to
	entries []entry
	problem error
	shown   []entry
	list    canvas.List
	queue   dialog.Queue // keys that wait for a listing

	marked []string
	nodes  string
}

// ChooseInput lets the user pick a sample, or files with perhaps a node table.
func ChooseInput(stack *dialog.Stack, pool *work.Pool, open func(query.Input)) {
	show(&files{stack: stack, slot: pool.Slot(), title: "Open", apply: func(paths []string, nodes string) {
		input := query.Input{Paths: paths}
		if nodes != "" {
			input.Flags = miners.Values{"nodes": {nodes}}
		}
		open(input)
	}})
}

// ChooseFile lets the user pick one file.
func ChooseFile(stack *dialog.Stack, pool *work.Pool, title string, choose func(path string)) {
	show(&files{
		stack:  stack,
		slot:   pool.Slot(),
		title:  title,
		single: true,
		apply:  func(paths []string, _ string) { choose(paths[0]) },
	})
}

func show(f *files) {
	f.field = dialog.NewField("")
	f.stack.Show(f)
	f.read("")
}

func (f *files) Closed() { f.slot.Drop() }

func (f *files) read(folder string) {
	f.folder = folder
	f.entries = nil
	f.shown = nil
	f.slot.Start(func(context.Context, func(func())) func() {
		entries, err := list(folder)
		return func() {
			f.entries = entries
			f.problem = err
			if folder == "" && !f.single {
				f.entries = append(samples(), entries...)
			}
			f.follow()
			f.queue.Replay(f.stack, f)
		}
	})
}

// follow brings the list in step with what is typed.
func (f *files) follow() {
	folder, name := filepath.Split(f.field.Text())
	if folder != f.folder {
		f.read(folder)
		return
	}
	f.shown = matching(f.entries, name)
	f.list.Cursor = 0
	if name == "" && len(f.shown) > 1 && strings.HasPrefix(f.shown[0].name, "..") {
		f.list.Cursor = 1
	}
}

func (f *files) Keys() keymap.Map {
	accepts := "open"
	if f.single {
		accepts = "choose"
	}
	move := func(name string) bool { return f.list.Key(name, len(f.shown)) }
	return keymap.Map{
		keymap.New("enter").Do(f.accept).Hinted(keymap.Local, accepts),
		keymap.New("tab").Do(func() { f.mark(false) }).Hinted(keymap.Local, "mark as A, B, …").HintedIf(!f.single),
		keymap.New("ctrl+n").Do(func() { f.mark(true) }).Hinted(keymap.Local, "node table").HintedIf(!f.single),
		keymap.RowsUnderField(move).Hinted(keymap.Local, "move"),
		f.stack.CloseKey(f, "cancel"),
	}
}

func (f *files) Defer(key dialog.Key) bool { return f.slot.Busy() && f.queue.Hold(f, key) }

func (f *files) Type(key dialog.Key) {
	if f.field.Key(key) {
		f.follow()
	}
}

// mark adds the entry under the cursor to the inputs, or makes it the node table, or undoes that.
func (f *files) mark(asNodes bool) {
	if len(f.shown) == 0 {
		return
	}
	e := f.shown[f.list.Cursor]
	switch at := slices.Index(f.marked, e.path); {
	case f.single || strings.HasPrefix(e.path, query.SamplePrefix):
		f.accept()
		return
	case e.path == f.nodes:
		f.nodes = ""
	case at >= 0:
		f.marked = slices.Delete(f.marked, at, at+1)
	case asNodes:
		f.nodes = e.path
	default:
		f.marked = append(f.marked, e.path)
	}
	if f.field.Text() != f.folder {
		f.field.Set(f.folder)
		f.follow()
		f.list.Cursor = max(0, slices.Index(f.shown, e))
	}
}

func (f *files) accept() {
	e := entry{path: ExpandHome(f.field.Text())}
	if len(f.shown) > 0 {
		e = f.shown[f.list.Cursor]
	}
	paths := f.marked
	switch {
	case slices.Contains(paths, e.path) || e.path == f.nodes && len(paths) > 0:
	case e.folder:
		folder := filepath.Clean(e.path) + string(filepath.Separator)
		if folder == "."+string(filepath.Separator) {
			folder = ""
		} else if filepath.Dir(e.path) == e.path {
			folder = e.path // the root ends in a separator already
		}
		f.field.Set(folder)
		f.follow()
		return
	case strings.HasPrefix(e.path, query.SamplePrefix):
		paths = []string{e.path}
	case e.path == "" || e.path == f.nodes:
		return
	default:
		paths = append(paths, e.path)
	}
	f.stack.Close(f)
	f.apply(paths, f.nodes)
}

// badge says what a path has been marked as.
func (f *files) badge(path string) string {
	switch at := slices.Index(f.marked, path); {
	case path == f.nodes:
		return "N"
	case at < 0:
		return ""
	case len(f.marked) <= 2:
		return "AB"[at : at+1]
	default:
		return strconv.Itoa(at + 1)
	}
}

func (f *files) Draw(v canvas.View) {
	inside := dialog.Box(v, f.title, min(84, v.W-6), min(max(17, v.H*2/3), v.H-2))
	f.field.Draw(inside.Row(0), "type a name or a path")
	rows := inside.Sub(0, 2, inside.W, inside.H-4)
	if f.problem != nil {
		rows.Paragraph(0, words.Sentence(f.problem.Error()), v.Theme.Warning)
	}
	f.list.Draw(rows, len(f.shown), func(line canvas.View, i int) {
		e := f.shown[i]
		style := v.Theme.Text
		current := i == f.list.Cursor
		if e.folder {
			style = v.Theme.Accent
		}
		line.Text(0, 0, f.badge(e.path), v.Theme.Seed)
		x := line.Text(3, 0, canvas.Fit(e.name, line.W-12), style)
		line.Right(line.W, 0, canvas.Fit(e.detail, line.W-x-2), v.Theme.Muted)
		if current {
			line.Highlight()
		}
		line.OnClick(func(x, _ int) {
			if x < 3 {
				f.mark(false)
			} else if current {
				f.accept()
			}
		})
	})
	inside.Line(0, inside.H-1, f.summary(), v.Theme.Muted)
}

func (f *files) summary() string {
	var parts []string
	for _, path := range append(slices.Clone(f.marked), f.nodes) {
		if path != "" {
			parts = append(parts, f.badge(path)+" "+filepath.Base(path))
		}
	}
	switch {
	case f.single:
		return ""
	case len(parts) == 0:
		return "Open one file with times or layers, or mark A with tab and open B."
	}
	return strings.Join(parts, " · ")
}
