package loaders_test

import (
	"strings"
	"testing"

	"chiaro/loaders"
)

// formatCases are named by their format, and then by what they show.
var formatCases = map[string]struct{ content, edges, nodes string }{
	"graphml keys": {
		`<?xml version="1.0" encoding="ISO-8859-1"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">
		<key id="k" for="node" attr.name="name"/><key id="c" for="node" attr.name="team"><default>red</default></key>
		<key id="w" for="edge" attr.name="weight"><default>2</default></key><key id="y" for="edge" attr.name="year"/>
		<graph><edge source="n0" target="n1"><data key="y">2001</data></edge>
		<node id="n0"><data key="k">Zo` +
			"\xeb" + `</data></node><node id="n1"><data key="k">A &amp; B</data><data key="c">blue</data></node>
		<node id="n2"/><edge source="n1" target="n2"><data key="w">0.5</data><data key="y">2003</data></edge>` +
			`</graph></graphml>`,
		"A & B-Zoë:2 A & B-n2:0.5 @ 2001..2003", `A & B team="blue"; Zoë team="red"; n2 team="red"`,
	},
	"graphml yed": {
		`<graphml><key id="d" for="node" yfiles.type="nodegraphics"/><graph><node id="n0"><data key="d"><y:Group>` +
			`<y:NodeLabel>Lab<y:Model/></y:NodeLabel>
		<y:NodeLabel>Folder</y:NodeLabel></y:Group></data><graph><node id="n0::n0"><data key="d"><y:Shape>` +
			`<y:NodeLabel>Ada</y:NodeLabel></y:Shape></data></node></graph></node>
		<edge source="n0::n0" target="n0"/></graph></graphml>`,
		"Ada-Lab", "Ada; Lab",
	},
	"graphml same labels": {
		`<graphml><key id="label"/><graph><node id="1"><data key="label">x</data></node><node id="2"><data ` +
			`key="label">x</data></node><edge source="1" target="2"/></graph></graphml>`,
		"1-2", "1(x); 2(x)",
	},
	"graphml two graphs": {
		`<graphml><graph id="old"><edge source="a" target="b"/></graph><graph id="new"><edge source="b" ` +
			`target="c"/></graph></graphml>`,
		"a-b b-c in [new old]", "a; b; c",
	},
	"graphml our export": {
		`<graphml><key id="label"/><key id="weight_a"/><key id="weight_b"/><graph><node id="1"><data key="label">` +
			`x</data></node><node id="2"/>
		<edge source="1" target="2"><data key="weight_a">2</data><data key="weight_b">3</data></edge></graph>` +
			`</graphml>`,
		"1-2:5 in [a b]", "1(x); 2",
	},
	"gexf static": {
		`<gexf xmlns="http://gexf.net/1.3"><graph><attributes class="node"><attribute id="0" title="tags" ` +
			`type="liststring"/></attributes>
		<nodes><node id="HNL" label="Honolulu"><attvalues><attvalue for="0" value="[sea, sun]"/></attvalues><nodes>` +
			`<node id="b"/></nodes></node></nodes>
		<edges><edge source="HNL" target="b" weight="2.0" kind="air"/></edges></graph></gexf>`,
		"HNL-b:2 in [air]", "HNL(Honolulu) +tags=sea +tags=sun; b",
	},
	"gexf dynamic": {
		`<gexf><graph mode="dynamic"><edges><edge source="a" target="b"><spells><spell start="1" end="2"/><spell ` +
			`start="5"/></spells></edge>
		<edge source="b" target="c" weight="9"><attvalues><attvalue for="weight" value="3" timestamp="2"/>` +
			`<attvalue for="weight" value="4" timestamp="7"/></attvalues></edge>
		<edge source="c" target="d"/><edge source="d" target="e" intervals="&lt;[1, 2]; [3, 4]&gt;"/></edges>` +
			`</graph></gexf>`,
		"a-b:2 b-c:7 c-d d-e:2 @ 1..7", "a; b; c; d; e",
	},
	"gml": {
		"Creator \"x\"\ngraph\n[\n# note\nnode [ id 0 label \"Zo&#235;\" side left graphics [ x 1 ] ] node [ id " +
			"1 label \"Bo\" tag \"p\" tag \"q\" ]\nedge [ source 1 target 0 value 2.5 ] ]",
		"Bo-Zoë:2.5", `Bo +tag=p +tag=q; Zoë side="left"`,
	},
	"pajek lists": {
		"% note\r\n*Network x\r\n*vertices 4\r\n1 \"Ada L\" 0.1 0.2\r\n2 Bo\r\n*Arcs\r\n1 2 2.5 c Red\r\n2 3 c " +
			"Blue\r\n*Edgeslist\r\n3 1 4\r\n*Partition side\r\n*Vertices 4\r\n1\r\n2\r\n2\r\n3\r\n",
		"3-4 3-Ada L 3-Bo Ada L-Bo:2.5", "3 side=2; 4 side=3; Ada L side=1; Bo side=2",
	},
	"pajek two modes": {"*Vertices 3 1\n*Matrix\n2\n0\n", "1-2:2", "1 mode=1; 2 mode=2; 3 mode=2"},
	"pajek relations": {
		"*Vertices 3\n*Edges :1 \"likes\"\n1 2 1 [1-3,7]\n*Arcs\n1: 2 3 2 [5-*]\n2: 1 3\n",
		"1-2:2 1-3 2-3:2 in [2 likes] @ 1..7", "1; 2; 3",
	},
	"dot": {
		"/* note */ strict graph \"G\" {\nrankdir=LR; node [shape=box, team=red]\na:p:n -- {b; " +
			"\"c\" + \"d\"} -- e [weight=2] // note\n" +
			"subgraph s { edge [weight=3]; node [team=blue]; -1.5 -- a }\nb -- a; e [label=\"E \\\"x\\\"\"]; " +
			"b [label=<<b>x</b>>] }",
		"-1.5-a:3 a-b:2 a-cd:2 b-e:2 cd-e:2",
		`-1.5 team="blue"; a team="red"; b team="red"; cd team="red"; e(E "x") team="red"`,
	},
	"json networkx": {
		`{"graph": {"name": "x"}, "links": [{"source": 7, "target": "b", "weight": 2, "key": 0}], "nodes": [{"id": ` +
			`7, "tags": ["p"], "pos": {}}, {"id": "b", "ok": true}]}`,
		"7-b:2", "7 +tags=p; b +ok",
	},
	"dot igraph": {`graph { 0 [name=b]; 1 [name=a]; 1 -- 0 }`, "a-b", "a; b"},
	"gml igraph": {`graph [ node [ id 0 igraphnxname "b" ] node [ id 1 igraphnxname "a" ] edge [ source 0 target ` +
		`1 ] ]`, "a-b", "a; b"},
	"json python": {`{"nodes": [{"id": "N\"N", "x": NaN}, {"id": "b", "x": 2}], "links": [{"source": "N\"N", ` +
		`"target": "b"}]}`, `N"N-b`, `N"N; b x=2`},
	"json indexes": {`{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1, "value": 3}]}`,
		"a-b:3", "a; b"},
	"json old":   {`{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]}`, "a-b", "a; b"},
	"json names": {`{"nodes": [{"name": "a"}, {"name": "b"}], "edges": [{"from": "a", "to": "b"}]}`, "a-b", "a; b"},
	"json keyed": {`{"graph": {"nodes": {"a": {"label": "Ada"}, "b": {}}, "edges": [{"source": "a", "target": "b", ` +
		`"metadata": {"weight": 2}}]}}`, "a-b:2", "a(Ada); b"},
	"json lines": {"{\"source\": \"a\", \"target\": \"b\"}\n{\"source\": \"b\", \"target\": \"c\"}\n",
		"a-b b-c", "a; b; c"},
	"json pairs": {`[["a", "b", 2], ["b", "c"]]`, "a-b:2 b-c", "a; b; c"},
	"cyjs": {`{"elements": {"nodes": [{"data": {"id": "5", "name": "a"}, "position": {}}, {"data": {"id": ` +
		`"6", "name": "b"}}], "edges": [{"data": {"source": "5", "target": "6"}}]}}`, "a-b", "a; b"},
	"cyjs flat": {`{"elements": [{"group": "nodes", "data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": ` +
		`"e", "source": "a", "target": "b"}}]}`, "a-b", "a; b"},
	"mtx sparse": {"%%MatrixMarket matrix coordinate real symmetric\n% note\n3 3 1\n2 1 .5\n", "1-2:0.5", "1; 2; 3"},
	"mtx dense": {"%%MatrixMarket matrix array integer symmetric\n3 3\n0\n4\n0\n0\n5\n0\n",
		"1-2:4 2-3:5", "1; 2; 3"},
	"mtx two modes": {"%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 1\n", "L1-R1", "L1; R1"},
	"sif":           {"Ada L\tpp\tb\tc\nalone\n", "Ada L-b Ada L-c in [pp]", "Ada L; alone; b; c"},
	"mpx": {
		"#TYPE\nmultiplex\n#ACTOR ATTRIBUTES\nrole,STRING\n#EDGE ATTRIBUTES\nweight,NUMERIC\n#ACTORS\na,PhD\n-- " +
			"note\n#EDGES\na,b,work,2\na, b, lunch, 3\n",
		"a-b:5 in [lunch work]", `a role="PhD"; b`,
	},
}

