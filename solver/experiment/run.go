package experiment

import (
	"context"
	"errors"

	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/internal/judge"
	"polyplay/solver/internal/playback"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// Playback is a run that is played a little at a time, and sampled on the way.
//
// Deprecated: only the page needs this.
type Playback = playback.Playback

// NewPlayback returns a run in round 0, with no QRE to measure from.
//
// Deprecated: only the page needs this.
func NewPlayback(g game.Game, config learn.Config) (*Playback, error) { return playback.New(g, config) }

// Run plays a scenario's main run to its last round, or until it meets its tolerance.
func (s *Study) Run(ctx context.Context, sc scenario.Scenario) (Result, error) {
	conclusion, err := s.play(ctx, 0, sc, playing{})
	return conclusion.Result, err
}

// Sample plays a scenario's main run. It shows the visitor the start, and then up to the given number of evenly
// spaced rounds, of which the last ends the run. The visitor must not advance it.
func (s *Study) Sample(
	ctx context.Context, sc scenario.Scenario, samples int, visit func(run *learn.Simulation, hasKL bool),
) error {
	_, err := s.play(ctx, 0, sc, playing{
		samples: samples, visit: func(_ int, run started) { visit(run.Simulation, run.hasKL) },
	})
	return err
}

// Trace is the distance of one run from equilibrium, over the rounds.
type Trace struct {
	Rounds []int `json:"rounds"`
	// KL is nil without a unique, certified QRE.
	KL     []float64 `json:"kl,omitempty"`
	QREGap []float64 `json:"qreGap"`
}

func (t *Trace) add(run started) {
	m := run.Measure(learn.Last)
	t.Rounds, t.QREGap = append(t.Rounds, run.Round()), append(t.QREGap, m.QREGap)
	if run.hasKL {
		t.KL = append(t.KL, m.KL)
	}
}

// Trace runs a scenario, and samples round 0 and up to the given number of
// evenly spaced rounds, of which the last is the final one.
func (s *Study) Trace(ctx context.Context, sc scenario.Scenario, samples int) (Trace, error) {
	var trace Trace
	_, err := s.play(ctx, 0, sc, playing{samples: samples, visit: func(_ int, run started) { trace.add(run) }})
	return trace, err
}

// playing says what is wanted of a run besides its result.
type playing struct {
	// visit, if set, sees round 0 and up to so many samples after it. Its index is the run's place in Scenario.Runs.
	visit   func(index int, run started)
	samples int
	judged  bool
}

// play plays each round of a run once, for its samples, its result and its verdict alike.
// A run that a typed rule stops has both a conclusion and an error.
func (s *Study) play(ctx context.Context, index int, sc scenario.Scenario, how playing) (Conclusion, error) {
	run, err := s.start(ctx, sc)
	if err != nil {
		return Conclusion{}, err
	}
	var c Conclusion
	run.WatchAt(playback.Spaced(0, sc.Rounds, how.samples), sc.Tolerance, func() {
		if how.visit != nil {
			how.visit(index, run)
		}
		if run.Ended() {
			c = NewConclusion(sc, run.rates, ResultOf(run.Simulation, run.hasKL))
		}
	})
	var outlook Outlook
	if how.judged {
		outlook, err = s.foresee(ctx, run)
	}
	if err == nil {
		err = run.Finish(ctx)
	}
	if isStop(err) {
		// The judge may have decided in an earlier round.
		outlook.Fate, outlook.Problem = fate(judge.Stops), err.Error()
	} else if err != nil {
		return Conclusion{}, err
	}
	if how.judged {
		c.setVerdict(sc, outlook)
	}
	return c, err
}

func isStop(err error) bool {
	_, stopped := errors.AsType[*learn.StopError](err)
	return stopped
}

// started is a scenario's run, with the QRE to measure KL from if there is one.
type started struct {
	*playback.Playback
	rates Resolved
	hasKL bool
}

func (s *Study) start(ctx context.Context, sc scenario.Scenario) (run started, err error) {
	if run.rates, err = s.Resolve(ctx, sc); err != nil {
		return run, err
	}
	if run.Playback, err = playback.New(s.analysis.Game, run.rates.Config); err != nil {
		return run, err
	}
	run.Progress, _ = ctx.Value(progressKey{}).(func(int))
	qre, err := s.Target(ctx, sc)
	if errors.Is(err, ErrNoQRE) || errors.Is(err, equilibrium.ErrUncertified) {
		return run, nil
	}
	run.SetEquilibrium(qre.LogPolicy)
	run.hasKL = err == nil
	return run, err
}

type progressKey struct{}

// WithProgress returns a context under which a study reports the round that a run has reached: 0 once as the run
// begins, and then about once a millisecond up to its end. Rounds played for a rate or a verdict are not reported.
//
// Deprecated: only the page needs this.
func WithProgress(ctx context.Context, report func(round int)) context.Context {
	return context.WithValue(ctx, progressKey{}, report)
}
