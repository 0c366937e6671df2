package loaders_test

import (
	"math"
	"strings"
	"testing"

	"chiaro/loaders"
)

func fuzz(f *testing.F, o loaders.Options, wrap func(content string) files) {
	f.Fuzz(func(t *testing.T, content string) { checkLoad(t, wrap(content).options(o), "edges") })
}

// checkLoad checks that the inputs give either a sound dataset or a one-line error.
func checkLoad(t *testing.T, o loaders.Options, inputs ...string) {
	data, report, err := load(t, o, loaders.Cut{}, inputs...)
	if err != nil {
		checkMessage(t, err)
		return
	}
	if strings.Contains(strings.Join(report.Notes, "")+strings.Join(report.Warnings, ""), "\n") {
		t.Fatalf("a remark has two lines: %s", remarksOf(report))
	}
	for u := range int32(data.Nodes.Len()) {
		if u > 0 && data.Nodes.ID(u-1) >= data.Nodes.ID(u) {
			t.Fatalf("the ids %q and %q are not distinct and sorted", data.Nodes.ID(u-1), data.Nodes.ID(u))
		}
	}
	if total := data.A.Graph.TotalWeight(); math.IsNaN(total) || math.IsInf(total, 0) {
		t.Fatalf("the total weight is %v", total)
	}
	if data.Events.Timed() {
		if first, last := data.Events.Span(); math.IsNaN(first) || math.IsInf(first, 0) || math.IsInf(last, 0) {
			t.Fatalf("the times span %v to %v", first, last)
		}
	}
}

func asEdges(content string) files { return files{"edges": content} }

func fuzzFormat(f *testing.F, format string) {
	for name, c := range formatCases {
		if strings.HasPrefix(strings.Replace(name, "cyjs", "json", 1), format) {
			f.Add(c.content)
		}
	}
	for name, c := range kindCases {
		if strings.HasPrefix(name, format) {
			f.Add(c.files["a"])
		}
	}
	fuzz(f, loaders.Options{Format: format}, asEdges)
}

func FuzzGraphML(f *testing.F) { fuzzFormat(f, "graphml") }
func FuzzGEXF(f *testing.F)    { fuzzFormat(f, "gexf") }
func FuzzGML(f *testing.F)     { fuzzFormat(f, "gml") }
func FuzzPajek(f *testing.F)   { fuzzFormat(f, "pajek") }
func FuzzDOT(f *testing.F)     { fuzzFormat(f, "dot") }
func FuzzJSON(f *testing.F)    { fuzzFormat(f, "json") }
func FuzzMTX(f *testing.F)     { fuzzFormat(f, "mtx") }
func FuzzSIF(f *testing.F)     { fuzzFormat(f, "sif") }
func FuzzMPX(f *testing.F)     { fuzzFormat(f, "mpx") }

// FuzzTable covers the detection of formats and encodings too.
func FuzzTable(f *testing.F) {
	for _, content := range savedTables() {
		f.Add(content)
	}
	for _, c := range tableCases {
		f.Add(c.content)
	}
	for _, c := range kindCases {
		f.Add(c.files["a"])
	}
	for _, c := range programCases {
		f.Add(c.content)
	}
	fuzz(f, loaders.Options{}, asEdges)
}

func FuzzNodeTable(f *testing.F) {
	for _, c := range nodeCases {
		f.Add(c.content)
	}
	for _, c := range programNodeCases {
		f.Add(c.content)
	}
	fuzz(f, loaders.Options{Nodes: "nodes"}, func(content string) files {
		return files{"edges": "a b\n", "nodes": content}
	})
}

// FuzzCells reads a sheet, where a table has no quotes and its rows may be of any width.
func FuzzCells(f *testing.F) {
	for _, c := range programCases {
		f.Add(c.content)
	}
	fuzz(f, loaders.Options{Sheet: "Data"}, func(content string) files {
		return asEdges(workbook("", sheetRows(strings.Split(content, "\n")...), `<mergeCell ref="A2:A3"/>`))
	})
}

func FuzzParquet(f *testing.F) {
	for _, name := range []string{"snappy", "gzip", "lz4", "delta", "nodes"} {
		f.Add(fixture(f, name+".parquet"))
	}
	for _, name := range []string{
		"brotli", "fastparquet_lz4", "range_index_nodes", "decimal_ids", "date_and_time_columns",
	} {
		f.Add(fixture(f, "cases/"+name+".parquet"))
	}
	fuzz(f, loaders.Options{}, asEdges)
}

// FuzzWorkbook takes one text for all parts, since a changed archive fails its checksums.
func FuzzWorkbook(f *testing.F) {
	f.Add(`<x><Relationship Id="r" Target="s.xml"/><workbookPr date1904="1"/><sheet name="e" id="r"/><si><r><t>` +
		`a</t></r><rPh><t>b</t></rPh></si>` +
		`<numFmt numFmtId="164" formatCode="[Red]&quot;x&quot;yy"/><cellXfs><xf numFmtId="164"/></cellXfs>` +
		`<sheetData><row r="2">` +
		`<c r="A2" t="s"><v>0</v></c><c t="inlineStr"><is><t>b</t></is></c><c s="0"><f>1</f><v>43904</v></c></row>` +
		`</sheetData><mergeCell ref="A2:A3"/></x>`)
	fuzz(f, loaders.Options{}, func(part string) files {
		return asEdges(zipped("xl/workbook.xml", part, "xl/_rels/workbook.xml.rels", part, "xl/sharedStrings.xml", part,
			"xl/styles.xml", part, "xl/s.xml", part))
	})
}

// FuzzTwoFiles covers the matching of nodes and of directions between inputs.
func FuzzTwoFiles(f *testing.F) {
	for _, c := range kindCases {
		if c.files["a"] != "" && c.files["b"] != "" {
			f.Add(c.files["a"], c.files["b"])
		}
	}
	f.Fuzz(func(t *testing.T, a, b string) {
		checkLoad(t, files{"a": a, "b": b}.options(loaders.Options{}), "a", "b", "a")
		checkLoad(t, files{"a": a, "b": b}.options(loaders.Options{}), "a", "b")
	})
}

// FuzzPieces reads a partitioned folder.
func FuzzPieces(f *testing.F) {
	f.Add("source,target\na,b\n", "target,source\nb,c\n")
	f.Add("a b 1\n", `{"source":"a","target":"b"}`)
	f.Fuzz(func(t *testing.T, a, b string) {
		files{"t/year=1/a": a, "t/year=2/b": b}.onDisk(t)
		checkLoad(t, loaders.Options{}, "t")
	})
}
