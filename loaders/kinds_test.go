package loaders_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"chiaro/loaders"
)

// kindCase is a further file of a kind in testdata/cases.
type kindCase struct {
	files  files
	inputs string // all files in the order of their names, unless given
	nodes  string // --nodes
	want   string // each side's edges, then the layers and the times
	says   string // parts of the notes and the warnings, or of the error
	warns  bool
}

func labelledGML(labels string, edges ...[2]int) string {
	text := "graph ["
	for id, label := range strings.Fields(labels) {
		text += fmt.Sprintf(" node [ id %d label %q ]", id, label)
	}
	for _, e := range edges {
		text += fmt.Sprintf(" edge [ source %d target %d ]", e[0], e[1])
	}
	return text + " ]"
}

// bothWays lists a path of so many edges in both directions.
func bothWays(edges int) (text string) {
	for u := range edges {
		text += fmt.Sprintf("%d,%d\n%[2]d,%[1]d\n", u, u+1)
	}
	return text
}

func gexf(graph, edges string) string {
	return "<gexf><graph " + graph + "><edges>" + edges + "</edges></graph></gexf>"
}

const (
	threeNodes = "0 1 2\n1 0 3\n2 3 0\n"
	mirrored   = "a,b\nb,a\nb,c\nc,b\n"
)

