package experiment_test

import (
	"math"
	"slices"
	"testing"

	"polyplay/solver/experiment"
	"polyplay/solver/internal/cases"
	"polyplay/solver/scenario"
)

func TestKnownRuns(t *testing.T) {
	near := func(a, b float64) bool { return math.Abs(a-b) <= cases.RunTolerance }
	for _, c := range slices.Concat(cases.Runs(t), cases.Learners(t), cases.Formulas(t)) {
		s := must(scenario.Parse(c.Scenario))
		got, want := must(experiment.NewStudy(s.Game()).Run(t.Context(), s)), c.Expect
		check := func(what string, got, want [][]float64) {
			if !slices.EqualFunc(slices.Concat(got...), slices.Concat(want...), near) {
				t.Errorf("%s, %s: got %v, want %v", c.Name, what, got, want)
			}
		}
		check("policy", got.Policy, want.Policy)
		check("prediction", got.Prediction, want.Prediction)
		if got.Round != want.Round || !near(got.NEGap, want.NEGap) {
			t.Errorf("%s: an NE gap of %g in round %d", c.Name, got.NEGap, got.Round)
		}
		// A case has either the average or the rest.
		if want.Average != nil {
			check("average", got.Average, want.Average)
			continue
		}
		check("regret and QRE gap", [][]float64{got.Regret, {got.QREGap}}, [][]float64{want.Regret, {want.QREGap}})
		if (got.KL == nil) != (want.KL == nil) || want.KL != nil && !near(*got.KL, *want.KL) {
			t.Errorf("%s: the KL is not as known", c.Name)
		}
	}
}
