package present

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners/graph"
)

// maxCardAttributes is more than a card has room for. A node may have thousands of tags.
const maxCardAttributes = 40

// Detail is a closer look at a node or at a block. Unlike a view, it is made from the data.
type Detail struct {
	Title  string
	About  string // a node's attributes, or a block's sentence
	Paired bool   // otherwise the weights are in A, and B repeats them
	Totals []Total
	Lists  []ChangeList // none is empty
}

// tally adds up ties for a Detail.
type tally struct{ ties, weight, net Total }

func (t *tally) add(row ChangeRow) {
	switch {
	case row.B == 0:
		t.ties.OnlyA++
	case row.A == 0:
		t.ties.OnlyB++
	default:
		t.ties.Both++
	}
	kept, _ := row.Bar()
	t.net.OnlyA += row.A
	t.net.OnlyB += row.B
	t.weight.Both += kept
	t.weight.OnlyA += math.Abs(row.A) - kept
	t.weight.OnlyB += math.Abs(row.B) - kept
}

func (t *tally) totals(suffix string, signed bool) []Total {
	t.ties.Name = "ties" + suffix
	if signed {
		return []Total{t.ties, {Name: "net weight" + suffix, Overlap: t.net.Overlap, Whole: true}}
	}
	t.weight.Name = "weight" + suffix
	if t.weight.Overlap == t.ties.Overlap {
		return []Total{t.ties}
	}
	return []Total{t.ties, t.weight}
}

// Card is a node's attributes, its weight, and its ties lost, gained and kept: with direction,
// those that go out and those that come in.
func Card(data *graph.Dataset, u int32) Detail {
	card := Detail{Title: data.Nodes.Label(u), About: attributesOf(data, u), Paired: data.Paired()}
	ways := []string{""}
	if data.Kind.Directed {
		ways = []string{" out", " in"}
	}
	var rows [2][Gained + 1][]ChangeRow
	var tallies [2]tally
	data.EachTie(u, func(tie graph.Tie) {
		for way, weights := range [2][2]float64{{tie.A, tie.B}, {tie.InA, tie.InB}} {
			if weights == [2]float64{} {
				continue
			}
			row := ChangeRow{ID: data.Nodes.ID(tie.To), Name: data.Nodes.Label(tie.To), A: weights[0], B: weights[1]}
			if !card.Paired {
				row.B = row.A
			}
			change := ChangeOf(row.A, row.B)
			rows[way][change] = append(rows[way][change], row)
			tallies[way].add(row)
		}
	})
	for way, suffix := range ways {
		card.Totals = append(card.Totals, tallies[way].totals(suffix, data.Kind.Signed)...)
	}
	for _, change := range []Change{Lost, Gained, Kept} {
		title := "Ties"
		if card.Paired {
			title = strings.ToUpper(change.String()[:1]) + change.String()[1:]
		}
		for way, suffix := range ways {
			card.addList(OtherNodes, title+suffix, "tie", rows[way][change], change != Kept)
		}
	}
	top := 0.0
	for _, list := range card.Lists {
		top = max(top, list.Top)
	}
	for i := range card.Lists {
		card.Lists[i].Top = top
	}
	return card
}

// addList orders rows by their change, or else by their weight.
func (d *Detail) addList(kind ListKind, title, noun string, rows []ChangeRow, byChange bool) {
	if len(rows) == 0 {
		return
	}
	slices.SortFunc(rows, func(x, y ChangeRow) int { return compareRows(x, y, byChange) })
	row := func(i int) ChangeRow { return rows[i] }
	about := words.Plural(len(rows), noun)
	if title == "Ties" {
		about = words.Count(len(rows))
	}
	d.Lists = append(d.Lists, newChangeList(kind, title, about, len(rows), row))
}

func compareRows(x, y ChangeRow, byChange bool) int {
	if order := cmp.Compare(math.Abs(y.B-y.A), math.Abs(x.B-x.A)); order != 0 && byChange {
		return order
	}
	if order := cmp.Compare(math.Abs(y.A)+math.Abs(y.B), math.Abs(x.A)+math.Abs(x.B)); order != 0 {
		return order
	}
	return cmp.Or(cmp.Compare(x.ID, y.ID), cmp.Compare(x.OtherID, y.OtherID))
}

// attributesOf spells what is known of a node, apart from its ties.
func attributesOf(data *graph.Dataset, u int32) string {
	var facts []string
	if id := data.Nodes.ID(u); id != data.Nodes.Name(u) {
		facts = append(facts, "id: "+id)
	}
	if data.Mode != nil {
		facts = append(facts, data.Kind.Modes[data.Mode[u]])
	}
	for i := 0; i < len(data.Attributes) && len(facts) < maxCardAttributes; i++ {
		attribute := &data.Attributes[i]
		switch value := attribute.Text(u); {
		case attribute.Kind == graph.Binary && value == "1":
			facts = append(facts, attribute.Name)
		case attribute.Kind != graph.Binary && value != "":
			facts = append(facts, attribute.Name+": "+value)
		}
	}
	return strings.Join(facts, separator)
}

