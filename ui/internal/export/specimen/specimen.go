// Package specimen has findings for the tests of exports: real ones of every
// miner, and ones with hostile names or of a huge size.
package specimen

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
)

// Run is a finding with its data.
type Run struct {
	finding.Finding
	Data *graph.Dataset
}

// Mine loads an input and runs a miner, on top of a sample's opening values.
func Mine(in query.Input, miner string, values miners.Values) (Run, error) {
	loaded, err := query.Loader{}.Load(context.Background(), in)
	if err != nil {
		return Run{}, err
	}
	m := miners.Named(miner)
	values, err = query.Override(m.Params, in.Opening(m), values).Resolve(m.Params)
	if err != nil {
		return Run{}, err
	}
	result, err := miners.NewSession(loaded.Data).Run(context.Background(), m, values, nil)
	if err == nil && len(result.Patterns) == 0 {
		err = fmt.Errorf("%s found nothing: %v", miner, result.Notes)
	}
	return Run{finding.Of(loaded, in, m, values, result), loaded.Data}, err
}

var runs = sync.OnceValues(func() (all []Run, err error) {
	for _, r := range []struct {
		sample, miner string
		values        miners.Values
	}{
		{"flights", "contrast", miners.Values{"seed": {"HNL"}, "focus": {"0.5"}, "top": {"2"}}},
		{"lab", "contrast", miners.Values{"top": {"1"}, "permutations": {"19"}}},
		{"lab", "quasicliques", miners.Values{"top": {"2"}}},
		{"lab", "communities", miners.Values{"top": {"2"}}},
		{"lab", "formation", miners.Values{"top": {"3"}}},
		{"lab", "dynamic", miners.Values{"top": {"2"}}},
		{"lab", "diff", miners.Values{"top": {"3"}, "by": {"role"}}},
	} {
		run, err := Mine(query.Input{Paths: []string{query.SamplePrefix + r.sample}}, r.miner, r.values)
		if err != nil {
			return nil, err
		}
		all = append(all, run)
	}
	return all, nil
})

