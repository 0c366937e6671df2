package export

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"image/png"
	"io"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/saved"
	"chiaro/ui/internal/export/escape"
	"chiaro/ui/internal/export/specimen"
	"chiaro/ui/internal/present"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// example is a document with its data.
type example struct {
	name string
	doc  finding.Document
	data *graph.Dataset
}

func (e example) as(t testing.TB, format string) string {
	t.Helper()
	var out strings.Builder
	must(t, Write(&out, format, e.doc, e.data))
	return out.String()
}

func (e example) file(t testing.TB, format string) string {
	t.Helper()
	return specimen.File(t, filepath.Join(t.TempDir(), "export."+format), e.as(t, format))
}

func hostile() example {
	run := specimen.Hostile()
	return example{"hostile", finding.Document{Finding: run.Finding}, run.Data}
}

// results are each miner's whole result, and hostile names.
func results(t testing.TB) []example {
	all := []example{hostile()}
	for _, run := range specimen.Runs(t) {
		all = append(all, example{
			run.Input.Title() + " " + run.Miner.Name, finding.Document{Finding: run.Finding}, run.Data,
		})
	}
	return all
}

// oneGraph is a community in data that has no A and B.
func oneGraph(t testing.TB) example {
	in := query.Input{
		Paths: []string{specimen.File(t, filepath.Join(t.TempDir(), "ties.csv"),
			"source,target,weight\na,b,2\nb,c,3\na,c,1\nc,d,1\nd,e,1\ne,f,1\nd,f,1\n")},
		Flags: miners.Values{"nodes": {specimen.File(t, filepath.Join(t.TempDir(), "nodes.csv"),
			"id,team\na,x\nb,x\nc,x\nd,y\ne,y\nf,y\n")}},
	}
	run, err := specimen.Mine(in, "communities", miners.Values{"seed": {"a", "b"}})
	must(t, err)
	return example{"one graph", finding.Document{Finding: run.Finding}, run.Data}
}

// examples adds one graph, pins without their data, and a result that is empty.
func examples(t testing.TB) []example {
	empty := hostile()
	empty.name, empty.doc.Result.Patterns = "empty", nil
	return append(results(t), empty, oneGraph(t),
		example{"pins", finding.Document{Finding: empty.doc.Finding, Pins: specimen.Pins(t), OnlyPins: true}, nil},
		example{"hostile pins", finding.Document{Pins: specimen.HostilePins(t), OnlyPins: true}, nil})
}

var notANumber = regexp.MustCompile(`NaN|[+-]Inf|%!`)

func TestEveryFormatIsRepeatableCleanAndCarriesTheCommand(t *testing.T) {
	for _, e := range examples(t) {
		for _, f := range Formats() {
			if f.Binary {
				continue
			}
			text := e.as(t, f.Name)
			if text != e.as(t, f.Name) {
				t.Errorf("%s as %s differs from run to run", e.name, f.Name)
			}
			if strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && r != '\t' && words.Unsafe(r) }) ||
				notANumber.MatchString(text) {
				t.Errorf("%s as %s has a control character or a broken number", e.name, f.Name)
			}
			for _, command := range present.Commands(&e.doc) {
				if f.Name != "csv" && f.Name != "json" && !strings.Contains(text, command) &&
					!strings.Contains(text, escape.Markup(command)) {
					t.Errorf("%s as %s lacks %s", e.name, f.Name, command)
				}
			}
		}
	}
}

