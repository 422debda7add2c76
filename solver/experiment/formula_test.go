package experiment_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"polyplay/solver/delay"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

func typing(s scenario.Scenario, text string) scenario.Scenario {
	s.Learning.Rule, s.Learning.Formula = learn.Custom, must(learn.ParseFormula(text))
	return s
}

func TestATypedRuleTakesItsSettingsFromWhatItReads(t *testing.T) {
	s, study := open(pennies)
	s.Delay = delay.Spec{Kind: delay.Fixed, Rounds: 4}
	eta := must(study.Resolve(t.Context(), s)).Eta
	for _, rule := range []learn.Rule{learn.OMWU2, learn.OGDA2} {
		typed := typing(s, rule.Formula().String())
		got := must(study.Resolve(t.Context(), typed))
		if want := rule.EtaBar(eta, s.Learning.Tau, 4); got.Eta != eta || got.EtaBar != want {
			t.Errorf("%s: η = %g and η̄ = %g, want %g and %g", rule, got.Eta, got.EtaBar, eta, want)
		}
		if hasKL := must(study.Run(t.Context(), typed)).KL != nil; hasKL != rule.Info().Uses.Tau {
			t.Errorf("%s has a KL: %t", rule, hasKL)
		}
		if report := must(study.Check(t.Context(), typed)); report.Theorem != 0 || report.LocalRate != nil {
			t.Errorf("%s: theory says %+v", rule, report)
		}
	}
}

func TestAStoppedRunNamesTheLineThePlayerAndTheRound(t *testing.T) {
	s, study := open(pennies)
	s = typing(s, "policy = project(policy + eta*g)\nx = 1/(t - 7)")
	s.Players[0].Name = "Ann"
	failure := func(_ any, err error) error { return err }
	for _, err := range []error{
		failure(study.Run(t.Context(), s)), failure(study.RunAll(t.Context(), s)), failure(study.Trace(t.Context(), s, 9)),
	} {
		_, stopped := errors.AsType[*learn.StopError](err)
		if !stopped || !strings.Contains(err.Error(), "line 2 of the formula gives an infinity for Ann in round 7") {
			t.Errorf("got %v", err)
		}
	}
}

func TestARunThatStopsLeavesTheComparedOnes(t *testing.T) {
	s, study := open(pennies)
	alone := must(study.Run(t.Context(), s))
	// This one has long been at rest when it stops.
	late := must(learn.ParseFormula(learn.OMWU.Formula().String() + "\nx = 1/(t - 4990)"))
	s.Compare = []scenario.Variation{{Rule: learn.Custom, Formula: late}}
	got, file, err := study.RunAndRecord(t.Context(), s, 3)
	if err != nil {
		t.Fatal(err)
	}
	const cause = "line 3 of the formula gives an infinity for P1 in round 4990."
	stopped := got.Compare[0]
	if !reflect.DeepEqual(got.Result, alone) || stopped.Round != 4990 || stopped.Outcome != "Play stops: "+cause {
		t.Errorf("got %+v", got)
	}
	if !strings.Contains(string(file), "Stopped: "+cause) || !strings.Contains(string(file), "\n2,4990,") {
		t.Errorf("the file is\n%s", file)
	}
}

// A trial from a nudged start would be a trial of another rule.
func TestARuleThatItsStartHoldsBackRestsAtNoEquilibrium(t *testing.T) {
	s, study := open(pennies)
	s.Players[0].Start = []float64{0.9, 0.1}
	got := must(study.RunAll(t.Context(), typing(s, "policy = softmax(log(start) + g/4)")))
	if !strings.HasPrefix(got.Outcome, "No equilibrium") {
		t.Errorf("got %q", got.Outcome)
	}
}
