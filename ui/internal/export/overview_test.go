package export

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/export/specimen"
)

// hostileOverview has hostile texts for its nodes, its groups and its sides.
func hostileOverview(t *testing.T) (finding.Document, *graph.Dataset) {
	t.Helper()
	run := specimen.Hostile()
	var a, b graph.Rows
	for u := int32(1); int(u) < run.Data.Nodes.Len(); u++ {
		a.Source, a.Target = append(a.Source, u), append(a.Target, u/2)
		b.Source, b.Target = append(b.Source, u), append(b.Target, u/3)
	}
	data := run.Data.WithSides(run.Data.NewSide(a), run.Data.NewSide(b))
	data.A.Name, data.B.Name = run.NameA, run.NameB
	f := run.Finding
	f.Miner = miners.Diff()
	f.Values = miners.Values{"by": {data.Attributes[0].Name}}
	var err error
	f.Result, err = miners.NewSession(data).Run(t.Context(), f.Miner, f.Values, nil)
	if err != nil {
		t.Fatal(err)
	}
	return finding.Document{Finding: f}, data
}

func TestAnOverviewKeepsTextAsText(t *testing.T) {
	doc, data := hostileOverview(t)
	for _, format := range []string{"csv", "graphml", "gexf", "dot", "svg", "markdown", "html"} {
		var out bytes.Buffer
		if err := Write(&out, format, doc, data); err != nil {
			t.Fatal(err)
		}
		if strings.Contains(out.String(), "\x1b") || format == "html" && strings.Contains(out.String(), "<script") {
			t.Errorf("%s lets a user's text act", format)
		}
		if format != "graphml" && format != "gexf" && format != "svg" {
			continue
		}
		var err error
		for decoder := xml.NewDecoder(&out); err == nil; {
			_, err = decoder.Token()
		}
		if !errors.Is(err, io.EOF) {
			t.Errorf("%s is not XML: %v", format, err)
		}
	}
}

func TestAnOverviewWithoutItsDataSaysWhatItsGraphLacks(t *testing.T) {
	doc, data := hostileOverview(t)
	totals := doc.Result.Patterns[0].Overview.Totals.Edges
	other := *data
	other.B = other.A
	for _, test := range []struct {
		data  *graph.Dataset
		whole bool
	}{{data, true}, {nil, false}, {&other, false}} {
		var out strings.Builder
		if err := Write(&out, "graphml", doc, test.data); err != nil {
			t.Fatal(err)
		}
		hasAll := strings.Count(out.String(), "<edge ") == totals.InA()+totals.OnlyB
		if hasAll != test.whole || strings.Contains(out.String(), "listed ties only") == test.whole {
			t.Errorf("whole is %v, and it has all edges: %v", test.whole, hasAll)
		}
	}
}
