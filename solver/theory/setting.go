package theory

import (
	"math"
	"slices"

	"polyplay/solver/delay"
	"polyplay/solver/learn"
)

// setting is what the players of a run have in common. It goes by what they
// do and not by names: a fixed delay of 0 is no delay, and two timescales that
// are equal are one.
type setting struct {
	tau, eta float64
	// gamma is the largest γ of any player.
	gamma float64
	// Each of these holds for every player.
	uniformStart, sameEta, sameEtaBar, sameGamma bool
	oneTimescale, formula, noOptimism            bool
	constant, independent, onceEach              bool
}

func settingOf(c learn.Config) setting {
	first := c.Players[0]
	s := setting{
		tau: c.Tau, eta: first.Eta,
		uniformStart: true, sameEta: true, sameEtaBar: true, sameGamma: true,
		oneTimescale: true, formula: true, noOptimism: true,
		constant: true, independent: true, onceEach: true,
	}
	firstGamma := first.Delay.Gamma()
	for _, p := range c.Players {
		gamma := p.Delay.Gamma()
		_, constant := p.Delay.Constant()
		s.gamma = max(s.gamma, gamma)
		s.uniformStart = s.uniformStart && (p.Start == nil || same(slices.Min(p.Start), slices.Max(p.Start)))
		s.sameEta = s.sameEta && same(p.Eta, first.Eta)
		s.sameEtaBar = s.sameEtaBar && same(p.EtaBar, first.EtaBar)
		s.sameGamma = s.sameGamma && gamma == firstGamma
		s.oneTimescale = s.oneTimescale && same(p.EtaBar, p.Eta)
		s.formula = s.formula && same(p.EtaBar, learn.OMWU2.EtaBar(p.Eta, c.Tau, gamma))
		s.noOptimism = s.noOptimism && p.EtaBar == 0
		s.constant = s.constant && constant
		s.independent = s.independent && (constant || p.Delay.Kind == delay.Uniform || p.Delay.Kind == delay.Poisson)
		s.onceEach = s.onceEach && (constant || p.Delay.Kind == delay.Permuted || p.Delay.Kind == delay.Adversarial)
	}
	return s
}

// same allows for rounding, such as that of a number copied from the screen.
func same(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(b) }

// tailMoments returns L and σ² of the paper's Assumptions 1 and 2, for
// ζ = 1 + 1/γ. They are the sums over ℓ of ζ^ℓ·E(ℓ) and of E(ℓ), where E(ℓ) is
// the largest E[δ·1{δ ≥ ℓ}] over the players' delays δ.
func tailMoments(c learn.Config, gamma float64) (l, sigmaSquared float64) {
	type key struct {
		kind  delay.Kind
		gamma float64
	}
	seen := map[key]bool{}
	var envelope []float64
	for _, p := range c.Players {
		k := key{p.Delay.Kind, p.Delay.Gamma()}
		if seen[k] {
			continue
		}
		seen[k] = true
		chances := p.Delay.Distribution()
		envelope = append(envelope, make([]float64, max(0, len(chances)-len(envelope)))...)
		tail := 0.0
		for late, chance := range slices.Backward(chances) {
			tail += float64(late) * chance
			envelope[late] = max(envelope[late], tail)
		}
	}
	for late, tail := range envelope {
		l += math.Pow(1+1/gamma, float64(late)) * tail
		sigmaSquared += tail
	}
	return l, sigmaSquared
}
