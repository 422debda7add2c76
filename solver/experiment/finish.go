package experiment

import (
	"context"

	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// finish takes the result of a scenario's run from a simulation that may be played beyond it.
type finish struct {
	study    *Study
	scenario scenario.Scenario
	run      *learn.Simulation
	hasKL    bool
	// result is nil until the run has reached its last round or met its tolerance.
	result *Result
}

// approach plays up to the given round, but not past the result.
func (f *finish) approach(ctx context.Context, round int) error {
	if f.result != nil {
		return nil
	}
	reached, err := f.study.advance(ctx, f.run, min(round, f.scenario.Rounds), f.scenario.Tolerance)
	if reached || f.run.Round() == f.scenario.Rounds {
		f.result = new(ResultOf(f.run, f.hasKL))
	}
	return err
}
