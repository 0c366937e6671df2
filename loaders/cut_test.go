package loaders_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"chiaro/loaders"
	"chiaro/miners/graph"
)

var cutFiles = files{
	"dates":  "source,target,date\na,b,2019-12-31\nb,c,2020-01-01\nc,d,2020-03-05T10:30:00\na,b,2021-06-01\n",
	"years":  "source,target,year\na,b,2001\nb,c,2001\nc,d,2001\nd,e,2005\n",
	"once":   "source,target,year\na,b,2001\n",
	"two":    "source,target,layer\na,b,week10\nb,c,week2\n",
	"three":  "source,target,layer\na,b,x\nb,c,y\nc,d,z\n",
	"spans":  "source,target,start,end\na,b,1,2\nb,c,2,6\nc,d,7,9\n",
	"p.csv":  "a,b,1\na,b,3\nb,c,1\n",
	"q.csv":  "a,b,16\nb,c,4\n",
	"r.csv":  "c,d\n",
	"s.csv":  "c,d,1250\n",
	"UP.csv": "A,B\nB,C\n",
	"12.csv": "1,2\n2,3\n",
}

func TestCuts(t *testing.T) {
	for _, c := range []struct {
		inputs        string
		cut           loaders.Cut
		want, remarks string
	}{
		{"dates", loaders.Cut{Split: "2020"}, "before 2020: a-b | from 2020: a-b b-c c-d", "--normalize"},
		{"dates", loaders.Cut{Split: "2020-03"}, "before 2020-03: a-b b-c | from 2020-03: a-b c-d", ""},
		{"dates", loaders.Cut{},
			"before 2020-03-05 10:30: a-b b-c | from 2020-03-05 10:30: a-b c-d", "median time, 2020-03-05T10:30:00"},
		{"dates", loaders.Cut{Whole: true}, "dates: a-b:2 b-c c-d", ""},
		{"dates", loaders.Cut{A: "..2020", B: "2020-01-02..2021"}, "before 2020: a-b | 2020-01-02..2021: c-d", ""},
		{"dates", loaders.Cut{B: "2020..2021"}, "the rest: a-b:2 | 2020..2021: b-c c-d", "A is the rest"},
		{"dates", loaders.Cut{From: "2020", To: "2021", Swap: true},
			"from 2020-03-05 10:30: c-d | before 2020-03-05 10:30: b-c", "dropped 2"},
		{"years", loaders.Cut{}, "before 2005: a-b b-c c-d | from 2005: d-e", ""},
		{"once", loaders.Cut{}, "once: a-b", "same time"},
		{"two", loaders.Cut{}, "week2: b-c | week10: a-b", ""},
		{"two", loaders.Cut{A: "WEEK10"}, "WEEK10: a-b | week2: b-c", ""},
		{"three", loaders.Cut{}, "three: a-b b-c c-d", "-a and -b"},
		{"three", loaders.Cut{A: "x,z", B: "y"}, "x,z: a-b c-d | y: b-c", ""},
		{"spans", loaders.Cut{Split: "5"}, "before 5: a-b b-c | from 5: b-c c-d", ""},
		{"spans", loaders.Cut{From: "3", Split: "7"}, "before 7: b-c | from 7: c-d", ""},
		{"p.csv q.csv", loaders.Cut{Whole: true}, "p: a-b:4 b-c | q: a-b:16 b-c:4", "4 times the total"},
		{"s.csv r.csv", loaders.Cut{}, "s: c-d:1250 | r: c-d", "A has 1,250 times"},
		{"p.csv q.csv", loaders.Cut{
			Swap: true, Weighting: graph.Weighting{Normalize: true},
		}, "q: a-b:16 b-c:4 | p: a-b:16 b-c:4", ""},
		{"p.csv q.csv", loaders.Cut{Weighting: graph.Weighting{Merge: graph.MergeMean, MinWeight: 2}},
			"p: a-b:2 | q: a-b:16 b-c:4", "1 edge below --min-weight in A"},
		{"two three", loaders.Cut{B: "z"}, "two: a-b b-c | three z: c-d", ""},
		{"years once", loaders.Cut{To: "2002"}, "years: a-b b-c c-d | once: a-b", ""},
		{"years r.csv", loaders.Cut{}, "years: a-b b-c c-d d-e | r: c-d", "Left out the times"},
		{"p.csv UP.csv", loaders.Cut{}, "p: a-b:4 b-c | UP: A-B B-C", "share only 0|letter case"},
		{"p.csv 12.csv", loaders.Cut{}, "p: a-b:4 b-c | 12: 1-2 2-3", "numeric ids and the other names"},
		{"q.csv p.csv r.csv", loaders.Cut{},
			"before p: a-b:16 b-c:4 | from p: a-b:4 b-c c-d", "3 inputs are snapshots"},
		{"q.csv p.csv r.csv", loaders.Cut{A: "r", B: "0..1"}, "r: c-d | q..p: a-b:16 b-c:4", ""},
	} {
		t.Run(fmt.Sprint(c.inputs, c.cut), func(t *testing.T) {
			source, err := loaders.Read(t.Context(), strings.Fields(c.inputs), cutFiles.options(loaders.Options{}))
			if err != nil {
				t.Fatal(err)
			}
			cut := c.cut
			for round := range 2 { // the reported cut makes the same one
				data, report, err := source.Dataset(t.Context(), cut)
				if err != nil {
					t.Fatal(err)
				}
				expect(t, sidesOf(data), c.want)
				if round == 0 {
					expectWithin(t, remarksOf(report), c.remarks)
				}
				cut = report.Cut
				cut.Whole = cut.Whole || data.Paired()
			}
		})
	}
}

