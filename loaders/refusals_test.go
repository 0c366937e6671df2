package loaders_test

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/encoding/charmap"

	"chiaro/loaders"
)

// refusals are named by the file. want has the parts of the message.
var refusals = map[string]tableCase{
	"empty.csv":    {content: "", want: "empty.csv: it is empty"},
	"header.csv":   {content: "source,target\n", want: "no rows"},
	"comments.txt": {content: "# nothing\n", want: "no rows"},
	"binary":       {content: "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01", want: "binary file"},
	"old.xls":      {content: "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00\x00\x00\x00", want: "save it as .xlsx"},
	"page.csv":     {content: "<!DOCTYPE html>\n<html>", want: "web page"},
	"one.txt":      {content: "a\nb\n", want: "one column"},
	"nan.csv":      {content: "a,b,1\nb,c,NaN\n", want: `nan.csv, line 2: |"NaN"|finite`},
	"inf.csv":      {content: "a,b,Inf\n", want: "line 1|finite"},
	"huge.csv":     {content: "source,target,weight\na,b,1e308\n", want: "line 2|limit"},
	"word.csv":     {content: "a,b,heavy\nb,c,2\nc,a,1\n", want: `line 1|"heavy"`},
	"negative.csv": {content: "source,target,weight\n\n\"a\nb\",c,1\na,b,-1\n", want: "line 5|--negative"},
	"short.csv":    {content: "a b,c,1\nd e,f,1\ng h", want: "line 3|1 field "},
	"long.csv":     {content: "source,target,weight\na,b,1\na,c,1,234\n", want: "line 3|4 fields|quotes"},

	"quote.csv":      {content: "source,target\na,b\n\"c,d\ne,f\n", want: "line 3|never closed"},
	"time.csv":       {content: "source,target,date\na,b,2023-02-30\n", want: `line 2|"2023-02-30"`},
	"times.csv":      {content: "source,target,time\na,b,2023-02-01\nb,c,7\n", want: "line 3|line 2"},
	"dates.csv":      {content: "a,b,01/02/2024\n", want: "line 1|--dates dmy or --dates mdy"},
	"both dates.csv": {content: "a,b,13/02/2024\nb,c,02/13/2024\n", want: "line 2|line 1"},
	"wrong dates.csv": {
		content: "a,b,13/02/2024\n",
		options: loaders.Options{Dates: "mdy"},
		want:    "month first|--dates",
	},
	"comma.csv":    {content: "a\tb\t1,234\n", want: "line 1|--decimal point or --decimal comma"},
	"point.csv":    {content: "a;b;1.234\n", want: "--decimal"},
	"cyrillic.csv": {content: "a,b\n" + encoded(charmap.Windows1251, "Аня,Боря\n"), want: "line 2|--encoding"},
	"stray.csv":    {content: "é,b\nc\xe9,d\n", want: "line 2|0xE9"},
	"four.txt":     {content: "1 2 3 4\n2 3 4 5\n", want: "--columns"},
	"lacking.csv":  {content: "to,layer\na,x\nb,x\n", want: "--columns"},
	"column.csv": {
		content: "source,target\na,b\n",
		options: loaders.Options{Columns: "weight=n"},
		want:    `no column "n"|"source", "target"`,
	},
	"matrix.csv":     {content: ",a,b,c\na,0,1,0\nb,1,0,1\n", want: "ends after 2 rows of its 3"},
	"cell.csv":       {content: ",a,b\na,0,Inf\nb,1,0\n", want: `line 2|"Inf"`},
	"wide.csv":       {content: "a,b\nb,c\n" + strings.Repeat("a,", 250_001), want: "line 3|250,000 columns"},
	"nodes.csv":      {content: "id,label\n1,Ada\n2,Bo\n", want: "give it to --nodes"},
	"tuples.csv":     {content: "('a', 'b')\n('b', 'c')\n", want: "bracket"},
	"wide-first.csv": {content: strings.Repeat("a,", 250_001), want: "line 1|250,000 columns"},
	"cells.csv":      {content: "\"a,b\"\n\"b,c\"\n", want: "single cell"},
	"counts.txt":     {content: "3 5\n1 2 1\n2 3 1\n", want: "line 1|2 edges"},
	"guess.gdf":      {content: "nodedef>name,label\na,Ada\n", want: "GDF|save it as GraphML"},
	"ucinet.txt":     {content: "DL n=2\ndata:\n0 1\n1 0\n", want: "UCINET"},
	"nx.adjlist":     {content: "a b c\nb c\n", want: "adjacency list"},
	"cut.gz":         {content: gzipped(cleanTable, 1)[:50], want: "gzip|cut short"},
	"two.zip":        {content: zipped("a.csv", "a,b", "b.csv", "a,b"), want: `2 files|"a.csv"`},
	"wrapped.gz":     {content: gzipped(gzipped(gzipped(gzipped("a,b", 1), 1), 1), 1), want: "packed more than 3"},
	"cut.parquet":    {content: "PAR1\x15\x00\x15", want: "Parquet|cut short"},
	"cut.graphml":    {content: "<graphml>\n<graph><edge source='a' target='b'/>", want: "line 2|cut short"},
	"end.graphml":    {content: "<graphml><graph>\n<edge source='a'/></graph></graphml>", want: "line 2|no target"},
	"entity.graphml": {
		content: `<!DOCTYPE g [<!ENTITY e SYSTEM "testdata/2019.csv">]><graphml><graph><node id="&e;"/></graph>` +
			`</graphml>`,
		want: "entity &e;",
	},
	"deep.graphml": {content: "<graphml>" + strings.Repeat("<x>", 300), want: "200 levels"},
	"other.xml":    {content: `<?xml version="1.0"?><svg/>`, want: `"svg"`},
	"negative.gexf": {
		content: "<gexf><graph><edges>\n<edge source='a' target='b' weight='-1'/></edges></graph></gexf>",
		want:    "line 2|--negative",
	},
	"cut.gml":    {content: "graph [\nnode [ id 1 ]", want: "line 2|ends before"},
	"deep.gml":   {content: "graph [" + strings.Repeat(" x [", 300), want: "200 levels"},
	"nan.gml":    {content: "graph [ edge [ source 1 target 2 weight NAN ] ]", want: "finite"},
	"count.net":  {content: "*Vertices 2000000000\n", want: "line 1|limit is 100,000,000"},
	"range.net":  {content: "*Vertices 2\n*Edges\n1 3\n", want: "line 3|from 1 to 2"},
	"cut.net":    {content: "*Vertices 3\n1 a\n", want: "ends after 1 of its 3"},
	"matrix.net": {content: "*Vertices 90000000\n*Matrix\n0 1\n", want: "ends after 2 of"},
	"cut.mtx": {
		content: "%%MatrixMarket matrix coordinate pattern general\n9 9 900000000\n1 2\n",
		want:    "after 1 of its 900000000",
	},
	"cut.dot":  {content: "graph {\na -- b", want: "line 2|ends where }"},
	"deep.dot": {content: "graph " + strings.Repeat("{", 300), want: "200 levels"},
	"attribute.dot": {
		content: "graph { a -- b [x=1] }",
		options: loaders.Options{Columns: "weight=y"},
		want:    `"y"|"x"`,
	},
	"cut.json": {content: "{\"links\": [\n{\"source\": 1, \"target\": 2}", want: "line 2|cut short"},
	"comma.json": {
		content: "{\"links\": [\n{\"source\": 1, \"target\": 2},\n{\"source\": 1,}]}",
		want:    "malformed",
	},
	"deep.json":        {content: strings.Repeat(`{"elements":`, 300), want: "200 levels"},
	"other.json":       {content: `{"patterns": []}`, want: `no "links"`},
	"fenced":           {content: "```json\n{\"source\": 1, \"target\": 2}\n```\n", want: "line 1|malformed"},
	"first.txt":        {content: "7 a b\n7 b c\n9 c a\n", want: "first column|--columns source=2,target=3"},
	"years.csv":        {content: "a,b,20-03-14\n", want: "line 1|year first or last|--dates"},
	"columns.json":     {content: `{"source": ["a", "b"], "target": ["b", "c"]}`, want: "column by column"},
	"short.sif":        {content: "a pp b\nc pp\n", want: "line 2"},
	"short.mpx":        {content: "#EDGES\na,b\n", want: "line 2"},
	"escape\x1b[m.csv": {content: "a,b,\x1b[31m\nb,c,1\nc,a,2\n", want: `\x1b`},
}

