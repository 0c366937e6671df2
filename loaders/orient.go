package loaders

import (
	"slices"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
)

// orient gives both directions to the edges that a file declares to have none, under --directed.
func (a *assembly) orient(byPart [][]*block, nodes int) {
	for i, p := range a.parts {
		var turned []*block
		count := 0
		for _, b := range byPart[i] {
			back := b.turned(p.net)
			count += len(back.Source)
			turned = append(turned, back)
		}
		if count == 0 || isSymmetric(turned, nodes) { // the file lists both directions already
			continue
		}
		byPart[i] = append(byPart[i], turned...)
		p.net.Doubt("The file declares %s undirected, so --directed counts each in both directions.",
			words.Plural(count, "edge"))
	}
}

// turned is a copy of the block's undirected rows, with their ends exchanged.
func (b *block) turned(net *network.Network) *block {
	if net.Direction != network.BothWays && b.Marks == nil {
		return &block{Block: &network.Block{}, part: b.part}
	}
	back := &network.Block{
		Source: slices.Clone(b.Target), Target: slices.Clone(b.Source), Weight: slices.Clone(b.Weight),
		Time: slices.Clone(b.Time), Until: slices.Clone(b.Until), Layer: slices.Clone(b.Layer),
		Event: slices.Clone(b.Event),
	}
	back.Keep(func(row int) bool { return net.IsUndirected(b.Block, row) })
	return &block{Block: back, part: b.part, tally: tally{weighted: b.weighted}}
}
