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

var errNotRegular = errors.New("it is not a regular file")

// Overwrite is Replace for a file that exists, and keeps its mode.
func Overwrite(path, content string) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	return Replace(path, content, info.Mode().Perm())
}

// Replace writes the file in one step, so that a full disk cannot cost the old
// content. A link stays a link, and its target is written.
func Replace(path, content string, mode fs.FileMode) error {
	path, err := target(path)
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
	if err := os.Chmod(f.Name(), mode); err != nil {
		return err
	}
	return os.Rename(f.Name(), path)
}

// target follows links to the regular file that path names, or gives path if nothing is there.
func target(path string) (string, error) {
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return path, nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return "", err
	}
	if !info.Mode().IsRegular() {
		return "", errNotRegular
	}
	return filepath.EvalSymlinks(path)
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
