package trial

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"

	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
)

// listenAddresses returns where to listen for a redirect URI: on loopback, or nowhere.
func listenAddresses(redirect *url.URL) []string {
	host, port := redirect.Hostname(), cmp.Or(redirect.Port(), "80")
	switch {
	case redirect.Scheme != "http" || !text.IsLoopback(host):
		return nil
	case strings.EqualFold(host, "localhost"): // a browser may pick either
		return []string{net.JoinHostPort("127.0.0.1", port), net.JoinHostPort("::1", port)}
	}
	return []string{net.JoinHostPort(host, port)}
}

func canListenAt(uri model.URI) bool {
	redirect, err := url.Parse(string(uri))
	return err == nil && listenAddresses(redirect) != nil
}

// listen leaves f.server nil if the port is taken, perhaps by the application itself.
func (f *Flow) listen(ctx context.Context) {
	redirect, err := url.Parse(f.config.RedirectURL)
	if err != nil {
		return
	}
	server := &http.Server{Handler: f.callback(cmp.Or(redirect.Path, "/")), ReadHeaderTimeout: 10 * time.Second, ErrorLog: log.New(io.Discard, "", 0)}
	for _, address := range listenAddresses(redirect) {
		listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
		if err != nil {
			return
		}
		f.server = server
		go func() { _ = server.Serve(listener) }() // returns on Close
	}
}

// callback serves plain text, so nothing in a request can become markup. A
// request with the wrong state is refused, and the flow goes on waiting.
func (f *Flow) callback(path string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != path {
			http.NotFound(w, r)
			return
		}
		if err := f.accept("?" + r.URL.RawQuery); err != nil {
			http.Error(w, report.Plain(report.Failure(err)), http.StatusBadRequest)
			return
		}
		w.Header().Set("Content-Type", "text/plain; charset=utf-8")
		fmt.Fprintln(w, "snowauth has Snowflake's answer. Close this page, and go back to the terminal.")
	}
}
