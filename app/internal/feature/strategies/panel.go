// Package strategies shows what the players are playing: as trails, over time, in a table, or within one round.
package strategies

import (
	"cmp"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/equilibrium"
	"polyplay/solver/scenario"
	"polyplay/wasm/portrait"
)

func init() {
	panel.Define(panel.Definition{
		Part: scenario.ShowStrategies, Label: "Strategies", Help: "What the players are playing.",
		Drawn: true, Moves: true, New: func(s *session.Session) app.Composer { return &Panel{Session: s} },
	})
}

// Panel shows the strategies.
type Panel struct {
	app.Compo
	Session *session.Session

	hover widget.Hover
	// nash is the Nash equilibrium on show, and chosen says whether the user chose it.
	nash       *equilibrium.Solution
	nashErr    error
	chosen     bool
	background background
	// spaces says where the figure was last drawn.
	spaces []figure.Space
	// dragged lists the spaces whose starts the pointer holds, and moved says whether it has taken them anywhere.
	dragged []figure.Space
	moved   bool
	// firstRow is the first row of the table on show.
	firstRow int
}

// content is what one of the tabs puts into the panel and its menu.
type content struct {
	body, options *ui.Node
	export        widget.Drawing
}

// Render implements app.Composer.
func (p *Panel) Render() app.UI {
	s := p.Session
	p.findNash()
	shown := p.view()
	return ui.RenderLive(p, panel.LargeFrame(s, scenario.ShowStrategies, shown.export, shown.options).Add(shown.body))
}

func (p *Panel) findNash() {
	s := p.Session
	p.nash, p.nashErr, p.chosen = nil, nil, false
	aboutNash := s.View().Parts.Has(scenario.ShowPath, scenario.ShowGuarantee) || s.View().Measure == scenario.NEGap
	// In a general-sum game, play has no reason to go to the one equilibrium that happens to be found first.
	quick := s.Picked().Classification.Class.HasUniqueQRE() && s.NashIsQuick()
	switch {
	case s.Chosen() != nil:
		p.nash, p.chosen = &s.Chosen().Solution, true
	case s.View().Strategies == scenario.Table || aboutNash && quick:
		p.nash, p.nashErr = s.Nash()
	}
}

func (p *Panel) view() content {
	s := p.Session
	switch {
	case s.View().Strategies == scenario.Table:
		return content{body: p.table()}
	case s.View().Strategies == scenario.Round:
		return content{body: p.round()}
	case s.View().Strategies == scenario.Lines && s.IsCrowd():
		return p.linesView(p.crowdStrategies)
	case s.View().Strategies == scenario.Lines:
		return p.linesView(p.strategies)
	case p.plane() != portrait.None && len(s.Scenario().Edges) > 0:
		return p.portraitView()
	}
	trails := widget.Animation(func(c *draw.Canvas) { p.spaces = p.strategies().DrawTrails(c, p.pointer()) })
	return content{
		body:   p.withStarts(p.hover.Over(widget.Figure(summary(p.strategies()), trails))),
		export: func(c *draw.Canvas) { p.strategies().DrawTrails(c, nil) },
	}
}

func (p *Panel) linesView(strategies func() figure.Strategies) content {
	lines := widget.Animation(func(c *draw.Canvas) { strategies().DrawLines(c, p.hover.At) })
	return content{
		body:   p.hover.Over(widget.Figure(summary(strategies()), lines)),
		export: func(c *draw.Canvas) { strategies().DrawLines(c, nil) },
	}
}

func (p *Panel) strategies() figure.Strategies {
	run, sc := p.Session.Picked(), p.Session.Scenario()
	all := figure.Strategies{History: run.History, Round: run.Round, Rounds: p.Session.Length(), Chosen: p.chosen}
	all.Among = len(sc.Players)
	for i, index := range run.Watched {
		player := sc.Players[index]
		regret, tracked := run.Columns(i)
		one := figure.Strategy{
			Name: player.Name, Actions: player.Actions, Column: regret + 1, Tracked: tracked,
			Start: edit.StartOf(player), Now: run.Policy[index],
		}
		one.Selected = slices.Contains(p.Session.Focused(), index)
		for other, neighbour := range run.Watched {
			if edit.EdgeBetween(sc, index, neighbour) >= 0 {
				one.Neighbours = append(one.Neighbours, other)
			}
		}
		// The star would give away the answer to a lesson's question.
		if run.Equilibrium != nil && !p.Session.Held {
			one.QRE = run.Equilibrium[index]
		}
		if p.nash != nil && len(p.nash.Policy) == len(sc.Players) && len(p.nash.Policy[index]) == len(player.Actions) {
			one.Nash = p.nash.Policy[index]
		}
		all.Players = append(all.Players, one)
	}
	for i, other := range p.Session.Clock.Runs {
		trail := figure.Trail{
			Label: other.Label(), Style: figure.RunStyle(i), History: other.History, Round: other.Round,
		}
		for _, player := range run.Watched {
			trail.Now = append(trail.Now, other.Policy[player])
		}
		all.Trails = append(all.Trails, trail)
	}
	return all
}

func summary(all figure.Strategies) string {
	var text strings.Builder
	for _, player := range all.Players {
		var shares []string
		for action := range player.Tracked {
			shares = append(shares, player.Actions[action]+" "+words.Percent(player.Now[action]))
		}
		text.WriteString(player.Name + " plays " + strings.Join(shares, ", ") + ". ")
	}
	return cmp.Or(text.String(), "No strategies yet.")
}
