package names

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wedpipe/wedpipe/graph"
)

func TestTableAgreesWithAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var table Table
	var labels []string
	numbers := make(map[string]graph.Vertex)
	for range 50_000 {
		label := fmt.Sprintf([]string{"%d", "0%d", "v%d", "3355%04d"}[random.IntN(4)], random.IntN(8000))
		want, known := numbers[label]
		if v, found := table.Find([]byte(label)); found != known || found && v != want {
			t.Fatalf("Find(%q) = %d, %t; want %d, %t", label, v, found, want, known)
		}
		if !known {
			want, labels = graph.Vertex(len(labels)), append(labels, label)
			numbers[label] = want
		}
		if v, err := table.Add([]byte(label)); v != want || err != nil {
			t.Fatalf("Add(%q) = %d, %v; want %d", label, v, err, want)
		}
	}
	if !slices.Equal(table.Labels().Names, labels) {
		t.Error("the labels differ")
	}
}

func TestBatchesNumberAsSingleLabelsDo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var single, batched Table
	var batch Batch
	for range 200 {
		var want []graph.Vertex
		for range random.IntN(200) {
			label := fmt.Appendf(nil, []string{"%d", "v%d", "e\u0301%d"}[random.IntN(3)], random.IntN(5000))
			v, _ := single.Add(label)
			want = append(want, v)
			batch.Push(label)
		}
		if got, err := batched.AddAll(&batch); err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %v, %v; want %v", got, err, want)
		}
	}
}
