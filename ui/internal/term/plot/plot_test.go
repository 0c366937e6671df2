package plot

import (
	"image"
	"math/rand/v2"
	"testing"

	"chiaro/themes"
	"chiaro/ui/internal/term/canvas"
)

func TestLines(t *testing.T) {
	far := 1e12
	for _, c := range []struct {
		stroke   Stroke
		from, to Point
		ascii    bool
		want     string
	}{
		{Solid, Point{-far, 1}, Point{far, 1}, false, "\n⠒⠒⠒⠒⠒⠒\n"},
		{Solid, Point{2, -9}, Point{2, 9}, false, "  ⡇\n  ⡇\n  ⡇"},
		{Thick, Point{-9, 0}, Point{9, 0}, false, "⠶⠶⠶⠶⠶⠶\n\n"},
		{Solid, Point{0, 0}, Point{2, 2}, true, "\\\n \\\n  \\"},
		{Solid, Point{0, 2}, Point{2, 0}, true, "  /\n /\n/"},
		{Dashed, Point{0, 0}, Point{4, 0}, true, "x x x\n\n"},
		{Solid, Point{-9, -5}, Point{9, -5}, false, "\n\n"},
	} {
		var grid canvas.Grid
		v := grid.Reset(6, 3, canvas.Look{Theme: themes.Named("mono"), ASCII: c.ascii})
		s := NewSheet(v)
		s.Path(Pen{Stroke: c.stroke}, c.from, c.to)
		s.Draw(v)
		if grid.Plain() != c.want {
			t.Errorf("%v to %v is\n%s\nwant\n%s", c.from, c.to, grid.Plain(), c.want)
		}
	}
}

func TestTextNeverTouchesTextOrANode(t *testing.T) {
	var grid canvas.Grid
	random := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		room := NewRoom(NewSheet(grid.Reset(40, 12, canvas.Look{Theme: themes.Named("mono")})))
		var nodes []image.Rectangle
		for range 15 {
			node := image.Rect(0, 0, 1, 1).Add(image.Pt(random.IntN(40), random.IntN(12)))
			room.AddNode(node)
			nodes = append(nodes, node)
		}
		taken := nodes
		for _, node := range nodes {
			area, found := room.Beside(node, 1+random.IntN(10), 1+random.IntN(2))
			if !found {
				continue
			}
			padded := image.Rect(area.Min.X-1, area.Min.Y, area.Max.X+1, area.Max.Y)
			for _, other := range taken {
				if padded.Overlaps(other) || !area.In(image.Rect(0, 0, 40, 12)) {
					t.Fatalf("%v touches %v, or is off the sheet", area, other)
				}
			}
			taken = append(taken, area)
		}
		if len(taken) < len(nodes)+5 {
			t.Fatalf("only %d texts found room", len(taken)-len(nodes))
		}
	}
}
