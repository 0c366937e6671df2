package nodelink

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/term/picture"
	. "chiaro/ui/internal/term/picture/picturetest"
)

func flights() *miners.Pattern {
	airport := func(name string, latitude, longitude float64, role miners.Role) miners.Member {
		return miners.Member{
			Name:  name,
			Role:  role,
			Seed:  name == "Honolulu",
			Place: &miners.Place{Latitude: latitude, Longitude: longitude},
		}
	}
	return &miners.Pattern{
		Members: []miners.Member{
			airport("Boston", 42.4, -71, miners.RoleLost), airport("Honolulu", 21.3, -157.9, miners.RoleCore),
			airport("Kahului", 20.9, -156.4, miners.RoleCore),
			airport("Miami", 25.8, -80.3, miners.RoleCore), airport("Seattle", 47.4, -122.3, miners.RoleGained),
		},
		Edges: []miners.Edge{
			{Source: 0, Target: 3, A: 40}, {Source: 1, Target: 2, A: 300, B: 310}, {Source: 1, Target: 4, A: 0, B: 63},
			{Source: 1, Target: 3, A: 9, B: 8},
		},
	}
}

func paired(p *miners.Pattern) *Model {
	return New(picture.Subject{Pattern: p, NameA: "2001", NameB: "2008"})
}

func random(nodes, edges int, names ...string) *miners.Pattern {
	r, p := rand.New(rand.NewPCG(2, 2)), &miners.Pattern{}
	for u := range nodes {
		p.Members = append(p.Members, miners.Member{Name: fmt.Sprint("node", u, "z")})
		if len(names) > 0 {
			p.Members[u].Name = names[u%len(names)]
		}
	}
	for range edges {
		u := r.IntN(nodes - 1)
		p.Edges = append(p.Edges, miners.Edge{
			Source: int32(u),
			Target: int32(u + 1 + r.IntN(nodes-1-u)),
			A:      float64(r.IntN(3)),
			B:      float64(1 + r.IntN(9)),
		})
	}
	return p
}

func TestPlacesMakeAMapWithEveryName(t *testing.T) {
	for _, size := range []Size{Small, Medium, Large} {
		m := paired(flights())
		Show(t, m, size).Wants("Boston", "Honolulu", "Kahului", "Miami", "Seattle", "gained", "lost", "kept",
			"Honolulu 3 ties here, weight 309 → 381")
		at := m.scene.cells
		if boston, honolulu, kahului, miami, seattle := at[0], at[1], at[2], at[3], at[4]; honolulu.X >= kahului.X ||
			kahului.X >= seattle.X ||
			seattle.X >= miami.X || miami.X >= boston.X || seattle.Y > boston.Y || boston.Y >= miami.Y ||
			miami.Y > honolulu.Y {
			t.Errorf("at %v the airports are at %v", size, at)
		}
	}
}

func TestLandLiesUnderTheMainlandOnly(t *testing.T) {
	m := paired(flights())
	s := Show(t, m, Large)
	s.Look.Theme = themes.Named("dark")
	s.Draw()
	between := func(u, v int32) uint8 {
		at := m.scene.at(u).Add(m.scene.at(v)).Div(2)
		return m.scene.land[at.Y*m.scene.size.X+at.X]
	}
	if plains, pacific := between(4, 3), between(4, 1); plains != samplesAcross*samplesDown || pacific != 0 {
		t.Errorf("%d samples of the plains and %d of the Pacific are land", plains, pacific)
	}
}

// drawing is the panel that has the whole of a small pane.
func drawing(s *Screen) string { return strings.Join(strings.Split(s.Text(), "\n")[1:Small.H-2], "\n") }

func TestChangesDifferWithoutColour(t *testing.T) {
	for _, ascii := range []bool{false, true} {
		var drawings []string
		for _, e := range []miners.Edge{{Target: 1, B: 1}, {Target: 1, A: 1}, {Target: 1, A: 1, B: 1.2}} {
			p := random(2, 0)
			p.Edges = []miners.Edge{e}
			s := Show(t, paired(p), Small)
			s.Look.ASCII = ascii
			s.Draw()
			if slices.Contains(drawings, drawing(s)) {
				t.Errorf("edge %v looks like another kind:\n%s", e, s.Text())
			}
			drawings = append(drawings, drawing(s))
		}
	}
}

