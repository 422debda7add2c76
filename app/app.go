// Package app is the page.
package app

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/ui"
)

type page struct {
	app.Compo
	ready bool
}

func (p *page) OnMount(ctx app.Context) {
	ui.Start(ctx)
	worker := app.Window().Call("polyplayStartWorker")
	ui.Listen(worker, "message", func(ui.Event) { p.ready = true; ui.Refresh() })
}

func (p *page) Render() app.UI {
	return ui.Render(p, ui.El("div.app").Flag("data-ready", p.ready).Text("Polyplay"))
}

// Run shows the page, and never returns in a browser.
func Run() {
	app.RouteWithRegexp(".*", &page{})
	app.RunWhenOnBrowser()
}
