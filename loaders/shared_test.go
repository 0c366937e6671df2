package loaders_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"chiaro/internal/shareddata"
	"chiaro/loaders"
)

// TestSharedCounts opens every file for which a SOURCE.md gives counts, and compares them.
func TestSharedCounts(t *testing.T) {
	root := shareddata.Path(t)
	sets, _ := filepath.Glob(filepath.Join(root, "*", "SOURCE.md"))
	samples, _ := filepath.Glob(filepath.Join(root, "formats", "*", "SOURCE.md"))
	checked := 0
	for _, source := range append(sets, samples...) {
		text, err := os.ReadFile(source)
		if err != nil {
			t.Fatal(err)
		}
		for _, line := range regexp.MustCompile("(?m)^- `(.+?)`: (.*)").FindAllStringSubmatch(string(text), -1) {
			// Rows of weight 0 are no edges here, and the race detector is slow on millions.
			if strings.HasPrefix(line[2], "all rows") || testing.Short() && strings.Contains(source, "actors") {
				continue
			}
			paths, _ := filepath.Glob(filepath.Join(filepath.Dir(source), line[1]) + "*")
			t.Run(line[1], func(t *testing.T) { compareCounts(t, paths[0], line[2]) })
			checked++
		}
	}
	if checked < 70 {
		t.Errorf("only %d files have counts", checked)
	}
}

func compareCounts(t *testing.T, path, counts string) {
	data, report := mustLoad(t, loaders.Options{Negative: "abs"}, whole, path)
	if len(report.Warnings) > 0 {
		t.Errorf("warnings: %q", report.Warnings)
	}
	// The counts of nodes include those with nothing but self-loops.
	nodes, rows := data.Nodes.Len(), report.Files[0].Rows
	patterns := map[string]int{
		`(\d+) nodes\b`: nodes, `(\d+) rows`: rows, `(\d+) undirected simple edges`: data.A.Graph.EdgeCount(),
		`^\D*(\d+)/\d`: nodes, `^\D*\d+/(\d+)`: rows, `(\d+) (?:edges|links|non-zero cells)`: rows, `^(\d+)x`: nodes,
	}
	patterns[`(\d+) loop rows`] = 0
	if note := regexp.MustCompile(`Dropped ([\d,]+) self-loop`).FindStringSubmatch(remarksOf(report)); note != nil {
		patterns[`(\d+) loop rows`], _ = strconv.Atoi(strings.ReplaceAll(note[1], ",", ""))
	}
	switch {
	case strings.HasSuffix(path, ".mtx"):
		patterns[`(\d+) stored entries`], patterns[`(\d+) nodes\b`] = rows, data.A.Graph.LinkedCount()
		delete(patterns, `(\d+) rows`)
	case strings.HasPrefix(counts, "w=1 only"):
		patterns[`(\d+) rows`] = data.A.Rows.Len()
	}
	compared := 0
	for pattern, got := range patterns {
		if match := regexp.MustCompile(pattern).FindStringSubmatch(counts); match != nil {
			compared++
			if strconv.Itoa(got) != match[1] {
				t.Errorf("got %d, want %s", got, match[0])
			}
		}
	}
	if compared < 2 {
		t.Errorf("%q has only %d counts", counts, compared)
	}
}

func TestSharedNodeTables(t *testing.T) {
	t.Chdir(shareddata.Path(t))
	for _, c := range []struct {
		edges, table      string
		nodes, attributes int
	}{
		{"cora/cora.cites", "cora/cora.content.gz", 2708, 1434},
		{"enron-employees/emails.csv.gz", "enron-employees/employees.csv", 184, 2},
		{"vispubs/coauthors.csv.gz", "vispubs/authors.csv", 10880, 4},
		{"highschool2013/HighSchool2013_proximity_net.csv.gz", "highschool2013/HighSchool2013_metadata.txt", 329, 2},
		{"formats/gephi-csv/got-edges.csv", "formats/gephi-csv/got-nodes.csv", 107, 0},
		{"formats/gephi-csv/quaker-edges.csv", "formats/gephi-csv/quaker-nodes.csv", 96, 5},
		{"formats/konect/out.moreno_seventh_seventh",
			"formats/konect/ent.moreno_seventh_seventh.student.gender", 29, 1},
		{"aucs/CS-Aarhus_multiplex.edges", "", 61, 0},
		{"contrast-toy", "", 18, 0},
	} {
		data, report := mustLoad(t, loaders.Options{Nodes: c.table}, whole, c.edges)
		if data.Nodes.Len() != c.nodes || len(data.Attributes) != c.attributes || len(report.Warnings) > 0 {
			t.Errorf("%s: %d nodes and %d attributes, want %d and %d; %q",
				c.edges, data.Nodes.Len(), len(data.Attributes), c.nodes, c.attributes, report.Warnings)
		}
		expectWithin(t, remarksOf(report), map[string]string{
			"enron-employees/emails.csv.gz": "174 rows|1979",
			"contrast-toy":                  "45 rows",
		}[c.edges])
	}
}

// TestSharedTableOfPapers checks the one file that is neither edges nor the nodes of some.
func TestSharedTableOfPapers(t *testing.T) {
	_, _, err := load(t, loaders.Options{}, whole, shareddata.Path(t, "vispubs", "papers.csv.gz"))
	checkMessage(t, err)
	expectWithin(t, err.Error(), "--columns")
}

// TestSharedFormatsAgree compares the copies of Les Misérables that different programs wrote.
func TestSharedFormatsAgree(t *testing.T) {
	t.Chdir(shareddata.Path(t, "formats"))
	want, _ := mustLoad(t, loaders.Options{}, whole, "matrix-csv/local-lesmis.csv")
	for _, path := range []string{
		"gml/igraph-lesmis.gml", "graphml/igraph-lesmis.graphml", "gexf/gephi-lesmis.gexf",
		"nodelink-json/local-networkx-lesmis.json", "pajek/local-networkx-lesmis.net",
	} {
		if data, _ := mustLoad(t, loaders.Options{}, whole, path); summaryOf(data) != summaryOf(want) {
			t.Errorf("%s differs from the matrix", path)
		}
	}
}
