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
	offerFlags(stack, input, text, namedIn(text), retry)
}

// namedIn lists the input flags that a message names.
func namedIn(text string) []miners.Param {
	named := strings.FieldsFunc(text, func(r rune) bool { return r != '-' && (r < 'a' || r > 'z') })
	return slices.DeleteFunc(slices.Clone(query.Params), func(p miners.Param) bool {
		return !slices.Contains(named, query.Flag(p))
	})
}

// offerFlags shows a failure with controls for params, and for the flags that the input has set.
func offerFlags(stack *dialog.Stack, input query.Input, text string, params []miners.Param, retry func(query.Input)) {
	f := &failure{stack: stack, input: input, text: text, params: params, retry: retry}
	for _, p := range query.Params {
		offered := slices.ContainsFunc(params, func(other miners.Param) bool { return other.Name == p.Name })
		if input.Flags.Get(p.Name) != "" && !offered {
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
