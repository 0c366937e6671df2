package miners

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"chiaro/miners/graph"
)

// randomNetwork has whole weights, and nodes called n0, n1 and on, some of which are in one graph only.
func randomNetwork(random *rand.Rand, n int, kind graph.Kind) *graph.Dataset {
	ids := make([]string, n)
	for u := range ids {
		ids[u] = fmt.Sprint("n", u)
	}
	slices.Sort(ids)
	nodes, _ := graph.NewNodes(ids, nil)
	data := &graph.Dataset{Nodes: nodes, Kind: kind}
	side := func() graph.Side {
		var rows graph.Rows
		absent := random.Int32N(int32(n))
		for range random.IntN(5 * n) {
			u, v, weight := random.Int32N(int32(n)), random.Int32N(int32(n)), float64(1+random.IntN(5))
			if kind.Signed && random.IntN(3) == 0 {
				weight = -weight
			}
			if u != absent && v != absent {
				contrastAddRow(&rows, u, v, weight)
			}
		}
		return data.NewSide(rows)
	}
	return data.WithSides(side(), side())
}

// sentenceReader checks what a sentence says against the data alone.
type sentenceReader struct {
	data           *graph.Dataset
	seeds, members []int32
	own            bool
}

// between is what was kept, lost or gained between two nodes, on balance.
func (r sentenceReader) between(verb string, u, v int32) (total float64) {
	if r.own && !slices.Contains(r.seeds, u) && !slices.Contains(r.seeds, v) {
		return 0
	}
	for _, ends := range [][2]int32{{u, v}, {v, u}} {
		a, b := r.data.A.Weight(ends[0], ends[1]), r.data.B.Weight(ends[0], ends[1])
		switch {
		case verb == "gained":
			total += b - a
		case verb == "lost":
			total += a - b
		case a*b > 0:
			total += min(math.Abs(a), math.Abs(b))
		}
	}
	return total
}

// leads reports whether the names, in their order, have the highest amounts, and those are above 0.
func leads(names []string, amounts map[string]float64) bool {
	for _, name := range names {
		amount := amounts[name]
		delete(amounts, name)
		for _, other := range amounts {
			if other > amount {
				return false
			}
		}
		if amount <= 0 {
			return false
		}
	}
	return true
}

var (
	saysAmong    = regexp.MustCompile(`[Aa]mong these (\d+) nodes`)
	saysPartners = regexp.MustCompile(`(kept|lost|gained) most with (n\d+|each other)(?: and (n\d+|each other))?`)
	saysLeaders  = regexp.MustCompile(`, (?:and )?(n\d+)(?: and (n\d+))? (kept|lost|gained) most(?:[,;.])`)
	saysAbsent   = regexp.MustCompile(`(n\d+) has no ties in ([AB])`)
	saysBalance  = regexp.MustCompile(`on balance these ties (gained|lost) weight`)
	saysShare    = regexp.MustCompile(`(\d+)% of the change is on`)
)

