package format_test

import (
	"testing"

	"github.com/wedpipe/wedpipe/graph/format"
)

// This file tests the formats that nest, and give nodes attributes.

var byCost = format.Options{WeightAttr: "cost"}

func TestGraphML(t *testing.T) {
	const (
		nodes = `<node id="a"/><node id="b"/>`
		edge  = `<edge source="a" target="b"/>`
	)
	document := func(keys, body string) string { return "<graphml>" + keys + "<graph>\n" + body + "</graph></graphml>" }
	checkCases(t, "g.graphml", []readCase{
		{name: "edge first", text: document("", edge+nodes), want: "a b: a-b"},
		{name: "prologue", text: "<?xml version=\"1.0\" encoding=\"ISO-8859-2\"?>\n<!DOCTYPE graphml SYSTEM \"graphml.dtd\">\n" + document("", "<node id=\"\xa3\"/>"), want: "Ł:"},
		{name: "default", text: document(`<key id="k" for="node" attr.name="Weight"><default>1.5</default></key>`, `<node id="a"/><node id="b"><data key="k"> 4 </data></node>`), want: "a=1.5 b=4:"},
		{name: "edge key's default", text: document(`<key id="k" for="edge" attr.name="weight"><default>5</default></key>`, nodes+edge), want: "a b: a-b", warns: "belong to edges"},
		{name: "key with a misleading id", text: document(`<key id="weight" for="node" attr.name="size"/>`, `<node id="a"><data key="weight">4</data></node>`), want: "a:"},
		{name: "other attribute", text: document(`<key id="k" for="all" attr.name="cost"/>`, `<node id="a"><data key="k">4</data></node>`), options: byCost, want: "a=4:"},
		{name: "missing attribute", text: document("", nodes), options: byCost, fails: `no vertex has the attribute "cost"`},
		{name: "igraph's names", text: document(`<key id="v_name" for="node" attr.name="name"/>`, `<node id="n0"><data key="v_name">x &amp; y</data></node>`), want: "x & y:"},
		{name: "yEd's labels", text: document(`<key id="d" for="node"/>`, `<node id="n0"><data key="d"><y:ShapeNode><y:NodeLabel>x</y:NodeLabel></y:ShapeNode></data></node>`), want: "x:"},
		{name: "nested", text: document("", `<node id="g"><graph>`+nodes+edge+`</graph></node>`), want: "g a b: a-b", warns: "nested"},
		{name: "several", text: "<graphml><graph>" + nodes + `</graph><graph edgedefault="directed">` + nodes + edge + "</graph></graphml>", want: "a b: / a b: a-b", warns: "directions"},
		{name: "unknown end", text: document("", `<node id="a"/>`+edge), fails: `line 2: an edge leads to "b"`},
		{name: "same id twice", text: document("", nodes+nodes), fails: "two nodes"},
		{name: "hyperedge", text: document("", "<hyperedge/>"), fails: "hyperedge"},
		{name: "entities are not expanded", text: `<!DOCTYPE g [<!ENTITY e "x">]>` + document("", `<node id="&e;"/>`), fails: "bad XML"},
		{name: "other XML", file: "g.xml", text: "<svg/>", fails: "not a graph"},
	})
}

func TestGML(t *testing.T) {
	checkCases(t, "g.gml", []readCase{
		{name: "ids only", text: "Creator \"x [y]\"\ngraph\n[\n node\n [\n id 5\n ]\n node [ id 9 ] edge [ source 9 target 5 ]\n]\n", want: "5 9: 5-9"},
		{name: "repeated arc", text: "graph [ directed 1 node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] edge [ source 1 target 0 ] ]", want: "0 1: 0-1", warns: "repeated"},
		{name: "entities and infinity", text: `graph [ node [ id 0 label "K&#246;ln" weight +INF ] ]`, want: "Köln=inf:"},
		{name: "inner lists", text: `graph [ node [ id 0 graphics [ id 4 weight 9 ] value 7 ] ]`, want: "0:"},
		{name: "other attribute", text: `graph [ node [ id 0 cost -2.5E1 weight 3 ] ]`, options: byCost, want: "0=-25:"},
		{name: "edge weights", text: "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 weight 4 ] ]", want: "0 1: 0-1", warns: "belong to edges"},
		{name: "same label twice", text: `graph [ node [ id 0 label "a" ] node [ id 1 label "a" ] ]`, want: "0 1:", warns: "go by their ids"},
		{name: "unknown end", text: "graph [\nnode [ id 0 ]\nedge [ source 0 target 1 ]\n]", fails: "line 3"},
	})
}

