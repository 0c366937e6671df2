package miners

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"chiaro/loaders"
)

// quasiSession loads two lists of groups such as "a b c; c d", in each of which
// all pairs are linked.
func quasiSession(t *testing.T, a, b string) *Session {
	return quasiSessionOf(t, quasiRows(a), quasiRows(b))
}

func quasiRows(groups string) (rows []string) {
	for group := range strings.SplitSeq(groups, ";") {
		names := strings.Fields(group)
		for i, u := range names {
			for _, v := range names[:i] {
				rows = append(rows, u+","+v)
			}
		}
	}
	return rows
}

func quasiRandomRows(random *rand.Rand, nodes int, chance float64) (rows []string) {
	for u := range nodes {
		for v := range u {
			if random.Float64() < chance {
				rows = append(rows, fmt.Sprintf("n%d,n%d", u, v))
			}
		}
	}
	return rows
}

// quasiReordered shuffles rows and turns each one round.
func quasiReordered(rows []string) []string {
	turned := make([]string, len(rows))
	for i, place := range rand.New(rand.NewPCG(1, 1)).Perm(len(rows)) {
		u, v, _ := strings.Cut(rows[i], ",")
		turned[place] = v + "," + u
	}
	return turned
}

func quasiSessionOf(t *testing.T, a, b []string) *Session {
	t.Helper()
	table := func(rows []string) []byte { return []byte("source,target\n" + strings.Join(rows, "\n")) }
	options := loaders.Options{Memory: map[string][]byte{"a.csv": table(a), "b.csv": table(b)}}
	return NewSession(timedLoad(t, []string{"a.csv", "b.csv"}, options, loaders.Cut{}))
}

// quasiValues reads flags such as "--seed a --top 1".
func quasiValues(flags string) Values {
	values := Values{}
	for pair := range slices.Chunk(strings.Fields(flags), 2) {
		name := strings.TrimPrefix(pair[0], "--")
		values[name] = append(values[name], pair[1])
	}
	return values
}

func quasiRun(t *testing.T, session *Session, flags string) Result {
	t.Helper()
	result, err := session.Run(t.Context(), quasicliquesMiner, quasiValues(flags), nil)
	if err != nil {
		t.Fatalf("%s: %v", flags, err)
	}
	return result
}

func TestQuasicliquesDescribeTheirGroups(t *testing.T) {
	session := quasiSession(t, "a b c d e; e f; w x", "a b; w x y z")
	result := quasiRun(t, session, "")
	var got []string
	for _, p := range result.Patterns {
		got = append(got, fmt.Sprintf("%s %s %.2f %v %d %d: %s",
			p.Kind, p.DenseIn, p.Score, p.Proven, len(p.Members), len(p.Edges), p.Summary))
	}
	want := []string{
		"quasiclique a 4.50 true 5 10: c, d and 3 others are 100% linked in A but 10% in B.",
		"quasiclique b 3.33 true 4 6: y, z and 2 others are 100% linked in B but 17% in A.",
	}
	if !slices.Equal(got, want) || !result.Complete || result.Claim != "complete" || result.Notes != nil {
		t.Errorf("got %q, claim %q, notes %q", got, result.Claim, result.Notes)
	}
	if edge := result.Patterns[0].Edges[0]; edge != (Edge{Source: 0, Target: 1, A: 1, B: 1}) {
		t.Errorf("the edge between a and b is %+v", edge)
	}
	if around := quasiRun(t, session, "--seed y").Patterns; len(around) != 1 || !around[0].Members[2].Seed {
		t.Errorf("around y: got %+v", around)
	}
	if top := quasiRun(t, session, "--top 1"); !top.Complete || !reflect.DeepEqual(top.Patterns, result.Patterns[:1]) {
		t.Errorf("--top 1: got %+v", top)
	}
	if notes := quasiRun(t, session, "--redundancy 0.6").Notes; len(notes) != 1 ||
		!strings.Contains(notes[0], "never redundant") {
		t.Errorf("--redundancy 0.6: notes %q", notes)
	}
}

func TestQuasicliquesSayWhatWouldGiveSomething(t *testing.T) {
	clique := quasiSession(t, "a b c d e; e f; f g", "a b c")
	square := quasiSession(t, "a b; b c; c d; d a", "a x")
	for _, c := range []struct {
		session     *Session
		flags, want string
	}{
		{clique, "--min-contrast 0.9", "No group passes --min-contrast 0.9; --min-contrast 0.8 gives some."},
		{clique, "--min-size 2000000000", "No group passes --min-size 2000000000; --min-size 5 gives some."},
		{clique, "--seed g", "No group passes --radius 1; --radius 3 gives some."},
		{square, "", "No group passes --density 0.75; --density 0.65 gives some."},
		{square, "--min-size 5", "No group passes these thresholds together; --min-size 4 --density 0.5 gives some."},
	} {
		result := quasiRun(t, c.session, c.flags)
		if len(result.Patterns) != 0 || !result.Complete || !slices.Equal(result.Notes, []string{c.want}) {
			t.Fatalf("%s: %d patterns, notes %q; want %q", c.flags, len(result.Patterns), result.Notes, c.want)
		}
		advice := regexp.MustCompile(`; (.*) gives`).FindStringSubmatch(c.want)[1]
		if len(quasiRun(t, c.session, c.flags+" "+advice).Patterns) == 0 {
			t.Errorf("%s: %s gives nothing", c.flags, advice)
		}
	}
	if notes := quasiRun(t, quasiSession(t, "a b c d", "a b c d"), "").Notes; len(notes) != 1 ||
		!strings.Contains(notes[0], "--min-weight") {
		t.Errorf("equal graphs: notes %q", notes)
	}
}

func TestQuasicliquesIgnoreRowOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	a := quasiRandomRows(random, 40, 0.3)
	b := quasiRandomRows(random, 40, 0.3)
	first := quasiRun(t, quasiSessionOf(t, a, b), "")
	second := quasiRun(t, quasiSessionOf(t, quasiReordered(a), quasiReordered(b)), "")
	if len(first.Patterns) < 10 || !reflect.DeepEqual(first, second) {
		t.Errorf("%d patterns, and %d others from reordered rows", len(first.Patterns), len(second.Patterns))
	}
}

func TestQuasicliquesStreamAndStop(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	session := quasiSessionOf(t, quasiRandomRows(random, 200, 0.4), quasiRandomRows(random, 200, 0.1))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, err := session.Run(ctx, quasicliquesMiner, quasiValues("--density 0.5 --timeout 0s"), func(p Progress) {
		if p.Partial != nil && !p.Partial.Complete && len(p.Partial.Patterns) > 0 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || result.Complete || len(result.Patterns) == 0 || result.Patterns[0].Proven {
		t.Fatalf("error %v, complete %v, %d patterns", err, result.Complete, len(result.Patterns))
	}
	if want := fmt.Sprintf("0 of %d proven", len(result.Patterns)); result.Claim != want ||
		!strings.Contains(result.Notes[0], "score at most") {
		t.Errorf("claim %q, notes %q", result.Claim, result.Notes)
	}
	result = quasiRun(t, session, "--density 0.5 --timeout 50ms")
	if result.Complete || !strings.Contains(result.Notes[len(result.Notes)-1], "--timeout") {
		t.Errorf("at the time limit: complete %v, notes %q", result.Complete, result.Notes)
	}
}
