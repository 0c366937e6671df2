package loaders

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"chiaro/loaders/internal/dot"
	"chiaro/loaders/internal/gml"
	"chiaro/loaders/internal/mpx"
	"chiaro/loaders/internal/mtx"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/nodelink"
	"chiaro/loaders/internal/pajek"
	"chiaro/loaders/internal/sif"
	"chiaro/loaders/internal/table"
	"chiaro/loaders/internal/xmlgraph"
)

// format is a way to read a file.
type format struct {
	name  string // for --input-format
	title string
	read  func(*content) error
}

var formats = []format{
	{"edgelist", "", asTable(table.EdgeList, 0)},
	{"csv", "", asTable(table.Unknown, 0)},
	{"tsv", "", asTable(table.Unknown, '\t')},
	{"matrix", "", asTable(table.Matrix, 0)},
	{"konect", "", asTable(table.Konect, 0)},
	{"sociopatterns", "", asTable(table.SocioPatterns, 0)},
	{"multiplex", "", asTable(table.Multiplex, 0)},
	{"xlsx", "", asTable(table.Unknown, 0)},
	{"parquet", "", asTable(table.Unknown, 0)},
	{"mpx", "multinet", withFields(mpx.Read)},
	{"sif", "SIF", readSIF},
	{"mtx", "Matrix Market", withoutFields(mtx.Read)},
	{"graphml", "GraphML", withFields(xmlgraph.ReadGraphML)},
	{"gexf", "GEXF", withFields(xmlgraph.ReadGEXF)},
	{"gml", "GML", withFields(gml.Read)},
	{"pajek", "Pajek", withoutFields(pajek.Read)},
	{"dot", "DOT", withFields(dot.Read)},
	{"json", "node-link JSON", withFields(nodelink.Read)},
	{"cyjs", "Cytoscape JSON", withFields(nodelink.Read)},
}

