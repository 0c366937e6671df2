package loaders_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"chiaro/loaders"
	"chiaro/miners/graph"
)

// files are contents by name.
type files map[string]string

func (f files) options(o loaders.Options) loaders.Options {
	o.Memory = map[string][]byte{}
	for name, content := range f {
		o.Memory[name] = []byte(content)
	}
	return o
}

// onDisk writes the files, and makes their folder the working one.
func (f files) onDisk(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range f {
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func load(t testing.TB, o loaders.Options, cut loaders.Cut, inputs ...string) (*graph.Dataset, *loaders.Report, error) {
	t.Helper()
	source, err := loaders.Read(t.Context(), inputs, o)
	if err != nil {
		return nil, nil, err
	}
	return source.Dataset(t.Context(), cut)
}

func mustLoad(t testing.TB, o loaders.Options, cut loaders.Cut, inputs ...string) (*graph.Dataset, *loaders.Report) {
	t.Helper()
	data, report, err := load(t, o, cut, inputs...)
	if err != nil {
		t.Fatal(err)
	}
	return data, report
}

var whole = loaders.Cut{Whole: true}

// edgesOf spells a graph as "a-b:2 b-c", where a weight of 1 is left out.
func edgesOf(nodes *graph.Nodes, g *graph.Graph) string {
	var edges []string
	for u := range int32(g.Len()) {
		targets, weights := g.Neighbors(u)
		for i, v := range targets {
			if v > u {
				edges = append(edges,
					strings.TrimSuffix(fmt.Sprintf("%s-%s:%v", nodes.ID(u), nodes.ID(v), weights[i]), ":1"))
			}
		}
	}
	return strings.Join(edges, " ")
}

// sidesOf spells both sides with their names.
func sidesOf(data *graph.Dataset) string {
	text := data.A.Name + ": " + edgesOf(data.Nodes, data.A.Graph)
	if data.Paired() {
		text += " | " + data.B.Name + ": " + edgesOf(data.Nodes, data.B.Graph)
	}
	return text
}

// summaryOf spells A, then the layers and the span of the times, if there are any.
func summaryOf(data *graph.Dataset) string {
	text, events := edgesOf(data.Nodes, data.A.Graph), data.Events
	if events != nil && events.Layers != nil {
		text += fmt.Sprint(" in ", events.Layers)
	}
	if events.Timed() {
		first, last := events.Span()
		text += " @ " + events.Clock.Format(first) + ".." + events.Clock.Format(last)
	}
	return text
}

// nodesOf spells each node with its display name and the attributes that it has.
func nodesOf(data *graph.Dataset) string {
	var nodes []string
	for u := range int32(data.Nodes.Len()) {
		text := data.Nodes.ID(u)
		if name := data.Nodes.Name(u); name != text {
			text += "(" + name + ")"
		}
		for _, a := range data.Attributes {
			switch value := a.Text(u); {
			case value == "":
			case a.Kind == graph.Numeric:
				text += " " + a.Name + "=" + value
			case a.Kind == graph.Categorical:
				text += fmt.Sprintf(" %s=%q", a.Name, value)
			case value == "1":
				text += " +" + a.Name
			}
		}
		nodes = append(nodes, text)
	}
	return strings.Join(nodes, "; ")
}

func expect(t testing.TB, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

// expectWithin checks that text has each of the parts, which | separates.
func expectWithin(t testing.TB, text, parts string) {
	t.Helper()
	for part := range strings.SplitSeq(parts, "|") {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in %q", part, text)
		}
	}
}

func remarksOf(report *loaders.Report) string {
	return strings.Join(report.Notes, "\n") + "\n" + strings.Join(report.Warnings, "\n")
}

// gzipped packs some copies of a text. Writing to memory cannot fail.
func gzipped(text string, copies int) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return strings.Repeat(packed.String(), copies)
}

func fixture(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}
