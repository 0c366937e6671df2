package present

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/finding"
)

// These tests read an overview's sentences back, and hold their claims against the data alone.

// overviewReader has random data, and its overview by an attribute or by communities.
type overviewReader struct {
	*testing.T
	Overview
	data *graph.Dataset
}

func eachRandomOverview(t *testing.T, read func(overviewReader)) {
	kinds := []graph.Kind{{}, {Directed: true}, {Signed: true}, {Directed: true, Signed: true}}
	for trial := range 160 {
		random := rand.New(rand.NewPCG(uint64(trial), 6))
		n, kind := 8+random.Int32N(10), kinds[trial%len(kinds)]
		team := graph.Attribute{Name: "team", Kind: graph.Categorical, Levels: []string{"blue", "green", "red"}}
		var ids []string
		for u := range n {
			ids = append(ids, fmt.Sprintf("n%02d", u))
			team.Codes = append(team.Codes, u%3)
		}
		data := &graph.Dataset{Kind: kind, Attributes: []graph.Attribute{team}}
		data.Nodes, _ = graph.NewNodes(ids, nil)
		side := func() graph.Side {
			var rows graph.Rows
			for range 4 + random.Int32N(5*n) {
				u, weight := random.Int32N(n), float64(1+random.IntN(3))
				if kind.Signed && random.IntN(3) == 0 {
					weight = -weight
				}
				rows.Source = append(rows.Source, u)
				rows.Target = append(rows.Target, (u+1+random.Int32N(n-1))%n)
				rows.Weight = append(rows.Weight, weight)
			}
			return data.NewSide(rows)
		}
		data = data.WithSides(side(), side())
		f := finding.Finding{Miner: miners.Diff(), Values: miners.Values{}}
		if random.IntN(2) == 0 {
			f.Values["by"] = []string{"team"}
		}
		var err error
		f.Result, err = miners.NewSession(data).Run(t.Context(), f.Miner, f.Values, nil)
		if err != nil {
			t.Fatal(err)
		}
		o, _ := Of(&f, 0).AsOverview()
		read(overviewReader{t, o, data})
		if t.Failed() {
			t.Fatalf("in trial %d, of %+v", trial, kind)
		}
	}
}

func (r overviewReader) match(expression, sentence string) []string {
	r.Helper()
	said := regexp.MustCompile(expression).FindStringSubmatch(sentence)
	if said == nil {
		r.Fatalf("%q is not of the form %s", sentence, expression)
	}
	return said
}

// group is the ids that a phrase stands for, in a sentence about the node own.
func (r overviewReader) group(phrase, own string) []string {
	leader := strings.TrimSuffix(strings.Replace(phrase, "its own group", own, 1), "'s group")
	for _, g := range r.Groups {
		if g.Name == phrase || slices.Contains(g.Nodes, leader) {
			return g.Nodes
		}
	}
	r.Fatalf("no group is %q", phrase)
	return nil
}

// between adds up the edges from some nodes to others, each once. nil stands for all nodes.
func (r overviewReader) between(side graph.Side, from, to []string) (net, size float64) {
	has := func(ids []string, u int32) bool { return ids == nil || slices.Contains(ids, r.data.Nodes.ID(u)) }
	for u := range int32(r.data.Nodes.Len()) {
		for v := range int32(r.data.Nodes.Len()) {
			counts := has(from, u) && has(to, v)
			if !r.data.Kind.Directed {
				counts = u < v && (counts || has(from, v) && has(to, u))
			}
			if counts {
				net += side.Weight(u, v)
				size += math.Abs(side.Weight(u, v))
			}
		}
	}
	return net, size
}

// ties adds up a node's edges with some others, in and out.
func (r overviewReader) ties(side graph.Side, id string, others []string) (net, size float64) {
	net, size = r.between(side, []string{id}, others)
	if r.data.Kind.Directed {
		netIn, sizeIn := r.between(side, others, []string{id})
		return net + netIn, size + sizeIn
	}
	return net, size
}

func (r overviewReader) growth() float64 {
	_, a := r.between(r.data.A, nil, nil)
	_, b := r.between(r.data.B, nil, nil)
	return b / a
}

