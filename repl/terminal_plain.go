package repl

import (
	"errors"
	"io"
	"strings"

	"github.com/chzyer/readline"
)

var errInterrupt = errors.New("interrupted")

// An editor gets text from the user.
type editor interface {
	// read returns what was entered: a line, or several if they were pasted.
	// Ctrl-C gives errInterrupt, and Ctrl-D on an empty line io.EOF.
	read(prompt string) (string, error)
	// remember offers a line of the history for recall.
	remember(entry string)
}

// plainEditor leaves the editing to a dumb terminal's driver.
type plainEditor struct {
	console *console
	out     *screen
}

func (e plainEditor) read(prompt string) (string, error) {
	e.out.write(visible(prompt))
	var line strings.Builder
	for {
		k, err := e.console.next()
		switch {
		case err != nil:
			return "", err
		case k.code == '\n' || k.code == '\r':
			return line.String(), nil
		case k.code == readline.CharInterrupt:
			e.out.write("\n")
			return "", errInterrupt
		case k.code == readline.CharDelete && line.Len() == 0:
			e.out.write("\n")
			return "", io.EOF
		case k.code == keyPaste:
			line.WriteString(pastedLines(k.text))
		case k.code >= ' ' || k.code == '\t':
			line.WriteRune(k.code)
		}
	}
}

func (plainEditor) remember(string) {}
