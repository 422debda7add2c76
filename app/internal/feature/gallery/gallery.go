// Package gallery is the screen of examples.
package gallery

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/content"
	"polyplay/app/internal/engine"
	"polyplay/app/internal/figure"
	"polyplay/app/internal/layout"
	"polyplay/app/internal/session"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/wasm/protocol"
)

const thumbnailSamples = 150

// Gallery shows each example with a picture of its game and its run.
type Gallery struct {
	app.Compo
	Session *session.Session

	thumbnails []figure.Thumbnail
}

// Render implements app.Composer.
func (g *Gallery) Render() app.UI {
	if g.thumbnails == nil {
		g.layOut()
	}
	cards, busy := ui.El("ul.cards.examples"), false
	for i, example := range content.Examples {
		thumbnail := g.thumbnails[i]
		// A run that fails leaves its picture blank, and says why when it is opened.
		trace := engine.Ask(g.Session.Pool, protocol.Trace, thumbnail.Scenario, thumbnailSamples)
		if trace.Value != nil {
			thumbnail.Gaps = trace.Value.QREGap
		}
		busy = busy || trace.Pending()
		cards.Add(ui.El("li", widget.Card("#preset="+example.Name, g.Session.Go, ui.El("div.figure.thumbnail", widget.Picture(thumbnail.Draw)),
			ui.El("h3").Text(thumbnail.Scenario.Title), ui.El("p").Text(example.Notice))))
	}
	return ui.Render(g, ui.El("div.screen.wide", ui.El("h2").Text("Examples"),
		ui.El("p.lede").Text("Each picture shows a game, and its distance from equilibrium as the players learn. Opening one never overwrites your own work."),
		cards.State("aria-busy", busy)))
}

func (g *Gallery) layOut() {
	for _, example := range content.Examples {
		s := example.Scenario()
		g.thumbnails = append(g.thumbnails, figure.Thumbnail{Scenario: s, Places: layout.Places(s)})
	}
}
