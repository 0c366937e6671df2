package loaders_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"chiaro/internal/memory"
	"chiaro/internal/shareddata"
	"chiaro/loaders"
	"chiaro/miners/graph"
)

// studyCase is files on disk, and what becomes of them.
type studyCase struct {
	files   files
	inputs  string // with spaces between them; "d" if empty
	options loaders.Options
	cut     loaders.Cut
	want    string // the sides with their members
	remarks string
	problem string // parts of the error
}

// membersOf spells the sides as "name[ids]: ties".
func membersOf(data *graph.Dataset) string {
	var sides []string
	for _, side := range []*graph.Side{&data.A, &data.B} {
		if side.Graph == nil {
			break
		}
		var ids []string
		for _, member := range side.Members {
			ids = append(ids, data.Study.IDs[member])
		}
		sides = append(sides, fmt.Sprintf("%s%v: %s", side.Name, ids, tiesOf(data, side)))
	}
	return strings.Join(sides, " | ")
}

func checkStudies(t *testing.T, cases map[string]studyCase) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			c.files.onDisk(t)
			data, report, err := load(t, c.options, c.cut, strings.Fields(cmp.Or(c.inputs, "d"))...)
			if c.problem != "" {
				checkMessage(t, err)
				expectWithin(t, err.Error(), c.problem)
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			expect(t, membersOf(data), c.want)
			expectWithin(t, remarksOf(report), c.remarks)
		})
	}
}

// cohort is the table p, and a file for each name whose one tie weighs 1, 2, 4 and so on.
func cohort(table string, names ...string) files {
	all := files{"p": table}
	for i, name := range names {
		all[name] = fmt.Sprintf("source,target,weight\na,b,%d\n", 1<<i)
	}
	return all
}

var (
	byGroup = loaders.Options{Subjects: "p", Condition: "group"}
	three   = cohort("id,group,sex\ns1,x,f\ns2,y,f\ns3,z,m\ns4,z,f\n", "d/s1.csv", "d/s2.csv", "d/s3.csv", "d/s4.csv")
)

