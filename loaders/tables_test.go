package loaders_test

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"chiaro/loaders"
)

const cleanTable = "source,target,weight,date\nZoë Ab,NA,1234.5,2020-03-14\nNA,Cy,2,2021-01-02\n"

func encoded(e encoding.Encoding, text string) string {
	text, _ = e.NewEncoder().String(text)
	return text
}

func zipped(members ...string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for i := 0; i < len(members); i += 2 {
		member, _ := w.Create(members[i])
		_, _ = member.Write([]byte(members[i+1]))
	}
	_ = w.Close()
	return packed.String()
}

// savedTables all say what cleanTable says.
func savedTables() files {
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cleanTable) }
	dated := func(first, second string) string { return with("2020-03-14", first, "2021-01-02", second) }
	encoder, _ := zstd.NewWriter(nil)
	return files{
		"clean": cleanTable,
		"mark":  "\ufeff" + cleanTable,
		"utf-16": encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
			with(",", "\t", "\n", "\r\n")),
		"utf-16 unmarked":   encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), cleanTable),
		"windows-1252":      encoded(charmap.Windows1252, cleanTable),
		"cr":                with("\n", "\r"),
		"no last line end":  strings.TrimSpace(cleanTable),
		"dos end":           cleanTable + "\x1a",
		"decomposed":        with("ë", "e\u0308"),
		"no-break space":    with(" ", "\u00a0"),
		"pipes":             with(",", "|"),
		"spaces and quotes": with(",", "  ", "Zoë Ab", `"Zoë Ab"`),
		"decimal comma":     with(",", ";", "1234.5", "1.234,5"),
		"thousands":         with("1234.5", `"1,234.5"`),
		"narrow thousands":  with(",", ";", "1234.5", "1\u202f234,5"),
		"exponent":          with("1234.5", "1.2345E+03"),
		"sep":               "sep=:\n" + with(",", ":"),
		"title":             "Ties in the lab\n\n" + cleanTable,
		"padded title":      "Ties,,,\n,,,\n" + cleanTable + ",,,\n",
		"details":           "Exported,2024-01-01\nBy,someone\n\n" + cleanTable,
		"comments":          "# it's \"made up\n% too\n" + with("\nNA", "\n# between\nNA"),
		"commented header":  "# " + cleanTable,
		"marked header":     "#" + cleanTable,
		"fence":             "```csv\n" + cleanTable + "```\n",
		"stray spaces":      with(",", " , ", "\n", " \n\n  \n"),
		"all quoted":        `"` + strings.TrimSuffix(with(",", `","`, "\n", "\"\n\""), `"`),
		"last separator":    with("\n", ",\n"),
		"total":             cleanTable + "Total,,1236.5,\n",
		"header again":      with("\nNA", "\nsource,target,weight,date\nNA"),
		"synonyms":          with("source", "FROM", "target", "To", "weight", "Count (n)"),
		"origin":            with("source", "origin_airport", "target", "destination_airport", "date", "when"),
		"node1":             with("source", "Node 1", "target", "Node 2"),
		"unknown names":     with("source", "payer", "target", "payee", "weight", "euros", "date", "paid"),
		"no header":         with("source,target,weight,date\n", ""),
		"other order": "date,weight,note,target,source\n2020-03-14,1234.5,\"a,\nb\",NA,Zoë Ab\n" +
			"2021-01-02,2,5\" disk,Cy,NA\n",
		"pandas index": with("source", ",source", "Zoë", "0,Zoë", "\nNA", "\n1,NA"),
		"R row names":  with(",", " ", "Zoë Ab", `"1" "Zoë Ab"`, "\nNA", "\n\"2\" NA"),
		"day first":    dated("14/03/2020", "02/01/2021"),
		"month first":  dated("3/14/20", "1/2/21 12:00 AM"),
		"dots":         dated("14.03.2020", "2.1.2021"),
		"month names":  dated(`"Sat, March 14th, 2020"`, "02-Jan-21"),
		"zones":        dated("2020-03-14T01:00:00.000+01:00", "Fri Jan 01 19:00:00 -0500 2021"),
		"compact":      dated("20200314", "20210102"),
		"serial":       dated("43904", "44198"),
		"unix":         dated("1584144000", "1609545600"),
		"milliseconds": dated("1584144000000", "1609545600000"),
		"gzip":         gzipped(cleanTable, 1),
		"zstd":         string(encoder.EncodeAll([]byte(cleanTable), nil)),
		"zip":          zipped("__MACOSX/._e.csv", "x", "data/e.csv", cleanTable),
	}
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	saved := savedTables()
	saved["bzip2"] = fixture(t, "clean.csv.bz2")
	for name := range saved {
		t.Run(name, func(t *testing.T) {
			data, _ := mustLoad(t, saved.options(loaders.Options{}), whole, name)
			expect(t, summaryOf(data), "Cy-NA:2 NA-Zoë Ab:1234.5 @ 2020-03-14..2021-01-02")
		})
	}
}

