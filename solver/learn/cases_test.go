package learn_test

import (
	"cmp"
	"slices"
	"testing"

	"polyplay/solver/equilibrium"
	"polyplay/solver/internal/cases"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

func configOf(s scenario.Scenario) learn.Config {
	c := learn.Config{Tau: s.Learning.Tau, Seed: s.Seed, Order: s.Learning.Order, Feedback: s.Learning.Feedback}
	for i, p := range s.Players {
		rule, eta := s.RuleOf(i), cmp.Or(p.Eta, s.Learning.Eta.Value)
		etaBar := rule.EtaBar(eta, c.Tau, s.DelayOf(i).Gamma())
		if rule.Info().Uses.EtaBar && s.Learning.EtaBar != nil {
			etaBar = *s.Learning.EtaBar
		}
		c.Players = append(c.Players, learn.Player{Rule: rule, Eta: eta, EtaBar: etaBar, Delay: s.DelayOf(i), Start: p.Start})
	}
	return c
}

func TestKnownLearners(t *testing.T) {
	for _, c := range cases.Learners(t) {
		t.Run(c.Name, func(t *testing.T) {
			s, err := scenario.Parse(c.Scenario)
			if err != nil {
				t.Fatal(err)
			}
			sim := simulate(t, s.Game(), configOf(s))
			sim.Advance(s.Rounds)
			for which, want := range [][][]float64{c.Expect.Policy, c.Expect.Prediction, c.Expect.Average} {
				got := sim.Strategy(iterates[which])
				requireClose(t, "strategies", slices.Concat(got...), slices.Concat(want...), cases.RunTolerance)
			}
			requireClose(t, "gap", []float64{sim.Measure(learn.Last).NEGap}, []float64{c.Expect.NEGap}, cases.RunTolerance)
		})
	}
}

func TestKnownRuns(t *testing.T) {
	for _, c := range cases.Runs(t) {
		t.Run(c.Name, func(t *testing.T) {
			s, err := scenario.Parse(c.Scenario)
			if err != nil {
				t.Fatal(err)
			}
			sim := simulate(t, s.Game(), configOf(s))
			sim.Advance(s.Rounds)
			check := func(what string, got, want []float64) {
				t.Helper()
				requireClose(t, what, got, want, cases.RunTolerance)
			}
			check("policy", slices.Concat(sim.Strategy(learn.Last)...), slices.Concat(c.Expect.Policy...))
			check("prediction", slices.Concat(sim.Strategy(learn.Prediction)...), slices.Concat(c.Expect.Prediction...))
			check("regret", sim.Regret(), c.Expect.Regret)
			wantKL := 0.0
			if c.Expect.KL != nil {
				qre, err := equilibrium.QRE(t.Context(), s.Game(), s.Learning.Tau)
				if err != nil {
					t.Fatal(err)
				}
				sim.SetEquilibrium(qre.LogPolicy)
				wantKL = *c.Expect.KL
			}
			m := sim.Measure(learn.Last)
			check("KL and gaps", []float64{m.KL, m.QREGap, m.NEGap}, []float64{wantKL, c.Expect.QREGap, c.Expect.NEGap})
		})
	}
}
