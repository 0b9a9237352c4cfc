package decode

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"iter"
	"strings"
)

// Lines yields each line of a script as soon as it has come, so that a program can converse
// through a pipe. Input in a wide encoding is read whole first.
// What ends the lines early is put in failure.
func Lines(r io.Reader, failure *error) iter.Seq[string] {
	return func(yield func(string) bool) {
		in := bufio.NewReader(io.LimitReader(r, MaxScript+1))
		next := func() ([]byte, error) { return in.ReadBytes('\n') }
		in.Peek(2) // an error here comes back from the first read
		if head, _ := in.Peek(in.Buffered()); bytes.IndexByte(head, 0) >= 0 {
			next = func() ([]byte, error) {
				data, err := io.ReadAll(in)
				return data, cmp.Or(err, io.EOF)
			}
		}
		for total := 0; ; {
			data, readErr := next()
			text, err := Script(data)
			if total += len(data); total > MaxScript {
				err = scriptTooLarge()
			}
			if readErr != io.EOF {
				err = cmp.Or(readErr, err)
			}
			if *failure = err; err != nil {
				return
			}
			for line := range strings.Lines(text) {
				if !yield(line) {
					return
				}
			}
			if readErr != nil {
				return
			}
		}
	}
}