func TestWrongCuts(t *testing.T) {
	for _, c := range []struct {
		inputs string
		cut    loaders.Cut
		want   string
	}{
		{"dates", loaders.Cut{Split: "2030"}, "leaves B without rows|from 2019-12-31 to 2021-06-01"},
		{"dates", loaders.Cut{Split: "soon"}, "not a time"},
		{"dates", loaders.Cut{Split: "2020", A: "..2020"}, "one or the other"},
		{"dates", loaders.Cut{A: "2021..2020"}, "is empty"},
		{"dates", loaders.Cut{From: "2030"}, "leave no rows"},
		{"years", loaders.Cut{Split: "2003-01"}, "plain numbers from 2001 to 2005"},
		{"three", loaders.Cut{A: "w"}, `"x", "y", "z"`},
		{"r.csv", loaders.Cut{Split: "3"}, "--columns time=COL"},
		{"p.csv q.csv", loaders.Cut{Split: "3"}, "two already"},
	} {
		_, _, err := load(t, cutFiles.options(loaders.Options{}), c.cut, strings.Fields(c.inputs)...)
		checkMessage(t, err)
		expectWithin(t, err.Error(), c.want)
	}
}

func TestEventsOfSnapshotsAndOfRanges(t *testing.T) {
	data, _ := mustLoad(t, cutFiles.options(loaders.Options{}), whole, "r.csv", "q.csv", "p.csv")
	e := data.Events
	expect(t, fmt.Sprint(e.Clock == graph.Snapshots, e.Layers, e.Layer, e.Time, e.Weight),
		"true [r q p] [0 1 1 2 2 2] [0 1 1 2 2 2] [1 16 4 1 3 1]")

	source, err := loaders.Read(t.Context(), []string{"spans"}, cutFiles.options(loaders.Options{}))
	if err != nil {
		t.Fatal(err)
	}
	// clipping leaves the source as it is
	for _, c := range [][2]string{{"3", "[3 7] [6 9]"}, {"", "[1 2 7] [2 6 9]"}} {
		data, _, err = source.Dataset(t.Context(), loaders.Cut{From: c[0]})
		if err != nil {
			t.Fatal(err)
		}
		expect(t, fmt.Sprint(data.Events.Time, data.Events.Until), c[1])
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, err = source.Dataset(cancelled, loaders.Cut{})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled cut gives %v", err)
	}
}

func TestFarOutliersInTime(t *testing.T) {
	held := files{"-": "source,target,date\na,b,1979-12-31\na,a,1979-12-31\n" +
		strings.Repeat("a,b,2000-02-01\nb,c,2001-01-01\n", 20)}
	_, report := mustLoad(t, held.options(loaders.Options{}), whole, "-")
	expectWithin(t, remarksOf(report), "2 rows (1 without self-loops), back to 1979-12-31; --from 2000-02-01")
	_, report = mustLoad(t, held.options(loaders.Options{}), loaders.Cut{From: "2000-02-01"}, "-")
	if strings.Contains(remarksOf(report), "Far") {
		t.Error("the note stays after its remedy")
	}
}

func TestCohorts(t *testing.T) {
	files{
		"ill/1.csv": "a,b,4\nb,c,2\n", "ill/2.csv": ",a,b\na,0,2\nb,2,0\n", "ill/README.md": "text",
		"ill/.hidden": "\x00", "ill/nodes.csv": "id,x\na,2\n",
		"well/9.csv": "a,b\n", "well/10.csv": "b,c\n", "well/11.csv": "b,c\n", "well/12.csv": "b,c\n",
	}.onDisk(t)
	data, report := mustLoad(t, loaders.Options{Nodes: "ill/nodes.csv"}, loaders.Cut{}, "ill/", "well")
	expect(t, sidesOf(data), "ill: a-b:3 b-c | well: a-b:0.25 b-c:0.75")
	expect(t, fmt.Sprint(len(data.A.Cohort), len(data.B.Cohort), data.A.Rows.Len(), len(report.Files)), "2 4 0 7")
	expectWithin(t, remarksOf(report), `"README.md"|B is the mean of the 4 graphs`)

	data, _ = mustLoad(t, loaders.Options{}, whole, "well")
	expect(t, summaryOf(data), "a-b b-c:3 in [9 10 11 12] @ 0..3")
}
