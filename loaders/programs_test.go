package loaders_test

import (
	"strings"
	"testing"

	"chiaro/loaders"
)

const triangle = "a-b:2 a-c:4 b-c:3"

// programCases are tables as data frames, spreadsheets and graph libraries write them.
var programCases = map[string]tableCase{
	"pandas read back": {content: ",Unnamed: 0,p,q,weight\n0,0,a,b,2\n1,1,b,c,3\n2,2,c,a,4\n", want: triangle},
	"pandas no names":  {content: "0,1,2\na,b,2\nb,c,3\nc,a,4\n", want: triangle},
	"pandas stack":     {content: ",,0\na,b,2\nb,c,3\nc,a,4\n", want: triangle},
	"pandas levels":    {content: "level_0,level_1,0\na,b,2\nb,c,3\nc,a,4\n", want: triangle},
	"pandas size":      {content: "source,target,0\na,b,2\nb,c,3\nc,a,4\n", want: triangle},
	"pandas markdown": {
		content: "| source | target | weight |\n|:--|:---|---:|\n| a | b | 2 |\n| b | c | 3 |\n| c | a | 4 |\n",
		want:    triangle,
	},
	"pandas float ids": {
		content: "source,target\n1,2.0\n2,3.0\n",
		want:    "1-2.0 2-3.0",
		remarks: `"2.0" is not the node 2`,
	},
	"pandas margins": {
		content: ",a,b,c,All\na,0,2,4,6\nb,2,0,3,5\nc,4,3,0,7\nAll,6,5,7,18\n",
		want:    triangle,
		remarks: "column of totals|line 5",
	},
	"pandas numbered":       {content: "0,1,2\n0,2,4\n2,0,3\n4,3,0\n", want: "0-1:2 0-2:4 1-2:3"},
	"pandas row counts":     {content: ",a,b,c\n0,0,2,4\n1,2,0,3\n2,4,3,0\n", want: triangle},
	"pandas few edges":      {content: ",0,1\n0,0,1\n1,2,3\n", want: "0-1 2-3"},
	"pandas or an edge":     {content: "0,1,2\n0,3,1.5\n", want: "0-1:2 0-3:1.5", remarks: "--header yes"},
	"pandas numbers on top": {content: "7,8,9\n0,2,4\n2,0,3\n4,3,0\n", want: "7-8:2 7-9:4 8-9:3"},
	"a node called Total": {
		content: ",BP,Eni,Total\nBP,0,2,4\nEni,2,0,3\nTotal,4,3,0\n",
		want:    "BP-Eni:2 BP-Total:4 Eni-Total:3",
	},
	"numpy rounding": {content: ",a,b\na,1,0.30000000000000004\nb,0.3,1\n", want: "a-b:0.30000000000000004"},
	"R no names":     {content: "\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n", want: "a-b b-c"},
	"R table":        {content: "\"V1\" \"V2\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", want: "a-b b-c"},
	"R frequencies": {
		content: "\"\",\"Var1\",\"Var2\",\"Freq\"\n\"1\",\"a\",\"b\",2\n\"2\",\"b\",\"c\",3\n\"3\",\"c\",\"a\",4\n",
		want:    triangle,
	},
	"R mangled names": {
		content: ",X1.a,b.c\n1 a,0,2\nb c,2,0\n",
		want:    "1 a-b c:2",
		remarks: "as their rows are spelled",
	},
	"R logical": {
		content: ",a,b,c\na,FALSE,TRUE,FALSE\nb,TRUE,FALSE,TRUE\nc,FALSE,TRUE,FALSE\n",
		want:    "a-b b-c",
	},
	"sorted numbers": {content: "2 b c 3\n3 c a 4\n1 a b 2\n", want: triangle},
	"years first":    {content: "2001 a b\n2001 b c\n2002 c a\n", want: "a-b a-c b-c @ 2001..2002"},
	"nameless last":  {content: "weight,target,source,\n2,b,a,0\n3,c,b,1\n4,a,c,2\n", want: triangle},
	"margin": {
		content: ",,a,b,2\n,,b,c,3\n,,c,a,4\n",
		want:    triangle,
		remarks: "source=3, target=4, weight=5",
	},
	"matrix in a margin": {content: "Ties,,,,\n,,a,b,c\n,a,0,2,4\n,b,2,0,3\n,c,4,3,0\n", want: triangle},
	"missing ids": {
		content: "source,target\n1,NA\n#REF!,2\n",
		want:    "#REF!-2 1-NA",
		remarks: `2 nodes whose id may mean a missing value ("NA", "#REF!")`,
	},
	"wide digits": {content: "1 2\n１ 3\n", want: "1-2 3-１", remarks: `"1" from "１"`},
	"curly quotes": {
		content: "O'Neil,a\nO’Neil,b\n",
		want:    "O'Neil-a O’Neil-b",
		remarks: "nearly the same name",
	},
	"ids like times": {
		content: "400000000 500000000 3\n500000000 7 2\n",
		want:    "400000000-500000000:3 500000000-7:2",
	},
	"late values": {
		content: "source,target,n\n" + strings.Repeat("a,b,\n", 400) + "b,c,5\n",
		want:    "a-b:400 b-c",
		remarks: `Left out 1 column ("n")`,
	},
	"comma in times": {content: "u;v;t\na;b;1,500\nb;c;2,5\n", want: "a-b b-c @ 1.5..2.5"},
	"short years": {
		content: "a,b,20-03-14\n",
		options: loaders.Options{Dates: "dmy"},
		want:    "a-b @ 2014-03-20..2014-03-20",
	},
	"dashes":     {content: "a - b\nb - c\n", want: "a-b b-c"},
	"neighbours": {content: "a b c\nb c a\n", want: "a-b b-c in [a c]", remarks: "several neighbours"},
	"recipients": {content: "from,to\na,b; c\nb,c\n", want: "a-b; c b-c", remarks: "lists of nodes"},
	"labels as weights": {
		content: "graph { a -- b [label=5] }",
		want:    "a-b",
		remarks: `1 attribute of the edges ("label")`,
	},
	"row numbers":    {content: "1 a b\n2 b c\n3 c a\n", want: "a-b a-c b-c"},
	"lower triangle": {content: ",a,b,c\na,0\nb,2,0\nc,4,3,0\n", want: triangle},
	"cross table": {
		content: ",a,b,c\na,0,1,0\nb,0,0,1\nz,0,1,0\n",
		want:    "a-b b-c b-z",
		remarks: `no column for 1 row, such as "z"`,
	},
	"nameless node":  {content: ",,a,b\n,0,1,0\na,1,0,2\nb,0,2,0\n", want: "-a a-b:2"},
	"excel currency": {content: "from,to,amount\na,b,$2.00\nb,c,3 €\nc,a,400%\n", want: triangle},
	"excel long ids": {
		content: "source,target\n1.23457E+17,a\n",
		want:    "1.23457E+17-a",
		remarks: "may have rounded 1 id",
	},
	"networkx commas": {
		content: "a,b,{'count': 2, 'c': 'x'}\nb,c,{'count': 3}\nc,a,{'count': 4}\n",
		want:    triangle,
	},
	"cytoscape table": {
		content: "SUID,interaction,name,shared name\n7,pp,a (pp) b,a (pp) b\n8,pp,b (pp) c,b (pp) c\n",
		want:    "a-b b-c in [pp]",
	},
	"gephi timesets": {
		content: "Source,Target,timeset\na,b,\"<[1.0, 2.0]; [4.0, 5.0]>\"\nb,c,\"<[2.0, 3.0]>\"\n",
		want:    "a-b:2 b-c @ 1..5",
	},
	"psql": {
		content: " src | dst | n\n-----+-----+---\n a   | b   | 2\n b   | c   | 3\n c   | a   | 4\n(3 rows)\n",
		want:    triangle,
	},
	"arrows":           {content: "a -> b 2\nb -> c 3\nc -> a 4\n", want: triangle},
	"counts first":     {content: "3 2\n1 2 5\n2 3 1\n", want: "1-2:5 2-3", remarks: "Skipped the counts"},
	"counts or edge":   {content: "4 2\n1 2\n2 3\n", want: "1-2 2-3 2-4", remarks: "may count the 4 nodes"},
	"years or weights": {content: "a b 1999\nb c 2004\n", want: "a-b:1999 b-c:2004", remarks: "--columns time=3"},
	"bike trips":       {content: "minutes,start_station_name,end_station_name\n5,a,b\n", want: "a-b"},
}

