package site

import (
	"os"
	"testing"

	"polyplay/solver/experiment"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// These tests hold the article's captions to what its figures compute.

func articleFigure(t *testing.T, name string) (scenario.Scenario, *experiment.Study) {
	t.Helper()
	data, err := os.ReadFile("../../static/article/" + name + ".json")
	if err != nil {
		t.Fatal(err)
	}
	s, err := scenario.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return s, experiment.NewStudy(s.Game())
}

// shrinkage returns the KL at the end of a run over that at its start.
func shrinkage(t *testing.T, study *experiment.Study, run scenario.Scenario) float64 {
	t.Helper()
	trace, err := study.Trace(t.Context(), run, 1)
	if err != nil {
		t.Fatal(err)
	}
	return trace.KL[1] / trace.KL[0]
}

func TestArticleNamesTheDelayAtWhichEachRuleFails(t *testing.T) {
	s, study := articleFigure(t, "late-pennies")
	for rule, failing := range map[learn.Rule]int{learn.OMWU: 5, learn.OMWU2: 22} {
		s.Learning.Rule = rule
		for rounds := range 31 {
			s.Delay.Rounds = rounds
			report, err := study.Check(t.Context(), s)
			if err != nil {
				t.Fatal(err)
			}
			if attracts := *report.LocalRate < 1; attracts != (rounds < failing) {
				t.Errorf("%s at a delay of %d has the local rate %v", rule, rounds, *report.LocalRate)
			}
		}
	}
}

func TestArticleOnHowFarToPredict(t *testing.T) {
	s, study := articleFigure(t, "look-ahead")
	ahead := func(rounds float64) float64 {
		s.Learning.EtaBar = new(learn.OMWU2.EtaBar(s.Learning.Eta.Value, s.Learning.Tau, rounds-1))
		return shrinkage(t, study, s)
	}
	short, formula, twice, far := ahead(8), ahead(16), ahead(32), ahead(45)
	if !(short > 1 && formula < 1e-5 && twice < formula && far > 0.01) {
		t.Errorf("KL shrinks by %v, %v, %v and %v", short, formula, twice, far)
	}
}

func TestArticleOnOptimism(t *testing.T) {
	s, study := articleFigure(t, "optimism")
	with, without := shrinkage(t, study, s.Runs()[0]), shrinkage(t, study, s.Runs()[1])
	if !(with < 1e-3 && without > 2) {
		t.Errorf("KL shrinks by %v with optimism, and by %v without", with, without)
	}
}

func TestArticleOnTheFirstTheorem(t *testing.T) {
	s, study := articleFigure(t, "network")
	report, err := study.Check(t.Context(), s)
	if err != nil || report.Theorem != 1 || !report.Covered || report.EtaBound != 1.0/16 {
		t.Errorf("got %+v, %v", report, err)
	}
	s.Learning.Eta.Value = 1.0 / 8
	if beyond := shrinkage(t, study, s); !(beyond < 1e-6) {
		t.Errorf("at twice the proven rate, KL shrinks by %v", beyond)
	}
}
