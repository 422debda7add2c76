package learn

import (
	"gonum.org/v1/gonum/floats"

	"polyplay/solver/game"
	"polyplay/solver/internal/kernel"
	"polyplay/solver/internal/simplex"
)

// generalEngine plays any rules, in either order and with any feedback.
type generalEngine struct {
	matrix *kernel.Matrix
	seats  []seat
	inTurn bool
	// sampler is nil under exact feedback.
	sampler     *sampler
	now         int
	firstFailed int
	// These list all players' actions in order, and each seat has its part of them.
	start, before, policy, played, next, exact []float64
}

// seat is a learner with what surrounds it: the payoffs on their way to it, and
// the totals that its regret needs.
type seat struct {
	learner learner
	own     ownPlay
	tau     float64
	// exact is this round's expected payoff vector.
	exact  []float64
	delays []int32
	// history is a ring of the latest payoff vectors, and newest the place of the last.
	history      []float64
	newest       int
	gains, plays []float64
	earned       float64
}

func newGeneralEngine(g game.Game, c Config, delays *schedule) *generalEngine {
	e := &generalEngine{matrix: kernel.NewMatrix(g), seats: make([]seat, len(g.Actions)), inTurn: c.Order == InTurn}
	for _, vector := range []*[]float64{&e.start, &e.before, &e.policy, &e.played, &e.next, &e.exact} {
		*vector = make([]float64, g.Size())
	}
	learners := c.newLearners(g)
	for i, p := range c.Players {
		actions, tau := g.Actions[i], c.tauOf(i)
		part := func(all []float64) []float64 { return all[e.matrix.First[i]:][:actions:actions] }
		p.firstStrategy(part(e.start))
		e.seats[i] = seat{
			learner: learners[i],
			own:     ownPlay{before: part(e.before), policy: part(e.policy), played: part(e.played), next: part(e.next)},
			tau:     tau, exact: part(e.exact), delays: delays.delays[i],
			history: make([]float64, actions*(delays.longest[i]+1)),
			gains:   make([]float64, actions), plays: make([]float64, actions),
		}
	}
	if c.Feedback != Exact {
		e.sampler = newSampler(g, c, e.matrix)
	}
	return e
}

func (e *generalEngine) begin() {
	e.now, e.firstFailed = 0, -1
	copy(e.policy, e.start)
	copy(e.next, e.start)
	if e.sampler != nil {
		e.sampler.reset()
	}
	for i := range e.seats {
		e.seats[i].learner.reset(&e.seats[i].own)
	}
	// No payoff can be late in round 0, so any index of the delays will do.
	e.playRound(0)
	for i := range e.seats {
		e.clearTotals(i)
	}
}

func (e *generalEngine) round() int { return e.now }

func (e *generalEngine) play(from, rounds int) {
	for at := from; at < from+rounds && e.firstFailed < 0; at++ {
		e.now++
		e.playRound(at)
	}
}

func (e *generalEngine) playWhileAbove(from, _, _ int, _ float64) bool {
	e.play(from, 1)
	return false
}

// playRound plays the present round, whose delays are at the given index.
func (e *generalEngine) playRound(at int) {
	copy(e.before, e.policy)
	copy(e.played, e.next)
	if !e.inTurn {
		e.matrix.Multiply(e.exact, e.played)
	}
	if e.sampler != nil {
		e.sampler.beginRound(e.played, e.now)
	}
	for i := range e.seats {
		s := &e.seats[i]
		if e.inTurn {
			// By now next holds π̄ᵗ⁺¹ of those who have gone, and still π̄ᵗ of the rest.
			e.matrix.MultiplyFor(i, e.exact, e.next)
		}
		formed := s.record()
		if e.sampler != nil {
			e.sampler.form(formed, i, s.own.played)
		}
		late := min(int(s.delays[at]), e.now)
		s.learn(e.now, late, s.received(late))
		if s.own.failure != nil && e.firstFailed < 0 {
			e.firstFailed = i
		}
		if e.sampler != nil && e.inTurn {
			e.sampler.draw(i, s.own.next)
		}
	}
}

// record adds this round's exact payoff to the totals and to the history, and returns its place there.
func (s *seat) record() []float64 {
	actions := len(s.exact)
	s.newest += actions
	if s.newest == len(s.history) {
		s.newest = 0
	}
	newest, played := s.history[s.newest:][:actions], s.own.played[:actions]
	gains, plays, earned := s.gains[:actions], s.plays[:actions], 0.0
	for k, payoff := range s.exact {
		newest[k] = payoff
		gains[k] += payoff
		plays[k] += played[k]
		earned += played[k] * payoff
	}
	if s.tau > 0 {
		earned += s.tau * simplex.Entropy(played)
	}
	s.earned += earned
	return newest
}

func (s *seat) received(late int) []float64 {
	actions := len(s.exact)
	at := s.newest - late*actions
	if at < 0 {
		at += len(s.history)
	}
	return s.history[at : at+actions : at+actions]
}

func (s *seat) learn(round, late int, g []float64) {
	s.own.round, s.own.late = round, late
	if round > 0 {
		s.learner.update(&s.own, g)
	}
	s.learner.predict(&s.own, g)
}

func (e *generalEngine) payoffMatrix() *kernel.Matrix { return e.matrix }

func (e *generalEngine) look(seen *snapshot, which Iterate) {
	if which == Last {
		copy(seen.allPolicies, e.policy)
	} else {
		copy(seen.allPolicies, e.played)
	}
	for i, policy := range seen.policy {
		// Only the QRE gap and KL read logarithms, and both need a temperature.
		if e.seats[i].tau > 0 {
			simplex.Log(seen.logs[i], policy)
		}
	}
}

func (e *generalEngine) ownPlay(player int) *ownPlay { return &e.seats[player].own }

func (e *generalEngine) received(player, late int) []float64 { return e.seats[player].received(late) }

func (e *generalEngine) lineValue(player, index int) []float64 {
	return e.seats[player].learner.lineValue(index)
}

func (e *generalEngine) failed() int { return e.firstFailed }

func (e *generalEngine) addGains(out, x []float64, player int) {
	floats.AddTo(out, x, e.seats[player].gains)
}

func (e *generalEngine) addPlays(out, x []float64, player int) {
	floats.AddTo(out, x, e.seats[player].plays)
}

func (e *generalEngine) earned(player int) float64 { return e.seats[player].earned }

func (e *generalEngine) clearTotals(player int) {
	s := &e.seats[player]
	clear(s.gains)
	clear(s.plays)
	s.earned = 0
}
