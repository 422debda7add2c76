// Package stability shows where learning converges, and how the equilibrium moves with the temperature.
package stability

import (
	"reflect"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/draw"
	"polyplay/app/internal/engine"
	"polyplay/app/internal/figure"
	"polyplay/app/internal/session"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/app/internal/words"
	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

const (
	mapSize    = 40
	rowsPerJob = 8
)

// Map is the stability map: the local rate over a grid of settings.
type Map struct {
	app.Compo
	Session *session.Session

	overEtaBar bool
	layout     engine.Query[protocol.MapArgs, []experiment.Map]
	// maps are being filled by batch, for game.
	maps    []figure.StabilityMap
	game    scenario.Scenario
	batch   *engine.Batch
	plots   []draw.Plot
	pointed *figure.Cell
}

// OnDismount implements app.Dismounter.
func (m *Map) OnDismount() {
	m.batch.Cancel()
	m.layout.Drop()
}

// Render implements app.Composer.
func (m *Map) Render() app.UI {
	s := m.Session
	m.compute()
	axes := widget.Segments("Horizontal axis", []widget.Option[bool]{
		{Value: false, Label: "η and delay", Help: "Compare the rules over the learning rate and a fixed delay."},
		{Value: true, Label: "η and η̄", Help: "Two timescales, over both rates."},
	}, m.overEtaBar, func(over bool) { m.overEtaBar = over })
	tools := ui.El("div.row.editor-tools", axes, widget.Note("Click to run a setting."),
		widget.Tools(s.ExportMenu("map-export", "Stability map", func(c *draw.Canvas) { m.figure().Draw(c, nil) })))
	body := ui.El("div.empty", widget.Note("Computing…"))
	switch {
	case m.layout.Err != nil:
		body = ui.El("div.empty", widget.Note(words.Sentence("There is no map: "+m.layout.Err.Error())))
	case m.maps != nil:
		body = m.canvas()
	}
	return ui.Render(m, ui.El("div.editor", tools, body))
}

func (m *Map) canvas() *ui.Node {
	point := func(e ui.Event) {
		if cell := m.figure().CellAt(m.plots, widget.PointOf(e)); !reflect.DeepEqual(cell, m.pointed) {
			m.pointed = cell
			ui.Refresh()
		}
	}
	leave := func(ui.Event) {
		m.pointed = nil
		ui.Refresh()
	}
	return ui.El("div.figure.clickable", widget.Picture(func(c *draw.Canvas) { m.plots = m.figure().Draw(c, m.pointed) })).ID("stability-map").
		Attr("role", "application").Attr("tabindex", "0").State("aria-busy", m.batch.Busy()).
		Label("Stability map. Arrow keys move over the settings, and Enter runs one.").
		On("pointermove", point).On("pointerleave", leave).On("focusout", leave).On("keydown", m.onKey).
		On("click", func(e ui.Event) {
			point(e)
			m.run()
		})
}

// compute fills the maps anew when their layout or their game has changed, and not for a mere change of setting.
func (m *Map) compute() {
	s := m.Session
	m.layout.Ask(s.Pool, protocol.Layout, s.Scenario(), protocol.MapArgs{OverEtaBar: m.overEtaBar, Size: mapSize})
	if m.layout.Answer == nil {
		return
	}
	layouts := *m.layout.Answer
	if scenario.SameRun(m.game, s.GameOnly()) &&
		slices.EqualFunc(m.maps, layouts, func(a figure.StabilityMap, b experiment.Map) bool { return reflect.DeepEqual(a.Map, b) }) {
		return
	}
	m.batch.Cancel()
	m.game, m.batch, m.maps, m.pointed = s.GameOnly(), s.Pool.NewBatch(), nil, nil
	for _, layout := range layouts {
		rates := make([][]float64, len(layout.Etas))
		m.maps = append(m.maps, figure.StabilityMap{Map: layout, Rates: rates})
		for first := 0; first < len(rates); first += rowsPerJob {
			args := protocol.RowArgs{Map: layout, First: first, Last: min(first+rowsPerJob, len(rates)) - 1}
			engine.Submit(m.batch, protocol.Rows, m.game, args, func(rows [][]float64, err error) {
				copy(rates[first:], rows)
				s.Report(err)
				ui.Refresh()
			})
		}
	}
}

func (m *Map) figure() figure.Stability {
	s := m.Session
	sc := s.Scenario()
	f := figure.Stability{Maps: m.maps, NowX: sc.Delay.Gamma(), NowEta: s.Run.Eta}
	f.Now = slices.IndexFunc(m.maps, func(m figure.StabilityMap) bool { return m.Rule == sc.Learning.Rule })
	if len(m.maps) > 0 && m.maps[0].EtaBars != nil {
		f.Now, f.NowX = 0, s.Run.EtaBar
	}
	return f
}

func (m *Map) run() {
	if m.pointed == nil {
		return
	}
	s := m.Session
	next := m.maps[m.pointed.Map].Scenario(s.Scenario(), m.pointed.Row, m.pointed.Column)
	next.Learning.Eta.Value = words.RoundedDown(next.Learning.Eta.Value)
	if next.Learning.EtaBar != nil {
		next.Learning.EtaBar = new(words.RoundedDown(*next.Learning.EtaBar))
	}
	if s.Change(next) {
		s.Run.Seek(next.Rounds)
	}
}

func (m *Map) onKey(e ui.Event) {
	step, arrow := map[string][2]int{"ArrowLeft": {0, -1}, "ArrowRight": {0, 1}, "ArrowUp": {1, 0}, "ArrowDown": {-1, 0}}[e.Key()]
	if e.Key() == "Enter" {
		m.run()
	}
	if !arrow {
		return
	}
	e.Prevent()
	cell := figure.Cell{Row: mapSize / 2, Column: mapSize / 2}
	if m.pointed != nil {
		cell = *m.pointed
	}
	// The columns run on from one map into the next.
	across := min(max(cell.Map*mapSize+cell.Column+step[1], 0), len(m.maps)*mapSize-1)
	m.pointed = &figure.Cell{Map: across / mapSize, Column: across % mapSize, Row: min(max(cell.Row+step[0], 0), mapSize-1)}
	setting, outcome := m.figure().Describe(*m.pointed)
	m.Session.Announcement = words.Rule(m.maps[m.pointed.Map].Rule) + ", " + setting + ": " + outcome
}
