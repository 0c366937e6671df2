package dialog

import (
	"strings"

	"chiaro/internal/words"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

const promptWidth = 62

// Prompt asks for one line of text.
type Prompt struct {
	Title, Help string
	Empty       string // shown while nothing is typed
	Initial     string
	// Submit takes the text. An error keeps the prompt open, and is shown in it.
	Submit func(text string) error

	stack   *Stack
	field   *Field
	problem error
}

// Ask opens a prompt.
func (s *Stack) Ask(p Prompt) {
	p.stack = s
	p.field = NewField(p.Initial)
	p.field.fresh = true
	s.Show(&p)
}

// Keys lists the prompt's keys.
func (p *Prompt) Keys() keymap.Map {
	return keymap.Map{
		keymap.New("enter").Do(p.submit).Hinted(keymap.Local, "accept"),
		p.stack.CloseKey(p, "cancel"),
	}
}

// Type edits the text.
func (p *Prompt) Type(key Key) { p.field.Key(key) }

func (p *Prompt) submit() {
	p.problem = p.Submit(strings.TrimSpace(p.field.Text()))
	if p.problem == nil {
		p.stack.Close(p)
	}
}

// Draw shows the help, the field and the last error.
func (p *Prompt) Draw(v canvas.View) {
	width := min(promptWidth, v.W-4)
	problem := ""
	if p.problem != nil {
		problem = words.Sentence(p.problem.Error())
	}
	inside := Box(v, p.Title, width, len(canvas.Wrap(p.Help, width))+3+len(canvas.Wrap(problem, width)))
	y := inside.Paragraph(0, p.Help, v.Theme.Muted)
	p.field.Draw(inside.Row(y+1), p.Empty)
	inside.Paragraph(y+3, problem, v.Theme.Error)
}

// Answer is one way to close a question.
type Answer struct {
	Key, Does string
	Act       func() // may be nil
}

type question struct {
	stack       *Stack
	title, text string
	answers     []Answer
}

// Question opens a dialog that a key answers.
func (s *Stack) Question(title, text string, answers ...Answer) {
	s.Show(&question{s, title, text, answers})
}

func (q *question) Keys() keymap.Map {
	var keys keymap.Map
	for _, answer := range q.answers {
		keys = append(keys, keymap.New(answer.Key).Do(func() { q.choose(answer) }).Hinted(keymap.Local, answer.Does))
	}
	return append(keys, q.stack.CloseKey(q, "cancel").HintedIf(false))
}

func (q *question) choose(answer Answer) {
	q.stack.Close(q)
	if answer.Act != nil {
		answer.Act()
	}
}

func (q *question) Draw(v canvas.View) {
	width := min(promptWidth, v.W-4)
	inside := Box(v, q.title, width, len(canvas.Wrap(q.text, width))+2)
	inside.Sub(0, 0, width, inside.H-2).Paragraph(0, q.text, v.Theme.Text)
	DrawHints(inside.Row(inside.H-1), q.Keys().Hints(), 1, q.stack.PressNamed)
}