func TestSubjects(t *testing.T) {
	checkStudies(t, map[string]studyCase{
		"ids within names": {
			files: cohort("age,participant_id,group\n1,sub-12,y\n12,sub-1,x\n2,sub-2,x\n",
				"d/sub-1_ses-2.csv", "d/sub-2_ses-1.csv", "d/sub-12_ses-1.csv"),
			options: byGroup, want: "x[sub-1 sub-2]: a-b:1.5 | y[sub-12]: a-b:4", remarks: `A is group "x"`,
		},
		"numbers without their zeros": {
			files:   cohort("SUB_ID,group\n50002,1\n50272,2\n1,2\n", "d/Pitt_0050002_aal.1D", "d/UM_1_0050272_aal.1D"),
			options: byGroup, want: "group=1[50002]: a-b | group=2[50272]: a-b:2",
			remarks: `no file for 1 row of p: "1"`,
		},
		"a session is no id": {
			files:   cohort("id,group\n1,x\n2,y\n", "d/s1_ses-1.csv", "d/s2_ses-2.csv", "d/s9_ses-1.csv"),
			options: byGroup, want: "x[1]: a-b | y[2]: a-b:2",
			remarks: `Left out 1 file without a row in p: "s9_ses-1.csv"`,
		},
		"a file without a row is not read": {
			files:   files{"p": "id,group\ns1,x\ns2,y\n", "d/s1": "a b\n", "d/s2": "a c\n", "d/junk": "\x00\x01\x02"},
			options: byGroup, want: "x[s1]: a-b | y[s2]: a-c", remarks: `"junk"`,
		},
		"the table lies in the folder": {
			files:   files{"d/info.csv": "file,group\nd/u.txt,x\nd/v.txt,y\n", "d/u.txt": "a b\n", "d/v.txt": "a c\n"},
			options: loaders.Options{Subjects: "d/info.csv", Condition: "GROUP"},
			want:    "x[d/u.txt]: a-b | y[d/v.txt]: a-c",
		},
		"visits": {
			files: cohort("id,group\n1,post\n1,pre\n2,pre\n2,post\n",
				"d/s1_pre.csv", "d/s1_post.csv", "d/s2_pre.csv", "d/s2_post.csv"),
			options: loaders.Options{Subjects: "p", Condition: "group", Strata: "id"}, cut: loaders.Cut{A: "pre"},
			want: "pre[s1_pre s2_pre]: a-b:2.5 | post[s1_post s2_post]: a-b:5",
		},
		"two folders of the same people": {
			files: cohort("id\ns1\ns2\n", "u/s1.csv", "u/s2.csv", "v/s1.csv", "v/s2.csv"), inputs: "u v",
			options: loaders.Options{Subjects: "p", Strata: "id"},
			want:    "u[u/s1 u/s2]: a-b:1.5 | v[v/s1 v/s2]: a-b:6",
		},
		"ids in the names of folders": {
			files:  cohort("id,group\ns1,x\ns2,y\ns3,y\n", "s1/m.csv", "s2/m.csv", "s3/m.csv"),
			inputs: "s3/m.csv s1/m.csv s2/m.csv", options: byGroup, want: "x[s1]: a-b | y[s2 s3]: a-b:3",
		},
		"three values": {
			files: three, options: byGroup, want: "d[s1 s2 s3 s4]: a-b:3.75",
			remarks: `choose two with -a and -b: "x", "y"`,
		},
		"lists of values": {
			files: three, options: byGroup, cut: loaders.Cut{A: "x,Y", Swap: true},
			want: "z[s3 s4]: a-b:6 | x,y[s1 s2]: a-b:1.5",
		},
		"where": {
			files: three, options: loaders.Options{Subjects: "p", Condition: "group", Where: []string{"sex=f"}},
			cut: loaders.Cut{A: "x", B: "z"}, want: "x[s1]: a-b | z[s4]: a-b:8", remarks: "Dropped 1 subject",
		},
		"no condition": {
			files: three, options: loaders.Options{Subjects: "p"}, want: "d[s1 s2 s3 s4]: a-b:3.75",
			remarks: "--condition sex",
		},
		"a table beside the folder": {
			files: files{"participants.tsv": "", "d/1": "a b\n", "d/2": "a b\n", "d/3": "a b\n"}, cut: whole,
			want: "all[]: a-b:3", remarks: "add --subjects participants.tsv",
		},
		"no value": {
			files:   cohort("id,group\ns1,yes\ns2,n/a\ns3,no\n", "d/s1.csv", "d/s2.csv", "d/s3.csv"),
			options: byGroup, want: "group=no[s3]: a-b:4 | group=yes[s1]: a-b",
			remarks: `without a value for "group": "s2"`,
		},
		"unknown value": {files: three, options: byGroup, cut: loaders.Cut{A: "w"}, problem: `-a "w"|"x", "y", "z"`},
		"on both sides": {
			files:   three,
			options: byGroup,
			cut:     loaders.Cut{A: "x,y", B: "y"},
			problem: `both have "y"`,
		},
		"unknown column": {
			files:   three,
			options: loaders.Options{Subjects: "p", Condition: "dx"},
			problem: `"dx"|"sex"`,
		},
		"no table": {files: three, options: loaders.Options{Condition: "group"}, problem: "--subjects"},
		"one file": {files: three, inputs: "d/s1.csv", options: byGroup, problem: "give a folder"},
		"no match": {
			files:   cohort("id,group\nq,x\nr,y\n", "d/s1", "d/s2"),
			options: byGroup,
			problem: `"q"|"s1"`,
		},
		"an id twice": {
			files: cohort("id,group\ns1,x\ns1,y\ns2,y\n", "d/s1", "d/s2"), options: byGroup,
			problem: `2 rows have the id "s1"`,
		},
	})
}

