package equilibrium

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/game"
	"polyplay/solver/internal/simplex"
	"polyplay/solver/internal/tangent"
)

// point is a policy that is close to a QRE. It gets closer by Newton's method on
// z = Aπ/τ, with π = softmax(z).
type point struct {
	game     game.Game
	operator *tangent.Operator
	// reach is the most that a player can earn from the game's ordinary payoffs.
	reach             float64
	tau               float64
	policy, logPolicy []float64

	mass, residual, step, change []float64
}

// newPoint returns uniform play, which is the QRE at an infinite temperature.
func newPoint(g game.Game) *point {
	operator, size := tangent.New(g, game.Classify(g)), g.Size()
	p := &point{
		game: g, operator: operator, tau: math.Inf(1),
		reach:  float64(slices.Max(g.Degrees())) * g.Scale(),
		policy: operator.Uniform(), logPolicy: make([]float64, size),
		mass: make([]float64, size), residual: make([]float64, size),
		step: make([]float64, size), change: make([]float64, size),
	}
	simplex.Log(p.logPolicy, p.policy)
	return p
}

// certify returns the point as a solution, if rounding can explain its gap.
func (p *point) certify() (Solution, error) {
	solution := measure(p.game, p.operator, p.policy, p.logPolicy, p.tau)
	reach := max(p.reach, slices.Max(stakes(p.game, solution.Policy)))
	noise := noiseShare * (1 + reach/p.tau)
	if !(solution.QREGap <= min(p.tau*noise*noise, NashTolerance*(p.tau+reach))) {
		return Solution{}, fmt.Errorf("its QRE gap is still %.2g", solution.QREGap)
	}
	return solution, nil
}

const noiseShare = 1e-12

// noise is the most that rounding can be blamed for in a logit. An error of e
// there makes a QRE gap of about τe².
func (p *point) noise() float64 { return noiseShare * (1 + p.reach/p.tau) }

// settle takes Newton steps until only rounding is left.
func (p *point) settle(ctx context.Context) error {
	const mostSteps = 60
	previous := 0.1
	for steps := range mostSteps {
		// Newton's method doubles the correct digits, if the linear solver keeps up.
		tolerance := min(0.1, max(previous, 1e-15/(previous*previous)))
		moved, damped, err := p.newton(ctx, tolerance, stride/float64(1+steps/10))
		if err != nil {
			return err
		}
		size := math.Sqrt(2 * moved)
		converged := size < 1e-9 && size*tolerance < 1e-15
		stagnant := size < p.noise()/1000 && size > 0.9*previous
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
func (p *point) newton(ctx context.Context, tolerance, limit float64) (moved float64, damped bool, err error) {
	p.linearise()
	if err := p.respond(ctx, p.step, p.residual, tolerance); err != nil {
		return 0, false, err
	}
	length := 1.0
	for moved = p.divergence(length); !(moved <= limit); moved = p.divergence(length) {
		if length *= 0.7; length < 1e-12 {
			return 0, false, errors.New("the solver found no step to take")
		}
		if err := ctx.Err(); err != nil {
			return 0, false, err
		}
	}
	p.move(length)
	return moved, length < 1, nil
}

// linearise sets the residual to Aπ − τ log π, which at a QRE is 0 once it is centred.
func (p *point) linearise() {
	o := p.operator
	o.Payoffs(p.residual, p.policy)
	for i, weight := range o.Weights {
		tau := weight * p.tau
		for k := o.First[i]; k < o.First[i+1]; k++ {
			p.mass[k] = p.policy[k] / tau
			p.residual[k] -= tau * p.logPolicy[k]
		}
		p.centre(p.residual, i, 1)
	}
	o.Linearise(p.mass)
}

// respond finds how the logits must change, to first order, to take up an addition to the payoffs.
func (p *point) respond(ctx context.Context, logits, addition []float64, tolerance float64) error {
	if err := p.operator.Solve(ctx, logits, p.change, addition, tolerance); err != nil {
		return err
	}
	for i, weight := range p.operator.Weights {
		p.centre(logits, i, 1/(weight*p.tau))
	}
	return nil
}

// move adds the given length of the step to the logits.
func (p *point) move(length float64) {
	floats.AddScaled(p.logPolicy, length, p.step)
	for i := range p.operator.Weights {
		from, to := p.operator.First[i], p.operator.First[i+1]
		simplex.Softmax(p.policy[from:to], p.logPolicy[from:to], p.logPolicy[from:to])
	}
}

// centre makes a player's part of v zero on average, and then scales it.
func (p *point) centre(v []float64, player int, scale float64) {
	from, to := p.operator.First[player], p.operator.First[player+1]
	mean := 0.0
	for k := from; k < to; k++ {
		mean += p.policy[k] * v[k]
	}
	for k := from; k < to; k++ {
		v[k] = (v[k] - mean) * scale
	}
}

// divergence returns, to first order, the largest KL divergence from a
// player's strategy to where the given length of the step would take it.
func (p *point) divergence(length float64) float64 {
	largest := 0.0
	for i := range p.operator.Weights {
		sum := 0.0
		for k := p.operator.First[i]; k < p.operator.First[i+1]; k++ {
			if d := length * p.step[k]; math.Abs(d) < 0.01 {
				sum += p.policy[k] * d * d / 2
			} else {
				sum += math.Exp(p.logPolicy[k]+d) - p.policy[k]*(1+d)
			}
		}
		largest = max(largest, sum)
	}
	return largest
}
