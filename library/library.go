// Package library holds mutau's scripts: the derived laws, worked examples and the course.
package library

import (
	"embed"
	"io/fs"
)

//go:embed laws.mutau examples course
var files embed.FS

// Files returns laws.mutau, and the folders examples and course.
func Files() fs.FS { return files }
