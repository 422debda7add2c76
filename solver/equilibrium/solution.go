// Package equilibrium finds quantal response and Nash equilibria of polymatrix
// games, without simulating play. Every answer is certified by its gap; one
// that cannot be is an error.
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

// ErrUncertified is wrapped by the error of a solver that could not vouch for
// its answer.
var ErrUncertified = errors.New("could not be certified")

// Solution is an equilibrium with its certificate.
type Solution struct {
	Policy game.Profile `json:"policy"`
	// LogPolicy holds the logarithms of the probabilities. In a QRE they are
	// exact even where a probability underflows; in a Nash equilibrium −700
	// stands for log 0.
	LogPolicy game.Profile `json:"-"`
	// Values holds each player's expected payoff.
	Values []float64 `json:"values"`
	// QREGap is taken at the solution's own temperature, which is 0 for a Nash
	// equilibrium.
	QREGap float64 `json:"qreGap"`
	NEGap  float64 `json:"neGap"`
}

// measure copies a policy into a Solution.
func measure(g game.Game, o *tangent.Operator, policy, logs []float64, tau float64) Solution {
	s := Solution{
		Policy:    g.Split(slices.Clone(policy)),
		LogPolicy: g.Split(slices.Clone(logs)),
		Values:    make([]float64, len(g.Actions)),
	}
	scratch := make([]float64, slices.Max(g.Actions))
	for i, payoff := range payoffsAgainst(g, o, policy) {
		s.Values[i] = simplex.Dot(s.Policy[i], payoff)
		s.QREGap = max(s.QREGap, simplex.QREGap(s.Policy[i], s.LogPolicy[i], payoff, tau, scratch[:len(payoff)]))
		s.NEGap = max(s.NEGap, simplex.NEGap(s.Policy[i], payoff))
	}
	return s
}

func measureNash(g game.Game, o *tangent.Operator, policy []float64) Solution {
	logs := make([]float64, len(policy))
	simplex.Log(logs, policy)
	return measure(g, o, policy, logs, 0)
}

// stakes returns, for each player, the size of the payoffs that enter what it
// earns from a policy. A forbidden action that nobody plays adds nothing.
func stakes(g game.Game, policy game.Profile) []float64 {
	sizes := make([]float64, len(g.Actions))
	for _, e := range g.Edges {
		for r, p := range policy[e.From] {
			for c, q := range policy[e.To] {
				own := math.Abs(e.Payoff[r][c])
				other := own
				if e.Reverse != nil {
					other = math.Abs(e.Reverse[c][r])
				}
				sizes[e.From] += p * q * own
				sizes[e.To] += p * q * other
			}
		}
	}
	return sizes
}

// payoffsAgainst returns what each action earns against a policy.
func payoffsAgainst(g game.Game, o *tangent.Operator, policy []float64) game.Profile {
	flat := make([]float64, len(policy))
	o.Payoffs(flat, policy)
	payoffs := g.Split(flat)
	for i, payoff := range payoffs {
		for k := range payoff {
			payoff[k] /= o.Weights[i]
		}
	}
	return payoffs
}

// failure says why what could not be certified, unless the caller gave up.
func failure(ctx context.Context, what string, cause error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return fmt.Errorf("%s %w: %w", what, ErrUncertified, cause)
}
