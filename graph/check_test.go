package graph

import (
	"errors"
	"testing"
)

// Every subset of every graph on 5 vertices, against the definition. Isolated
// vertices, all in the set, take the same graphs to a full word and past it.
func TestCheckerMatchesTheDefinition(t *testing.T) {
	const core = 5
	var checker Checker
	for _, n := range []int{core, WordOrder, WordOrder + 1} {
		for mask := range 1 << (core * (core - 1) / 2) {
			var edges []Edge
			for v := range Vertex(core) {
				for u := range v {
					if mask>>(v*(v-1)/2+u)&1 != 0 {
						edges = append(edges, Edge{u, v})
					}
				}
			}
			g, _ := New(n, edges)
			for subset := range 1 << core {
				var set []Vertex
				var dominations [core]int
				for v := range Vertex(n) {
					if v >= core || subset>>v&1 != 0 {
						set = append(set, v)
					}
					if v < core {
						dominations[v] += subset >> v & 1
					}
				}
				for _, e := range edges {
					dominations[e.U] += subset >> e.V & 1
					dominations[e.V] += subset >> e.U & 1
				}
				want := dominations == [core]int{1, 1, 1, 1, 1}
				if weight, err := checker.Check(g, set); (err == nil) != want || want && weight != Weight(len(set)) {
					t.Fatalf("n = %d, edges %v, set %v: weight %d, %v", n, edges, set, weight, err)
				}
			}
		}
	}
}

func TestCheckerNamesTheFlaw(t *testing.T) {
	path, _ := New(4, []Edge{{0, 1}, {1, 2}, {2, 3}})
	if err := path.SetWeights([]Weight{1, Forbidden, 1, 1}); err != nil {
		t.Fatal(err)
	}
	for want, set := range map[string][]Vertex{
		"the graph has no vertex 4":               {0, 4},
		"the graph has no vertex -1":              {-1},
		"vertex 1 is forbidden":                   {1},
		"vertex 0 is listed twice":                {0, 0, 3},
		"vertex 1 is dominated twice, by 0 and 2": {0, 2},
		"vertex 3 is dominated twice, by 2 and 3": {2, 3},
		"vertex 2 is not dominated":               {0},
	} {
		_, err := new(Checker).Check(path, set)
		if flaw, ok := errors.AsType[*Flaw](err); !ok || flaw.Error() != want {
			t.Errorf("%v: %v, want %s", set, err, want)
		}
	}
}
