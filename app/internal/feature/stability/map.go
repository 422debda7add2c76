// Package stability shows where learning converges, and how the equilibrium moves with the temperature.
package stability

import (
	"cmp"
	"math"
	"reflect"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/play/workers"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/delay"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

const (
	mapSize    = 40
	rowsPerJob = 8
	// Up to this delay, the axis of delays is the same.
	shortestAxis = 31
)

func init() {
	panel.Define(panel.Definition{
		Part: scenario.ShowStability, Label: "Stability",
		Help:  "Which rates and delays converge, near the equilibrium.",
		Drawn: true, New: func(s *session.Session) app.Composer { return &Map{Session: s} },
	})
}

// Map is the stability map: the local rate over a grid of settings.
type Map struct {
	app.Compo
	Session *session.Session

	overEtaBar bool
	plots      []draw.Plot
	pointed    *figure.Cell
}

// mapSet is the open game's maps, as far as they are computed.
type mapSet struct {
	maps []figure.StabilityMap
	// progress runs from 0 to 1.
	progress float64
	err      error
}

// Render implements app.Composer.
func (m *Map) Render() app.UI {
	s := m.Session
	found := m.ask()
	if m.pointed != nil && m.pointed.Map >= len(found.maps) {
		m.pointed = nil
	}
	shown := m.figure(found.maps)
	var export widget.Drawing
	if found.progress == 1 {
		export = func(c *draw.Canvas) { shown.Draw(c, nil) }
	}
	axes := widget.Choices("Horizontal axis", []widget.Option[bool]{
		{Value: false, Label: "η and delay", Help: "Compare the rules over the learning rate and a fixed delay."},
		{Value: true, Label: "η and η̄", Help: "Two timescales, over both rates."},
	}, m.overEtaBar, func(over bool) { m.overEtaBar = over })
	note := ui.If(!s.Held, widget.Note(cmp.Or(whyOffTheMap(s.Settings()), "Click to run a setting.")).ID("map-note"))
	frame := panel.Frame(s, scenario.ShowStability, "Stability map", ui.If(found.maps != nil, note),
		panel.Menu(s, scenario.ShowStability, "Stability map", export, axes))
	body := ui.El("div.empty", widget.Note("Computing…"))
	switch {
	case found.err != nil:
		body = ui.El("div.empty", widget.Note(words.Sentence("There is no map: "+found.err.Error())))
	case found.maps != nil:
		body = m.canvas(shown).State("aria-busy", found.progress < 1)
	}
	return ui.Render(m, frame.Add(body))
}

func (m *Map) canvas(shown figure.Stability) *ui.Node {
	point := func(e ui.Event) {
		if cell := shown.CellAt(m.plots, widget.PointOf(e)); !reflect.DeepEqual(cell, m.pointed) {
			m.pointed = cell
			ui.Refresh()
		}
	}
	leave := func(ui.Event) {
		m.pointed = nil
		ui.Refresh()
	}
	picture := widget.Picture(func(c *draw.Canvas) { m.plots = shown.Draw(c, m.pointed) })
	return ui.El("div.figure.clickable", picture).ID("stability-map").
		Attr("role", "application").Attr("tabindex", "0").
		Label("Stability map. Arrow keys move over the settings, and Enter runs one.").
		On("pointermove", point).On("pointerleave", leave).On("focusout", leave).
		On("keydown", func(e ui.Event) { m.onKey(e, shown) }).
		On("click", func(e ui.Event) {
			point(e)
			m.run(shown)
		})
}

// ask gathers the maps. Their question leaves out every setting that they do not depend on, so that
// moving a slider across a map does not compute it anew.
func (m *Map) ask() mapSet {
	s := m.Session
	sc, question := s.Settings(), s.GameOnly()
	question.Learning.Tau = sc.Learning.Tau
	late := int(math.Round(sc.Delay.Gamma()))
	if !m.overEtaBar && late <= shortestAxis {
		late = 0
	}
	question.Delay = delay.Spec{Kind: delay.Fixed, Rounds: late}
	if sc.Learning.Rule == learn.MWU && !m.overEtaBar {
		question.Learning.Rule = learn.MWU
	}
	if !sc.FollowsPaper() {
		// The solver says why such a run has no map.
		question = sc
	}
	layouts := workers.Ask(s.Pool, protocol.Layout, question, protocol.MapArgs{OverEtaBar: m.overEtaBar, Size: mapSize})
	if layouts.Value == nil {
		return mapSet{err: layouts.Err}
	}
	var found mapSet
	done := 0
	for _, layout := range *layouts.Value {
		rates := make([][]float64, mapSize)
		found.maps = append(found.maps, figure.StabilityMap{Map: layout, Rates: rates})
		for first := 0; first < mapSize; first += rowsPerJob {
			args := protocol.RowArgs{Map: layout, First: first, Last: first + rowsPerJob - 1}
			rows := workers.Ask(s.Pool, protocol.Rows, question, args)
			found.err = cmp.Or(found.err, rows.Err)
			if rows.Value != nil {
				done += copy(rates[first:], *rows.Value)
			}
		}
	}
	found.progress = float64(done) / float64(mapSize*len(found.maps))
	return found
}

func (m *Map) figure(maps []figure.StabilityMap) figure.Stability {
	s := m.Session
	sc := s.Settings()
	f := figure.Stability{Maps: maps, NowX: sc.Delay.Gamma(), NowEta: s.Picked().Eta}
	f.Now = slices.IndexFunc(maps, func(m figure.StabilityMap) bool { return m.Rule == sc.Learning.Rule })
	if len(maps) > 0 && maps[0].EtaBars != nil {
		f.Now, f.NowX = 0, s.Picked().EtaBar
	}
	if whyOffTheMap(sc) != "" {
		f.Now = -1
	}
	return f
}

// whyOffTheMap says which of the map's assumptions a run breaks, if any.
func whyOffTheMap(run scenario.Scenario) string {
	for player, own := range run.Players {
		late := run.DelayOf(player)
		switch {
		case late.Kind != delay.None && late.Kind != delay.Fixed || late.Gamma() != run.Delay.Gamma():
			return "It assumes one fixed delay, unlike this run."
		case own.Eta != 0 || run.RuleOf(player) != run.Learning.Rule:
			return "It assumes that all learn alike, unlike this run."
		}
	}
	return ""
}

func (m *Map) run(shown figure.Stability) {
	s := m.Session
	if m.pointed == nil || s.Held {
		return
	}
	next := shown.Maps[m.pointed.Map].Scenario(s.Settings(), m.pointed.Row, m.pointed.Column)
	next.Learning.Eta.Value = words.RoundedDown(next.Learning.Eta.Value)
	if next.Learning.EtaBar != nil {
		next.Learning.EtaBar = new(words.RoundedDown(*next.Learning.EtaBar))
	}
	if s.Change(s.WithSettings(next)) {
		s.Clock.Seek(next.Rounds)
	}
}

func (m *Map) onKey(e ui.Event, shown figure.Stability) {
	right, down := e.Arrow()
	if e.Key() == "Enter" {
		m.run(shown)
	}
	if right+down == 0 {
		return
	}
	e.Prevent()
	cell := figure.Cell{Row: mapSize / 2, Column: mapSize / 2}
	if m.pointed != nil {
		cell = *m.pointed
	}
	// The columns run on from one map into the next.
	across := min(max(cell.Map*mapSize+cell.Column+right, 0), len(shown.Maps)*mapSize-1)
	m.pointed = &figure.Cell{
		Map: across / mapSize, Column: across % mapSize, Row: min(max(cell.Row-down, 0), mapSize-1),
	}
	setting, outcome := shown.Describe(*m.pointed)
	m.Session.Announcement = words.Rule(shown.Maps[m.pointed.Map].Rule) + ", " + setting + ": " + outcome
}
