package loaders_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"chiaro/internal/memory"
	"chiaro/internal/shareddata"
	"chiaro/loaders"
	"chiaro/miners/graph"
)

// tiesOf spells a side like edgesOf, with signs, and as a>b if it has direction.
func tiesOf(data *graph.Dataset, side *graph.Side) string {
	joint := "-"
	if data.Kind.Directed {
		joint = ">"
	}
	var ties []string
	for u := range int32(data.Nodes.Len()) {
		for v := range int32(data.Nodes.Len()) {
			if weight := side.Weight(u, v); weight != 0 && (u < v || data.Kind.Directed) {
				tie := fmt.Sprintf("%s%s%s:%.3g", data.Nodes.ID(u), joint, data.Nodes.ID(v), weight)
				ties = append(ties, strings.TrimSuffix(tie, ":1"))
			}
		}
	}
	return strings.Join(ties, " ")
}

// networkCase is the file "a", perhaps with a file "b" and a node table.
type networkCase struct {
	a, b, nodes string
	options     loaders.Options
	cut         loaders.Cut
	want        string // the sides, or a part of the error
	remarks     string
}

func (c networkCase) load(t *testing.T) (*graph.Dataset, *loaders.Report, error) {
	t.Helper()
	inputs := []string{"a"}
	if c.b != "" {
		inputs = append(inputs, "b")
	}
	if c.nodes != "" {
		c.options.Nodes = "nodes"
	}
	return load(t, files{"a": c.a, "b": c.b, "nodes": c.nodes}.options(c.options), c.cut, inputs...)
}

func checkNetworks(t *testing.T, cases map[string]networkCase) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			data, report, err := c.load(t)
			if err != nil {
				t.Fatal(err)
			}
			got := tiesOf(data, &data.A)
			if data.Paired() {
				got += " | " + tiesOf(data, &data.B)
			}
			expect(t, got, c.want)
			expectWithin(t, remarksOf(report), c.remarks)
		})
	}
}

var (
	directed = loaders.Options{Directed: true}
	twoMode  = loaders.Options{TwoMode: true}
)

func where(conditions ...string) loaders.Options { return loaders.Options{Where: conditions} }

func TestDirection(t *testing.T) {
	checkNetworks(t, map[string]networkCase{
		"list":      {a: "source,target\nb,a\na,b\nb,a\nb,c\n", options: directed, want: "a>b b>a:2 b>c"},
		"both ways": {a: "source,target\na,b\nb,a\n", options: directed, want: "a>b b>a"},
		"matrix":    {a: ",a,b,c\na,0,2,0\nb,1,0,0\nc,0,3,0\n", options: directed, want: "a>b:2 b>a c>b:3"},
		"digraph":   {a: "digraph { b -> a }", options: directed, want: "b>a"},
		"graph": {
			a:       "graph { b -- a }",
			options: directed,
			want:    "a>b b>a",
			remarks: "declares 1 edge undirected",
		},
		"said twice": {a: "graph { b -- a; a -- b }", options: directed, want: "a>b b>a"},
		"pajek":      {a: "*Vertices 3\n*Arcs\n2 1\n*Edges\n2 3 4\n", options: directed, want: "2>1 2>3:4 3>2:4"},
		"gephi": {
			a: "Source,Target,Type\nb,a,Directed\nb,c,Undirected\n", options: directed, want: "b>a b>c c>b",
		},
		"graphml": {
			a: `<graphml><graph edgedefault="directed"><edge source="b" target="a"/>` +
				`<edge source="b" target="c" directed="false"/></graph></graphml>`,
			options: directed, want: "b>a b>c c>b",
		},
		"triangle": {
			a:       "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 5\n",
			options: directed, want: "1>2:5 2>1:5",
		},
	})
}

