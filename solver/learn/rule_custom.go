package learn

import (
	"cmp"
	"fmt"
	"strconv"

	"polyplay/solver/internal/formula"
	"polyplay/solver/internal/text"
)

// custom is not among the definitions, since it cannot be played without a formula.
var custom = definition{
	rule: Custom, etaBar: delayAhead, newLearner: newTyped,
	RuleInfo: RuleInfo{
		Name:  "Typed rule",
		Does:  "Runs its lines once in each round.",
		Known: "No theorem covers it, and its automatic rate is only a first guess.",
	},
}

// StopError says why a typed rule has ended a run: a line gave NaN, an infinity, or no strategy where one was due.
type StopError struct {
	// Line counts from 1, and Player is an index.
	Line, Player, Round int
	// name stands for the player in the message.
	name, problem string
}

func (e *StopError) Error() string {
	return fmt.Sprintf("line %d of the formula %s for %s in round %d", e.Line, e.problem, e.name, e.Round)
}

func (p Player) stopError(index int, own *ownPlay) error {
	name := cmp.Or(text.Brief(p.Name), "player "+strconv.Itoa(index+1))
	return &StopError{Line: own.failure.Line, Player: index, Round: own.round, name: name, problem: own.failure.Problem}
}

// typed runs a formula.
type typed struct {
	player *formula.Player
	// round is the last one played.
	round formula.Round
}

func newTyped(s settings) learner {
	numbers := formula.Settings{Eta: s.eta, EtaBar: s.etaBar, Tau: s.tau, Gamma: s.gamma}
	return &typed{player: s.machine.NewPlayer(s.actions, numbers)}
}

func (l *typed) reset(own *ownPlay) { own.failure = l.player.Reset(own.policy) }

// update leaves all to predict, since a formula's lines may set the two strategies in any order.
func (*typed) update(*ownPlay, []float64) {}

func (l *typed) predict(own *ownPlay, g []float64) {
	r := &l.round
	r.T, r.Late, r.G, r.Played, r.Policy, r.Play = own.round, own.late, g, own.played, own.policy, own.next
	if own.failure == nil {
		own.failure = l.player.Play(r)
	}
	if own.failure != nil {
		// The round ends as if the player had stood still, so that it can be measured.
		copy(own.policy, own.before)
		copy(own.next, own.played)
	}
}

func (l *typed) lineValue(index int) []float64 { return l.player.LineValue(index, &l.round) }
