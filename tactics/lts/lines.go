package lts

import (
	"bytes"
	"io"
)

// lineReader cuts a stream at LF, CRLF and CR. Unlike a bufio.Scanner it looks
// for each kind of line end once a buffer, and not once a line.
type lineReader struct {
	source  io.Reader
	buffer  []byte
	unread  []byte // the end of buffer's contents, with LF for every line end
	afterCR bool   // the last byte read was a CR
	size    int    // bytes read so far
	number  int    // of the last line returned
	err     error
}

// next returns a line that lasts until the next call, or io.EOF.
func (r *lineReader) next() ([]byte, error) {
	for searched := 0; ; r.fill() {
		end := bytes.IndexByte(r.unread[searched:], '\n')
		length := searched + end
		if end < 0 {
			length = len(r.unread)
		}
		switch line := r.unread[:length]; {
		case length > maxAutLine:
			return nil, &LimitError{"bytes in a line of an .aut file", maxAutLine}
		case end >= 0 || r.err == io.EOF && length > 0:
			r.unread = r.unread[min(length+1, len(r.unread)):]
			r.number++
			return line, nil
		case r.err != nil:
			return nil, r.err
		}
		searched = length
	}
}

func (r *lineReader) fill() {
	const firstSize = 32 << 10
	kept := len(r.unread)
	if kept == cap(r.unread) { // no room is left behind it
		if 2*kept >= len(r.buffer) {
			r.buffer = make([]byte, max(firstSize, 2*len(r.buffer)))
		}
		r.unread = r.buffer[:copy(r.buffer, r.unread)]
	}
	room := r.unread[kept:cap(r.unread)]
	var n int
	n, r.err = r.source.Read(room)
	if r.size += n; r.size > maxAutBytes {
		n, r.err = 0, &LimitError{"bytes in an .aut file", maxAutBytes}
	}
	r.unread = r.unread[:kept+r.unifyLineEnds(room[:n])]
}

// unifyLineEnds rewrites CRLF and CR as LF in place, and returns the new length.
func (r *lineReader) unifyLineEnds(data []byte) int {
	if !r.afterCR && bytes.IndexByte(data, '\r') < 0 {
		return len(data)
	}
	n := 0
	for _, c := range data {
		skip := r.afterCR && c == '\n'
		if r.afterCR = c == '\r'; r.afterCR {
			c = '\n'
		}
		if !skip {
			data[n] = c
			n++
		}
	}
	return n
}

const noBreakSpace = "\u00a0"

// cursor is what is left of a line.
type cursor []byte

func (c cursor) skipBlanks() cursor {
	for len(c) > 0 {
		switch {
		case c[0] == ' ' || c[0] == '\t':
			c = c[1:]
		case c[0] == noBreakSpace[0] && len(c) > 1 && c[1] == noBreakSpace[1]:
			c = c[2:]
		default:
			return c
		}
	}
	return c
}

// take passes over blanks, and then over want if that comes next.
func (c cursor) take(want byte) (rest cursor, ok bool) {
	if c = c.skipBlanks(); len(c) > 0 && c[0] == want {
		return c[1:], true
	}
	return c, false
}

// number reads a decimal number after blanks. One that is too large for any
// count comes back as hugeNumber.
func (c cursor) number() (n int64, rest cursor, ok bool) {
	c = c.skipBlanks()
	i := 0
	for ; i < len(c) && c[i]-'0' <= 9; i++ {
		n = min(10*n+int64(c[i]-'0'), hugeNumber)
	}
	return n, c[i:], i > 0
}

const hugeNumber = 1e17