// Formats lists the names that Options.Format takes.
func Formats() []string {
	var names []string
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

func withFields(read func(io.Reader, *network.Builder) (string, error)) func(*content) error {
	return func(c *content) (err error) {
		c.Layout, err = read(c.text, network.NewBuilder(c.net, c.columns))
		return err
	}
}

func withoutFields(read func(io.Reader, *network.Network) error) func(*content) error {
	return func(c *content) error {
		if c.columns.Given() {
			c.net.Note("It has no columns, so --columns is not used.")
		}
		return read(c.text, c.net)
	}
}

func readSIF(c *content) error {
	head, err := c.text.Head()
	if err != nil {
		return err
	}
	head = bytes.Clone(head)
	return withoutFields(func(from io.Reader, net *network.Network) error { return sif.Read(from, head, net) })(c)
}

// detect goes by --input-format, by what the file's place suggests, by its
// content, and last by its extension.
func (c *content) detect(suggested string) (format, error) {
	name := cmp.Or(c.reader.Format, suggested)
	if c.text == nil {
		name = cmp.Or(name, "csv")
	} else {
		head, err := c.text.Head()
		if err != nil {
			return format{}, err
		}
		if len(bytes.TrimSpace(head)) == 0 && c.text.Buffered() < c.text.Size() {
			return format{}, errors.New("it is empty; check that the export or download finished")
		}
		extension := strings.ToLower(path.Ext(c.stream.Name))
		if name == "" && isCX(head) {
			return format{}, errors.New("it is Cytoscape's CX, which cannot be read; export it as .cyjs or GraphML")
		}
		name = cmp.Or(name, byContent(string(head)), byExtension[extension])
		if foreign := foreignFormat(string(head), extension); name == "" && foreign != "" {
			return format{},
				errors.New("it is " + foreign + ", which cannot be read; save it as GraphML or as an edge list")
		}
		name = cmp.Or(name, "csv")
	}
	if name == "html" {
		return format{}, errors.New("it is a web page, not a network; download the raw file")
	}
	found := formats[slices.IndexFunc(formats, func(f format) bool { return f.name == name })]
	if isBinary := name == "xlsx" || name == "parquet"; c.text == nil && found.title != "" ||
		c.text != nil && isBinary {
		return format{}, errors.New("its content is not " + name +
			"; check that the file is whole, or correct its extension or --input-format")
	}
	return found, nil
}

// byExtension has the formats that may not show in a file's beginning, so that
// a damaged one is refused and not taken for a table.
var byExtension = map[string]string{
	".sif": "sif", ".mpx": "mpx", ".gml": "gml", ".dot": "dot", ".gv": "dot", ".graphml": "graphml", ".gexf": "gexf",
	".json": "json", ".jsonl": "json", ".ndjson": "json", ".cyjs": "cyjs", ".parquet": "parquet",
}

// byContent recognizes the formats that are not tables.
func byContent(head string) string {
	head = strings.ToLower(strings.TrimSpace(head))
	if strings.HasPrefix(head, "%") && strings.HasPrefix(strings.TrimLeft(head, "% "), "matrixmarket") {
		return "mtx"
	}
	first, _, _ := strings.Cut(head, "\n")
	if slices.Contains([]string{"#type", "#version", "#layers", "#actors", "#actor attributes", "#type multiplex",
		"#type multilayer"}, strings.TrimSpace(first)) {
		return "mpx"
	}
	body := afterComments(head)
	word := body[:len(body)-len(strings.TrimLeft(body, "*abcdefghijklmnopqrstuvwxyz"))]
	rest := strings.TrimSpace(body[len(word):])
	switch {
	case strings.HasPrefix(body, "<"):
		return xmlKind(body)
	case isJSON(body) && strings.Contains(body, `"elements"`):
		return "cyjs"
	case isJSON(body):
		return "json"
	case slices.Contains([]string{"*vertices", "*network", "*partition", "*vector", "*permutation"}, word):
		return "pajek"
	case word == "graph" && strings.HasPrefix(rest, "["):
		return "gml"
	case (word == "creator" || word == "version") && strings.Contains(strings.Join(strings.Fields(rest), ""), "graph["):
		return "gml"
	case (word == "graph" || word == "digraph" || word == "strict") && opensBrace(rest):
		return "dot"
	}
	return ""
}

// foreignFormat names a format that has no reader here, and would pass for a table of edges.
func foreignFormat(head, extension string) string {
	first, _, _ := strings.Cut(strings.ToLower(afterComments(head)), "\n")
	switch {
	case strings.HasPrefix(first, "nodedef>"):
		return "GDF"
	case first == "leda.graph":
		return "a LEDA graph"
	case first == "dl" || strings.HasPrefix(first, "dl") && strings.Contains(first, "="):
		return "UCINET's DL"
	case extension == ".tgf":
		return "TGF"
	case extension == ".lgl":
		return "LGL"
	case extension == ".metis":
		return "METIS's adjacency list"
	case strings.HasSuffix(extension, "adjlist") ||
		strings.HasPrefix(head, "#") && strings.Contains(head[:min(len(head), 500)], "\n# GMT "):
		return "an adjacency list"
	}
	return ""
}

// isCX recognizes the first aspect of CX and CX2, which are JSON.
func isCX(head []byte) bool {
	first, _, _ := bytes.Cut(bytes.TrimLeft(head, "[{ \t\r\n"), []byte(":"))
	return slices.Contains([]string{`"CXVersion"`, `"numberVerification"`, `"metaData"`, `"hasFragments"`},
		string(bytes.TrimSpace(first))) && bytes.HasPrefix(bytes.TrimSpace(head), []byte("["))
}

func afterComments(text string) string {
	for {
		text = strings.TrimSpace(text)
		switch {
		case strings.HasPrefix(text, "/*"):
			_, text, _ = strings.Cut(text, "*/")
		case strings.HasPrefix(text, "#"), strings.HasPrefix(text, "%"), strings.HasPrefix(text, "//"),
			strings.HasPrefix(text, "```"):
			_, text, _ = strings.Cut(text, "\n")
		default:
			return text
		}
	}
}

func xmlKind(head string) string {
	for _, name := range []string{"graphml", "gexf", "html"} {
		if strings.Contains(head, "<"+name) || strings.Contains(head, ":"+name+" ") {
			return name
		}
	}
	if strings.HasPrefix(head, "<?xml") {
		return "graphml" // whose reader says what it is instead
	}
	return ""
}

func isJSON(head string) bool {
	rest := strings.TrimLeft(head, "[ \t\n")
	if !strings.HasPrefix(rest, "{") {
		return strings.Count(head[:len(head)-len(rest)], "[") > 1
	}
	rest = strings.TrimSpace(rest[1:])
	return rest == "" || rest[0] == '"' || rest[0] == '}'
}

// opensBrace reports whether a { comes on the first line of text, or begins the second.
func opensBrace(text string) bool {
	line, rest, _ := strings.Cut(text, "\n")
	return strings.Contains(line, "{") && !strings.Contains(line, "{'") || strings.HasPrefix(afterComments(rest), "{")
}