func TestSigns(t *testing.T) {
	const rows = "source,target,weight\na,b,2\nb,a,-2\nb,c,-3\nc,d,1\n"
	keep := loaders.Options{Negative: "keep"}
	checkNetworks(t, map[string]networkCase{
		"keep": {a: rows, options: keep, want: "b-c:-3 c-d"},
		"only": {
			a:       rows,
			options: loaders.Options{Negative: "only"},
			want:    "a-b:2 b-c:3",
			remarks: "dropped 2 rows",
		},
		"directed": {
			a:       rows,
			options: loaders.Options{Negative: "keep", Directed: true},
			want:    "a>b:2 b>a:-2 b>c:-3 c>d",
		},
		"matrix": {a: ",a,b,c\na,1,-0.5,0.2\nb,-0.5,1,0\nc,0.2,0,1\n", options: keep, want: "a-b:-0.5 a-c:0.2"},
		"by size": {
			a: rows, options: keep, want: "b-c:-1",
			cut: loaders.Cut{Weighting: graph.Weighting{MinWeight: 2, Scale: graph.ScaleBinary}},
		},
	})
}

func TestCohortsKeepDirectionAndSign(t *testing.T) {
	const head = "source,target,weight\n"
	files{
		"x/1.csv": head + "a,b,4\nb,a,-2\n", "x/2.csv": head + "a,b,-4\nb,a,-4\n",
		"y/1.csv": head + "a,b,1\n", "y/2.csv": head + "a,b,2\n",
	}.onDisk(t)
	data, _ := mustLoad(t, loaders.Options{Directed: true, Negative: "keep"}, loaders.Cut{}, "x", "y")
	expect(t, tiesOf(data, &data.A)+" | "+tiesOf(data, &data.B), "b>a:-3 | a>b:1.5")
	expect(t, tiesOf(data, &data.A.Subjects()[0]), "a>b:4 b>a:-2")
}

func TestTwoModes(t *testing.T) {
	const sales = "customer,product\n1,1\n1,2\n2,1\n3,1\n"
	checkNetworks(t, map[string]networkCase{
		"shared ids": {
			a: sales, options: twoMode, remarks: "Made two nodes of 2 ids",
			want: "customer:1-product:1 customer:1-product:2 customer:2-product:1 customer:3-product:1",
		},
		"matrix": {
			a:       ",a,b\na,1,2\nb,2,0\n",
			options: twoMode,
			want:    "column:a-row:a column:a-row:b:2 column:b-row:a:2",
		},
		"own ids":      {a: "customer,product\nAda,tea\n", options: twoMode, want: "Ada-tea"},
		"across files": {a: "u,v\n1,2\n", b: "u,v\n2,3\n", options: twoMode, want: "u:1-v:2 | u:2-v:3"},
		"an attribute of one mode": {
			a: sales, nodes: "customer,city\n1,Oslo\n2,Rome\n3,Oslo\n",
			options: loaders.Options{TwoMode: true, Where: []string{"city=Rome"}}, want: "customer:2-product:1",
		},
	})
	for table, want := range map[string]string{
		"product,name\n1,tea\n2,jam\n": "customer:1; customer:2; customer:3; product:1(tea); product:2(jam)",
		"id,name\n1,Ada\n2,Bo\n3,Cy\n": "customer:1(Ada); customer:2(Bo); customer:3(Cy); product:1; product:2",
		"id,name\n1,tea\n2,jam\n":      "customer:1; customer:2; customer:3; product:1(tea); product:2(jam)",
		"id,name\nproduct:2,jam\nx:1,no\n": "customer:1; customer:2; customer:3; customer:x:1(no); " +
			"product:1; product:2(jam)",
	} {
		data, _, err := networkCase{a: sales, nodes: table, options: twoMode}.load(t)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, nodesOf(data), want)
		for u, mode := range data.Mode {
			expectWithin(t, data.Nodes.ID(int32(u)), data.Kind.Modes[mode]+":")
		}
	}
}

