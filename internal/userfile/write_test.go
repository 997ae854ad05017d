package userfile_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	. "snowauth/internal/testkit"
	"snowauth/internal/userfile"
)

var writers = map[string]func(path, content string) error{"Overwrite": userfile.Overwrite, "AppendPrivate": userfile.AppendPrivate}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	NoError(t, err)
	return string(content)
}

func TestWhatIsNotToBeWrittenIsRefused(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "file")
	NoError(t, os.WriteFile(path, []byte("old"), 0o400))
	if err := userfile.Create(path, "x"); !errors.Is(err, fs.ErrExist) {
		t.Errorf("a name that is taken gives %v", err)
	}
	Contains(t, fmt.Sprint(userfile.Create(dir, "x")), "not a regular file")
	for name, write := range writers {
		Contains(t, fmt.Sprint(write(dir, "x")), "not a regular file")
		if err := write(path, "x"); err == nil || contentOf(t, path) != "old" {
			t.Errorf("%s wrote a read-only file: %v", name, err)
		}
	}
}

func TestALinkAndAModeAreKept(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no modes, and links need a privilege")
	}
	for name, want := range map[string]string{"Overwrite": "new", "AppendPrivate": "oldnew"} {
		dir := t.TempDir()
		path, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
		NoError(t, os.Symlink(path, link))
		if err := writers[name](link, "x"); err == nil {
			t.Errorf("%s wrote through a link to nothing", name)
		}
		NoError(t, os.WriteFile(path, []byte("old"), 0o640))
		NoError(t, writers[name](link, "new"))
		info, err := os.Stat(path)
		NoError(t, err)
		left, err := os.ReadDir(dir)
		if got := contentOf(t, path); got != want || info.Mode() != 0o640 || len(left) != 2 {
			t.Errorf("%s left %q, %v, %v, %v", name, got, info.Mode(), left, err)
		}
	}
}
