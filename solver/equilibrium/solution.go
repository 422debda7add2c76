// Package equilibrium finds quantal response and Nash equilibria of polymatrix
// games, without simulating play. Every answer is certified by its gap; one
// that cannot be is an error.
package equilibrium

import (
	"context"
	"errors"
	"fmt"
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
	payoffs, scratch := make([]float64, len(policy)), make([]float64, slices.Max(g.Actions))
	o.Payoffs(payoffs, policy)
	for i, payoff := range g.Split(payoffs) {
		for k := range payoff {
			payoff[k] /= o.Weights[i]
		}
		s.Values[i] = simplex.Dot(s.Policy[i], payoff)
		s.QREGap = max(s.QREGap, simplex.QREGap(s.Policy[i], s.LogPolicy[i], payoff, tau, scratch[:len(payoff)]))
		s.NEGap = max(s.NEGap, simplex.NEGap(s.Policy[i], payoff))
	}
	return s
}

// failure says why what could not be certified, unless the caller gave up.
func failure(ctx context.Context, what string, cause error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return fmt.Errorf("%s %w: %w", what, ErrUncertified, cause)
}
