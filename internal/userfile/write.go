package userfile

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Create writes a new file. It fails with fs.ErrExist if the name is taken.
func Create(path, content string) error {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return errNotRegular
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	return fill(f, content)
}

var (
	errNotRegular = errors.New("it is not a regular file")
	errReadOnly   = errors.New("the file is read-only")
)

// checkWritable honours a read-only mode even for root, and even where the folder would allow a rename.
func checkWritable(info fs.FileInfo) error {
	switch {
	case !info.Mode().IsRegular():
		return errNotRegular
	case info.Mode()&0o222 == 0:
		return errReadOnly
	}
	return nil
}

// Overwrite replaces a file's content in one step, so that a full disk cannot cost the
// old content. It keeps the file's mode and owner. A link stays a link, and its target is written.
func Overwrite(path, content string) error {
	info, err := os.Stat(path)
	if err == nil {
		err = checkWritable(info)
	}
	if err == nil {
		path, err = filepath.EvalSymlinks(path)
	}
	if err != nil {
		return err
	}
	f, err := os.CreateTemp(filepath.Dir(path), ".snowauth-*")
	if err != nil {
		return err
	}
	defer os.Remove(f.Name()) // gone already, unless something failed
	if err := fill(f, content); err != nil {
		return err
	}
	if err := cmp.Or(copyOwner(f.Name(), info), os.Chmod(f.Name(), info.Mode().Perm())); err != nil {
		return err
	}
	return os.Rename(f.Name(), path)
}

// AppendPrivate adds to a file in place, which keeps its owner, mode, access lists and links.
// A file or folder that it has to make can be read only by the owner of the folder above.
func AppendPrivate(path, addition string) error {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return createPrivate(path, addition)
	}
	if err == nil {
		err = checkWritable(info)
	}
	if err != nil {
		return err
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = f.WriteString(addition)
	if err = cmp.Or(err, f.Sync(), f.Close()); err != nil {
		_ = os.Truncate(path, info.Size()) // Half an addition could spoil the whole file.
	}
	return err
}

func createPrivate(path, content string) error {
	folder, err := makePrivateFolder(filepath.Dir(path))
	if err != nil {
		return err
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	return cmp.Or(fill(f, content), giveToOwnerOf(folder, path))
}

func makePrivateFolder(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	if !errors.Is(err, fs.ErrNotExist) || filepath.Dir(path) == path {
		return info, err
	}
	parent, err := makePrivateFolder(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	if err := os.Mkdir(path, 0o700); err != nil {
		return nil, err
	}
	return parent, giveToOwnerOf(parent, path)
}

// giveToOwnerOf matters under sudo, where a private file in a user's home folder would otherwise be root's.
func giveToOwnerOf(folder fs.FileInfo, path string) error {
	if os.Geteuid() != 0 {
		return nil
	}
	return copyOwner(path, folder)
}

// fill writes and closes a new file, and leaves none behind if that fails.
func fill(f *os.File, content string) error {
	_, err := f.WriteString(content)
	err = cmp.Or(err, f.Sync(), f.Close())
	if err != nil {
		_ = os.Remove(f.Name())
	}
	return err
}