func TestAAndBHaveTheirOwnEdgesAndTheSamePositions(t *testing.T) {
	p := random(2, 0)
	p.Edges = []miners.Edge{{Target: 1, B: 5}}
	s := Show(t, paired(p), Small).Wants("Change 2001 → 2008").Press("m").Wants("A 2001 0 edges", "B 2008 1 edge")
	a := drawing(s.Press("m").Wants("A 2001").Lacks("B 2008"))
	b := drawing(s.Press("m").Wants("B 2008").Lacks("A 2001"))
	erased := strings.Map(func(r rune) rune {
		if r >= '\u2800' && r <= '\u28ff' {
			return ' '
		}
		return r
	}, b)
	if b == a || erased != a {
		t.Errorf("B should be A and a line:\n%s\n%s", a, b)
	}
	Show(t, paired(p), Medium).Wants("A 2001", "B 2008")
}

func TestOneGraphHasOnePanel(t *testing.T) {
	m := New(picture.Subject{Pattern: flights(), NameA: "routes"})
	Show(t, m, Medium).Wants("5 nodes 4 edges", "3 ties here, weight 309").Lacks("kept", "→")
	if m.Key("m") {
		t.Error("m means something with one panel")
	}
}

func TestCursorFollowsKeysAndMouse(t *testing.T) {
	s := Show(t, paired(flights()), Large).IsOn("Honolulu").Wants("[◆]", "Seattle 0 63 +63", "1 gained 2 kept")
	s.Press("right").IsOn("Kahului").Click("Miami").IsOn("Miami").Wants("Boston 40 0 −40")
	s.Press("up").IsOn("Boston").Wants("[▼]").Press("home").IsOn("Honolulu")
	s.Wheel("[◆]", -1).Wants("z ×2")
	s.Press("z").Wants("z ×4").Lacks("Boston").Click("Miami").IsOn("Miami").Wants("[●]")
}

func TestLabelsStayWholeInACrowd(t *testing.T) {
	for _, nodes := range []int{12, 60, 900} {
		m := paired(random(nodes, 6*nodes))
		s := Show(t, m, Medium)
		s.Focused = false
		s.Draw()
		if len(m.scene.labels) < 8 {
			t.Errorf("only %d of %d nodes have a name in\n%s", len(m.scene.labels), nodes, s.Text())
		}
		for _, l := range m.scene.labels {
			s.Wants(m.members()[l.node].Name)
		}
	}
}

func TestSaysWhenEdgesAreLeftOutAndKeepsTheSeeds(t *testing.T) {
	p := random(100, 20_000)
	light := miners.Edge{Source: 0, Target: 100, B: 0.001}
	p.Members = append(p.Members, miners.Member{Name: "seed", Seed: true})
	p.Edges = append(p.Edges, light, miners.Edge{Source: 1, Target: 2, B: 99})
	m := paired(p)
	Show(t, m, Small).Wants("top", "of 20,002 edges")
	if first := m.graph.telling[:2]; first[0] != light || first[1].B != 99 || len(m.scene.edges) < 2 {
		t.Errorf("the first edges are %v", first)
	}
}

func TestAnySize(t *testing.T) {
	for _, p := range []*miners.Pattern{
		{}, random(1, 0), random(2, 1), flights(), random(9, 20, HardNames...), random(150, 900),
	} {
		Shake(t, paired(p))
	}
	Shake(t, New(picture.Subject{Pattern: flights()}))
}

func Benchmark(b *testing.B) {
	for _, size := range [][2]int{{50, 1000}, {400, 8000}, {100_000, 1_000_000}} {
		p := random(size[0], size[1])
		b.Run(fmt.Sprint(size[0], " nodes"), func(b *testing.B) {
			Bench(b, func() picture.Picture { return paired(p) })
		})
	}
}

func TestTwoModesLookDifferent(t *testing.T) {
	p := flights()
	p.Network.Modes = [2]string{"origin", "destination"}
	alike := Show(t, paired(p), Large).Wants("● origin", "● destination")
	p.Members[2].Mode = 1
	apart := Show(t, paired(p), Large)
	if apart.Text() != alike.Text() || apart.Styled() == alike.Styled() {
		t.Error("a node of the second mode must differ in its style alone")
	}
}
