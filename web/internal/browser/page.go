package browser

import (
	"context"
	"net/url"
	"os"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// Page is one tab.
type Page struct {
	// Server hosts the site that the page shows.
	Server *Server

	settings
	t           T
	ctx         context.Context
	downloadDir string
}

// Open shows an address in a tab with fresh storage and caches, and waits for its load event.
// The address is relative to the site, such as "", "?embed" or "docs/", or else absolute.
func (b *Browser) Open(t T, server *Server, address string, options ...Option) *Page {
	t.Helper()
	p := &Page{Server: server, settings: newSettings(options), t: t}
	for name, content := range p.files {
		server.Put(name, content)
	}
	p.attach(b.ctx, chromedp.WithNewBrowserContext())
	p.acceptDownloads()
	p.Go(address)
	return p
}

// NewTab opens an address in a second tab that shares this one's storage and options.
func (p *Page) NewTab(address string) *Page {
	p.t.Helper()
	tab := *p
	tab.attach(p.ctx)
	tab.Go(address)
	return &tab
}

func (p *Page) attach(parent context.Context, options ...chromedp.ContextOption) {
	p.t.Helper()
	ctx, closeTab := chromedp.NewContext(parent, options...)
	p.ctx = ctx
	p.t.Cleanup(closeTab)
	p.check("opening a tab", chromedp.Do(ctx))
	p.watch()
	p.emulate()
	for _, source := range p.scripts {
		call(p, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: source})
	}
}

// Go visits an address, relative to the site or absolute, and waits for its load event.
// As in an address bar, a change of fragment alone loads nothing.
func (p *Page) Go(address string) {
	p.t.Helper()
	if parsed, err := url.Parse(address); err != nil || !parsed.IsAbs() {
		address = p.Server.URL + address
	}
	result := call(p, page.Navigate, page.NavigateParams{URL: address})
	if result.ErrorText != "" {
		p.t.Fatalf("opening %s: %s", address, result.ErrorText)
	}
	p.WaitFor(`document.readyState === "complete"`)
}

// Reload loads the page again and waits for its load event.
func (p *Page) Reload() {
	p.t.Helper()
	p.Do(`globalThis.beforeReload = true`)
	call(p, page.Reload, page.ReloadParams{})
	p.WaitFor(`!globalThis.beforeReload && document.readyState === "complete"`)
}

// Screenshot writes the viewport to a PNG file.
func (p *Page) Screenshot(file string) {
	p.t.Helper()
	image, err := act(p, chromedp.CaptureScreenshot())
	p.check("taking a screenshot", err)
	p.check("saving a screenshot", os.WriteFile(file, image, 0o644))
}

func (p *Page) check(doing string, err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatalf("%s: %v", doing, err)
	}
}

// retry calls try until it succeeds, and fails the test with its last error when patience runs out.
func (p *Page) retry(doing string, try func() error) {
	p.t.Helper()
	deadline := time.Now().Add(p.patience)
	for err := try(); err != nil; err = try() {
		if time.Now().After(deadline) {
			p.check(doing, err)
		}
		time.Sleep(25 * time.Millisecond)
	}
}

func act[R any](p *Page, action chromedp.Action[R]) (R, error) {
	ctx, cancel := context.WithTimeout(p.ctx, p.patience)
	defer cancel()
	return chromedp.Run(ctx, action)
}

func call[P, R any](p *Page, command cdp.Command[P, R], params P) R {
	p.t.Helper()
	result, err := act(p, func(ctx context.Context, tab *chromedp.Target) (R, error) {
		return cdp.Call(ctx, tab, command, params)
	})
	p.check(command.Method, err)
	return result
}
