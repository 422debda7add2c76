// Package strategies shows what the players are playing: as trails, over time, in a table, or within one round.
package strategies

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/draw"
	"polyplay/app/internal/edit"
	"polyplay/app/internal/figure"
	"polyplay/app/internal/panel"
	"polyplay/app/internal/session"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/app/internal/words"
	"polyplay/solver/equilibrium"
	"polyplay/solver/learn"
)

// In a game with more actions than this, a Nash equilibrium is found only for the table.
const mostForQuickNash = 400

var displays = []widget.Option[state.Display]{
	{Value: state.Trail, Label: "Play", Help: "The path of each player’s mixed strategy. A corner is one action played for certain."},
	{Value: state.Lines, Label: "Over time", Help: "The probability of each action, round by round."},
	{Value: state.Table, Label: "Table", Help: "The present strategies and payoffs beside those in equilibrium."},
	{Value: state.Inspect, Label: "Inside a round", Help: "The selected player’s last update, with the real numbers."},
}

var iterates = []widget.Option[learn.Iterate]{
	{Value: learn.Last, Label: words.Iterate(learn.Last), Help: "What each player has learnt so far."},
	{Value: learn.Prediction, Label: words.Iterate(learn.Prediction), Help: "What each player plays: its strategy, one look ahead."},
	{Value: learn.Average, Label: words.Iterate(learn.Average), Help: "The mean of all that each player has played."},
}

// Panel shows the strategies.
type Panel struct {
	app.Compo
	Session *session.Session

	hover   widget.Hover
	nash    *equilibrium.Solution
	nashErr error
	spaces  []figure.Space
	// dragged is the space whose starting point is being dragged.
	dragged figure.Space
	// firstRow is the first row of the table on show.
	firstRow int
}

// Render implements app.Composer.
func (p *Panel) Render() app.UI {
	s := p.Session
	p.nash, p.nashErr = nil, nil
	aboutNash := s.View.Parts.Has(state.Path, state.Guarantee) || s.View.Measure == state.NEGap
	if s.View.Display == state.Table || aboutNash && s.Scenario().Game().Size() <= mostForQuickNash {
		p.nash, p.nashErr = s.Nash()
	}
	if chosen := s.Chosen(); chosen != nil {
		p.nash = &chosen.Solution
	}
	var body *ui.Node
	switch s.View.Display {
	case state.Table:
		body = p.table()
	case state.Inspect:
		body = p.round()
	default:
		body = p.figure()
	}
	iterate := widget.Choices("Which strategy to show", iterates, s.View.Iterate, func(iterate learn.Iterate) {
		s.Look(func(v *state.View) { v.Iterate = iterate })
	})
	tabs := widget.Tabs("Display", displays, s.View.Display, func(display state.Display) {
		s.Look(func(v *state.View) { v.Display = display })
	})
	unusual := ui.If(s.View.Iterate != learn.Last, widget.Note(words.Iterate(s.View.Iterate)))
	menu := panel.Menu(s, state.Strategies, "Strategies", func(c *draw.Canvas) { p.draw(c, nil) }, iterate)
	return ui.RenderLive(p, panel.Tabbed(s, state.Strategies, "Strategies", tabs, unusual, menu).Add(body))
}

func (p *Panel) figure() *ui.Node {
	s := p.Session
	node := p.hover.Over(widget.Figure(p.summary(), widget.Animation(func(c *draw.Canvas) { p.spaces = p.draw(c, p.hover.At) })))
	if s.View.Display != state.Trail || !s.View.Parts.Has(state.Start) {
		return node
	}
	end := func(ui.Event) {
		p.dragged = nil
		s.EndGesture()
	}
	return node.Attr("title", "Drag the hollow dot to change where a player starts.").Flag("data-draggable", true).
		On("pointerdown", p.grabStart).On("pointermove", p.dragStart).On("pointerup", end).On("pointercancel", end).
		On("touchstart", func(e ui.Event) {
			// A finger on the starting point drags it, and anywhere else scrolls the page.
			if p.dragged != nil {
				e.Prevent()
			}
		})
}

func (p *Panel) draw(c *draw.Canvas, pointer *draw.Point) []figure.Space {
	if p.Session.View.Display == state.Lines {
		p.strategies().DrawLines(c, pointer)
		return nil
	}
	return p.strategies().DrawTrails(c, pointer)
}

func (p *Panel) strategies() figure.Strategies {
	run, sc := p.Session.Picked(), p.Session.Scenario()
	all := figure.Strategies{History: run.History, Round: run.Round, Rounds: sc.Rounds}
	for i, index := range run.Watched {
		player := sc.Players[index]
		regret, tracked := run.Columns(i)
		one := figure.Strategy{Name: player.Name, Actions: player.Actions, Column: regret + 1, Tracked: tracked, Start: edit.StartOf(player), Now: run.Policy[index]}
		one.Selected = slices.Contains(p.Session.Focused(), index)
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
		trail := figure.Trail{Label: other.Label(), Style: figure.RunStyle(i), History: other.History, Round: other.Round}
		for _, player := range run.Watched {
			trail.Now = append(trail.Now, other.Policy[player])
		}
		all.Trails = append(all.Trails, trail)
	}
	return all
}

func (p *Panel) summary() string {
	var summary strings.Builder
	for _, player := range p.strategies().Players {
		var shares []string
		for action := range player.Tracked {
			shares = append(shares, player.Actions[action]+" "+words.Percent(player.Now[action]))
		}
		summary.WriteString(player.Name + " plays " + strings.Join(shares, ", ") + ". ")
	}
	return cmp.Or(summary.String(), "No strategies yet.")
}

func (p *Panel) grabStart(e ui.Event) {
	const reach = 16
	p.hover.Follow(e)
	at, all := widget.PointOf(e), p.strategies()
	for _, space := range p.spaces {
		if space.StrategiesAt(at, reach) != nil && all.StartIn(space).Distance(at) <= reach {
			p.dragged = space
			e.Capture()
		}
	}
}

func (p *Panel) dragStart(e ui.Event) {
	p.hover.Follow(e)
	if p.dragged == nil {
		return
	}
	s := p.Session
	next := s.Scenario()
	for i, start := range p.dragged.StrategiesAt(widget.PointOf(e), math.Inf(1)) {
		if n := p.dragged.Players()[i]; n < len(s.Main().Watched) {
			next = edit.Start(next, s.Main().Watched[n], start)
		}
	}
	s.Report(s.Edit(next, "start"))
}
