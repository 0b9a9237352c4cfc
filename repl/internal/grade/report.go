package grade

import (
	"encoding/csv"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"mutau/repl/internal/reply"
)

// Table lays the marks out for reading, with a total for each file.
func Table(marks []Mark) (lines []reply.Line) {
	column := 0
	for _, mark := range marks {
		column = max(column, utf8.RuneCountInString(mark.Exercise))
	}
	for len(marks) > 0 {
		count := slices.IndexFunc(marks, func(m Mark) bool { return m.File != marks[0].File })
		if count < 0 {
			count = len(marks)
		}
		heading, earned := len(lines), 0
		lines = append(lines, nil)
		for _, mark := range marks[:count] {
			role := reply.Bad
			if mark.Status.Earned() {
				role, earned = reply.Good, earned+1
			}
			line := reply.Line{{Text: fmt.Sprintf("  %-*s  ", column, mark.Exercise)}, {Text: string(mark.Status), Role: role}}
			if mark.Reason != "" {
				line = append(line, reply.Span{Text: strings.Repeat(" ", 2+len(Unfinished)-len(mark.Status)) + mark.Reason})
			}
			lines = append(lines, line)
		}
		lines[heading], marks = reply.Line{{Text: fmt.Sprintf("%s: %d of %d", marks[0].File, earned, count)}}, marks[count:]
	}
	return lines
}

// WriteCSV writes a header and a row for each mark.
func WriteCSV(w io.Writer, marks []Mark) error {
	// A spreadsheet that splits at semicolons or tabs starts a cell after those too.
	formula := regexp.MustCompile(`(^|[;,])([\s\p{Z}"]*[-=+@＝＋－＠])`)
	rows := [][]string{{"file", "exercise", "status", "reason"}}
	for _, mark := range marks {
		row := []string{mark.File, mark.Exercise, string(mark.Status), mark.Reason}
		for i, cell := range row {
			row[i] = formula.ReplaceAllString(strings.Map(printable, cell), "$1'$2")
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func printable(r rune) rune {
	if unicode.IsControl(r) || unicode.Is(unicode.Cf, r) {
		return ' '
	}
	return r
}
