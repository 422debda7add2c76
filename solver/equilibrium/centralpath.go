package equilibrium

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/game"
	"polyplay/solver/internal/tangent"
)

// followCentralPath solves a game of a zero-sum class, whose equilibria solve a
// linear programme (Cai, Candogan, Daskalakis and Papadimitriou, 2016). It
// follows the central path, on which degeneracy does no harm, until the actions
// in use are plain, and then makes the players exactly indifferent among them.
// It returns the best policy that it met, which must be checked.
func followCentralPath(ctx context.Context, g game.Game, operator *tangent.Operator) []float64 {
	const mostSteps, exact = 100, 1e-14
	scale := g.Scale()
	path := newCentralPath(operator)
	best := measureNash(g, operator, path.policy)
	keep := func(policy []float64) {
		if candidate := measureNash(g, operator, policy); candidate.NEGap < best.NEGap {
			best = candidate
		}
	}
	for step := 0; step < mostSteps && best.NEGap > exact*scale; step++ {
		barrier, err := path.advance(ctx)
		if err != nil {
			break
		}
		if barrier > 1e-7 {
			continue
		}
		keep(path.policy)
		if polished := path.polish(ctx); polished != nil {
			keep(polished)
		}
		if barrier < exact && best.NEGap <= NashTolerance*scale {
			break
		}
	}
	return slices.Concat(best.Policy...)
}

// centralPath is a primal-dual interior-point method. An action's slack is
// how much less it earns than a ceiling on its player's payoffs. In an
// equilibrium every probability times its slack is zero; on the path they all
// equal a barrier, which falls.
type centralPath struct {
	operator      *tangent.Operator
	policy, slack []float64
	// products holds what the next step wants each probability times its slack to be.
	products []float64

	mass, residual, step, change []float64
}

func newCentralPath(o *tangent.Operator) *centralPath {
	policy := o.Uniform()
	size := len(policy)
	p := &centralPath{
		operator: o, policy: policy, slack: make([]float64, size), products: make([]float64, size),
		mass: make([]float64, size), residual: make([]float64, size),
		step: make([]float64, size), change: make([]float64, size),
	}
	o.Payoffs(p.slack, policy)
	for i := range o.Weights {
		slack := p.slack[o.First[i]:o.First[i+1]]
		ceiling := slices.Max(slack) + o.FullSpread*float64(len(slack))
		for k, payoff := range slack {
			slack[k] = ceiling - payoff
		}
	}
	return p
}

// advance takes one step, and returns the barrier that it reached as a share of
// the payoffs. A first solution of the Newton system shows how far the barrier
// can fall, and a second aims there, allowing for the curve of the path (Mehrotra, 1992).
func (p *centralPath) advance(ctx context.Context) (float64, error) {
	// Capping the mass, which would grow without bound, keeps a sparse factorisation accurate.
	const heaviest = 1e7
	const towardsBoundary, stalled = 0.95, 1e-3
	for k, x := range p.policy {
		p.mass[k] = x / (p.slack[k] + x*p.operator.Spread/heaviest)
	}
	p.operator.Linearise(p.mass)
	clear(p.products)
	room, err := p.aim(ctx)
	if err != nil {
		return 0, err
	}
	barrier := p.barrierAfter(0)
	barrier *= max(1e-3, math.Pow(p.barrierAfter(min(1, room))/barrier, 3))
	for k := range p.products {
		p.products[k] = barrier - p.change[k]*p.step[k]
	}
	if room, err = p.aim(ctx); err != nil {
		return 0, err
	}
	length := min(1, towardsBoundary*room)
	if !(length > stalled) {
		return 0, errors.New("the central path stalled")
	}
	floats.AddScaled(p.policy, length, p.change)
	floats.AddScaled(p.slack, length, p.step)
	p.normalise(p.policy)
	return p.barrierAfter(0) / p.operator.Spread, nil
}

// aim finds the change of the policy, and the step of the slacks, that would
// bring them to the wanted products. It returns how far both stay positive along it.
func (p *centralPath) aim(ctx context.Context) (room float64, err error) {
	p.shortfalls(p.policy)
	for k, x := range p.policy {
		p.residual[k] += p.products[k] / x
	}
	if err := p.operator.Solve(ctx, p.step, p.change, p.residual, 1e-3); err != nil {
		return 0, err
	}
	fall := 0.0
	for k, x := range p.policy {
		p.step[k] = (p.products[k]-p.slack[k]*p.change[k])/x - p.slack[k]
		fall = max(fall, -p.change[k]/x, -p.step[k]/p.slack[k])
	}
	return 1 / fall, nil
}

// barrierAfter returns the mean product of probability and slack after a length of the step.
func (p *centralPath) barrierAfter(length float64) float64 {
	sum := 0.0
	for k, x := range p.policy {
		sum += (x + length*p.change[k]) * (p.slack[k] + length*p.step[k])
	}
	return sum / float64(len(p.policy))
}

// polish drops the actions that the path is giving up, and equalises the
// payoffs of the rest by the shortest move. It returns nil if that leaves the
// simplex: the path has not yet shown which actions are in use.
func (p *centralPath) polish(ctx context.Context) []float64 {
	// A larger mass converges faster but magnifies rounding along a set of equilibria.
	const rounds, heavy = 3, 1e6
	o := p.operator
	policy := make([]float64, len(p.policy))
	clear(p.mass)
	for i := range o.Weights {
		likeliest := slices.Max(p.policy[o.First[i]:o.First[i+1]])
		for k := o.First[i]; k < o.First[i+1]; k++ {
			if x := p.policy[k]; x*o.Spread > p.slack[k] || x == likeliest {
				policy[k], p.mass[k] = x, heavy/o.Spread
			}
		}
	}
	o.Linearise(p.mass)
	p.normalise(policy)
	for range rounds {
		p.shortfalls(policy)
		if err := o.Solve(ctx, p.step, p.change, p.residual, 1e-4); err != nil {
			return nil
		}
		for k, change := range p.change {
			policy[k] += change
			if policy[k] < 0 || math.IsNaN(change) {
				return nil
			}
		}
	}
	p.normalise(policy)
	return policy
}

// shortfalls sets the residual to each action's payoff less its player's best.
// Near an equilibrium these are tiny for the actions that count, so what is
// added to them is not lost to rounding.
func (p *centralPath) shortfalls(policy []float64) {
	o := p.operator
	o.Payoffs(p.residual, policy)
	for i := range o.Weights {
		payoffs := p.residual[o.First[i]:o.First[i+1]]
		best := slices.Max(payoffs)
		for k := range payoffs {
			payoffs[k] -= best
		}
	}
}

func (p *centralPath) normalise(policy []float64) {
	for i := range p.operator.Weights {
		part := policy[p.operator.First[i]:p.operator.First[i+1]]
		floats.Scale(1/floats.Sum(part), part)
	}
}
