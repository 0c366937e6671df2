package datatab

import (
	"fmt"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/changes"
)

const (
	// The bars are scaled to the largest change among this many of the first hotspots.
	scaleSample = 100
	// The width of a loss, two bars and a gain.
	minBalance = 13
	maxBalance = 61
)

// hotspots lists the nodes whose ties changed most.
type hotspots struct {
	*Tab
	ranked []miners.Hotspot
	list   canvas.List
}

func (h *hotspots) title() string { return "Hotspots" }

func (h *hotspots) help() string {
	if data := h.Session.Data().Data; data.Kind.Directed && h.list.Cursor < len(h.ranked) {
		spot := h.ranked[h.list.Cursor]
		return fmt.Sprintf("%s: outgoing ties gained %s and lost %s; incoming ties gained %s and lost %s.",
			data.Nodes.Label(spot.Node), words.Number(spot.OutGain), words.Number(spot.OutLoss),
			words.Number(spot.InGain), words.Number(spot.InLoss))
	}
	return "Nodes by how much their ties changed, allowing for their size, with the weight they lost and gained."
}

func (h *hotspots) keys() keymap.Map {
	move := func(name string) bool { return h.list.Key(name, len(h.ranked)) }
	return keymap.Map{
		keymap.Rows(move).Hinted(keymap.Local, "move"),
		keymap.New("enter").Do(h.follow).
			Listed(keymap.DataTab, "make a hotspot the seed").
			Hinted(keymap.Local, "make it the seed"),
	}
}

func (h *hotspots) selected() (id string, found bool) {
	if h.list.Cursor >= len(h.ranked) {
		return "", false
	}
	return h.Session.Data().Data.Nodes.ID(h.ranked[h.list.Cursor].Node), true
}

func (h *hotspots) follow() {
	id, found := h.selected()
	if !found {
		return
	}
	contrast := miners.All()[0]
	seeds, _ := query.Seeds(contrast)
	h.Session.SetTab(contrast.Name)
	h.Session.Set(contrast, seeds.Name, id)
}

func (h *hotspots) draw(v canvas.View, focused bool) {
	largest := 0.0
	nodes := h.Session.Data().Data.Nodes
	for _, spot := range h.ranked[:min(len(h.ranked), scaleSample)] {
		largest = max(largest, spot.Gain, spot.Loss)
	}
	change := max(minBalance, min(v.W/2, maxBalance))
	h.list.Draw(v, len(h.ranked), func(line canvas.View, i int) {
		spot := h.ranked[i]
		line.Text(1, 0, canvas.Fit(nodes.Label(spot.Node), line.W-change-3), v.Theme.Text)
		changes.DrawBalance(line.Sub(line.W-change-1, 0, change, 1), spot.Loss, spot.Gain, largest)
		if focused && i == h.list.Cursor {
			line.Highlight()
		}
	})
}
