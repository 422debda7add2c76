package theory_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"polyplay/solver/delay"
	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/internal/sample"
	"polyplay/solver/learn"
	"polyplay/solver/theory"
)

// companionRadius finds the roots the long way, as eigenvalues. Multiplying
// the polynomial by its conjugate makes it real and keeps the roots' sizes.
func companionRadius(t *testing.T, frequency float64, d theory.Dynamics) float64 {
	a, mu, n := 1-d.Eta*d.Tau, complex(0, frequency), d.Delay+2
	p := make([]complex128, n+1)
	p[n], p[n-1] = 1, complex(-a, 0)
	p[1] -= mu * complex((1-d.EtaBar*d.Tau)*d.Eta+d.EtaBar, 0)
	p[0] += mu * complex(d.EtaBar*a, 0)
	product := make([]float64, 2*n+1)
	for i, x := range p {
		for j, y := range p {
			product[i+j] += real(x * cmplx.Conj(y))
		}
	}
	companion := mat.NewDense(2*n, 2*n, nil)
	for row := range 2 * n {
		if companion.Set(row, 2*n-1, -product[row]); row > 0 {
			companion.Set(row, row-1, 1)
		}
	}
	var eigen mat.Eigen
	if !eigen.Factorize(companion, mat.EigenNone) {
		t.Fatal("no eigenvalues")
	}
	radius := 0.0
	for _, root := range eigen.Values(nil) {
		radius = max(radius, cmplx.Abs(root))
	}
	return radius
}

func TestLocalRateIsTheLargestRoot(t *testing.T) {
	source := sample.New(1)
	for range 300 {
		d := theory.Dynamics{Tau: source.Float64(), Eta: source.Float64(), EtaBar: 3 * source.Float64(), Delay: source.IntN(20)}
		spectrum := theory.Spectrum{source.Float64() / 10, source.Float64(), 3 * source.Float64()}
		slices.Sort(spectrum)
		want := 0.0
		for _, frequency := range spectrum {
			want = max(want, companionRadius(t, frequency, d))
		}
		if got := spectrum.LocalRate(d); !(math.Abs(got-want) < 1e-9) {
			t.Errorf("%+v, %v: got %v, want %v", d, spectrum, got, want)
		}
	}
}

// measuredRate starts a run beside the QRE and compares the mean log KL of two
// stretches of it, which end before KL leaves the range where it is linear.
func measuredRate(t *testing.T, g game.Game, qre equilibrium.Solution, config learn.Config, stable bool) float64 {
	nudge := 1e-13
	if stable {
		nudge = 1e-3
	}
	source := sample.New(1)
	for i, policy := range qre.Policy {
		for _, p := range policy {
			config.Players[i].Start = append(config.Players[i].Start, p*(1+nudge*source.NormFloat64()))
		}
	}
	run, err := learn.New(g, config)
	if err != nil {
		t.Fatal(err)
	}
	run.SetEquilibrium(qre.LogPolicy)
	var logs []float64
	for len(logs) < 100_000 {
		run.Advance(1)
		kl := run.Measure(learn.Last).KL
		if stable && kl < 1e-27 || !stable && kl > 1e-6 {
			break
		}
		logs = append(logs, math.Log(kl))
	}
	quarter, change := len(logs)/4, 0.0
	for k := len(logs) - quarter; k < len(logs); k++ {
		change += logs[k] - logs[k-quarter]
	}
	return math.Exp(change / float64(2*quarter*quarter))
}

func TestLocalRateMatchesRunsOnBothSidesOfTheBoundary(t *testing.T) {
	const tau = 0.3
	unstable := 0
	for seed := range 24 {
		source := sample.New(seed)
		g := source.ZeroSum()
		if seed%2 == 1 {
			g, _ = source.Weighted()
		}
		qre, err := equilibrium.QRE(t.Context(), g, tau)
		if err != nil {
			t.Fatal(err)
		}
		spectrum, err := theory.SpectrumAt(t.Context(), g, game.Classify(g), qre.Policy)
		if err != nil {
			t.Fatal(err)
		}
		rule, d := []learn.Rule{learn.OMWU, learn.OMWU2, learn.MWU}[seed%3], late(delay.Fixed, 3*(seed%4))
		rateAt := func(eta float64) float64 {
			dynamics, _ := theory.DynamicsOf(configure(g, rule, tau, eta, d))
			return spectrum.LocalRate(dynamics)
		}
		boundary := 1e-4
		for boundary*tau < 0.5 && rateAt(boundary) < 1 {
			boundary *= 1.02
		}
		// Some games are stable at every rate, and have only one side.
		for _, eta := range []float64{0.7 * boundary, 1.2 * boundary} {
			want := rateAt(eta)
			got := measuredRate(t, g, qre, configure(g, rule, tau, eta, d), want < 1)
			if !(math.Abs(got-want) < 0.1*math.Abs(1-want)) {
				t.Errorf("seed %d, %s, η = %g: measured %v, predicted %v", seed, rule, eta, got, want)
			}
			if want > 1 {
				unstable++
			}
		}
	}
	if unstable < 12 {
		t.Errorf("only %d settings were unstable", unstable)
	}
}

func TestOnlyCommonFixedSettingsHaveALocalRate(t *testing.T) {
	for name, config := range map[string]learn.Config{
		"no temperature":   configure(pennies, learn.OMWU, 0, 0.1, delay.Spec{}),
		"a random delay":   configure(pennies, learn.OMWU, 0.1, 0.1, late(delay.Uniform, 2)),
		"different delays": configure(pennies, learn.OMWU, 0.1, 0.1, late(delay.Fixed, 2), late(delay.Fixed, 3)),
		"different rates":  {Tau: 0.1, Players: []learn.Player{{Eta: 0.1}, {Eta: 0.2}}},
	} {
		if _, ok := theory.DynamicsOf(config); ok {
			t.Errorf("%s has a local rate", name)
		}
	}
}
