package heatmap

import (
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/themes"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
)

// drawn draws a pattern of four members, of which the last two are the second mode.
func drawn(kind graph.Kind, edges ...miners.Edge) (*Model, string) {
	p := &miners.Pattern{Kind: "contrast", Network: kind, Edges: edges}
	for i, name := range []string{"Ada", "Bo", "Green tea with mint", "Marmalade"} {
		p.Members = append(p.Members, miners.Member{ID: name, Name: name})
		if kind.TwoMode() {
			p.Members[i].Mode = uint8(i / 2)
		}
	}
	m := New(picture.Subject{Pattern: p, NameA: "then", NameB: "now"})
	var grid canvas.Grid
	m.Draw(grid.Reset(100, 20, canvas.Look{Theme: themes.Named("dark")}), true)
	return m, grid.Plain()
}

func (m *Model) cellOf(row, column int32) weights {
	return m.cells.at(int(m.columns.Position[column]), int(m.rows.Position[row]))
}

func expectTexts(t *testing.T, screen string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(screen, text) {
			t.Errorf("%q is not in\n%s", text, screen)
		}
	}
}

func TestSendersAreRows(t *testing.T) {
	m, screen := drawn(graph.Kind{Directed: true}, miners.Edge{Source: 1, Target: 0, A: 2, B: 7})
	if m.cellOf(1, 0) != (weights{2, 7}) || m.cellOf(0, 1) != (weights{}) {
		t.Errorf("Bo's row has %v, and Ada's %v", m.cellOf(1, 0), m.cellOf(0, 1))
	}
	expectTexts(t, screen, "from↓", "to→", "Bo → Ada")
}

func TestAChangeOfSignIsMarked(t *testing.T) {
	m, screen := drawn(graph.Kind{Signed: true}, miners.Edge{Target: 1, A: 2, B: -7},
		miners.Edge{Target: 2, A: -1, B: -3})
	expectTexts(t, screen, "−9*", "* changed sign", "+7")
	if strings.Contains(screen, "−2*") || m.ramp(sheetA) != sheetChange {
		t.Errorf("a tie that stayed negative is marked, or A does not diverge:\n%s", screen)
	}
}

func TestTwoModesGiveARectangle(t *testing.T) {
	m, screen := drawn(graph.Kind{Modes: [2]string{"customer", "product"}},
		miners.Edge{Source: 0, Target: 2, A: 1, B: 5}, miners.Edge{Source: 1, Target: 3, B: 2})
	if m.cells.window.Dx() != 2 || m.cells.window.Dy() != 2 || m.cellOf(1, 3) != (weights{0, 2}) {
		t.Errorf("the map is %v, with %v for Bo's marmalade", m.cells.window, m.cellOf(1, 3))
	}
	expectTexts(t, screen, "customer↓", "product→", " Marmalade", "Ada – Green tea with mint")
}

func TestASingleColumnKeepsItsTitles(t *testing.T) {
	p := &miners.Pattern{Kind: "contrast", Network: graph.Kind{Modes: [2]string{"customer", "product"}}}
	p.Members = []miners.Member{{ID: "tea", Name: "tea", Mode: 1}}
	for i := range int32(40) {
		name := string('A' + i)
		p.Members = append(p.Members, miners.Member{ID: name, Name: name})
		p.Edges = append(p.Edges, miners.Edge{Source: i + 1, Target: 0, A: 1, B: 4})
	}
	var grid canvas.Grid
	m := New(picture.Subject{Pattern: p, NameA: "then", NameB: "now"})
	m.Draw(grid.Reset(50, 16, canvas.Look{Theme: themes.Named("dark")}), true)
	expectTexts(t, grid.Plain(), "A then", "B now", "B − A", "more")
}