type tableCase struct {
	content, want string
	options       loaders.Options
	remarks       string
}

var tableCases = map[string]tableCase{
	"ids are text":    {content: "007 7\n7 123456789012\n", want: "007-7 123456789012-7"},
	"letters":         {content: "a,b\nb,c\n", want: "a-b b-c"},
	"words":           {content: "from,to\nto,be\nfrom,here\n", want: "be-to from-here from-to"},
	"numbered names":  {content: "node1 node2\nnode3 node4\n", want: "node1-node2 node3-node4"},
	"two modes":       {content: "author,paper\nAda,On kelp\nBo,On kelp\n", want: "Ada-On kelp Bo-On kelp"},
	"doubtful header": {content: "who,whom\nAda,Bo\n", want: "Ada-Bo who-whom", remarks: "--header yes"},
	"header yes":      {content: "who,whom\nAda,Bo\n", options: loaders.Options{Header: "yes"}, want: "Ada-Bo"},
	"header no": {
		content: "source,target\nAda,Bo\n",
		options: loaders.Options{Header: "no"},
		want:    "Ada-Bo source-target",
	},
	"hashtags":      {content: "#go #rust\n#go #zig\n", want: "#go-#rust #go-#zig"},
	"tight comment": {content: "#made up\n1 2\n2 3\n", want: "1-2 2-3"},
	"snap":          {content: "# Nodes: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n", want: "1-2 2-3"},
	"symmetric": {
		content: "1 2 5\n2 1 5\n3 2 1\n2 3 1\n3 3 4\n",
		want:    "1-2:5 2-3",
		remarks: "4 rows became 2|1 self-loop",
	},
	"not symmetric":   {content: "1 2 5\n2 1 4\n", want: "1-2:9", remarks: "Merged 2 rows into 1 edge"},
	"timed both ways": {content: "u v t\n1 2 5\n2 1 5\n", want: "1-2:2 @ 5..5"},
	"unix third":      {content: "1 2 1082040961\n", want: "1-2 @ 2004-04-15T14:56:01..2004-04-15T14:56:01"},
	"unix fourth":     {content: "1,2,3,1082040961.5\n", want: "1-2:3 @ 2004-04-15T14:56:01.5..2004-04-15T14:56:01.5"},
	"sociopatterns": {
		content: "1385982020 4 6 MP PC\n1385982040 4 9 MP MP\n",
		want:    "4-6 4-9 @ 2013-12-02T11:00:20..2013-12-02T11:00:40",
	},
	"ticks":        {content: strings.Repeat("20 1 2\n40 2 3\n", 4), want: "1-2:4 2-3:4 @ 20..40"},
	"konect":       {content: "% bip unweighted\n% 2 1 2\n1 1\n1 2\n", want: "L1-R1 L1-R2"},
	"konect times": {content: "% sym positive\n1 2 3 4\n", want: "1-2:3 @ 4..4"},
	"networkx": {
		content: "a b {'weight': 2.5, 'c': 'x'}\nb c {}\nc d {'weight': np.int64(3)}\n",
		want:    "a-b:2.5 b-c c-d:3",
	},
	"third layer":  {content: "a b work\nb c home\n", want: "a-b b-c in [home work]"},
	"first layer":  {content: "work 1 2 3\nhome 2 3 1\n", want: "1-2:3 2-3 in [home work]"},
	"middle layer": {content: "a pp b\nb pd c\n", want: "a-b b-c in [pd pp]"},
	"gephi type":   {content: "Source,Target,Type\na,b,Undirected\n", want: "a-b"},
	"intervals":    {content: "source,target,start,end\na,b,1,4\nb,c,3,\nc,d,2,9\n", want: "a-b b-c c-d @ 1..9"},
	"weight 0":     {content: "a,b,0\nb,c,1\n", want: "b-c", remarks: "1 row of weight 0"},
	"no time": {
		content: "source,target,year\na,b,NA\nb,c,2001\n",
		want:    "b-c @ 2001..2001",
		remarks: "1 row without a time",
	},
	"drop": {
		content: "a,b,-2\nb,c,1\n",
		options: loaders.Options{Negative: "drop"},
		want:    "b-c",
		remarks: "1 row with a negative",
	},
	"abs":             {content: "a,b,−2\nb,c,1\n", options: loaders.Options{Negative: "abs"}, want: "a-b:2 b-c"},
	"late comma":      {content: "a;b;1,250\nb;c;2,5\n", want: "a-b:1.25 b-c:2.5", remarks: "decimal comma"},
	"late point":      {content: "a;b;1,250\nb;c;2.5\n", want: "a-b:1250 b-c:2.5"},
	"comma asked":     {content: "a;b;1.250\n", options: loaders.Options{Decimal: "comma"}, want: "a-b:1250"},
	"spaced comma":    {content: "a b 1,5\nb c 2,5\n", want: "a-b:1.5 b-c:2.5"},
	"commas in names": {content: "Ng, A.;Li, B.\nLi, B.;Wu, C.\n", want: "Li, B.-Ng, A. Li, B.-Wu, C."},
	"quotes in names": {content: "source,target\n\"Weird\" Al,\"say \"\"hi\"\"\"\n", want: `"Weird" Al-say "hi"`},
	"mdy asked": {
		content: "a,b,01/02/2024\n",
		options: loaders.Options{Dates: "mdy"},
		want:    "a-b @ 2024-01-02..2024-01-02",
	},
	"cyrillic": {
		content: encoded(charmap.Windows1251, "Аня,Боря\n"),
		options: loaders.Options{Encoding: "cp1251"},
		want:    "Аня-Боря",
	},
	"columns": {
		content: "x,source,target,weight,Kind of\n1,a,b,7,work\n",
		options: loaders.Options{Columns: "layer=kind of"},
		want:    "a-b in [work]",
	},
	"column numbers": {
		content: "0,1,2,3\n",
		options: loaders.Options{Columns: "layer=1,weight=4"},
		want:    "1-2:3 in [0]",
	},
	"lookalikes":       {content: "Bo,Cy\nbo,Cy\n", want: "Bo-Cy Cy-bo", remarks: `"Bo" from "bo"`},
	"matrix":           {content: ",a,b,c\na,0,2,\nb,2,0,1\nc,,1,5\n", want: "a-b:2 b-c"},
	"matrix corner":    {content: "id;1;2\n1;0;0,5\n2;0;0\n", want: "1-2:0.5"},
	"matrix of R":      {content: "\"a\" \"b\"\n\"a\" 0 3\n\"b\" 3 0\n", want: "a-b:3"},
	"matrix, no rows":  {content: "a,b,c\n0,1,0\n1,0,2\n0,2,0\n", want: "a-b b-c:2"},
	"matrix, no names": {content: "0 1 0\n1 0 2\n0 2 0\n", want: "1-2 2-3:2", remarks: "adjacency matrix"},
	"matrix, no top":   {content: "c 0 1 0\nb 1 0 2\na 0 2 0\n", want: "a-b:2 b-c"},
	"matrix of modes":  {content: ",x,y\na,1,0\nb,1,2\nc,0,0\n", want: "a-x b-x b-y:2"},
	"three edges":      {content: "0 1 5\n1 2 1\n2 0 3\n", want: "0-1:5 0-2:3 1-2"},
	"our export": {
		content: "pattern,kind,score,source,target,weight_a,weight_b\n1,core,9,a,b,2,0\n2,contrast,8,a,b,2,0\n" +
			"2,contrast,8,b,c,0,3\n",
		want: "a-b:2 b-c:3 in [a b]",
	},
}