func TestMissingTies(t *testing.T) {
	const header = ",a,b,c\n"
	subjects := func(first string) files {
		return files{
			"p": "id,group\ns1,x\ns2,x\ns3,y\n", "d/s1.csv": header + first,
			"d/s2.csv": header + "a,0,4,4\nb,4,0,4\nc,4,4,0\n", "d/s3.csv": header + "a,0,1,0\nb,1,0,0\nc,0,0,0\n",
		}
	}
	const want = "x[s1 s2]: a-b:4 a-c:3 b-c:2 | y[s3]: a-b"
	const note = "no value for 1 tie; a missing value is left out"
	checkStudies(t, map[string]studyCase{
		"both ways": {
			files:   subjects("a,NaN,NaN,2\nb,nan,0,0\nc,2,0,0\n"),
			options: byGroup,
			want:    want,
			remarks: note,
		},
		"as R has it": {files: subjects("a,0,NA,2\nb,NA,0,0\nc,2,0,0\n"), options: byGroup, want: want, remarks: note},
		"a triangle": {
			files: subjects("a,NaN,NaN,2\nb,NaN,NaN,0\nc,NaN,NaN,NaN\n"), options: byGroup, want: want, remarks: note,
		},
		"the mirror has it": {
			files: subjects("a,0,4,NaN\nb,4,0,0\nc,2,0,0\n"), options: byGroup, want: want,
		},
		"of nodes that are kept": {
			files:   subjects("a,0,2,2\nb,2,0,NaN\nc,2,NaN,0\n"),
			options: loaders.Options{Subjects: "p", Condition: "group"},
			cut:     loaders.Cut{Common: true}, want: "x[s1 s2]: a-b:3 | y[s3]: a-b",
		},
		"one graph": {
			files: subjects("a,0,NaN,2\nb,NaN,0,0\nc,2,0,0\n"), inputs: "d/s1.csv",
			want: "s1[]: a-c:2", remarks: "1 tie with a missing value as no edge",
		},
	})
}