func TestEvents(t *testing.T) {
	lists := loaders.Options{Columns: "members=who"}
	shared := loaders.Options{Columns: "members=who", Share: true}
	long := loaders.Options{Columns: "event=paper,members=who"}
	cell := func(list string) string { return "n,who\n1,\"" + strings.ReplaceAll(list, `"`, `""`) + "\"\n" }
	checkNetworks(t, map[string]networkCase{
		"semicolons": {a: "n,who\n1,a;b;c\n2,b; a;a\n3,d\n4,\n", options: lists, want: "a-b:2 a-c b-c"},
		"bars":       {a: "n;who\n1;a|b\n2;b|c|a\n", options: lists, want: "a-b:2 a-c b-c"},
		"alone":      {a: "who\na;b;c\na;b;d\n", options: lists, want: "a-b:2 a-c a-d b-c b-d"},
		"no header":  {a: "a;b;c\na;b\n", options: loaders.Options{Columns: "members=1"}, want: "a-b:2 a-c b-c"},
		"python": {
			a:       cell(`['Lee, A', "O'Neil", 'x;y']`),
			options: lists,
			want:    "Lee, A-O'Neil Lee, A-x;y O'Neil-x;y",
		},
		"json":      {a: cell(`["Zo\u00eb", null, "b\"c"]`), options: lists, want: `Zoë-b"c`},
		"numbers":   {a: cell("[1, 2]") + "2,[2 3]\n", options: lists, want: "1-2 2-3"},
		"numpy":     {a: cell("['a' 'b']"), options: lists, want: "a-b"},
		"r":         {a: cell(`c("a", "b")`), options: lists, want: "a-b"},
		"commas":    {a: cell("a, b"), options: lists, want: "a-b", remarks: "Took the commas"},
		"surnames":  {a: cell("Lee, A; Wu, B") + "2,\"Ng, C\"\n", options: lists, want: "Lee, A-Wu, B"},
		"share":     {a: "n,who\n1,a;b;c\n2,a;b\n", options: shared, want: "a-b:1.5 a-c:0.5 b-c:0.5"},
		"long":      {a: "paper,who\nx,a\ny,b\nx,b\ny,c\nx,a\n,d\n,e\n", options: long, want: "a-b b-c"},
		"each file": {a: "paper,who\nx,a\nx,b\n", b: "paper,who\nx,b\nx,c\n", options: long, want: "a-b | b-c"},
		"drawn out": {
			a: "paper,who,t,w\nx,a,1,5\nx,b,2,2\nx,c,9,3\n", cut: loaders.Cut{Split: "5"},
			options: loaders.Options{Columns: "event=paper,members=who,time=t,weight=w"},
			want:    "a-b:2 | a-c:3 b-c:2", remarks: "lower of its two|later of their first times",
		},
		"messages": {
			a:       "mail,from,to\n1,a,b\n1,a,c\n2,b,a\n",
			options: loaders.Options{Columns: "event=mail", Share: true, Directed: true}, want: "a>b:0.5 a>c:0.5 b>a",
		},
	})
}

func TestEventsAreNumberedWhateverTheOrderOfRows(t *testing.T) {
	rows := []string{"a;b;c,1", "c;d,2", "a;b,1", "b;d;e,2"}
	numbered := func() (pairs []string) {
		text := "who,t\n" + strings.Join(rows, "\n")
		data, _ := mustLoad(t, files{"a": text}.options(loaders.Options{Columns: "members=who,time=t"}),
			loaders.Cut{Split: "2"}, "a")
		for _, side := range []graph.Rows{data.A.Rows, data.B.Rows} {
			for i, event := range side.Event {
				pairs = append(pairs, fmt.Sprint(event, ":", side.Source[i], side.Target[i]))
			}
		}
		slices.Sort(pairs)
		return pairs
	}
	forwards := numbered()
	slices.Reverse(rows)
	if backwards := numbered(); len(forwards) != 8 || !slices.Equal(forwards, backwards) {
		t.Errorf("the events are %q, and %q from the same rows backwards", forwards, backwards)
	}
}

