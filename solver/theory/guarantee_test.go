package theory_test

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/theory"
)

// pennies has d‖A‖ = 2.
var pennies = game.Game{Actions: []int{2, 2}, Edges: []game.Edge{{From: 0, To: 1, Payoff: game.Matrix{{2, -1}, {-1, 1}}}}}

func late(kind delay.Kind, rounds int) delay.Spec { return delay.Spec{Kind: kind, Rounds: rounds} }

// configure deals the delays out to the players in turn.
func configure(g game.Game, rule learn.Rule, tau, eta float64, delays ...delay.Spec) learn.Config {
	c := learn.Config{Tau: tau, Seed: 1}
	for i := range g.Actions {
		d := delays[i%len(delays)]
		c.Players = append(c.Players, learn.Player{Eta: eta, EtaBar: rule.EtaBar(eta, tau, d.Gamma()), Delay: d})
	}
	return c
}

func ExampleProve() {
	facts := theory.FactsOf(pennies, game.Classify(pennies).Class)
	player := learn.Player{Eta: 0.2, EtaBar: 0.2}
	g := theory.Prove(facts, learn.Config{Tau: 0.1, Players: []learn.Player{player, player}}, 1e-3)
	fmt.Println(g.Theorem, g.EtaBound, g.Covered, g.Rounds)
	fmt.Println(g.Obstacle.Remedy)
	// Output:
	// 1 0.125 false 933
	// Lower η to the proven rate.
}

func TestWhichTheoremApplies(t *testing.T) {
	const one, two = learn.OMWU, learn.OMWU2
	none := delay.Spec{}
	with := func(rule learn.Rule, tau float64, delays ...delay.Spec) learn.Config {
		return configure(pennies, rule, tau, 1e-7, delays...)
	}
	edit := func(c learn.Config, change func(*learn.Player)) learn.Config {
		change(&c.Players[0])
		return c
	}
	for name, c := range map[string]struct {
		config          learn.Config
		theorem, regret int
		cause           theory.Cause
	}{
		"no delay":                  {with(one, 0.1, none), 1, 3, ""},
		"delays of length 0":        {with(one, 0.1, late(delay.Fixed, 0), late(delay.Permuted, 0)), 1, 3, ""},
		"two timescales, no delay":  {with(two, 0.1, none), 1, 3, ""},
		"fixed, one timescale":      {with(one, 0.1, late(delay.Fixed, 3)), 2, 4, ""},
		"different random delays":   {with(one, 0.1, none, delay.Spec{Kind: delay.Poisson, Mean: 2}), 2, 4, ""},
		"fixed, two timescales":     {with(two, 0.1, late(delay.Fixed, 3)), 5, 0, ""},
		"a constant script":         {with(two, 0.1, delay.Spec{Kind: delay.Script, Pattern: []int{3, 3}}), 5, 0, ""},
		"reordered":                 {with(two, 0.1, late(delay.Permuted, 3), late(delay.Adversarial, 3)), 6, 0, ""},
		"fixed beside reordered":    {with(two, 0.1, late(delay.Fixed, 3), late(delay.Permuted, 3)), 6, 0, ""},
		"a uniform start, given":    {edit(with(one, 0.1, none), func(p *learn.Player) { p.Start = []float64{0.5, 0.5} }), 1, 3, ""},
		"too fast":                  {configure(pennies, one, 0.1, 0.2, none), 1, 3, theory.EtaTooLarge},
		"no optimism":               {with(learn.MWU, 0.1, none), 0, 0, theory.NoOptimism},
		"no temperature":            {with(one, 0, none), 0, 3, theory.NoTemperature},
		"no temperature, and delay": {with(one, 0, late(delay.Uniform, 3)), 0, 0, theory.NoTemperature},
		"too hot":                   {with(one, 1, late(delay.Uniform, 3)), 0, 0, theory.TooHot},
		"reordered, one timescale":  {with(one, 0.1, late(delay.Permuted, 3)), 0, 0, theory.NeedsTwoTimescales},
		"random, two timescales":    {with(two, 0.1, late(delay.Uniform, 3)), 0, 0, theory.NeedsOneTimescale},
		"different fixed delays":    {with(two, 0.1, late(delay.Fixed, 3), late(delay.Fixed, 4)), 0, 0, theory.UnequalDelays},
		"a script":                  {with(one, 0.1, delay.Spec{Kind: delay.Script, Pattern: []int{0, 3}}), 0, 0, theory.IrregularDelay},
		"an uneven start":           {edit(with(one, 0.1, none), func(p *learn.Player) { p.Start = []float64{0.9, 0.1} }), 0, 0, theory.UnevenStart},
		"an own rate":               {edit(with(one, 0.1, none), func(p *learn.Player) { p.Eta *= 2 }), 0, 0, theory.UnequalRates},
		"an own second rate":        {edit(with(two, 0.1, late(delay.Fixed, 3)), func(p *learn.Player) { p.EtaBar *= 2 }), 0, 0, theory.OwnEtaBar},
	} {
		facts := theory.FactsOf(pennies, game.ZeroSum)
		g := theory.Prove(facts, c.config, 1e-3)
		if g.Theorem != c.theorem || g.RegretTheorem != c.regret || g.Obstacle.Cause != c.cause ||
			g.Covered != (c.cause == "") {
			t.Errorf("%s: got %+v", name, g)
		}
		if (g.Obstacle.Problem == "" || g.Obstacle.Remedy == "") != g.Covered ||
			(g.Claim == "" || g.Table.QRE == "") != (g.Theorem == 0) {
			t.Errorf("%s: wording is missing or out of place in %+v", name, g)
		}
		want := 0
		if g.Covered {
			want += 3
		}
		if g.RegretCovered {
			want++
		}
		if got := theory.Bounds(facts, c.config, nil); len(got) != want {
			t.Errorf("%s: %d bounds, want %d", name, len(got), want)
		}
	}
}

