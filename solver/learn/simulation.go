package learn

import (
	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/internal/kernel"
)

// Simulation is one run of Algorithm 1 of Ao, Cen and Chi. Its results depend
// neither on how the rounds are divided among calls nor on what is measured in
// between, and once it is made, it allocates nothing.
//
// A slice that a method returns belongs to the Simulation: it must not be
// changed, and is valid until the next call. A Simulation is not safe for
// concurrent use.
type Simulation struct {
	tau      float64
	start    game.Profile
	engine   *kernel.Engine
	schedule schedule
	totals   totals
	// seen is the iterate last looked at.
	seen snapshot
	// target is the equilibrium, if hasTarget.
	target    strategies
	hasTarget bool
	// witness is the player whose QRE gap was last found to be the largest.
	witness int

	// The rest is room for results.
	values, regret []float64
	recently       []int
	scratch        [4][]float64
}

// New returns a simulation of g that has played round 0.
func New(g game.Game, c Config) (*Simulation, error) {
	if err := c.validate(g); err != nil {
		return nil, err
	}
	players := len(g.Actions)
	specs, widest := make([]delay.Spec, players), 0
	for i, p := range c.Players {
		specs[i], widest = p.Delay, max(widest, g.Actions[i])
	}
	s := &Simulation{
		tau:      c.Tau,
		start:    c.startLogits(g),
		schedule: newSchedule(specs, c.Seed),
		totals:   newTotals(g),
		target:   strategies{policy: zeroProfile(g), logs: zeroProfile(g)},
		values:   make([]float64, players),
		regret:   make([]float64, players),
		recently: make([]int, recentRounds),
	}
	s.engine = kernel.NewEngine(g, c.Tau, s.schedule.longest)
	s.seen = newSnapshot(g, s.engine.First)
	for i := range s.scratch {
		s.scratch[i] = make([]float64, widest)
	}
	for i, p := range c.Players {
		player := &s.engine.Players[i]
		player.Rates = kernel.Rates{Keep: 1 - p.Eta*c.Tau, Eta: p.Eta, KeepBar: 1 - p.EtaBar*c.Tau, EtaBar: p.EtaBar}
		player.Delays = s.schedule.delays[i]
	}
	s.Reset()
	return s, nil
}

func zeroProfile(g game.Game) game.Profile { return g.Split(make([]float64, g.Size())) }

// Reset goes back to round 0, from where the same run unfolds again. It keeps
// the equilibrium.
func (s *Simulation) Reset() {
	s.schedule.reset()
	s.totals.reset()
	s.engine.Begin(s.start)
	s.seen.round = -1
}

// Round returns T, the last round played.
func (s *Simulation) Round() int { return s.engine.Round }

// Advance plays so many more rounds.
func (s *Simulation) Advance(rounds int) {
	for begin := s.Round(); s.Round()-begin < rounds; {
		s.engine.Play(s.prepare(rounds - (s.Round() - begin)))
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
		if left <= 0 {
			return false
		}
		from, most := s.prepare(left)
		ruledOut = s.engine.PlayWhileAbove(from, most, s.witness, tolerance)
	}
	return true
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
	return s.schedule.index(next), min(wanted, s.schedule.begin+s.schedule.length-next)
}

// within reports whether every player's QRE gap is below the tolerance. One
// player's is usually enough to say no.
func (s *Simulation) within(tolerance float64) bool {
	if len(s.start) == 0 {
		return true
	}
	seen := s.lookWithPayoffs(Last)
	worst := seen.qreGap(s.witness, s.tau, s.scratch[0])
	if worst >= tolerance {
		return false
	}
	for i := range s.start {
		if gap := seen.qreGap(i, s.tau, s.scratch[0]); gap > worst {
			s.witness, worst = i, gap
		}
	}
	return worst < tolerance
}
