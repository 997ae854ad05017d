package cli

import (
	"context"

	"snowauth/internal/page"
	"snowauth/internal/userfile"
	"snowauth/internal/words"
)

// readText reads a file, or stdin for "-". A read cannot be interrupted, so ctrl+c leaves it behind.
func (e *env) readText(ctx context.Context, path string) (string, error) {
	var src string
	done := make(chan error, 1)
	go func() {
		var err error
		if path == "-" {
			src, err = userfile.Read(e.stdin, sourceName(path), userfile.SQLLimit)
		} else {
			src, err = userfile.ReadFile(path, userfile.SQLLimit)
		}
		done <- err
	}()
	select {
	case err := <-done:
		return src, err
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

func sourceName(path string) string {
	if path == "-" {
		return "stdin"
	}
	return path
}

// readStatements reads --from. It keeps every clause, or refuses the file.
func (e *env) readStatements(ctx context.Context, path string, source words.Source) (words.Reading, error) {
	src, err := e.readText(ctx, path)
	if err != nil {
		return words.Reading{}, err
	}
	source.Name = sourceName(path)
	reading := source.Read(page.Read(src, source.Flags.Name()))
	if reading.Statements == nil {
		e.say(reading.Remarks...)
		return reading, errReported
	}
	return reading, nil
}