func TestSamples(t *testing.T) {
	const (
		rows  = "1,1,4\n2,3,3\n3,2,2\n4,9,1\n"
		ties  = "u-v:0.826 u-w:-1 v-w:-0.826"
		plain = "d[1 2 3 4]: " + ties
		named = "d[p q r s]: " + ties
	)
	pearson := loaders.Options{Correlate: "pearson"}
	turned := loaders.Options{Correlate: "pearson", Transpose: true}
	only := func(patterns string) loaders.Options {
		return loaders.Options{Correlate: "pearson", Variables: patterns}
	}
	table := func(text string) files { return files{"d": text} }
	wide := table("u,v,w,x1,x2\n1,1,4,1,2\n2,3,3,5,1\n3,2,2,2,7\n4,9,1,0,3\n")
	grouped := table("group,u,v\n0,1,1\n0,2,3\n0,3,2\n0,4,9\n1,1,5\n1,2,5\n1,3,5\n1,4,5\n")
	checkStudies(t, map[string]studyCase{
		"plain":     {files: table("u,v,w\n" + rows), options: pearson, want: plain},
		"no header": {files: table(rows), options: pearson, want: "d[1 2 3 4]: 1-2:0.826 1-3:-1 2-3:-0.826"},
		"spearman": {
			files: table("u,v,w\n" + rows), options: loaders.Options{Correlate: "spearman"},
			want: "d[1 2 3 4]: u-v:0.8 u-w:-1 v-w:-0.8",
		},
		"R":       {files: table("u v w\ns 4 9 1\nq 2 3 3\nr 3 2 2\np 1 1 4\n"), options: pearson, want: named},
		"pandas":  {files: table(",u,v,w\n0,1,1,4\n1,2,3,3\n2,3,2,2\n3,4,9,1\n"), options: pearson, want: plain},
		"a clock": {files: table("time,u,v,w\n0,1,1,4\n2,2,3,3\n4,3,2,2\n6,4,9,1\n"), options: pearson, want: plain},
		"units":   {files: table("u,v,w\nmm,kg,s\n" + rows), options: pearson, want: plain, remarks: "row of words"},
		"commas":  {files: table("u;v;w\n0,1;1;4\n0,2;3;3\n0,3;2;2\n0,4;9;1\n"), options: pearson, want: plain},
		"transposed": {
			files:   table("gene,symbol,p,q,r,s\nu,U,1,2,3,4\nv,V,1,3,2,9\nw,W,4,3,2,1\n"),
			options: turned, want: named, remarks: "column of words",
		},
		"numbered genes and samples": {
			files:   table("gene,11,12,13,14\n70,1,2,3,4\n80,1,3,2,9\n"),
			options: turned, want: "d[11 12 13 14]: 70-80:0.826",
		},
		"a missing cell": {
			files: table("u,v,w\n" + rows + "5,NA,0\n"), options: pearson,
			want: "d[1 2 3 4 5]: " + ties, remarks: "1 cell without a value",
		},
		"a constant": {
			files: grouped, options: loaders.Options{Correlate: "pearson", Condition: "group"},
			want: "group=0[1 2 3 4]: u-v:0.826 | group=1[5 6 7 8]: ", remarks: `B has no correlation|"v"`,
		},
		"names":      {files: wide, options: only("u, v,W"), want: plain},
		"a run":      {files: wide, options: only("u..w"), want: plain},
		"wildcards":  {files: wide, options: only("?"), want: plain},
		"exclusions": {files: wide, options: only("!x[12]"), want: plain},
		"min-weight": {
			files: wide, options: only("u..w"), cut: loaders.Cut{Weighting: graph.Weighting{MinWeight: 0.9}},
			want: "d[1 2 3 4]: u-w:-1",
		},
		"two tables": {
			files: files{"a": "u,v,w\n" + rows, "b": "w,z,u\n" + rows}, inputs: "a b", options: pearson,
			want: "a[a/1 a/2 a/3 a/4]: u-w:-1 | b[b/1 b/2 b/3 b/4]: u-w:-1", remarks: `only a has: "v"|only b has: "z"`,
		},
		"described elsewhere": {
			files: files{
				"d": "gene,X1,X2,X3,X4,X5,X6,X7,X8,X9\nu,1,2,3,4,1,2,3,4,0\nv,1,3,2,9,4,3,2,1,0\n",
				"p": "id,group\n8,y\n7,y\n6,y\n5,y\n4,x\n3,x\n2,x\n1,x\n",
			},
			options: loaders.Options{Correlate: "pearson", Transpose: true, Subjects: "p", Condition: "group"},
			want:    "x[X1 X2 X3 X4]: u-v:0.826 | y[X5 X6 X7 X8]: u-v:-1", remarks: `1 sample without a row in p: "X9"`,
		},
		"time series": {
			files: files{
				"p": "id,group\ns1,x\ns2,x\ns3,y\n", "d/s1": "u,v,w\n" + rows, "d/s3": "u,v,w\n" + rows,
				"d/s2": "u,v,w\n1,0,1\n2,0,2\n3,0,3\n4,0,5\n",
			},
			options: loaders.Options{Correlate: "pearson", Subjects: "p", Condition: "group"},
			want:    "x[s1 s2]: u-v:0.826 u-w:-0.00865 v-w:-0.826 | y[s3]: " + ties,
			remarks: `s2: It has no correlation|"v"`,
		},
		"a matrix": {
			files: table("a,b,c,d\n1,2,3,4\n2,1,3,4\n3,3,1,4\n4,4,4,1\n"), options: only("a..d"),
			want:    "d[1 2 3 4]: a-b:0.8 a-c:0.103 a-d:-0.775 b-c:0.103 b-d:-0.775 c-d:-0.662",
			remarks: "leave out --correlate",
		},
		"a word":       {files: table("u,v,w\n" + rows + "5,<0.1,0\n"), options: pearson, problem: `"v" has "<0.1"`},
		"a short row":  {files: table("u,v,w\n" + rows + "5,0\n"), options: pearson, problem: "line 6"},
		"a name twice": {files: table("u,v,u\n" + rows), options: pearson, problem: `two columns called "u"`},
		"no such name": {files: wide, options: only("u,y*"), problem: `"y*" matches none`},
		"too few":      {files: table("u,v\n1,2\n2,1\n3,5\n"), options: pearson, problem: "3 samples|--transpose"},
		"no correlate": {files: wide, options: loaders.Options{Variables: "u"}, problem: "--correlate"},
		"without signs": {
			files:   wide,
			options: loaders.Options{Correlate: "pearson", Negative: "abs"},
			problem: "--negative",
		},
	})
}

