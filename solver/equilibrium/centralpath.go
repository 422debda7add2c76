package equilibrium

import (
	"context"
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/tangent"
)

// followCentralPath solves a game of a zero-sum class, whose equilibria solve a
// linear programme (Cai, Candogan, Daskalakis and Papadimitriou, 2016). It
// follows the central path, on which degeneracy does no harm, until the actions
// in use are plain, and then makes the players exactly indifferent among them.
// It returns the best policy that it met, even with an error.
func followCentralPath(ctx context.Context, g game.Game, operator *tangent.Operator) ([]float64, error) {
	const mostSteps, exact = 150, 1e-14
	scale := g.Scale()
	path := newCentralPath(operator)
	best := measureNash(g, operator, path.policy)
	keep := func(policy []float64) {
		if candidate := measureNash(g, operator, policy); candidate.NEGap < best.NEGap {
			best = candidate
		}
	}
	var err error
	for step := 0; step < mostSteps && best.NEGap > exact*scale && err == nil; step++ {
		var barrier float64
		if barrier, err = path.advance(ctx); err != nil || barrier > 1e-7 {
			continue
		}
		keep(path.policy)
		var polished []float64
		if polished, err = path.polish(ctx); polished != nil {
			keep(polished)
		}
		if barrier < exact && best.NEGap <= NashTolerance*scale {
			break
		}
	}
	return slices.Concat(best.Policy...), err
}

// centralPath is a primal-dual interior-point method. An action's slack is
// how much less it earns than a ceiling on its player's payoffs. In an
// equilibrium every probability times its slack is zero; on the path they all
// equal a barrier, which falls.
type centralPath struct {
	operator      *tangent.Operator
	policy, slack []float64
	// shrink is the factor by which the next step tries to lower the barrier.
	shrink float64

	mass, residual, step, change []float64
}

func newCentralPath(o *tangent.Operator) *centralPath {
	policy := o.Uniform()
	size := len(policy)
	p := &centralPath{
		operator: o, policy: policy, slack: make([]float64, size), shrink: 0.2,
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

// advance takes one Newton step, and returns the barrier that it aimed for as
// a share of the payoffs.
func (p *centralPath) advance(ctx context.Context) (float64, error) {
	o := p.operator
	barrier := 0.0
	for k, x := range p.policy {
		barrier += x * p.slack[k]
	}
	barrier *= p.shrink / float64(len(p.policy))

	p.shortfalls(p.policy)
	for k, x := range p.policy {
		p.mass[k] = x / p.slack[k]
		p.residual[k] += barrier / x
	}
	o.Linearise(p.mass)
	if err := o.Solve(ctx, p.step, p.change, p.residual, 1e-3); err != nil {
		return 0, err
	}
	const towardsBoundary = 0.9
	length := 1.0
	for k, x := range p.policy {
		p.step[k] = (barrier-p.slack[k]*p.change[k])/x - p.slack[k]
		if fall := max(-p.change[k]/x, -p.step[k]/p.slack[k]); fall > 0 {
			length = min(length, towardsBoundary/fall)
		}
	}
	for k := range p.policy {
		p.policy[k] += length * p.change[k]
		p.slack[k] += length * p.step[k]
	}
	p.normalise(p.policy)
	p.shrink = min(0.8, max(0.1, 1-length))
	return barrier / o.Spread, nil
}

// polish drops the actions that the path is giving up, and equalises the
// payoffs of the rest by the shortest move. It returns nil if that leaves the
// simplex: the path has not yet shown which actions are in use.
func (p *centralPath) polish(ctx context.Context) ([]float64, error) {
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
			return nil, err
		}
		for k, change := range p.change {
			if policy[k] += change; policy[k] < 0 || math.IsNaN(change) {
				return nil, nil
			}
		}
	}
	p.normalise(policy)
	return policy, nil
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
		total := 0.0
		for _, x := range part {
			total += x
		}
		for k := range part {
			part[k] /= total
		}
	}
}
