package formation

// BasesMined is how often, over all runs, a base was searched for larger ones.
func (m *Miner) BasesMined() int { return int(m.basesMined.Load()) }

// CapPatterns lowers the memory cap to so many patterns.
func (m *Miner) CapPatterns(most int) { m.maxPatterns = most }

// CapBases lowers the memory cap to so many bases of one size.
func (m *Miner) CapBases(most int) { m.maxBases = most }

// ShrinkTables makes a small graph take the batches that only large ones do.
func (m *Miner) ShrinkTables() { m.network.tableBytes = 2000 }

// ShrinkStores leaves room for the answers about a few bases only.
func (m *Miner) ShrinkStores() { m.growth.room, m.links.room = 4000, 4000 }

// NewUnfolded is New without the shortcut for the leaves of hubs.
func NewUnfolded(labels []int32, edges []Edge) *Miner {
	return newMiner(newNetwork(labels, edges, unlimited))
}

// Folded is the number of nodes that others stand for.
func (m *Miner) Folded() (nodes int) {
	for _, weight := range m.network.weights {
		nodes += int(max(weight-1, 0))
	}
	return nodes
}
