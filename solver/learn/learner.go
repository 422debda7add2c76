package learn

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
	// explain shows the arithmetic of the round just played, from g to π̄ᵗ⁺¹.
	explain(own *ownPlay, g []float64) []Step
}

// settings is what a learner is made from. Tau is 0 for a rule that does not use it.
type settings struct {
	actions          int
	tau, eta, etaBar float64
}

func (c Config) newLearner(player, actions int) learner {
	p := c.Players[player]
	return p.Rule.definition().newLearner(settings{actions: actions, tau: c.tauOf(player), eta: p.Eta, etaBar: p.EtaBar})
}

// ownPlay is what a player knows of its own play in round t.
type ownPlay struct {
	round int
	// before is πᵗ⁻¹, policy is πᵗ, played is π̄ᵗ and next is π̄ᵗ⁺¹.
	before, policy, played, next []float64
}

// noLookAhead gives predict to the rules that play their strategy as it is.
type noLookAhead struct{}

func (noLookAhead) predict(own *ownPlay, _ []float64) { copy(own.next, own.policy) }

// noMemory gives reset to the rules that keep nothing but their strategy.
type noMemory struct{}

func (noMemory) reset(*ownPlay) {}
