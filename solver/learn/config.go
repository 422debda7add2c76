package learn

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/internal/simplex"
)

// Config holds everything about a run but the game.
type Config struct {
	// Tau is the temperature τ, which may be 0.
	Tau float64
	// Seed decides the random delays and the drawn actions.
	Seed     uint64
	Order    Order
	Feedback Feedback
	// Players has an entry for each player of the game.
	Players []Player
	// JointPlay makes a run of two players keep what Simulation.JointPlay needs. It slows the run.
	JointPlay bool
}

// Player holds one player's settings.
type Player struct {
	// Rule is the player's update rule. The empty one stands for any of the paper's,
	// which EtaBar tells apart.
	Rule Rule
	// Eta is the rate η of the update step: under the paper's rules, at most 1/τ.
	// EtaBar is the rate η̄ of the prediction step: see Rule.EtaBar.
	Eta, EtaBar float64
	Delay       delay.Spec
	// Start holds the weights of the first mixed strategy. Nil is uniform. The
	// paper's rules read a zero as e⁻⁷⁰⁰, from which the action can slowly recover.
	Start []float64
	// Formula is the text of the rule Custom, with its parameters. Other rules ignore it.
	Formula *Formula
	// Name stands for the player in a StopError. It may be empty.
	Name string
}

// Info describes the player's rule.
func (p Player) Info() RuleInfo { return p.Rule.InfoWith(p.Formula) }

// FollowsPaper reports whether everyone follows one of the paper's rules, together and
// with exact feedback. The theorems and the local rate speak of no other run.
func (c Config) FollowsPaper() bool {
	return c.Order == Together && c.Feedback == Exact &&
		!slices.ContainsFunc(c.Players, func(p Player) bool { return !p.Info().Paper })
}

// tauOf returns the temperature of a player's gap and regret: 0 if its rule has none.
func (c Config) tauOf(player int) float64 {
	if !c.Players[player].Info().Uses.Tau {
		return 0
	}
	return c.Tau
}

// largest bounds τ and the rates, so that no product of them with payoffs overflows.
const largest = 1e100

func inRange(x float64) bool { return x >= 0 && x <= largest }

// validateGame is Game.Validate, but lets the empty game pass: a run of it does nothing, and does no harm.
func validateGame(g game.Game) error {
	if len(g.Actions) == 0 && len(g.Edges) == 0 {
		return nil
	}
	return g.Validate()
}

func (c Config) validate(g game.Game) error {
	if err := cmp.Or(validateGame(g), c.Order.Validate(), c.Feedback.Validate()); err != nil {
		return err
	}
	if len(c.Players) != len(g.Actions) {
		return fmt.Errorf("the game has %d players, but there are settings for %d", len(g.Actions), len(c.Players))
	}
	if !inRange(c.Tau) {
		return fmt.Errorf("the temperature τ must be from 0 to %g, not %g", largest, c.Tau)
	}
	for i, p := range c.Players {
		if err := p.validate(g.Actions[i], c.Tau); err != nil {
			return fmt.Errorf("player %d: %w", i+1, err)
		}
	}
	return nil
}

func (p Player) validate(actions int, tau float64) error {
	if err := p.Rule.Validate(); err != nil {
		return err
	}
	if p.Rule == Custom {
		if err := p.Formula.Validate(); err != nil {
			return err
		}
	}
	switch {
	case !inRange(p.Eta):
		return fmt.Errorf("the learning rate η must be from 0 to %g, not %g", largest, p.Eta)
	case !inRange(p.EtaBar):
		return fmt.Errorf("the prediction rate η̄ must be from 0 to %g, not %g", largest, p.EtaBar)
	case p.Eta*tau > 1 && p.Info().Paper:
		return fmt.Errorf("the learning rate η = %g is too large: at τ = %g it can be at most 1/τ = %g", p.Eta, tau, 1/tau)
	case p.Start == nil:
	case len(p.Start) != actions:
		return fmt.Errorf("the start has %d probabilities, but there are %d actions", len(p.Start), actions)
	case !inRange(slices.Min(p.Start)) || !inRange(slices.Max(p.Start)) || slices.Max(p.Start) == 0:
		return errors.New("the start must be probabilities: none negative, and not all zero")
	}
	return p.Delay.Validate()
}

// firstStrategy sets out to the player's start, as probabilities.
func (p Player) firstStrategy(out []float64) {
	for k := range out {
		out[k] = 1
	}
	copy(out, p.Start)
	simplex.Normalise(out)
}
