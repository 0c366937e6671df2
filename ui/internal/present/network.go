package present

import (
	"math"

	"chiaro/miners"
)

// This file decides what direction, sign and two modes do to a picture.

// FlipMark is on a tie that changed its sign, and FlipLegend explains it.
const (
	FlipMark   = "*"
	FlipLegend = "changed sign"
)

// Flipped reports whether a tie is positive in one graph and negative in the other.
func Flipped(a, b float64) bool { return a < 0 && b > 0 || a > 0 && b < 0 }

// Joint stands between the names of an edge's Source and Target.
func Joint(p *miners.Pattern) string {
	if p.Network.Directed {
		return " → "
	}
	return " – "
}

// Other is the end of an edge that is not u.
func Other(e miners.Edge, u int32) int32 { return e.Source + e.Target - u }

// Mirrored reports whether a map of the pattern has each edge on both sides of its diagonal.
func Mirrored(p *miners.Pattern) bool { return !p.Network.Directed && !p.Network.TwoMode() }

// CellOf is the row and the column of an edge in a map: the sender and the
// receiver, or the member of the first mode and that of the second.
func CellOf(p *miners.Pattern, e miners.Edge) (row, column int32) {
	if p.Network.TwoMode() && p.Members[e.Source].Mode > p.Members[e.Target].Mode {
		return e.Target, e.Source
	}
	return e.Source, e.Target
}

// AxisNames say what the rows and the columns of a map are. They are "" if it is Mirrored.
func AxisNames(p *miners.Pattern) (rows, columns string) {
	switch {
	case p.Network.TwoMode():
		return p.Network.Modes[0], p.Network.Modes[1]
	case p.Network.Directed:
		return "from", "to"
	}
	return "", ""
}

// Pairs counts the pairs of members that could have an edge.
func Pairs(p *miners.Pattern) int {
	n := len(p.Members)
	switch {
	case p.Network.TwoMode():
		second := 0
		for i := range p.Members {
			second += int(p.Members[i].Mode)
		}
		return second * (n - second)
	case p.Network.Directed:
		return n * (n - 1)
	}
	return n * (n - 1) / 2
}

// SeenInA is how a picture of A draws an edge. A change is marked in the graph
// where the tie is heavier, and in both if it changed its sign.
func SeenInA(e miners.Edge) (weight float64, change Change) {
	if math.Abs(e.A) < math.Abs(e.B) && !Flipped(e.A, e.B) {
		return e.A, Kept
	}
	return e.A, ChangeOf(e.A, e.B)
}

// SeenInB is SeenInA for B.
func SeenInB(e miners.Edge) (weight float64, change Change) {
	if math.Abs(e.B) < math.Abs(e.A) && !Flipped(e.A, e.B) {
		return e.B, Kept
	}
	return e.B, ChangeOf(e.A, e.B)
}