func checkMessage(t testing.TB, err error) {
	t.Helper()
	if err == nil {
		t.Fatal("there is no error")
	}
	if text := err.Error(); strings.ContainsFunc(text, unicode.IsControl) || !strings.Contains(text, "; ") ||
		strings.Contains(text, "the reader failed") {
		t.Fatalf("%q is not one line with a cause and a remedy", text)
	}
}

func TestRefusals(t *testing.T) {
	for name, c := range refusals {
		t.Run(name, func(t *testing.T) {
			_, _, err := load(t, files{name: c.content}.options(c.options), whole, name)
			checkMessage(t, err)
			expectWithin(t, err.Error(), c.want)
		})
	}
}

func TestNodeTableWithoutIDs(t *testing.T) {
	_, _, err := load(t,
		files{"e": "a b\n", "n": "id,age\n,31\n,45\n"}.options(loaders.Options{Nodes: "n"}), whole, "e")
	checkMessage(t, err)
	expectWithin(t, err.Error(), `column of ids, "id", is empty`)
}

func TestLimitsOnSize(t *testing.T) {
	if testing.Short() {
		t.Skip("unpacks 128 MiB")
	}
	var star strings.Builder
	for i := range 5000 {
		fmt.Fprint(&star, i, " ")
	}
	long := strings.Repeat("a", 17<<20)
	held := files{
		"bomb.gz":      gzipped(strings.Repeat("1 2\n", 1<<18), 1000),
		"line.gz":      gzipped(strings.Repeat("a,", 1<<19), 20),
		"nodes.net.gz": gzipped("*Vertices 2\n", 1) + gzipped(strings.Repeat("1\n", 1<<19), 1000),
		"value.json":   `{"links": [{"source": "` + long,
		"value.gexf":   `<gexf a="` + long,
		"cells.xlsx": workbook(long[:1<<20],
			sheetRows("a,b", "b,c")+"<row>"+strings.Repeat(`<c t="s"><v>0</v></c>`, 20)+"</row>", ""),
		"rows.xlsx": workbook(long[:1<<20],
			strings.Repeat(`<row><c t="s"><v>0</v></c><c><v>1</v></c></row>`, 200), ""),
		"square.dot": "graph { {" + star.String() + "} -- {" + star.String() + "} }",
	}
	for name, want := range map[string]string{
		"bomb.gz": "200 times", "nodes.net.gz": "200 times", "line.gz": "16 MiB", "value.json": "line 1|16 MiB",
		"value.gexf": "line 1|16 MiB",
		"cells.xlsx": "row 3|16 MiB", "rows.xlsx": "grows beyond", "square.dot": "20,000,000",
	} {
		_, _, err := load(t, held.options(loaders.Options{}), whole, name)
		checkMessage(t, err)
		expectWithin(t, err.Error(), want)
	}
}

