package userfile_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	. "snowauth/internal/testkit"
	"snowauth/internal/userfile"
)

func TestNothingIsLost(t *testing.T) {
	dir := t.TempDir()
	path, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	NoError(t, os.Symlink(path, link))
	if err := userfile.Replace(link, "x", 0o600); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a link to nothing gives %v", err)
	}
	NoError(t, userfile.Replace(path, "old", 0o640))
	if err := userfile.Create(path, "x"); !errors.Is(err, fs.ErrExist) {
		t.Errorf("a name that is taken gives %v", err)
	}
	Contains(t, fmt.Sprint(userfile.Create(dir, "x")), "not a regular file")
	Contains(t, fmt.Sprint(userfile.Overwrite(dir, "x")), "not a regular file")

	NoError(t, userfile.Overwrite(link, "new"))
	content, err := os.ReadFile(path)
	NoError(t, err)
	info, err := os.Stat(path)
	NoError(t, err)
	left, err := os.ReadDir(dir)
	if string(content) != "new" || info.Mode() != 0o640 || len(left) != 2 {
		t.Errorf("got %q, %v, %v, %v", content, info.Mode(), left, err)
	}
}