// Runs are contrast on the flights, then each miner on the lab. Treat them as read-only.
func Runs(t testing.TB) []Run {
	t.Helper()
	all, err := runs()
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// Pins has the last pattern of each of Runs.
func Pins(t testing.TB) (pins []finding.Pin) {
	t.Helper()
	for i, run := range Runs(t) {
		pins = append(pins, finding.Pin{
			Name:    fmt.Sprint("Pin ", i+1),
			Note:    strings.Repeat("Worth a look.", i%2),
			Finding: run.Only(len(run.Result.Patterns) - 1),
		})
	}
	return pins
}

// Names are texts that some format or other could take for more than text.
var Names = []string{
	"=1+1", `<b>&"x"`, "it's", `back\slash\`, `\"`, "a|b", "$HOME", "`id`$(id)", "two\nlines",
	"\x1b[31mred\x1b]0;title\a", "東京 서울", "-2+3", "-5",
	"@SUM(A1)", "+1", "007", "a,b;c", "\ttab", " spaced ", "&amp; &#60;", "</svg><script>alert(1)</script>", "]]>-->",
	"[x](y) *z* _w_", `\N\G\l`,
	"--flag", "1. first", "# head", "www.example.org", "a\u202eb\rc", "Zoë 🙂", "שלום", "~!*?{a,b}", "node", "%1", "NA",
}

// Hostile is a contrast set of Names as ids, names, seeds, paths and attributes.
func Hostile() Run {
	m := miners.Named("contrast")
	ids := slices.Sorted(slices.Values(Names))
	p := miners.Pattern{Kind: "contrast", Score: 1.0 / 3, Summary: strings.Join(Names[:12], " ")}
	nodes, _ := graph.NewNodes(ids, nil)
	data := &graph.Dataset{Nodes: nodes}
	for i, id := range ids {
		role := []miners.Role{miners.RoleCore, miners.RoleGained, miners.RoleLost}[i%3]
		p.Members = append(p.Members, miners.Member{ID: id, Name: id, Role: role, Seed: i == 0})
		if i > 0 {
			p.Edges = append(p.Edges, miners.Edge{
				Source: int32(i / 3),
				Target: int32(i),
				A:      float64(i%4) * 2.5,
				B:      float64(1 - i%2),
			})
		}
	}
	for _, name := range []string{`<b>&"x"`, "role", "image", `back\slash\`} {
		codes := make([]int32, len(ids))
		for i := range codes {
			codes[i] = int32(i)
		}
		data.Attributes = append(data.Attributes, graph.Attribute{
			Name: name, Kind: graph.Categorical, Codes: codes, Levels: ids,
		})
	}
	data.Attributes = append(data.Attributes, graph.Attribute{Name: "rare", Kind: graph.Binary, Holders: []int32{1}})
	values, _ := miners.Values{"seed": Names}.Resolve(m.Params)
	return Run{finding.Finding{
		Input: query.Input{Paths: []string{"it's $HOME.csv", "-b`id`.csv"}}, Miner: m, Values: values,
		NameA: Names[1], NameB: Names[0],
		Files:  []finding.File{{Path: "it's $HOME.csv", SHA256: "0a"}, {Path: "-b`id`.csv", SHA256: "0b"}},
		Result: miners.Result{Patterns: []miners.Pattern{p}, Complete: true, Notes: Names},
	}, data}
}

// HostilePins are Pins with one of Names in place of each text of the user's.
func HostilePins(t testing.TB) []finding.Pin {
	t.Helper()
	count := 0
	next := func() string { count++; return Names[count%len(Names)] + strings.Repeat(".", count/len(Names)%2) }
	pins := Pins(t)
	for i := range pins {
		pin := &pins[i]
		p := &pin.Result.Patterns[0]
		pin.Name = next()
		pin.Note = next()
		pin.NameA = next()
		pin.NameB = next()
		p.Summary = next()
		p.Members = slices.Clone(p.Members)
		p.Subspace = slices.Clone(p.Subspace)
		p.Links = slices.Clone(p.Links)
		for k := range p.Members {
			m := &p.Members[k]
			m.Name = next()
			m.Traits = slices.Clone(m.Traits)
			for j := range m.Traits {
				m.Traits[j].Text = next()
			}
		}
		for k := range p.Subspace {
			p.Subspace[k].Attribute = next()
		}
		for k := range p.Links {
			p.Links[k].Label = next()
			p.Links[k].NodeLabel = next()
		}
		if p.Shape != nil {
			p.Shape = &miners.Shape{Labels: slices.Clone(p.Shape.Labels), Edges: slices.Clone(p.Shape.Edges)}
			for k := range p.Shape.Labels {
				p.Shape.Labels[k] = next()
			}
			p.Shape.Edges[0].Label = next()
		}
	}
	return pins
}

// Large is a contrast set of n nodes with a core of 6, and about degree edges for each.
func Large(n, degree int) finding.Finding {
	f := Hostile().Finding
	random := rand.New(rand.NewPCG(1, 1))
	f.NameA = "before"
	f.NameB = "after"
	f.Result.Notes = nil
	p := miners.Pattern{Kind: "contrast", Score: 12.5, Summary: "A large set."}
	for u := range n {
		m := miners.Member{
			ID:   fmt.Sprintf("n%05d", u),
			Name: fmt.Sprint("Node ", u),
			Role: []miners.Role{miners.RoleGained, miners.RoleLost}[u%2],
			Seed: u == 0,
		}
		if u < 6 {
			m.Role = miners.RoleCore
		}
		p.Members = append(p.Members, m)
		seen := map[int]bool{}
		for range min(u, degree) {
			v := int(float64(u) * random.Float64() * random.Float64())
			weights := [2]float64{float64(random.IntN(2)), float64(1 + random.IntN(9))}
			if !seen[v] {
				seen[v] = true
				p.Edges = append(p.Edges, miners.Edge{
					Source: int32(v),
					Target: int32(u),
					A:      weights[u%2],
					B:      weights[1-u%2],
				})
			}
		}
	}
	f.Result.Patterns = []miners.Pattern{p}
	return f
}

// Tool finds a program, or skips the test.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		t.Skipf("%s is not installed", name)
	}
	return path
}

// File writes a file and the folders above it, and returns its path.
func File(t testing.TB, path, content string) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}
