// Snowauth is a wizard for Snowflake OAuth security integrations.
// The code tour in docs/code.md starts here.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"snowauth/internal/cli"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	code := cli.Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(code)
}
