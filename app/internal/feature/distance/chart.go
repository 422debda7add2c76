package distance

import (
	"fmt"
	"math"

	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/play/workers"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/words"
	"polyplay/solver/experiment"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
	"polyplay/wasm/protocol"
)

func (p *Panel) axis() draw.Scale {
	s := p.Session
	if fixed := s.View().XRange; fixed != (scenario.Range{}) {
		return draw.Scale{Low: fixed.From, High: fixed.To, Title: "Round", Whole: true}
	}
	reached := s.Clock.Reached()
	for _, pin := range s.Pins {
		reached = max(reached, pin.History.End())
	}
	return figure.RoundAxis(reached, s.Length())
}

// prediction is what theory says of the picked run. Its parts are zero while they are not known.
type prediction struct {
	bound *protocol.Bounded
	// localRate is ρ.
	localRate float64
}

func (p *Panel) askForTheory() (proof prediction) {
	s, measure := p.Session, p.measure()
	covered := s.Picked().Guarantee.Covered
	if measure == scenario.Regret {
		covered = s.Picked().Guarantee.RegretCovered
	}
	if s.View().Bounds && covered && measure != scenario.NEGap {
		sc := s.Settings()
		sc.Rounds, sc.Tolerance = min(sc.Rounds, int(p.axis().High)), 0
		args := protocol.BoundArgs{Measure: theory.Measure(measure), Iterate: s.View().ShownIterate()}
		proof.bound = workers.Ask(s.Pool, protocol.Bound, sc, args).Value
	}
	// The time average converges at a rate of its own, and the gap from Nash does not go to zero.
	if s.View().Slope && s.View().ShownIterate() != learn.Average &&
		(measure == scenario.KL || measure == scenario.QREGap) {
		proof.localRate = s.LocalRate()
	}
	return proof
}

func (p *Panel) chart(proof prediction) figure.Chart {
	s, measure := p.Session, p.measure()
	column := measureNamed(measure).column
	chart := figure.Chart{X: p.axis(), Y: p.measureAxis(measure), Floor: edit.Converged}
	if s.Clock.Round < s.Clock.Reached() {
		chart.Cursor = float64(s.Clock.Round)
	}
	if measure == scenario.KL && s.Clock.Pending {
		chart.Note = "Finding the equilibrium…"
	}
	chart.Series = p.lines(measure)
	for i, pin := range s.Pins {
		if pin.History != s.Picked().History {
			style := draw.Style{Stroke: draw.Muted, Width: 1.1, Dash: draw.Dash(i), Name: "pinned run"}
			label := "Pinned: " + pin.Label
			if !scenario.SameGame(pin.Scenario, s.Scenario()) {
				label = "Earlier game: " + pin.Label
			}
			chart.Series = append(chart.Series, figure.Recorded(pin.History, column, label, style))
		}
	}
	for _, line := range p.theory(proof, chart.X.High, column) {
		if len(s.Clock.Runs) > 1 {
			line.Label += " (" + draw.Shorten(s.Picked().Label(), 120) + ")"
		}
		chart.Series = append(chart.Series, line)
	}
	if name, level := p.goal(measure); level > 0 {
		chart.Series = append(chart.Series, figure.Series{
			Label: name + words.Number(level), X: []float64{0, chart.X.High}, Y: []float64{level, level},
			Style: draw.Style{Stroke: draw.Warm, Width: 1.2, Dash: "9 4 1.5 4", Name: "goal"},
		})
		chart.Floor = min(chart.Floor, level/2)
		// A point that is not drawn keeps the goal off the axis.
		chart.Series = append(chart.Series, figure.Series{X: []float64{0}, Y: []float64{level / 2}})
	}
	return chart
}

