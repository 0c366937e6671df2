package miners

import (
	"context"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"chiaro/miners/formation"
	"chiaro/miners/graph"
)

// formationCheck holds every pattern against the rows: labels, edges, windows and links.
func formationCheck(t testing.TB, data *graph.Dataset, flags string, patterns []Pattern) {
	t.Helper()
	values, _ := timedValues(flags).Resolve(formationMiner.Params)
	timed, err := (&job{data: data, values: values}).timed(formationFewestSteps)
	if err != nil {
		t.Fatal(err)
	}
	first, e := map[[3]string]int{}, data.Events
	for i := range e.Len() {
		u := data.Nodes.ID(e.Source[i])
		v := data.Nodes.ID(e.Target[i])
		label := ""
		if e.Layer != nil {
			label = e.Layers[e.Layer[i]]
		}
		key := [3]string{min(u, v), max(u, v), label}
		if step, seen := first[key]; !seen || timed.steps.Of(e.Time[i]) < step {
			first[key] = timed.steps.Of(e.Time[i])
		}
	}
	shapes := map[*Shape]bool{}
	for i, p := range patterns {
		if shapes[p.Shape] && patterns[i-1].Shape != p.Shape || len(p.Occurrences) == 0 {
			t.Fatalf("pattern %d is apart from its base, or has no occurrence", i)
		}
		shapes[p.Shape] = true
		stepOf := func(u, v int32, label string) int {
			step, exists := first[[3]string{
				min(p.Members[u].ID, p.Members[v].ID), max(p.Members[u].ID, p.Members[v].ID), label,
			}]
			if !exists {
				t.Fatalf("pattern %d has an edge that the data has not", i)
			}
			return step
		}
		labelOf := func(member int32) string {
			u, _ := data.Nodes.Lookup(p.Members[member].ID)
			return timed.labels.Names[timed.labels.Of[u]]
		}
		for _, o := range p.Occurrences {
			var steps []int
			valid := len(o.Formed) > 0 && o.When == timed.steps.Label(o.Start)
			for _, edge := range p.Shape.Edges {
				steps = append(steps, stepOf(o.Nodes[edge.From], o.Nodes[edge.To], edge.Label))
				valid = valid && labelOf(o.Nodes[edge.From]) == p.Shape.Labels[edge.From] &&
					labelOf(o.Nodes[edge.To]) == p.Shape.Labels[edge.To]
			}
			last := slices.Max(steps)
			for _, f := range o.Formed {
				l := p.Links[f.Link]
				valid = valid && f.Step == stepOf(o.Nodes[l.From], f.To, l.Label) && f.Step > last &&
					f.Step-last <= values.whole("link-window", 0) &&
					slices.Index(o.Nodes, f.To) == l.To && (l.To != NewNode || labelOf(f.To) == l.NodeLabel)
			}
			if !valid || o.Start != slices.Min(steps) || last-o.Start > values.whole("base-window", 0) {
				t.Fatalf("pattern %d (%s) is not at %+v", i, p.Summary, o)
			}
		}
	}
}

func TestFormationPatternsAreInTheData(t *testing.T) {
	data, flags := timedLab(t), timedBusy[formationMiner]
	whole := timedRun(t, data, formationMiner, flags)
	formationCheck(t, data, flags, whole.Patterns)
	if top := timedRun(t, data, formationMiner, flags+" --top 70"); whole.Claim != "exact" ||
		!reflect.DeepEqual(top.Patterns, whole.Patterns[:70]) {
		t.Errorf("--top 70 is not the first 70 of %d %s patterns", len(whole.Patterns), whole.Claim)
	}
}

func TestFormationOnEnron(t *testing.T) {
	const flags = "--label rank --step week"
	data := timedEnron(t, "1998")
	result := timedRun(t, data, formationMiner, flags)
	formationCheck(t, data, flags, result.Patterns)
	if !result.Complete || len(result.Patterns) < 1000 {
		t.Errorf("complete %v with %d patterns", result.Complete, len(result.Patterns))
	}
}

