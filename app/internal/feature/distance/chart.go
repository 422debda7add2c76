package distance

import (
	"fmt"
	"math"

	"polyplay/app/internal/draw"
	"polyplay/app/internal/engine"
	"polyplay/app/internal/figure"
	"polyplay/app/internal/state"
	"polyplay/app/internal/words"
	"polyplay/solver/experiment"
	"polyplay/solver/learn"
	"polyplay/solver/theory"
	"polyplay/wasm/protocol"
)

var measures = map[state.Measure]struct {
	title  string
	column int
}{
	state.KL:     {"KL divergence", protocol.KLColumn},
	state.QREGap: {"QRE gap", protocol.QREGapColumn},
	state.NEGap:  {"NE gap", protocol.NEGapColumn},
	state.Regret: {"Regret", protocol.RegretColumn},
}

var runStyle = draw.Style{Stroke: draw.Accent, Width: 2, Name: "run"}

func (p *Panel) axis() draw.Scale {
	s := p.Session
	reached := s.Clock.Reached()
	for _, pin := range s.Pins {
		reached = max(reached, pin.History.End())
	}
	return figure.RoundAxis(reached, s.Scenario().Rounds)
}

// prediction is what theory says of the main run. Its parts are zero while they are not known.
type prediction struct {
	bound *protocol.Bounded
	// localRate is ρ.
	localRate float64
}

func (p *Panel) askForTheory() (proof prediction) {
	s, measure := p.Session, p.measure()
	covered := s.Main().Guarantee.Covered
	if measure == state.Regret {
		covered = s.Main().Guarantee.RegretCovered
	}
	if s.View.Bounds && covered && measure != state.NEGap {
		sc := s.Scenario()
		sc.Rounds, sc.Tolerance = min(sc.Rounds, int(p.axis().High)), 0
		args := protocol.BoundArgs{Measure: theory.Measure(measure), Iterate: s.View.Iterate}
		proof.bound = engine.Ask(s.Pool, protocol.Bound, sc, args).Value
	}
	// The time average converges at a rate of its own, and the gap from Nash does not go to zero.
	if s.View.Slope && s.View.Iterate != learn.Average && (measure == state.KL || measure == state.QREGap) {
		proof.localRate = s.LocalRate()
	}
	return proof
}

func (p *Panel) chart(proof prediction) figure.Chart {
	s, measure := p.Session, p.measure()
	run, column := s.Main(), measures[measure].column
	chart := figure.Chart{X: p.axis(), Y: draw.Scale{Log: measure != state.Regret, Title: measures[measure].title}}
	if run.Round < run.History.End() {
		chart.Cursor = float64(run.Round)
	}
	if measure == state.KL && run.Pending {
		chart.Note = "Finding the equilibrium…"
	}
	chart.Series = p.lines(measure)
	for i, pin := range s.Pins {
		if pin.History != run.History {
			style := draw.Style{Stroke: draw.Palette(i + 1), Width: 1.1, Dash: draw.Dash(i), Name: "pinned run"}
			chart.Series = append(chart.Series, figure.Recorded(pin.History, column, pin.Label, style))
		}
	}
	chart.Series = append(chart.Series, p.theory(proof, chart.X.High, column)...)
	if name, level := p.goal(measure); level > 0 {
		chart.Series = append(chart.Series, figure.Series{
			Label: name + words.Number(level), X: []float64{0, chart.X.High}, Y: []float64{level, level},
			Style: draw.Style{Stroke: draw.Warm, Width: 1.2, Dash: "9 4 1.5 4", Name: "goal"},
		})
	}
	return chart
}

// goal is the level that the run is meant to get below, or 0.
func (p *Panel) goal(measure state.Measure) (name string, level float64) {
	s := p.Session
	if s.Lesson != nil && s.Lesson.Steps[s.Lesson.Step].Challenge != nil {
		for _, condition := range s.Lesson.Steps[s.Lesson.Step].Challenge.Goal {
			if condition.Of == string(measure) && condition.AtMost != nil {
				return "Goal: below ", *condition.AtMost
			}
		}
	}
	if measure == state.NEGap {
		return "ε = ", s.View.Epsilon
	}
	return "", 0
}

// lines is the run itself: one line, or for regret one for each player on show.
func (p *Panel) lines(measure state.Measure) []figure.Series {
	s := p.Session
	run, label := s.Main(), "This run"
	if s.View.Iterate != learn.Last {
		label = words.Iterate(s.View.Iterate)
	}
	if measure != state.Regret {
		return []figure.Series{figure.Recorded(run.History, measures[measure].column, label, runStyle)}
	}
	var lines []figure.Series
	if len(run.Watched) < len(run.Policy) {
		lines = append(lines, figure.Recorded(run.History, protocol.RegretColumn, "Largest", draw.Style{Stroke: draw.Text, Width: 2}))
	}
	for i, player := range run.Watched {
		column, _ := run.Columns(i)
		lines = append(lines, figure.Recorded(run.History, column, draw.Shorten(s.Scenario().Players[player].Name, 100), figure.Line(i)))
	}
	return lines
}

// theory is the predicted slope, the proven bound, and the quantity that it bounds where that is not the run's own line.
func (p *Panel) theory(proof prediction, end float64, column int) []figure.Series {
	var lines []figure.Series
	if start := p.Session.Main().History.Column(column).Last; proof.localRate > 0 && proof.localRate < 1 && len(start) > 0 && start[0] > 0 {
		// It starts below the run, so that the two can be compared without one hiding the other.
		const below, farthest = 0.1, 28
		perRound := 2 * math.Log10(proof.localRate)
		reach := math.Min(end, farthest/-perRound)
		lines = append(lines, figure.Series{
			Label: "Predicted slope", Guide: true, X: []float64{0, reach}, Y: []float64{below * start[0], below * start[0] * math.Pow(10, perRound*reach)},
			Style: draw.Style{Stroke: draw.Muted, Width: 1.4, Dash: "0.1 4", Name: "slope"},
		})
	}
	found := proof.bound
	if found == nil || found.Bound.Theorem == 0 {
		return lines
	}
	bound := figure.Series{Label: fmt.Sprintf("Theorem %d’s bound", found.Bound.Theorem), Style: draw.Style{Stroke: draw.Text, Width: 1.1, Dash: "6 4", Name: "bound"}}
	quantity := figure.Series{Label: p.quantityLabel(found.Bound), Y: found.Quantity.Values, Style: draw.Style{Stroke: draw.Text, Width: 1.1, Name: "bounded"}}
	for _, round := range found.Quantity.Rounds {
		bound.X, bound.Y = append(bound.X, float64(round)), append(bound.Y, found.Bound.At(round))
	}
	if quantity.X = bound.X; quantity.Label != "" {
		bound.Label += " on it"
		return append([]figure.Series{quantity, bound}, lines...)
	}
	return append([]figure.Series{bound}, lines...)
}

func (p *Panel) quantityLabel(b theory.Bound) string {
	of := map[learn.Iterate]string{learn.Last: " of π", learn.Prediction: " of π̄"}[b.Iterate]
	switch {
	case b.Measure == theory.Regret && b.Sense == theory.EachRound:
		return ""
	case b.Measure == theory.Regret:
		return fmt.Sprintf("Largest mean over %d seeds", experiment.Seeds)
	case b.Sense == theory.MeanOverSeeds:
		return fmt.Sprintf("Mean%s over %d seeds", of, experiment.Seeds)
	case b.Sense == theory.RunningAverage:
		return "Running average" + of
	case b.Iterate != p.Session.View.Iterate:
		return words.Iterate(b.Iterate)
	}
	return ""
}
