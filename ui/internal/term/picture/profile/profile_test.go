package profile

import (
	"fmt"
	"strconv"
	"testing"

	"chiaro/miners"
	"chiaro/ui/internal/term/picture"
	. "chiaro/ui/internal/term/picture/picturetest"
)

func trio() *Model {
	member := func(name, topic string, alike float64, days, dives string) miners.Member {
		diver, _ := strconv.ParseFloat(dives, 64)
		return miners.Member{
			Name: name,
			Seed: name == "Bo Li",
			Traits: []miners.Trait{
				{Text: topic, Likeness: alike}, {Text: days, Likeness: 0.75}, {Text: dives, Likeness: diver},
			},
		}
	}
	return New(picture.Subject{NameA: "old", NameB: "new", Pattern: &miners.Pattern{
		Subspace: []miners.AttributeWeight{
			{Attribute: "topic", Weight: 0.6}, {Attribute: "days", Weight: 0.3}, {Attribute: "dives", Weight: 0.1},
		},
		Members: []miners.Member{
			member("Ada King", "corals", 1, "91.123456789", "1"), member("Bo Li", "corals", 1, "94", "1"),
			member("Cy Ode", "kelp", 0, "", "0"),
		},
		Edges: []miners.Edge{{Source: 1, Target: 2, A: 1}, {Source: 0, Target: 1, A: 2, B: 7}},
	}})
}

// ring has n members, each tied to the next few, with values for some of its attributes.
func ring(n, attributes int, names ...string) *miners.Pattern {
	p := &miners.Pattern{}
	for k := range attributes {
		p.Subspace = append(p.Subspace, miners.AttributeWeight{
			Attribute: fmt.Sprint("word", k+1), Weight: 1 / float64(k+2),
		})
	}
	for u := range n {
		m := miners.Member{Name: fmt.Sprint("member ", u), Seed: u == 0}
		if len(names) > 0 {
			m.Name = names[u%len(names)]
		}
		for k := range min(attributes, 24) {
			m.Traits = append(m.Traits, miners.Trait{
				Text:     []string{m.Name, "1", "0"}[min(k, 1+u%2)],
				Likeness: float64(1 - u%2),
			})
		}
		p.Members = append(p.Members, m)
		for v := u + 1; v < min(n, u+6); v++ {
			p.Edges = append(p.Edges, miners.Edge{Source: int32(u), Target: int32(v), A: float64(v - u)})
		}
	}
	return p
}

func TestShowsWeightsValuesAndLikeness(t *testing.T) {
	for _, size := range []Size{Small, Medium, Large} {
		Show(t, trio(), size).IsOn("Bo Li").Wants("1 topic 60% ━", "2 days 30% ━",
			"3 members", "◆ Bo Li", "Ada King █ corals", "Cy Ode · kelp", "91.123")
	}
	Show(t, trio(), Medium).Wants("2 ties", "alike 67% 75% 67%")
}

func TestSpellsOutTheCellUnderTheCursor(t *testing.T) {
	s := Show(t, trio(), Medium).Wants("Bo Li topic: corals 100% typical")
	s.Click("Ada King").Press("right").IsOn("Ada King").Wants("days: 91.123456789 75% typical")
	s.Click("kelp").IsOn("Cy Ode").Wants("topic: kelp 0% typical")
	s.Press("right").Wants("days: missing").Press("right").Wants("dives: no")
	s.Click("Ada King").Press("right").Wants("Ada King – Bo Li A 2 B 7")
	s.Press("left").Wants("dives: yes")
}

func TestSwitchesMapsWhereOnlyOneFits(t *testing.T) {
	s := Show(t, New(picture.Subject{Pattern: ring(40, 24)}), Small).Wants("m ties",
		"1 to 6 of 24 attributes").Lacks("among them")
	s.Press("m").Wants("185 ties among them", "m attributes", "5 ties inside")
	s.Click("m attributes").Wants("m ties")
	for range 23 {
		s.Press("right")
	}
	s.Wants("19 to 24 of 24 attributes", "24 word24", "member 0 word24: yes")
}

func TestScrollsToEveryMember(t *testing.T) {
	m := New(picture.Subject{Pattern: ring(60, 3)})
	s, seen := Show(t, m, Small), map[string]bool{}
	for range 60 {
		seen[m.Member().Name] = true
		if _, y := s.Find(m.Member().Name + " "); y == Small.H-1 {
			t.Fatalf("%s is only in the status line of\n%s", m.Member().Name, s.Text())
		}
		s.Wheel(m.Member().Name+" ", 1)
	}
	if len(seen) != 60 {
		t.Errorf("the wheel reached %d of 60 members", len(seen))
	}
	s.Press("home").IsOn("member 0")
}

func TestPrint(t *testing.T) {
	Print(t, trio(), 80).Wants("1 topic 60%", "Cy Ode · kelp").Lacks("[", "more")
	Print(t, New(picture.Subject{Pattern: ring(60, 3)}), 80).Wants("… and 40 more").Lacks("m ties")
}

func TestAnySize(t *testing.T) {
	for _, p := range []*miners.Pattern{
		{}, ring(0, 3), ring(1, 1), ring(5, 0), ring(9, 4, HardNames...), ring(300, 500),
	} {
		Shake(t, New(picture.Subject{Pattern: p}))
	}
}

func Benchmark(b *testing.B) {
	for _, n := range []int{80, 800, 20_000} {
		p := ring(n, 24)
		b.Run(fmt.Sprint(n, " members"), func(b *testing.B) {
			Bench(b, func() picture.Picture { return New(picture.Subject{Pattern: p}) })
		})
	}
}
