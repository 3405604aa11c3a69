package scaffold

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/mod/modfile"
)

const modulePath = "github.com/wedpipe/wedpipe"

// FindSource returns the root of a clone of wedpipe: the one at given, or if
// that is empty, one around the running program, around the working directory,
// or where the program was compiled.
func FindSource(given string) (string, error) {
	if given != "" {
		if _, err := readModule(given); err != nil {
			return "", err
		}
		return filepath.Abs(given)
	}
	var starts []string
	if self, err := os.Executable(); err == nil {
		if resolved, err := filepath.EvalSymlinks(self); err == nil {
			starts = append(starts, filepath.Dir(resolved))
		}
	}
	if working, err := os.Getwd(); err == nil {
		starts = append(starts, working)
	}
	// A build with -trimpath records no absolute path.
	if _, compiled, _, ok := runtime.Caller(0); ok && filepath.IsAbs(compiled) {
		starts = append(starts, filepath.Dir(compiled))
	}
	return sourceAround(starts)
}

// sourceAround looks in each directory and those above it.
func sourceAround(starts []string) (string, error) {
	for _, start := range starts {
		for dir, below := start, ""; dir != below; dir, below = filepath.Dir(dir), dir {
			if _, err := readModule(dir); err == nil {
				return dir, nil
			}
		}
	}
	return "", fmt.Errorf("a Go plugin builds against wedpipe's source, and there is no clone of it in or above:\n  %s\n"+
		"Clone the wedpipe repository, and name its directory with --source", strings.Join(starts, "\n  "))
}

// readModule returns the go.mod of the clone at dir.
func readModule(dir string) (*modfile.File, error) {
	path := filepath.Join(dir, "go.mod")
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%s is not a clone of wedpipe: %w", dir, err)
	}
	file, err := modfile.ParseLax(path, content, nil)
	if err != nil {
		return nil, err
	}
	if file.Module == nil || file.Module.Mod.Path != modulePath || file.Go == nil {
		return nil, fmt.Errorf("%s is not a clone of wedpipe: its go.mod is not that of %s", dir, modulePath)
	}
	return file, nil
}
