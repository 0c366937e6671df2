package formation

// Result is what a run found.
type Result struct {
	// Bases have at least one pattern each. Those whose best link is surest
	// come first: see Base.Strength.
	Bases []*Base

	Complete bool // false if the context or the memory cap cut the run short
	// At the memory cap, each base first keeps only its best KeptSets sets of
	// each kind. If that is not enough, further bases or sets are missing.
	Thinned, Full bool

	// How far the candidates got, which explains an empty result.
	Frequent, Closed int     // numbers of bases
	BestConfidence   float64 // among the links that have the support
}

// Progress is the state of a run that is under way.
type Progress struct {
	Edges    int     // the size of the bases being mined
	Sets     bool    // their links are known, and their sets are being mined
	Fraction float64 // of that stage
	Bases    []*Base // so far; the list is valid during the call only
}

// Base is a frequent closed shape with its patterns. It never changes.
type Base struct {
	Key     string  // the same for the same shape in every run of a Miner
	Labels  []int32 // by position
	Edges   []BaseEdge
	Support float64
	// Strength is the best confidence of a link, lowered for how few nodes it
	// rests on: the lower end of its 95% Wilson interval.
	Strength float64

	Links    []Link    // all that have the support and the confidence, symmetric ones included
	Patterns []Pattern // by kind, then by falling score; one of each symmetric family

	network *network
	window  int // of the links
	support int
	links   []counted
	pairs   pairTable

	singles   int // its patterns of kind Single, before any were dropped
	lacksSets bool
}

// BaseEdge joins two positions of a base.
type BaseEdge struct {
	From, To int
	Label    int32
}

// NewNode is the To of a link that leads out of its base.
const NewNode = -1

// Link is an edge that forms after a base.
type Link struct {
	From, To  int // positions; To may be NewNode
	Label     int32
	NodeLabel int32 // of its far end
}

// Kind says what a pattern's score measures.
type Kind uint8

// The kinds of pattern.
const (
	Single      Kind = iota // σ(link) / σ(base)
	Hyperclique             // σ(all links, with distinct new nodes) / the largest σ(link)
	Correlation             // the mean over pairs of σ(embeddings that extend to both) / σ(base)
	Contrast                // the mean over pairs of σ(embeddings that extend to exactly one) / σ(base)
)

// String is link, hyperclique, correlation or contrast.
func (k Kind) String() string {
	return [...]string{"link", "hyperclique", "correlation", "contrast"}[k]
}

// Pattern is one link of a base, or a set of them.
type Pattern struct {
	Kind    Kind
	Links   []int // indexes into the base's Links, rising
	Score   float64
	Support float64 // the numerator of the score

	witnesses []*witness // links and hypercliques
}

// Occurrence is an embedding of a base, with the links that followed there.
type Occurrence struct {
	Nodes       []int32 // by position
	First, Last int     // the steps of its first and last edge
	Formed      []Formed
}

// Formed is one link as it happened.
type Formed struct {
	Link int   // an index into the pattern's Links
	To   int32 // its far end
	Step int
}
