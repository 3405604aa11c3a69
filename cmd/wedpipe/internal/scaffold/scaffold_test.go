package scaffold

import (
	"bytes"
	"go/format"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/mod/modfile"
)

func fakeClone(t *testing.T) string {
	t.Helper()
	clone := filepath.Join(t.TempDir(), `my "clone"`)
	err := os.MkdirAll(filepath.Join(clone, "bin"), 0o777)
	for name, content := range map[string]string{
		"go.mod": "module " + modulePath + "\ngo 1.26.0\nrequire example.org/needed v1.2.3\n", "go.sum": "sums\n",
	} {
		if err == nil {
			err = os.WriteFile(filepath.Join(clone, name), []byte(content), 0o666)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return clone
}

func TestRender(t *testing.T) {
	clone := fakeClone(t)
	files, err := render("mine", clone)
	if err != nil {
		t.Fatal(err)
	}
	module, err := modfile.Parse("go.mod", files["go.mod"], nil)
	if err != nil || module.Module.Mod.Path != "wedpipe-mine" || len(module.Require) != 2 || module.Replace[0].New.Path != clone {
		t.Errorf("%v in:\n%s", err, files["go.mod"])
	}
	for name, content := range files {
		if formatted, err := format.Source(content); strings.HasSuffix(name, ".go") && (err != nil || !bytes.Equal(formatted, content)) {
			t.Errorf("%s is not formatted Go: %v", name, err)
		}
	}
}

func TestSourceAround(t *testing.T) {
	clone, elsewhere := fakeClone(t), t.TempDir()
	if got, err := sourceAround([]string{elsewhere, filepath.Join(clone, "bin")}); got != clone {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := sourceAround([]string{elsewhere}); err == nil || !strings.Contains(err.Error(), "--source") {
		t.Errorf("got %v", err)
	}
}
