package export

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/ui/internal/export/escape"
	"chiaro/ui/internal/export/specimen"
	"chiaro/ui/internal/present"
)

// seen is an export as another program read it.
type seen struct {
	Graph        map[string]any
	Nodes, Edges []map[string]any
}

func output(t *testing.T, program string, arguments ...string) []byte {
	t.Helper()
	var complaints strings.Builder
	command := exec.Command(specimen.Tool(t, program), arguments...)
	command.Stderr = &complaints
	out, err := command.Output()
	if err != nil || strings.Contains(complaints.String(), "Warning") ||
		strings.Contains(complaints.String(), "Error") {
		t.Fatalf("%s: %v\n%s", program, err, &complaints)
	}
	return out
}

func readWith(t *testing.T, library, format string, all []example) (read []seen) {
	t.Helper()
	arguments := []string{"testdata/read.py", library}
	for _, e := range all {
		arguments = append(arguments, e.file(t, format))
	}
	for _, python := range []string{"/usr/bin/python3", "python3"} {
		if exec.Command(python, "-c", "import importlib.util as u; assert u.find_spec('"+library+"')").Run() == nil {
			must(t, json.Unmarshal(output(t, python, arguments...), &read))
			return read
		}
	}
	t.Skipf("Python's %s is not installed", library)
	return nil
}

// weightsIn lists the distinct edges of a document by their ends' names, with their weights where they are known.
func weightsIn(e example) map[string]bool {
	edges := map[string]bool{}
	for _, it := range present.All(&e.doc) {
		if o, is := it.AsOverview(); is {
			data := e.data
			if data != nil && !o.Describes(data) {
				data = nil
			}
			it = o.AsSet(data).View
		}
		name := func(u int32) string { return escape.Visible(it.Members[u].Name) }
		for _, edge := range it.Edges {
			weights := []any{edge.A, edge.B, edge.B - edge.A}
			if !it.Paired() {
				weights = weights[:1]
			}
			edges[edgeText(name(edge.Source), name(edge.Target), weights...)] = true
		}
		if it.Shape == nil {
			continue
		}
		for tie := range present.Ties(it.Pattern) {
			weights := []any{nil, nil, nil}
			if e.data != nil {
				u, _ := e.data.Nodes.Lookup(it.Members[tie.Source].ID)
				v, _ := e.data.Nodes.Lookup(it.Members[tie.Target].ID)
				a, b := e.data.A.Graph.Weight(u, v), e.data.B.Graph.Weight(u, v)
				weights = []any{a, b, b - a}
			}
			edges[edgeText(name(tie.Source), name(tie.Target), weights...)] = true
		}
	}
	return edges
}

func edgeText(u, v string, weights ...any) string {
	u, v = strings.TrimSpace(u), strings.TrimSpace(v) // as our loaders do
	return fmt.Sprintf("%q %q %#v", min(u, v), max(u, v), weights)
}

func wantEdges(t *testing.T, e example, got seen) {
	t.Helper()
	edges := map[string]bool{}
	for _, edge := range got.Edges {
		weights := []any{edge["weight_a"], edge["weight_b"], edge["difference"]}
		if a, paired := weights[0].(float64); paired && edge["change"] != nil {
			b := weights[1].(float64)
			if (edge["change"] == "gained") != (b >= 1.25*a) || (edge["change"] == "lost") != (a >= 1.25*b) {
				t.Errorf("%s: %v to %v is %v", e.name, a, b, edge["change"])
			}
		}
		if edge["weight"] != nil {
			weights = []any{edge["weight"]}
		}
		edges[edgeText(fmt.Sprint(edge["source"]), fmt.Sprint(edge["target"]), weights...)] = true
	}
	if want := weightsIn(e); !maps.Equal(edges, want) || len(got.Edges) != len(want) {
		t.Errorf("%s: got %d edges\n%.1500s\nwant %d\n%.1500s",
			e.name, len(got.Edges), fmt.Sprint(edges), len(want), fmt.Sprint(want))
	}
}

func wantNodes(t *testing.T, e example, got seen, attribute string) {
	t.Helper()
	for _, m := range e.doc.Result.Patterns[0].Members {
		at := slices.IndexFunc(got.Nodes, func(node map[string]any) bool {
			return node["label"] == escape.Visible(m.Name)
		})
		if at < 0 {
			t.Errorf("%s: no node is called %q", e.name, m.Name)
			continue
		}
		node := got.Nodes[at]
		if node["role"] != string(m.Role) || node["seed"] != m.Seed ||
			e.name == "hostile" &&
				(node[attribute] != node["label"] || node["attr_role"] != node["label"] || node["rare"] != (at == 1)) ||
			m.Place != nil && (node["latitude"] != m.Place.Latitude || node["id"] != m.ID) {
			t.Errorf("%s: %+v became %q", e.name, m, node)
		}
	}
}