var kindCases = map[string]kindCase{
	"mirrored beside directed rows": {
		files: files{"a": mirrored, "b": mirrored + "c,d\n"},
		want:  "a-b:2 b-c:2 | a-b:2 b-c:2 c-d", says: "add up in all files",
	},
	"mirrored beside a plain list": {files: files{"a": mirrored, "b": "b,a\nb,c\n"}, want: "a-b b-c | a-b b-c"},
	"mirrored, directed and plain": {
		files: files{"a/1": mirrored, "a/2": "a,b\n", "b/1": mirrored + "c,d\n", "b/2": mirrored}, inputs: "a b",
		want: "a-b:1.5 b-c | a-b:2 b-c:2 c-d:0.5", says: "listed once in a/2", warns: true,
	},
	"one unanswered row beside a plain list": {
		files: files{"a": bothWays(9) + "x,y\n", "b": "1,2\n"},
		want:  "0-1:2 1-2:2 2-3:2 3-4:2 4-5:2 5-6:2 6-7:2 7-8:2 8-9:2 x-y | 1-2", says: "count twice", warns: true,
	},
	"a mirrored layer beside a plain one": {
		files: files{"a": "from,to,layer\n0,1,p\n1,2,p\n2,3,p\n" + strings.ReplaceAll(bothWays(3), "\n", ",q\n")},
		want:  "0-1:3 1-2:3 2-3:3 in [p q]", says: `both directions in "q"`,
	},
	"halves that differ in rounding": {
		files: files{"a": "a,b,0.123456\nb,a,0.123457\nb,c,0.000012\nc,b,0.000013\n"},
		want:  "a-b:0.123456 b-c:1.2e-05",
	},
	"halves that differ": {files: files{"a": "a,b,0.25\nb,a,0.5\n"}, want: "a-b:0.75"},

	"a repeated label in one file": {
		files: files{"a": labelledGML("x y y", [2]int{0, 1}), "b": labelledGML("y x", [2]int{0, 1})},
		want:  "x-y | x-y", says: `share a label ("y")`, warns: true,
	},
	"a repeated label and one numbering": {
		files: files{"a": labelledGML("x y y", [2]int{0, 1}), "b": labelledGML("x y y", [2]int{0, 2})},
		want:  "0-1 | 0-2",
	},
	"a repeated label beside numbers": {
		files: files{"a": labelledGML("x y y", [2]int{0, 1}), "b": "0 1\n1 2\n"}, want: "0-1 | 0-1 1-2",
	},
	"a label that changed": {
		files: files{"a": labelledGML("x y y", [2]int{0, 1}), "b": labelledGML("z y y", [2]int{0, 1})},
		want:  "0-1 | 0-1", says: `0 is "x" in one and "z"`, warns: true,
	},
	"a class as the label": {
		files: files{"a": labelledGML("cat cat dog dog", [2]int{0, 3})}, want: "0-3", says: `"label" as an attribute`,
	},

	"years under from and to": {
		files: files{"a": "name,firm,from,to\nal,x,1990,1995\nbo,x,1992,\n"}, want: "al-x bo-x @ 1990..1995",
	},
	"days under from and to": {
		files: files{"a": "name,firm,from,to\nal,x,43831,43900\n"}, want: "43831-43900", says: "source=1", warns: true,
	},
	"a database as the source": {
		files: files{"a": "tf,target,source\nt1,g1,db\nt2,g2,db\n"},
		want:  "db-g1 db-g2", says: "--columns source=1,target=2", warns: true,
	},
	"a time of day": {
		files: files{"a": "source,target,time,date\na,b,9:30 PM,2020-01-01\n"},
		want:  "a-b @ 2020-01-01T21:30:00..2020-01-01T21:30:00",
	},
	"a time of day as a number": {
		files: files{"a": "source,target,time,date\na,b,930,2020-01-01\n"}, want: "a-b @ 2020-01-01..2020-01-01",
	},
	"a cross table that counts its rows": {
		files: files{"a": ",a,b,c\n0,1,0,0\n1,0,1,0\n2,1,0,1\n3,0,0,1\n"}, want: "0-a 1-b 2-a 2-c 3-c",
	},
	"a table of flags": {
		files: files{"a": "id,chess,golf,polo\n1,1,0,0\n2,0,1,0\n3,1,0,1\n4,0,0,1\n"}, says: "--input-format matrix",
	},
	"a pair of names as the header": {files: files{"a": "drug_a,drug_b\nal,bo\nbo,cy\n"}, want: "al-bo bo-cy"},
	"a pair of names as an edge": {
		files: files{"a": "Team A,Team B\nTeam C,Team D\nTeam D,x\n"}, want: "Team A-Team B Team C-Team D Team D-x",
	},
	"a column of words in a matrix": {
		files: files{"a": ",a,b,c,group\na,0,1,1,x\nb,1,0,1,y\nc,1,1,0,x\n"}, says: `"group" of the matrix is no node`,
	},
	"neighbours on each row": {files: files{"a": "al bo cy di\nbo al\ncy al di\ndi al cy\n"}, says: "adjacency list"},
	"weights at moments": {
		files: files{"a": "Source,Target,Weight\na,b,\"<[2001, 4]; [2002, 6]>\"\n"}, want: "a-b:10 @ 2001..2002",
	},
	"rows without ends": {
		files: files{"a": "source,target,weight\na,b,2\nTotalEnergies,,\n,,2\n"},
		want:  "a-b:2", says: `such as "TotalEnergies"|neither a source nor a target`,
	},

	"a list with commas": {
		files: files{"a": "from,to\nal,\"bo, cy\"\nbo,cy\n"}, want: "al-bo, cy bo-cy",
		says: "lists of nodes", warns: true,
	},
	"a surname and a name": {files: files{"a": "from,to\nal,\"bo, cy\"\nbo,al\n"}, want: "al-bo al-bo, cy"},
	"a gene as a full date": {
		files: files{"a": "from,to\nA,Oct4\nA,B\n", "b": "from,to\nA,2023-10-04\nA,B\nA,C\n"},
		want:  "A-B A-Oct4 | 2023-10-04-A A-B A-C", says: `"2023-10-04" for "Oct4"`, warns: true,
	},
	"node 0 that left": {
		files: files{"a": "0 1\n1 3\n2 3\n", "b": "1 3\n2 3\n1 4\n"},
		want:  "0-1 1-3 2-3 | 1-3 1-4 2-3",
	},
	"a node table from 1": {
		files: files{"a": "0 1\n1 2\n", "n": "id,age\n1,30\n2,40\n3,50\n"}, inputs: "a", nodes: "n",
		want: "0-1 1-2", says: "from 1 and the edges seem to count from 0", warns: true,
	},

	"subjects under any name": {
		files:  files{"a/s1": threeNodes, "a/s2": threeNodes, "a/info.csv": "who,age\ns1,30\ns2,40\n", "b": threeNodes},
		inputs: "a b", want: "1-2 1-3:2 2-3:3 | 1-2 1-3:2 2-3:3", says: "info.csv, which lists the subjects",
	},
	"a stranger in a cohort": {
		files:  files{"a/1": "a,b\n", "a/2": "x,y\n", "b/1": "a,b\n", "b/2": "a,b\n"},
		inputs: "a b", want: "a-b:0.5 x-y:0.5 | a-b", says: "a/2: It shares no node", warns: true,
	},

	"partitions of CSV": {
		files: files{
			"t/year=2020/type=a%2Fb/part-0.csv": "source,target\na,b\n", "t/_SUCCESS": "",
			"t/year=2021/type=__HIVE_DEFAULT_PARTITION__/part-0.csv": "target,source\nb,c\n",
		},
		inputs: "t", want: "a-b b-c in [(none) a/b] @ 2020..2021",
	},
	"pieces without a header": {
		files:  files{"t/part-00000": "", "t/part-00001": "a,b,2\n", "t/part-00002": "a,b,2\nb,c,1\n"},
		inputs: "t", want: "a-b:4 b-c",
	},
	"partitions of JSON": {
		files:  files{"t/day=2020-01-02/part-00000.json": `{"src":"a","dst":"b","w":2}`},
		inputs: "t", want: "a-b:2 @ 2020-01-02..2020-01-02",
	},
	"a bad row in a piece": {
		files:  files{"t/part-00000": "from,to,n\na,b,1\n", "t/part-00001": "from,to,n\na,b,1\nb,c,x\n"},
		inputs: "t", says: `part-00001, row 2: the weight "x"`,
	},

	"gexf with a late weight": {
		files: files{"a": gexf("",
			`<edge source="a" target="b"><attvalues><attvalue for="value" value="7"/></attvalues>`+
				`</edge><edge source="b" target="c" weight="2"/>`)},
		want: "a-b b-c:2",
	},
	"gexf with an offset": {
		files: files{"a": gexf(`timezone="GMT+2"`, `<edge source="a" target="b" start="2020-01-01T12:00:00" `+
			`end="2020-01-01T12:00:00Z"/>`)},
		want: "a-b @ 2020-01-01T10:00:00..2020-01-01T12:00:00",
	},
	"dot, strict, with defaults": {
		files: files{"a": "strict digraph{a->b[weight=3]; edge[weight=5]; a->b; b->a}"}, want: "a-b:8",
	},
	"json deep in a response": {
		files: files{"a": `{"data":{"result":{"relationships":[{"startNode":"a","endNode":"b","weight":2}]}}}`},
		want:  "a-b:2",
	},
	"json graphs as layers": {
		files: files{"a": `{"graphs":[{"edges":[{"source":"a","target":"b"}],"id":"x"},{"edges":[["b","c"]]}]}`},
		want:  "a-b b-c in [2 x]",
	},
	"json with minus infinity": {
		files: files{"a": `{"nodes":[{"id":-1,"x":-Infinity},{"id":2}],"links":[[-1,2,1e-1]]}`}, want: "-1-2:0.1",
	},
	"pajek with a partition first": {
		files: files{"a": "*Partition p\n*Vertices 2\n1\n2\n*Network n\n*Vertices 2\n*Edges\n1 2\n*Cluster c\n1\n"},
		want:  "1-2",
	},
}

