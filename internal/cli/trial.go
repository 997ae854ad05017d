package cli

import (
	"context"
	"errors"
	"strings"

	"snowauth/internal/report"
	"snowauth/internal/term"
	"snowauth/internal/trial"
	"snowauth/internal/verify"
)

func (e *env) trySignIn(ctx context.Context, f *verifyFlags, result *verify.Result, request verify.Request) ([]verify.Finding, error) {
	if !result.ChecksPass() {
		return []verify.Finding{{ID: verify.TrialCode, Outcome: verify.Failed, Message: "The sign-in was not tried.", Fix: "Fix the problems above first."}}, nil
	}
	e.progress("Preparing the sign-in")
	flow, err := trial.Start(ctx, f.account, result.Live, result.Asked)
	if err != nil {
		return nil, err
	}
	defer flow.Close()
	if request.User != "" {
		flow.User = result.User
	}
	e.say(report.Gap, report.Paragraph("Sign in at this URL:"), report.Command(flow.URL), report.Paragraph(flow.Instructions()))
	flow.OpenBrowser()
	if err := e.awaitBrowser(ctx, flow); err != nil {
		return nil, err
	}
	e.progress("Finishing the sign-in")
	return flow.Finish(ctx, f.dialler(e))
}

// awaitBrowser reads pasted addresses until one is taken, or the flow can do without.
func (e *env) awaitBrowser(ctx context.Context, flow *trial.Flow) error {
	var refused error
	for !flow.HasArrived() {
		pasted, err := e.questions().LineUntil(ctx, "URL: ", flow.Arrived)
		ended := errors.Is(err, term.ErrEnded)
		switch {
		case flow.HasArrived(), ended && flow.Listening():
			return nil
		case ended && refused != nil:
			return errReported
		case ended && !flow.Practice:
			return usage("the input ended before a URL was pasted", "Run it in a terminal.")
		case err != nil && !ended:
			return err
		case flow.Practice && strings.TrimSpace(pasted) == "":
			return flow.PlayBrowser(ctx)
		}
		refused = flow.Accept(pasted)
		if refused != nil {
			e.say(report.Failure(refused))
		}
	}
	return nil
}
