package cli

import (
	"context"

	"snowauth/internal/prefill"
	"snowauth/internal/term"
	"snowauth/internal/userfile"
)

// readText reads a file, or stdin for "-".
func (e *env) readText(ctx context.Context, path string) (string, error) {
	if path != "-" {
		return term.Await(e.waiter(ctx), "Reading "+path, func() (string, error) { return userfile.ReadFile(path, userfile.SQLLimit) })
	}
	// A progress line would overwrite what is being typed or pasted.
	return term.Interruptible(ctx, func() (string, error) { return userfile.Read(e.stdin, sourceName(path), userfile.SQLLimit) })
}

func sourceName(path string) string {
	if path == "-" {
		return "stdin"
	}
	return path
}

// readStatements reads --from. It keeps every clause, or refuses the file.
func (e *env) readStatements(ctx context.Context, path string, source prefill.Source) (prefill.Reading, error) {
	src, err := e.readText(ctx, path)
	if err != nil {
		return prefill.Reading{}, err
	}
	source.Name = sourceName(path)
	reading := source.Read(src)
	if reading.Statements == nil {
		e.say(reading.Remarks...)
		return reading, errReported
	}
	return reading, nil
}
