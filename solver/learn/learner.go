package learn

import (
	"polyplay/solver/game"
	"polyplay/solver/internal/formula"
)

// learner is one player's update rule. It sees its own strategies and the payoff
// vector g that it receives, and has no way to the game or to another player.
//
// web/docs/architecture.md has the steps for adding one.
type learner interface {
	// reset forgets all rounds. The start is in own.policy.
	reset(own *ownPlay)
	// update sets own.policy, which holds πᵗ⁻¹, to πᵗ. Round 0 skips it.
	update(own *ownPlay, g []float64)
	// predict sets own.next to π̄ᵗ⁺¹.
	predict(own *ownPlay, g []float64)
	// lineValue returns what a line of the rule's text gave in the last round. It is not asked for the
	// lines that give the two strategies.
	lineValue(index int) []float64
}

// settings is what a learner is made from. Tau is 0 for a rule that does not use it.
type settings struct {
	actions                 int
	tau, eta, etaBar, gamma float64
	machine                 *formula.Machine
}

// newLearners returns a learner for each player of g. Those who follow the same formula share its machine.
func (c Config) newLearners(g game.Game) []learner {
	learners, machines := make([]learner, len(c.Players)), map[*Formula]*formula.Machine{}
	for i, p := range c.Players {
		if p.Rule == Custom && machines[p.Formula] == nil {
			machines[p.Formula] = formula.NewMachine(p.Formula.program, p.Formula.values, mostActions(g))
		}
		learners[i] = p.Rule.definition().newLearner(settings{
			actions: g.Actions[i], tau: c.tauOf(i), eta: p.Eta, etaBar: p.EtaBar, gamma: p.Delay.Gamma(),
			machine: machines[p.Formula],
		})
	}
	return learners
}

// ownPlay is what a player knows of its own play in round t.
type ownPlay struct {
	// late is how many rounds old the payoff vector is.
	round, late int
	// before is πᵗ⁻¹, policy is πᵗ, played is π̄ᵗ and next is π̄ᵗ⁺¹.
	before, policy, played, next []float64
	// failure is set by a typed rule that cannot go on.
	failure *formula.Failure
}

// noLookAhead gives predict to the rules that play their strategy as it is.
type noLookAhead struct{}

func (noLookAhead) predict(own *ownPlay, _ []float64) { copy(own.next, own.policy) }

// noMemory serves the rules whose text has no variables.
type noMemory struct{}

func (noMemory) reset(*ownPlay) {}

func (noMemory) lineValue(int) []float64 { return nil }
