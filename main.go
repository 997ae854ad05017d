// Snowauth is a wizard for Snowflake OAuth security integrations.
// The code tour in docs/code.md starts here.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"snowauth/internal/cli"
	"snowauth/internal/task"
)

func main() {
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	go func() {
		// The first signal lets the program find out and say how far it got. The second does not wait.
		<-signals
		cancel()
		<-signals
		task.Abort()
		os.Exit(cli.ExitCancelled)
	}()
	os.Exit(cli.Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
