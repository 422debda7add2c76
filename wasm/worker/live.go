package worker

import (
	"context"
	"errors"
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
	// problem says why it cannot be played, and so has no playback.
	problem  error
	rates    experiment.Resolved
	playback *experiment.Playback
	sampler  *sampler
	setup    protocol.Setup
	// setupSent reports that the page has the setup as it now is.
	setupSent bool
	// search is nil once its outcome has been taken in.
	search *qreSearch
	// spent is the time that all rounds have taken.
	spent time.Duration
}

func (r *liveRun) start(ctx context.Context, study *experiment.Study, reporting protocol.Reporting) error {
	g := r.scenario.Game()
	resolved, err := study.Resolve(ctx, r.scenario)
	if err != nil {
		return err
	}
	resolved.Config.JointPlay = reporting.JointPlay && len(g.Actions) == 2
	r.playback, err = experiment.NewPlayback(g, resolved.Config)
	if err != nil {
		return err
	}
	r.rates = resolved
	r.setup = protocol.Setup{
		Classification: study.Classification(), Eta: resolved.Eta, EtaBar: resolved.EtaBar, Norm: g.Norm(),
		Guarantee: study.Guarantee(resolved, guaranteeEpsilon(r.scenario)), EpsilonPerTau: 1 / study.NashTemperature(1),
	}
	for _, p := range resolved.Config.Players {
		r.setup.Etas = append(r.setup.Etas, p.Eta)
	}
	r.sampler = newSampler(r.playback, reporting)
	r.playback.Watch(r.scenario.Rounds, r.scenario.Tolerance, r.sampler.takeIfDue)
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
	r.playback.SetEquilibrium(qre.LogPolicy)
	r.sampler.hasKL = true
	frame.QRE, frame.QREValues = slices.Concat(qre.Policy...), qre.Values
	if r.spent < cheapReplay {
		round := r.playback.Round()
		r.playback.Rewind()
		r.sampler.forget()
		frame.Restarted = true
		moveTogether(ctx, []*liveRun{r}, round, 2*cheapReplay)
	}
}

// headFor gets ready to play to a round. The way back is from the start.
func (r *liveRun) headFor(goal int) {
	if goal < r.playback.Round() {
		r.playback.Rewind()
	}
	r.sampler.headFor(goal)
	r.sampler.takeIfDue()
}

// turnFrom returns how many rounds to play before the next run has its turn. The first rounds are all sampled, and
// so cost more.
func (r *liveRun) turnFrom(round int) int {
	const slicesPerTurn = 4
	if round < r.sampler.density {
		return r.playback.Slice
	}
	return slicesPerTurn * r.playback.Slice
}

func (r *liveRun) playTo(round int) {
	began := time.Now()
	// A turn is never cancelled, as the runs must stay in step, and report tells of a typed rule that fails.
	_ = r.playback.PlayTo(context.Background(), round)
	r.spent += time.Since(began)
}

func (r *liveRun) report(frame *protocol.RunFrame, reporting protocol.Reporting) {
	if r.problem != nil {
		frame.Problem = r.problem.Error()
		return
	}
	if !r.setupSent {
		frame.Setup, r.setupSent = &r.setup, true
	}
	sim := r.playback
	frame.Round, frame.Pending = sim.Round(), r.search != nil
	frame.Ended = sim.Ended()
	if stop, ok := errors.AsType[*learn.StopError](sim.Err()); ok {
		frame.Stop = &protocol.Stop{Line: stop.Line, Message: stop.Error()}
	}
	frame.Now, frame.Samples = r.sampler.drain()
	frame.Strategies = slices.Concat(sim.Strategy(reporting.Iterate)...)
	frame.Values, frame.Regrets = slices.Clone(sim.Values(reporting.Iterate)), slices.Clone(sim.Regret())
	if reporting.Inspected >= 0 && reporting.Inspected < len(r.scenario.Players) {
		update := sim.LastUpdate(reporting.Inspected)
		frame.Update = &protocol.Update{
			Player: reporting.Inspected, Round: update.Round, From: update.From, Eta: update.Eta, EtaBar: update.EtaBar,
			Steps: sim.Explain(reporting.Inspected), RecentDelays: sim.RecentDelays(reporting.Inspected),
		}
	}
	joint, recorded := sim.JointPlay()
	if recorded {
		frame.Joint = &joint
	}
}
