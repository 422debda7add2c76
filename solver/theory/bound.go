package theory

import (
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/simplex"
	"polyplay/solver/learn"
)

// Measure names a quantity that a theorem bounds.
type Measure string

// The measures.
const (
	KL     Measure = "kl"
	QREGap Measure = "qreGap"
	Regret Measure = "regret"
)

// Sense says how a measure is summarised before it is compared with a bound.
type Sense string

// The senses.
const (
	// EachRound bounds hold for the measure itself, in every run.
	EachRound Sense = "each-round"
	// MeanOverSeeds bounds hold for its expectation over the random delays.
	MeanOverSeeds Sense = "mean-over-seeds"
	// RunningAverage bounds hold for its mean from round From to the present.
	RunningAverage Sense = "running-average"
)

// Bound is one inequality of a theorem, as a function of the round.
type Bound struct {
	Theorem int           `json:"theorem"`
	Measure Measure       `json:"measure"`
	Iterate learn.Iterate `json:"iterate"`
	Sense   Sense         `json:"sense"`
	// From is the first round of which the theorem speaks.
	From int `json:"from"`
	// Scale is the bound in round From. It then falls by a factor of e^Decay a
	// round or, for a RunningAverage, with the number of rounds averaged.
	Scale float64 `json:"scale"`
	Decay float64 `json:"decay"`
	// Players holds each player's own bound on Regret. Scale is their largest.
	Players []float64 `json:"players,omitempty"`
}

// At returns the bound in a round, which must not be before From.
func (b Bound) At(round int) float64 {
	elapsed := float64(round - b.From)
	if b.Sense == RunningAverage {
		return b.Scale / (elapsed + 1)
	}
	return b.Scale * math.Exp(-b.Decay*elapsed)
}

// roundsTo returns the first round in which the bound is at most epsilon.
func (b Bound) roundsTo(epsilon float64) float64 {
	elapsed := math.Log(b.Scale/epsilon) / b.Decay
	if b.Sense == RunningAverage {
		elapsed = b.Scale/epsilon - 1
	}
	if !(elapsed > 0) {
		elapsed = 0
	}
	return min(math.MaxFloat64, float64(b.From)+math.Ceil(elapsed))
}

// Bounds returns every bound whose assumptions hold, the size of η included.
// Those on KL and the QRE gap start from the QRE's distance to uniform play:
// if qre is nil, they take that at its largest, Σ log |Sᵢ|.
func Bounds(f Facts, c learn.Config, qre game.Profile) []Bound {
	a := argue(f, c)
	var bounds []Bound
	if a.covers(a.etaBound) {
		first := f.entropy()
		if qre != nil {
			first = distanceToUniform(qre)
		}
		bounds = a.convergenceBounds(first)
	}
	if a.covers(a.regretEtaBound) {
		bounds = append(bounds, a.regretBound())
	}
	// A vanishing η or τ makes a bound infinite, and then it says nothing.
	return slices.DeleteFunc(bounds, func(b Bound) bool { return !(b.Scale <= math.MaxFloat64) })
}

func distanceToUniform(profile game.Profile) float64 {
	sum := 0.0
	for _, policy := range profile {
		logs, count := make([]float64, len(policy)), len(policy)
		simplex.Log(logs, policy)
		sum += simplex.KL(policy, logs,
			slices.Repeat([]float64{1 / float64(count)}, count), slices.Repeat([]float64{-math.Log(float64(count))}, count))
	}
	return sum
}

// convergenceBounds takes first = KL(π* ‖ π⁰).
func (a argument) convergenceBounds(first float64) []Bound {
	eta, tau, reach := a.eta, a.tau, a.facts.reach()
	keep, gamma := 1-eta*tau, int(a.gamma)
	sense, decay := EachRound, -math.Log1p(-eta*tau)
	bound := func(measure Measure, iterate learn.Iterate, from int, scale float64) Bound {
		return Bound{
			Theorem: a.theorem, Measure: measure, Iterate: iterate, Sense: sense, From: from, Scale: scale, Decay: decay,
		}
	}
	switch a.theorem {
	case 1:
		return []Bound{
			bound(KL, learn.Last, 0, first),
			bound(KL, learn.Prediction, 1, 2*first),
			bound(QREGap, learn.Prediction, 1, (1/eta+2*reach*reach/tau)*first),
		}
	case 2:
		sense = a.expectation()
		return []Bound{
			bound(KL, learn.Last, 1, keep*first),
			bound(KL, learn.Prediction, 1, 2*keep*first),
			bound(QREGap, learn.Prediction, 1, 4/eta*keep*first),
		}
	case 5:
		// The theorem's right-hand side at T = γ, which speaks of π^(γ+1) and π̄¹.
		side := math.Pow(keep, a.gamma+1)*first + keep
		return []Bound{
			bound(KL, learn.Last, gamma+1, side),
			bound(KL, learn.Prediction, 1, 2*side),
			bound(QREGap, learn.Prediction, 1, 2*max(reach*reach/tau, 1/eta)*side),
		}
	}
	sense, decay = RunningAverage, 0
	players := float64(len(a.facts.Actions))
	main, warmUp := (first+players)/(eta*tau), players*a.gamma*a.facts.logLargest()
	return []Bound{
		bound(KL, learn.Last, 2*gamma+1, main+24*warmUp),
		bound(KL, learn.Prediction, gamma+1, 3*(main+24*warmUp)),
		bound(QREGap, learn.Prediction, 2*gamma+1, max(1.5*reach*reach/tau, tau)*(main+36*warmUp)),
	}
}

// expectation returns the sense of a bound in expectation. Under constant
// delays nothing is random, and it holds for the run itself.
func (a argument) expectation() Sense {
	if a.constant {
		return EachRound
	}
	return MeanOverSeeds
}

func (a argument) regretBound() Bound {
	f := a.facts
	reach, entropy := f.reach(), f.entropy()
	players := make([]float64, len(f.Actions))
	for i, count := range f.Actions {
		players[i] = math.Log(float64(count)) / a.eta
		if a.regretTheorem == 3 {
			players[i] += 16 * a.eta * float64(f.Degrees[i]) * f.Norm * f.Norm * entropy
		} else {
			players[i] += 8 * reach * (reach/a.tau + 2) * (a.sigmaSquared + 1) * entropy
		}
	}
	return Bound{
		Theorem: a.regretTheorem, Measure: Regret, Iterate: learn.Prediction, Sense: a.expectation(),
		From: 1, Scale: slices.Max(players), Players: players,
	}
}
