package equilibrium

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/simplex"
	"polyplay/solver/internal/tangent"
)

// QRE returns the quantal response equilibrium of g at temperature tau, as
// accurately as float64 allows. A general-sum game may have several: then it
// returns one that is reached by cooling from uniform play, if it finds one.
func QRE(ctx context.Context, g game.Game, tau float64) (Solution, error) {
	if err := g.Validate(); err != nil {
		return Solution{}, err
	}
	return newCooler(g).solve(ctx, tau)
}

// cooler follows the QRE from uniform play down to lower temperatures, by
// Newton's method on z = Aπ/τ with π = softmax(z).
type cooler struct {
	game     game.Game
	operator *tangent.Operator
	// reach is d‖A‖, the most that a player can earn.
	reach float64
	// tau is the temperature whose QRE the policy is close to.
	tau               float64
	policy, logPolicy []float64

	mass, residual, step, change []float64
}

func newCooler(g game.Game) *cooler {
	operator, size := tangent.New(g, game.Classify(g)), g.Size()
	c := &cooler{
		game: g, operator: operator, tau: math.Inf(1),
		reach:  float64(slices.Max(g.Degrees())) * g.Norm(),
		policy: operator.Uniform(), logPolicy: make([]float64, size),
		mass: make([]float64, size), residual: make([]float64, size),
		step: make([]float64, size), change: make([]float64, size),
	}
	for k, p := range c.policy {
		c.logPolicy[k] = math.Log(p)
	}
	return c
}

func (c *cooler) solve(ctx context.Context, tau float64) (Solution, error) {
	if !(tau > 0) || math.IsInf(tau, 1) {
		return Solution{}, errors.New("a QRE needs a temperature τ above 0; at τ = 0, ask for a Nash equilibrium")
	}
	what := fmt.Sprintf("the QRE at τ = %g", tau)
	err := c.cool(ctx, tau)
	if err == nil {
		err = c.settle(ctx)
	}
	if err != nil {
		return Solution{}, failure(ctx, what, err)
	}
	solution := measure(c.game, c.operator, c.policy, c.logPolicy, tau)
	if noise := c.noise(); !(solution.QREGap <= min(tau*noise*noise, NashTolerance*(tau+c.reach))) {
		return Solution{}, failure(ctx, what, fmt.Errorf("its QRE gap is still %.2g", solution.QREGap))
	}
	return solution, nil
}

// noise is the most that rounding can be blamed for in a logit. An error of e
// there makes a QRE gap of about τe².
func (c *cooler) noise() float64 { return 1e-12 * (1 + c.reach/c.tau) }

// cool lowers the temperature to tau in stages, each as long as the last one
// suggests, staying near the QRE all the way.
func (c *cooler) cool(ctx context.Context, tau float64) error {
	const (
		stepsPerStage = 60
		roughly       = 0.1
		// Beyond this ratio of payoffs to τ, logits are mostly rounding error.
		coldest = 1e-14
	)
	if tau < coldest*c.operator.Spread {
		return errors.New("τ is too small beside the payoffs")
	}
	ratio := 3.0
	for c.tau != tau {
		c.tau = max(tau, min(c.tau/ratio, c.operator.Spread))
		for steps := 1; ; steps++ {
			// A stage that drags on is oscillating, and needs shorter steps.
			moved, damped, err := c.newton(ctx, roughly, stride/float64(1+steps/10))
			if err != nil {
				return err
			}
			// The error of the step, as it shows in the logits, must be small too.
			if !damped && moved*c.operator.Spread <= c.tau {
				if steps == 1 {
					ratio = min(30, ratio*1.5)
				} else if steps > 3 {
					ratio = max(1.5, math.Sqrt(ratio))
				}
				break
			}
			if steps == stepsPerStage {
				return fmt.Errorf("the solver stalled at τ = %.3g", c.tau)
			}
		}
	}
	return nil
}

// settle takes Newton steps until only rounding is left.
func (c *cooler) settle(ctx context.Context) error {
	const mostSteps = 60
	previous := 0.1
	for steps := range mostSteps {
		// Newton's method doubles the correct digits, if the linear solver keeps up.
		tolerance := min(0.1, max(previous, 1e-15/(previous*previous)))
		moved, damped, err := c.newton(ctx, tolerance, stride/float64(1+steps/10))
		if err != nil {
			return err
		}
		size := math.Sqrt(2 * moved)
		converged := size < 1e-9 && size*tolerance < 1e-15
		stagnant := size < c.noise()/1000 && size > 0.9*previous
		if !damped && (converged || stagnant) {
			break
		}
		previous = size
	}
	return nil
}

// stride is how far, in KL divergence, a player may move in one Newton step.
// It bounds the error of taking softmax to be linear.
const stride = 0.4

// newton takes one step, shortened if it would move some player by more than
// limit. It returns the largest KL divergence by which a player moved.
func (c *cooler) newton(ctx context.Context, tolerance, limit float64) (moved float64, damped bool, err error) {
	o := c.operator
	o.Payoffs(c.residual, c.policy)
	for i, weight := range o.Weights {
		tau := weight * c.tau
		for k := o.First[i]; k < o.First[i+1]; k++ {
			c.mass[k] = c.policy[k] / tau
			c.residual[k] -= tau * c.logPolicy[k]
		}
		c.centre(c.residual, i, 1)
	}
	o.Linearise(c.mass)
	if err := o.Solve(ctx, c.step, c.change, c.residual, tolerance); err != nil {
		return 0, false, err
	}
	for i, weight := range o.Weights {
		c.centre(c.step, i, 1/(weight*c.tau))
	}
	length := 1.0
	for moved = c.divergence(length); !(moved <= limit); moved = c.divergence(length) {
		if length *= 0.7; length < 1e-12 {
			return 0, false, errors.New("the solver found no step to take")
		}
		if err := ctx.Err(); err != nil {
			return 0, false, err
		}
	}
	for i := range o.Weights {
		from, to := o.First[i], o.First[i+1]
		for k := from; k < to; k++ {
			c.logPolicy[k] += length * c.step[k]
		}
		simplex.Softmax(c.policy[from:to], c.logPolicy[from:to], c.logPolicy[from:to])
	}
	return moved, length < 1, nil
}

// centre makes a player's part of v zero on average, and then scales it.
func (c *cooler) centre(v []float64, player int, scale float64) {
	from, to := c.operator.First[player], c.operator.First[player+1]
	mean := 0.0
	for k := from; k < to; k++ {
		mean += c.policy[k] * v[k]
	}
	for k := from; k < to; k++ {
		v[k] = (v[k] - mean) * scale
	}
}

// divergence returns, to first order, the largest KL divergence from a
// player's strategy to where the given length of the step would take it.
func (c *cooler) divergence(length float64) float64 {
	largest := 0.0
	for i := range c.operator.Weights {
		sum := 0.0
		for k := c.operator.First[i]; k < c.operator.First[i+1]; k++ {
			if d := length * c.step[k]; math.Abs(d) < 0.01 {
				sum += c.policy[k] * d * d / 2
			} else {
				sum += math.Exp(c.logPolicy[k]+d) - c.policy[k]*(1+d)
			}
		}
		largest = max(largest, sum)
	}
	return largest
}