// randomSamples is a table with the column group, and its values by variable.
func randomSamples(samples, variables int) (text string, values [][]float64) {
	random := rand.New(rand.NewPCG(1, 2))
	values = make([][]float64, variables)
	var out strings.Builder
	out.WriteString("group")
	for u := range variables {
		fmt.Fprintf(&out, ",v%05d", u)
	}
	for i := range samples {
		out.WriteString("\n" + "xyz"[i%3:][:1])
		for u := range values {
			values[u] = append(values[u], math.Round(1e4*random.NormFloat64())/1e4)
			fmt.Fprintf(&out, ",%v", values[u][i])
		}
	}
	return out.String() + "\n", values
}

func TestConditionLayersAreEachGroupsCorrelations(t *testing.T) {
	text, values := randomSamples(30, 6)
	options := files{"d": text}.options(loaders.Options{Correlate: "pearson", Condition: "group"})
	source, err := loaders.Read(t.Context(), []string{"d"}, options)
	if err != nil {
		t.Fatal(err)
	}
	data, err := source.ConditionLayers(t.Context(), graph.Weighting{})
	if err != nil {
		t.Fatal(err)
	}
	rows := data.Events
	expect(t, fmt.Sprint(rows.Layers, rows.Len()), "[x y z] 45")
	for i, layer := range rows.Layer {
		weights := make([]float64, 30)
		for k := int(layer); k < len(weights); k += 3 {
			weights[k] = 1
		}
		want := stat.Correlation(values[rows.Source[i]], values[rows.Target[i]], weights)
		if math.Abs(rows.Weight[i]-want) > 1e-12 {
			t.Errorf("row %d weighs %v, want %v", i, rows.Weight[i], want)
		}
	}
}

func TestSamplesDoNotDependOnTheirOrder(t *testing.T) {
	text, _ := randomSamples(12, 4)
	lines := strings.Split(strings.TrimSpace(text), "\n")
	slices.Reverse(lines[1:])
	var read []string
	for _, content := range []string{text, strings.Join(lines, "\n")} {
		options := files{"d": content}.options(loaders.Options{Correlate: "pearson", Condition: "group"})
		data, _ := mustLoad(t, options, loaders.Cut{A: "x"}, "d")
		read = append(read, fmt.Sprint(data.Study.Samples.Values, data.A.Members, data.B.Members))
	}
	expect(t, read[1], read[0])
}

func TestTooManyVariables(t *testing.T) {
	text, _ := randomSamples(12, 5000)
	defer memory.Pretend(256 << 20)()
	_, _, err := load(t, files{"d": text}.options(loaders.Options{Correlate: "pearson"}), whole, "d")
	checkMessage(t, err)
	expectWithin(t, err.Error(), "5,000 variables|--min-weight|--variables")
}

