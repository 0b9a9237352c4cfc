package main

import "fmt"

// The limits keep the stack bounded, and memory within a constant plus a multiple of the certificate's size.
const (
	maxHeight    = 1 << 18 // of a term, where each argument is a level; also bounds indices and arities
	maxLines     = 1 << 27
	maxLineBytes = 1 << 28
	maxAutBytes  = 1 << 30
	// maxSpare is by how much the terms, and the notes that one line's check takes, may outnumber the lines read.
	maxSpare = 1 << 22
)

// The exit statuses.
const (
	valid   = 0
	invalid = 1
	usage   = 2
	limit   = 3
)

// A fault is why a run ends early. The checks panic with one, and catch turns it into a value.
type fault struct {
	status int
	cause  string
}

func fail(status int, format string, args ...any) {
	panic(&fault{status, fmt.Sprintf(format, args...)})
}

// need refuses the certificate unless ok.
func need(ok bool, cause string) {
	if !ok {
		fail(invalid, "%s", cause)
	}
}

// within stops the run if n is more than most.
func within(n, most int, what string) {
	if n > most {
		fail(limit, "past the limit of %d %s", most, what)
	}
}

// catch runs f and returns the fault that stopped it, if any.
func catch(f func()) (stopped *fault) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *fault:
			stopped = r
		default:
			panic(r)
		}
	}()
	f()
	return nil
}