func eventOf(members int) string {
	var list []string
	for i := range members {
		list = append(list, fmt.Sprint("m", i))
	}
	return "paper,who\nsmall,a;b\nhuge," + strings.Join(list, ";") + "\n"
}

func TestAnEventTooLargeIsRefused(t *testing.T) {
	defer memory.Pretend(256 << 20)()
	for _, members := range []int{5000, 50_000} {
		_, _, err := networkCase{a: eventOf(members), options: loaders.Options{Columns: "members=who"}}.load(t)
		expectWithin(t, fmt.Sprint(err), "line 3|,000 members|--where|--two-mode")
	}
	remedy := loaders.Options{Columns: "members=who", Where: []string{"paper!=huge"}}
	checkNetworks(t, map[string]networkCase{"the remedy": {a: eventOf(5000), options: remedy, want: "a-b"}})
}

func TestWhere(t *testing.T) {
	const (
		rows = "source,target,date,kind,size,note\n" +
			"a,b,2020-01-31T12:00,mail,9,\"x, " +
			"y\"\nb,c,2020-02-01,call,10,x\nc,d,2021-03-01,mail,007,\nd,e,2021-04-01,post,NA,y\n"
		people = "id,team,age,tags\na,red,30,go;sql\nb,red,41,go\nc,blue,25,sql;c\nd,blue,,go;c\ne,,50,\n"
		xml    = `<graphml><key id="k" for="edge" attr.name="via"/><key id="t" for="node" attr.name="team"/><graph>` +
			`<node id="a"><data key="t">x</data></node><node id="b"><data key="t">x</data></node><node id="c"/>` +
			`<edge source="a" target="b"/><edge source="b" target="c"><data key="k">sea</data></edge></graph></graphml>`
	)
	cases := map[string]networkCase{
		"before the cut": {a: rows, options: where("kind=mail"), cut: loaders.Cut{Split: "2021"}, want: "a-b | c-d"},
		"two layers left": {
			a: "source,target,layer\na,b,x\nb,c,y\nc,d,z\n", options: where("layer!=y"), want: "a-b | c-d",
		},
		"a slip": {
			a:       rows,
			options: where("kind=call,maill"),
			cut:     whole,
			want:    "b-c",
			remarks: `no "maill"|"mail"`,
		},
		"both at once":  {a: rows, nodes: people, options: where("kind=mail", "team=blue"), cut: whole, want: "c-d"},
		"edge field":    {a: xml, options: where("via=sea"), want: "b-c"},
		"node field":    {a: xml, options: where("team=x"), want: "a-b"},
		"role in pajek": {a: "*Vertices 3\n*Edges\n1 2 5\n2 3 1\n", options: where("weight>2"), want: "1-2:5"},
		"by number":     {a: "1 2 5\n2 3 1\n7 3 2\n", options: where("3<5"), want: "2-3 3-7:2"},
		"unix times": {
			a: "u,v,time\na,b,1577836800\nb,c,1609459200\n", options: where("time>=2020-06"), cut: whole, want: "b-c",
		},
		"spares a negative": {a: "u,v,weight\na,b,-1\nb,c,2\n", options: where("weight>0"), want: "b-c:2"},
	}
	for condition, want := range map[string]string{
		"kind=mail": "a-b c-d", "Kind == call": "b-c", "kind!=mail,post": "b-c", "kind=call,post": "b-c d-e",
		"size>9": "b-c", "size<=9": "a-b c-d", "size=9.0": "a-b", "size=007": "c-d", "size!=7": "a-b b-c c-d d-e",
		"note=x, y": "a-b b-c d-e", "note=": "c-d", "kind>mail": "d-e",
		"date=2020": "a-b b-c", "date<=2020-01-31": "a-b", "date>2020": "c-d d-e", "date>=2020-02": "b-c c-d d-e",
		"team=red": "a-b", "team!=red": "c-d d-e", "age<45": "a-b b-c", "tags=go": "a-b", "tags!=sql": "d-e",
	} {
		cases[condition] = networkCase{a: rows, nodes: people, options: where(condition), cut: whole, want: want}
	}
	checkNetworks(t, cases)
}