func TestFormationCutOffOnRealData(t *testing.T) {
	for flags, data := range map[string]*graph.Dataset{
		"--label rank --step quarter --support 0.02": timedEnron(t, "1998"),
		"": timedCollege(t),
	} {
		ctx, cancel := context.WithCancel(t.Context())
		result, _ := NewSession(data).Run(ctx, formationMiner, timedValues(flags), func(p Progress) {
			if p.Stage == "mining 2-edge bases" {
				cancel()
			}
		})
		cancel()
		formationCheck(t, data, flags, result.Patterns)
		if result.Complete || len(result.Patterns) == 0 || !strings.Contains(result.Notes[0], "so far") {
			t.Errorf("%q: complete %v with %d patterns, and %q",
				flags, result.Complete, len(result.Patterns), result.Notes)
		}
	}
}

func TestFormationSaysHowToShortenALongList(t *testing.T) {
	data := timedLab(t)
	flags := timedBusy[formationMiner] + " --support 0.02 --confidence 0.1 --cohesion 0.1 --impact 0.1 --max-set 4"
	long := timedRun(t, data, formationMiner, flags)
	short := timedRun(t, data, formationMiner, flags+" --top-sets 3")
	if !strings.Contains(long.Notes[0], "--top-sets 3") || strings.Contains(short.Notes[0], "--top-sets") ||
		2*len(short.Patterns) > len(long.Patterns) {
		t.Errorf("%d patterns with %q, then %d with %q",
			len(long.Patterns), long.Notes[0], len(short.Patterns), short.Notes[0])
	}
}

func TestFormationStreamsAndKeepsWhatItFound(t *testing.T) {
	data, flags := timedLab(t), timedBusy[formationMiner]
	whole := timedSummaries(timedRun(t, data, formationMiner, flags))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var partial []Pattern
	result, _ := NewSession(data).Run(ctx, formationMiner, timedValues(flags), func(p Progress) {
		if p.Partial != nil {
			partial = p.Partial.Patterns
		}
		if p.Stage == "mining 2-edge bases" {
			cancel()
		}
	})
	if result.Complete || result.Claim != "" || len(partial) == 0 ||
		!slices.ContainsFunc(result.Patterns, func(p Pattern) bool { return p.Kind == "contrast" }) {
		t.Fatalf("complete %v with %d patterns, after %d", result.Complete, len(result.Patterns), len(partial))
	}
	formationCheck(t, data, flags, partial)
	formationCheck(t, data, flags, result.Patterns)
	for _, summary := range timedSummaries(result) {
		if !slices.Contains(whole, summary) {
			t.Fatalf("%s is not in the whole result", summary)
		}
	}
}

func TestFormationKeepsItsMinerWhileStepsAndLabelsStay(t *testing.T) {
	session := NewSession(timedLab(t))
	minerAfter := func(m *Miner, flags string) *formation.Miner {
		if _, err := session.Run(t.Context(), m, timedValues(flags), nil); err != nil {
			t.Fatal(err)
		}
		data, _ := memoOf[timedMemo[*formationData]](&job{session: session, miner: formationMiner}).last()
		return data.miner
	}
	first := minerAfter(formationMiner, "--label role --step week")
	if minerAfter(dynamicMiner, "--label city --step year") != first ||
		minerAfter(formationMiner, "--label role --step week --impact 0.9") != first {
		t.Error("another miner or threshold dropped the bases")
	}
	if minerAfter(formationMiner, "--label role --step day") == first {
		t.Error("another step kept the bases")
	}
}

const formationTriads = "source target time weight; a b 1 1; a c 1 1; b c 3 1; d e 1 2; d f 1 2; " +
	"e f 3 2; g h 1 2; g i 1 2"

