// Package distance is the chart of how far play is from equilibrium.
package distance

import (
	"fmt"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/play"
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
		Part: scenario.ShowChart, Label: "Distance", Help: "How far play is from equilibrium, round by round.",
		Drawn: true, Moves: true, New: func(s *session.Session) app.Composer { return &Panel{Session: s} },
	})
}

// Panel is the chart and its tools.
type Panel struct {
	app.Compo
	Session *session.Session

	hover widget.Hover
}

// Render implements app.Composer.
func (p *Panel) Render() app.UI {
	s := p.Session
	proof := p.askForTheory()
	setMeasure := func(measure string) { s.Look(func(v *view.View) { v.Measure = measure }) }
	// The measures are tabs, unless the row has the tabs of other figures.
	shared := s.View().HasTab(scenario.ShowChart)
	items := []*ui.Node{ui.If(shared, widget.Choices("Measure", p.tabs(), p.measure(), setMeasure))}
	pinned := slices.ContainsFunc(s.Pins, func(pin session.Pin) bool { return pin.History == s.Picked().History })
	pin := widget.Quiet("Pin", "Keep this run on the chart, to compare with the next.", p.togglePin)
	if s.View().Parts.Has(scenario.ShowCompare) {
		// Runs of one game are compared in their own panel, which leaves the pin for edits of the game.
		pin = nil
		help := "Keep this curve on the chart while you change the game."
		items = append(items, widget.Item("Pin this curve", help, p.togglePin).ID("pin").State("aria-pressed", pinned))
	} else {
		pin.ID("pin").State("aria-pressed", pinned)
	}
	const title = "Distance to equilibrium"
	chart := func() figure.Chart { return p.chart(proof) }
	if s.Lesson == nil {
		items = append(append(items, p.options()...), panel.CSVItem(title, chart), panel.PGFPlotsItem(title, chart))
	}
	drawing := func(c *draw.Canvas) { chart().Draw(c, c.Bounds(), nil) }
	picture := widget.Animation(func(c *draw.Canvas) { chart().Draw(c, c.Bounds(), p.hover.At) })
	body := p.hover.Over(widget.Figure(p.summary(), picture))
	return ui.RenderLive(p, panel.Frame(s, scenario.ShowChart, "Distance",
		ui.If(shared, measureNamed(p.measure()).term()),
		ui.If(!shared, widget.Tabs("Measure", p.tabs(), p.measure(), setMeasure)), pin,
		panel.Menu(s, scenario.ShowChart, title, drawing, items...)).Add(body))
}

func (p *Panel) options() []*ui.Node {
	s := p.Session
	return []*ui.Node{
		ui.El("div.form",
			widget.Checkbox("show-bounds", "Proven bound", "Draw the theorem’s bound, where its assumptions hold.",
				s.View().Bounds, func(on bool) { s.Look(func(v *view.View) { v.Bounds = on }) }),
			widget.Checkbox("show-slope", "Predicted slope", "Draw the slope that the local rate predicts.",
				s.View().Slope, func(on bool) { s.Look(func(v *view.View) { v.Slope = on }) })),
		ui.If(len(s.Pins) > 0, widget.Item("Remove pinned runs", "", func() { s.Pins = nil })),
		widget.Item("Save the run as CSV", "Every measure and strategy, up to the last round played.", p.saveCSV),
	}
}

func (p *Panel) tabs() []widget.Option[string] {
	var offered []widget.Option[string]
	for _, m := range measures {
		offered = append(offered, widget.Option[string]{Value: m.name, Label: m.short, Help: words.Glossary[m.title]})
	}
	if reason := p.whyNoKL(); reason != "" {
		offered[0].Unavailable, offered[0].Help = true, words.Sentence(reason)
	}
	return panel.Offered(p.Session, offered, p.measure())
}

// whyNoKL says why some run has no KL, if any has none.
func (p *Panel) whyNoKL() string {
	for _, run := range p.Session.Clock.Runs {
		if run.NoQRE != "" {
			return run.NoQRE
		}
	}
	return ""
}

// measure is the one chosen, unless that is a KL which some run lacks. Then it is the gap that the runs close.
func (p *Panel) measure() string {
	s := p.Session
	hot := func(run *play.Run) bool { return run.Scenario.Uses().Tau && run.Scenario.Learning.Tau > 0 }
	switch {
	case s.View().Measure != scenario.KL || p.whyNoKL() == "":
		return s.View().Measure
	case slices.ContainsFunc(s.Clock.Runs, hot):
		return scenario.QREGap
	}
	return scenario.NEGap
}

func (p *Panel) summary() string {
	runs, m := p.Session.Clock.Runs, measureNamed(p.measure())
	var parts []string
	for _, run := range runs {
		text := "no rounds yet"
		if run.Started() {
			text = fmt.Sprintf("%s at the start, and %s in round %s",
				words.Number(run.History.Column(m.column).Last[0]), words.Number(run.Measure(m.column)),
				words.Count(run.Round))
		}
		if len(runs) > 1 {
			text = run.Label() + ", " + text
		}
		parts = append(parts, text)
	}
	return m.title + ": " + strings.Join(parts, "; ") + "."
}

func (p *Panel) togglePin() {
	run := p.Session.Picked()
	pin := session.Pin{Label: p.settings(), History: run.History, Scenario: run.Scenario}
	p.Session.Pins = toggled(p.Session.Pins, pin)
}

// mostPins leaves the chart legible.
const mostPins = 4

// toggled returns the pins without a run that is among them, and otherwise with it, in place of the oldest if need be.
func toggled(pins []session.Pin, pin session.Pin) []session.Pin {
	if at := slices.IndexFunc(pins, func(other session.Pin) bool { return other.History == pin.History }); at >= 0 {
		return slices.Concat(pins[:at], pins[at+1:])
	}
	return slices.Concat(pins[max(0, len(pins)+1-mostPins):], []session.Pin{pin})
}

func (p *Panel) settings() string {
	run := p.Session.Picked()
	sc := run.Scenario
	parts := []string{words.Rule(sc.Learning.Rule), sc.Delay.Describe()}
	if sc.Uses().Eta {
		parts = append(parts, "η "+words.Number(run.Eta))
	}
	if sc.Uses().Tau {
		parts = append(parts, "τ "+words.Number(sc.Learning.Tau))
	}
	for _, name := range sc.ActiveFormula().Parameters() {
		parts = append(parts, name+" "+words.Number(sc.Learning.Parameters.Values()[name]))
	}
	return strings.Join(parts, ", ")
}

func (p *Panel) saveCSV() {
	s := p.Session
	played := s.Scenario()
	played.Rounds = s.Clock.Reached()
	batch := s.Pool.NewBatch()
	s.Track("Writing the CSV", batch)
	workers.Submit(batch, protocol.Record, played, protocol.None{}, func(csv []byte, err error) {
		s.Report(err)
		if err == nil {
			browser.Download(browser.FileName(played.Title+" run", ".csv"), csv)
		}
		ui.Refresh()
	})
}
