package kernel_test

import (
	"flag"
	"go/ast"
	"go/parser"
	"go/printer"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite testdata/api.txt")

// Whatever is exported is a way in, so an addition has to be made on purpose.
func TestTheExportedAPIIsPinned(t *testing.T) {
	var declarations []string
	for _, file := range sources(t) {
		ast.FileExports(file)
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok {
				f.Body = nil
			}
			var text strings.Builder
			if err := printer.Fprint(&text, token.NewFileSet(), declaration); err != nil {
				t.Fatal(err)
			}
			declarations = append(declarations, strings.Join(strings.Fields(text.String()), " ")+"\n")
		}
	}
	slices.Sort(declarations)
	got := strings.Join(declarations, "")
	const pinned = "testdata/api.txt"
	if *update {
		if err := os.WriteFile(pinned, []byte(got), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if want, err := os.ReadFile(pinned); err != nil || strings.ReplaceAll(string(want), "\r", "") != got {
		t.Errorf("the API is not that of %s (%v); if that is meant, run go test -update. It is:\n%s", pinned, err, got)
	}
}

// sources parses the kernel, without its comments and tests.
func sources(t *testing.T) map[string]*ast.File {
	files := map[string]*ast.File{}
	names, _ := filepath.Glob("*.go")
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		files[name] = file
	}
	return files
}
