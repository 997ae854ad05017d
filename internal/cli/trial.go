package cli

import (
	"context"
	"errors"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/internal/term"
	"snowauth/internal/trial"
	"snowauth/internal/verify"
)

func (e *env) trySignIn(ctx context.Context, f *verifyFlags, result *verify.Result, request verify.Request) ([]verify.Finding, error) {
	if !result.ChecksPass() {
		return []verify.Finding{verify.NotTried()}, nil
	}
	e.say(report.Paragraph("The checks found nothing that stops a trial sign-in: " + result.Tally()))
	t := trial.Trial{
		Account: f.account, Live: result.Live, Role: result.Asked, Connect: f.connector(e), Wait: e.waiter(ctx),
		AskRedirect: func(flow *trial.Flow) (string, error) { return e.askRedirect(ctx, flow) },
	}
	if request.User != "" {
		t.User = result.User
	}
	defer e.say(report.Gap)
	return t.Run()
}

// askRedirect reads pasted URLs until one belongs to the sign-in, or none is needed.
func (e *env) askRedirect(ctx context.Context, flow *trial.Flow) (string, error) {
	e.say(report.Gap, report.Paragraph("Sign in at this URL:"), report.Command(flow.URL), report.Paragraph(flow.Instructions()))
	var refused error
	for !flow.HasArrived() {
		pasted, err := e.questions().LineUntil(ctx, "URL: ", flow.Arrived)
		ended := errors.Is(err, term.ErrEnded)
		switch {
		case flow.HasArrived(), ended && flow.Listening():
			return "", flow.AwaitBrowser(ctx)
		case ended && refused != nil:
			return "", fault.ErrReported
		case ended && !flow.Practice:
			return "", usage("the input ended before a URL was pasted", "Run it in a terminal.")
		case err != nil && !ended:
			return "", err
		case flow.Practice && strings.TrimSpace(pasted) == "":
			return "", nil
		}
		if refused = flow.Check(pasted); refused == nil {
			return pasted, nil
		}
		e.say(report.Failure(refused))
	}
	return "", nil
}
