package dialog

import (
	"chiaro/themes"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

type reader struct {
	stack   *Stack
	title   string
	columns func(*themes.Theme) [][]canvas.Entry
	pages   []canvas.Page
	keys    bool
	actions keymap.Map
}

// Read opens a text to scroll through. Its columns stand side by side where
// there is room. With keys, the labels are drawn as keys.
func (s *Stack) Read(title string, keys bool, columns func(*themes.Theme) [][]canvas.Entry) {
	s.Show(&reader{stack: s, title: title, columns: columns, keys: keys})
}

// ReadAndAct is Read with further keys, which label the text. Each closes it.
func (s *Stack) ReadAndAct(title string, actions keymap.Map, columns func(*themes.Theme) [][]canvas.Entry) {
	s.Show(&reader{stack: s, title: title, columns: columns, keys: true, actions: actions})
}

func (r *reader) Keys() keymap.Map {
	var keys keymap.Map
	for _, action := range r.actions {
		keys = append(keys, action.Handle(func(name string) error {
			r.stack.Close(r)
			_, refusal := r.actions.Press(name)
			return refusal
		}))
	}
	return append(keys,
		keymap.Rows(r.scroll).Hinted(keymap.Local, "scroll"),
		r.stack.CloseKey(r, "back", "q", "?", "n", "enter"),
	)
}

func (r *reader) scroll(name string) bool {
	for i := range r.pages {
		r.pages[i].Key(name)
	}
	return true
}

func (r *reader) Draw(v canvas.View) {
	const (
		narrowest = 52 // of a column beside another
		widest    = 72
		gutter    = 4
	)
	columns := r.columns(v.Theme)
	if len(columns)*(narrowest+gutter)+2 > v.W {
		var joined []canvas.Entry
		for _, column := range columns {
			joined = append(append(joined, column...), canvas.Entry{})
		}
		columns = [][]canvas.Entry{joined[:len(joined)-1]}
	}
	if len(r.pages) != len(columns) {
		r.pages = make([]canvas.Page, len(columns))
	}
	width := min(widest, (v.W-2)/len(columns)-gutter)
	height := 0
	for _, column := range columns {
		height = max(height, canvas.PageLines(column, width))
	}
	inside := Box(v, r.title, len(columns)*(width+gutter)-gutter, height)
	for i, column := range columns {
		r.pages[i].Keys = r.keys
		r.pages[i].Draw(inside.Sub(i*(width+gutter), 0, width, inside.H), column)
	}
}
