package miners

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"chiaro/loaders"
)

// Teams a and b each share a city and a tool. Team c shares nothing, and d has no edge.
const (
	communitiesTeams  = "a1 a2 a3 a4 a5 a6; b1 b2 b3 b4 b5 b6; c1 c2 c3 c4 c5 c6; a1 b1; b2 c2; c3 a3"
	communitiesPeople = `id,city,age,lathe
a1,Oslo,20,yes
a2,Oslo,60,yes
a3,Oslo,30,yes
a4,Oslo,50,yes
a5,Oslo,,yes
a6,,40,yes
b1,Lima,20,yes
b2,Lima,60,yes
b3,Lima,30,yes
b4,Lima,50,yes
b5,Lima,40,yes
b6,Lima,25,no
c1,Rome,20,no
c2,Bern,60,no
c3,Kyiv,30,no
c4,Oslo,50,no
c5,Lima,40,no
c6,Pune,55,no
d,Rome,35,no
`
)

// communitiesSession loads the people with one graph or two.
func communitiesSession(t *testing.T, graphs ...[]string) *Session {
	t.Helper()
	options := loaders.Options{Nodes: "people.csv", Memory: map[string][]byte{"people.csv": []byte(communitiesPeople)}}
	inputs := []string{"a.csv", "b.csv"}[:len(graphs)]
	for i, rows := range graphs {
		options.Memory[inputs[i]] = []byte("source,target\n" + strings.Join(rows, "\n"))
	}
	return NewSession(timedLoad(t, inputs, options, loaders.Cut{}))
}

func communitiesRunOf(t *testing.T, session *Session, flags string) Result {
	t.Helper()
	result, err := session.Run(t.Context(), communitiesMiner, quasiValues(flags), nil)
	if err != nil || !result.Complete {
		t.Fatalf("%s: error %v, complete %v", flags, err, result.Complete)
	}
	return result
}

// communitiesIDs lists the members of each community, in sorted order.
func communitiesIDs(result Result) (lists []string) {
	for _, p := range result.Patterns {
		lists = append(lists, strings.Join(contrastIDs(p), " "))
	}
	return slices.Sorted(slices.Values(lists))
}

func TestCommunitiesDescribeTheirGroups(t *testing.T) {
	session := communitiesSession(t, quasiRows(communitiesTeams))
	result := communitiesRunOf(t, session, "--seed a2 --seed a4")
	if got := communitiesIDs(result); !slices.Equal(got, []string{"a1 a2 a3 a4 a5 a6", "b1 b2 b3 b4 b5 b6"}) {
		t.Fatalf("got %q", got)
	}
	if want := "The seeds and 4 more of their group are alike in lathe and city."; !slices.Equal(result.Notes,
		[]string{want}) {
		t.Errorf("notes %q", result.Notes)
	}
	own := result.Patterns[slices.IndexFunc(result.Patterns, func(p Pattern) bool { return p.Members[1].Seed })]
	got := fmt.Sprint(own.Kind, len(own.Edges), own.Members[0].Traits, own.Members[5].Traits, own.Summary)
	if want := "community15 [{1 1} {Oslo 1}] [{1 1} { 0}]a1 and 5 others share lathe " +
		"and city Oslo (83%)."; got != want {
		t.Errorf("got %q; want %q", got, want)
	}
	other := result.Patterns[slices.IndexFunc(result.Patterns, func(p Pattern) bool { return p.Members[0].ID == "b1" })]
	if got := other.Members[5].Traits; !slices.Equal(got, []Trait{{"0", 0}, {"Lima", 1}}) {
		t.Errorf("b6 has the traits %v; want it like its own team in the city alone", got)
	}
	if paper := communitiesRunOf(t, session,
		"--seed a2 --seed a4 --estimator paper"); paper.Patterns[0].Score != paper.Patterns[0].Fitness {
		t.Errorf("the paper's score is %v and its fitness %v", paper.Patterns[0].Score, paper.Patterns[0].Fitness)
	}
	only := communitiesRunOf(t, session, "--seed a2 --seed a4 --attributes CITY --top 1")
	if len(only.Patterns) != 1 || !slices.Equal(only.Patterns[0].Subspace, []AttributeWeight{{"city", 1}}) ||
		!strings.Contains(only.Notes[1], "best 1 of 2") {
		t.Errorf("with the city alone: %+v", only)
	}
	if reordered := communitiesSession(t, quasiReordered(quasiRows(communitiesTeams))); !reflect.DeepEqual(result,
		communitiesRunOf(t, reordered, "--seed a4 --seed a2")) {
		t.Error("the order of the rows or the seeds changed the result")
	}
}

