package browser

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/inspector"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/serviceworker"
	"github.com/chromedp/chromedp"
)

// watch collects what goes wrong in the page, its frames and its workers, and reports it when the test ends.
func (p *Page) watch() {
	p.t.Helper()
	var mu sync.Mutex
	var problems []string
	report := func(format string, args ...any) (unexpected bool) {
		problem := fmt.Sprintf(format, args...)
		mu.Lock()
		defer mu.Unlock()
		if p.allows(problem) {
			return false
		}
		problems = append(problems, problem)
		return true
	}

	p.check("watching the page", chromedp.Listen(p.ctx, func(event any) {
		switch event := event.(type) {
		case *network.EventRequestWillBeSent:
			// The server sees to stray requests within its own origin.
			url := event.Request.URL
			within := func(site string) bool { return strings.HasPrefix(url, strings.TrimSuffix(site, sitePath)+"/") }
			if strings.HasPrefix(url, "http") && !within(p.Server.URL) && !within(p.Server.OtherSite) {
				report("request outside the site: %s", url)
			}
		case *serviceworker.EventWorkerErrorReported:
			report("service worker: %s", event.ErrorMessage.ErrorMessage)
		case *inspector.EventTargetCrashed:
			report("the tab crashed")
		}
	}))
	call(p, serviceworker.Enable, cdp.Empty{})

	const lastWord = "polyplay: end of test"
	messages, drained := chromedp.Console(p.ctx), make(chan struct{})
	go func() {
		defer close(drained)
		panicking := false // Go prints a panic and its trace as ordinary output.
		for message, err := range messages {
			if err != nil || message.Text == lastWord {
				return
			}
			switch {
			case message.Type == chromedp.ConsoleLog && p.onLog != nil:
				p.onLog(message.Text)
			case strings.HasPrefix(message.Text, "panic: "), strings.HasPrefix(message.Text, "fatal error: "):
				panicking = report("Go %s", message.Text)
			case message.Type == chromedp.ConsoleError, message.IsException():
				report("console %s (%s)", message, message.URL)
			case panicking && strings.HasPrefix(message.Text, "\tpolyplay/"):
				report("  at %s", strings.TrimSpace(message.Text))
			}
		}
	}()

	p.t.Cleanup(func() {
		// Messages arrive in order, so once this one is back none is still on its way.
		if _, err := p.driver.evaluate("console.debug("+quote(lastWord)+")", false); err == nil {
			select {
			case <-drained:
			case <-time.After(5 * time.Second):
			}
		}
		mu.Lock()
		defer mu.Unlock()
		for _, problem := range slices.Compact(problems) {
			p.t.Errorf("%s", problem)
		}
	})
}

func (p *Page) allows(problem string) bool {
	return slices.ContainsFunc(p.allowed, func(text string) bool { return strings.Contains(problem, text) })
}
