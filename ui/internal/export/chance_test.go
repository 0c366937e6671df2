package export

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/export/specimen"
)

func testedRun(t *testing.T, miner string) specimen.Run {
	t.Helper()
	run, err := specimen.Mine(query.Input{Paths: []string{"sample:lab"}}, miner,
		miners.Values{"top": {"2"}, "permutations": {"3"}})
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func written(t *testing.T, format string, run specimen.Run) string {
	t.Helper()
	var out strings.Builder
	err := Write(&out, format, finding.Document{Finding: run.Finding}, run.Data)
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// graphMLValues reads the attributes of each node by its id, and those of the first edge.
func graphMLValues(t *testing.T, text string) (nodes map[string]map[string]string, edge map[string]string) {
	t.Helper()
	type element struct {
		ID   string `xml:"id,attr"`
		Name string `xml:"attr.name,attr"`
		Data []struct {
			Key   string `xml:"key,attr"`
			Value string `xml:",chardata"`
		} `xml:"data"`
	}
	var file struct {
		Keys  []element `xml:"key"`
		Nodes []element `xml:"graph>node"`
		Edges []element `xml:"graph>edge"`
	}
	err := xml.Unmarshal([]byte(text), &file)
	if err != nil {
		t.Fatal(err)
	}
	values := func(e element) map[string]string {
		byName := map[string]string{}
		for _, d := range e.Data {
			key := slices.IndexFunc(file.Keys, func(k element) bool { return k.ID == d.Key })
			byName[file.Keys[key].Name] = d.Value
		}
		return byName
	}
	nodes = map[string]map[string]string{}
	for _, n := range file.Nodes {
		nodes[n.ID] = values(n)
	}
	return nodes, values(file.Edges[0])
}

func TestGraphFormatsCarryAPatternsTest(t *testing.T) {
	run := testedRun(t, "episodes")
	first, second := run.Result.Patterns[0], run.Result.Patterns[1]
	nodes, edge := graphMLValues(t, written(t, "graphml", run))
	for name, want := range map[string]float64{
		"p_value": first.Significance.P, "expected": first.Chance.Expected, "excess": first.Chance.Excess,
	} {
		node := nodes[first.Members[0].ID]
		if node[name] != words.Exact(want) || edge[name] != words.Exact(want) {
			t.Errorf("%s is %q on a node and %q on an edge, want %v", name, node[name], edge[name], want)
		}
	}
	for _, format := range []string{"gexf", "dot"} {
		text := written(t, format, run)
		for _, want := range []string{`"p_value"`, `"expected"`, "2: " + words.Exact(second.Significance.P)} {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %s", format, want)
			}
		}
	}
}

func TestGraphFormatsCarryTheMoversTests(t *testing.T) {
	run := testedRun(t, "diff")
	nodes, _ := graphMLValues(t, written(t, "graphml", run))
	want := map[string]string{}
	for _, m := range run.Result.Patterns[0].Overview.Movers {
		want[m.ID] = words.Exact(m.P)
	}
	for id, values := range nodes {
		if values["p_value"] != want[id] || len(want) == 0 {
			t.Errorf("%s has the p-value %q, and the movers %v", id, values["p_value"], want)
		}
	}
}
