package heatmap

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
)

func randomSubject(random *rand.Rand, nodes int) picture.Subject {
	p := &miners.Pattern{Kind: "contrast"}
	for u := range int32(nodes) {
		name := fmt.Sprintf("n%03d", u)
		p.Members = append(p.Members, miners.Member{
			ID:   name,
			Name: name,
			Role: []miners.Role{miners.RoleCore, miners.RoleGained, miners.RoleLost}[random.IntN(3)],
		})
		for v := range u {
			if random.IntN(3) == 0 {
				p.Edges = append(p.Edges, miners.Edge{
					Source: v,
					Target: u,
					A:      float64(random.IntN(9)),
					B:      float64(1 + random.IntN(9)),
				})
			}
		}
	}
	return picture.Subject{Pattern: p, NameA: "then", NameB: "now"}
}

// meanOf is the mean weight between two runs of positions, by trying every pair.
func meanOf(m *Model, weightOf map[[2]int32]weights, left, right, top, bottom int) (mean weights) {
	pairs := 0.0
	for _, u := range m.rows.Order[left:right] {
		for _, v := range m.rows.Order[top:bottom] {
			if w := weightOf[[2]int32{min(u, v), max(u, v)}]; u != v {
				mean.a += w.a
				mean.b += w.b
				pairs++
			}
		}
	}
	return weights{mean.a / max(1, pairs), mean.b / max(1, pairs)}
}

func TestEveryCellIsTheMeanOfItsPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	keys := strings.Fields("up down left right pgup pgdown home end z m")
	var grid canvas.Grid
	for trial := range 60 {
		subject := randomSubject(random, 2+random.IntN(150))
		weightOf := map[[2]int32]weights{}
		for _, e := range subject.Pattern.Edges {
			weightOf[[2]int32{e.Source, e.Target}] = weights{e.A, e.B}
		}
		m := New(subject)
		look := canvas.Look{Theme: themes.Named(themes.Names()[trial%4])}
		width, height := 30+random.IntN(140), 10+random.IntN(45)
		for range 8 {
			m.Draw(grid.Reset(width, height, look), true)
			c := &m.cells
			for row := c.window.Min.Y; row < c.window.Max.Y; row++ {
				for column := c.window.Min.X; column < c.window.Max.X; column++ {
					left, right := c.across.span(column)
					top, bottom := c.down.span(row)
					if got, want := c.at(column, row), meanOf(m, weightOf, left, right, top,
						bottom); math.Abs(got.a-want.a)+math.Abs(got.b-want.b) > 1e-9 {
						t.Fatalf("trial %d: cell %d,%d is %v, want %v", trial, column, row, got, want)
					}
				}
			}
			if column, row := c.across.cellOf(m.column), c.down.cellOf(m.row); column < c.window.Min.X ||
				column >= c.window.Max.X || row < c.window.Min.Y || row >= c.window.Max.Y {
				t.Fatalf("trial %d: the cursor is out of sight", trial)
			}
			m.Key(keys[random.IntN(len(keys))])
		}
	}
}

func TestTheCursorStartsOnTheLargestChange(t *testing.T) {
	p := &miners.Pattern{
		Members: []miners.Member{
			{Name: "Ada", Role: miners.RoleCore}, {Name: "Bo", Role: miners.RoleCore},
			{Name: "Cy", Role: miners.RoleLost},
		},
		Edges: []miners.Edge{{Source: 0, Target: 1, A: 50, B: 51}, {Source: 1, Target: 2, A: 9, B: 2}},
	}
	var grid canvas.Grid
	New(picture.Subject{Pattern: p, NameA: "then", NameB: "now"}).Draw(
		grid.Reset(100, 20, canvas.Look{Theme: themes.Named("mono")}), true)
	for _, want := range []string{"Cy – Bo   A 9  B 2  −7", "A then", "B now", "B − A", "− Cy", "● Ada"} {
		if !strings.Contains(grid.Plain(), want) {
			t.Errorf("the maps lack %q:\n%s", want, grid.Plain())
		}
	}
}