func TestKindsOfTable(t *testing.T) { checkTables(t, tableCases) }

func checkTables(t *testing.T, cases map[string]tableCase) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			data, report := mustLoad(t, files{"-": c.content}.options(c.options), whole, "-")
			expect(t, summaryOf(data), c.want)
			expectWithin(t, remarksOf(report), c.remarks)
		})
	}
}

var nodeCases = map[string]tableCase{
	"kinds": {
		content: "label,id,age,city,member,zip\nAda,a,31.5,Rome,yes,01234\nNA,b,NA,,No,12345\nZed,z,0,0,TRUE,\n",
		want:    `a(Ada) age=31.5 city="Rome" +member zip="01234"; b zip="12345"; z(Zed) age=0 city="0" +member`,
	},
	"name as key":  {content: "name,n\na,2\nb,3\n", want: "a n=2; b n=3"},
	"other key":    {content: "id,code\n1,a\n2,b\n", want: "a id=1; b id=2", remarks: `by the column "code"`},
	"other header": {content: "who,side\na,left\nb,right\n", want: `a side="left"; b side="right"`},
	"no header":    {content: "a\t1\t0\tx\nb\t0\t1\ty\n", want: `a +column2 column4="x"; b +column3 column4="y"`},
	"tags":         {content: "id,field\na,kelp; ice\nb,ice\n", want: "a +field=ice +field=kelp; b +field=ice"},
	"python lists": {content: "id,x\na,\"['p', 'q']\"\nb,[]\n", want: "a +x=p +x=q; b"},
	"no tags": {
		content: "id,job\na,\"Director, Sales\"\nb,Trader\n",
		want:    `a job="Director, Sales"; b job="Trader"`,
	},
	"namibia":   {content: "id,country\na,NA\nb,ZA\n", want: `a country="NA"; b country="ZA"`},
	"commas":    {content: "id;x\na;1,5\nb;1.200\n", want: "a x=1.5; b x=1200"},
	"again":     {content: "id,x\na,2\na,3\n", want: "a x=3; b", remarks: "again in 1 row|no row for 1 node"},
	"strangers": {content: "id,x\nA,2\n", want: "A x=2; a; b", remarks: "None of its ids"},
}

