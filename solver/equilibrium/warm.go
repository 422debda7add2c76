package equilibrium

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/game"
	"polyplay/solver/internal/simplex"
)

// ErrVanished reports that a Nash equilibrium has no branch that rises to a temperature without turning back.
var ErrVanished = errors.New("the equilibrium has no counterpart at this temperature")

// Warm returns the QRE that a Nash equilibrium becomes as the temperature rises
// from 0 to tau. If there is none, the error wraps ErrVanished.
func Warm(ctx context.Context, g game.Game, nash game.Profile, tau float64) (Solution, error) {
	if err := g.ValidateProfile(nash); err != nil {
		return Solution{}, err
	}
	if game.Classify(g).Class.HasUniqueQRE() {
		return QRE(ctx, g, tau)
	}
	t := newTracer(newPoint(g))
	if err := t.checkTemperature(ctx, tau); err != nil {
		return Solution{}, err
	}
	return t.arrive(ctx, tau, func(ctx context.Context, tau float64) error { return t.ascend(ctx, nash, tau) })
}

func (t *tracer) ascend(ctx context.Context, nash game.Profile, tau float64) error {
	err := t.startCold(ctx, nash, min(tau, t.freezing()))
	if err != nil {
		return err
	}
	// Newton's method may slide along a component of equilibria, but must not leave it.
	halfway := slices.Concat(nash...)
	floats.Add(halfway, t.policy)
	floats.Scale(0.5, halfway)
	if measureNash(t.game, t.operator, halfway).NEGap > 1e-3*t.operator.Spread {
		return ErrVanished
	}
	for err == nil && t.tau != tau {
		if t.heading.lambda > 0 {
			return ErrVanished
		}
		err = t.advance(ctx, tau)
	}
	return err
}

// freezing is a temperature at which a QRE is very nearly a Nash equilibrium.
func (p *point) freezing() float64 { return 1e-6 * p.operator.Spread }

// startCold moves to the QRE beside a Nash equilibrium, at a low temperature, and heads for warmer ones.
func (t *tracer) startCold(ctx context.Context, nash game.Profile, tau float64) error {
	t.tau, t.tries = tau, 0
	start := slices.Concat(nash...)
	simplex.Log(t.logPolicy, start)
	logits := t.game.Split(t.logPolicy)
	for i, payoff := range payoffsAgainst(t.game, t.operator, start) {
		best := simplex.Max(payoff)
		for k, p := range nash[i] {
			if p == 0 {
				// An unused action may be a best response too, and then must start out rare.
				logits[i][k] = math.Log(1e-4) + (payoff[k]-best)/tau
			}
		}
	}
	clear(t.step)
	t.move(0)
	if err := t.settle(ctx); err != nil {
		return err
	}
	if _, err := t.certify(); err != nil {
		return err
	}
	return t.face(ctx, -1)
}
