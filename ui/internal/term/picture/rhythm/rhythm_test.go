package rhythm

import (
	"fmt"
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/ui/internal/term/picture"
	. "chiaro/ui/internal/term/picture/picturetest"
)

// chain has an edge for each string of states, and occurrences ten steps apart
// whose nodes are called Name 0a, Name 0b and so on.
func chain(occurrences int, states ...string) *miners.Pattern {
	p := &miners.Pattern{
		Shape:    &miners.Shape{Labels: []string{"prof"}},
		Timeline: &miners.Timeline{Steps: 10 * occurrences, First: "first", Last: "last"},
	}
	for i, s := range states {
		p.Shape.Labels = append(p.Shape.Labels, []string{"tech", "guest"}[i%2])
		p.Shape.Edges = append(p.Shape.Edges, miners.ShapeEdge{From: i, To: i + 1, States: s})
	}
	for row := range occurrences {
		o := miners.Occurrence{Start: 10 * row, When: fmt.Sprint("day ", 10*row)}
		for position := range p.Shape.Labels {
			o.Nodes = append(o.Nodes, int32(len(p.Members)))
			p.Members = append(p.Members, miners.Member{Name: fmt.Sprintf("Name %d%c", row, 'a'+position%26)})
		}
		p.Occurrences = append(p.Occurrences, o)
	}
	return p
}

func open(p *miners.Pattern) *Model { return New(picture.Subject{Pattern: p}) }

// readStrip is the states that the lines of an edge show, one for each run of
// glyphs if the steps are parted by spaces.
func readStrip(s *Screen, pair string, parted bool) (states string) {
	for line := range strings.Lines(s.Text()) {
		_, strip, _ := strings.Cut(line, pair)
		for run := range strings.FieldsSeq(strip) {
			for _, glyph := range run {
				states += map[rune]string{'▇': "1", '█': "1", '·': "0"}[glyph]
				if parted {
					break
				}
			}
		}
	}
	return states
}

func TestStripsShowEachEdgesStates(t *testing.T) {
	for _, size := range []Size{Small, Medium, Large} {
		s := Show(t, open(chain(4, "0110", "1001")), size).Wants("prof", "tech", "guest", "4 steps",
			"day 30 Name 3a Name 3b Name 3c").Lacks("m all")
		if ab, bc := readStrip(s, "A–B", true), readStrip(s, "B–C", true); ab != "0110" || bc != "1001" {
			t.Errorf("the strips read %s and %s in\n%s", ab, bc, s.Text())
		}
	}
	Show(t, open(chain(4, "01110", "10001", "01111")), Large).Wants("Step by step", "╭ 1 ─", "╭ 2 to 4 ─", "╭ 5 ─")
}

func TestALongRhythmCanBeReadInFull(t *testing.T) {
	states := strings.Repeat("1101000", 20)
	s := Show(t, open(chain(3, states)), Small).Wants("140 steps", "▒").Click("m all").IsOn("")
	if got := readStrip(s, "A–B", false); got != states {
		t.Errorf("the strip reads %s in\n%s", got, s.Text())
	}
	s.Press("m").IsOn("Name 0a")
}

func TestEveryEdgeCanBeReached(t *testing.T) {
	s := Show(t, open(chain(3, strings.Fields(strings.Repeat("101 ", 20))...)), Small).Wants("more edges").Lacks("T–U")
	s.Press("m", "end").Wants("T–U")
}

func TestTimelineFollowsTheOccurrences(t *testing.T) {
	s := Show(t, open(chain(30, "011", "110")), Small).IsOn("Name 0a").Wants("first ■")
	s.Press("end", "right").IsOn("Name 29b").Wants("■", "▸ day 290").Lacks("first ■")
	s.Click("Name 27c").IsOn("Name 27c").Wants("[C]")

	last := -1
	for line := range strings.Lines(Show(t, open(chain(4, "011", "110")), Large).Text()) {
		if before, _, marked := strings.Cut(line, "■"); marked {
			if x := len([]rune(before)); x > last {
				last = x
			} else {
				t.Errorf("a later occurrence starts at %d, not after %d", x, last)
			}
		}
	}
	if last < Large.W*3/4 {
		t.Errorf("the last occurrence starts at %d, not in the last quarter", last)
	}
}

func TestPrint(t *testing.T) {
	s := Print(t, open(chain(30, "011", "110")), 80).Wants("guest", "day 40 Name 4a", "… and 25 more").Lacks("▸", "[A]")
	if got := readStrip(s, "A–B", true); got != "011" {
		t.Errorf("the strip reads %s in\n%s", got, s.Text())
	}
}

func TestAnySize(t *testing.T) {
	hard := chain(9, "1", "", "0101", "11")
	hard.Shape.Labels, hard.Timeline = HardNames, nil
	for i := range hard.Members {
		hard.Members[i].Name = HardNames[i%len(HardNames)]
	}
	long := strings.Repeat("110", 100)
	for _, p := range []*miners.Pattern{
		hard, chain(0, "1"), chain(500, long, long), chain(2, strings.Fields(strings.Repeat("10 ", 30))...),
		{Shape: &miners.Shape{}},
	} {
		Shake(t, open(p))
	}
}

func BenchmarkEightEdgesWith20000Occurrences(b *testing.B) {
	p := chain(20_000, strings.Fields(strings.Repeat(strings.Repeat("110", 70)+" ", 8))...)
	Bench(b, func() picture.Picture { return open(p) })
}
