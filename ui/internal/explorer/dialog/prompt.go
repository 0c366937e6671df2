package dialog

import (
	"slices"
	"strings"

	"chiaro/internal/words"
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

	stack    *Stack
	field   *Field
	problem error
}

// Ask opens a prompt.
func (s *Stack) Ask(p Prompt) {
	p.stack, p.field = s, NewField(p.Initial)
	p.field.fresh = true
	s.Show(&p)
}

// Key edits or submits.
func (p *Prompt) Key(key Key) bool {
	switch key.Name {
	case "esc":
		return false
	case "enter":
		p.problem = p.Submit(strings.TrimSpace(p.field.Text()))
		if p.problem == nil {
			p.stack.Close(p)
		}
	default:
		p.field.Key(key)
	}
	return true
}

// Hints lists the prompt's keys.
func (p *Prompt) Hints() []Hint { return []Hint{{"enter", "accept"}, {"esc", "cancel"}} }

// Draw shows the help, the field and the last error.
func (p *Prompt) Draw(v canvas.View) {
	width, problem := min(promptWidth, v.W-4), ""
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
	Hint
	Act func() // may be nil
}

type question struct {
	stack        *Stack
	title, text string
	answers     []Answer
}

// Question opens a dialog that a key answers.
func (s *Stack) Question(title, text string, answers ...Answer) {
	s.Show(&question{s, title, text, answers})
}

func (q *question) Key(key Key) bool {
	i := slices.IndexFunc(q.answers, func(a Answer) bool { return a.Key == key.Name })
	if i >= 0 {
		q.stack.Close(q)
		if q.answers[i].Act != nil {
			q.answers[i].Act()
		}
	}
	return i >= 0
}

func (q *question) Hints() (hints []Hint) {
	for _, answer := range q.answers {
		hints = append(hints, answer.Hint)
	}
	return hints
}

func (q *question) Draw(v canvas.View) {
	width := min(promptWidth, v.W-4)
	inside := Box(v, q.title, width, len(canvas.Wrap(q.text, width))+2)
	inside.Sub(0, 0, width, inside.H-2).Paragraph(0, q.text, v.Theme.Text)
	DrawHints(inside.Row(inside.H-1), q.Hints(), 1, func(key string) { q.Key(Key{Name: key}) })
}