func TestAPNGIsForPrintAndCarriesTheCommand(t *testing.T) {
	e := results(t)[1]
	file := e.as(t, "png")
	picture, err := png.Decode(strings.NewReader(file)) // which checks the sum of every chunk
	must(t, err)
	if !strings.Contains(file, "Comment\x00\x00\x00\x00\x00"+e.doc.Command()) ||
		!strings.Contains(file, "pHYs\x00\x00\x2e\x23") || picture.Bounds().Dx() != 2125 {
		t.Errorf("the picture is %v, and starts %q", picture.Bounds(), file[:400])
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestErrors(t *testing.T) {
	e := results(t)[5]
	for _, f := range Formats() {
		if err := Write(fullDisk{}, f.Name, e.doc, e.data); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s hides a failed write: %v", f.Name, err)
		}
		if err := Write(io.Discard, f.Name, finding.Document{}, nil); err == nil {
			t.Errorf("%s exports nothing without a word", f.Name)
		}
		if got, err := ForPath("dir.png/Found" + strings.ToUpper(f.Extension)); got != f {
			t.Errorf("%s names %v, %v", f.Extension, got, err)
		}
	}
	_, unnamed := ForPath("found")
	if unknown := Write(io.Discard, "pdf", e.doc, nil); !strings.Contains(fmt.Sprint(unknown), "markdown or html") ||
		!strings.Contains(fmt.Sprint(unnamed), ".md or .html") {
		t.Errorf("got %v and %v", unknown, unnamed)
	}
}

func huge(t testing.TB) (set, many example) {
	f := specimen.Runs(t)[4].Only(0)
	f.Result.Patterns = slices.Repeat(f.Result.Patterns, 100_000)
	return example{
		"5,000 nodes", finding.Document{Finding: specimen.Large(5000, 20)}, nil,
	}, example{"100,000 patterns", finding.Document{Finding: f}, nil}
}

func TestHugeResultsAreCutAndSaySo(t *testing.T) {
	set, many := huge(t)
	community := example{"a community", finding.Document{Finding: specimen.Runs(t)[3].Only(0)}, nil}
	p := &community.doc.Result.Patterns[0]
	p.Members, p.Subspace = slices.Repeat(p.Members[:1], 5000), slices.Repeat(p.Subspace[:1], 20_000)
	for _, c := range []struct {
		example
		format string
		says   []string
	}{
		{set, "svg", []string{"5,000 nodes share 101 rows", "150 of 5,000 nodes", "1,200 of 97,851 edges"}},
		{set, "html", []string{"the first 100 of 5,000", "the first 25 of 97,851"}},
		{many, "svg", []string{"the last 99,994 of 100,000 patterns"}},
		{many, "html", []string{"the first 200 of 100,000", "The first 20 of 100,000 patterns"}},
		{many, "markdown", []string{"the first 200 of 100,000", "The first 20 of 100,000 patterns"}},
		{community, "svg", []string{"14 of 20,000 attributes", "mean of up to 50 members"}},
	} {
		text := c.as(t, c.format)
		if len(text) > 2<<20 {
			t.Errorf("%s as %s takes %d bytes", c.name, c.format, len(text))
		}
		for _, phrase := range c.says {
			if !strings.Contains(text, phrase) {
				t.Errorf("%s as %s does not say %q", c.name, c.format, phrase)
			}
		}
	}
	if rows := strings.Count(set.as(t, "csv"), "\n") - 1; rows != 97_851 {
		t.Errorf("the table has %d rows", rows)
	}
}

func TestASearchThatWasCutShortSaysSo(t *testing.T) {
	e := hostile()
	e.doc.Result = miners.Result{Patterns: e.doc.Result.Patterns}
	for _, format := range []string{"svg", "markdown", "html"} {
		if !strings.Contains(e.as(t, format), "cut short") || strings.Contains(hostile().as(t, format), "cut short") {
			t.Errorf("%s is wrong about being complete", format)
		}
	}
}

// damage changes one value somewhere in decoded JSON.
func damage(value any, random *rand.Rand) any {
	const stop = 0.12
	switch v := value.(type) {
	case map[string]any:
		if keys := slices.Sorted(maps.Keys(v)); len(keys) > 0 && random.Float64() > stop {
			key := keys[random.IntN(len(keys))]
			v[key] = damage(v[key], random)
			return v
		}
	case []any:
		if len(v) > 0 && random.Float64() > stop {
			i := random.IntN(len(v))
			v[i] = damage(v[i], random)
			return v
		}
		return v[:min(len(v), random.IntN(3))]
	case float64:
		return []any{0, -1, 1, 2, 89.9, 1e-320, 2e9, 1e300, nil}[random.IntN(9)]
	case string:
		return []any{"", "1", strings.Repeat("long ", 300), "link", "community", nil}[random.IntN(6)]
	}
	return nil
}

func TestADamagedFileIsRefusedOrCanBeExported(t *testing.T) {
	rounds, opened := 60, 0
	if testing.Short() {
		rounds = 8
	}
	random := rand.New(rand.NewPCG(1, 2))
	path := filepath.Join(t.TempDir(), "found.json")
	for _, pin := range specimen.Pins(t) {
		whole := example{doc: finding.Document{Finding: pin.Finding}}.as(t, "json")
		for range rounds {
			var file map[string]any
			must(t, json.Unmarshal([]byte(whole), &file))
			if patterns, listed := file["patterns"].([]any); listed {
				patterns[0] = damage(damage(patterns[0], random), random)
			} else {
				part := []string{"totals", "groups", "blocks", "movers", "risers", "ties"}[random.IntN(6)]
				file[part] = damage(damage(file[part], random), random)
			}
			damaged, _ := json.Marshal(file)
			reopened, err := saved.Open(specimen.File(t, path, string(damaged)))
			if err != nil {
				continue
			}
			opened++
			for _, format := range []string{"json", "csv", "gexf", "html"} {
				var out bytes.Buffer
				must(t, Write(&out, format, reopened.Document, nil))
				if notANumber.Match(out.Bytes()) {
					t.Fatalf("%s has a broken number for %s", format, damaged)
				}
			}
		}
	}
	if opened < rounds {
		t.Errorf("only %d files opened", opened)
	}
}

func BenchmarkWrite(b *testing.B) {
	set, many := huge(b)
	for _, e := range []example{results(b)[1], set, many} {
		for _, f := range Formats() {
			b.Run(e.name+"/"+f.Name, func(b *testing.B) {
				for b.Loop() {
					must(b, Write(io.Discard, f.Name, e.doc, e.data))
				}
			})
		}
	}
}
