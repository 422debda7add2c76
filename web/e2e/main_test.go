// Package e2e tests the built site in Chromium. It builds the site once, or
// takes the folder of a built one from the POLYPLAY_SITE variable.
package e2e

import (
	"fmt"
	"io/fs"
	"os"
	"testing"

	"polyplay/web/internal/browser"
	"polyplay/web/internal/site"
)

// appReady matches the page once the worker's first frame has arrived.
const appReady = ".app[data-ready]"

var (
	chromium  *browser.Browser
	builtSite fs.FS
)

func TestMain(m *testing.M) {
	if err := runTests(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func runTests(m *testing.M) (err error) {
	if dir := os.Getenv("POLYPLAY_SITE"); dir != "" {
		builtSite = os.DirFS(dir)
	} else {
		files, err := site.Build(site.Options{Quick: true})
		if err != nil {
			return err
		}
		builtSite = files.FS()
	}
	if chromium, err = browser.Launch(); err != nil {
		return err
	}
	defer chromium.Close()
	m.Run()
	return nil
}

// open shows an address of the site, on a server and with storage of its own.
func open(t *testing.T, address string, options ...browser.Option) *browser.Page {
	t.Helper()
	return chromium.Open(t, browser.Serve(t, builtSite), address, options...)
}

// openApp is open for the playground itself: it waits for the first frame.
func openApp(t *testing.T, address string, options ...browser.Option) *browser.Page {
	t.Helper()
	page := open(t, address, options...)
	page.Wait(appReady)
	return page
}

// openStill is openApp for a reader who wants no motion, whose run goes straight to its end.
func openStill(t *testing.T, address string, options ...browser.Option) *browser.Page {
	t.Helper()
	return openApp(t, address, append(options, browser.ReducedMotion())...)
}
