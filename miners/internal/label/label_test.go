package label

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"chiaro/miners/graph"
)

// dataset has a star around node 0, one row of it repeated, the edge 1-2, and two lone nodes.
func dataset() *graph.Dataset {
	var ids []string
	for u := range 8 {
		ids = append(ids, strconv.Itoa(u))
	}
	nodes, _ := graph.NewNodes(ids, nil)
	rows := graph.Rows{Source: []int32{0, 0, 0, 0, 0, 5, 1}, Target: []int32{1, 2, 3, 4, 5, 0, 2}}
	return &graph.Dataset{Nodes: nodes, Events: &graph.Events{Rows: rows}, Attributes: []graph.Attribute{
		{Name: "age", Kind: graph.Numeric, Numbers: []float64{8, 7, 6, 5, 4, 3, 2, 1}},
		{Name: "cars", Kind: graph.Numeric, Numbers: []float64{0, 0, 0, 0, 1, 2, 3, 40}},
		{Name: "grade", Kind: graph.Numeric, Numbers: []float64{1, 2, 1, 2, 1, 2, 1, math.NaN()}},
		{
			Name:   "role",
			Kind:   graph.Categorical,
			Levels: []string{"lead", "unknown"},
			Codes:  []int32{0, 1, 1, 1, 1, 1, 1, -1},
		},
		{Name: "paid", Kind: graph.Binary, Holders: []int32{0, 7}},
	}}
}

func TestLabels(t *testing.T) {
	for attribute, want := range map[string][2]string{
		"":      {"degree 5,degree 2,degree 2,degree 1,degree 1,degree 1,degree 1,degree 1", "degree quantile"},
		"age":   {"age 7-8,age 7-8,age 5-6,age 5-6,age 3-4,age 3-4,age 1-2,age 1-2", "4 labels by quantile"},
		"cars":  {"cars 0,cars 0,cars 0,cars 0,cars 1-2,cars 1-2,cars 3,cars 40", "4 labels by quantile"},
		"grade": {"grade 1,grade 2,grade 1,grade 2,grade 1,grade 2,grade 1,unknown", "missing for 1 of 8"},
		"Role":  {"lead,unknown,unknown,unknown,unknown,unknown,unknown,unknown?", "missing for 1 of 8"},
		"paid":  {"paid,not paid,not paid,not paid,not paid,not paid,not paid,paid", ""},
		None:    {"node,node,node,node,node,node,node,node", ""},
	} {
		labels, err := Nodes(dataset(), attribute)
		if err != nil {
			t.Fatal(err)
		}
		var names []string
		for _, label := range labels.Of {
			names = append(names, labels.Names[label])
		}
		if got := strings.Join(names, ","); got != want[0] || !strings.Contains(labels.Note, want[1]) ||
			(labels.Note == "") != (want[1] == "") {
			t.Errorf("%q: got %s with the note %q, want %q", attribute, got, labels.Note, want)
		}
	}
}

func TestUnknownAttributeNamesTheRemedy(t *testing.T) {
	data := dataset()
	if _, err := Nodes(data, "rank"); err == nil || !strings.Contains(err.Error(), `choose from "age", "cars"`) {
		t.Errorf("got %v", err)
	}
	data.Attributes = nil
	if _, err := Nodes(data, "rank"); err == nil || !strings.Contains(err.Error(), "--nodes FILE") {
		t.Errorf("got %v", err)
	}
}