func TestFormationEmptyResultNamesFlagsThatWork(t *testing.T) {
	triads, lab := timedTable(t, formationTriads), timedLab(t)
	for _, c := range []struct {
		data        *graph.Dataset
		flags, want string
	}{
		{lab, "--label role --step week --support 0.03 --confidence 0.9",
			"No link reaches --confidence 0.9; --confidence 0.85 "},
		{lab, "--label role --step week --support 0.9", "No edge reaches --support 0.9"},
		{lab, "--label role --step week --support 0.3", "No link reaches --support 0.3"},
		{triads, "--label none --step 1 --base-window 0 --link-window 1",
			"No edge follows another within --link-window 1"},
		{triads, "--label none --step 1 --base-window 0 --max-edges 1 --tolerance 1",
			"No base within --max-edges 1 is closed at --tolerance 1"},
	} {
		result := timedRun(t, c.data, formationMiner, c.flags)
		remedy := regexp.MustCompile(`; (--.*) would give`).FindStringSubmatch(result.Notes[0])
		if len(result.Patterns) > 0 || !strings.HasPrefix(result.Notes[0], c.want) || remedy == nil {
			t.Errorf("%s: %d patterns, and %q", c.flags, len(result.Patterns), result.Notes[0])
		} else if len(timedRun(t, c.data, formationMiner, c.flags+" "+remedy[1]).Patterns) == 0 {
			t.Errorf("%s: %q is not true", c.flags, result.Notes[0])
		}
	}
	if note := timedRun(t, triads, formationMiner, "--bins 1").Notes[0]; !strings.Contains(note,
		"shorter --step or more --bins") {
		t.Errorf("one step: got %q", note)
	}
}

func TestFormationDropsLightPairs(t *testing.T) {
	data := timedTable(t, formationTriads)
	for weight, share := range map[float64]string{
		0: "67% of cases; for example a, c and b.", 2: "50% of cases; for example d, f and e.",
	} {
		data.Weighting.MinWeight = weight
		want := "After A links to B and C, B links to C within 3 steps in " + share
		if got := timedSummaries(
			timedRun(t, data, formationMiner, "--label none --step 1 --base-window 0")); !slices.Contains(got, want) {
			t.Errorf("least weight %v: got %q, want %q", weight, got, want)
		}
	}
}

func TestFormationSentences(t *testing.T) {
	words := formationWords{nodeLabels: true, edgeLabels: true, within: " within 3 days"}
	opening := words.opening(&Shape{
		Labels: []string{"x", "y", "z"},
		Edges:  []ShapeEdge{{From: 0, To: 1, Label: "to"}, {From: 1, To: 2, Label: "to"}},
	})
	inner := Link{0, 2, "to", ""}
	fromA := Link{0, NewNode, "to", "x"}
	fromB := Link{1, NewNode, "cc", "y"}
	const plain, spelled = "After A (x) links to B (y), and B to C (z), ", "After A (x) links to B (y) by “to”, " +
		"and B to C (z) by “to”, "
	for _, c := range []struct {
		kind  formation.Kind
		links []Link
		want  string
	}{
		{formation.Single, []Link{inner}, plain + "A links to C%s cases (all by “to”)."},
		{formation.Correlation, []Link{inner, fromA}, plain + "A links to C and a new node (x)%s cases (all by “to”)."},
		{formation.Contrast, []Link{inner, fromA},
			plain + "A links to either C or a new node (x), but not both,%s cases (all by “to”)."},
		{formation.Contrast, []Link{inner, fromB},
			spelled + "either A links to C by “to” or B to a new node (y) by “cc”, but not both,%s cases."},
		{formation.Hyperclique, []Link{inner, fromB},
			spelled + "A links to C by “to”, " +
				"and B to a new node (y) by “cc”%s the cases in which the commonest of these links forms."},
		{formation.Contrast, []Link{inner, fromA, fromB},
			spelled + "take any two of the links A to C by “to”, " +
				"A to a new node (x) by “to” and B to a new node (y) by “cc”: on average, just one forms%s cases."},
	} {
		if got, want := words.summary(opening, c.kind, c.links, 0.999),
			fmt.Sprintf(c.want, " within 3 days in 99% of"); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}
