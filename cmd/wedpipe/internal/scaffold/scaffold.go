// Package scaffold writes the source of a new, working Go plugin.
package scaffold

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"text/template"

	"golang.org/x/mod/modfile"

	"github.com/wedpipe/wedpipe/host/plugin"
)

//go:embed template
var templates embed.FS

// Write creates the plugin with the given name in dir, as a module that builds
// against the clone of wedpipe at source, and returns the names of its files.
// It replaces no file, and after an error leaves none of its own behind.
func Write(dir, name, source string) ([]string, error) {
	files, err := render(name, source)
	if err != nil {
		return nil, err
	}
	names := slices.Sorted(maps.Keys(files))
	for _, name := range names {
		if _, err := os.Lstat(filepath.Join(dir, name)); err == nil {
			return nil, fmt.Errorf("%s exists already, so nothing was written", filepath.Join(dir, name))
		}
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	for i, name := range names {
		if err := create(filepath.Join(dir, name), files[name]); err != nil {
			for _, written := range names[:i] {
				err = errors.Join(err, os.Remove(filepath.Join(dir, written)))
			}
			return nil, err
		}
	}
	return names, nil
}

func create(path string, content []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	if err = errors.Join(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

func render(name, source string) (map[string][]byte, error) {
	parsed, err := template.ParseFS(templates, "template/*")
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, file := range []string{"README.md", "main.go", "solver.go", "solver_test.go"} {
		var content bytes.Buffer
		if err := parsed.ExecuteTemplate(&content, file+".tmpl", struct{ Name string }{name}); err != nil {
			return nil, err
		}
		files[file] = content.Bytes()
	}
	if files["go.mod"], err = moduleFile(plugin.Prefix+name, source); err != nil {
		return nil, err
	}
	files["go.sum"], err = fs.ReadFile(os.DirFS(source), "go.sum")
	if err != nil {
		return nil, fmt.Errorf("the clone at %s is incomplete: %w", source, err)
	}
	return files, nil
}

// moduleFile requires all that the clone does, at the same versions. The plugin
// then builds at once, and offline wherever wedpipe was built.
func moduleFile(module, source string) ([]byte, error) {
	clone, err := readModule(source)
	if err != nil {
		return nil, err
	}
	file := new(modfile.File)
	err = errors.Join(file.AddModuleStmt(module), file.AddGoStmt(clone.Go.Version))
	required := []*modfile.Require{{Mod: clone.Module.Mod}}
	required[0].Mod.Version = "v0.0.0"
	for _, r := range clone.Require {
		required = append(required, &modfile.Require{Mod: r.Mod, Indirect: true})
	}
	file.SetRequireSeparateIndirect(required)
	if err := errors.Join(err, file.AddReplace(modulePath, "", source, "")); err != nil {
		return nil, err
	}
	file.Cleanup()
	return file.Format()
}
