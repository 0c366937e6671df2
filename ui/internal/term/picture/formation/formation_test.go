package formation

import (
	"fmt"
	"slices"
	"testing"

	"chiaro/miners"
	"chiaro/ui/internal/term/picture"
	. "chiaro/ui/internal/term/picture/picturetest"
)

var (
	closing   = miners.Link{From: 1, To: 2}
	toStudent = miners.Link{From: 2, To: miners.NewNode, NodeLabel: "student"}
	toTech    = miners.Link{From: 0, To: miners.NewNode, NodeLabel: "tech"}
)

func wedge(hub string) *miners.Shape {
	return &miners.Shape{
		Labels: []string{hub, "postdoc", "visitor"},
		Edges:  []miners.ShapeEdge{{From: 0, To: 1, Label: "grant"}, {From: 0, To: 2}},
	}
}

// pattern has eight occurrences, whose nodes are called Name 0a, Name 0b and so
// on. At those of a contrast, the links form in turn.
func pattern(shape *miners.Shape, kind string, score float64, links ...miners.Link) miners.Pattern {
	p := miners.Pattern{
		Kind:     kind,
		Score:    score,
		Shape:    shape,
		Links:    links,
		Timeline: &miners.Timeline{Steps: 96, First: "2016-01", Last: "2023-12"},
	}
	for row := range 8 {
		member := func(position int) int32 {
			p.Members = append(p.Members, miners.Member{Name: fmt.Sprintf("Name %d%c", row, 'a'+position)})
			return int32(len(p.Members) - 1)
		}
		o := miners.Occurrence{Start: 12 * row, When: fmt.Sprint(2016+row, "-01")}
		for position := range shape.Labels {
			o.Nodes = append(o.Nodes, member(position))
		}
		for i, link := range links {
			formed := miners.Formed{
				Link: i,
				To:   member(len(o.Nodes) + i),
				Step: o.Start + 2,
				When: fmt.Sprint(2016+row, "-03"),
			}
			if link.To != miners.NewNode {
				formed.To = o.Nodes[link.To]
			}
			if kind != "contrast" || row%len(links) == i {
				o.Formed = append(o.Formed, formed)
			}
		}
		p.Occurrences = append(p.Occurrences, o)
	}
	return p
}

func result() []miners.Pattern {
	base := wedge("prof")
	return []miners.Pattern{
		pattern(wedge("dean"), "correlation", 0.11, closing, toTech),
		pattern(base, "link", 0.86, closing),
		pattern(base, "link", 0.55, toStudent),
		pattern(base, "correlation", 0.42, closing, toTech),
		pattern(base, "contrast", 1, toTech, toStudent),
		pattern(wedge("guest"), "contrast", 0.12, closing, toTech),
	}
}

func open(others []miners.Pattern, i int) *Model {
	return New(picture.Subject{Pattern: &others[i], Others: others})
}

func TestShowsTheBaseItsSetsAndOccurrences(t *testing.T) {
	for _, size := range []Size{Small, Medium, Large} {
		s := Show(t, open(result(), 1), size).Wants("prof", "postdoc", "visitor", "grant", "new", "42%", "100%",
			"A–", "2016-01 Name 0a Name 0b Name 0c", "then B–C", "2016-03")
		s.Lacks("11%", "12%") // of other bases
		_, left := s.Find("Together")
		if _, right := s.Find("Instead"); left != right {
			t.Errorf("the sets are not side by side in\n%s", s.Text())
		}
	}
	Show(t, open(result(), 4), Medium).Wants("▸100% A–tech or C–student", "42% B–C and A–tech", "86%", "55%",
		"new tech", "new student")
}

func TestFindsTheSetsOfACopiedPattern(t *testing.T) {
	copied := pattern(wedge("prof"), "link", 0.86, closing)
	Show(t, New(picture.Subject{Pattern: &copied, Others: result()}), Medium).Wants("42% B–C and A–tech", "▸ 86%")
	Show(t, New(picture.Subject{Pattern: &copied}), Medium).Wants("No correlation or contrast sets").Lacks("all sets")
}

func TestCursorWalksTheOccurrences(t *testing.T) {
	s := Show(t, open(result(), 4), Small).IsOn("Name 0a").Wants("[A]", "then A–D 2016-03")
	s.Press("down", "right").IsOn("Name 1b").Wants("[B]", "then C–E 2017-03")
	s.Press("right", "right").IsOn("") // that link did not form here
	s.Press("right", "right").IsOn("Name 1e").Wants("E student")
	s.Press("end").IsOn("Name 7e").Wants("▸ 2023-01").Lacks("2016-01")
	s.Click("Name 6d").IsOn("Name 6d").Wheel("Name 6d", -1).Press("right").IsOn("Name 5e")
}

func TestALargePaneDrawsEachOccurrence(t *testing.T) {
	p := pattern(wedge("prof"), "link", 0.86, closing)
	Show(t, New(picture.Subject{Pattern: &p}), Large).Wants("╭ ▸ 2016-01", "○",
		"2023-12").Click("╭ 2018-01").IsOn("Name 2a")
}

func manySets(n int) []miners.Pattern {
	others := slices.Repeat(result()[4:5], n)
	for i := range others {
		others[i].Links = []miners.Link{closing, {From: 0, To: miners.NewNode, NodeLabel: fmt.Sprint("role", i+1)}}
	}
	return others
}

func TestEverySetCanBeReached(t *testing.T) {
	s := Show(t, open(manySets(90), 69), Small).Wants("▸100% B–C or A–role70", "90 sets", "none for this base")
	s.Press("m").IsOn("").Wants("Sets 1 to", "B–C or A–role1").Press("end").Wants("A–role90", "Sets 90 to 90 of 90")
	s.Click("m occurrences").IsOn("Name 0a")
}

func TestTheCardOfThePatternHasAllItsLinks(t *testing.T) {
	others := manySets(90)
	others[69].Links = append(others[69].Links, toStudent, toTech)
	Show(t, open(others, 69), Large).Wants("or A–new role70", "or C–new student", "or A–new tech")
}

func TestPrint(t *testing.T) {
	Print(t, open(result(), 4), 100).Wants("new student",
		"2016-01 Name 0a Name 0b Name 0c Name 0d · 2016-03 no", "… and 3 more").Lacks("▸", "[A]")
}

func TestAnySize(t *testing.T) {
	hard := pattern(&miners.Shape{
		Labels: HardNames,
		Edges: []miners.ShapeEdge{
			{From: 0, To: 1, Label: HardNames[0]}, {From: 1, To: 2, Label: HardNames[1]},
			{From: 2, To: 3}, {From: 3, To: 4},
		},
	},
		"contrast", 0.5, miners.Link{From: 0, To: 4}, toTech, toTech, miners.Link{
			To:        miners.NewNode,
			NodeLabel: HardNames[1],
			Label:     HardNames[4],
		})
	for i := range hard.Members {
		hard.Members[i].Name = HardNames[i%len(HardNames)]
	}
	for _, m := range []*Model{
		open(result(), 1), open(manySets(40), 30), open([]miners.Pattern{hard}, 0),
		open([]miners.Pattern{{Shape: &miners.Shape{}}}, 0),
	} {
		Shake(t, m)
	}
}

func BenchmarkOneBaseWith150000Sets(b *testing.B) {
	others := manySets(150_000)
	Bench(b, func() picture.Picture { return open(others, 140_000) })
}
