package miners

import (
	"cmp"
	"slices"

	"chiaro/internal/history"
	"chiaro/miners/graph"
)

// An overview's history covers so many rows of each list, and so many blocks.
const (
	maxHistoryRows   = 200
	maxHistoryBlocks = 5000
)

// overviewParts numbers the nodes, ties and blocks of an overview that get a series.
type overviewParts struct {
	data  *graph.Dataset
	named []graph.NamedHistory // the first parts
	pairs []graph.TieHistory   // the blocks, which follow

	node   []int32 // by node: its part, from 1
	group  []int32 // by node: its group, from 1
	inTie  []bool  // by node
	ties   map[[2]int32]int32
	blocks map[[2]int32]int32
}

// overviewHistory is the weight of the whole network, and of what the overview lists.
func overviewHistory(o *Overview, table *history.Table, data *graph.Dataset) *graph.History {
	n := data.Nodes.Len()
	parts := &overviewParts{
		data: data, node: make([]int32, n), group: make([]int32, n), inTie: make([]bool, n),
		ties: map[[2]int32]int32{}, blocks: map[[2]int32]int32{},
	}
	parts.addLists(o)
	parts.addBlocks(o)
	h, series := table.Parts(len(parts.named)+len(parts.pairs), parts.of)
	h.Named, h.Blocks = parts.named, parts.pairs
	for i := range h.Named {
		h.Named[i].Series = series[i]
	}
	for i := range h.Blocks {
		h.Blocks[i].Series = series[len(h.Named)+i]
	}
	return h
}

func (p *overviewParts) addLists(o *Overview) {
	addNode := func(id string) {
		if u, found := p.data.Nodes.Lookup(id); found && p.node[u] == 0 {
			p.named = append(p.named, graph.NamedHistory{ID: id})
			p.node[u] = int32(len(p.named))
		}
	}
	for _, mover := range o.Movers[:min(len(o.Movers), maxHistoryRows)] {
		addNode(mover.ID)
	}
	for _, list := range [][]NodeChange{o.Risers, o.Fallers, o.Arrived, o.Left} {
		for _, node := range list[:min(len(list), maxHistoryRows)] {
			addNode(node.ID)
		}
	}
	for _, tie := range o.Ties[:min(len(o.Ties), maxHistoryRows)] {
		u, _ := p.data.Nodes.Lookup(tie.Source)
		v, _ := p.data.Nodes.Lookup(tie.Target)
		if !p.data.Kind.Directed {
			u, v = min(u, v), max(u, v)
		}
		p.inTie[u] = true
		p.ties[[2]int32{u, v}] = int32(len(p.named))
		p.named = append(p.named, graph.NamedHistory{ID: tie.Source, OtherID: tie.Target})
	}
}

// addBlocks takes those of the heaviest groups first.
func (p *overviewParts) addBlocks(o *Overview) {
	for g, group := range o.Groups {
		for _, id := range group.Nodes {
			u, _ := p.data.Nodes.Lookup(id)
			p.group[u] = int32(g + 1)
		}
	}
	blocks := slices.Clone(o.Blocks)
	slices.SortStableFunc(blocks, func(a, b Block) int { return cmp.Compare(max(a.From, a.To), max(b.From, b.To)) })
	for _, block := range blocks[:min(len(blocks), maxHistoryBlocks)] {
		from, to := int32(block.From), int32(block.To)
		p.blocks[[2]int32{from, to}] = int32(len(p.named) + len(p.pairs))
		p.pairs = append(p.pairs, graph.TieHistory{Source: from, Target: to})
	}
}

func (p *overviewParts) of(source, target int32, parts []int32) []int32 {
	for _, u := range [2]int32{source, target} {
		if p.node[u] > 0 {
			parts = append(parts, p.node[u]-1)
		}
	}
	if p.inTie[source] {
		if part, listed := p.ties[[2]int32{source, target}]; listed {
			parts = append(parts, part)
		}
	}
	from, to := p.group[source]-1, p.group[target]-1
	twoMode := p.data.Mode != nil
	if twoMode && p.data.Mode[source] != 0 || !twoMode && !p.data.Kind.Directed && from > to {
		from, to = to, from
	}
	if part, listed := p.blocks[[2]int32{from, to}]; listed {
		parts = append(parts, part)
	}
	return parts
}