func TestDOT(t *testing.T) {
	checkCases(t, "g.dot", []readCase{
		{name: "chain", text: `strict GRAPH "g" { a -- "b" -- c }`, want: pathABC},
		{name: "comments", text: "/* x -- y */ graph { // x -- y\n# x -- y\n a -- b; b -- c }", want: pathABC},
		{name: "groups", text: "graph { {a c} -- b }", want: "a c b: a-b c-b"},
		{name: "named subgraph", text: "graph { subgraph s { a }; subgraph s { b } -- c }", want: "a b c: a-c b-c"},
		{name: "subgraph opened many times", text: "graph { subgraph s { b a }; subgraph s { a a a }; subgraph s { c } -- d; subgraph s {} -- {} }", want: "b a c d: b-d a-d c-d"},
		{name: "settings are no nodes", text: `graph { rankdir=LR; graph [weight=3]; node [shape=box color=red]; a [label=<<b>x -- y</b>>] }`, want: "a:"},
		{name: "ports", text: "digraph { a:n -> b:p:s }", want: "a b: a-b", warns: "directions"},
		{name: "strings", text: "graph { \"a\" + \"b\" -- \"c\\\nd\" -- \"\\\"\" -- -1.5 }", want: `ab cd " -1.5: ab-cd cd-" "--1.5`},
		{name: "edge weights", text: "graph { edge [weight=4]; a -- b -- c [weight=5] }", want: pathABC, warns: "belong to edges"},
		{name: "scoped defaults", text: "graph { node [weight=2]; a; { node [weight=3]; a; b } c; c [weight=1e-05] }", want: "a=2 b=3 c=0.00001:"},
		{name: "several", text: "graph {a} graph {b}", want: "a: / b:"},
		{name: "bad weight", text: "graph {\na [weight=heavy]\nb\n}", fails: "line 2"},
		{name: "decimal comma without quotes", text: "graph { a [weight=1,5] }", fails: "needs quotes"},
		{name: "dangling edge", text: "graph { a -- }", fails: "expected a name"},
	})
}

func TestJSON(t *testing.T) {
	const ab = `"nodes":[{"id":"a"},{"id":"b"}]`
	checkCases(t, "g.json", []readCase{
		{name: "edges before nodes", text: `{"edges":[{"source":"b","target":"a"}],` + ab + `}`, want: "a b: a-b"},
		{name: "positions", text: `{` + ab + `,"links":[{"source":1,"target":0}]}`, want: "a b: a-b"},
		{name: "positions and names", text: `{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0}]}`, want: "a b: a-b"},
		{name: "positions alone", text: `{"nodes":[{},{}],"links":[{"source":1,"target":0}]}`, want: "0 1: 0-1"},
		{name: "ids go before positions", text: `{"nodes":[{"id":2},{"id":1},{"id":0}],"links":[{"source":0,"target":1}]}`, want: "2 1 0: 1-0"},
		{name: "tuples", text: `{"nodes":[{"id":[0, 1]},{"id":2}],"links":[{"source":[0,1],"target":2}]}`, want: "[0,1] 2: [0,1]-2"},
		{name: "Cytoscape", text: `{"elements":{"nodes":[{"data":{"id":"a","weight":2}},{"data":{"id":"b","weight":3}}],"edges":[{"data":{"source":"a","target":"b"}}]}}`, want: "a=2 b=3: a-b"},
		{name: "exact weights", text: `{"nodes":[{"id":"a","weight":9007199254740993},{"id":"b","weight":Infinity}],"links":[]}`, want: "a=9007199254740993 b=inf:"},
		{name: "other attribute", text: `{"nodes":[{"id":"a","weight":2,"cost":"3"}],"links":[]}`, options: byCost, want: "a=3:"},
		{name: "edge weights", text: `{` + ab + `,"links":[{"source":"a","target":"b","weight":4}]}`, want: "a b: a-b", warns: "belong to edges"},
		{name: "punctuation in strings", text: `{"nodes":[{ "x" : {"id":[",}"]} , "\u0069d" : "\":,}\\" , "Weight": 2 }],"links":[]}`, want: `":,}\=2:`},
		{name: "list", text: `[{"nodes":["a"],"links":[]}, {"nodes":["b"],"links":[]}]`, want: "a: / b:"},
		{name: "lines", text: `{"nodes":["a"],"links":[]}` + "\n\n" + `{"nodes":["b"],"links":[}`, want: "a:", fails: "line 3: bad JSON"},
		{name: "NaN", text: `{"nodes":[{"id":"a","weight":NaN}],"links":[]}`, fails: `line 1: the weight "NaN"`},
		{name: "unknown end", text: `{` + ab + `,"links":[{"source":"a","target":"c"}]}`, fails: `"c"`},
		{name: "no links", text: `{` + ab + `,"adjacency":[[{"id":"b"}],[]]}`, fails: `"links"`},
		{name: "weights among metadata", text: `{"nodes":[{"id":"a","metadata":{"weight":2}}],"edges":[]}`, want: "a=2:"},
		{name: "weights apart", text: `{` + ab + `,"links":[],"weights":[4,5]}`, want: "a b:", warns: `"weights" is passed over`},
		{name: "order and links", text: `{"n":3,"edges":[[1,2],[2,3]]}`, want: path123},
		{name: "order above that of the links", text: `{"n":4,"edges":[[1,2],[2,3]]}`, fails: "said to have 4 vertices"},
		{name: "order in place of the nodes", text: `{"nodes":4,"edges":[[1,2],[2,3]]}`, fails: "said to have 4 vertices"},
		{name: "other JSON", text: `{"version":1}`, fails: "not a graph"},
	})
}
