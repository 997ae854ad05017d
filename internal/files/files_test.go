package files_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"snowauth/internal/files"
	. "snowauth/internal/testkit"
)

func TestNothingIsLost(t *testing.T) {
	dir := t.TempDir()
	path, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	NoError(t, os.Symlink(path, link))
	if err := files.Replace(link, "x", 0o600); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a link to nothing gives %v", err)
	}
	NoError(t, files.Replace(path, "old", 0o640))
	if err := files.Create(path, "x"); !errors.Is(err, fs.ErrExist) {
		t.Errorf("a name that is taken gives %v", err)
	}
	Contains(t, fmt.Sprint(files.Create(dir, "x")), "not a regular file")
	Contains(t, fmt.Sprint(files.Overwrite(dir, "x")), "not a regular file")

	NoError(t, files.Overwrite(link, "new"))
	content, err := os.ReadFile(path)
	NoError(t, err)
	info, err := os.Stat(path)
	NoError(t, err)
	left, err := os.ReadDir(dir)
	if string(content) != "new" || info.Mode() != 0o640 || len(left) != 2 {
		t.Errorf("got %q, %v, %v, %v", content, info.Mode(), left, err)
	}
}
