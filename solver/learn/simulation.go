package learn

import (
	"slices"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/internal/kernel"
)

// Simulation is one run. Its results depend neither on how the rounds are divided
// among calls nor on what is measured in between, and once it is made, neither
// playing nor measuring allocates.
//
// A slice that a method returns belongs to the Simulation: it must not be
// changed, and is valid until the next call. A Simulation is not safe for
// concurrent use.
type Simulation struct {
	tau     float64
	players []Player
	// taus holds each player's temperature, which is 0 if its rule has none.
	taus      []float64
	allUseTau bool
	engine    engine
	matrix    *kernel.Matrix
	schedule  schedule
	totals    totals
	// meetings is nil unless joint play is wanted.
	meetings *meetings
	// seen is the iterate last looked at.
	seen snapshot
	// target is the equilibrium, if hasTarget.
	target    strategies
	hasTarget bool
	// witness is the player whose QRE gap was last found to be the largest.
	witness int

	// The rest is room for results.
	values, regret, scratch []float64
	recently                []int
}

// New returns a simulation of g that has played round 0.
func New(g game.Game, c Config) (*Simulation, error) {
	if err := c.validate(g); err != nil {
		return nil, err
	}
	players := len(g.Actions)
	s := &Simulation{
		tau:       c.Tau,
		players:   slices.Clone(c.Players),
		taus:      make([]float64, players),
		allUseTau: true,
		totals:    newTotals(g),
		target:    strategies{policy: zeroProfile(g), logs: zeroProfile(g)},
		values:    make([]float64, players),
		regret:    make([]float64, players),
		scratch:   make([]float64, mostActions(g)),
		recently:  make([]int, recentRounds),
	}
	specs := make([]delay.Spec, players)
	for i, p := range c.Players {
		specs[i], s.taus[i] = p.Delay, c.tauOf(i)
		s.allUseTau = s.allUseTau && p.Info().Uses.Tau
	}
	s.schedule = newSchedule(specs, c.Seed)
	s.engine = newEngine(g, c, &s.schedule)
	s.matrix = s.engine.payoffMatrix()
	s.seen = newSnapshot(g, s.matrix.First)
	if c.JointPlay && players == 2 {
		s.meetings = newMeetings(g)
	}
	s.Reset()
	return s, nil
}

func zeroProfile(g game.Game) game.Profile { return g.Split(make([]float64, g.Size())) }

func mostActions(g game.Game) int {
	most := 0
	for _, count := range g.Actions {
		most = max(most, count)
	}
	return most
}

// Reset goes back to round 0, from where the same run unfolds again. It keeps
// the equilibrium.
func (s *Simulation) Reset() {
	s.schedule.reset()
	s.totals.reset()
	s.engine.begin()
	if s.meetings != nil {
		s.meetings.reset()
	}
	s.seen.round = -1
}

// Round returns T, the last round played.
func (s *Simulation) Round() int { return s.engine.round() }

// Err returns a *StopError if a typed rule has stopped the run. The present round is then the last: in it,
// each player whose rule failed has kept its strategies.
func (s *Simulation) Err() error {
	i := s.engine.failed()
	if i < 0 {
		return nil
	}
	return s.players[i].stopError(i, s.engine.ownPlay(i))
}

// Advance plays so many more rounds, or fewer if the run stops: see Err.
func (s *Simulation) Advance(rounds int) {
	for begin := s.Round(); s.Round()-begin < rounds && s.engine.failed() < 0; {
		s.engine.play(s.prepare(rounds - (s.Round() - begin)))
		s.countMeeting()
	}
}

// AdvanceUntil is Advance, but stops at the first round, the present one
// included, in which the QRE gap of the last iterate is below the tolerance.
// No gap is below a tolerance of 0.
func (s *Simulation) AdvanceUntil(rounds int, tolerance float64) (reached bool) {
	if !(tolerance > 0) {
		s.Advance(rounds)
		return false
	}
	for begin, ruledOut := s.Round(), false; ruledOut || !s.within(tolerance); {
		left := rounds - (s.Round() - begin)
		if left <= 0 || s.engine.failed() >= 0 {
			return false
		}
		from, most := s.prepare(left)
		ruledOut = s.engine.playWhileAbove(from, most, s.witness, tolerance)
		s.countMeeting()
	}
	return s.engine.failed() < 0
}

// prepare gets ready for the next round. It returns where that round is in the
// players' delays, and how many of the wanted rounds can be played at one go.
func (s *Simulation) prepare(wanted int) (from, rounds int) {
	next := s.Round() + 1
	if next == s.schedule.begin+s.schedule.length {
		s.schedule.next()
		if next%carryPeriod == 0 {
			s.carry()
		}
	}
	if s.meetings != nil {
		wanted = 1 // The engines keep no joint play, so every round must be looked at.
	}
	return s.schedule.index(next), min(wanted, s.schedule.begin+s.schedule.length-next)
}

func (s *Simulation) countMeeting() {
	if s.meetings != nil {
		s.meetings.add(s.Strategy(Prediction))
	}
}

// within reports whether every player's QRE gap is below the tolerance. One
// player's is usually enough to say no.
func (s *Simulation) within(tolerance float64) bool {
	if len(s.players) == 0 {
		return true
	}
	seen := s.lookWithPayoffs(Last)
	worst := seen.qreGap(s.witness, s.taus[s.witness], s.scratch)
	if worst >= tolerance {
		return false
	}
	for i := range s.players {
		if gap := seen.qreGap(i, s.taus[i], s.scratch); gap > worst {
			s.witness, worst = i, gap
		}
	}
	return worst < tolerance
}
