package controls

import (
	"slices"

	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/scenario"
)

// parameterStops suits any parameter, since nothing tells its sign or its size. The box takes any other value.
var parameterStops = func() []float64 {
	sizes := widget.LogStops(0.01, 100)
	all := append([]float64{0}, sizes...)
	for _, size := range sizes {
		all = append(all, -size)
	}
	slices.Sort(all)
	return all
}()

func parameterID(name string) string { return "parameter-" + name }

// parameterSliders returns a slider for each parameter of the picked run's formula.
func parameterSliders(s *session.Session) *ui.Node {
	run, list := s.Settings(), ui.El("div")
	names, values := run.ActiveFormula().Parameters(), run.Learning.Parameters.Values()
	for _, name := range names {
		list.Add(setting{
			id: parameterID(name), label: name, help: "A parameter of the typed rule.",
			value: values[name], stops: parameterStops,
			set: func(run *scenario.Scenario, value float64) {
				run.Learning.Parameters = run.Learning.Parameters.With(name, value)
			},
		}.slider(s))
	}
	return ui.If(len(names) > 0, list)
}