func (p *Panel) measureAxis(measure string) draw.Scale {
	v := p.Session.View()
	axis := draw.Scale{Log: measure != scenario.Regret, Title: measureNamed(measure).title}
	if measure != scenario.Regret {
		of := map[learn.Iterate]string{learn.Prediction: " of π̄", learn.Average: " of the average"}
		axis.Title += of[v.ShownIterate()]
	}
	axis.Low, axis.High = v.YRange.From, v.YRange.To
	// A range that reaches 0 has no logarithm.
	axis.Log = axis.Log && (v.YRange == scenario.Range{} || axis.Low > 0)
	return axis
}

// goal is the level that the run is meant to get below, or 0.
func (p *Panel) goal(measure string) (name string, level float64) {
	s := p.Session
	if s.Lesson != nil && s.Lesson.Present().Challenge != nil {
		for _, condition := range s.Lesson.Present().Challenge.Goal {
			if condition.Caps(measure, s.View().ShownIterate()) {
				return "Goal: end below ", *condition.AtMost
			}
		}
	}
	if measure == scenario.NEGap {
		return "ε = ", s.View().Epsilon
	}
	return "", 0
}

// lines has a line for each run. The regret of a lone run has one for each player on show.
func (p *Panel) lines(measure string) []figure.Series {
	s, run := p.Session, p.Session.Picked()
	var lines []figure.Series
	if measure != scenario.Regret || len(s.Clock.Runs) > 1 {
		for i, run := range s.Clock.Runs {
			label := draw.Shorten(run.Label(), 480)
			if len(s.Clock.Runs) == 1 && s.View().ShownIterate() != learn.Last {
				// A lone run's chart may be too low for the whole title of its axis.
				label += " (" + words.Iterate(s.View().ShownIterate()) + ")"
			}
			lines = append(lines, figure.Recorded(run.History, measureNamed(measure).column, label, figure.RunStyle(i)))
		}
		return lines
	}
	if len(run.Watched) < len(run.Policy) {
		style := draw.Style{Stroke: draw.Text, Width: 2}
		lines = append(lines, figure.Recorded(run.History, protocol.RegretColumn, "Largest", style))
	}
	for i, player := range run.Watched {
		column, _ := run.Columns(i)
		name := draw.Shorten(s.Scenario().Players[player].Name, 100)
		lines = append(lines, figure.Recorded(run.History, column, name, figure.Line(i)))
	}
	return lines
}

// theory is the predicted slope, the proven bound, and the quantity that it bounds if that is not the run's own line.
func (p *Panel) theory(proof prediction, end float64, column int) []figure.Series {
	var lines []figure.Series
	start := p.Session.Picked().History.Column(column).Last
	if proof.localRate > 0 && proof.localRate < 1 && len(start) > 0 && start[0] > 0 {
		// It starts below the run, so that the two can be compared without one hiding the other.
		const below, farthest = 0.1, 28
		perRound := 2 * math.Log10(proof.localRate)
		reach := math.Min(end, farthest/-perRound)
		lines = append(lines, figure.Series{
			Label: "Predicted slope", Guide: true, X: []float64{0, reach},
			Y:     []float64{below * start[0], below * start[0] * math.Pow(10, perRound*reach)},
			Style: draw.Style{Stroke: draw.Muted, Width: 1.4, Dash: "0.1 4", Name: "slope"},
		})
	}
	found := proof.bound
	if found == nil || found.Bound.Theorem == 0 {
		return lines
	}
	bound := figure.Series{
		Label: fmt.Sprintf("Theorem %d’s bound", found.Bound.Theorem),
		Style: draw.Style{Stroke: draw.Text, Width: 1.1, Dash: "6 4", Name: "bound"},
	}
	quantity := figure.Series{
		Label: p.quantityLabel(found.Bound), Y: found.Quantity.Values,
		Style: draw.Style{Stroke: draw.Text, Width: 1.1, Name: "bounded"},
	}
	for _, round := range found.Quantity.Rounds {
		bound.X, bound.Y = append(bound.X, float64(round)), append(bound.Y, found.Bound.At(round))
	}
	quantity.X = bound.X
	if quantity.Label != "" {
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
	case b.Iterate != p.Session.View().ShownIterate():
		return words.Iterate(b.Iterate)
	}
	return ""
}
