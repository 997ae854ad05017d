package snowflake_test

import (
	"bufio"
	"context"
	"errors"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"snowauth/internal/connection"
	"snowauth/internal/snowflake"
	. "snowauth/internal/testkit"
)

// stay lasts until the test's folder is gone.
const stay = `while [ -e "$0" ]; do sleep 0.1; done`

// fakeBrowser installs an xdg-open that runs script after it has passed its address to visit.
func fakeBrowser(t *testing.T, script string, visit func(address string)) {
	t.Helper()
	dir := t.TempDir()
	pipe := filepath.Join(dir, "xdg-open.pipe")
	NoError(t, syscall.Mkfifo(pipe, 0o600))
	NoError(t, os.WriteFile(filepath.Join(dir, "xdg-open"), []byte("#!/bin/sh\necho \"$1\" > \"$0.pipe\"\n"+script+"\n"), 0o700))
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	addresses, err := os.OpenFile(pipe, os.O_RDWR, 0)
	NoError(t, err)
	t.Cleanup(func() { _ = addresses.Close() })
	go func() {
		for lines := bufio.NewScanner(addresses); lines.Scan(); {
			visit(lines.Text())
		}
	}()
}

func follow(address string) {
	if response, err := http.Get(address); err == nil {
		_ = response.Body.Close()
	}
}

func byBrowser(settings connection.Settings, method connection.Method) connection.Settings {
	settings.Method, settings.Password = method, ""
	return settings
}

var browserMethods = []connection.Method{connection.Browser, connection.AuthorizationCode}

func TestALoginDoesNotWaitForTheBrowserToExit(t *testing.T) {
	for name, script := range map[string]string{"background": stay + " &", "foreground": stay} {
		t.Run(name, func(t *testing.T) {
			fakeBrowser(t, script, follow)
			path := os.Getenv("PATH")
			for _, method := range browserMethods {
				ctx, cancel := context.WithTimeout(t.Context(), 10*time.Second)
				a, err := snowflake.Connect(ctx, byBrowser(Server(t).Settings(), method))
				cancel()
				NoError(t, err)
				a.Close()
			}
			if os.Getenv("PATH") != path {
				t.Errorf("PATH is left as %s", os.Getenv("PATH"))
			}
		})
	}
}

func TestAnAccountWithoutSingleSignOn(t *testing.T) {
	server := Server(t, "ALTER ACCOUNT SET SSO_LOGIN_PAGE = FALSE")
	fakeBrowser(t, "", follow)
	_, err := snowflake.Connect(t.Context(), byBrowser(server.Settings(), connection.Browser))
	blames(t, err, connection.SuspectMethod, "390190", "own sign-in page")
	if a := Connect(t, byBrowser(server.Settings(), connection.AuthorizationCode)); a.Role != "ACCOUNTADMIN" {
		t.Errorf("the role is %s", a.Role)
	}
}

func TestNoRoleAsksForNoRole(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	fakeBrowser(t, "", func(address string) {
		if strings.Contains(address, url.QueryEscape("session:role")) {
			cancel()
		}
		follow(address)
	})
	settings := byBrowser(Server(t).Settings(), connection.AuthorizationCode)
	settings.Role = ""
	a, err := snowflake.Connect(ctx, settings)
	NoError(t, err)
	defer a.Close()
	if a.Role != "ANALYST" {
		t.Errorf("the role is %s, not the default one", a.Role)
	}
}

func TestAnExpiredCachedTokenOpensTheBrowser(t *testing.T) {
	if !inOwnProcess(t) {
		return
	}
	fakeBrowser(t, "", follow)
	server := Server(t)
	settings := byBrowser(server.Settings(), connection.Browser)
	settings.CacheLogin = new(true)
	Connect(t, settings)
	Connect(t, settings)
	server.ExpireCachedTokens()
	Connect(t, settings)
	for i, want := range []string{"EXTERNALBROWSER", "ID_TOKEN", "ID_TOKEN", "EXTERNALBROWSER"} {
		Contains(t, server.Logins()[i], want)
	}
}

func TestCancelEndsTheWaitForTheBrowser(t *testing.T) {
	for _, method := range browserMethods {
		ctx, cancel := context.WithCancel(t.Context())
		fakeBrowser(t, "", func(string) { cancel() })
		settings := byBrowser(Server(t).Settings(), method)
		ended := make(chan error, 1)
		go func() {
			_, err := snowflake.Connect(ctx, settings)
			ended <- err
		}()
		select {
		case err := <-ended:
			if _, failed := errors.AsType[*connection.LoginError](err); failed || !errors.Is(err, context.Canceled) {
				t.Errorf("%s gives %v", method, err)
			}
		case <-time.After(10 * time.Second):
			t.Errorf("%s goes on waiting", method)
		}
	}
}

func TestABrowserThatFails(t *testing.T) {
	for _, method := range browserMethods {
		settings := byBrowser(Server(t).Settings(), method)
		fakeBrowser(t, "exit 3", func(string) {})
		_, err := snowflake.Connect(t.Context(), settings)
		blames(t, err, connection.SuspectMethod, "would not open", "exit status 3", "!network")

		fakeBrowser(t, "", func(string) {})
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		_, err = snowflake.Connect(ctx, settings)
		cancel()
		blames(t, err, connection.SuspectMethod, "browser", "in time", "!network")
	}
}
