// Package controls holds the panels that set the learning rule and the delays,
// and the one that says what is proven about them.
package controls

import (
	"math"

	"polyplay/app/internal/session"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/app/internal/words"
	"polyplay/solver/scenario"
)

// setting is a number in the scenario that a slider changes.
type setting struct {
	id, label, help string
	value           float64
	stops           []float64
	// computed marks a value that was found, not given, and is shown rounded.
	computed bool
	with     func(s scenario.Scenario, value float64) (scenario.Scenario, error)
}

func (t setting) slider(s *session.Session) widget.Slider {
	set := func(value float64, gesture string) error {
		next, err := t.with(s.Scenario(), value)
		if err != nil {
			return err
		}
		return s.Edit(next, gesture)
	}
	shown := t.value
	if t.computed {
		shown = words.Rounded(shown, 3)
	}
	return widget.Slider{
		Box:  widget.Field{ID: t.id, Label: t.label, Value: words.Exact(shown), Commit: widget.Number(func(value float64) error { return set(value, "") })},
		Help: t.help, Stops: t.stops, Value: t.value,
		Slide:   func(value float64) { s.Report(set(value, t.id)) },
		Release: s.EndGesture,
	}
}

// payoffScale is the power of ten that is nearest the payoffs' size, so that sliders suit payoffs in any unit.
func payoffScale(s *session.Session) float64 {
	if norm := s.Main().Norm; norm > 1e-100 {
		return math.Pow(10, math.Round(math.Log10(norm)-0.2))
	}
	return 1
}

// helpful is a panel's switch for showing each control's help in place.
type helpful struct{ on bool }

func (h *helpful) panel(id, title string, tools ...*ui.Node) *ui.Node {
	toggle := widget.IconButton(widget.Question, "Explain "+title, "Show what each control does.", func() { h.on = !h.on }).State("aria-pressed", h.on)
	return widget.Panel(id, title, widget.Tools(append(tools, toggle)...)).Flag("data-help", h.on)
}
