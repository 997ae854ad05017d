package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"snowauth/model"
	"snowauth/ui"
)

// wizardFlags are what the wizard and edit share.
type wizardFlags struct {
	*accountFlags
	accessible bool
	// stdinSpent says that --from has read it.
	stdinSpent bool
}

func newWizardFlags(cmd *cobra.Command) *wizardFlags {
	f := &wizardFlags{accountFlags: newAccountFlags(cmd)}
	cmd.Flags().BoolVar(&f.accessible, "accessible", false, "Ask a line at a time, for screen readers and pipes")
	return f
}

func (e *env) wizardCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "snowauth",
		Long: "snowauth sets up OAuth between Snowflake and an application. Answer a few plain questions, " +
			"then copy, save or run the statement. You can also give answers as flags.",
		Example: `snowauth                      the wizard
snowauth --demo               the same, with a practice account to run it in
snowauth --from vendor.sql    start from a vendor's script
snowauth verify MY_APP        find out why a sign-in fails`,
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	answers, flags := newAnswerFlags(cmd), newWizardFlags(cmd)
	answers.account = flags.accountFlags
	resumeAt := cmd.Flags().String("resume-at", "", "Continue from this `QUESTION`. snowauth prints it when you quit")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		all, err := answers.gather(cmd.Context(), e)
		if err != nil {
			return err
		}
		flags.stdinSpent = answers.from == "-"
		config := ui.Config{App: all.app, Statements: all.given, FromFile: all.fromFile, Remarks: all.remarks, ResumeAt: *resumeAt}
		for _, statement := range all.given {
			config.Given = append(config.Given, statement.Integration)
		}
		return e.runWizard(cmd.Context(), flags, config)
	}
	return cmd
}

func (e *env) editCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "edit [NAME]",
		Short: "Change an integration, replace its secret, or cut off a user",
		Example: `snowauth edit MY_APP --connection prod
snowauth edit --demo`,
		Args:              arguments(0, 1, "NAME"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	answers := &answerFlags{}
	answers.addProperties(cmd, slices.DeleteFunc(model.Properties(), func(p model.Property) bool {
		return !p.Alterable() || p == model.OrReplace || p == model.IfNotExists
	}))
	flags := newWizardFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		given, err := answers.stated(cmd.Context(), e)
		if err != nil {
			return err
		}
		config := ui.Config{Given: []model.Integration{given}}
		switch {
		case len(args) == 1:
			var typed typedName
			typed, err = integrationName(args[0])
			config.Edit, config.EditAsTyped = typed.name, typed.asTyped
		case e.attended():
			config.PickToEdit = true
		default:
			err = flags.lacksName("snowauth edit needs a NAME")
		}
		if err != nil {
			return err
		}
		return e.runWizard(cmd.Context(), flags, config)
	}
	return cmd
}

// runWizard fills in how the wizard reaches the outside.
func (e *env) runWizard(ctx context.Context, flags *wizardFlags, config ui.Config) error {
	defer flags.close()
	if err := flags.check(); err != nil {
		return err
	}
	// Like show and apply, edit uses the default connection. Without one it asks.
	edits := config.Edit != "" || config.PickToEdit
	if err := flags.findConnection(ctx, e, &config, edits); err != nil {
		return err
	}
	config.Role = flags.role
	config.Account = flags.accountID
	config.Connect = flags.connector(e)
	config.Copy = e.clipboard().Copy
	config.Stdin, config.Stdout, config.Stderr = e.stdin, e.stdout, e.stderr
	switch {
	case !e.openTerminal():
	case !flags.accessible && !wantsLines():
		release := flags.useFullScreen(e, &config)
		defer release()
	case flags.stdinSpent:
		config.Stdin = e.keyboard
	}
	return ui.Run(ctx, config)
}
