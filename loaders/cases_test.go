package loaders_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"chiaro/loaders"
	"chiaro/miners/graph"
)

// inputCase is a file of a kind that is easy to misread, with what must hold for it.
type inputCase struct {
	Kind      string
	Args      []string  // as they follow chiaro info
	Counts    []float64 // the nodes, and the last graph's edges and total weight
	Ratio     []float64 // the range of B's total weight over A's
	Same      bool      // A and B have the same edges and weights
	Attribute string
	FirstTime string `json:"first_time"`
	Says      string // words of a note, a warning or the error
	Warns     string // words of a warning or the error
	OrSays    string `json:"or_says"` // words of a warning or the error, instead of all the above
}

func TestCases(t *testing.T) {
	var cases []inputCase
	if err := json.Unmarshal([]byte(fixture(t, "cases/cases.json")), &cases); err != nil {
		t.Fatal(err)
	}
	t.Chdir("testdata/cases")
	for _, c := range cases {
		t.Run(c.Args[0], c.run)
	}
}

func (c inputCase) load(t *testing.T) (*graph.Dataset, *loaders.Report, error) {
	var options loaders.Options
	cut := whole
	var inputs []string
	flags := map[string]*string{"--nodes": &options.Nodes, "--columns": &options.Columns, "--split": &cut.Split}
	for i := 0; i < len(c.Args); i++ {
		if flag := flags[c.Args[i]]; flag != nil {
			i++
			*flag = c.Args[i]
		} else {
			inputs = append(inputs, c.Args[i])
		}
	}
	return load(t, options, cut, inputs...)
}

func (c inputCase) run(t *testing.T) {
	data, report, err := c.load(t)
	if err != nil {
		checkMessage(t, err)
		if wanted := c.Says + c.Warns + c.OrSays; wanted == "" || !strings.Contains(err.Error(), wanted) {
			t.Fatalf("%s: got %v, want %+v", c.Kind, err, c)
		}
		return
	}
	warnings := strings.Join(report.Warnings, "\n")
	if c.OrSays != "" && strings.Contains(warnings, c.OrSays) {
		return
	}
	if !strings.Contains(remarksOf(report), c.Says) || !strings.Contains(warnings, c.Warns) {
		t.Errorf("%s: %q is not in %s", c.Kind, c.Says+c.Warns, remarksOf(report))
	}
	c.checkData(t, data)
}

func (c inputCase) checkData(t *testing.T, data *graph.Dataset) {
	last := data.A.Graph
	if data.Paired() {
		last = data.B.Graph
	}
	counts := []float64{float64(data.Nodes.Len()), float64(last.EdgeCount()), last.TotalWeight()}
	near := func(x, y float64) bool { return math.Abs(x-y) < 1e-9 }
	if last.EdgeCount() == 0 || c.Counts != nil && !slices.EqualFunc(counts, c.Counts, near) {
		t.Errorf("the counts are %v, want %v", counts, c.Counts)
	}
	ratio := last.TotalWeight() / data.A.Graph.TotalWeight()
	if c.Ratio != nil && (ratio < c.Ratio[0] || ratio > c.Ratio[1]) {
		t.Errorf("the ratio is %v, want %v", ratio, c.Ratio)
	}
	if c.Same {
		expect(t, edgesOf(data.Nodes, data.B.Graph), edgesOf(data.Nodes, data.A.Graph))
	}
	if c.Attribute != "" {
		expectWithin(t, nodesOf(data), " "+c.Attribute+"=")
	}
	if c.FirstTime != "" {
		expectWithin(t, summaryOf(data), "@ "+c.FirstTime)
	}
}
