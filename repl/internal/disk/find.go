package disk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A Script is a file that was found, and why it must not be read, if that is so.
type Script struct {
	Path string
	Err  error
}

// FindScripts returns a file itself, or else the .mutau files in a folder and its
// subfolders, and the other files there. Hidden files and folders are left out.
// A link within the folder is not followed, since it could lead to anyone's file.
func FindScripts(path string) (scripts []Script, others []string, err error) {
	info, err := os.Stat(ExpandHome(path))
	if err != nil {
		return nil, nil, failure("read", path, err)
	}
	if !info.IsDir() {
		return []Script{{Path: path}}, nil, nil
	}
	root := ExpandHome(path) + string(filepath.Separator)
	err = filepath.WalkDir(root, func(found string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil && found == root:
			return failure("read", path, err)
		case err != nil:
			scripts = append(scripts, Script{found, failure("read", found, err)})
		case found != root && strings.HasPrefix(entry.Name(), ".") && entry.IsDir():
			return fs.SkipDir
		case entry.IsDir(), strings.HasPrefix(entry.Name(), "."):
		case !strings.EqualFold(filepath.Ext(found), ".mutau"):
			others = append(others, found)
		case !entry.Type().IsRegular():
			scripts = append(scripts, Script{found, failure("read", found, errors.New("it is a link or a special file"))})
		default:
			scripts = append(scripts, Script{Path: found})
		}
		return nil
	})
	return scripts, others, err
}
