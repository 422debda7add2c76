package strategies

import (
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/play/workers"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/wasm/portrait"
	"polyplay/wasm/protocol"
)

// startsPerSide is the size of the grid on which the basins are found.
const startsPerSide = 64

// background is the part of a portrait that the workers draw.
type background struct {
	hideFlow, hideReplies, hideBasins bool
	// begun reports that the layers have been given their first state.
	begun bool

	steady  session.Steady[protocol.Picture]
	picture protocol.Picture
	// timely holds the basins without delay, if there is a delay.
	timely portrait.Basins
	// stale marks a picture of earlier settings, and busy one that is not yet final.
	stale, busy bool
}

// ask brings the background up to date.
func (g *background) ask(s *session.Session) {
	if !g.begun {
		// Best responses are for those who ask, and for the lessons and figures that speak of them.
		g.begun, g.hideReplies = true, s.Whole()
	}
	g.timely, g.stale, g.busy = portrait.Basins{}, false, false
	if s.Held {
		// It would give away the answer to a lesson's question.
		g.picture = protocol.Picture{}
		return
	}
	question, size := s.Dynamics(), startsPerSide
	if g.hideBasins {
		size = 0
	}
	answer := workers.Ask(s.Pool, protocol.Portrait, question, size)
	g.picture, g.stale, g.busy = protocol.Picture{}, answer.Pending(), answer.Pending()
	if shown := g.steady.Show(s, answer); shown != nil {
		g.picture = *shown
	}
	if g.hideFlow {
		g.picture.Flow = nil
	}
	if g.hideReplies {
		g.picture.Replies = nil
	}
	if !s.Whole() && len(g.picture.Basins.Regions) == 1 {
		// In a lesson or an embed, one basin is not worth its lines in the key.
		g.picture.Basins = portrait.Basins{}
	}
	if s.Query.Figure && !s.View().Bounds && len(g.picture.Rests) <= 1 {
		// A figure that shows no theory, about a game with one equilibrium, is about its runs.
		g.picture = protocol.Picture{Rests: g.picture.Rests}
	}
	if len(g.picture.Basins.Regions) > 1 && edit.IsDelayed(question) {
		timely := workers.Ask(s.Pool, protocol.Portrait, edit.Undelayed(question), startsPerSide)
		g.busy = g.busy || timely.Pending()
		if timely.Value != nil {
			g.timely = timely.Value.Basins
		}
	}
}

// options returns the menu items that show and hide the background's layers.
func (g *background) options() *ui.Node {
	layer := func(label, help string, hidden *bool) *ui.Node {
		return widget.Item(label, help, func() { *hidden = !*hidden }).State("aria-pressed", !*hidden)
	}
	return ui.El("div.choices",
		layer("Basins", "Shade each start by where the present rule and delay lead from it.", &g.hideBasins),
		layer("Flow", "The paths of multiplicative weights, at small rates and without delay.", &g.hideFlow),
		layer("Best responses", "What each player does best to play against the other.", &g.hideReplies),
	).Attr("role", "group").Label("Layers of the portrait")
}
