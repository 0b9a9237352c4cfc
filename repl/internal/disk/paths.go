package disk

import (
	"os"
	"path/filepath"
	"strings"
)

// maxLinks stops a cycle of symbolic links; opening the path then reports it.
const maxLinks = 40

// ExpandHome replaces a leading ~ by the home folder, as a shell would.
func ExpandHome(path string) string {
	if rest, ok := strings.CutPrefix(path, "~"); ok && (rest == "" || os.IsPathSeparator(rest[0])) {
		if home, err := os.UserHomeDir(); err == nil {
			return home + rest
		}
	}
	return path
}

// isDescriptor reports whether path names a stream that the process was given.
// What such a path links to is not the user's to have replaced.
func isDescriptor(path string) bool {
	return path == "/dev/stdin" || path == "/dev/stdout" || path == "/dev/stderr" ||
		strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}

// within joins without cleaning, since link/.. need not be where link is.
func within(folder, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return folder + string(filepath.Separator) + path
}

// resolve follows symbolic links, also the last one to a file yet to be made.
func resolve(path string) string {
	path = ExpandHome(path)
	for range maxLinks {
		if isDescriptor(path) {
			return path
		}
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			break
		}
		if !filepath.IsAbs(folder) {
			folder = fromWorkingFolder(folder)
		}
		path = filepath.Join(folder, name)
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		path = within(folder, target)
	}
	return absolute(path)
}

// fromWorkingFolder is absolute, but for a working folder reached through a link.
func fromWorkingFolder(path string) string {
	working, err := filepath.EvalSymlinks(absolute("."))
	if err != nil || path != "" && os.IsPathSeparator(path[0]) || filepath.VolumeName(path) != "" {
		return absolute(path)
	}
	return filepath.Join(working, path)
}

func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}