func TestNodeTables(t *testing.T) { checkNodeTables(t, nodeCases) }

func checkNodeTables(t *testing.T, cases map[string]tableCase) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			data, report := mustLoad(t,
				files{"e": "a b\n", "n": c.content}.options(loaders.Options{Nodes: "n"}), whole, "e")
			expect(t, nodesOf(data), c.want)
			expectWithin(t, remarksOf(report), c.remarks)
		})
	}
}

func TestWorkbookAndParquet(t *testing.T) {
	const edges = "Ada-Bo:2.5 Bo-Zoë @ 2020-03-14..2021-01-02"
	for _, name := range []string{"book.xlsx", "snappy.parquet", "gzip.parquet", "lz4.parquet", "delta.parquet"} {
		data, _ := mustLoad(t, loaders.Options{Stdin: strings.NewReader(fixture(t, name))}, whole, "-")
		expect(t, strings.TrimSuffix(summaryOf(data), "T12:00:00"), edges)
	}
	data, report := mustLoad(t, loaders.Options{Nodes: "testdata/book.xlsx", Sheet: "2"}, whole, "testdata/book.xlsx")
	expect(t, nodesOf(data), "Ada age=31; Bo; Zoë age=27")
	expect(t, report.Files[0].Format, `edge list, xlsx, sheet "Edges"`)
	data, report = mustLoad(t, loaders.Options{Nodes: "testdata/nodes.parquet"}, whole, "testdata/lz4.parquet")
	expect(t, nodesOf(data), "Ada age=31 +member +tags=ice +tags=kelp pay=-12.5; Bo pay=3; Zoë +tags=ice pay=0.05")
	expectWithin(t, remarksOf(report), `1 nested column ("home")`)
}
