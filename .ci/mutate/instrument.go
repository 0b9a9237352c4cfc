package main

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
)

// A mutant is one small change to one function. All are compiled in at once, and $MUTANT switches one on.
type mutant struct {
	place  string // FILE:LINE
	change string // "FILE FUNCTION: OLD => NEW", which lasts when lines move
}

// switches is the file that an instrumented package gains.
const switches = `package %s

import ("cmp"; "os"; "strconv")

var mutantOn = func() int { n, _ := strconv.Atoi(os.Getenv("MUTANT")); return n }()

type mutantNumber interface{ ~int | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64 }

func mutantForce(id int, to, b bool) bool { return mutantOn == id && to || mutantOn != id && b }
func mutantLess[T cmp.Ordered](id int, a, b T) bool { return a < b || mutantOn == id && a == b }
func mutantMore[T cmp.Ordered](id int, a, b T) bool { return mutantLess(id, b, a) }
func mutantAtMost[T cmp.Ordered](id int, a, b T) bool { return !mutantLess(id, b, a) }
func mutantAtLeast[T cmp.Ordered](id int, a, b T) bool { return !mutantLess(id, a, b) }
func mutantPlus[T mutantNumber | string](id int, a, b T) T { if mutantOn == id { return a }; return a + b }
func mutantMinus[T mutantNumber](id int, a, b T) T { if mutantOn == id { return a }; return a - b }
func mutantMin[T cmp.Ordered](id int, a T, b ...T) T { for _, x := range b { if x < a == (mutantOn != id) { a = x } }; return a }
func mutantMax[T cmp.Ordered](id int, a T, b ...T) T { for _, x := range b { if x > a == (mutantOn != id) { a = x } }; return a }
func mutantShare[T any](id int, clone func([]T) []T, s []T) []T { if mutantOn == id { return s }; return clone(s) }
`

// An edit replaces the bytes from start to end. Among edits at one place, the least order comes first.
type edit struct {
	start, end, order int
	text              string
}

type instrumenter struct {
	files    *token.FileSet
	name     string
	source   string
	function string
	edits    []edit
	mutants  []mutant
}

// instrument returns the source of a file with its mutants compiled in, and those mutants after the ones given.
func instrument(name, source string, mutants []mutant) (string, []mutant, error) {
	in := &instrumenter{files: token.NewFileSet(), name: name, source: source, mutants: mutants}
	file, err := parser.ParseFile(in.files, name, source, 0)
	if err != nil {
		return "", nil, err
	}
	for _, declaration := range file.Decls {
		if f, ok := declaration.(*ast.FuncDecl); ok {
			in.function = f.Name.Name
			ast.Inspect(f.Body, in.visit)
		}
	}
	slices.SortFunc(in.edits, func(a, b edit) int { return cmp.Or(a.start-b.start, a.order-b.order) })
	var out strings.Builder
	done := 0
	for _, e := range in.edits {
		out.WriteString(source[done:e.start] + e.text)
		done = e.end
	}
	return out.String() + source[done:], in.mutants, nil
}

func (in *instrumenter) visit(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.GenDecl:
		return n.Tok != token.CONST
	case *ast.BlockStmt:
		in.statements(n.List)
	case *ast.CaseClause:
		in.statements(n.Body)
	case *ast.IfStmt:
		in.condition(n.Cond)
	case *ast.SwitchStmt:
		for _, clause := range n.Body.List {
			for _, test := range clause.(*ast.CaseClause).List {
				if n.Tag == nil {
					in.condition(test)
				}
			}
		}
	case *ast.BinaryExpr:
		in.binary(n)
	case *ast.CallExpr:
		in.call(n)
	}
	return true
}

// statements drops each call, each assignment and each ++ or --.
func (in *instrumenter) statements(list []ast.Stmt) {
	for _, s := range list {
		assignment, assigns := s.(*ast.AssignStmt)
		_, calls := s.(*ast.ExprStmt)
		_, counts := s.(*ast.IncDecStmt)
		if calls || counts || assigns && assignment.Tok != token.DEFINE {
			in.wrap(s, fmt.Sprintf("if mutantOn != %d { ", in.add(s, "dropped")), " }")
		}
	}
}

// condition forces a test to each of its values. An && or || is left to its operands, and a comparison to binary.
func (in *instrumenter) condition(e ast.Expr) {
	if _, binary := ast.Unparen(e).(*ast.BinaryExpr); !binary {
		in.force(e)
	}
}

func (in *instrumenter) force(e ast.Expr) {
	for _, to := range []string{"true", "false"} {
		in.wrap(e, fmt.Sprintf("mutantForce(%d, %s, ", in.add(e, to), to), ")")
	}
}

func (in *instrumenter) binary(e *ast.BinaryExpr) {
	switch e.Op {
	case token.LAND, token.LOR:
		in.condition(e.X)
		in.condition(e.Y)
	case token.EQL, token.NEQ, token.LSS, token.GTR, token.LEQ, token.GEQ:
		in.force(e)
	}
	change, ok := map[token.Token]struct{ helper, to string }{
		token.LSS: {"Less", "<="}, token.GTR: {"More", ">="}, token.LEQ: {"AtMost", "<"}, token.GEQ: {"AtLeast", ">"},
		token.ADD: {"Plus", "left operand"}, token.SUB: {"Minus", "left operand"},
	}[e.Op]
	if ok {
		in.wrap(e, fmt.Sprintf("mutant%s(%d, ", change.helper, in.add(e, change.to)), ")")
		in.replace(e.OpPos, len(e.Op.String()), ",")
	}
}

func (in *instrumenter) call(e *ast.CallExpr) {
	callee := in.text(e.Fun)
	change, ok := map[string]struct{ helper, to string }{
		"min": {"mutantMin(%d, ", "max"}, "max": {"mutantMax(%d, ", "min"},
		"slices.Clone": {"mutantShare(%d, slices.Clone, ", "not cloned"},
	}[callee]
	if ok {
		in.replace(e.Pos(), len(callee)+1, fmt.Sprintf(change.helper, in.add(e, change.to)))
	}
}

func (in *instrumenter) offset(p token.Pos) int { return in.files.Position(p).Offset }
func (in *instrumenter) text(n ast.Node) string {
	return in.source[in.offset(n.Pos()):in.offset(n.End())]
}

// wrap puts text around n, inside any that was put around it before.
func (in *instrumenter) wrap(n ast.Node, before, after string) {
	start, end, order := in.offset(n.Pos()), in.offset(n.End()), len(in.edits)+1
	in.edits = append(in.edits, edit{start, start, order, before}, edit{end, end, -order, after})
}

func (in *instrumenter) replace(at token.Pos, length int, text string) {
	in.edits = append(in.edits, edit{in.offset(at), in.offset(at) + length, len(in.edits) + 1, text})
}

// add records a mutant and returns its number, counted from 1.
func (in *instrumenter) add(n ast.Node, to string) int {
	change := fmt.Sprintf("%s %s: %.60s => %s", in.name, in.function, strings.Join(strings.Fields(in.text(n)), " "), to)
	for slices.ContainsFunc(in.mutants, func(m mutant) bool { return m.change == change }) {
		change += " again"
	}
	in.mutants = append(in.mutants, mutant{fmt.Sprint(in.name, ":", in.files.Position(n.Pos()).Line), change})
	return len(in.mutants)
}
