package experiment

import (
	"context"
	"errors"

	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// Run plays a scenario's main run to its last round, or until it meets its tolerance.
func (s *Study) Run(ctx context.Context, sc scenario.Scenario) (Result, error) {
	return s.watch(ctx, sc, 1, func(Result) {})
}

// Sample plays a scenario's main run. It shows the visitor the start, and then up to the given number of evenly
// spaced rounds, of which the last ends the run. The visitor must not advance it.
func (s *Study) Sample(
	ctx context.Context, sc scenario.Scenario, samples int, visit func(run *learn.Simulation, hasKL bool),
) error {
	run, hasQRE, err := s.start(ctx, sc)
	if err != nil {
		return err
	}
	for _, round := range spaced(0, sc.Rounds, samples) {
		reached, err := s.advance(ctx, run, round, sc.Tolerance)
		if err != nil {
			return err
		}
		visit(run, hasQRE)
		if reached {
			break
		}
	}
	return nil
}

// watch is Sample for a visitor that takes results. It returns the last of them.
func (s *Study) watch(ctx context.Context, sc scenario.Scenario, samples int, visit func(Result)) (Result, error) {
	var result Result
	err := s.Sample(ctx, sc, samples, func(run *learn.Simulation, hasKL bool) {
		result = ResultOf(run, hasKL)
		visit(result)
	})
	if err != nil {
		return Result{}, err
	}
	return result, nil
}

// Trace is the distance of one run from equilibrium, over the rounds.
type Trace struct {
	Rounds []int `json:"rounds"`
	// KL is nil without a unique, certified QRE.
	KL     []float64 `json:"kl,omitempty"`
	QREGap []float64 `json:"qreGap"`
}

// Trace runs a scenario, and samples round 0 and up to the given number of
// evenly spaced rounds, of which the last is the final one.
func (s *Study) Trace(ctx context.Context, sc scenario.Scenario, samples int) (Trace, error) {
	var trace Trace
	_, err := s.watch(ctx, sc, samples, func(r Result) {
		trace.Rounds, trace.QREGap = append(trace.Rounds, r.Round), append(trace.QREGap, r.QREGap)
		if r.KL != nil {
			trace.KL = append(trace.KL, *r.KL)
		}
	})
	return trace, err
}

// start returns the scenario's run in round 0, with the QRE if there is one.
func (s *Study) start(ctx context.Context, sc scenario.Scenario) (run *learn.Simulation, hasQRE bool, err error) {
	resolved, err := s.Resolve(ctx, sc)
	if err != nil {
		return nil, false, err
	}
	if run, err = learn.New(s.game, resolved.Config); err != nil {
		return nil, false, err
	}
	qre, err := s.Target(ctx, sc)
	if errors.Is(err, ErrNoQRE) || errors.Is(err, equilibrium.ErrUncertified) {
		return run, false, nil
	}
	run.SetEquilibrium(qre.LogPolicy)
	return run, err == nil, err
}

type progressKey struct{}

// WithProgress returns a context under which a study reports the round that a run has reached,
// about once a millisecond.
func WithProgress(ctx context.Context, report func(round int)) context.Context {
	return context.WithValue(ctx, progressKey{}, report)
}

// advance plays up to the given round, or until the QRE gap is below the tolerance.
func (s *Study) advance(
	ctx context.Context, run *learn.Simulation, round int, tolerance float64,
) (reached bool, err error) {
	for {
		reached = run.AdvanceUntil(min(s.slice, round-run.Round()), tolerance)
		if report, wanted := ctx.Value(progressKey{}).(func(int)); wanted {
			report(run.Round())
		}
		if err := ctx.Err(); err != nil || reached || run.Round() == round {
			return reached, err
		}
	}
}

// sliceOf returns how many rounds of g take about a millisecond in a browser.
func sliceOf(g game.Game) int {
	const workPerSlice, workPerAction = 1_000_000, 60
	return 1 + workPerSlice/roundWork(g, workPerAction)
}

// roundWork counts the multiplications of a round: those with the payoffs, and so many more for each action.
func roundWork(g game.Game, perAction int) int {
	work := perAction * g.Size()
	for _, e := range g.Edges {
		work += 2 * g.Actions[e.From] * g.Actions[e.To]
	}
	return work
}

// spaced returns first and up to the given number of evenly spaced whole
// numbers after it, ending with last.
func spaced(first, last, samples int) []int {
	samples = min(max(samples, 1), last-first)
	rounds := []int{first}
	for sample := 1; sample <= samples; sample++ {
		rounds = append(rounds, first+(last-first)*sample/samples)
	}
	return rounds
}
