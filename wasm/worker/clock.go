package worker

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"math"
	"time"

	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// A QRE that takes longer than this is found beside the runs, which start without it.
const qreWait = 60 * time.Millisecond

// step moves all the live runs to one round, and reports on them.
func (s *Server) step(
	ctx, wanted context.Context, next *scenario.Scenario, args protocol.StepArgs,
) (protocol.Frame, error) {
	if next != nil {
		if err := s.start(ctx, wanted, *next, args.Reporting); err != nil {
			return protocol.Frame{}, err
		}
	}
	if s.runs == nil {
		return protocol.Frame{}, errors.New("there is no run to step")
	}
	frame := protocol.Frame{Ended: true, Runs: make([]protocol.RunFrame, len(s.runs))}
	var playing []*liveRun
	for i, r := range s.runs {
		if r.problem == nil {
			r.takeInQRE(ctx, &frame.Runs[i])
			playing = append(playing, r)
		}
	}
	frame.Round = moveTogether(ctx, playing, min(args.To, playing[0].scenario.Rounds), args.Budget)
	for i, r := range s.runs {
		run := &frame.Runs[i]
		r.report(run, args.Reporting)
		frame.Ended = frame.Ended && (run.Ended || r.problem != nil)
		frame.Pending = frame.Pending || run.Pending
	}
	var err error
	if args.WantResult && frame.Ended && !frame.Pending {
		frame.Result, err = json.Marshal(resultOf(s.runs))
	}
	return frame, err
}

// resultOf is what the command prints, but for the verdicts, which may take far longer than the runs did.
func resultOf(runs []*liveRun) experiment.Conclusion {
	all := make([]experiment.Conclusion, len(runs))
	for i, r := range runs {
		all[i].Label = r.scenario.Label
		if r.problem == nil {
			result := experiment.ResultOf(r.playback.Simulation, r.sampler.hasKL)
			all[i] = experiment.NewConclusion(r.scenario, r.rates, result)
		}
	}
	all[0].Compare = append(all[0].Compare, all[1:]...)
	return all[0]
}

// start replaces the live runs. It goes on when its step is cancelled, as a pause does not abandon
// a run, but only for as long as the runs are wanted. It fails only if the main run cannot start.
func (s *Server) start(ctx, wanted context.Context, next scenario.Scenario, reporting protocol.Reporting) error {
	s.runs = nil
	if err := wanted.Err(); err != nil {
		return err
	}
	planned := next.Runs()
	searches := s.searches.replace(planned, s.newContext)
	study := s.studies.of(next)
	runs := make([]*liveRun, len(planned))
	for i, run := range planned {
		runs[i] = &liveRun{scenario: run, search: searches[i]}
		runs[i].problem = runs[i].start(wanted, study, reporting)
		if err := cmp.Or(runs[0].problem, wanted.Err()); err != nil {
			return err
		}
	}
	s.runs = runs

	waiting, stop := context.WithTimeout(ctx, qreWait)
	defer stop()
	for _, search := range searches {
		select {
		case <-search.done:
		case <-waiting.Done():
		}
	}
	return nil
}

// moveTogether plays the runs towards a round, in short turns, until they are there, out of
// time or cancelled. It returns the round reached, where all stand that have not met their tolerance.
func moveTogether(ctx context.Context, runs []*liveRun, goal int, budget time.Duration) int {
	began := time.Now()
	for _, r := range runs {
		r.headFor(goal)
	}
	round, playing := clockOf(runs)
	for playing && round < goal {
		next := goal
		for _, r := range runs {
			next = min(next, round+r.turnFrom(round))
		}
		for _, r := range runs {
			r.playTo(next)
		}
		round, playing = clockOf(runs)
		if ctx.Err() != nil || time.Since(began) > budget {
			break
		}
	}
	return round
}

// clockOf returns the round of the runs that are still playing, or if there are none, of the last to stop.
func clockOf(runs []*liveRun) (round int, playing bool) {
	earliest, latest := math.MaxInt, 0
	for _, r := range runs {
		latest = max(latest, r.playback.Round())
		if !r.playback.Ended() {
			earliest, playing = min(earliest, r.playback.Round()), true
		}
	}
	return min(earliest, latest), playing
}