func TestWarningsOfTheWrongWay(t *testing.T) {
	const measured = ",g,h,k\np,1.5,2.5,3.1\nq,1.1,2.2,3.3\nr,0.5,2.1,1.7\ns,1.2,0.4,0.9\n"
	edges := func(names string) files { return cohort("", strings.Fields(names)...) }
	for inputs, c := range map[string]struct {
		files   files
		warning string
	}{
		"samples": {files{"samples": measured}, "--correlate pearson"},
		"edges": {files{"edges": "drug_a,drug_b,weight,p,q\na,b,1.5,2.5,3.1\nb,c,1.1,2.2,3.3\na,c,0.5,2.1,1.7\n" +
			"c,d,1.2,0.4,0.9\nd,a,.1,.2,.3\n"}, ""},
		"pat/1 pat/2 con/1 con/2":       {warning: "2 in pat and 2 in con|two folders"},
		"ctrl1 ctrl2 case1 case2":       {warning: `2 like "ctrl1" and 2 like "case1"|--subjects`},
		"al_pre bo_pre al_post bo_post": {warning: "two groups"},
		"week1 week2 week3 week4":       {},
		"jan1 jan2 feb1 feb2":           {},
		"2023/1 2023/2 2024/1 2024/2":   {},
	} {
		t.Run(inputs, func(t *testing.T) {

			if c.files == nil {
				c.files = edges(inputs)
			}
			c.files.onDisk(t)
			_, report := mustLoad(t, loaders.Options{}, whole, strings.Fields(inputs)...)
			warnings := strings.Join(report.Warnings, "\n")
			expectWithin(t, warnings, c.warning)
			if c.warning == "" {
				expect(t, warnings, "")
			}
		})
	}
}

func TestNodeTablesInOrder(t *testing.T) {
	const bare, labelled = "0 1 2\n1 0 3\n2 3 0\n", ",c,a,b\nc,0,1,2\na,1,0,3\nb,2,3,0\n"
	for name, c := range map[string]struct{ edges, nodes, want string }{
		"names":          {bare, "Elm\nOak\nAsh\n", "1(Elm); 2(Oak); 3(Ash)"},
		"under a header": {bare, "trees\nElm\nOak\nAsh\n", "1(Elm); 2(Oak); 3(Ash)"},
		"with spaces":    {bare, "Left Elm\nRight Elm\nLeft Oak\n", "1(Left Elm); 2(Right Elm); 3(Left Oak)"},
		"with numbers":   {bare, "Area 2\nArea 3\nArea 1\n", "1(Area 2); 2(Area 3); 3(Area 1)"},
		"with a comma":   {bare, "Elm\nOak, red\nAsh\n", "1(Elm); 2(Oak, red); 3(Ash)"},
		"on one line":    {bare, "Elm,Oak,Ash\n", "1(Elm); 2(Oak); 3(Ash)"},
		"an atlas": {bare, "net,region,x,y\n2,Elm,5,-1\n2,Oak,6,2\n3,Ash,7,3\n",
			"1(Elm) net=2 x=5 y=-1; 2(Oak) net=2 x=6 y=2; 3(Ash) net=3 x=7 y=3"},
		"counted from 0":   {bare, ",name\n0,Elm\n1,Oak\n2,Ash\n", "1(Elm); 2(Oak); 3(Ash)"},
		"ids win":          {bare, "id,name\n3,Elm\n1,Oak\n2,Ash\n", "1(Oak); 2(Ash); 3(Elm)"},
		"coordinates":      {labelled, "1.5 2\n2.5 3\n3.5 4\n", "a x=2.5 y=3; b x=3.5 y=4; c x=1.5 y=2"},
		"labels win":       {labelled, "b,5\nc,6\na,7\n", "a column2=7; b column2=5; c column2=6"},
		"numbered edges":   {"0 1\n1 2\n", "Elm\nOak\nAsh\n", "0(Elm); 1(Oak); 2(Ash)"},
		"a row is missing": {bare, "name\nElm\nOak\n", "2 rows for the 3 nodes"},
	} {
		t.Run(name, func(t *testing.T) {
			data, _, err := load(t, files{"e": c.edges, "n": c.nodes}.options(loaders.Options{Nodes: "n"}), whole, "e")
			if err != nil {
				expectWithin(t, err.Error(), c.want)
				return
			}
			expect(t, nodesOf(data), c.want)
		})
	}
}

