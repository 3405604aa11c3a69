package input

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wedpipe/wedpipe/graph/format"
)

const stdinPath = "-"

// A file is one input that is waiting its turn.
type file struct {
	path    string
	size    int64
	regular bool // it has a size, and reading ahead cannot block
	found   bool // in a directory, rather than named by the user
}

// expand lists the files that a path stands for.
func expand(path string) ([]file, error) {
	if path == stdinPath {
		return []file{{path: path}}, nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, fileError(path, err)
	}
	if info.IsDir() {
		return walk(path, []fs.FileInfo{info})
	}
	return []file{{path: path, size: info.Size(), regular: info.Mode().IsRegular()}}, nil
}

// walk lists the regular files under dir in sorted order. It follows symbolic
// links, except those back to a directory that it is within.
func walk(dir string, within []fs.FileInfo) ([]file, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, fileError(dir, err)
	}
	var files []file
	for _, entry := range entries {
		if isHousekeeping(entry.Name()) {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		info, err := os.Stat(path)
		switch {
		case err != nil:
			return nil, fileError(path, err)
		case info.Mode().IsRegular():
			files = append(files, file{path: path, size: info.Size(), regular: true, found: true})
		case info.IsDir() && !slices.ContainsFunc(within, func(outer fs.FileInfo) bool { return os.SameFile(outer, info) }):
			inner, err := walk(path, append(within, info))
			if err != nil {
				return nil, err
			}
			files = append(files, inner...)
		}
	}
	return files, nil
}

// isHousekeeping recognises hidden files, and databases with the side files
// that come and go during a run. These are never even opened: closing any
// descriptor of a database would release this process's locks on it.
func isHousekeeping(name string) bool {
	for _, side := range []string{"-wal", "-shm", "-journal", ".lock", "-lock"} {
		if strings.HasSuffix(name, side) {
			return true
		}
	}
	return strings.HasPrefix(name, ".") || name == "__MACOSX" || slices.Contains([]string{".db", ".sqlite", ".sqlite3"}, filepath.Ext(name))
}

// isNamedAsOther recognises documents, programs and solutions, a line of which
// could pass for an edge.
func isNamedAsOther(name string) bool {
	const (
		starts = "readme liesmich license licence copying copyright changelog makefile md5sums sha256sums"
		// These could well begin the name of a graph, such as citation_network.txt.
		wholeStems = "AUTHORS CITATION NOTICE NOTES Notes notes TODO todo VERSION MANIFEST"
		extensions = ".md .rst .tex .bib .cff .html .pdf .log .sh .bat .py .ipynb .r .go .c .cpp .h .java .js .sql .yml .yaml .toml .ini .cfg .sol .md5 .sha256 .lp .opb .cnf"
	)
	among := func(list, word string) bool { return slices.Contains(strings.Fields(list), word) }
	lower := strings.ToLower(name)
	stem, _, _ := strings.Cut(name, ".")
	start := lower[:strings.IndexAny(lower+".", "._- ")]
	return among(extensions, filepath.Ext(lower)) || (among(starts, start) || among(wholeStems, stem)) && format.OfFile(name) == ""
}

func isSameFile(a, b string) bool {
	if b == "" {
		return false
	}
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

func fileError(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &format.Error{File: path, Err: err}
}