// maxBlockRows bounds the lists of a block, which may have millions of ties.
const maxBlockRows = 2000

// shortlist keeps the rows that changed most.
type shortlist struct {
	rows  []ChangeRow
	count int
	floor float64 // no smaller change can be among them
}

func (s *shortlist) add(row ChangeRow) {
	s.count++
	if math.Abs(row.B-row.A) < s.floor {
		return
	}
	s.rows = append(s.rows, row)
	if len(s.rows) == 2*maxBlockRows {
		s.trim()
		last := s.rows[maxBlockRows-1]
		s.floor = math.Nextafter(math.Abs(last.B-last.A), math.Inf(1))
	}
}

func (s *shortlist) trim() {
	slices.SortFunc(s.rows, func(x, y ChangeRow) int { return compareRows(x, y, true) })
	s.rows = s.rows[:min(len(s.rows), maxBlockRows)]
}

func (d *Detail) addShortlist(kind ListKind, title, noun string, s *shortlist) {
	s.trim()
	d.addList(kind, title, noun, s.rows, true)
	if s.count > len(s.rows) {
		list := &d.Lists[len(d.Lists)-1]
		list.About = fmt.Sprintf("the first %s of %s", words.Count(len(s.rows)), words.Count(s.count))
	}
}

// Block is the ties of a cell, and the nodes on each side with their weight in it. data is what
// the overview was made from. Once ctx is done, the detail is incomplete.
func (m *GroupMap) Block(ctx context.Context, data *graph.Dataset, row, column int) Detail {
	senders := m.of.nodesOf(ctx, data, m.Rows[row])
	receivers := m.of.nodesOf(ctx, data, m.Columns[column])
	within := m.Symmetric() && row == column
	var ties shortlist
	var sum tally
	sent, received := make([][2]float64, data.Nodes.Len()), make([][2]float64, data.Nodes.Len())
	if within {
		received = sent
	}
	for u := int32(0); int(u) < len(senders) && ctx.Err() == nil; u++ {
		if !senders[u] || data.Mode != nil && data.Mode[u] != 0 {
			continue
		}
		data.EachTie(u, func(tie graph.Tie) {
			if !receivers[tie.To] || within && tie.To < u || tie.A == 0 && tie.B == 0 {
				return
			}
			found := ChangeRow{
				ID: data.Nodes.ID(u), Name: data.Nodes.Label(u), Joint: joint(data.Kind.Directed),
				OtherID: data.Nodes.ID(tie.To), OtherName: data.Nodes.Label(tie.To), A: tie.A, B: tie.B,
			}
			ties.add(found)
			sum.add(found)
			for _, end := range [...]*[2]float64{&sent[u], &received[tie.To]} {
				end[0] += tie.A
				end[1] += tie.B
			}
		})
	}
	place := m.Place(row, column)
	detail := Detail{
		Title: place, About: "Weight" + strings.TrimPrefix(m.Sentence(row, column), place), Paired: true,
		Totals: sum.totals("", data.Kind.Signed),
	}
	from, to := m.sideTitles(row, column)
	detail.addShortlist(OtherNodes, from, "node", weighted(data, sent))
	if !within {
		detail.addShortlist(OtherNodes, to, "node", weighted(data, received))
	}
	detail.addShortlist(ChangedTies, "Ties", "tie", &ties)
	return detail
}

func (m *GroupMap) sideTitles(row, column int) (from, to string) {
	from, to = m.phrase(m.Rows[row]), m.phrase(m.Columns[column])
	if m.Symmetric() {
		return "In " + from, "In " + to
	}
	return "From " + from, "To " + to
}

// nodesOf marks the nodes of a row or a column.
func (o Overview) nodesOf(ctx context.Context, data *graph.Dataset, group MapGroup) []bool {
	marked := make([]bool, data.Nodes.Len())
	for _, g := range group.Groups {
		for _, id := range o.Groups[g].Nodes {
			if ctx.Err() != nil {
				return marked
			}
			if u, found := data.Nodes.Lookup(id); found {
				marked[u] = true
			}
		}
	}
	return marked
}

// weighted lists the nodes that have a weight.
func weighted(data *graph.Dataset, weights [][2]float64) *shortlist {
	var nodes shortlist
	for u, w := range weights {
		if w != [2]float64{} {
			nodes.add(ChangeRow{ID: data.Nodes.ID(int32(u)), Name: data.Nodes.Label(int32(u)), A: w[0], B: w[1]})
		}
	}
	return &nodes
}
