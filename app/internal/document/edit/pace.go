package edit

import (
	"reflect"

	"polyplay/solver/scenario"
)

// Converged is the gap at which a new game stops, and at which the chart's axis ends.
const Converged = 1e-12

// Paced gives a new game a length to be watched. How soon it settles is not known until it has its payoffs, and
// changes with each edit, so it stops once it has converged. Nearly all small games do within a thousand rounds.
func Paced(s scenario.Scenario) scenario.Scenario {
	s.Rounds, s.Tolerance = 1000, Converged
	return s
}

// HoldingRates returns an edit in which no automatic rate follows a change of delay. A run whose delays have changed
// keeps, as its own, the rate that it had. The rates are those of the runs before the edit, or 0 where there is none.
func HoldingRates(before, after scenario.Scenario, rates []float64) scenario.Scenario {
	if len(after.Compare) != len(before.Compare) {
		return after
	}
	was, runs, held := settingsOfRuns(before), settingsOfRuns(after), false
	for i, run := range runs {
		if run.Learning.Eta.Choice == scenario.Auto && rates[i] > 0 && !sameDelays(was[i], run) {
			runs[i].Learning.Eta, held = scenario.Rate{Value: rates[i]}, true
		}
	}
	if !held {
		return after
	}
	return withRuns(runs)
}

// withRuns is the inverse of settingsOfRuns.
func withRuns(runs []scenario.Scenario) scenario.Scenario {
	next := runs[0]
	next.Compare = nil
	for _, run := range runs[1:] {
		next.Compare = append(next.Compare, next.VariationTo(run))
	}
	return next
}

// settingsOfRuns is Runs without the labels that it makes up.
func settingsOfRuns(s scenario.Scenario) []scenario.Scenario {
	runs := []scenario.Scenario{s}
	for _, v := range s.Compare {
		runs = append(runs, s.Vary(v))
	}
	return runs
}

func sameDelays(a, b scenario.Scenario) bool {
	for player := range a.Players {
		one, other := a.DelayOf(player), b.DelayOf(player)
		if one.Gamma()+other.Gamma() > 0 && !reflect.DeepEqual(one, other) {
			return false
		}
	}
	return true
}
