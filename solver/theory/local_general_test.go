package theory_test

import (
	"math"
	"testing"

	"polyplay/solver/delay"
	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/internal/sample"
	"polyplay/solver/learn"
	"polyplay/solver/theory"
)

func TestLocalRateMatchesRunsAtEveryQREOfGeneralSumGames(t *testing.T) {
	const tau = 0.1
	repelling := 0
	for seed := range 30 {
		g := sample.New(seed).Bimatrix(3, 3)
		qres, err := equilibrium.QREs(t.Context(), g, tau)
		if err != nil {
			t.Fatal(err)
		}
		for _, qre := range qres {
			config := configure(g, []learn.Rule{learn.OMWU, learn.OMWU2, learn.MWU}[seed%3], tau, 0.1, late(delay.Fixed, seed%4))
			dynamics, _ := theory.DynamicsOf(config)
			want, err := theory.LocalRateAt(t.Context(), g, qre.Policy, dynamics)
			got := measuredRate(t, g, qre, config, want < 1)
			if err != nil || !(math.Abs(got-want) < 0.1*math.Abs(1-want)) {
				t.Errorf("seed %d: measured %v, predicted %v, %v", seed, got, want, err)
			}
			if want > 1 {
				repelling++
			}
		}
	}
	if repelling < 5 {
		t.Errorf("only %d QREs repelled", repelling)
	}
}

func TestLocalRateAtNashEquilibria(t *testing.T) {
	const eta = 0.1
	symmetric := func(m game.Matrix) game.Game {
		return game.Game{Actions: []int{2, 2}, Edges: []game.Edge{{To: 1, Payoff: m, Reverse: m}}}
	}
	stagHunt := symmetric(game.Matrix{{4, 0}, {3, 3}})
	for name, c := range map[string]struct {
		game           game.Game
		strategy       []float64
		want, accuracy float64
	}{
		"stag":            {stagHunt, []float64{1, 0}, math.Exp(-eta), 0},
		"hare":            {stagHunt, []float64{0, 1}, math.Exp(-3 * eta), 0},
		"between":         {stagHunt, []float64{0.75, 0.25}, 1 + eta*4*0.75*0.25, 1e-12},
		"weakly the best": {symmetric(game.Matrix{{1, 0}, {0, 0}}), []float64{0, 1}, 1, 0},
	} {
		got, err := theory.LocalRateAt(t.Context(), c.game, game.Profile{c.strategy, c.strategy}, theory.Dynamics{Eta: eta})
		if err != nil || !(math.Abs(got-c.want) <= c.accuracy+1e-15) {
			t.Errorf("%s: got %v, %v; want %v", name, got, err, c.want)
		}
	}
}

// A game with idle players has the same frequencies, and the frequency 0, but is beyond MaxSpectrum.
func TestASampledSpectrumGivesTheLocalRateOfTheWhole(t *testing.T) {
	g, err := game.Random{Graph: game.Regular, Players: 100, Actions: 5, Degree: 4, Seed: 1}.Generate()
	if err != nil {
		t.Fatal(err)
	}
	var spectra [2]theory.Spectrum
	for idle := range spectra {
		qre, err := equilibrium.QRE(t.Context(), g, 0.1)
		if err != nil {
			t.Fatal(err)
		}
		if spectra[idle], err = theory.SpectrumAt(t.Context(), g, game.Classify(g), qre.Policy); err != nil {
			t.Fatal(err)
		}
		g.Actions = append(g.Actions, 2)
	}
	source := sample.New(1)
	for range 300 {
		d := theory.Dynamics{Tau: 0.1, Eta: math.Pow(10, -3*source.Float64()), Delay: source.IntN(30)}
		d.EtaBar = d.Eta * float64(source.IntN(d.Delay+2))
		if whole, sampled := spectra[0].LocalRate(d), spectra[1].LocalRate(d); !(math.Abs(whole-sampled) < 1e-6) {
			t.Errorf("%+v: %d frequencies give %v, and %d give %v", d, len(spectra[0]), whole, len(spectra[1]), sampled)
		}
	}
}
