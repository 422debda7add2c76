package worker

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"time"

	"polyplay/solver/equilibrium"
	"polyplay/solver/experiment"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

const (
	// A QRE that takes longer than this is found beside the run, which starts without it.
	qreWait = 60 * time.Millisecond
	// A run that has cost less than this is played again when its QRE arrives, so that its KL has no gap.
	cheapReplay = 250 * time.Millisecond
)

// liveRun is the run that the page is showing.
type liveRun struct {
	scenario   scenario.Scenario
	simulation *learn.Simulation
	sampler    *sampler
	setup      protocol.Setup
	search     *qreSearch
	// pending reports that the search's outcome has not been taken in.
	pending, hasQRE bool
	withinTolerance bool
	// chunk is about a millisecond's worth of rounds, and spent the time that all rounds have taken.
	chunk int
	spent time.Duration
}

// qreSearch is a QRE being found in a goroutine of its own.
type qreSearch struct {
	cancel   context.CancelFunc
	done     chan struct{}
	solution equilibrium.Solution
	err      error
}

func (s *Server) step(ctx, wanted context.Context, next *scenario.Scenario, args protocol.StepArgs) (protocol.Frame, error) {
	var frame protocol.Frame
	if next != nil {
		if err := s.start(ctx, wanted, *next, args); err != nil {
			return frame, err
		}
	}
	r := s.run
	if r == nil || r.simulation == nil {
		return frame, errors.New("there is no run to step")
	}
	if next != nil {
		frame.Setup = &r.setup
	}
	r.takeInQRE(ctx, &frame)
	r.moveTo(ctx, min(args.To, r.scenario.Rounds), args.Budget)
	return frame, r.report(&frame, args)
}

// start replaces the live run. It goes on when its step is cancelled, as a pause does not
// abandon a run, but only for as long as the run is wanted.
func (s *Server) start(ctx, wanted context.Context, next scenario.Scenario, args protocol.StepArgs) error {
	if err := wanted.Err(); err != nil {
		return err
	}
	r := &liveRun{scenario: next, pending: true}
	previous := s.run
	s.run = r
	r.search = s.searchQRE(next, previous)

	study, g := s.studies.of(next), next.Game()
	resolved, err := study.Resolve(wanted, next)
	if err != nil {
		return err
	}
	if r.simulation, err = learn.New(g, resolved.Config); err != nil {
		return err
	}
	r.setup = protocol.Setup{
		Classification: study.Classification(), Eta: resolved.Eta, EtaBar: resolved.EtaBar, Norm: g.Norm(),
		Guarantee: study.Guarantee(resolved, guaranteeEpsilon(next)), EpsilonPerTau: 1 / study.NashTemperature(1),
	}
	work := 20 * g.Size()
	for _, e := range g.Edges {
		work += len(e.Payoff) * len(e.Payoff[0])
	}
	r.chunk, r.sampler = 1+2_000_000/work, newSampler(r.simulation, args, work)

	select {
	case <-r.search.done:
	case <-ctx.Done():
	case <-time.After(qreWait):
	}
	return nil
}

func guaranteeEpsilon(s scenario.Scenario) float64 {
	if s.Tolerance > 0 {
		return s.Tolerance
	}
	return experiment.DefaultEpsilon
}

// searchQRE takes over the previous run's search if that is for the same QRE, and otherwise starts anew.
func (s *Server) searchQRE(next scenario.Scenario, previous *liveRun) *qreSearch {
	if previous != nil {
		if previous.scenario.Learning.Tau == next.Learning.Tau && previous.scenario.HasKL() == next.HasKL() &&
			scenario.SameGame(previous.scenario, next) {
			return previous.search
		}
		previous.search.cancel()
		<-previous.search.done
	}
	ctx, cancel := s.newContext()
	search := &qreSearch{cancel: cancel, done: make(chan struct{})}
	go func() {
		defer close(search.done)
		search.solution, search.err = s.slowStudies.of(next).Target(ctx, next)
	}()
	return search
}

func (r *liveRun) takeInQRE(ctx context.Context, frame *protocol.Frame) {
	select {
	case <-r.search.done:
	default:
		return
	}
	if !r.pending {
		return
	}
	r.pending, frame.Setup = false, &r.setup
	if r.search.err != nil {
		r.setup.NoQRE = r.search.err.Error()
		return
	}
	qre := r.search.solution
	r.simulation.SetEquilibrium(qre.LogPolicy)
	r.hasQRE, r.sampler.hasKL = true, true
	frame.QRE, frame.QREValues = slices.Concat(qre.Policy...), qre.Values
	if round := r.simulation.Round(); r.spent < cheapReplay {
		r.rewind()
		r.sampler.forget()
		frame.Restarted = true
		r.moveTo(ctx, round, 2*cheapReplay)
	}
}

func (r *liveRun) rewind() {
	r.simulation.Reset()
	r.withinTolerance = false
}

// moveTo plays towards a round until it is there, out of time or cancelled. The way back is from the start.
func (r *liveRun) moveTo(ctx context.Context, goal int, budget time.Duration) {
	began := time.Now()
	if goal < r.simulation.Round() {
		r.rewind()
	}
	r.sampler.headFor(goal)
	r.sampler.takeIfDue()
	for unchecked := 0; r.simulation.Round() < goal && !r.withinTolerance; {
		round := r.simulation.Round()
		rounds := min(goal, r.sampler.due, round+r.chunk) - round
		r.withinTolerance = r.simulation.AdvanceUntil(rounds, r.scenario.Tolerance)
		r.sampler.takeIfDue()
		// A sample costs about as much as four rounds.
		if unchecked += rounds + 4; unchecked >= r.chunk {
			if unchecked = 0; ctx.Err() != nil || time.Since(began) > budget {
				break
			}
		}
	}
	r.spent += time.Since(began)
}

func (r *liveRun) report(frame *protocol.Frame, args protocol.StepArgs) (err error) {
	sim := r.simulation
	frame.Round, frame.Pending = sim.Round(), r.pending
	frame.Ended = r.withinTolerance || frame.Round == r.scenario.Rounds
	frame.Now, frame.Samples = r.sampler.drain()
	frame.Strategies = slices.Concat(sim.Strategy(args.Iterate)...)
	frame.Values, frame.Regrets = slices.Clone(sim.Values(args.Iterate)), slices.Clone(sim.Regret())
	if args.Inspected >= 0 && args.Inspected < len(r.scenario.Players) {
		update := sim.LastUpdate(args.Inspected)
		frame.Update, frame.RecentDelays = &update, sim.RecentDelays(args.Inspected)
	}
	if args.WantResult && frame.Ended && !r.pending {
		frame.Result, err = json.Marshal(experiment.ResultOf(sim, r.hasQRE))
	}
	return err
}
