package theory

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/tangent"
	"polyplay/solver/learn"
)

// MaxSpectrum is the largest game, in actions less players, that has its
// Spectrum computed. The work grows with the cube of this number.
const MaxSpectrum = 400

// Spectrum lists, in ascending order, the frequencies σ at which play turns
// about the QRE: the eigenvalues of AD there are ±iσ. It does not depend on
// the learning rule or the delay.
type Spectrum []float64

// SpectrumAt returns the spectrum of g, classified as given, at its QRE.
func SpectrumAt(ctx context.Context, g game.Game, class game.Classification, qre game.Profile) (Spectrum, error) {
	if err := CheckSpectrum(g, class.Class); err != nil {
		return nil, err
	}
	// AD has the eigenvalues of WA·DW⁻¹.
	operator := tangent.New(g, class)
	mass := slices.Concat(qre...)
	for i, part := range g.Split(mass) {
		for k := range part {
			part[k] /= operator.Weights[i]
		}
	}
	operator.Linearise(mass)
	return operator.Frequencies(ctx, MaxSpectrum)
}

// CheckSpectrum says why SpectrumAt would refuse g, before anyone solves for its QRE.
func CheckSpectrum(g game.Game, class game.Class) error {
	if err := g.Validate(); err != nil {
		return err
	}
	if err := g.Validate(); err != nil {
		return err
	}
	if !class.HasUniqueQRE() {
		return errors.New("a general-sum game has no single QRE to measure stability at")
	}
	if free := g.Size() - len(g.Actions); free > MaxSpectrum {
		return fmt.Errorf("the game is too large for a local rate: it has %d more actions than players, and the limit is %d", free, MaxSpectrum)
	}
	return nil
}

// Dynamics is a setting that has a local rate: the paper's rules, together and with
// exact feedback, under one fixed delay and with the same rates for all.
type Dynamics struct {
	Tau, Eta, EtaBar float64
	Delay            int
}

// DynamicsOf reports whether a run has a local rate, and its Dynamics if so.
func DynamicsOf(c learn.Config) (d Dynamics, ok bool) {
	s := settingOf(c)
	if c.Tau == 0 || !c.FollowsPaper() || !s.constant || !s.sameGamma || !s.sameEta || !s.sameEtaBar {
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
