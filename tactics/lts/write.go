package lts

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// WriteAut writes s in the Aldebaran format, with every label quoted. It writes
// nothing if s has an exposure, or a label that ReadAut would read as another.
func (s *System) WriteAut(w io.Writer) error {
	if err := s.Validate(); err != nil {
		return err
	}
	if len(s.Exposures) > 0 {
		return fmt.Errorf("an .aut file cannot hold the free variable %s", excerpt(s.Exposures[0].Variable))
	}
	fields := make([]string, len(s.Labels))
	for _, m := range s.Moves {
		if fields[m.Label] == "" {
			if err := s.writable(m.Label); err != nil {
				return err
			}
			fields[m.Label] = `,"` + s.Labels[m.Label] + `",`
		}
	}
	out := bufio.NewWriter(w) // keeps its first error for Flush
	fmt.Fprintf(out, "des (%d,%d,%d)\n", s.Initial, len(s.Moves), s.States)
	for _, m := range s.Moves {
		line := strconv.AppendInt(append(out.AvailableBuffer(), '('), int64(m.From), 10)
		line = strconv.AppendInt(append(line, fields[m.Label]...), int64(m.To), 10)
		if _, err := out.Write(append(line, ")\n"...)); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (s *System) writable(l Label) error {
	text := s.Labels[l]
	read, err := labelText(`"`+text+`"`, func(string) bool { return false })
	var fault string
	switch {
	case err != nil:
		fault = err.Error()
	case strings.ContainsAny(text, "\r\n"):
		fault = "it has a line end in it"
	case read != text:
		fault = "it would be read as " + excerpt(read)
	case text == tauText && l != Tau:
		fault = "it would be read as silent"
	default:
		return nil
	}
	return fmt.Errorf("an .aut file cannot hold the action %s: %s", excerpt(text), fault)
}
