package equilibrium

import (
	"context"
	"errors"
	"fmt"
	"math"

	"polyplay/solver/game"
	"polyplay/solver/internal/work"
)

// QRE returns the quantal response equilibrium of g at temperature tau, as
// accurately as float64 allows. A general-sum game may have several. Then it
// is the one at which the principal branch, the curve of QREs that starts at
// uniform play, first reaches tau.
func QRE(ctx context.Context, g game.Game, tau float64) (Solution, error) {
	branch, err := newPrincipal(ctx, g)
	if err != nil {
		return Solution{}, err
	}
	return branch.solve(ctx, tau)
}

// principal follows the principal branch down to ever lower temperatures.
type principal struct {
	*point
	uniqueAbove float64
	// tracer is nil while cooling, which is much quicker, can be trusted.
	tracer *tracer
}

func newPrincipal(ctx context.Context, g game.Game) (*principal, error) {
	uniqueAbove, err := UniqueAbove(ctx, g)
	if err != nil {
		return nil, err
	}
	return &principal{point: newPoint(g), uniqueAbove: uniqueAbove}, nil
}

func (p *principal) solve(ctx context.Context, tau float64) (Solution, error) {
	if err := p.checkTemperature(ctx, tau); err != nil {
		return Solution{}, err
	}
	if p.tracer == nil && tau > p.uniqueAbove {
		solution, err := p.arrive(ctx, tau, p.cool)
		// Payoffs of very different sizes can stall cooling, and then the tracer takes over.
		if err == nil || ctx.Err() != nil || errors.Is(err, work.ErrSpent) {
			return solution, err
		}
	}
	if p.tracer == nil {
		p.point = newPoint(p.game)
		p.tracer = newTracer(p.point)
	}
	return p.arrive(ctx, tau, p.tracer.descend)
}

// arrive moves to a temperature in the given way, and certifies the QRE there.
func (p *point) arrive(ctx context.Context, tau float64, move func(context.Context, float64) error) (Solution, error) {
	var solution Solution
	err := move(ctx, tau)
	if err == nil {
		solution, err = p.certify()
	}
	if err != nil {
		return Solution{}, failure(ctx, qreAt(tau), err)
	}
	return solution, nil
}

func qreAt(tau float64) string { return fmt.Sprintf("the QRE at τ = %g", tau) }

func (p *point) checkTemperature(ctx context.Context, tau float64) error {
	// Beyond this ratio of payoffs to τ, logits are mostly rounding error.
	const coldest = 1e-14
	if !(tau > 0) || math.IsInf(tau, 1) {
		return errors.New("a QRE needs a temperature τ above 0; at τ = 0, ask for a Nash equilibrium")
	}
	if tau < coldest*p.operator.Spread {
		return failure(ctx, qreAt(tau), errors.New("τ is too small beside the payoffs"))
	}
	return nil
}

// cool lowers the temperature to tau in stages, each as long as the last one
// suggests, staying near the QRE all the way. That is safe only
// where there is one QRE.
func (p *point) cool(ctx context.Context, tau float64) error {
	const (
		stepsPerStage = 60
		roughly       = 0.1
	)
	ratio := 3.0
	for p.tau != tau {
		p.tau = max(tau, min(p.tau/ratio, p.operator.FullSpread))
		for steps := 1; ; steps++ {
			// A stage that drags on is oscillating, and needs shorter steps.
			moved, damped, err := p.newton(ctx, roughly, stride/float64(1+steps/10))
			if err != nil {
				return err
			}
			// The error of the step, as it shows in the logits, must be small too.
			if !damped && moved*p.operator.Spread <= p.tau {
				if steps == 1 {
					ratio = min(30, ratio*1.5)
				} else if steps > 3 {
					ratio = max(1.5, math.Sqrt(ratio))
				}
				break
			}
			if steps == stepsPerStage {
				return fmt.Errorf("the solver stalled at τ = %.3g", p.tau)
			}
		}
	}
	return p.settle(ctx)
}
