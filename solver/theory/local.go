package theory

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/simplex"
	"polyplay/solver/internal/tangent"
	"polyplay/solver/learn"
)

// MaxSpectrum is the largest game, in actions less players, that has its
// Spectrum computed in full. The work grows with the cube of this number.
const MaxSpectrum = 400

// Spectrum lists, in ascending order, the frequencies σ at which play turns
// about the QRE: the eigenvalues of AD there are ±iσ. It does not depend on
// the learning rule or the delay.
type Spectrum []float64

// SpectrumAt returns the spectrum of g, classified as given, at its QRE. For a
// game beyond MaxSpectrum it returns the highest frequency, and a sample of
// the range below it down to 0.
func SpectrumAt(ctx context.Context, g game.Game, class game.Classification, qre game.Profile) (Spectrum, error) {
	if err := CheckSpectrum(g, class.Class); err != nil {
		return nil, err
	}
	if err := g.ValidateProfile(qre); err != nil {
		return nil, err
	}
	operator, steps := linearise(g, class, slices.Concat(qre...)), MaxSpectrum
	if operator.Dimension() > MaxSpectrum {
		// An odd number of steps gives the frequency 0.
		steps = 121
	}
	return operator.Frequencies(ctx, steps)
}

// linearise returns the operator that has the eigenvalues of AD, as WA·DW⁻¹. It overwrites the policy.
func linearise(g game.Game, class game.Classification, policy []float64) *tangent.Operator {
	operator := tangent.New(g, class)
	for i, part := range g.Split(policy) {
		for k := range part {
			part[k] /= operator.Weights[i]
		}
	}
	operator.Linearise(policy)
	return operator
}

// CheckSpectrum says why SpectrumAt would refuse g, before anyone solves for its QRE.
func CheckSpectrum(g game.Game, class game.Class) error {
	if err := g.Validate(); err != nil {
		return err
	}
	if !class.HasUniqueQRE() {
		return errors.New("a general-sum game has no single QRE to measure stability at")
	}
	return nil
}

// Dynamics is a setting that has a local rate: the paper's rules, together and with
// exact feedback, under one fixed delay and with the same rates for all.
type Dynamics struct {
	Tau, Eta, EtaBar float64
	Delay            int
}

// DynamicsOf reports whether a run has a local rate at a QRE, and its Dynamics if so.
func DynamicsOf(c learn.Config) (d Dynamics, ok bool) {
	if c.Tau == 0 {
		return Dynamics{}, false
	}
	return CommonDynamics(c)
}

// CommonDynamics is DynamicsOf, but allows τ = 0, where play rests at Nash equilibria.
func CommonDynamics(c learn.Config) (d Dynamics, ok bool) {
	s := settingOf(c)
	if !c.FollowsPaper() || !s.constant || !s.sameGamma || !s.sameEta || !s.sameEtaBar {
		return Dynamics{}, false
	}
	return Dynamics{Tau: c.Tau, Eta: s.eta, EtaBar: c.Players[0].EtaBar, Delay: int(s.gamma)}, true
}

// LocalRate returns ρ. Near the QRE, KL shrinks by ρ² a round; if ρ > 1 the QRE
// repels. The spectrum must be the one at d.Tau. The time taken is linear in
// the delay and in the length of the spectrum.
func (s Spectrum) LocalRate(d Dynamics) float64 {
	return tangent.Recurrence(d).Radius(s)
}

// LocalRateAt returns ρ at any QRE at d.Tau of any game or, if d.Tau is 0, at a
// Nash equilibrium. Except at the QRE of a zero-sum class, it refuses a policy
// whose actions in use outnumber the players by more than MaxSpectrum.
func LocalRateAt(ctx context.Context, g game.Game, policy game.Profile, d Dynamics) (float64, error) {
	if err := g.ValidateProfile(policy); err != nil {
		return 0, err
	}
	class := game.Classify(g)
	if d.Tau > 0 && class.Class.HasUniqueQRE() {
		spectrum, err := SpectrumAt(ctx, g, class, policy)
		return spectrum.LocalRate(d), err
	}
	operator := linearise(g, class, slices.Concat(policy...))
	modes, err := operator.Modes(ctx, MaxSpectrum)
	if err != nil {
		return 0, fmt.Errorf("there is no local rate: %w", err)
	}
	rate := 0.0
	if d.Tau == 0 {
		rate = unusedRate(g, operator, policy, d.Eta)
	} else if len(modes) < operator.Dimension() {
		// Actions that are hardly played have no effect on the others.
		modes = append(modes, 0)
	}
	for _, mu := range modes {
		rate = tangent.Recurrence(d).Widen(rate, mu)
	}
	return rate, nil
}

// unusedRate returns how slowly an action that a Nash equilibrium does not use
// dies out. Each round it loses η times its shortfall from its logit, whatever the delay.
func unusedRate(g game.Game, operator *tangent.Operator, nash game.Profile, eta float64) (rate float64) {
	payoffs := make([]float64, g.Size())
	operator.Payoffs(payoffs, slices.Concat(nash...))
	for i, payoff := range g.Split(payoffs) {
		best := simplex.Max(payoff)
		for k, p := range nash[i] {
			if p == 0 {
				rate = max(rate, math.Exp(-eta*(best-payoff[k])/operator.Weights[i]))
			}
		}
	}
	return rate
}
