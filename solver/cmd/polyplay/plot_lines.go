package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"polyplay/solver/experiment"
	"polyplay/solver/internal/chart"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/wording"
)

// plotPoints is about the number of dots across a printed chart.
const plotPoints = 1000

// mostLines is as many lines as a reader can tell apart.
const mostLines = 12

var measureTitles = map[string]string{
	scenario.KL: "KL divergence", scenario.QREGap: "QRE gap", scenario.NEGap: "NE gap",
	scenario.Regret: "Largest regret",
}

var iterateTitles = map[learn.Iterate]string{
	learn.Prediction: " of the prediction", learn.Average: " of the time average",
}

// measured is one run's values of each measure that it has, at some rounds.
type measured struct {
	rounds []float64
	values map[string][]float64
}

func measure(ctx context.Context, run gridRun) (measured, error) {
	m := measured{values: map[string][]float64{}}
	add := func(name string, value float64) { m.values[name] = append(m.values[name], value) }
	err := run.study.Sample(ctx, run.Scenario, plotPoints, func(play *learn.Simulation, hasKL bool) {
		if play.Err() != nil && play.Round() > 0 {
			return // The round in which a typed rule stops is not among those of the line's other runs.
		}
		now := play.Measure(learn.IterateNamed(run.View.Iterate))
		m.rounds = append(m.rounds, float64(play.Round()))
		add(scenario.QREGap, now.QREGap)
		add(scenario.NEGap, now.NEGap)
		add(scenario.Regret, slices.Max(play.Regret()))
		if hasKL {
			add(scenario.KL, now.KL)
		}
	})
	return m, err
}

// seedsLast orders a plot's axes so that the runs of one line are neighbours, and returns how many each line has.
func seedsLast(axes []axis) (repeats int) {
	isSeed := func(a axis) int { return slices.Index([]string{gameSeed, "seed"}, a.name) }
	slices.SortStableFunc(axes, func(a, b axis) int { return isSeed(a) - isSeed(b) })
	repeats = 1
	for _, a := range axes {
		if isSeed(a) >= 0 {
			repeats = min(repeats*len(a.values), maxRuns)
		}
	}
	return repeats
}

// distanceChart draws a line for each of the scenario's runs at each swept value, as the mean over any swept seeds.
func distanceChart(ctx context.Context, s scenario.Scenario, axes []axis) (chart.Chart, grid, error) {
	repeats := seedsLast(axes)
	if repeats > 1 {
		s.Tolerance = 0 // A mean needs every run in every round.
	}
	g, err := newGrid(s, axes)
	if err == nil && g.size/repeats > mostLines {
		err = fmt.Errorf("the plot has %s, and the limit is %d", wording.Plural(g.size/repeats, "line"), mostLines)
	}
	if err == nil {
		err = g.check(0)
	}
	if err != nil {
		return chart.Chart{}, g, err
	}
	// Which distance the runs share shows only once all are played, so every one is kept.
	lines, everyKL, everyTau := map[string][]chart.Line{}, true, true
	for name := range measureTitles {
		lines[name] = make([]chart.Line, g.size/repeats)
	}
	g.stopped, err = playGrid(ctx, g, runtime.GOMAXPROCS(0), measure, func(index int, m measured) error {
		run, _ := g.at(index)
		everyKL, everyTau = everyKL && m.values[scenario.KL] != nil, everyTau && run.HasKL()
		for name, values := range m.values {
			line := &lines[name][index/repeats]
			line.Label = printable(g.label(index))
			line.Add(m.rounds, values)
		}
		return nil
	})
	if err != nil {
		return chart.Chart{}, g, err
	}
	name := cmp.Or(s.View.Measure, scenario.KL)
	switch {
	case name != scenario.KL || everyKL:
	case s.View.Measure != "":
		err = errors.New("a run has no single QRE to measure KL from; give -measure qreGap or neGap")
	case everyTau:
		name = scenario.QREGap
	default:
		name = scenario.NEGap
	}
	c := chart.Chart{
		Measure: measureTitles[name], Log: name != scenario.Regret,
		XRange: s.View.XRange, YRange: s.View.YRange, Lines: lines[name], Band: g.band(),
	}
	if c.Log {
		c.Measure += iterateTitles[learn.IterateNamed(s.View.Iterate)]
	}
	return c, g, err
}

// label names the line of a run: by the run's own name where that says something, and by its swept values.
func (g grid) label(index int) string {
	run, written := g.at(index)
	var words []string
	for i, a := range g.axes {
		switch a.name {
		case "run", "seed", gameSeed:
		case "delay":
			words = append(words, run.Delay.Describe())
		case "rule":
			words = append(words, run.Learning.Rule.Info().Name)
		default:
			words = append(words, experiment.Parameter(a.name).Symbol()+" = "+written[i])
		}
	}
	if words == nil || run.Label != "" {
		words = slices.Insert(words, 0, run.Runs()[0].Label)
	}
	return strings.Join(words, ", ")
}

// band says what the shading around each line is, if seeds make any difference.
func (g grid) band() string {
	var over []string
	for _, a := range g.axes {
		switch {
		case len(a.values) == 1:
		case a.name == gameSeed:
			over = append(over, wording.Plural(len(a.values), "game"))
		case a.name == "seed" && g.usesSeed:
			over = append(over, wording.Plural(len(a.values), "seed"))
		}
	}
	if over == nil {
		return ""
	}
	return "Mean and range of " + strings.Join(over, " × ")
}
