package tabu

// The sizes of what is searched.
const (
	// regionSize is the most nodes that one tabu search moves. Its matrix stays
	// in a core's cache, and it holds the usual brain atlases whole.
	regionSize = 400
	// localSize is the size of the regions around single nodes, of which there are many.
	localSize = 64
	// localStarts is the number of such nodes.
	localStarts = 6
	// minShortlist is the number of promising nodes below which they are chosen anew for a later set.
	minShortlist = regionSize * 3 / 4
	// maxMoves bounds how often a region is moved to the best set in it.
	maxMoves = 8
	// maxSweeps bounds the passes of a climb over all nodes.
	maxSweeps = 30
)

// largeEntries is twice the number of edges from which bounds are reused for later sets. Tests lower it.
var largeEntries = 400_000

// The effort of a tabu search.
const (
	minRestarts   = 120 // on a whole graph, or one for each node
	partRestarts  = 16  // on its most promising nodes
	localRestarts = 4   // around a set
	// enoughHits ends a search early: so many restarts have come to the same best score.
	enoughHits = 30
	// patience is the number of moves without a better set that ends a restart.
	patience = 60
	// A node that moved stays put for minTenure moves, and up to tenureSpread more.
	minTenure    = 3
	tenureSpread = 8
)

// The effort of a proof.
const (
	// alwaysProven is a number of nodes whose subsets can all be tried.
	alwaysProven = 18
	// proofSize is the most nodes for which a proof is tried.
	proofSize = 128
	// proofSteps, each a look at one node, take a few milliseconds.
	proofSteps = 400_000
)

// checkEvery is the number of nodes between two looks at the context.
const checkEvery = 1024
