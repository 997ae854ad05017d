//go:build unix

package userfile_test

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"

	. "snowauth/internal/testkit"
	"snowauth/internal/userfile"
)

func TestRootLeavesAUsersFilesTheirs(t *testing.T) {
	const user = 1234
	home := t.TempDir()
	if err := os.Chown(home, user, user); err != nil {
		t.Skip("only root can write in another user's folder:", err)
	}
	path := filepath.Join(home, "a", "b", "file")
	for _, write := range []func(path, content string) error{userfile.AppendPrivate, userfile.AppendPrivate, userfile.Overwrite} {
		NoError(t, write(path, "x"))
		for name := path; name != home; name = filepath.Dir(name) {
			info, err := os.Stat(name)
			NoError(t, err)
			if owner := info.Sys().(*syscall.Stat_t).Uid; owner != user || info.Mode()&0o077 != 0 {
				t.Errorf("%s belongs to %d, with mode %v", name, owner, info.Mode())
			}
		}
	}
}
