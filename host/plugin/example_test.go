package plugin_test

import (
	"fmt"

	"github.com/wedpipe/wedpipe/host/plugin"
)

func ExampleFind() {
	files, err := plugin.Find([]string{"../../examples/split"}, nil, func(warning string) { fmt.Println(warning) })
	for _, file := range files {
		fmt.Println(file.Name)
	}
	fmt.Println(err)
	// Output:
	// split
	// <nil>
}