func TestMergingAndCommonNodes(t *testing.T) {
	const (
		rows   = "source,target\n1,2\n1,3\n2,3\n3,4\n4,5\n"
		people = "id,name,team,site,lat\n1,Ada,red,x,10\n2,Ada,red,y,20\n3,Cy,5,x,0\n4,Di,,x,0\n5,,,x,0\n"
	)
	byTeam := networkCase{
		a: rows, nodes: people, options: loaders.Options{MergeBy: "team"},
		want: "4-5 4-team:5 red-team:5:2", remarks: "1 of the 5 rows|Kept apart 2 nodes",
	}
	checkNetworks(t, map[string]networkCase{
		"by attribute": byTeam,
		"by name": {
			a:       rows,
			nodes:   people,
			options: loaders.Options{MergeBy: "name"},
			want:    "5-Di Ada-Cy:2 Cy-Di",
		},
		"common": {
			a: "u,v\na,b\nb,c\nc,x\n", b: "u,v\na,c\nb,y\n", cut: loaders.Cut{Common: true},
			want: "a-b b-c | a-c", remarks: "Kept the 3 nodes|dropped 2",
		},
		"common, then scaled": {
			a: "u,v,t\na,b,1\nb,x,1\na,b,2\na,b,2\n", want: "a-b | a-b",
			cut: loaders.Cut{Common: true, Split: "2", Weighting: graph.Weighting{Normalize: true}},
		},
	})
	data, _, _ := byTeam.load(t)
	expect(t, nodesOf(data),
		`4(Di) site="x" lat=0; 5 site="x" lat=0; red team="red" lat=15; team:5 team="5" site="x" lat=0`)
}

func TestRefusalsOfNetworks(t *testing.T) {
	const rows = "source,target,via,due\na,b,sea,\nb,c,sea,soon\nc,a,sea,01/02/2020\n"
	for name, c := range map[string]networkCase{
		"unknown column": {nodes: "id,team\na,x\n", options: where("ship=1"), want: `no column "ship"|"via"|"team"`},
		"in one file":    {b: "source,target\na,b\n", options: where("via=sea"), want: `b: it has no column "via"`},
		"no operator":    {options: where("via"), want: "give COL=VALUE"},
		"two bounds":     {options: where("via<a,b"), want: "needs one value"},
		"nothing left":   {options: where("via=air"), want: `leaves no edges|"sea"`},
		"day or month":   {options: where("due<2020-01-15"), want: "--dates dmy"},
		"no attribute":   {options: loaders.Options{MergeBy: "team"}, want: "--nodes"},
		"no events":      {options: loaders.Options{Share: true}, want: "--share needs events"},
		"no negatives": {
			options: loaders.Options{Negative: "only", Columns: "source=1"},
			want:    "no weight is negative",
		},
		"members' way":  {options: loaders.Options{Columns: "members=via", Directed: true}, want: "no direction"},
		"members, ends": {options: loaders.Options{Columns: "members=via,source=1"}, want: "one or the other"},
		"none in common": {
			b: "source,target\nx,y\n", options: loaders.Options{Columns: "source=1"}, cut: loaders.Cut{Common: true},
			want: "--common leaves no edges",
		},
	} {
		t.Run(name, func(t *testing.T) {
			c.a = rows
			_, _, err := c.load(t)
			expectWithin(t, fmt.Sprint(err), c.want)
		})
	}
}

