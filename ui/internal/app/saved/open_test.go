package saved

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/ui/internal/export/specimen"
)

// least has only the fields that the first description of the format named.
const least = `{"format": 1, "miner": "contrast", "inputs": [{"path": "a.csv", "sha256": "0a"}], ` +
	`"params": {"radius": 2}, "complete": true,
"patterns": [{"kind": "core", "score": 2.95, "nodes": ["Ada", "Bo"], ` +
	`"edges": [{"source": "Bo", "target": "Ada", "a": 1, "b": 2}]}]}`

func TestTheLeastFileOpens(t *testing.T) {
	doc := parsed(t, []byte(least))
	if got := doc.Command(); got != "chiaro contrast a.csv --radius 2" ||
		doc.Result.Patterns[0].Edges[0] != (miners.Edge{Target: 1, A: 1, B: 2}) {
		t.Errorf("got %s and %+v", got, doc.Result)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range [][3]string{
		{`"format": 1`, `"format": 2`, "has format 2, and this chiaro reads only format 1"},
		{`"format": 1`, `"patterns": 7, "format": 2`, "has format 2"},
		{`"format": 1`, `"format": "1"`, `has format "1"`},
		{`"format": 1`, `"format": 1.5`, "has format 1.5"},
		{`"format": 1,`, ``, "is not a chiaro export"},
		{least, `[]`, "is not a chiaro export"},
		{least, ``, "is damaged"},
		{`2}]}]}`, `2}`, "is damaged (line 2"},
		{`"contrast"`, `"sixth"`, `uses the miner "sixth"`},
		{`"miner": "contrast",`, ``, "names no miner"},
		{`"radius"`, `"girth\u001b"`, `uses the parameter "girth\x1b"`},
		{`"radius": 2`, `"radius": -2`, "--radius cannot be"},
		{`"radius": 2`, `"radius": {}`, `"radius" must be`},
		{`"score": 2.95`, `"score": "high"`, `"patterns.score" cannot be of type string`},
		{`"core"`, `"dynamic"`, `pattern 1: contrast has no kind "dynamic"`},
		{`["Ada", "Bo"]`, `["Ada"]`, `"Bo" is not among its nodes`},
		{`["Ada", "Bo"]`, `["Ada", "Bo", "Bo"]`, "listed twice"},
		{`["Ada", "Bo"]`, `[]`, "no nodes"},
		{`"a": 1`, `"a": -1`, "negative weight"},
		{`"score"`, `"names": ["A"], "score"`, "differ in length"},
		{`"score"`, `"p_value": 0, "score"`, `"p_value" must be`},
		{`[{"path": "a.csv", "sha256": "0a"}]`, `[]`, "names no input"},
		{`"complete": true`,
			`"pins": [{"name": "x", "miner": "contrast", "arguments": ["a"]}]`, "pin 1 has 0 patterns"},
	} {
		path := specimen.File(t, filepath.Join(t.TempDir(), "found.json"), strings.Replace(least, c[0], c[1], 1))
		if _, err := Open(path); err == nil || !strings.Contains(err.Error(), c[2]) ||
			!strings.HasPrefix(err.Error(), path) || strings.ContainsAny(err.Error(), "\n\x1b") {
			t.Errorf("with %s the error is %v, want %s", c[1], err, c[2])
		}
	}
	if _, err := Open("absent.json"); err == nil || !strings.Contains(err.Error(), "cannot read absent.json") {
		t.Errorf("an absent file gives %v", err)
	}
}

func TestSniffTellsExportsFromNetworks(t *testing.T) {
	for content, want := range map[string]bool{
		least:                                   true,
		"\ufeff" + least[:60]:                   true,
		`{"format": 9, "everything": "is new"}`: true,
		`{"graphs": ["a"], "format": 1, "miner": "contrast"}`: true,
		`{"nodes": [], "links": []}`:                          false,
		`{"format": 1, "nodes": [], "edges": []}`:             false,
		`{"format": "cytoscape", "data": {}}`:                 false,
		`{"graph": {"format": 1, "miner": "x"}}`:              false,
		"source,target\n":                                     false,
		"":                                                    false,
	} {
		if got := Sniff(specimen.File(t, filepath.Join(t.TempDir(), "x"), content)); got != want {
			t.Errorf("Sniff of %q is %v", content, got)
		}
	}
	if Sniff(t.TempDir()) || Sniff("absent") {
		t.Error("a folder or nothing was taken for an export")
	}
}

// The fixture is a promise to users: never change it or write it anew.
func TestFormat1OpensForGood(t *testing.T) {
	const path = "testdata/format1.json"
	opened, err := Open(path)
	must(t, err)
	doc := opened.Document
	got := []string{fmt.Sprintln(doc.Command(), doc.Tab, doc.Selected, doc.Tabs, len(doc.Result.Patterns),
		opened.Missing, Sniff(path))}
	for _, pin := range doc.Pins {
		p := pin.Result.Patterns[0]
		m := p.Members[0]
		got = append(got,
			fmt.Sprintln(pin.Name, pin.Note, pin.Command(), pin.NameA, pin.NameB, pin.Result.Claim, pin.Files[0]),
			fmt.Sprintln(p.Kind, p.Score, p.Summary, len(p.Members), m.ID, m.Name, m.Role, m.Seed, m.Place, m.Traits,
				len(p.Edges), p.Edges[:min(1, len(p.Edges))]),
			fmt.Sprintln(testOf(p.Significance), p.DenseIn, p.Proven, p.Fitness, p.Subspace, p.Shape,
				p.Links, p.Support,
				p.Timeline, len(p.Occurrences), p.Occurrences[:min(1, len(p.Occurrences))]))
	}
	want, err := os.ReadFile("testdata/format1.txt")
	must(t, err)
	if strings.Join(got, "") != strings.ReplaceAll(string(want), "\r", "") {
		t.Errorf("the fixture now reads as\n%s", strings.Join(got, ""))
	}
}

// testOf spells the fields that format 1 began with.
func testOf(s *miners.Significance) string {
	if s == nil {
		return "<nil>"
	}
	return fmt.Sprintf("&{%v %v}", s.P, s.Null)
}
