package experiment

import (
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
)

// Plan is an experiment as a list of independent runs, and the panels that are
// drawn from their traces. The runs may be made in any order, by any number of
// workers, with the same results.
//
// Deprecated: only the page needs this.
type Plan struct {
	// Runs lists each scenario once. Those with the same game are adjacent, so
	// that a worker can keep its Study.
	Runs   []scenario.Scenario
	Panels []Panel
}

// Panel is one chart.
type Panel struct {
	// Name is short, such as "Figure 1(a)"; Title says what is shown.
	Name, Title string
	// Axis is the parameter along which the last round's distance is drawn.
	// For OverRounds, each curve instead shows its best point round by round.
	Axis   Parameter
	Curves []Curve
}

// Curve is a family of settings that differ in one parameter.
type Curve struct {
	Label  string
	Points []Point
}

// Point is one setting, repeated over seeds.
type Point struct {
	// Value is that of the curve's parameter.
	Value float64
	// Runs holds indices into Plan.Runs.
	Runs []int
	// Starred marks the value that theory suggests.
	Starred bool
}

// Line is a curve as far as it has been computed.
type Line struct {
	Label string
	Marks []Mark
	// Best is the point with the least mean distance in its last round. It has
	// no Runs while there are no Marks.
	Best Point
}

// Mark is the mean and the spread over seeds at one place on a line.
type Mark struct {
	X, Mean, Min, Max float64
	// Point is the setting that it comes from.
	Point Point
}

// Draw returns a line for each curve, of KL or of the QRE gap. Traces holds
// those of the plan's runs, all with the same number of samples; a run that is
// still missing has the zero Trace, and is left out.
//
// Deprecated: only the page needs this.
func (p Panel) Draw(traces []Trace, measure theory.Measure) []Line {
	lines := make([]Line, len(p.Curves))
	for index, curve := range p.Curves {
		line := Line{Label: curve.Label}
		var best []Mark
		for _, point := range curve.Points {
			marks := point.summarise(traces, measure)
			if len(marks) == 0 {
				continue
			}
			last := marks[len(marks)-1]
			if best == nil || last.Mean < best[len(best)-1].Mean {
				best, line.Best = marks, point
			}
			last.X = point.Value
			line.Marks = append(line.Marks, last)
		}
		if p.Axis == OverRounds {
			line.Marks = best
		}
		lines[index] = line
	}
	return lines
}

// summarise returns a mark for each sampled round.
func (p Point) summarise(traces []Trace, measure theory.Measure) []Mark {
	var marks []Mark
	count := 0.0
	for _, run := range p.Runs {
		values := traces[run].QREGap
		if measure == theory.KL {
			values = traces[run].KL
		}
		if len(values) > 0 {
			count++
		}
		for sample, value := range values {
			if sample == len(marks) {
				marks = append(marks, Mark{X: float64(traces[run].Rounds[sample]), Min: value, Max: value, Point: p})
			}
			m := &marks[sample]
			m.Mean, m.Min, m.Max = m.Mean+value, min(m.Min, value), max(m.Max, value)
		}
	}
	for sample := range marks {
		marks[sample].Mean /= count
	}
	return marks
}
