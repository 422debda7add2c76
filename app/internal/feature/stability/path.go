package stability

import (
	"fmt"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/draw"
	"polyplay/app/internal/engine"
	"polyplay/app/internal/figure"
	"polyplay/app/internal/panel"
	"polyplay/app/internal/session"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/app/internal/words"
	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/wasm/protocol"
)

const pathPoints = 60

// Path is the chart of one player's QRE as the temperature falls.
type Path struct {
	app.Compo
	Session *session.Session

	hover widget.Hover
}

// Render implements app.Composer.
func (p *Path) Render() app.UI {
	s := p.Session
	path := engine.Ask(s.Pool, protocol.Path, s.GameOnly(), pathPoints)
	player := s.Inspected()
	name := s.Scenario().Players[player].Name
	chart := p.chart(path, player)
	var export widget.Drawing
	if chart.Series != nil {
		export = func(c *draw.Canvas) { chart.Draw(c, c.Bounds(), nil) }
	}
	var players []widget.Option[int]
	for _, watched := range s.Main().Watched {
		players = append(players, widget.Option[int]{Value: watched, Label: s.Scenario().Players[watched].Name})
	}
	frame := panel.Frame(s, state.Path, "Path to Nash",
		widget.Select("path-player", "Player", players, player, func(player int) {
			s.Select(state.Player, player)
			s.View.Reveal(state.Path)
		}),
		panel.Menu(s, state.Path, "Path to Nash", export))
	summary := fmt.Sprintf("%s’s equilibrium strategy, from nearly a Nash equilibrium when cold to even mixing when hot.", name)
	return ui.Render(p, frame.Add(p.hover.Over(widget.Figure(summary, widget.Animation(func(c *draw.Canvas) {
		chart.Draw(c, c.Bounds(), p.hover.At)
	})).ID("path-chart"))))
}

func (p *Path) chart(answer engine.Answer[[]equilibrium.Waypoint], player int) figure.Chart {
	s := p.Session
	chart := figure.Chart{X: draw.Scale{Low: 1e-3, High: 10, Log: true, Title: "Temperature τ"}, Y: draw.Scale{High: 1, Title: "Probability"}, Note: "Computing…"}
	if answer.Err != nil {
		chart.Note = words.Sentence(answer.Err.Error())
	}
	if s.Held {
		chart.Note = "Make your prediction first."
	}
	if answer.Value == nil || s.Held {
		return chart
	}
	path := slices.Clone(*answer.Value)
	slices.Reverse(path)
	chart.Note, chart.X.Low, chart.X.High = "", path[0].Tau, path[len(path)-1].Tau
	if s.Main().Classification.Class == game.GeneralSum {
		chart.Note = "One branch: a general-sum game may have others."
	}
	if tau := s.Scenario().Learning.Tau; tau >= chart.X.Low && tau <= chart.X.High {
		chart.Cursor = tau
	}
	nash, _ := s.Nash()
	actions := s.Scenario().Players[player].Actions
	for action, name := range actions[:min(len(actions), draw.PaletteSize)] {
		series := figure.Series{Label: name, Style: figure.Line(action)}
		for _, point := range path {
			series.X, series.Y = append(series.X, point.Tau), append(series.Y, point.Policy[player][action])
		}
		chart.Series = append(chart.Series, series)
		if nash != nil {
			mark := figure.Mark{Key: figure.NashKey, X: chart.X.Low, Y: nash.Policy[player][action]}
			if action > 0 {
				mark.Label = ""
			}
			chart.Marks = append(chart.Marks, mark)
		}
	}
	return chart
}
