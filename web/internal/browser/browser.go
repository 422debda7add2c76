// Package browser drives the built site in Chromium, Firefox and WebKit, for tests and benchmarks.
//
// A [Server] hosts the site under a sub-path. An [Engine] shows it in a [Page] with storage
// of its own, and fails the test on any console error, uncaught exception, breach of the
// security policy or request outside that path. Methods fail the test rather than return
// errors, and those that take a selector wait for it.
//
// Firefox and WebKit have the mouse, the keyboard, queries, downloads and screenshots. Touch,
// the wheel, uploads, further tabs and measurements are for Chromium alone.
//
// Selectors are CSS, where ">>>" steps into a frame or a shadow root: "#figure >>> .app".
package browser

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"

	"github.com/chromedp/chromedp"
)

// Find returns the browser named by the CHROME variable, or else one on the PATH.
func Find() (string, error) {
	if name := os.Getenv("CHROME"); name != "" {
		path, err := exec.LookPath(name)
		if err != nil {
			return "", fmt.Errorf("CHROME names no program: %w", err)
		}
		return path, nil
	}
	for _, name := range []string{
		"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome",
		"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
	} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("no Chrome or Chromium found: set CHROME, or run: sudo apt-get install chromium")
}

// Browser is a running Chromium. Parallel tests may share it.
type Browser struct {
	ctx  context.Context
	stop context.CancelFunc
}

// Launch starts the browser that [Find] gives.
func Launch() (*Browser, error) {
	path, err := Find()
	if err != nil {
		return nil, err
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.DisableGPU,
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // Chromium refuses to start as root otherwise.
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),
		// Frames stay in their page's process, where their errors are seen.
		chromedp.Flag("disable-site-isolation-trials", true),
		// The address bar's pop-ups are web pages, which would take a core for a second in each new window.
		chromedp.Flag("disable-features", "Translate,IsolateSandboxedIframes,WebUIOmniboxPopup,WebUIOmniboxAimPopup"),
	)...)
	// chromedp logs each worker that ends as a fault of its own; real faults come back as errors.
	ctx, _ := chromedp.NewContext(allocator, chromedp.WithErrorf(func(string, ...any) {}))
	if err := chromedp.Do(ctx); err != nil {
		stop()
		return nil, fmt.Errorf("starting %s: %w", path, err)
	}
	return &Browser{ctx, stop}, nil
}

// Close ends the browser and removes its profile.
func (b *Browser) Close() {
	_ = chromedp.Cancel(b.ctx) // If it will not close politely, stop kills it.
	b.stop()
}
