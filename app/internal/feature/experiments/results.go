package experiments

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
)

var starKey = draw.Key{
	Label: "The formula’s η̄", Mark: (*draw.Path).Star,
	Style: draw.Style{Fill: draw.Text, Stroke: draw.Paper, Name: "starred"},
}

// results is a panel's lines as far as they are computed.
type results struct {
	*trial
	experiment.Panel
	lines        []experiment.Line
	measureTitle string
}

// label names a line, with its best value where it stands for the best of several and all are in.
func (r results) label(line int) string {
	several := r.Axis == experiment.OverRounds && len(r.Curves[line].Points) > 1
	if best := r.lines[line].Best; several && best.Runs != nil && r.batch.Done == r.batch.Total {
		return r.lines[line].Label + ", η " + words.Number(best.Value)
	}
	return r.lines[line].Label
}

func (r results) chart() figure.Chart {
	chart := figure.Chart{X: r.axis(), Y: draw.Scale{Log: true, Title: r.measureTitle}}
	for i, line := range r.lines {
		series := figure.Series{
			Label: r.label(i), Style: figure.Line(i), Band: true, Dots: r.Axis != experiment.OverRounds,
		}
		for _, m := range line.Marks {
			series.X, series.Y = append(series.X, m.X), append(series.Y, m.Mean)
			series.Low, series.High = append(series.Low, m.Min), append(series.High, m.Max)
			if m.Point.Starred && series.Dots {
				chart.Marks = append(chart.Marks, figure.Mark{Key: starKey, X: m.X, Y: m.Mean})
			}
		}
		chart.Series = append(chart.Series, series)
	}
	chart.NoLegend = len(chart.Series)+len(chart.Marks) == 1 && r.Axis != experiment.OverRounds
	return chart
}

func (r results) axis() draw.Scale {
	if r.Axis == experiment.OverRounds {
		return draw.Scale{High: float64(max(1, r.plan.Runs[0].Rounds)), Title: "Round", Whole: true}
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, curve := range r.Curves {
		for _, point := range curve.Points {
			low, high = min(low, point.Value), max(high, point.Value)
		}
	}
	title := labelOf(r.Axis)
	if whole := r.Axis == experiment.OverDelay || r.Axis == experiment.OverSeed; whole || low <= 0 || high < 10*low {
		scale := draw.Linear(low, high, title)
		scale.Whole = whole
		return scale
	}
	return draw.Scale{Low: low / 1.3, High: high * 1.3, Log: true, Title: title}
}

// ends returns the marks that sum a line up: all of them, or over the rounds only the last.
func (r results) ends(line experiment.Line) []experiment.Mark {
	if r.Axis == experiment.OverRounds {
		return line.Marks[max(0, len(line.Marks)-1):]
	}
	return line.Marks
}

func (r results) summary() string {
	parts := []string{r.Title}
	for i, line := range r.lines {
		if ends := r.ends(line); len(ends) > 0 {
			least := slices.MinFunc(ends, func(a, b experiment.Mark) int { return cmp.Compare(a.Mean, b.Mean) })
			parts = append(parts, fmt.Sprintf("%s reaches %s", r.label(i), words.Number(least.Mean)))
		}
	}
	return strings.Join(parts, ". ")
}

func (r results) table(visit func(scenario.Scenario)) *ui.Node {
	var rows []*ui.Node
	for i, line := range r.lines {
		for _, m := range r.ends(line) {
			open := widget.Quiet("Open", "Open this setting in the playground.",
				func() { visit(r.firstRun(line, m.Point)) })
			row := widget.Cells(widget.Header("row").Text(r.label(i)), words.Number(m.X), words.Number(m.Mean))
			rows = append(rows, row.Add(ui.El("td", open)))
		}
	}
	return widget.Table([]string{"Line", r.Axis.Symbol(), r.measureTitle, "Setting"}, rows...)
}

// firstRun returns the first of a point's runs.
func (r results) firstRun(line experiment.Line, point experiment.Point) scenario.Scenario {
	run := r.plan.Runs[point.Runs[0]]
	run.Title = draw.Shorten(r.Name+": "+line.Label, 600)
	return run
}

func (r results) csv() []byte {
	var columns []figure.Series
	for _, line := range r.chart().Series {
		columns = append(columns,
			figure.Series{Label: line.Label + " mean", X: line.X, Y: line.Y},
			figure.Series{Label: line.Label + " min", X: line.X, Y: line.Low},
			figure.Series{Label: line.Label + " max", X: line.X, Y: line.High})
	}
	notes := []string{fmt.Sprintf("%s, %s: %s. %s, from %d of %d runs.",
		r.title, r.Name, r.Title, r.measureTitle, r.batch.Done, r.batch.Total)}
	if rounds := r.plan.Runs[0].Rounds; r.Axis == experiment.OverRounds && rounds > traceSamples {
		notes = append(notes, fmt.Sprintf("Thinned to %d of %d rounds.", traceSamples, rounds))
	}
	return panel.LinesAsCSV(notes, string(r.Axis), columns)
}