func TestKinds(t *testing.T) {
	for name, c := range kindCases {
		t.Run(name, func(t *testing.T) {
			c.files.onDisk(t)
			inputs := cmp.Or(c.inputs, strings.Join(slices.Sorted(maps.Keys(c.files)), " "))
			data, report, err := load(t, loaders.Options{Nodes: c.nodes}, whole, strings.Fields(inputs)...)
			if err != nil {
				expect(t, "", c.want)
				checkMessage(t, err)
				expectWithin(t, err.Error(), c.says)
				return
			}
			got := summaryOf(data)
			if data.Paired() {
				got += " | " + edgesOf(data.Nodes, data.B.Graph)
			}
			expect(t, got, c.want)
			expectWithin(t, remarksOf(report), c.says)
			if warned := len(report.Warnings) > 0; warned != c.warns {
				t.Errorf("the warnings are %q", report.Warnings)
			}
		})
	}
}

func TestNotesAreFoldedAndRanked(t *testing.T) {
	cohort := files{"b/s": "from,to\na,b\nb,NA\n"}
	for i := range 15 {
		cohort[fmt.Sprintf("a/s%d", i)] = "from,to,colour\na,b,red\n" + strings.Repeat("a,a,red\n", i+1)
	}
	cohort.onDisk(t)
	_, report := mustLoad(t, loaders.Options{}, whole, "a", "b")
	expectWithin(t, report.Notes[0], "may mean a missing value")
	expect(t, strings.Join(report.Notes[len(report.Notes)-report.Routine:], "\n"),
		`Each of 15 files: Left out 1 column ("colour"); --columns can make one the weight, the time or the layer.`+
			"\nEach of 15 files: Dropped 1–15 self-loops.")
}
