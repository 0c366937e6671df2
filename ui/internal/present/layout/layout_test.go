package layout

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"chiaro/miners"
)

// grouped has n members in equal groups, each with about `degree` ties inside its group.
func grouped(n, groups, degree int) *miners.Pattern {
	random := rand.New(rand.NewPCG(7, 7))
	p := &miners.Pattern{Members: make([]miners.Member, n)}
	for u := range int32(n) {
		for range degree / 2 {
			v := int32(random.IntN(n/groups+1)*groups) + u%int32(groups)
			if v != u && int(v) < n {
				p.Edges = append(p.Edges, miners.Edge{Source: min(u, v), Target: max(u, v), A: 1 + 9*random.Float64()})
			}
		}
	}
	return p
}

func checkBounds(t *testing.T, l Layout, n int) {
	t.Helper()
	if len(l.Points) != n {
		t.Fatalf("%d points for %d nodes", len(l.Points), n)
	}
	seen := map[Point]bool{}
	for u, p := range l.Points {
		if inside := p.X >= 0 && p.X <= l.Width && p.Y >= 0 && p.Y <= l.Height; !inside || seen[p] {
			t.Fatalf("node %d of %d at %v is outside %v × %v, or on another", u, n, p, l.Width, l.Height)
		}
		seen[p] = true
	}
}

func TestMembersAreApartWithinBoundsAndRepeatable(t *testing.T) {
	for _, n := range []int{0, 1, 2, 3, 4, 9, 40, 150, 700, largestEmbedded + 1} {
		for _, degree := range []int{0, 2, 12} {
			p := grouped(n, 3, degree)
			l := Members(p)
			checkBounds(t, l, n)
			if l.Geographic || !reflect.DeepEqual(l, Members(p)) {
				t.Errorf("%d nodes of degree %d: a map, or not the same twice", n, degree)
			}
		}
	}
}

func TestGroupsSitTogether(t *testing.T) {
	for _, n := range []int{30, 150, 900} {
		for _, bridges := range [][]miners.Edge{nil, {{Source: 0, Target: 1, A: 1}, {Source: 1, Target: 2, A: 1}}} {
			p := grouped(n, 3, 12)
			p.Edges = append(p.Edges, bridges...)
			points, strays := Members(p).Points, 0
			for u := range points {
				nearest := (u + 1) % n
				for v := range points {
					if v != u && points[v].minus(points[u]).length() < points[nearest].minus(points[u]).length() {
						nearest = v
					}
				}
				if nearest%3 != u%3 {
					strays++
				}
			}
			if strays > n/20 {
				t.Errorf("%d of %d nodes lie next to another group", strays, n)
			}
		}
	}
}

func placed(places ...*miners.Place) *miners.Pattern {
	p := &miners.Pattern{}
	for _, place := range places {
		p.Members = append(p.Members, miners.Member{Place: place})
	}
	return p
}

func TestPlacesMakeAMap(t *testing.T) {
	guam := &miners.Place{Latitude: 13.5, Longitude: 144.8}
	honolulu := &miners.Place{Latitude: 21.3, Longitude: -157.9}
	seattle := &miners.Place{Latitude: 47.4, Longitude: -122.3}
	miami := &miners.Place{Latitude: 25.8, Longitude: -80.3}
	l := Members(placed(guam, honolulu, seattle, miami, nil))
	checkBounds(t, l, 5)
	if p := l.Points; !l.Geographic || p[0].X != 0 || p[1].X >= p[2].X || p[2].X >= p[3].X || p[2].Y != 0 ||
		p[4].Y <= p[0].Y {
		t.Errorf("want Guam in the west, Seattle in the north and the unplaced node beneath; got %+v", l)
	}
	square := Members(placed(&miners.Place{Latitude: 59.5}, &miners.Place{Latitude: 60.5, Longitude: 2}))
	if math.Abs(square.Width-square.Height) > 1e-6 {
		t.Errorf("at 60° north two degrees east are as long as one north; got %+v", square)
	}
	for name, p := range map[string]*miners.Pattern{
		"one spot":      placed(guam, guam, guam),
		"half unplaced": placed(guam, miami, nil, nil),
		"not degrees":   placed(&miners.Place{Latitude: 4000}, &miners.Place{Latitude: math.NaN()}),
	} {
		l = Members(p)
		if l.Geographic {
			t.Errorf("%s: got a map", name)
		}
		checkBounds(t, l, len(p.Members))
	}
}

func TestNoEdgeOfAShapePassesThroughANode(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 300 {
		n := 2 + random.IntN(9)
		s := &miners.Shape{Labels: make([]string, n)}
		density := math.Pow(random.Float64(), 3)
		var links []miners.Link
		var pairs [][2]int
		for u := 1; u < n; u++ {
			parent := random.IntN(u)
			s.Edges = append(s.Edges, miners.ShapeEdge{From: parent, To: u})
			pairs = append(pairs, [2]int{parent, u})
			for v := range u {
				if v != parent && random.Float64() < density {
					links = append(links, miners.Link{From: v, To: u})
					pairs = append(pairs, [2]int{v, u})
				}
			}
		}
		for range random.IntN(4) {
			from := random.IntN(len(s.Labels))
			links = append(links, miners.Link{From: from, To: miners.NewNode})
			pairs = append(pairs, [2]int{from, n})
			n++
		}
		l := Shape(s, links)
		checkBounds(t, l, n)
		for _, pair := range pairs {
			for u, p := range l.Points {
				if u != pair[0] && u != pair[1] && distanceToSegment(p, l.Points[pair[0]], l.Points[pair[1]]) < 0.15 {
					t.Fatalf("edge %v passes through node %d of %v", pair, u, pairs)
				}
			}
		}
	}
}

func TestSimpleShapesAreRegular(t *testing.T) {
	path := &miners.Shape{Labels: make([]string, 3), Edges: []miners.ShapeEdge{{From: 0, To: 1}, {From: 1, To: 2}}}
	if l := Shape(path, nil); !reflect.DeepEqual(l.Points, []Point{{0, 0}, {1, 0}, {2, 0}}) {
		t.Errorf("a path should run straight from left to right; got %+v", l)
	}
	if l := Shape(path, []miners.Link{{From: 0, To: 2}}); math.Abs(l.Width-1) > 1e-3 ||
		math.Abs(l.Height-math.Sqrt(0.75)) > 1e-3 {
		t.Errorf("a closed path should be an equilateral triangle with a level side; got %+v", l)
	}
}

func BenchmarkMembers(b *testing.B) {
	for _, size := range [][2]int{{20, 6}, {150, 10}, {150, 100}, {2000, 20}, {10_000, 200}, {200_000, 10}} {
		p := grouped(size[0], 1, size[1])
		b.Run(fmt.Sprintf("%d nodes of degree %d", size[0], size[1]), func(b *testing.B) {
			for b.Loop() {
				Members(p)
			}
		})
	}
}

func TestPlaceInvertsTheMap(t *testing.T) {
	p := placed(&miners.Place{Latitude: 13.5, Longitude: 144.8}, &miners.Place{Latitude: 61.2, Longitude: -150})
	l := Members(p)
	for u, m := range p.Members {
		if got := l.Place(l.Points[u]); math.Abs(got.Latitude-m.Place.Latitude)+
			math.Abs(math.Remainder(got.Longitude-m.Place.Longitude, 360)) > 1e-6 {
			t.Errorf("%v came back as %v", *m.Place, got)
		}
	}
}
