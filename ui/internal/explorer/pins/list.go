package pins

import (
	"errors"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/views"
)

// Actions are what the list asks of the explorer.
type Actions struct {
	Restore func(finding.Finding)
	Export  func()
	Copy    func(command string)
}

// list shows the pins, each with its picture, which needs no data.
type list struct {
	*Board
	Actions
	rows      canvas.List
	onPicture bool
	gallery   *views.Gallery
	removed   []pin
}

// Open shows the list of pins.
func (b *Board) Open(actions Actions) {
	if len(b.pins) == 0 {
		b.stack.Say("Nothing is pinned yet; p pins the selected pattern.")
		return
	}
	b.stack.Show(&list{Board: b, Actions: actions})
}

func (l *list) Keys() keymap.Map {
	l.rows.Move(0, len(l.pins))
	at := l.rows.Cursor
	onPin := keymap.Map{
		keymap.New("enter").Do(func() { l.goTo(at) }).Hinted(keymap.Local, "go there"),
		keymap.New("r").Do(func() { l.rename(at) }).Hinted(keymap.Local, "rename"),
		keymap.New("n").Do(func() { l.annotate(at) }).Hinted(keymap.Local, "note"),
		keymap.New("d", "delete").Do(func() { l.remove(at) }).Hinted(keymap.Local, "remove"),
		keymap.New("e").Do(l.Export).Hinted(keymap.Local, "export"),
		keymap.New("v").Do(func() { l.pictures().Next() }).Hinted(keymap.Local, "view"),
		keymap.New("y").Do(func() { l.Copy(l.pins[at].Command()) }).Hinted(keymap.Local, "copy command"),
		keymap.Panes(func(int) { l.onPicture = !l.onPicture }),
		keymap.Rows(func(name string) bool { return l.rows.Key(name, len(l.pins)) }).When(!l.onPicture),
	}
	inPicture := keymap.Picture(func(name string) bool { return l.pictures().Picture().Key(name) }, true)
	return append(slices.Concat(onPin, inPicture.HintedIf(false)).When(len(l.pins) > 0),
		keymap.New("u").Do(l.bringBack).When(len(l.removed) > 0).
			Hinted(keymap.Local, "undo").HintedIf(len(l.pins) == 0),
		l.stack.CloseKey(l, "back", "q", "P"),
	)
}

func (l *list) goTo(at int) {
	l.stack.Close(l)
	l.Restore(l.pins[at].Finding)
}

func (l *list) rename(at int) {
	l.stack.Ask(dialog.Prompt{
		Title: "Rename", Help: "The name heads the pin in exports.", Initial: l.pins[at].Name,
		Submit: func(text string) error {
			if text == "" {
				return errors.New("a pin needs a name; type one, or press esc")
			}
			l.pins[at].Name = text
			l.changed(at)
			return nil
		},
	})
}

func (l *list) remove(at int) {
	l.stack.Say("Removed “" + l.pins[at].Name + "”; u brings it back.")
	l.removed = append(l.removed, l.pins[at])
	l.pins = slices.Delete(l.pins, at, at+1)
	l.save()
}

// bringBack undoes the last removal.
func (l *list) bringBack() {
	last := len(l.removed) - 1
	at := min(l.rows.Cursor, len(l.pins))
	l.pins = slices.Insert(l.pins, at, l.removed[last])
	l.removed = l.removed[:last]
	l.changed(at) // an export may have been overwritten without it meanwhile
}

func (l *list) pattern() *miners.Pattern { return &l.pins[l.rows.Cursor].Result.Patterns[0] }

func (l *list) pictures() *views.Gallery {
	if p := &l.pins[l.rows.Cursor]; l.gallery == nil || l.gallery.Subject.Pattern != l.pattern() {
		earlier := l.gallery
		l.gallery = views.NewGallery(present.OfPin(new(p.Pin)))
		l.gallery.Inherit(earlier)
	}
	return l.gallery
}

func (l *list) Draw(v canvas.View) {
	v.Shield()
	v.Fill(' ', v.Theme.Page)
	if len(l.pins) == 0 {
		v.Pane("Pins", true).Center(v.H/2-1, "No pins are left.", v.Theme.Muted)
		return
	}
	side := v.Sub(0, 0, canvas.Sidebar(v.W), v.H)
	names := side.Sub(0, 0, side.W, max(5, min(len(l.pins)+2, side.H/2)))
	names.OnClick(func(int, int) { l.onPicture = false })
	l.rows.Draw(names.Pane("Pins", !l.onPicture), len(l.pins), func(line canvas.View, i int) {
		line.Text(0, 0, "★", v.Theme.Seed)
		line.Line(2, 0, l.pins[i].Name, v.Theme.Text)
		if i == l.rows.Cursor {
			line.Highlight()
		}
	})
	p := &l.pins[l.rows.Cursor]
	about := side.Below(names.H).Pane("About", false).Inset(1, 0)
	y := 0
	if p.Note != "" {
		y = about.Paragraph(0, p.Note, v.Theme.Seed) + 1
	}
	y = about.Paragraph(y, l.pattern().Summary, v.Theme.Text)
	about.Paragraph(y+1, p.Command(), v.Theme.Muted)

	main := v.Sub(side.W, 0, v.W-side.W, v.H)
	main.OnClick(func(int, int) { l.onPicture = true })
	l.pictures().Draw(main, present.OfPin(&p.Pin).Heading(), l.onPicture)
}