func TestUnitsUnderAMatrixHeader(t *testing.T) {
	const rows, want = "a,0,1,2\nb,1,0,3\nc,2,3,0\n", "a-b a-c:2 b-c:3"
	checkTables(t, map[string]tableCase{
		"labelled":       {content: "city,a,b,c\nunit,km,km,km\n" + rows, want: want, remarks: "line 2"},
		"in brackets":    {content: ",a,b,c\n,(%),(%),(%)\n" + rows, want: want, remarks: "line 2"},
		"in the corner":  {content: ",a,b,c\nin km,,,\n" + rows, want: want, remarks: "line 2"},
		"without labels": {content: "a,b,c\nkm,km,km\n0,1,2\n1,0,3\n2,3,0\n", want: want, remarks: "line 2"},
		"an empty row":   {content: ",a,b,c\na,,,\nb,1,,\nc,2,3,\n", want: want},
	})
}

func TestSharedCorrelations(t *testing.T) {
	folder := shareddata.Path(t, "nspn")
	data, _ := mustLoad(t, loaders.Options{
		Correlate: "pearson",
		Condition: "discovery",
		Variables: "lh_*,rh_*,!*unknown*",
	},
		loaders.Cut{A: "1", B: "0"}, filepath.Join(folder, "thickness.csv.gz"))
	published, _ := mustLoad(t, loaders.Options{Negative: "keep", Nodes: filepath.Join(folder, "500.names.txt")},
		loaders.Cut{}, filepath.Join(folder, "published", "discovery.txt.gz"),
		filepath.Join(folder, "published", "validation.txt.gz"))
	expect(t, fmt.Sprint(data.Nodes.Len(), len(data.A.Members), len(data.B.Members)), "308 100 197")
	own := make([]int32, published.Nodes.Len())
	for u := range own {
		var err error
		own[u], err = data.Nodes.Find(published.Nodes.Name(int32(u)))
		if err != nil {
			t.Fatal(err)
		}
	}
	largest := 0.0
	for u := range int32(len(own)) {
		for v := range u {
			largest = max(largest, math.Abs(data.A.Weight(own[u], own[v])-published.A.Weight(u, v)),
				math.Abs(data.B.Weight(own[u], own[v])-published.B.Weight(u, v)))
		}
	}
	t.Logf("the largest difference is %g", largest)
	if largest > 1e-5 {
		t.Errorf("a correlation differs by %g from the published one", largest)
	}
}

// BenchmarkCorrelate reads 2,000 variables over 300 samples, and builds their graph.
func BenchmarkCorrelate(b *testing.B) {
	text, _ := randomSamples(300, 2000)
	options := files{"d": text}.options(loaders.Options{Correlate: "pearson"})
	for b.Loop() {
		mustLoad(b, options, whole, "d")
	}
}

func FuzzSamples(f *testing.F) {
	f.Add("id,group,u,v\na,x,1,2\nb,x,2,NA\nc,x,3,1\nd,x,4,7\n", "id,age\na,1\nb,2\n", "u*,v", uint8(0))
	f.Add("gene\ta\tb\tc\td\nu\t1\t2\t3\t4\nv\t2\t1\t5\t0\n", "id,group\na,x\nb,x\nc,x\nd,x\n", "", uint8(3))
	f.Add("0 1 2\n1 0 NaN\n2 3 0\n", "Elm 1 2\nOak 3 4\nAsh 5 6\n", "", uint8(8))
	f.Fuzz(func(t *testing.T, content, table, variables string, switches uint8) {
		options := loaders.Options{Correlate: "spearman", Variables: variables, Transpose: switches&1 != 0}
		if switches&2 != 0 {
			options.Subjects = "table"
		}
		if switches&4 != 0 {
			options.Condition = "group"
		}
		if switches&8 != 0 {
			options = loaders.Options{Nodes: "table"}
		}
		checkLoad(t, files{"d": content, "table": table}.options(options), "d")
	})
}
