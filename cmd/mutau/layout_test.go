package main

import (
	"go/ast"
	"go/parser"
	"go/printer"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// sources parses the project's code, but for its tests, by folder.
func sources(t *testing.T) map[string][]*ast.File {
	packages, root := map[string][]*ast.File{}, os.DirFS("../..")
	err := fs.WalkDir(root, ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err == nil && entry.IsDir() && path != "." && path[0] == '.':
			return fs.SkipDir
		case err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go"):
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join("../..", path), nil, 0)
		folder := filepath.ToSlash(filepath.Dir(path))
		packages[folder] = append(packages[folder], file)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return packages
}

func TestImportsPointTowardsTheKernel(t *testing.T) {
	layers := []string{"kernel", "library", "tactics", "repl/", "repl", "cmd/mutau"}
	layer := func(folder string) int {
		return slices.IndexFunc(layers, func(prefix string) bool { return strings.HasPrefix(folder, prefix) })
	}
	for folder, files := range sources(t) {
		trusted := folder == "kernel" || folder == "cmd/mutau-verify"
		mayTouchTheSystem := folder == "repl" || folder == "repl/internal/disk" || strings.HasPrefix(folder, "cmd/") ||
			strings.HasSuffix(folder, "test") // helpers of tests
		for _, file := range files {
			for _, spec := range file.Imports {
				path, _ := strconv.Unquote(spec.Path.Value)
				own, isOwn := strings.CutPrefix(path, "mutau/")
				host, _, _ := strings.Cut(path, "/")
				switch {
				case trusted && (isOwn || strings.Contains(host, ".") || path == "unsafe" || path == "reflect"):
					t.Errorf("%s is trusted, and imports %s", folder, path)
				case isOwn && layer(own) > layer(folder):
					t.Errorf("%s imports %s, which is above it", folder, path)
				case folder != "repl" && (strings.HasSuffix(path, "/readline") || strings.HasSuffix(path, "/color")):
					t.Errorf("%s imports %s, which is for the terminal alone", folder, path)
				case !mayTouchTheSystem && (host == "os" || own == "repl/internal/disk"):
					t.Errorf("%s imports %s, and must touch neither disk nor terminal", folder, path)
				}
			}
		}
	}
}

// What a release has exported stays, so a line of the file may be added but never changed or removed.
// The kernel pins its own API.
func TestTheExportedAPIIsPinned(t *testing.T) {
	var lines []string
	for folder, files := range sources(t) {
		if strings.Contains(folder, "internal") || strings.HasPrefix(folder, "cmd/") || folder == "kernel" {
			continue
		}
		for _, file := range files {
			ast.FileExports(file)
			for _, declaration := range file.Decls {
				if f, ok := declaration.(*ast.FuncDecl); ok {
					if f.Body = nil; f.Recv != nil && !exported(f.Recv.List[0].Type) {
						continue
					}
				}
				var text strings.Builder
				printer.Fprint(&text, token.NewFileSet(), declaration)
				lines = append(lines, folder+": "+strings.Join(strings.Fields(strings.ReplaceAll(text.String(), "// contains filtered or unexported fields", "")), " ")+"\n")
			}
		}
	}
	slices.Sort(lines)
	const pinned = "testdata/api.txt"
	if *update {
		os.WriteFile(pinned, []byte(strings.Join(lines, "")), 0o666)
	}
	data, err := os.ReadFile(pinned)
	if err != nil {
		t.Fatal(err)
	}
	want := slices.Collect(strings.Lines(strings.ReplaceAll(string(data), "\r", "")))
	for _, line := range slices.Concat(want, lines) {
		if !slices.Contains(lines, line) {
			t.Errorf("promised, and gone: %s", line)
		} else if !slices.Contains(want, line) {
			t.Errorf("newly exported; if that is meant, run go test -update: %s", line)
		}
	}
}

func exported(receiver ast.Expr) (yes bool) {
	ast.Inspect(receiver, func(n ast.Node) bool {
		name, ok := n.(*ast.Ident)
		yes = yes || ok && name.IsExported()
		_, generic := n.(*ast.IndexExpr)
		return !generic
	})
	return yes
}