func TestCommunitiesOfEitherGraph(t *testing.T) {
	session := communitiesSession(t, quasiRows("a1 a2 a3 a4; c1 c2 c3"), quasiRows("a1 a2 a5; b1 b2 b3 b4"))
	for side, want := range map[string][]string{
		"a":     {"a1 a2 a3 a4"},
		"b":     {"a1 a2 a5", "b1 b2 b3 b4"},
		"union": {"a1 a2 a3 a4 a5", "b1 b2 b3 b4"},
	} {
		result := communitiesRunOf(t, session, "--seed a1 --seed a2 --attributes city --graph "+side)
		if got := communitiesIDs(result); !slices.Equal(got, want) {
			t.Errorf("--graph %s: got %q; want %q", side, got, want)
		}
		if !slices.ContainsFunc(result.Patterns,
			func(p Pattern) bool { return p.Edges[0] == Edge{Source: 0, Target: 1, A: 1, B: 1} }) {
			t.Errorf("--graph %s: no community has the edge a1–a2 of both graphs", side)
		}
	}
}

func TestCommunitiesSayWhatToDo(t *testing.T) {
	session := communitiesSession(t, quasiRows(communitiesTeams))
	for flags, want := range map[string]string{
		"--seed c1 --seed c2 --no-extension true": "The seeds have nothing in common: on no attribute are they " +
			"more alike than other nodes; choose seeds from one group, or drop --no-extension.",
		"--seed c1 --seed c2 --attributes lathe": "or allow more --attributes.",
		"--seed a2 --seed c6":                    "The seeds have little in common; choose seeds from one group",
		"--seed a2":                              "add a second --seed",
		"--seed d":                               "No community forms around the seed",
	} {
		if notes := communitiesRunOf(t, session, flags).Notes; len(notes) == 0 || !strings.Contains(notes[0], want) {
			t.Errorf("%s: notes %q; want %q", flags, notes, want)
		}
	}
	for flags, want := range map[string]string{
		"":                            "give two from one group with --seed",
		"--seed a2 --attributes town": `--attributes can name "city", "age" and "lathe"`,
		"--seed a2 --graph b":         "leave --graph out",
		"--seed nobody":               "nobody",
	} {
		if _, err := session.Run(t.Context(), communitiesMiner, quasiValues(flags), nil); err == nil ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v; want %q", flags, err, want)
		}
	}
	_, err := quasiSession(t, "a b", "a b").Run(t.Context(), communitiesMiner, quasiValues("--seed a"), nil)
	if err == nil || !strings.Contains(err.Error(), "--nodes FILE") {
		t.Errorf("without attributes: got %v", err)
	}
}

func TestCommunitiesRunAgainAfterCancel(t *testing.T) {
	session := communitiesSession(t, quasiRows(communitiesTeams))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if result, err := session.Run(ctx, communitiesMiner, quasiValues("--seed a2 --seed a4"), nil); !errors.Is(err,
		context.Canceled) || result.Complete {
		t.Errorf("error %v, complete %v", err, result.Complete)
	}
	if again := communitiesRunOf(t, session, "--seed a2 --seed a4"); len(again.Patterns) != 2 {
		t.Errorf("the next run found %d communities", len(again.Patterns))
	}
}