func TestFormats(t *testing.T) {
	for name, c := range formatCases {
		t.Run(name, func(t *testing.T) {
			format, _, _ := strings.Cut(name, " ")
			held := files{"plain": c.content, "packed." + format + ".gz": gzipped(c.content, 1)}
			for path, asked := range map[string]string{"plain": "", "packed." + format + ".gz": ""} {
				if format == "sif" && path == "plain" { // which nothing in its content marks
					asked = format
				}
				data, _ := mustLoad(t, held.options(loaders.Options{Format: asked}), whole, path)
				expect(t, summaryOf(data), c.edges)
				expect(t, nodesOf(data), c.nodes)
			}
		})
	}
}

func TestColumnsNameTheAttributesOfEdges(t *testing.T) {
	held := files{"g": `graph { a -- b [weight=2, cost=3, team=x] }`}
	data, report := mustLoad(t, held.options(loaders.Options{Columns: "weight=cost,layer=team"}), whole, "g")
	expect(t, summaryOf(data), "a-b:3 in [x]")
	expect(t, report.Files[0].Layout, "weight=cost, layer=team")
}

func TestMultiplexFolders(t *testing.T) {
	files{
		"m/x_multiplex.edges": "1 1 2 1\n2 2 3 4\n", "m/x_layers.txt": "layerID layerLabel\n1 work\n2 home\n",
		"m/x_nodes.txt":     "nodeID nodeLabel age\n1 Ada 30\n2 Bo 40\n3 Cy 50\n",
		"toy/GraphData.csv": "0,0,1,3\n1,1,2,1\n", "toy/GraphName.csv": "0,Graph 1\n1,Graph 2\n",
		"toy/NodeName.csv": "0,a\n1,b\n2,c\n",
		"k/out.x":          "% sym unweighted\n1 2\n", "k/ent.x.person.gender": "male\nfemale\n", "k/README.x": "text",
	}.onDisk(t)
	for _, path := range []string{"m", "m/x_multiplex.edges"} {
		data, report := mustLoad(t, loaders.Options{}, loaders.Cut{}, path)
		expect(t, sidesOf(data), "home: Bo-Cy:4 | work: Ada-Bo")
		expect(t, nodesOf(data), "Ada age=30; Bo age=40; Cy age=50")
		if len(report.Files) != 3 {
			t.Errorf("the report has %d files, want 3", len(report.Files))
		}
	}
	data, _ := mustLoad(t, loaders.Options{}, loaders.Cut{}, "toy")
	expect(t, sidesOf(data), "Graph 1: a-b:3 | Graph 2: b-c")
	data, _ = mustLoad(t, loaders.Options{Nodes: "k/ent.x.person.gender"}, loaders.Cut{}, "k")
	expect(t, nodesOf(data), `1 gender="male"; 2 gender="female"`)
}
