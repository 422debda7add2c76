package live

import (
	"math"
	"slices"

	"polyplay/app/internal/edit"
	"polyplay/app/internal/history"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// Report is what is known of a run. Its shapes always fit the open scenario:
// after an edit, the last run's report stays on show only if it still does.
type Report struct {
	protocol.Frame
	protocol.Setup
	// Policy holds the strategies of the present round.
	Policy game.Profile
	// Equilibrium and its players' payoffs are nil when there is no QRE to show.
	Equilibrium       game.Profile
	EquilibriumValues []float64
	History           *history.History
	// Watched lists the players whose play the history holds.
	Watched []int
	// Scenario is what was run.
	Scenario scenario.Scenario
}

func blankReport(s scenario.Scenario, watched []int) Report {
	r := Report{History: &history.History{}, Watched: watched, Scenario: s}
	for _, player := range s.Players {
		r.Policy = append(r.Policy, edit.StartOf(player))
	}
	return r
}

func (r *Report) fits(s scenario.Scenario) bool {
	return len(r.Scenario.Edges) == len(s.Edges) && slices.Equal(r.Scenario.Game().Actions, s.Game().Actions)
}

func (r *Report) add(frame protocol.Frame) {
	g := r.Scenario.Game()
	r.Frame, r.Policy = frame, g.Split(frame.Strategies)
	if frame.Setup != nil {
		r.Setup = *frame.Setup
	}
	if len(frame.QRE) > 0 {
		r.Equilibrium, r.EquilibriumValues = g.Split(frame.QRE), frame.QREValues
	}
	if frame.Restarted {
		r.History = &history.History{}
	}
	for sample := range slices.Chunk(frame.Samples, 1+len(frame.Now)) {
		r.History.Add(sample[0], sample[1:])
	}
}

// Started reports whether the worker has answered.
func (r *Report) Started() bool { return len(r.Now) > 0 }

// Measure returns a column's value in the present round, or NaN.
func (r *Report) Measure(column int) float64 {
	if column >= len(r.Now) {
		return math.NaN()
	}
	return r.Now[column]
}

// Columns returns where the history holds a watched player: the column of its
// regret, which those of its tracked actions follow, and how many those are.
func (r *Report) Columns(watchedIndex int) (regret, tracked int) {
	regret = protocol.FirstPlayerColumn
	for _, player := range r.Watched[:watchedIndex] {
		regret += 1 + min(len(r.Policy[player]), protocol.MostTracked)
	}
	return regret, min(len(r.Policy[r.Watched[watchedIndex]]), protocol.MostTracked)
}

// Trend judges the run by its QRE gap.
func (r *Report) Trend() history.Trend {
	// A gap this far below the payoffs is as good as none. It is quadratic in the
	// error of a strategy, so play is then right to about five digits.
	enough := math.Max(r.Scenario.Tolerance, 1e-10*r.Norm)
	patience := math.Max(60, 12/(r.Eta*r.Norm))
	trend := r.History.Trend(protocol.QREGapColumn, r.Round, enough, patience)
	if r.Scenario.Tolerance > 0 && r.Ended && r.Round < r.Scenario.Rounds {
		trend.Course = history.Converged
	}
	return trend
}
