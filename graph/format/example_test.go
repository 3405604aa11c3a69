package format_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/graph/format"
)

func ExampleReader() {
	source := strings.NewReader("from;to\r\nBern;Basel\r\nBasel;Bern\r\nBasel;Metz\r\n")
	reader := format.NewReader(source, "roads.csv", format.Options{Warn: func(w format.Warning) { fmt.Println(w.Text) }})
	for {
		record, err := reader.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			panic(err)
		}
		for e := range record.Graph().Edges() {
			fmt.Println(record.Labels.Of(e.U), record.Labels.Of(e.V))
		}
	}
	// Output:
	// roads.csv: repeated edges are dropped (1 here)
	// Bern Basel
	// Basel Metz
}

func ExampleWriter() {
	path, err := graph.New(3, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}})
	if err != nil {
		panic(err)
	}
	writer, err := format.NewWriter(os.Stdout, format.DIMACS, nil)
	if err != nil {
		panic(err)
	}
	if err := errors.Join(writer.Write(format.Item{Graph: path}), writer.Close()); err != nil {
		panic(err)
	}
	// Output:
	// p edge 3 2
	// e 1 2
	// e 2 3
}