func TestDataThatPacksWellIsReadWhole(t *testing.T) {
	text := gzipped(strings.Repeat("1 2\n", 1<<18), 4) + gzipped("2 3\n", 1)
	data, _ := mustLoad(t, files{"-": text}.options(loaders.Options{}), whole, "-")
	expect(t, summaryOf(data), "1-2:1.048576e+06 2-3")
}

func TestDeclaredNodesAreNotAllocated(t *testing.T) {
	data, report := mustLoad(t,
		files{"-": "*Vertices 90000000\n*Edges\n1 90000000\n"}.options(loaders.Options{}), whole, "-")
	expect(t, nodesOf(data), "1; 90000000")
	expectWithin(t, remarksOf(report), "90,000,000 nodes")
}

func TestKindsOfError(t *testing.T) {
	_, _, err := load(t, loaders.Options{}, whole, "testdata/absent.csv")
	checkMessage(t, err)
	if !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v is not fs.ErrNotExist", err)
	}
	for _, o := range []loaders.Options{
		{Columns: "size=3"}, {Columns: "source=1,source=2"}, {Format: "png"}, {Encoding: "x"},
		{Dates: "ymd"}, {Nodes: "-"},
	} {
		var wrong *loaders.OptionError
		_, _, err = load(t, o, whole, "-")
		if !errors.As(err, &wrong) {
			t.Errorf("%+v gives %v, which is not an OptionError", o, err)
		}
	}
	var columns *loaders.ColumnsError
	_, _, err = load(t, files{"x": "p,q,r,year\na,b,c,2001\n"}.options(loaders.Options{}), whole, "x")
	if !errors.As(err, &columns) {
		t.Fatalf("%v is not a ColumnsError", err)
	}
	expect(t, fmt.Sprintf("%s %q", columns.Path, columns.Preview),
		`x {["p" "q" "r" "year"] [["a" "b" "c" "2001"]] ["source" "target" "" "time"]}`)
}
