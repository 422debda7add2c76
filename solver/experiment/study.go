// Package experiment runs scenarios. It joins the simulation to the
// equilibrium solvers and the theory, for the command and the browser alike,
// and lays out sweeps, stability maps and the paper's figures.
package experiment

import (
	"context"
	"errors"
	"slices"

	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
)

// ErrNoQRE reports that there is no single QRE to measure a run against.
var ErrNoQRE = errors.New("there is no single QRE, since τ is 0 or the game may have several at this τ")

// Study remembers what is costly to work out about one game. The scenarios
// given to its methods must be valid and have that game; their settings may
// differ. No answer depends on what was asked before.
//
// What its methods return may be shared, and must not be changed. A Study is
// not safe for concurrent use.
type Study struct {
	game game.Game
	// malformed says why the game cannot be studied, if it cannot.
	malformed error
	class     game.Classification
	facts     theory.Facts
	nash      memo[equilibrium.Solution]
	// uniqueAbove is a temperature above which the game has one QRE.
	uniqueAbove memo[float64]
	// gradientFrequency is the fastest that gradient ascent can turn.
	gradientFrequency memo[float64]
	// reduced and knownSpreads are nil until they are asked for.
	reduced      *reduction
	knownSpreads *spreads
	// slice is the number of rounds to play between polls of the context.
	slice int
	// recent lists the temperatures last asked about, the latest at the end.
	recent []*temperature
}

// temperature holds what depends on the game and τ alone.
type temperature struct {
	tau       float64
	qre       memo[equilibrium.Solution]
	spectrum  memo[theory.Spectrum]
	frequency memo[float64]
}

// NewStudy returns a study of g, in time linear in its payoffs. If g is
// malformed, every method that can return an error says so.
func NewStudy(g game.Game) *Study {
	if err := g.Validate(); err != nil {
		return &Study{malformed: err, class: game.Classify(g), facts: theory.FactsOf(g, game.GeneralSum)}
	}
	class := game.Classify(g)
	return &Study{game: g, class: class, facts: theory.FactsOf(g, class.Class), slice: sliceOf(g)}
}

// Classification returns the class of the game.
func (s *Study) Classification() game.Classification { return s.class }

// NashTemperature returns the τ at which a QRE gap of ε/2 makes an ε-Nash equilibrium.
func (s *Study) NashTemperature(epsilon float64) float64 { return s.facts.NashTemperature(epsilon) }

// QRE returns the game's unique QRE at a temperature, or ErrNoQRE. A
// general-sum game is known to have only one above equilibrium.UniqueAbove.
func (s *Study) QRE(ctx context.Context, tau float64) (equilibrium.Solution, error) {
	if s.malformed != nil {
		return equilibrium.Solution{}, s.malformed
	}
	uniqueAbove, err := s.uniqueAbove.get(ctx, func() (float64, error) { return equilibrium.UniqueAbove(ctx, s.game) })
	if err != nil {
		return equilibrium.Solution{}, err
	}
	if tau == 0 || tau <= uniqueAbove {
		return equilibrium.Solution{}, ErrNoQRE
	}
	return s.at(tau).qre.get(ctx, func() (equilibrium.Solution, error) { return equilibrium.QRE(ctx, s.game, tau) })
}

// Target returns the QRE that a run's KL is measured from. Without one the error is, or wraps, ErrNoQRE.
func (s *Study) Target(ctx context.Context, run scenario.Scenario) (equilibrium.Solution, error) {
	if s.malformed == nil && run.Learning.Tau > 0 && !run.HasKL() {
		return equilibrium.Solution{}, noTemperatureError{}
	}
	return s.QRE(ctx, run.Learning.Tau)
}

// noTemperatureError is ErrNoQRE for a run in which a rule ignores τ.
type noTemperatureError struct{}

func (noTemperatureError) Error() string {
	return "there is no QRE to aim at, since a player's rule has no temperature"
}

func (noTemperatureError) Unwrap() error { return ErrNoQRE }

// Nash returns a Nash equilibrium of the game.
func (s *Study) Nash(ctx context.Context) (equilibrium.Solution, error) {
	if s.malformed != nil {
		return equilibrium.Solution{}, s.malformed
	}
	return s.nash.get(ctx, func() (equilibrium.Solution, error) { return equilibrium.Nash(ctx, s.game) })
}

func (s *Study) spectrum(ctx context.Context, tau float64) (theory.Spectrum, error) {
	if s.malformed != nil {
		return nil, s.malformed
	}
	return s.at(tau).spectrum.get(ctx, func() (theory.Spectrum, error) {
		if err := theory.CheckSpectrum(s.game, s.class.Class); err != nil {
			return nil, err
		}
		qre, err := s.QRE(ctx, tau)
		if err != nil {
			return nil, err
		}
		return theory.SpectrumAt(ctx, s.game, s.class, qre.Policy)
	})
}

func (s *Study) at(tau float64) *temperature {
	const remembered = 8
	entry := &temperature{tau: tau}
	if index := slices.IndexFunc(s.recent, func(t *temperature) bool { return t.tau == tau }); index >= 0 {
		entry = s.recent[index]
		s.recent = slices.Delete(s.recent, index, index+1)
	} else if len(s.recent) == remembered {
		s.recent = slices.Delete(s.recent, 0, 1)
	}
	s.recent = append(s.recent, entry)
	return entry
}

// memo keeps the outcome of a computation, be it a failure, unless it was cut short.
type memo[T equilibrium.Solution | theory.Spectrum | float64] struct {
	known bool
	value T
	err   error
}

func (m *memo[T]) get(ctx context.Context, compute func() (T, error)) (T, error) {
	if !m.known {
		m.value, m.err = compute()
		m.known = m.err == nil || ctx.Err() == nil
	}
	return m.value, m.err
}
