package ui

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/userfile"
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
	// paths has the latest file of each content.
	paths map[string]string
}

func (s *saver) save(out output, rail screen.Rail) error {
	p := &screen.Prompt{
		ID: "save-as", Rail: rail, Title: "Save " + out.name + " as which file?", Help: "The file will contain no secret.", EnterLabel: "save",
		Fallback: s.draft.fileName() + out.suffix, Answer: s.failedPath,
	}
	s.failedPath = ""
	for {
		typed, err := s.ask(p)
		if err != nil {
			return err
		}
		path := cmp.Or(userfile.Unquote(typed), p.Fallback)
		err = s.write(path, out.text, rail)
		switch {
		case errors.Is(err, errBack):
			continue
		case errors.Is(err, errStopped):
			return err
		case err != nil:
			s.failedPath = typed
			return fault.Wrap(fmt.Errorf("could not save %s: %w", path, userfile.Cause(err)), "Choose a file in a folder that exists and that you may write to.")
		}
		done := []report.Block{report.Say(report.Done, "Saved to "+path+".")}
		s.paths[out.text] = userfile.ExpandHome(path)
		if out.reopen != nil {
			done = append(done, report.Paragraph("To open it in the wizard again:"), report.Command(out.reopen(s.paths[out.text])))
		}
		s.tell(done...)
		s.saved = append(s.saved, done...)
		return nil
	}
}

// fileWith returns where content was saved, or "".
func (s *saver) fileWith(content string) string { return s.paths[content] }

// write returns errBack if the file exists and the user wants to keep it.
func (s *saver) write(path, content string, rail screen.Rail) error {
	target := userfile.ExpandHome(path)
	if err := s.run("Saving", func() error { return userfile.Create(target, content) }); !errors.Is(err, fs.ErrExist) {
		return err
	}
	answer, err := s.ask(&screen.Prompt{
		ID: "overwrite", Rail: rail, Title: path + " exists. Overwrite it?", Help: "The file's current content will be lost.",
		Options: yesNo("Yes, overwrite it", "No, choose another name"), Answer: answerNo,
	})
	if err != nil {
		return err
	}
	if answer == answerNo {
		return errBack
	}
	return s.run("Saving", func() error { return userfile.Overwrite(target, content) })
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
