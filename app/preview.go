package app

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/view/ui"
)

// previewRound is the round of the opening example that is shown while the program downloads. By then its trails
// can be seen to be spirals.
const previewRound = 3000

// followPreview takes the run to the round that the preview shows, if the loader has put that on the page.
func (p *page) followPreview() {
	p.behindPreview = app.Window().GetElementByID("preview").Truthy()
	if p.behindPreview && p.session.Clock.Playing() {
		p.session.Clock.Seek(previewRound)
	}
}

// replacePreview shows the live page and plays on, once that page has all the answers that the preview shows.
func (p *page) replacePreview() {
	s := p.session
	if !p.behindPreview || !s.HasAllAnswers() {
		return
	}
	if s.Clock.Round == previewRound {
		s.Release()
	}
	p.behindPreview = false
	ui.AfterRender(func() { app.Window().GetElementByID("preview").Call("remove") })
}
