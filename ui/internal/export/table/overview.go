package table

import (
	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/present"
)

// Overview writes a row for each total, member of a group, block and entry of a list. The column
// part says which it is.
func (t *table) Overview(o present.Overview) {
	for _, total := range o.TotalRows()[:2] {
		t.overviewRow("totals", "name", total.Name, "both", words.Exact(total.Both)).weights(total.InA(), total.InB())
	}
	t.overviewRow("totals", "name", "weight").weights(o.Totals.A, o.Totals.B)
	for _, g := range o.Groups {
		for _, id := range g.Nodes {
			t.overviewRow("groups", "id", id, "group", g.Name).emit()
		}
	}
	for _, b := range o.Blocks {
		t.pValue(b.P)
		t.overviewRow("blocks", "from", o.Groups[b.From].Name, "to", o.Groups[b.To].Name,
			"expected", words.Exact(b.Expected)).weights(b.A, b.B)
	}
	for _, m := range o.Movers {
		t.pValue(m.P)
		t.overviewRow("movers", "id", m.ID, "name", m.Name, "from", o.Groups[m.From].Name, "to", o.Groups[m.To].Name,
			"mover_score", words.Exact(m.Score),
			"from_share_a", words.Exact(m.FromA), "from_share_b", words.Exact(m.FromB),
			"to_share_a", words.Exact(m.ToA), "to_share_b", words.Exact(m.ToB)).weights(m.A, m.B)
	}
	t.nodeChanges("risers", o.Risers)
	t.nodeChanges("fallers", o.Fallers)
	t.nodeChanges("arrived", o.Arrived)
	t.nodeChanges("left", o.Left)
	t.tieRows(o, "ties", o.Ties, "")
	t.components(o)
}

// pValue puts a p-value, if there is one, into the next row.
func (t *table) pValue(p float64) {
	if p > 0 {
		t.once("p_value", words.Exact(p))
	}
}

func (t *table) nodeChanges(part string, nodes []miners.NodeChange) {
	for _, n := range nodes {
		t.overviewRow(part, "id", n.ID, "name", n.Name).weights(n.A, n.B)
	}
}

// overviewRow starts a row with cells, each given as its column and its text.
func (t *table) overviewRow(part string, cells ...string) *table {
	for _, column := range present.For(miners.Diff()).Columns {
		*t.at(column) = ""
	}
	*t.at("part") = part
	for i := 0; i < len(cells); i += 2 {
		*t.at(cells[i]) = Cell(cells[i+1])
	}
	return t
}

// weights ends a row with its weights.
func (t *table) weights(a, b float64) {
	*t.at("weight_a") = words.Exact(a)
	*t.at("weight_b") = words.Exact(b)
	*t.at("difference") = words.Exact(b - a)
	t.emit()
}