func filled(names ...string) []string {
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

// check returns the kinds of claim that it met, and a false one if there is any.
func (r sentenceReader) check(text, direction string) (met []string, wrong string) {
	claim := func(kind string, holds bool) {
		met = append(met, kind)
		if !holds {
			wrong = kind
		}
	}
	scope := r.data.Within(nil, -1)
	if found := saysAmong.FindStringSubmatch(text); found != nil {
		scope = r.members
		claim("size", found[1] == strconv.Itoa(len(r.members)))
	}
	for _, found := range saysPartners.FindAllStringSubmatch(text, -1) {
		amounts := map[string]float64{}
		for _, u := range r.seeds {
			for _, v := range scope {
				if !slices.Contains(r.seeds, v) {
					amounts[r.data.Nodes.ID(v)] += r.between(found[1], u, v)
				} else if u < v {
					amounts["each other"] += r.between(found[1], u, v)
				}
			}
		}
		claim("partners", leads(filled(found[2], found[3]), amounts))
	}
	for _, found := range saysLeaders.FindAllStringSubmatch(strings.ReplaceAll(text, "most,", "most,,"), -1) {
		amounts := map[string]float64{}
		for _, u := range r.members {
			for _, v := range r.members {
				amounts[r.data.Nodes.ID(u)] += r.between(found[3], u, v)
			}
		}
		claim("leaders", leads(filled(found[1], found[2]), amounts))
	}
	if found := saysAbsent.FindStringSubmatch(text); found != nil {
		u, _ := r.data.Nodes.Lookup(found[1])
		claim("absence", found[2] == "A" && r.data.A.Graph.Degree(u) == 0 || r.data.B.Graph.Degree(u) == 0)
	}
	var gained, all, ofSeeds float64
	for _, u := range r.members {
		for _, v := range r.members {
			gained += r.between("gained", u, v)
			change := math.Abs(r.data.B.Weight(u, v) - r.data.A.Weight(u, v))
			all += change
			if slices.Contains(r.seeds, u) || slices.Contains(r.seeds, v) {
				ofSeeds += change
			}
		}
	}
	contrary := direction == "gained" && gained < 0 || direction == "lost" && gained > 0
	if found := saysBalance.FindStringSubmatch(text); found != nil || contrary {
		claim("balance", found != nil && contrary && found[1] != direction)
	}
	if found := saysShare.FindStringSubmatch(text); found != nil && direction == "both" {
		percent, _ := strconv.ParseFloat(found[1], 64)
		claim("share", math.Abs(percent-100*ofSeeds/all) <= 1)
	}
	return met, wrong
}

func TestContrastSentencesAreTrue(t *testing.T) {
	met := map[string]int{}
	for trial := range 1500 {
		random := rand.New(rand.NewPCG(uint64(trial), 16))
		n := 3 + random.IntN(10)
		data := randomNetwork(random, n, graph.Kind{Directed: trial%3 == 0, Signed: trial%4 == 0})
		reader := sentenceReader{data: data}
		direction := contrastDirections[random.IntN(3)]
		flags := "direction=" + direction + []string{"", "", " no-core=true", " size=2", " alpha=70%"}[random.IntN(5)]
		for _, u := range random.Perm(n)[:random.IntN(3)] {
			reader.seeds = append(reader.seeds, int32(u))
			flags += " seed=" + data.Nodes.ID(int32(u))
		}
		if len(reader.seeds) > 0 && random.IntN(2) == 0 {
			reader.own = true
			flags += " own-ties=true"
		}
		for _, p := range contrastRun(t, data, flags).Patterns {
			reader.members = nodesOf(data, p)
			counted := direction
			if p.Kind == "core" {
				counted = "none"
			}
			kinds, wrong := reader.check(p.Summary, counted)
			if wrong != "" || !regexp.MustCompile(`n\d`).MatchString(p.Summary) {
				t.Fatalf("trial %d, %s: %q names nobody, or is wrong about: %s", trial, flags, p.Summary, wrong)
			}
			for _, kind := range kinds {
				met[kind]++
			}
			checkContrastEdges(t, data, reader.members, p)
		}
	}
	for _, kind := range []string{"size", "partners", "leaders", "absence", "balance", "share"} {
		if met[kind] < 20 {
			t.Errorf("only %d sentences spoke of: %s", met[kind], kind)
		}
	}
}

// checkContrastEdges wants all edges among the members, with each direction on its own.
func checkContrastEdges(t *testing.T, data *graph.Dataset, members []int32, p Pattern) {
	t.Helper()
	var want []Edge
	for i, u := range members {
		for k, v := range members {
			a, b := data.A.Weight(u, v), data.B.Weight(u, v)
			if (a != 0 || b != 0) && (i < k || data.Kind.Directed) {
				want = append(want, Edge{Source: int32(i), Target: int32(k), A: a, B: b})
			}
		}
	}
	if !slices.Equal(p.Edges, want) || p.Network != data.Kind {
		t.Fatalf("the edges are %v in %v, want %v", p.Edges, p.Network, want)
	}
}
