package miners

// Overview is the whole difference between A and B, in sum. It is the content of the one pattern
// that the Diff miner returns, and like a pattern it refers to nothing outside itself.
//
// A partial result has the totals and the lists of nodes and ties, and as yet no groups.
type Overview struct {
	Totals Totals

	By     string  // the attribute whose values are the groups; "" if they are communities
	Groups []Group // heaviest first; every node with an edge is in one
	Blocks []Block // the pairs of groups with an edge, ordered by From and To

	Movers          []Mover
	Risers, Fallers []NodeChange // in both graphs, furthest beyond the overall growth first
	Arrived, Left   []NodeChange // in one graph only, heaviest first
	Ties            []TieChange  // the largest changes first, or with Tests the largest statistics

	// Shuffles is how many the P of the Movers and the Blocks are from, or 0 if they have none.
	Shuffles int

	Tests *TieTests // nil unless A and B are cohorts, or correlations of samples
}

// Totals count what A and B share, and what only one has.
type Totals struct {
	Nodes, Edges Overlap[int] // a node is in a graph if it has an edge there
	Reweighted   int          // edges in both graphs whose weight differs
	Flipped      int          // those of them whose sign differs

	A, B float64 // the total weights, with their signs
	// Weight splits the weight, taken without its sign: an edge that went from 5 to 3 has 3 in
	// both and 2 only in A.
	Weight Overlap[float64]
}

// Overlap is how much of something is in both graphs, and in one only.
type Overlap[T int | float64] struct{ Both, OnlyA, OnlyB T }

// InA is how much A has.
func (o Overlap[T]) InA() T { return o.Both + o.OnlyA }

// InB is how much B has.
func (o Overlap[T]) InB() T { return o.Both + o.OnlyB }

// Group is a value of an attribute, or a community.
type Group struct {
	Name  string   // the value, or the names of the leading members
	Label string   // the value, or the name of the first member
	Nodes []string // ids, heaviest first
	A, B  float64  // the sum of its nodes' weights, in which a tie within it counts twice
}

// Block is the weight between two groups, or within one. From and To index the Groups. From is
// at most To, except that with direction it has the senders, and with two modes the first.
type Block struct {
	From, To int
	A, B     float64
	// Expected is what B would be if each group had only grown or shrunk as a whole.
	Expected float64
	P        float64 // of its distance from that, against the best mover or block of each shuffle
}

// NodeChange is a node with the sum of its edges' weights, in and out, in A and in B.
type NodeChange struct {
	ID, Name string // namesakes have their id in their Name
	A, B     float64
}

// Mover is a node whose ties went from one group to another. From and To index the Groups.
type Mover struct {
	NodeChange
	From, To int
	// FromA is the share of its weight in A that went to the group From, and so on.
	FromA, FromB, ToA, ToB float64
	// Score is a G statistic of those shares. It does not depend on the unit of the weights.
	Score float64
	P     float64 // against the best mover or block of each shuffle
}

// TieChange is an edge whose weight differs. With direction it runs from Source to Target.
type TieChange struct {
	Source, Target         string // ids
	SourceName, TargetName string
	A, B                   float64
	Test                   *TieTest // nil unless the overview has Tests
}
