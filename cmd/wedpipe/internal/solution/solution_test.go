package solution

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wedpipe/wedpipe/graph"
)

var (
	fromOne = graph.Labels{First: 1}
	named   = graph.Labels{Names: []string{"c", "New York", "York", "(0, 1)", "(1, 1)", `6" nail`, "Zürich", "twin", "twin"}}
)

// read returns the set, or the error, and any notes, for a graph of 9 vertices.
func read(text string, labels graph.Labels, header Header) string {
	var notes string
	claims, err := Read(strings.NewReader(text), Options{Name: "f", Header: header, Note: func(note string) { notes += " " + note }})
	var set []graph.Vertex
	if err == nil {
		set, err = claims[0].Vertices(9, labels)
	}
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(set) + notes
}

func TestSpellingsOfOneSet(t *testing.T) {
	for _, text := range []string{
		"1,4,7", " 1 4\t7 ", "1; 4; 7;", "1\n4\n7", "1\r\n4\r\n\r\n7\r\n", "1\r4\r7\r", "\ufeff1,4,7", "1\u00a04\u00a07",
		"\xff\xfe1\x00,\x004\x00,\x007\x00", "# mine\n1 4\n% more\n7", `"1","4","7"`,
		"[1, 4, 7]", `["1","4","7"]`, "[1 4 7]", "{1, 4, 7}\n", "(1, 4, 7)", "['1', '4', '7']",
		"1.0,4.0,7.0", "1.000e+00\n4.000e+00\n7.000e+00\n", "[1.0, 4.0, 7.0]", "Vertex\n1\n4\n7\n",
		"c by a solver\n3\n1\n4\nc the last\n7\n",
		`{"n":9,"outcome":"optimal","solution":[0,3,6],"solution_labels":["1","4","7"]}`,
		`{"solution": [0, 3, 6]}`, `{"solution_labels": [1, 4, 7]}`,
	} {
		if got := read(text, fromOne, HeaderUnlikely); got != "[0 3 6]" {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func TestRead(t *testing.T) {
	for _, test := range []struct {
		text   string
		labels graph.Labels
		header Header
		want   string // a prefix
	}{
		{"", fromOne, HeaderUnlikely, "[]"},
		{"c New York,York", named, HeaderUnlikely, "[0 1 2]"},
		{"(0, 1), (1, 1)", named, HeaderUnlikely, "[3 4]"},
		{"[(0, 1), (1, 1)]", named, HeaderUnlikely, "[3 4]"},
		{`"6"" nail",'New York'`, named, HeaderUnlikely, "[5 1]"},
		{"Z\xfcrich", named, HeaderUnlikely, "[6]"},
		{"twin", named, HeaderUnlikely, "f:1: several vertices"},
		{"York\nLeeds", named, HeaderUnlikely, `f:2: the graph has no vertex "Leeds": its vertices have labels such as "c"`},
		{"a\nc\n", graph.Labels{Names: strings.Fields("a b d e f g h i j")}, HeaderUnlikely, `f:2: the graph has no vertex "c"`},
		{"0", fromOne, HeaderLikely, `f:1: the graph has no vertex "0": its vertices are numbered from 1 to 9`},
		{"1.5", fromOne, HeaderUnlikely, `f:1: the graph has no vertex "1.5"`},
		{"NaN", fromOne, HeaderUnlikely, `f:1: the graph has no vertex "NaN"`},
		{"Leeds\nYork", named, HeaderUnlikely, `f:1: the graph has no vertex "Leeds"`},
		{"York\nlabel", named, HeaderUnlikely, `f:2: the graph has no vertex "label"`},
		{"4294967297", fromOne, HeaderUnlikely, "f:1: the graph has no vertex"},
		{"0\n", graph.Labels{}, HeaderLikely, "[0]"},
		{"2\n5\n8\n", fromOne, HeaderUnlikely, "[1 4 7] f:1: took 2 for a vertex"},
		{"2\n5\n8\n", fromOne, HeaderLikely, "[4 7] f:1: took 2 for the number"},
		{"2\n5\n8\n", fromOne, HeaderAbsent, "[1 4 7]"},
		{"2 5 8\n", fromOne, HeaderLikely, "[1 4 7]"},
		{"2\nYork\nc\n", named, HeaderUnlikely, "[2 0]"},
		{"3\n5\n8\n", fromOne, HeaderPresent, `f:1: a PACE solution starts with its number of vertices, but 2 follow "3"`},
		{"[1, 4", fromOne, HeaderUnlikely, `f:1: the graph has no vertex "[1"`},
		{"[1, null]", fromOne, HeaderUnlikely, "f: a vertex must be"},
		{"\x1f\x8b\x08\x00", fromOne, HeaderUnlikely, "f: it is not text"},
		{"{\"solution\":[1]}\n\n{\"solution\":[1", fromOne, HeaderUnlikely, "f:3: this is no line"},
		{`{"set":[1]}`, fromOne, HeaderUnlikely, "f:1: the object has neither"},
		{`{"n":8,"solution":[1]}`, fromOne, HeaderUnlikely, "f:1: it is for a graph with 8 vertices"},
		{`{"solution":[1],"solution_labels":[1]}`, fromOne, HeaderUnlikely, `[1] f:1: "solution_labels" does not name`},
	} {
		if got := read(test.text, test.labels, test.header); !strings.HasPrefix(got, test.want) {
			t.Errorf("%q: got %s, want %s", test.text, got, test.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"c x\n1\n2", `["York"]`, `{"solution_labels":["c"]}`, `{(0, 1), "6"" nail"}`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		claims, _ := Read(strings.NewReader(text), Options{Name: "f", Note: func(string) {}})
		for _, labels := range []graph.Labels{fromOne, named} {
			for _, claim := range claims {
				set, _ := claim.Vertices(9, labels)
				for _, v := range set {
					// Numbers from 0 are passed on as they are, for the checker to judge.
					if (v < 0 || v >= 9) && !strings.Contains(text, "{") {
						t.Fatalf("%q gave vertex %d", text, v)
					}
				}
			}
		}
	})
}
