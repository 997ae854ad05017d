package term

import (
	"runtime"
	"testing"
)

func TestAPanicInTheBackgroundRestoresTheTerminal(t *testing.T) {
	restored := make(chan struct{})
	restore.Store(new(func() { close(restored) }))
	Go(runtime.Goexit) // it unwinds the goroutine as a panic does, without ending the tests
	<-restored
}
