//go:build integration

package drawing

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"testing"
)

// TestGraphvizShowsLabelsAsText reads what Graphviz would draw for each vertex.
func TestGraphvizShowsLabelsAsText(t *testing.T) {
	neato := exec.CommandContext(t.Context(), "neato", "-n", "-Tjson")
	neato.Stdin = bytes.NewReader(render(t, awkwardPicture(t), DOT))
	output, err := neato.Output()
	if err != nil {
		t.Fatal(err)
	}
	var drawn struct {
		Objects []struct {
			Steps []struct{ Text string } `json:"_ldraw_"`
		}
		Edges []struct{}
	}
	if err := json.Unmarshal(output, &drawn); err != nil {
		t.Fatal(err)
	}
	if len(drawn.Objects) != len(awkward) || len(drawn.Edges) != len(awkward) {
		t.Fatalf("%d vertices and %d edges, want %d of each", len(drawn.Objects), len(drawn.Edges), len(awkward))
	}
	for v, object := range drawn.Objects {
		shown := ""
		for _, step := range object.Steps {
			shown += step.Text
		}
		if shown != awkward[v][1] {
			t.Errorf("%q shows as %q", awkward[v][0], shown)
		}
	}
}
