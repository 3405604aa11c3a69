package drawing_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/internal/drawing"
)

func ExamplePicture_Write() {
	path, err := graph.New(4, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}})
	if err != nil {
		log.Fatal(err)
	}
	picture := drawing.Picture{Graph: path, Code: []graph.Vertex{0, 3}, Title: "A path and its code"}
	var svg strings.Builder
	if err := picture.Write(context.Background(), &svg, drawing.SVG); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(svg.String(), `class="vertex code"`), "code vertices")
	// Output: 2 code vertices
}
