package stability

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/document"
	"polyplay/app/internal/play/workers"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

func init() {
	panel.Define(panel.Definition{
		Part: scenario.ShowPath, Label: "Temperature", Help: "How the equilibria move as the temperature changes.",
		Drawn: true, New: func(s *session.Session) app.Composer { return &Branches{Session: s} },
	})
}

// Branches is the diagram of the QREs over the temperature, as one player plays them.
type Branches struct {
	app.Compo
	Session *session.Session

	hover  widget.Hover
	steady session.Steady[protocol.Diagram]
}

// Render implements app.Composer.
func (b *Branches) Render() app.UI {
	const title = "Equilibria over temperature"
	s := b.Session
	shown, busy := b.diagram()
	var export widget.Drawing
	if shown.Branches != nil && !busy {
		export = func(c *draw.Canvas) { shown.Draw(c, nil) }
	}
	var players []widget.Option[int]
	for _, watched := range s.Picked().Watched {
		players = append(players, widget.Option[int]{Value: watched, Label: s.Scenario().Players[watched].Name})
	}
	player := widget.Select("path-player", "Player", players, shown.Player, func(player int) {
		s.Select(document.Player, player)
		s.Look(func(v *view.View) { v.Reveal(scenario.ShowPath) })
	})
	picture := widget.Figure(shown.Summary(), widget.Animation(func(c *draw.Canvas) { shown.Draw(c, b.hover.At) })).
		ID("path-chart").State("aria-busy", busy).Flag("data-stale", busy && shown.Branches != nil)
	frame := panel.Frame(s, scenario.ShowPath, title, player, panel.Menu(s, scenario.ShowPath, title, export))
	return ui.Render(b, frame.Add(b.hover.Over(picture)))
}

func (b *Branches) diagram() (shown figure.Branches, busy bool) {
	s, player := b.Session, b.Session.Inspected()
	shown = figure.Branches{Player: player, Actions: s.Scenario().Players[player].Actions, Note: "Computing…"}
	if s.Held {
		shown.Note = "Make your prediction first."
		return shown, false
	}
	question := s.Dynamics()
	answer := workers.Ask(s.Pool, protocol.Branches, question, protocol.None{})
	if answer.Err != nil {
		shown.Note = words.Sentence(answer.Err.Error())
	}
	if diagram := b.steady.Show(s, answer); diagram != nil {
		shown.Diagram = *diagram
	}
	if question.Uses().Tau {
		shown.Tau = question.Learning.Tau
	}
	if chosen := s.Chosen(); chosen != nil {
		shown.Chosen = chosen.Policy[player]
	}
	if s.NashIsQuick() && s.Equilibria().Value != nil {
		for _, nash := range s.Equilibria().Value.Equilibria {
			shown.Nash = append(shown.Nash, nash.Policy[player])
		}
	}
	return shown, answer.Pending()
}
