package opener

import (
	"errors"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders"
	"chiaro/miners"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/explorer/controls"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

// failure is an input that did not load, with the flags that could settle it.
type failure struct {
	stack   *dialog.Stack
	input   query.Input
	text    string
	params  []miners.Param
	control *controls.Model
	retry   func(query.Input)
}

// Explain says why an input did not load. Where flags can settle it, the user
// sets them there and then, and retry is called with the changed input.
func Explain(stack *dialog.Stack, input query.Input, err error, retry func(query.Input)) {
	text := words.Sentence(err.Error())
	if unclear, is := errors.AsType[*loaders.ColumnsError](err); is && len(unclear.Preview.Rows) > 0 {
		AssignColumns(stack, input, unclear.Path, unclear.Preview, text, retry)
		return
	}
	f := &failure{stack: stack, input: input, text: text, retry: retry}
	named := strings.FieldsFunc(text, func(r rune) bool { return r != '-' && (r < 'a' || r > 'z') })
	for _, p := range query.Params {
		if slices.Contains(named, query.Flag(p)) {
			f.params = append(f.params, p)
		}
	}
	for _, p := range query.Params {
		if input.Flags.Get(p.Name) != "" && !slices.Contains(named, query.Flag(p)) {
			f.params = append(f.params, p)
		}
	}
	f.control = controls.New(stack, controls.Binding{
		Params: func() []miners.Param { return f.params },
		Values: func() miners.Values {
			flags, _ := f.input.Effective()
			return flags
		},
		Set: func(name string, values ...string) { f.input = f.input.With(miners.Values{name: values}) },
	})
	stack.Show(f)
}

func (f *failure) Keys() keymap.Map {
	settable := len(f.params) > 0
	keys := keymap.Map{
		keymap.Sideways(f.control.Step).When(settable).Hinted(keymap.Local, "choose"),
		keymap.New("space").Do(f.control.Edit).When(settable).Hinted(keymap.Local, "type"),
		keymap.New("enter").Do(f.tryAgain).Hinted(keymap.Local, "try again"),
		f.stack.CloseKey(f, "back", "q"),
	}
	return append(keys, f.control.Keys().When(settable).HintedIf(false)...)
}

func (f *failure) tryAgain() {
	f.stack.Close(f)
	f.retry(f.input)
}

func (f *failure) Draw(v canvas.View) {
	width := min(70, v.W-6)
	height := len(canvas.Wrap(f.text, width))
	if len(f.params) > 0 {
		height += len(f.params) + 4
	}
	inside := dialog.Box(v, "Could not open "+f.input.Title(), width, height)
	y := inside.Paragraph(0, f.text, v.Theme.Error)
	if len(f.params) > 0 {
		f.control.Draw(inside.Sub(0, y+1, min(width, 44), len(f.params)), true)
		inside.Paragraph(y+len(f.params)+2, f.control.Help(), v.Theme.Muted)
	}
}
