package layout

import (
	"slices"
	"testing"

	"chiaro/miners"
)

func TestPositionsPlaceTheMembers(t *testing.T) {
	p := &miners.Pattern{}
	for _, at := range []miners.Position{{X: -30, Y: 10}, {X: 10, Y: 10}, {X: 10, Y: -10}, {X: -10, Y: 0}} {
		p.Members = append(p.Members, miners.Member{Position: &at})
	}
	l := Members(p)
	if want := []Point{{0, 0}, {2, 0}, {2, 1}, {1, 0.5}}; !l.Fixed || l.Geographic || !slices.Equal(l.Points, want) {
		t.Errorf("got %+v, want the points %v", l, want)
	}
	p.Members = append(p.Members, miners.Member{})
	if l := Members(p); !l.Fixed || l.Points[4].Y <= l.Points[2].Y {
		t.Errorf("a member without a position is not beneath the others: %+v", l)
	}
	p.Members = append(p.Members, miners.Member{})
	if Members(p).Fixed {
		t.Error("too few have a position, yet those count")
	}
}