func TestTablesAsProgramsWriteThem(t *testing.T) { checkTables(t, programCases) }

var programNodeCases = map[string]tableCase{
	"pandas index": {content: ",who,age\n0,a,31\n1,b,27\n", want: "a age=31; b age=27"},
	"R row names": {
		content: "\"age\" \"side\"\n\"a\" 31 \"l\"\n\"b\" 27 \"r\"\n",
		want:    `a age=31 side="l"; b age=27 side="r"`,
	},
	"points":         {content: "id;x\na;1.234\n", want: "a x=1.234; b", remarks: "--decimal comma"},
	"header or node": {content: "z,red\na,blue\n", want: `a red="blue"; b`, remarks: `row of "z" for the header`},
	"R numbers":      {content: "\"name\" \"age\"\n\"1\" \"a\" 31\n\"2\" \"b\" 27\n", want: "a age=31; b age=27"},
}

func TestNodeTablesAsProgramsWriteThem(t *testing.T) { checkNodeTables(t, programNodeCases) }

func TestRenamingLeavesNoNodeBehind(t *testing.T) {
	for content, want := range map[string]string{",A,B\na,0,1\nb,1,0\n": "a; b", "% bip unweighted\nx y\n": "Lx; Ry"} {
		data, _ := mustLoad(t, files{"-": content}.options(loaders.Options{}), whole, "-")
		expect(t, nodesOf(data), want)
	}
}

