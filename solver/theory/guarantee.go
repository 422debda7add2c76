package theory

import (
	"cmp"
	"math"

	"polyplay/solver/game"
	"polyplay/solver/learn"
)

// Guarantee is what the paper proves about a setting.
type Guarantee struct {
	// Theorem is the convergence theorem (1, 2, 5 or 6) whose assumptions hold,
	// leaving aside the size of η, or 0 if there is none.
	Theorem int `json:"theorem"`
	// EtaBound is the largest η that Theorem allows, or 0.
	EtaBound float64 `json:"etaBound"`
	// Covered reports whether the present η is within it.
	Covered bool `json:"etaCovered"`

	// The same three for the regret theorems, 3 and 4.
	RegretTheorem  int     `json:"regretTheorem"`
	RegretEtaBound float64 `json:"regretEtaBound"`
	RegretCovered  bool    `json:"regretEtaCovered"`

	// Claim says in a sentence what Theorem promises, if there is one.
	Claim string `json:"claim,omitempty"`
	// Obstacle is why convergence is not guaranteed. It is zero if Covered.
	Obstacle Obstacle `json:"obstacle,omitzero"`

	// Rounds is how many rounds Theorem needs to bring the QRE gap to Epsilon:
	// at the present η if that is covered, and otherwise at EtaBound. It takes
	// the first KL divergence at its largest, Σ log |Sᵢ|, and so needs no QRE.
	Rounds  float64 `json:"rounds,omitempty"`
	Epsilon float64 `json:"epsilon,omitempty"`
	// Table is the row of the paper's Table 1 for Theorem.
	Table TableRow `json:"table,omitzero"`
}

// Prove returns the guarantee for a run of the game that the facts describe.
// Epsilon is the QRE gap for which it counts rounds, and must be positive.
func Prove(f Facts, c learn.Config, epsilon float64) Guarantee {
	a := argue(f, c)
	g := Guarantee{
		Theorem: a.theorem, EtaBound: a.etaBound, Covered: a.covers(a.etaBound),
		RegretTheorem: a.regretTheorem, RegretEtaBound: a.regretEtaBound, RegretCovered: a.covers(a.regretEtaBound),
		Obstacle: obstacles[a.cause],
	}
	g.Obstacle.Cause = a.cause
	if a.theorem == 0 {
		return g
	}
	g.Claim, g.Table, g.Epsilon = claims[a.theorem], table[a.theorem], epsilon
	if !g.Covered {
		a.eta = a.etaBound
	}
	for _, b := range a.convergenceBounds(f.entropy()) {
		if b.Measure == QREGap {
			g.Rounds = b.roundsTo(epsilon)
		}
	}
	return g
}

// argument is a setting with the theorems that apply to it.
type argument struct {
	setting
	facts                    Facts
	theorem, regretTheorem   int
	etaBound, regretEtaBound float64
	cause                    Cause
	// l and sigmaSquared describe independent delays.
	l, sigmaSquared float64
}

func argue(f Facts, c learn.Config) argument {
	a := argument{setting: settingOf(c), facts: f}
	a.cause = cmp.Or(departure(c), a.commonObstacle())
	if a.cause != "" {
		return a
	}
	if a.oneTimescale && a.independent {
		if a.gamma > 0 {
			a.l, a.sigmaSquared = tailMoments(c, a.gamma)
		}
		a.regretTheorem, a.regretEtaBound = a.regretRate()
	}
	if a.theorem, a.cause = a.convergenceTheorem(); a.theorem != 0 {
		if a.etaBound = a.provenRate(); !a.covers(a.etaBound) {
			a.cause = EtaTooLarge
		}
	}
	return a
}

// covers reports whether η is within a theorem's bound, which is 0 if there is no theorem.
func (a argument) covers(bound float64) bool {
	return bound > 0 && (a.eta <= bound || same(a.eta, bound))
}

// departure says how a run differs in kind from those of the paper, if it does.
func departure(c learn.Config) Cause {
	switch {
	case c.FollowsPaper():
		return ""
	case !(learn.Config{Players: c.Players}).FollowsPaper():
		return OtherRule
	case c.Order != learn.Together:
		return TakingTurns
	}
	return NoisyFeedback
}

// commonObstacle checks what all six theorems assume.
func (a argument) commonObstacle() Cause {
	switch {
	case a.facts.Class == game.GeneralSum:
		return NotZeroSum
	case a.facts.Class == game.WeightedZeroSum:
		return Weighted
	case a.noOptimism:
		return NoOptimism
	case !a.uniformStart:
		return UnevenStart
	case !a.sameEta:
		return UnequalRates
	}
	return ""
}

func (a argument) convergenceTheorem() (int, Cause) {
	switch {
	case a.tau == 0:
		return 0, NoTemperature
	case !a.independent && !a.onceEach:
		return 0, IrregularDelay
	case a.oneTimescale && a.gamma == 0:
		return 1, ""
	case a.oneTimescale && !a.independent:
		return 0, NeedsTwoTimescales
	case a.oneTimescale && a.tau >= min(1, a.facts.reach()):
		return 0, TooHot
	case a.oneTimescale:
		return 2, ""
	case !a.formula:
		return 0, OwnEtaBar
	case !a.onceEach:
		return 0, NeedsOneTimescale
	case !a.sameGamma:
		return 0, UnequalDelays
	case a.constant:
		return 5, ""
	}
	return 6, ""
}

func (a argument) provenRate() float64 {
	reach, span := a.facts.reach(), a.gamma+1
	switch a.theorem {
	case 1:
		return 1 / max(2*a.tau, 4*reach)
	case 2:
		// (ζ − 1)/ζ is 1/(γ + 1).
		return min(a.tau/(24*reach*reach*(a.l+1)), 1/(a.tau*span))
	case 5:
		return 1 / max(2*a.tau*span, 5*reach*span*span)
	}
	// Theorem 6 states 28, but the second half of its proof needs 42.
	return 1 / max(2*a.tau*span, 42*reach*math.Pow(span, 2.5))
}

func (a argument) regretRate() (theorem int, eta float64) {
	reach := a.facts.reach()
	switch {
	case a.gamma == 0 && reach+a.tau > 0:
		return 3, 1 / (4*reach + 4*a.tau)
	case a.gamma > 0 && a.tau > 0 && a.tau < min(1, a.facts.Norm):
		return 4, a.tau / (24 * reach * reach * (a.sigmaSquared + 1))
	}
	return 0, 0
}
