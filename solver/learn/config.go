package learn

import (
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
	// Seed decides the random delays.
	Seed uint64
	// Players has an entry for each player of the game.
	Players []Player
}

// Player holds one player's settings.
type Player struct {
	// Eta is the rate η of the update step, at most 1/τ. EtaBar is the rate η̄
	// of the prediction step: see Rule.EtaBar.
	Eta, EtaBar float64
	Delay       delay.Spec
	// Start holds the weights of the first mixed strategy. Nil is uniform. A
	// zero is read as e⁻⁷⁰⁰, from which the action can slowly recover.
	Start []float64
}

// largest bounds τ and the rates, so that no product of them with payoffs overflows.
const largest = 1e100

func inRange(x float64) bool { return x >= 0 && x <= largest }

func (c Config) validate(g game.Game) error {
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
	for i, e := range g.Edges {
		if err := validateEdge(e, g.Actions); err != nil {
			return fmt.Errorf("edge %d: %w", i+1, err)
		}
	}
	return nil
}

func (p Player) validate(actions int, tau float64) error {
	switch {
	case actions < 1:
		return errors.New("there must be at least one action")
	case !inRange(p.Eta):
		return fmt.Errorf("the learning rate η must be from 0 to %g, not %g", largest, p.Eta)
	case !inRange(p.EtaBar):
		return fmt.Errorf("the prediction rate η̄ must be from 0 to %g, not %g", largest, p.EtaBar)
	case p.Eta*tau > 1:
		return fmt.Errorf("the learning rate η = %g is too large: at τ = %g it can be at most 1/τ = %g", p.Eta, tau, 1/tau)
	case p.Start == nil:
	case len(p.Start) != actions:
		return fmt.Errorf("the start has %d probabilities, but there are %d actions", len(p.Start), actions)
	case !inRange(slices.Min(p.Start)) || !inRange(slices.Max(p.Start)) || slices.Max(p.Start) == 0:
		return errors.New("the start must be probabilities: none negative, and not all zero")
	}
	return p.Delay.Validate()
}

func validateEdge(e game.Edge, actions []int) error {
	if min(e.From, e.To) < 0 || max(e.From, e.To) >= len(actions) || e.From == e.To {
		return errors.New("it must join two different players of the game")
	}
	if !hasShape(e.Payoff, actions[e.From], actions[e.To]) || e.Reverse != nil && !hasShape(e.Reverse, actions[e.To], actions[e.From]) {
		return errors.New("its payoffs must have a row for each of a player's actions and a column for each of the opponent's")
	}
	return nil
}

func hasShape(m game.Matrix, rows, columns int) bool {
	return len(m) == rows && !slices.ContainsFunc(m, func(row []float64) bool { return len(row) != columns })
}

// startLogits returns the logits of each player's first strategy.
func (c Config) startLogits(g game.Game) game.Profile {
	logits := g.Split(make([]float64, g.Size()))
	for i, p := range c.Players {
		if p.Start == nil {
			continue
		}
		top := slices.Max(p.Start)
		for k, weight := range p.Start {
			logits[i][k] = weight / top
		}
		simplex.Log(logits[i], logits[i])
	}
	return logits
}
