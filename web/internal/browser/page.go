package browser

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

var absolute = regexp.MustCompile(`^[a-z]+:`)

// Page is one tab.
type Page struct {
	// Server hosts the site that the page shows.
	Server *Server

	settings
	t           T
	driver      driver
	ctx         context.Context
	downloadDir string
}

func newPage(t T, server *Server, options []Option) *Page {
	p := &Page{Server: server, settings: newSettings(options), t: t}
	for name, content := range p.files {
		server.Put(name, content)
	}
	p.downloadDir = p.tempDir()
	return p
}

// Open implements [Engine].
func (b *Browser) Open(t T, server *Server, address string, options ...Option) *Page {
	t.Helper()
	p := newPage(t, server, options)
	if p.ordinary {
		p.attach(b.ctx)
	} else {
		p.attach(b.ctx, chromedp.WithNewBrowserContext())
	}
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
	p.ctx, p.driver = ctx, devTools{p}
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
	// The address may be malformed on purpose, so only its start is read.
	if !absolute.MatchString(address) {
		address = p.Server.URL + address
	}
	p.driver.navigate(address)
	p.WaitFor(`document.readyState === "complete"`)
}

// Reload loads the page again and waits for its load event.
func (p *Page) Reload() {
	p.t.Helper()
	p.Do(`window.beforeReload = true`)
	p.driver.reload()
	p.WaitFor(`!window.beforeReload && document.readyState === "complete"`)
}

// Screenshot writes the viewport to a PNG file.
func (p *Page) Screenshot(file string) {
	p.t.Helper()
	p.check("saving a screenshot", os.WriteFile(file, p.driver.screenshot(), 0o644))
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
			p.t.Fatalf("%s: %v%s", doing, err, p.showing())
		}
		time.Sleep(25 * time.Millisecond)
	}
}

// showing quotes the start of the page, which tells one that is still loading from one that has failed.
func (p *Page) showing() string {
	if p.driver == nil {
		return ""
	}
	text, _ := evaluate[string](p, "document.body.innerText") // A page that cannot answer has nothing to add.
	return fmt.Sprintf("\nThe page begins %.400q", text)
}
