// Package controls holds the panels that set the picked run's rule and delays, the editor in which a rule is typed, the
// list of runs, and the panel that says what is known about them.
package controls

import (
	"math"
	"slices"
	"sort"

	"polyplay/app/internal/document"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/scenario"
)

// setting is a number of the picked run. A slider chooses among its stops, and a box takes any other value.
type setting struct {
	id, label, help string
	value           float64
	stops           []float64
	// computed marks a value that was found, not given, and is shown rounded.
	computed bool
	// tick is a value to mark on the track, if it is positive.
	tick float64
	// extra stands between the label and the box.
	extra *ui.Node
	// fractionError, unless nil, refuses a value that is not whole.
	fractionError error
	set           func(run *scenario.Scenario, value float64)
}

func (t setting) slider(s *session.Session) *ui.Node {
	set := func(value float64, gesture string) error {
		if t.fractionError != nil && value != math.Floor(value) {
			return t.fractionError
		}
		run := s.Settings()
		t.set(&run, value)
		return s.EditSettings(s.WithSettings(run), gesture)
	}
	box := widget.Field{ID: t.id, Label: t.label, Value: words.Exact(t.value)}
	box.Commit = widget.Number(func(value float64) error { return set(value, "") })
	if t.computed {
		box.Value = words.Exact(words.Rounded(t.value, 3))
	}
	slider := widget.Range(t.id+"-slider", t.label, t.stops, t.value, func(to float64) { s.Report(set(to, t.id)) }).
		Attr("aria-description", t.help).On("change", func(ui.Event) { s.EndGesture() })
	track := ui.El("div.track", slider, ui.If(t.tick > 0, widget.Picture(t.drawTick)))
	return widget.Control(t.id, t.label, t.help, t.extra, box.Input()).Add(track, box.Message())
}

func (t setting) drawTick(c *draw.Canvas) {
	const thumb = 14
	above := min(max(sort.SearchFloat64s(t.stops, t.tick), 1), len(t.stops)-1)
	position := float64(above-1) + min(max((t.tick-t.stops[above-1])/(t.stops[above]-t.stops[above-1]), 0), 1)
	tip := draw.Point{X: thumb/2 + (c.Width-thumb)*position/float64(len(t.stops)-1), Y: c.Height/2 + 3}
	mark := new(draw.Path).Polygon(tip, tip.Shifted(4, 7), tip.Shifted(-4, 7))
	c.Shape(mark, draw.Style{Fill: draw.Text, Name: "tick"})
}

// payoffScale is the power of ten that is nearest the payoffs' size, so that sliders suit payoffs in any unit.
func payoffScale(s *session.Session) float64 {
	if norm := s.Picked().Norm; norm > 1e-100 {
		return math.Pow(10, math.Round(math.Log10(norm)-0.2))
	}
	return 1
}

// editRun changes the picked run, or returns why it cannot be changed so.
func editRun(s *session.Session, change func(run *scenario.Scenario)) error {
	run := s.Settings()
	change(&run)
	return s.EditSettings(s.WithSettings(edit.Runnable(run)), "")
}

// changeRun is editRun for a control that has no place of its own to show a refusal.
func changeRun(s *session.Session, change func(run *scenario.Scenario)) { s.Report(editRun(s, change)) }

func helpOf[T comparable](options []widget.Option[T], value T) string {
	return options[max(0, slices.IndexFunc(options, func(o widget.Option[T]) bool { return o.Value == value }))].Help
}

// choice returns a labelled list, whose help explains the present option.
func choice[T comparable](id, label string, options []widget.Option[T], current T, pick func(T)) *ui.Node {
	return widget.Choice(id, label, helpOf(options, current), options, current, pick)
}

// someHaveTheirOwn points to the first player that does not use a common setting.
func someHaveTheirOwn(s *session.Session, player int, own string) *ui.Node {
	label := s.Scenario().Players[player].Name + ", " + own
	return widget.Row(widget.Note("Some have their own:"),
		widget.Quiet(label, "Select this player.", func() { s.Select(document.Player, player) }))
}
