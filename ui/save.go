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
	"snowauth/ui/internal/screen"
)

// A saver asks where to save, and never overwrites unasked.
type saver struct {
	*dialog
	draft *draft
	// failedPath is offered again, to be corrected.
	failedPath string
	// saved says what was written, for the scrollback.
	saved []report.Block
}

func (s *saver) save(extension, content string) error {
	p := &screen.Prompt{
		Rail: s.draft.rail(stepReview), Title: "Save it as which file?", Help: "It holds no secret.",
		Fallback: s.draft.fileName() + extension, Answer: s.failedPath,
	}
	s.failedPath = ""
	for {
		typed, err := s.ask(p)
		if err != nil {
			return err
		}
		path := cmp.Or(strings.TrimSpace(typed), p.Fallback)
		err = s.write(path, content)
		switch {
		case errors.Is(err, errBack):
			continue
		case errors.Is(err, errStopped):
			return err
		case err != nil:
			s.failedPath = typed
			return fault.Wrap(fmt.Errorf("could not save %s: %w", path, input.Cause(err)), "Choose a file in a folder that exists and that you may write to.")
		}
		done := report.Say(report.Done, "Saved to "+path+".")
		s.tell(done)
		s.saved = append(s.saved, done)
		return nil
	}
}

// write returns errBack if the file exists and the user wants to keep it.
func (s *saver) write(path, content string) error {
	target := input.ExpandHome(path)
	if err := writeNew(target, content); !errors.Is(err, fs.ErrExist) {
		return err
	}
	answer, err := s.ask(&screen.Prompt{
		Rail: s.draft.rail(stepReview), Title: path + " exists. Overwrite it?", Help: "What it holds now will be lost.",
		Options: yesNo("Yes, overwrite it", "No, choose another name"), Answer: answerNo,
	})
	if err != nil {
		return err
	}
	if answer == answerNo {
		return errBack
	}
	return overwrite(target, content)
}

// fileName keeps to characters that are safe in a file name everywhere.
func (d *draft) fileName() string {
	in := d.result()
	parts := text.Words(string(in.Name()))
	if d.editing() {
		parts = append([]string{"alter"}, parts...)
	}
	base := cmp.Or(strings.Join(parts, "_"), "integration")
	return base[:min(len(base), 100)]
}

func writeNew(path, content string) error {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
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
	err = cmp.Or(err, f.Close())
	if err != nil {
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
	if err := fill(f, content); err != nil {
		return err
	}
	if err := os.Chmod(f.Name(), info.Mode().Perm()); err != nil {
		return err
	}
	return os.Rename(f.Name(), path)
}
