package ui

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/input"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
)

func (w *wizard) save(extension, content string) error {
	in := w.draft.result()
	p := &prompt{step: stepReview, title: "Save it as which file?", help: "It holds no secret.", fallback: fileName(in.Name(), w.draft.editing()) + extension}
	p.answer, w.savePath = w.savePath, ""
	for {
		typed, err := w.ask(p)
		if err != nil {
			return err
		}
		path := cmp.Or(strings.TrimSpace(typed), p.fallback)
		target := input.ExpandHome(path)
		if err = writeNew(target, content); errors.Is(err, fs.ErrExist) {
			answer, stop := w.ask(&prompt{
				step: stepReview, title: path + " exists. Overwrite it?", help: "What it holds now will be lost.",
				options: yesNo("Yes, overwrite it", "No, choose another name"), answer: "false",
			})
			if errors.Is(stop, errStopped) {
				return stop
			} else if stop != nil || answer == "false" {
				continue
			}
			err = overwrite(target, content)
		}
		if err != nil {
			w.savePath = typed
			return fault.Wrap(fmt.Errorf("could not save %s: %w", path, input.Cause(err)), "Choose a file in a folder that exists and that you may write to.")
		}
		saved := report.Say(report.Done, "Saved to "+path+".")
		w.tell(saved)
		w.ending.saved = append(w.ending.saved, saved)
		return nil
	}
}

// fileName keeps to characters that are safe in a file name everywhere.
func fileName(name model.Ident, editing bool) string {
	parts := text.Words(string(name))
	if editing {
		parts = append([]string{"alter"}, parts...)
	}
	base := cmp.Or(strings.Join(parts, "_"), "integration")
	return base[:min(len(base), 100)]
}

func writeNew(path, content string) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return errors.New("it is not a regular file")
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	return fill(f, content)
}

// fill writes and closes a new file, and leaves none behind if that fails.
func fill(f *os.File, content string) error {
	_, err := f.WriteString(content)
	if err = cmp.Or(err, f.Close()); err != nil {
		_ = os.Remove(f.Name())
	}
	return err
}

// overwrite replaces the file in one step, so that a full disk cannot cost the old content.
func overwrite(path, content string) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	f, err := os.CreateTemp(filepath.Dir(path), ".snowauth-*")
	if err != nil {
		return err
	}
	defer os.Remove(f.Name()) // gone already, unless something failed
	if err := cmp.Or(fill(f, content), os.Chmod(f.Name(), info.Mode().Perm())); err != nil {
		return err
	}
	return os.Rename(f.Name(), path)
}
