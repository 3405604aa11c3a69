package format_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/unicode/norm"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format"
)

// awkwardLabels mean something in one format or another.
var awkwardLabels = []string{
	"a", "b", "source", "target", "node", "graph", "0", "1", "2", "007", "1.0", "-1", "1e+02", "inf", "NaN", "c", "p", "e", "n0", "n1",
	"a b", " a", "a,b", "a;b", "a|b", "a\tb", "a\nb", `"`, `\`, `a\"`, "'", "#x", "%x", "//", "#N/A", "--", "->", "{}", "(a", "a:", "sep=;",
	"<b>&amp;", "]]>", "é", "日本", "😀", "\x1b[31m", "a\u00a0b", "e\u0301", "\u2028",
}

func randomGraph(random *rand.Rand, maxOrder int) *graph.Graph {
	n, density := random.IntN(maxOrder+1), random.Float64()*random.Float64()
	var edges []graph.Edge
	for v := range graph.Vertex(n) {
		for u := range v {
			if random.Float64() < density {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	return must(graph.New(n, edges))
}

func randomWeights(random *rand.Rand, item *format.Item) {
	weights := make([]graph.Weight, item.Graph.N())
	for v := range weights {
		if weights[v] = graph.Weight(random.IntN(3000) - 500); random.IntN(8) == 0 {
			weights[v] = graph.Forbidden
		}
	}
	item.Scale = graph.Scale(random.IntN(4))
	must(0, item.Graph.SetWeights(weights))
}

func randomItem(random *rand.Rand) format.Item {
	item := format.Item{Graph: randomGraph(random, []int{3, 8, 70}[random.IntN(3)]), Labels: graph.Labels{First: random.IntN(2)}}
	if random.IntN(2) == 0 {
		randomWeights(random, &item)
	}
	if n := item.Graph.N(); n <= 8 && random.IntN(3) > 0 {
		for _, i := range random.Perm(len(awkwardLabels))[:n] {
			item.Labels.Names = append(item.Labels.Names, awkwardLabels[i])
		}
	}
	if random.IntN(2) == 0 {
		item.Name = awkwardLabels[random.IntN(len(awkwardLabels))]
	}
	return item
}

func write(f format.Format, items ...format.Item) (text, warnings string, err error) {
	var out strings.Builder
	w := must(format.NewWriter(&out, f, func(w format.Warning) { warnings += w.Text + "\n" }))
	for _, item := range items {
		if err := w.Write(item); err != nil {
			return "", "", err
		}
	}
	err = w.Close()
	return out.String(), warnings, err
}

// unordered describes a graph whatever the order of its vertices.
func unordered(item format.Item) []string {
	var parts []string
	for v := range graph.Vertex(item.Graph.N()) {
		label := strconv.Quote(item.Labels.Of(v))
		parts = append(parts, label+"="+item.Scale.Format(item.Graph.Weight(v)))
		for _, u := range item.Graph.Neighbors(v) {
			parts = append(parts, label+"-"+strconv.Quote(item.Labels.Of(u)))
		}
	}
	slices.Sort(parts)
	return parts
}

// Whatever is written is read back, told by its content alone, as the same graph
// less exactly what the writer warned of.
func TestRoundTrip(t *testing.T) {
	firstNumbers := map[format.Format]int{format.Graph6: 0, format.Sparse6: 0, format.DIMACS: 1, format.PACE: 1}
	for _, f := range format.Writable() {
		if !slices.Contains(format.Readable(), f) {
			continue
		}
		t.Run(string(f), func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 2))
			for range 500 {
				item := randomItem(random)
				text, warnings, err := write(f, item)
				if err != nil {
					t.Fatal(err)
				}
				want := item
				for v, name := range want.Labels.Names {
					want.Labels.Names[v] = norm.NFC.String(name)
				}
				if strings.Contains(warnings, "cannot hold vertex weights") {
					want.Scale = 0
					must(0, want.Graph.SetWeights(nil))
				}
				if first, numbered := firstNumbers[f]; numbered && (item.Labels.Names == nil || strings.Contains(warnings, "labels")) {
					want.Labels = graph.Labels{First: first}
				} else if strings.Contains(warnings, "cannot tell a vertex") {
					want.Labels = graph.Labels{}
				} else if strings.Contains(warnings, "formulas") {
					continue
				}
				got := readText("stdin", text)
				if got.err != nil || len(got.items) != 1 || !slices.Equal(unordered(got.items[0]), unordered(want)) {
					t.Fatalf("wrote %q as\n%s\nand read %q, %v", describe(want), text, got, got.err)
				}
				if keepsOrder := f != format.EdgeList && f != format.CSV && f != format.TSV; keepsOrder && got.String() != describe(want) {
					t.Fatalf("got the order of %q, want that of %q", got, describe(want))
				}
			}
		})
	}
}

func TestSeveralGraphs(t *testing.T) {
	single := []format.Format{format.EdgeList, format.CSV, format.TSV, format.LP, format.OPB, format.CNF}
	edge := format.Item{Graph: must(graph.New(2, []graph.Edge{{U: 0, V: 1}}))}
	for _, f := range format.Writable() {
		text, _, err := write(f, edge, format.Item{Graph: new(graph.Graph)}, edge)
		if slices.Contains(single, f) {
			if !errors.Is(err, format.ErrOneGraph) {
				t.Errorf("%s: got %v", f, err)
			}
		} else if got := read(iotest.HalfReader(strings.NewReader(text)), "stdin", format.Options{}); got.err != nil || len(got.items) != 3 || got.items[2].Graph.M() != 1 {
			t.Errorf("%s: read %q, %v", f, got, got.err)
		}
	}
}

func TestSpreadsheetFormulaStaysText(t *testing.T) {
	text, warnings, _ := write(format.CSV, readText("g.txt", "=1+1 -2\n").items[0])
	if text != "source,target\n'=1+1,-2\n" || !strings.Contains(warnings, "formulas") {
		t.Errorf("got %q with the warnings %q", text, warnings)
	}
}
