// Package userfile reads the user's files, in any encoding, and writes them so
// that a failure loses nothing. Start at ReadFile and Create.
package userfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
)

// A Limit is the most that is read of one kind of file, in bytes.
type Limit int64

// The limits.
const (
	KeyLimit        Limit = 64 << 10
	ConnectionLimit Limit = 1 << 20
	SQLLimit        Limit = 10 << 20
)

func (l Limit) String() string {
	if l >= 1<<20 {
		return fmt.Sprintf("%d MiB", l>>20)
	}
	return fmt.Sprintf("%d KiB", l>>10)
}

// ExpandHome resolves a leading ~, which no shell does for a form or a file.
func ExpandHome(path string) string {
	startsAtHome := path == "~" || strings.HasPrefix(path, "~/") || strings.HasPrefix(path, `~\`)
	if !startsAtHome {
		return path
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return path
	}
	return filepath.Join(home, path[1:])
}

// Unquote takes a path as it was typed or pasted. Windows' "Copy as path" puts it in quotes.
func Unquote(typed string) string {
	typed = strings.TrimSpace(typed)
	for _, quote := range []string{`"`, "'"} {
		if len(typed) >= 2 && strings.HasPrefix(typed, quote) && strings.HasSuffix(typed, quote) {
			return typed[1 : len(typed)-1]
		}
	}
	return typed
}

// ReadFile reads a text file, whatever its encoding and line ends.
func ReadFile(path string, limit Limit) (string, error) {
	data, err := ReadBytes(path, limit)
	return Decode(data), err
}

// Read is ReadFile for a stream, which errors call name.
func Read(r io.Reader, name string, limit Limit) (string, error) {
	data, err := readAll(r, name, limit)
	return Decode(data), err
}

// ReadBytes is ReadFile without the decoding.
func ReadBytes(path string, limit Limit) ([]byte, error) {
	f, err := os.Open(ExpandHome(path))
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer f.Close()
	return readAll(f, path, limit)
}

func readAll(r io.Reader, name string, limit Limit) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if err != nil {
		return nil, unreadable(name, err)
	}
	if len(data) > int(limit) {
		return nil, fault.New(fmt.Sprintf("%s is over the limit of %s", text.Safe(name), limit), "Check that it is the right file, or cut it down to what is needed.")
	}
	return data, nil
}

func unreadable(path string, err error) error {
	return fault.Wrap(fmt.Errorf("cannot read %s: %w", text.Safe(path), Cause(err)), "Check the path and the file's permissions.")
}

// Cause strips the operation and path from a file error, for a message that has its own.
func Cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// MayNameKeyFile reports whether Value would look for a file.
func MayNameKeyFile(p model.Property, typed string) bool {
	_, isKey := p.Default().(model.Key)
	_, isBad := p.Parse(typed).(model.Invalid)
	return isKey && isBad
}

// Value is p.Parse, except that a key may also be given as the path of its file.
func Value(p model.Property, typed string) model.Value {
	v := p.Parse(typed)
	if !MayNameKeyFile(p, typed) {
		return v
	}
	path := Unquote(typed)
	content, err := ReadFile(path, KeyLimit)
	if err != nil {
		if LooksLikeKey(path) {
			return v
		}
		return model.Invalid{Input: typed, Message: "That is neither a key nor a key file: " + err.Error() + ".", Fix: "Give the key itself, or the path of its file."}
	}
	if strings.TrimSpace(content) == "" {
		return model.Invalid{Input: typed, Message: "The file " + text.Safe(path) + " is empty.", Fix: "Give a file that holds an RSA public key."}
	}
	v = p.Parse(content)
	if bad, isBad := v.(model.Invalid); isBad {
		bad.Input = typed
		return bad
	}
	return v
}

// LooksLikeKey reports whether s is key material, perhaps damaged, rather than
// a path. Such text is never repeated in a message.
func LooksLikeKey(s string) bool {
	likePEM := strings.Contains(s, "-----") || strings.Contains(s, "\n")
	likeDER := strings.HasPrefix(s, "MII") // how the base64 of every RSA key of a usual size starts
	likeBase64 := len(s) >= 60 && !strings.ContainsAny(s, `._-~\`)
	return likePEM || likeDER || likeBase64
}
