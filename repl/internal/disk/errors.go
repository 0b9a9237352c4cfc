package disk

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"mutau/repl/internal/reply"
)

var (
	errFolder   = errors.New("it is a folder")
	errDevice   = errors.New("it is a device or socket, not a file")
	errNoPeer   = errors.New("it is a pipe with nothing at the other end")
	errNoFolder = errors.New("its folder does not exist")
)

// failure says what could not be done to which file, and why.
func failure(verb, path string, err error) error {
	result := reply.Error{Status: reply.Usage, Message: cause(err)}
	if known, ok := errors.AsType[*reply.Error](err); ok {
		result = *known
	}
	result.Message = fmt.Sprintf("cannot %s %s: %s", verb, path, result.Message)
	return &result
}

// cause leaves out the system call and its path, which may be a temporary one.
func cause(err error) string {
	if errors.Is(err, fs.ErrNotExist) {
		return "no such file"
	}
	switch err := err.(type) {
	case *fs.PathError:
		return err.Err.Error()
	case *os.LinkError:
		return err.Err.Error()
	}
	return err.Error()
}

// A contentError is the failure of whoever supplied a file's content, not of the disk.
type contentError struct{ error }

func writeFailure(path string, err error) error {
	switch err := err.(type) {
	case nil:
		return nil
	case contentError:
		return err.error
	}
	return failure("write", path, err)
}