func spelled(text string) float64 {
	x, err := strconv.ParseFloat(strings.NewReplacer("−", "-", ",", "").Replace(text), 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

// spells reports whether text is x to three digits.
func spells(text string, x float64) bool { return math.Abs(spelled(text)-x) <= 0.005*math.Abs(x)+1e-9 }

func TestMoverSentencesAreTrue(t *testing.T) {
	count := 0
	eachRandomOverview(t, func(r overviewReader) {
		for i := range min(len(r.Movers), 4) {
			said := r.match(`^(\w+)'s ties shifted from (.+) to (.+) `+
				`\((\d+)% → (\d+)% and (\d+)% → (\d+)% of their (absolute )?weight\)\.$`, r.MoverSentence(&r.Movers[i]))
			var shares []float64
			for k, percent := range said[4:8] {
				side := []graph.Side{r.data.A, r.data.B}[k%2]
				_, part := r.ties(side, said[1], r.group(said[2+k/2], said[1]))
				_, all := r.ties(side, said[1], nil)
				shares = append(shares, part/all)
				if !(math.Abs(spelled(percent)-100*part/all) < 1) {
					t.Errorf("%q: %s%% is %v of %v", said[0], percent, part, all)
				}
			}
			if shares[1] >= shares[0] || shares[3] <= shares[2] || r.data.Kind.Signed != (said[8] != "") {
				t.Errorf("%q is wrong of the shares %v", said[0], shares)
			}
			count++
		}
	})
	if count < 200 {
		t.Errorf("only %d sentences were read", count)
	}
}

func TestBlockSentencesAreTrue(t *testing.T) {
	eachRandomOverview(t, func(r overviewReader) {
		m := r.Map(len(r.Groups))
		for i := range len(m.Rows) * len(m.Columns) {
			row, column := i/len(m.Columns), i%len(m.Columns)
			said := r.match(`^(Within|Between|From) (.+?)(?: (?:and|to) (.+))?: `+
				`(?:no (net )?weight in A or in B|(\S+) → (\S+), (?:as|against (\S+)) expected)\.$`,
				m.Sentence(row, column))
			from := r.group(said[2], "")
			to := from
			if said[1] != "Within" {
				to = r.group(said[3], "")
			}
			a, sizeA := r.between(r.data.A, from, to)
			b, sizeB := r.between(r.data.B, from, to)
			expected := m.At(row, column).Expected
			holds := spells(said[5], a) && spells(said[6], b)
			switch {
			case said[5] == "":
				holds = sizeA+sizeB == 0 || said[4] != "" && a == 0 && b == 0
			case said[7] == "":
				holds = holds && math.Abs(b-expected) <= 0.005*(sizeA*r.growth()+sizeB)
			default: // what the fit leaves behind is no difference
				holds = holds && spells(said[7], expected) && math.Abs(b-expected) > 1e-4*math.Abs(a)*r.growth()
			}
			if !holds || said[1] != "Within" && r.data.Kind.Directed != (said[1] == "From") {
				t.Errorf("%q is wrong of %v → %v, with %v expected", said[0], a, b, expected)
			}
		}
	})
}

func TestSentencesOnRisersAndFallersAreTrue(t *testing.T) {
	clause := regexp.MustCompile(`(n\d+) ([a-z ]+) \((\S+) → (\S+)\)`)
	seen := map[string]bool{}
	eachRandomOverview(t, func(r overviewReader) {
		for _, sentence := range r.Highlights() {
			if !strings.HasPrefix(sentence, "Against the overall") {
				continue
			}
			for _, said := range clause.FindAllStringSubmatch(sentence, -1) {
				a, _ := r.ties(r.data.A, said[1], nil)
				b, _ := r.ties(r.data.B, said[1], nil)
				ahead := b > a*r.growth()
				holds := map[string]bool{
					"rose most": ahead && b > a, "held up best": ahead && b <= a,
					"fell most": !ahead && b < a, "lagged most": !ahead && b >= a,
				}[said[2]]
				if !holds || !spells(said[3], a) || !spells(said[4], b) {
					t.Errorf("%q is wrong of %v → %v, with a growth of %v", said[0], a, b, r.growth())
				}
				seen[said[2]] = true
			}
		}
	})
	if len(seen) < 4 {
		t.Errorf("only %v came up", seen)
	}
}

func TestAnUntestedStudyOffersOnlyATestThatCanBeStarted(t *testing.T) {
	f := finding.Finding{Miner: miners.Diff()}
	f.Result.Patterns = []miners.Pattern{{
		Overview: &miners.Overview{Tests: &miners.TieTests{Statistic: "t"}},
		Subjects: &miners.Subjects{Unit: "subject"},
	}}
	o, _ := Of(&f, 0).AsOverview()
	for tester, want := range map[string]string{"": "without p-values", "the key s": "the key s tests them"} {
		if got := o.TestSentences(tester)[0]; !strings.Contains(got, want) {
			t.Errorf("%q lacks %q", got, want)
		}
	}
}
