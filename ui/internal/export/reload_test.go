package export

import (
	"strings"
	"testing"

	"chiaro/miners/graph"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/export/escape"
)

func TestOurLoadersReadAGraphBackAsAAndB(t *testing.T) {
	for _, e := range results(t) {
		for _, format := range []string{"graphml", "gexf", "dot"} {
			t.Run(e.name+" "+format, func(t *testing.T) {
				loaded, err := query.Loader{}.Load(t.Context(), query.Input{Paths: []string{e.file(t, format)}})
				must(t, err)
				data := loaded.Data
				if !data.Paired() {
					t.Fatal("it is one graph")
				}
				var got seen
				name := data.Nodes.Name
				if e.name == "hostile" { // whose ids are its names; a label of DOT is markup, and an id is not
					name = data.Nodes.ID
				}
				for u := range int32(data.Nodes.Len()) {
					graph.EachNeighbor(data.A.Graph, data.B.Graph, u, func(v int32, a, b float64) {
						if u < v {
							got.Edges = append(got.Edges, map[string]any{
								"source":     name(u),
								"target":     name(v),
								"weight_a":   a,
								"weight_b":   b,
								"difference": b - a,
							})
						}
					})
				}
				wantEdges(t, e, got)
				for _, m := range e.doc.Result.Patterns[0].Members {
					u, found := data.Nodes.Lookup(strings.TrimSpace(escape.Visible(m.ID)))
					if role := data.Attribute("role"); !found || role == nil ||
						m.Role != "" && role.Text(u) != string(m.Role) {
						t.Errorf("%q or its role is lost", m.ID)
					}
				}
			})
		}
	}
}
