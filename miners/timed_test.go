package miners

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"chiaro/internal/shareddata"
	"chiaro/loaders"
	"chiaro/miners/graph"
	"chiaro/sample"
)

// timedValues reads flags such as "--step week --async".
func timedValues(flags string) Values {
	values := Values{}
	for _, flag := range strings.Split(" "+flags, " --")[1:] {
		name, value, given := strings.Cut(flag, " ")
		values[name] = []string{value}
		if !given {
			values[name] = []string{"true"}
		}
	}
	return values
}

func timedLoad(t testing.TB, inputs []string, options loaders.Options, cut loaders.Cut) *graph.Dataset {
	t.Helper()
	source, err := loaders.Read(t.Context(), inputs, options)
	if err != nil {
		t.Fatal(err)
	}
	cut.Whole = true
	data, _, err := source.Dataset(t.Context(), cut)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// timedTable loads one table for each text, whose rows end in semicolons.
func timedTable(t testing.TB, tables ...string) *graph.Dataset {
	t.Helper()
	options := loaders.Options{Memory: map[string][]byte{}}
	var inputs []string
	for i, table := range tables {
		inputs = append(inputs, "wave"+string(rune('1'+i))+".csv")
		options.Memory[inputs[i]] = []byte(strings.NewReplacer("; ", "\n", " ", ",").Replace(table) + "\n")
	}
	return timedLoad(t, inputs, options, loaders.Cut{})
}

func timedLab(t testing.TB) *graph.Dataset {
	return timedLoad(t, []string{"work.csv"}, loaders.Options{
		Memory: sample.Named("lab").Files(), Nodes: "people.csv",
	}, loaders.Cut{})
}

// timedEnron has the job titles in Note, and in rank without what follows a comma.
func timedEnron(t testing.TB, from string) *graph.Dataset {
	options := loaders.Options{
		Nodes:   shareddata.Path(t, "enron-employees/employees.csv"),
		Columns: "time=Time,layer=Reciptype",
	}
	mail := shareddata.Path(t, "enron-employees/emails.csv.gz")
	data := timedLoad(t, []string{mail}, options, loaders.Cut{From: from})
	title := data.Attribute("Note")
	rank := graph.Attribute{Name: "rank", Kind: graph.Categorical}
	short := func(title string) string { return strings.Split(title, ",")[0] }
	for _, level := range title.Levels {
		rank.Levels = append(rank.Levels, short(level))
	}
	rank.Levels = slices.Compact(slices.Sorted(slices.Values(rank.Levels)))
	for u := range int32(data.Nodes.Len()) {
		rank.Codes = append(rank.Codes, int32(slices.Index(rank.Levels, short(title.Text(u)))))
	}
	data.Attributes = append(data.Attributes, rank)
	return data
}

func timedCollege(t testing.TB) *graph.Dataset {
	return timedLoad(t, []string{shareddata.Path(t, "collegemsg/CollegeMsg.txt.gz")}, loaders.Options{}, loaders.Cut{})
}

func timedRun(t testing.TB, data *graph.Dataset, m *Miner, flags string) Result {
	t.Helper()
	result, err := NewSession(data).Run(t.Context(), m, timedValues(flags), nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func timedSummaries(result Result) (summaries []string) {
	for _, p := range result.Patterns {
		summaries = append(summaries, p.Summary)
	}
	return summaries
}

// timedBusy gives each miner hundreds of patterns on sample:lab.
var timedBusy = map[*Miner]string{
	formationMiner: "--label role --step quarter --max-edges 2 --max-set 3 --base-window 1",
	dynamicMiner:   "--label role --step quarter --frequency 4 --async",
}

func TestTimedMinersIgnoreRowOrderAndCoreCount(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for m, flags := range timedBusy {
		data := timedLab(t)
		runtime.GOMAXPROCS(1)
		want, e := timedRun(t, data, m, flags), data.Events
		rand.New(rand.NewPCG(1, 1)).Shuffle(e.Len(), func(i, k int) {
			e.Source[i], e.Target[i], e.Source[k], e.Target[k] = e.Target[k], e.Source[k], e.Target[i], e.Source[i]
			e.Time[i], e.Time[k] = e.Time[k], e.Time[i]
		})
		runtime.GOMAXPROCS(5)
		got, err := NewSession(data).Run(t.Context(), m, timedValues(flags), func(Progress) {})
		if err != nil || !want.Complete || len(want.Patterns) < 100 || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %d patterns, then %d or others; error %v", m.Name, len(want.Patterns), len(got.Patterns), err)
		}
	}
}

func TestTimedMinersStopWhenTold(t *testing.T) {
	for m, flags := range timedBusy {
		session := NewSession(timedLab(t))
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if result, err := session.Run(ctx, m, timedValues(flags), nil); !errors.Is(err, context.Canceled) ||
			result.Complete {
			t.Errorf("%s, cancelled: complete %v, error %v", m.Name, result.Complete, err)
		}
		result, err := session.Run(t.Context(), m, timedValues(flags+" --timeout 1ns"), nil)
		if err != nil || result.Complete || !strings.Contains(strings.Join(result.Notes, " "), "time limit") {
			t.Errorf("%s, timed out: complete %v, notes %q, error %v", m.Name, result.Complete, result.Notes, err)
		}
		result, err = session.Run(t.Context(), m, timedValues(flags), nil)
		if err != nil || !result.Complete {
			t.Errorf("%s, afterwards: complete %v, error %v", m.Name, result.Complete, err)
		}
	}
}

func TestTimedMinersSayWhatIsWrong(t *testing.T) {
	untimed := timedTable(t, "source target; a b; b c")
	timed := timedTable(t, "source target time; a b 1; b c 2")
	for m := range timedBusy {
		for _, c := range []struct {
			data        *graph.Dataset
			flags, want string
			usage       bool
		}{
			{untimed, "", "--columns time=COL", false},
			{timed, "--step soon", "day, week, month or year", true},
			{timed, "--step week", "needs dates", false},
			{timed, "--label role", "--nodes FILE", false},
		} {
			_, err := NewSession(c.data).Run(t.Context(), m, timedValues(c.flags), nil)
			if _, usage := errors.AsType[*UsageError](err); err == nil || !strings.Contains(err.Error(), c.want) ||
				usage != c.usage {
				t.Errorf("%s %s: got %v, want %q", m.Name, c.flags, err, c.want)
			}
		}
	}
}

func TestEnronOutliersGetANoteWhoseRemedyWorks(t *testing.T) {
	for m := range timedBusy {
		const flags = "--label Note --bins 15 --top 1"
		// 73 of the 174 rows dated 1979 are self-loops.
		notes := strings.Join(
			timedRun(t, timedEnron(t, ""), m, flags+map[*Miner]string{formationMiner: " --max-edges 1"}[m]).Notes, " ")
		if !strings.Contains(notes, "101 rows lie far out") ||
			!strings.Contains(notes, "3 of the 15 steps; --from 1998-11-13 ") {
			t.Errorf("%s: got %q", m.Name, notes)
		}
	}
	result := timedRun(t, timedEnron(t, "1998-11-13"), dynamicMiner, "--label Note --bins 15")
	if line := result.Patterns[0].Timeline; strings.Contains(strings.Join(result.Notes, " "), "far out") ||
		line.First != "1998-11-13" {
		t.Errorf("got %+v and %q", line, result.Notes)
	}
}