func TestSuggestions(t *testing.T) {
	const (
		head     = "source,target\n"
		triangle = head + "a,b\nb,c\na,c\nc,d\n"
	)
	var coins strings.Builder
	for i := range 600 {
		ends := []int{i % 150, i%150 + 1}
		if i*i*7919%1009%2 == 0 {
			slices.Reverse(ends)
		}
		fmt.Fprintf(&coins, "%d,%d\n", ends[0], ends[1])
	}
	for name, c := range map[string]networkCase{
		"a plain list":     {a: triangle, b: triangle},
		"mirrored":         {a: "digraph { a -> b; b -> a }"},
		"another order":    {a: triangle, b: head + "b,a\nb,c\na,c\nc,d\n"},
		"orders by chance": {a: head + coins.String()},
		"peers":            {a: "home_team,away_team\n1,2\n2,3\n"},
		"reversed":         {a: triangle, b: head + "b,a\nc,b\nc,a\nd,c\n", want: "directed"},
		"a ring reversed":  {a: head + "a,b\nb,c\nc,a\nc,d\n", b: head + "b,a\nc,b\na,c\nc,d\n", want: "directed"},
		"unanswered":       {a: triangle + "b,a\n", want: "directed"},
		"senders":          {a: "sender,recipient\na,b\nb,c\n", want: "directed"},
		"declared":         {a: `{"directed":true,"links":[{"source":"a","target":"b"}]}`, want: "directed"},
		"taken":            {a: "digraph { a -> b }", options: directed},
		"numbered kinds":   {a: "customer_id,product_id\n1,1\n1,2\n2,3\n", want: "two-mode"},
		"named kinds":      {a: "customer,product\nAda,tea\nBo,tea\n", want: "two-mode"},
		"absent":           {a: triangle, b: head + "a,b\n", want: "common normalize"},
		"namesakes":        {a: triangle, nodes: "id,name\na,Ada\nd,Ada\n", want: "merge-by"},
		"a crowd":          {a: eventOf(30), options: loaders.Options{Columns: "members=who"}, want: "share"},
	} {
		t.Run(name, func(t *testing.T) {
			_, report, err := c.load(t)
			if err != nil {
				t.Fatal(err)
			}
			var flags []string
			for _, s := range report.Suggestions {
				flags = append(flags, s.Flag)
				expectWithin(t, remarksOf(report), s.Note+"|--"+s.Flag)
			}
			expect(t, strings.Join(flags, " "), c.want)
		})
	}
}

func TestSharedPapersGiveTheirCoauthors(t *testing.T) {
	folder := shareddata.Path(t) + "/vispubs/"
	cut := loaders.Cut{Split: "2015"}
	papers, _ := mustLoad(t, loaders.Options{Columns: "members=authors,time=year"}, cut, folder+"papers.csv.gz")
	pairs, _ := mustLoad(t, loaders.Options{Columns: "time=year"}, cut, folder+"coauthors.csv.gz")
	if sidesOf(papers) != sidesOf(pairs) || papers.Nodes.Len() != pairs.Nodes.Len() {
		t.Errorf("the papers give %d and %d edges, and their pairs %d and %d",
			papers.A.EdgeCount(), papers.B.EdgeCount(), pairs.A.EdgeCount(), pairs.B.EdgeCount())
	}
}

// FuzzNetworks reads a table in each way that is not the plain one.
func FuzzNetworks(f *testing.F) {
	f.Add("a,b,c\n1,x;y;z,-2\n1,\"['p', 'x']\",3\n2,1,4\n", "c>2")
	f.Fuzz(func(t *testing.T, content, condition string) {
		for _, o := range []loaders.Options{
			{Columns: "members=2", Share: true, Where: []string{condition}},
			{Columns: "event=1,members=2,weight=3", Negative: "keep", MergeBy: "id"},
			{Columns: "event=3", Directed: true, Share: true},
			{TwoMode: true, Negative: "only", Nodes: "edges"},
			{Directed: true, Negative: "keep", Where: []string{condition}},
		} {
			checkLoad(t, asEdges(content).options(o), "edges")
		}
	})
}

func TestMembersInAParquetList(t *testing.T) {
	data, _ := mustLoad(t, loaders.Options{Columns: "members=tags"}, whole, "testdata/nodes.parquet")
	expect(t, tiesOf(data, &data.A), "ice-kelp")
}
