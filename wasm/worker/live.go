package worker

import (
	"context"
	"slices"
	"time"

	"polyplay/solver/experiment"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// A run that has cost less than this is played again when its QRE arrives, so that its KL has no gap.
const cheapReplay = 250 * time.Millisecond

// liveRun is one of the runs that the page is showing.
type liveRun struct {
	scenario scenario.Scenario
	// problem says why it cannot be played, and so has no simulation.
	problem    error
	rates      experiment.Resolved
	simulation *learn.Simulation
	sampler    *sampler
	setup      protocol.Setup
	// setupSent reports that the page has the setup as it now is.
	setupSent bool
	// search is nil once its outcome has been taken in.
	search          *qreSearch
	withinTolerance bool
	// chunk is about a millisecond's worth of rounds, and spent the time that all rounds have taken.
	chunk int
	spent time.Duration
}

func (r *liveRun) start(ctx context.Context, study *experiment.Study, lens protocol.Lens) error {
	g := r.scenario.Game()
	resolved, err := study.Resolve(ctx, r.scenario)
	if err != nil {
		return err
	}
	resolved.Config.JointPlay = lens.JointPlay && len(g.Actions) == 2
	r.simulation, err = learn.New(g, resolved.Config)
	if err != nil {
		return err
	}
	r.rates = resolved
	r.setup = protocol.Setup{
		Classification: study.Classification(), Eta: resolved.Eta, EtaBar: resolved.EtaBar, Norm: g.Norm(),
		Guarantee: study.Guarantee(resolved, guaranteeEpsilon(r.scenario)), EpsilonPerTau: 1 / study.NashTemperature(1),
	}
	work := 20 * g.Size()
	for _, e := range g.Edges {
		work += len(e.Payoff) * len(e.Payoff[0])
	}
	r.chunk, r.sampler = 1+2_000_000/work, newSampler(r.simulation, lens, work)
	return nil
}

func guaranteeEpsilon(s scenario.Scenario) float64 {
	if s.Tolerance > 0 {
		return s.Tolerance
	}
	return experiment.DefaultEpsilon
}

// takeInQRE gives the run its equilibrium, if the search has just ended.
func (r *liveRun) takeInQRE(ctx context.Context, frame *protocol.RunFrame) {
	search := r.search
	if search == nil {
		return
	}
	select {
	case <-search.done:
	default:
		return
	}
	r.search, r.setupSent = nil, false
	if search.err != nil {
		r.setup.NoQRE = search.err.Error()
		return
	}
	qre := search.solution
	r.simulation.SetEquilibrium(qre.LogPolicy)
	r.sampler.hasKL = true
	frame.QRE, frame.QREValues = slices.Concat(qre.Policy...), qre.Values
	if r.spent < cheapReplay {
		round := r.simulation.Round()
		r.rewind()
		r.sampler.forget()
		frame.Restarted = true
		moveTogether(ctx, []*liveRun{r}, round, 2*cheapReplay)
	}
}

func (r *liveRun) rewind() {
	r.simulation.Reset()
	r.withinTolerance = false
}

// headFor gets ready to play to a round. The way back is from the start.
func (r *liveRun) headFor(goal int) {
	if goal < r.simulation.Round() {
		r.rewind()
	}
	r.sampler.headFor(goal)
	r.sampler.takeIfDue()
}

// turnFrom returns how many rounds to play before looking up. The first rounds are all sampled, and so cost more.
func (r *liveRun) turnFrom(round int) int {
	if round < r.sampler.density {
		return 1 + r.chunk/5
	}
	return r.chunk
}

func (r *liveRun) playTo(round int) {
	began := time.Now()
	for r.simulation.Round() < round && !r.withinTolerance {
		rounds := min(round, r.sampler.due) - r.simulation.Round()
		r.withinTolerance = r.simulation.AdvanceUntil(rounds, r.scenario.Tolerance)
		r.sampler.takeIfDue()
	}
	r.spent += time.Since(began)
}

func (r *liveRun) report(frame *protocol.RunFrame, lens protocol.Lens) {
	if r.problem != nil {
		frame.Problem = r.problem.Error()
		return
	}
	if !r.setupSent {
		frame.Setup, r.setupSent = &r.setup, true
	}
	sim := r.simulation
	frame.Round, frame.Pending = sim.Round(), r.search != nil
	frame.Ended = r.withinTolerance || frame.Round == r.scenario.Rounds
	frame.Now, frame.Samples = r.sampler.drain()
	frame.Strategies = slices.Concat(sim.Strategy(lens.Iterate)...)
	frame.Values, frame.Regrets = slices.Clone(sim.Values(lens.Iterate)), slices.Clone(sim.Regret())
	if lens.Inspected >= 0 && lens.Inspected < len(r.scenario.Players) {
		update := sim.LastUpdate(lens.Inspected)
		frame.Update = &protocol.Update{
			Player: lens.Inspected, Round: update.Round, From: update.From,
			Steps: sim.Explain(lens.Inspected), RecentDelays: sim.RecentDelays(lens.Inspected),
		}
	}
	joint, recorded := sim.JointPlay()
	if recorded {
		frame.Joint = &joint
	}
}
