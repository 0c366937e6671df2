package miners

import "chiaro/miners/graph"

// Result is what a run found.
type Result struct {
	Patterns []Pattern
	Complete bool // false if a time limit, the memory cap or the user cut the run short

	// Claim says in a word or two what the result guarantees, such as "exact".
	Claim string
	// Notes are sentences for the user. When a result has nothing to show, the
	// first says which threshold emptied it and which value would give something.
	Notes []string
}

// Pattern is one finding of any miner. It refers to nothing outside itself, so
// it can be drawn and exported when its dataset is gone.
type Pattern struct {
	Kind    string // core, contrast, quasiclique, community, link, hyperclique, correlation, dynamic or episode
	Score   float64
	Summary string   // what it means, in one plain sentence
	Members []Member // in the order of their ids
	Edges   []Edge   // all edges among the members; none where there is a Shape

	// Network says whether the Edges have direction and sign, and the Members two modes.
	Network graph.Kind

	// UpperBound is 0 for a contrast set that is proven best. Otherwise the set is
	// the best found, and none in its place scores above this.
	UpperBound float64

	Significance *Significance // after a permutation test; not for a core
	Chance       *Chance       // formation, dynamic and episodes, after that test

	DenseIn string // quasi-cliques: "a" or "b"
	Proven  bool   // quasi-cliques: nothing better could stand in its place

	Fitness  float64           // communities
	Subspace []AttributeWeight // communities: the weights above 0, heaviest first

	Shape       *Shape       // formation (the base) and dynamic
	Links       []Link       // formation
	Support     float64      // formation
	Occurrences []Occurrence // formation (a sample) and dynamic (all)
	Timeline    *Timeline    // formation, dynamic and episodes

	Window  *Window        // episodes: the Edges have A outside it and B inside
	History *graph.History // with the history parameter; its Ties join indexes into Members

	Overview *Overview // diff

	Subjects *Subjects  // an overview or a set, of cohorts or of correlations
	Values   *SetValues // such a set
}

// Role is the part that a member plays in a contrast pattern.
type Role string

// The roles. Members of other patterns, and those whose changes cancel out, have none.
const (
	RoleCore   Role = "core"
	RoleGained Role = "gained"
	RoleLost   Role = "lost"
)

// Member is a node of a pattern.
type Member struct {
	ID, Name string
	Role     Role
	Seed     bool
	Group    Membership // with the parameter by; otherwise zero
	Namesake bool       // another node of the data has the same Name
	Mode     uint8      // with two modes, an index into the pattern's Network.Modes
	Place    *Place     // nil unless the node has a latitude and a longitude
	Position *Position  // nil unless the node has an x and a y
	Traits   []Trait    // communities: its values for the first attributes of the Subspace
}

// Label is what to show for the member: its Name, followed by its id if it is a Namesake.
func (m Member) Label() string {
	if !m.Namesake || m.Name == m.ID {
		return m.Name
	}
	return m.Name + " (" + m.ID + ")"
}

// Membership is a member's value of the attribute that the nodes are grouped by.
type Membership struct {
	Name string
	// Key numbers the group for a legend, from 0. The ten heaviest groups of the data always have
	// their rank; the others take the numbers that those leave free in the pattern.
	Key int
}

// Place is a position in degrees.
type Place struct{ Latitude, Longitude float64 }

// Position is a point in the plane, with Y growing upwards.
type Position struct{ X, Y float64 }

// Trait is a member's value of one attribute.
type Trait struct {
	Text string // "" if missing
	// Likeness is how well the value agrees with the one that is typical of the community, from 0 to 1.
	Likeness float64
}

// Edge joins two members, given as indexes into Members, Source below Target.
// In a directed pattern it runs from Source to Target, whichever is lower, and
// each direction is an Edge of its own. With one graph only, its weight is A.
type Edge struct {
	Source, Target int32
	A, B           float64
}

// AttributeWeight is an attribute's share of a subspace.
type AttributeWeight struct {
	Attribute string
	Weight    float64
}

// Shape is a small labelled graph.
type Shape struct {
	Labels []string
	Edges  []ShapeEdge
}

// ShapeEdge joins two indexes into a shape's Labels.
type ShapeEdge struct {
	From, To int
	Label    string
	States   string // dynamic: on or off at each step, such as "0110"
}

// NewNode is the To of a link that leads out of its base.
const NewNode = -1

// Link is an edge that forms after a base.
type Link struct {
	From, To  int // indexes into the base's Labels; To may be NewNode
	Label     string
	NodeLabel string // the label of a new node
}

// Occurrence is a place in the data where a shape is found.
type Occurrence struct {
	Nodes []int32 // indexes into Members, in the shape's order
	Start int     // the first step
	When  string  // that step as a date or time

	Formed []Formed // formation: the links that followed here
}

// Formed is one link of a pattern as it happened at an occurrence.
type Formed struct {
	Link int   // index into the pattern's Links
	To   int32 // its far end, as an index into Members
	Step int
	When string
}

// Timeline is the run of steps that occurrences lie on.
type Timeline struct {
	Steps       int
	First, Last string // the first and last step as dates or times
}

// Window is a stretch of a Timeline.
type Window struct {
	From, To     string // as the time flags read them; To is excluded
	Name         string // short, such as "1953..1982"
	Start, Steps int    // its first step on the Timeline, and its length
}
