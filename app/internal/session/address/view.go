package address

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"polyplay/app/internal/course/content"
	"polyplay/app/internal/view"
	"polyplay/solver/scenario"
)

// View returns the view that an embed's address sets, and why it leaves out any field that is given.
func (q Query) View() (view scenario.View, refusals []error) {
	for _, field := range []struct {
		parameter string
		set       func(v *scenario.View, text string)
	}{
		{"measure", func(v *scenario.View, text string) { v.Measure = text }},
		{"iterate", func(v *scenario.View, text string) { v.Iterate = text }},
		{"strategies", func(v *scenario.View, text string) { v.Strategies = text }},
		{"figure", func(v *scenario.View, text string) { v.Figure = text }},
		{"x-range", func(v *scenario.View, text string) { v.XRange = parseRange(text) }},
		{"y-range", func(v *scenario.View, text string) { v.YRange = parseRange(text) }},
	} {
		text := q.Get(field.parameter)
		if text == "" {
			continue
		}
		tried := view
		field.set(&tried, text)
		if err := tried.Validate(); err != nil {
			refusals = append(refusals, fmt.Errorf("%s=%.40q is refused: %w", field.parameter, text, errors.Unwrap(err)))
			continue
		}
		view = tried
	}
	return view, refusals
}

// parseRange reads "FROM,TO". Anything else gives a range that is not valid.
func parseRange(text string) scenario.Range {
	ends := strings.Fields(strings.ReplaceAll(text, ",", " "))
	if len(ends) == 2 {
		from, fromErr := scenario.ParseNumber(ends[0])
		to, toErr := scenario.ParseNumber(ends[1])
		if fromErr == nil && toErr == nil && from < to {
			return scenario.Range{From: from, To: to}
		}
	}
	return scenario.Range{From: 1, To: 0}
}

// OpeningView returns the view that a scenario opens with. An embed's address has the last word on it.
func (q Query) OpeningView(opened scenario.Scenario) view.View {
	if !q.Embed {
		v := view.OpeningView(opened, nil)
		v.Bounds = content.IsAboutTheory(opened)
		v.Slope = v.Bounds
		return v
	}
	asked, _ := q.View()
	v := view.OpeningView(opened, view.Parts{}).With(asked)
	v.Parts = q.Show
	switch {
	case v.Parts != nil:
	case opened.View.Show != nil:
		v.Parts = Embeddable(opened.View.Show)
	case q.Figure:
		v.Parts = namedFigures(asked, opened.View)
	}
	if v.Parts == nil {
		v.Parts = view.Parts{scenario.ShowChart, scenario.ShowStrategies}
	}
	if q.Figure {
		v.Bounds = q.values.Has("bounds")
		v.Slope = v.Bounds
	}
	return v
}

// Embeddable returns the named parts. It leaves out the duel, since only a lesson has anyone to duel with.
func Embeddable(names []string) (parts view.Parts) {
	for _, part := range names {
		if part != scenario.ShowDuel {
			parts = append(parts, part)
		}
	}
	return parts
}

// namedFigures returns the figures whose tabs either view names, or else the chart.
func namedFigures(asked, own scenario.View) (parts view.Parts) {
	if cmp.Or(asked.Strategies, own.Strategies) != "" {
		parts = append(parts, scenario.ShowStrategies)
	}
	second := cmp.Or(asked.Figure, own.Figure)
	if parts == nil || cmp.Or(second, asked.Measure, own.Measure) != "" {
		parts = append(parts, cmp.Or(second, scenario.ShowChart))
	}
	return parts
}
