package exporter

import (
	"cmp"
	"strings"

	"chiaro/miners"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/export/figure"
	"chiaro/ui/internal/term/canvas"
)

// figureKeys set the title and the panels, for the formats that have them.
func (e *Exporter) figureKeys() keymap.Map {
	return keymap.Map{
		keymap.New("ctrl+t").Do(e.askTitle).When(e.chosen().Titled).Hinted(keymap.Local, "title"),
		keymap.New("ctrl+p").Do(e.askPanels).When(e.chosen().Drawn).Hinted(keymap.Local, "panels"),
	}
}

func (e *Exporter) askTitle() {
	e.stack.Ask(dialog.Prompt{
		Title: "Title", Help: "The title of the figure or the report.", Empty: "the pattern's name",
		Initial: e.figure.Title,
		Submit: func(text string) error {
			e.figure.Title = text
			return nil
		},
	})
}

func (e *Exporter) askPanels() {
	var m *miners.Miner
	if doc := &e.request.Scopes[e.scope].Document; !doc.OnlyPins {
		m = doc.Miner
	}
	e.stack.Ask(dialog.Prompt{
		Title: "Panels", Help: "With commas: " + strings.Join(figure.PanelNames(m), ", ") + ".", Empty: "all",
		Initial: strings.Join(e.figure.Panels, ","),
		Submit: func(text string) error {
			panels, err := figure.ParsePanels(m, text)
			if err == nil {
				e.figure.Panels = panels
			}
			return err
		},
	})
}

// drawFigure shows the two choices on a line.
func (e *Exporter) drawFigure(v canvas.View, margin int) {
	if !e.chosen().Titled {
		return
	}
	half := (v.W + margin) / 2
	v.Text(0, 0, "title", v.Theme.Muted)
	title := v.Sub(margin+1, 0, half-margin-2, 1)
	title.Line(0, 0, cmp.Or(e.figure.Title, "automatic"), v.Theme.Text)
	title.OnClick(func(int, int) { e.askTitle() })
	if e.chosen().Drawn {
		panels := v.Sub(half, 0, v.W-half, 1)
		x := panels.Text(0, 0, "panels ", v.Theme.Muted)
		panels.Line(x, 0, cmp.Or(strings.Join(e.figure.Panels, ","), "all"), v.Theme.Text)
		panels.OnClick(func(int, int) { e.askPanels() })
	}
}