func TestGraphLibrariesReadOurFiles(t *testing.T) {
	for _, c := range [][2]string{{"networkx", "graphml"}, {"networkx", "gexf"}, {"igraph", "graphml"}} {
		t.Run(c[0]+" "+c[1], func(t *testing.T) {
			t.Parallel()
			all := examples(t)
			for i, got := range readWith(t, c[0], c[1], all) {
				if all[i].name != "hostile pins" { // which give one node several names
					wantEdges(t, all[i], got)
				}
				if i < 2 {
					wantNodes(t, all[i], got, `back\slash\`)
				}
				if want := strings.Join(present.Commands(&all[i].doc), "\n"); c[1] == "graphml" &&
					got.Graph["command"] != want {
					t.Errorf("%s: the command became %q", all[i].name, got.Graph["command"])
				}
			}
		})
	}
}

func TestGraphvizDrawsNamesAsTheyAre(t *testing.T) {
	t.Parallel()
	long := hostile()
	long.name, long.doc.Input.Paths = "a long command", []string{strings.Repeat("é", 20_000)}
	for _, e := range append(examples(t), long) {
		var drawn struct {
			Objects []struct {
				Role  string
				Lines []struct{ Text string } `json:"_ldraw_"`
			}
			Edges []map[string]any
		}
		must(t, json.Unmarshal(output(t, "neato", "-Tjson", "-Goverlap=true", e.file(t, "dot")), &drawn))
		var names []string
		for _, node := range drawn.Objects {
			var lines []string
			for _, line := range node.Lines {
				if line.Text != "" {
					lines = append(lines, line.Text)
				}
			}
			names = append(names, strings.Join(lines, "\n"))
			if node.Role == "" {
				t.Errorf("%s: %q has no role", e.name, lines)
			}
		}
		for _, edge := range drawn.Edges {
			edge["source"], edge["target"] = names[int(edge["tail"].(float64))], names[int(edge["head"].(float64))]
			for _, name := range []string{"weight", "weight_a", "weight_b", "difference"} {
				if x, err := strconv.ParseFloat(fmt.Sprint(edge[name]), 64); err == nil {
					edge[name] = x
				}
			}
		}
		if e.name != "hostile pins" {
			wantEdges(t, e, seen{Edges: drawn.Edges})
		}
	}
}

// checkOverviewRows compares the last tie with its row, and returns how many rows the overview has.
func checkOverviewRows(t *testing.T, name string, o *miners.Overview, rows []map[string]any) int {
	t.Helper()
	const totals = 3
	count := totals + o.Totals.Nodes.InA() + o.Totals.Nodes.OnlyB + len(o.Blocks) + len(o.Movers) +
		len(o.Risers) + len(o.Fallers) + len(o.Arrived) + len(o.Left) + len(o.Ties)
	last := o.Ties[len(o.Ties)-1]
	if row := rows[count-1]; row["target"] != last.Target || row["difference"] != last.B-last.A {
		t.Errorf("%s: the tie %v became %v", name, last, row)
	}
	return count
}

func TestPandasReadsTheTable(t *testing.T) {
	t.Parallel()
	all := examples(t)
	for i, got := range readWith(t, "pandas", "csv", all) {
		rows := got.Edges
		for _, it := range present.All(&all[i].doc) {
			want := len(it.Edges)
			if o := it.Overview; o != nil {
				want = checkOverviewRows(t, all[i].name, o, rows)
			} else if it.Kind == "community" {
				want = len(it.Members)
			} else if it.Shape != nil {
				want = len(slices.Collect(present.Ties(it.Pattern)))
			}
			for k, row := range rows[:want] {
				if row["pattern"] != float64(it.Number) || row["score"] != it.Score {
					t.Fatalf("%s: pattern %d has the row %v", all[i].name, it.Number, row)
				}
				switch {
				case it.Kind == "community":
					if row["node"] != it.Members[k].ID || row["seed"] != it.Members[k].Seed {
						t.Errorf("%s: a member became %v", all[i].name, row)
					}
				case it.Shape == nil && it.Overview == nil:
					edge := it.Edges[k]
					if id := escape.Visible(it.Members[edge.Target].ID); row["difference"] != edge.B-edge.A ||
						row["target"] != id && row["target"] != "'"+id {
						t.Errorf("%s: an edge to %q became %v", all[i].name, id, row)
					}
				}
			}
			rows = rows[want:]
		}
		if len(rows) > 0 {
			t.Errorf("%s has %d rows too many", all[i].name, len(rows))
		}
	}
}

func TestNoCellStartsAFormula(t *testing.T) {
	cells := map[string]bool{}
	for _, e := range examples(t) {
		rows, err := csv.NewReader(strings.NewReader(e.as(t, "csv"))).ReadAll()
		must(t, err)
		for _, cell := range slices.Concat(rows...) {
			cells[cell] = true
			if _, err := strconv.ParseFloat(cell, 64); strings.IndexAny(strings.TrimLeft(cell, " "), "=+-@\t\r") == 0 &&
				(err != nil || cell[0] != '-') {
				t.Errorf("%s has the cell %q", e.name, cell)
			}
		}
	}
	for _, cell := range []string{"'=1+1", "'-2+3", "-5", "-7.5", "007", "two\nlines", "東京 서울", `<b>&"x"`} {
		if !cells[cell] {
			t.Errorf("no cell is %q", cell)
		}
	}
}
