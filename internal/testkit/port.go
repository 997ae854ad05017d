package testkit

import (
	"net"
	"os"
	"sync/atomic"
	"testing"
)

// These ports are below those that a system hands to whoever asks for any.
const (
	firstOwnPort = 20000
	ownPorts     = 12000
)

var portsTried atomic.Int64

// Listener takes a loopback port that no other test's server gets once it is closed.
func Listener(t testing.TB) *net.TCPListener {
	t.Helper()
	const tries = 50 // also keeps the ports of neighbouring processes apart
	for range tries {
		port := firstOwnPort + (os.Getpid()*tries+int(portsTried.Add(1)))%ownPorts
		listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: port})
		if err == nil {
			return listener
		}
	}
	t.Fatal("no loopback port is free")
	return nil
}

// ClosedPort is a loopback port that was just listened on, and is no longer.
func ClosedPort(t testing.TB) int {
	t.Helper()
	listener := Listener(t)
	NoError(t, listener.Close())
	address, _ := listener.Addr().(*net.TCPAddr)
	return address.Port
}
