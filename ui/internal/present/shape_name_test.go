package present

import (
	"fmt"
	"slices"
	"testing"

	"chiaro/miners"
)

// Every connected shape on four nodes with two labels and two kinds of edge. A name may be shared
// only by shapes that are the same but for the numbers of their nodes.
func TestShapesThatDifferHaveNamesThatDiffer(t *testing.T) {
	pairs := [][2]int{{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}}
	formOf := map[string]string{}
	for code := range 16 * 729 {
		shape := &miners.Shape{}
		for u := range 4 {
			shape.Labels = append(shape.Labels, []string{"x", "y"}[code>>u&1])
		}
		var matrix [4][4]int
		for i, rest := 0, code/16; rest > 0; i, rest = i+1, rest/3 {
			if from, to := pairs[i][0], pairs[i][1]; rest%3 > 0 {
				shape.Edges = append(shape.Edges, miners.ShapeEdge{
					From:   from,
					To:     to,
					States: []string{"", "01", "10"}[rest%3],
				})
				matrix[from][to], matrix[to][from] = rest%3, rest%3
			}
		}
		if len(shape.Edges) < 3 || len(shape.Edges) > 4 || !touchesAll(matrix) {
			continue
		}
		name, form := ShapeName(shape), leastForm(shape.Labels, matrix, nil)
		if known, seen := formOf[name]; seen && known != form {
			t.Fatalf("%s and %s are both called %q", known, form, name)
		}
		formOf[name] = form
	}
}

func touchesAll(matrix [4][4]int) bool {
	for _, row := range matrix {
		if row == [4]int{} {
			return false
		}
	}
	return true
}

// leastForm spells a shape under the numbering that begins with order and gives the least text.
func leastForm(labels []string, matrix [4][4]int, order []int) (least string) {
	if len(order) == len(labels) {
		var form []byte
		for i, u := range order {
			form = append(form, labels[u]...)
			for _, v := range order[:i] {
				form = append(form, byte('0'+matrix[u][v]))
			}
		}
		return string(form)
	}
	for u := range labels {
		if slices.Contains(order, u) {
			continue
		}
		if form := leastForm(labels, matrix, append(order, u)); least == "" || form < least {
			least = form
		}
	}
	return least
}

func ExampleShapeName() {
	star := []miners.ShapeEdge{{From: 0, To: 1}, {From: 0, To: 2}, {From: 0, To: 3}}
	triangle := []miners.ShapeEdge{{From: 0, To: 1}, {From: 0, To: 2}, {From: 1, To: 2, Label: "cc"}}
	fmt.Println(ShapeName(&miners.Shape{Labels: []string{"node", "node", "node", "node"}, Edges: star}))
	fmt.Println(ShapeName(&miners.Shape{Labels: []string{"tech", "prof", "tech", "guest"}, Edges: star}))
	fmt.Println(ShapeName(&miners.Shape{Labels: []string{"node", "node", "node"}, Edges: triangle}))
	// Output:
	// B–A–C, A–D
	// prof–tech:A–tech, A–guest
	// A–B–(cc)–C–A
}