func TestAGraphIsNoNodeTable(t *testing.T) {
	_, _, err := load(t,
		files{"e": "a b\n", "n": `[{"id": "a", "age": 3}]`}.options(loaders.Options{Nodes: "n"}), whole, "e")
	checkMessage(t, err)
	expectWithin(t, err.Error(), "n: it is not a table")
}

// workbook has a cover sheet, and then one with rows, followed by more XML. shared is its only shared text.
func workbook(shared, rows, more string) string {
	return zipped("xl/workbook.xml", `<w><sheet name="Cover" id="c"/><sheet name="Data" id="d"/></w>`,
		"xl/_rels/workbook.xml.rels",
		`<r><Relationship Id="c" Target="c.xml"/><Relationship Id="d" Target="d.xml"/></r>`,
		"xl/sharedStrings.xml", "<si><t>"+shared+"</t></si>",
		"xl/c.xml", "<sheetData>"+sheetRows("Read me")+"</sheetData>", "xl/d.xml",
		"<sheetData>"+rows+"</sheetData>"+more)
}

// sheetRows spells rows whose cells have commas between them.
func sheetRows(rows ...string) (text string) {
	const open, end = `<c t="inlineStr"><is><t>`, "</t></is></c>"
	for _, row := range rows {
		text += "<row>" + open + strings.ReplaceAll(row, ",", end+open) + end + "</row>"
	}
	return text
}

func TestSheets(t *testing.T) {
	for name, c := range map[string]struct{ rows, merges, want string }{
		"merged": {sheetRows("source,target,layer", "a,b,x", ",c,", "b,c,y"),
			`<mergeCell ref="C2:C3"/><x:mergeCell ref='A2:A3'/>`, "a-b a-c b-c in [x y]"},
		"stacked": {sheetRows(",,0", "a,b,2", ",c,4", "b,c,3"), `<mergeCell ref="A2:A3"/>`, triangle},
		"escapes": {sheetRows("source,target", "a_x000D_,b_x005F_x0041_", "a,c_x"), "", "a-b_x0041_ a-c_x"},
		"remarks": {sheetRows("source,target", "1,a,fine", "2,b,good"), "", "1-a 2-b"},
	} {
		t.Run(name, func(t *testing.T) {
			data, report := mustLoad(t,
				files{"-": workbook("", c.rows, c.merges)}.options(loaders.Options{}), whole, "-")
			expect(t, summaryOf(data), c.want)
			expectWithin(t, remarksOf(report), `Read the sheet "Data"`)
		})
	}
	_, _, err := load(t,
		files{"-": workbook("", sheetRows("id,name", "1,Ada"), "")}.options(loaders.Options{}), whole, "-")
	checkMessage(t, err)
	expectWithin(t, err.Error(), `the sheet "Data"|--sheet`)
}