func TestNothingIsProvenOutsideTheZeroSumClasses(t *testing.T) {
	config := configure(pennies, learn.OMWU, 0.1, 0.01, delay.Spec{})
	for class, cause := range map[game.Class]theory.Cause{game.WeightedZeroSum: theory.Weighted, game.GeneralSum: theory.NotZeroSum} {
		facts := theory.FactsOf(pennies, class)
		if g := theory.Prove(facts, config, 1e-3); g.Theorem+g.RegretTheorem != 0 || g.Obstacle.Cause != cause ||
			len(theory.Bounds(facts, config, nil)) > 0 {
			t.Errorf("%s: got %+v", class, g)
		}
	}
}

func TestRatesUnderRandomDelays(t *testing.T) {
	// For a Poisson delay of mean m, σ² = m² + 2m and, with ζ = 1 + 1/m,
	// L = m²(eζ² − 1), since E[δζ^δ] = mζe.
	const mean, tau = 2.0, 0.1
	config := configure(pennies, learn.OMWU, tau, 1e-7, delay.Spec{Kind: delay.Poisson, Mean: mean})
	g := theory.Prove(theory.FactsOf(pennies, game.ZeroSum), config, 1e-3)
	l, sigmaSquared := mean*mean*(math.E*1.5*1.5-1), mean*mean+2*mean
	if want := tau / (96 * (l + 1)); !(math.Abs(g.EtaBound/want-1) <= 1e-6) {
		t.Errorf("Theorem 2 allows %g, want %g", g.EtaBound, want)
	}
	if want := tau / (96 * (sigmaSquared + 1)); !(math.Abs(g.RegretEtaBound/want-1) <= 1e-6) {
		t.Errorf("Theorem 4 allows %g, want %g", g.RegretEtaBound, want)
	}
}

func TestRoundsIsWhereTheBoundPassesEpsilon(t *testing.T) {
	const epsilon = 0.01
	facts := theory.FactsOf(pennies, game.ZeroSum)
	for _, d := range []delay.Spec{{}, late(delay.Fixed, 2), late(delay.Permuted, 2)} {
		config := configure(pennies, learn.OMWU2, 0.1, 5e-4, d)
		rounds, gap := int(theory.Prove(facts, config, epsilon).Rounds), theory.Bounds(facts, config, nil)[2]
		if gap.Measure != theory.QREGap || !(gap.At(rounds) <= epsilon) || !(gap.At(rounds-1) > epsilon) {
			t.Errorf("%v: %+v is %g in round %d", d, gap, gap.At(rounds), rounds)
		}
	}
}

func TestGuaranteesOfTrivialGamesAreFinite(t *testing.T) {
	for _, g := range []game.Game{{Actions: []int{1}}, {Actions: []int{2, 3}}} {
		for _, tau := range []float64{0, 0.1} {
			facts, config := theory.FactsOf(g, game.ZeroSum), configure(g, learn.OMWU, tau, 1, delay.Spec{})
			if _, err := json.Marshal(theory.Prove(facts, config, 1e-3)); err != nil {
				t.Errorf("%v at τ = %g: %v", g, tau, err)
			}
		}
	}
}
