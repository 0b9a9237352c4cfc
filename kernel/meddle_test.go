//go:build !race

package kernel

import (
	"bytes"
	"runtime"
	"testing"
)

// These tests race with the kernel on purpose. They are inside the package to hold its lock, which stops a rule midway.

// meddle runs edit after the rule has made its first checks, when it waits for the store.
func meddle(s Store, rule, edit func()) {
	s.store.Lock()
	done := make(chan struct{})
	go func() {
		defer close(done)
		rule()
	}()
	for stacks := make([]byte, 1<<16); !bytes.Contains(stacks[:runtime.Stack(stacks, true)], []byte("[sync.Mutex.Lock")); {
		runtime.Gosched()
	}
	edit()
	s.store.Unlock()
	<-done
}

func TestEditingASystemDuringDefineChangesNothing(t *testing.T) {
	s := NewStore(100)
	x := s.Var("X", 0)
	system, unguarded := []Binding{{Var: x, Term: s.Nil()}}, x.Term()
	var names []Term
	meddle(s, func() { names, _ = Define(system...) }, func() { system[0].Term = unguarded })
	if p, err := Definition(names[0]); err != nil || p.Right() != s.Nil() {
		t.Errorf("the name did not get the body that was checked: %v", err)
	}
}

func TestEditingASolutionDuringUniqueChangesNothing(t *testing.T) {
	s := NewStore(100)
	x, a := s.Var("X", 0), s.Action("a")
	clock := mu(Prefix(a, s.Bound(0)))
	unfolded, _ := R1(clock)
	other, _ := Refl(s.Nil())
	system, first := []Binding{{Var: x, Term: Prefix(a, x.Term())}}, []Theorem{unfolded}
	var p Theorem
	meddle(s, func() { p, _ = Unique(system, first, []Theorem{unfolded}) }, func() { first[0] = other })
	if p.Left() != clock {
		t.Error("the conclusion is not about the solution that was checked")
	}
}
