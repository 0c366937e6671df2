package present

import (
	"cmp"
	"context"
	"math"
	"slices"

	"chiaro/miners"
	"chiaro/miners/graph"
)

// Strip is a name with a weight for each step of a History.
type Strip struct {
	Name    string
	Weights []float64
}

// OfRow is the strip of a row of an overview's list, if it has one.
func (h *History) OfRow(row ChangeRow) (Strip, bool) {
	at := slices.IndexFunc(h.of.Named, func(n graph.NamedHistory) bool {
		return n.ID == row.ID && n.OtherID == row.OtherID
	})
	if at < 0 {
		return Strip{}, false
	}
	return Strip{row.Label(), h.Weights(h.of.Named[at].Series)}, true
}

// among reports whether a cell of the map has the block of two groups.
func (m *GroupMap) among(row, column int) func(from, to int) bool {
	inRow, inColumn := make([]bool, len(m.of.Groups)), make([]bool, len(m.of.Groups))
	for _, g := range m.Rows[row].Groups {
		inRow[g] = true
	}
	for _, g := range m.Columns[column].Groups {
		inColumn[g] = true
	}
	symmetric := m.Symmetric()
	return func(from, to int) bool {
		return from >= 0 && to >= 0 && max(from, to) < len(inRow) &&
			(inRow[from] && inColumn[to] || symmetric && inRow[to] && inColumn[from])
	}
}

// OfCell is the strip of a cell of the map of groups, if all its blocks have one.
func (h *History) OfCell(m *GroupMap, row, column int) (Strip, bool) {
	among, missing := m.among(row, column), 0
	for _, block := range m.of.Blocks {
		if among(block.From, block.To) {
			missing++
		}
	}
	strip := Strip{m.Place(row, column), make([]float64, h.Len())}
	for _, block := range h.of.Blocks {
		if among(int(block.Source), int(block.Target)) {
			missing--
			h.add(strip.Weights, block.Series)
		}
	}
	return strip, missing == 0
}

// Strips are those that a page has room for: of the blocks that are furthest from
// what was expected, and of the first rows of each list.
func (o Overview) Strips(h *History) (strips []Strip) {
	const blocks, rows = 3, 2
	surprise := func(b miners.Block) float64 { return math.Abs(b.B - b.Expected) }
	ranked := slices.Clone(o.Blocks)
	slices.SortStableFunc(ranked, func(a, b miners.Block) int { return cmp.Compare(surprise(b), surprise(a)) })
	for _, block := range ranked[:min(len(ranked), blocks)] {
		at := slices.IndexFunc(h.of.Blocks, func(t graph.TieHistory) bool {
			return int(t.Source) == block.From && int(t.Target) == block.To
		})
		if at < 0 {
			continue
		}
		name := "groups " + o.Groups[block.From].Label + joint(o.Network.Directed) + o.Groups[block.To].Label
		if block.From == block.To {
			name = "within group " + o.Groups[block.From].Label
		}
		strips = append(strips, Strip{name, h.Weights(h.of.Blocks[at].Series)})
	}
	for _, list := range o.Lists() {
		for i := range min(list.Len, rows) {
			strip, found := h.OfRow(list.Row(i))
			if found && !slices.ContainsFunc(strips, func(s Strip) bool { return s.Name == strip.Name }) {
				strips = append(strips, strip)
			}
		}
	}
	return strips
}

// Nodes marks the nodes of a row and of a column of the map.
func (m *GroupMap) Nodes(ctx context.Context, data *graph.Dataset, row, column int) (inRow, inColumn []bool) {
	return m.of.nodesOf(ctx, data, m.Rows[row]), m.of.nodesOf(ctx, data, m.Columns[column])
}
