//go:build !js

package app

import (
	"sync"
	"time"

	"polyplay/app/internal/browser/host"
	"polyplay/app/internal/browser/host/hosttest"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view"
	"polyplay/app/internal/view/ui"
	"polyplay/solver/scenario"
)

// previewSizes holds the width and height of the preview's figures on a laptop. Other windows scale them, except that
// a phone has the trails at its own size. A browser test holds the sizes to those of the live page.
var (
	previewSizes = map[view.Part][2]float64{
		scenario.ShowStrategies: {627, 253}, scenario.ShowGraph: {343, 143}, scenario.ShowChart: {627, 253},
	}
	phoneTrails = [2]float64{348, 220}
)

// Preview returns the HTML of a first visit, from the page's own components and figures, for the site's build.
var Preview = sync.OnceValue(func() string {
	browser := hosttest.NewBrowser()
	tab := browser.Open(host.Address{})
	p := &page{session: session.New(tab, tab)}
	s := p.session
	s.Router.Start(func() {})
	s.Clock.Seek(previewRound)
	for {
		// Each render asks the workers for what it lacks.
		markup := ui.HTML(p, paintPreview)
		if s.HasAllAnswers() {
			return markup
		}
		browser.Wait(time.Second / 10)
	}
})

func paintPreview(panel string, paint ui.Paint) string {
	size, drawn := previewSizes[panel]
	if !drawn {
		return ""
	}
	markup := paint(size[0], size[1])
	if panel == scenario.ShowStrategies {
		markup += paint(phoneTrails[0], phoneTrails[1])
	}
	return markup
}
