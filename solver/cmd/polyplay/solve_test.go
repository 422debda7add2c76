package main

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"polyplay/solver/equilibrium"
	"polyplay/solver/internal/cases"
)

const stagHuntTable = "4,4\t0,3\n3,0\t3,3\n"

func TestKnownBranches(t *testing.T) {
	for _, c := range cases.Branches(t) {
		got := callJSON[cases.Branch](t, "solve", writeTemp(t, "case.json", string(c.Scenario)))
		if !within(cases.BranchTolerance, slices.Concat(got.Policy...), slices.Concat(c.Expect.Policy...)) ||
			!(math.Abs(got.LocalRate-c.Expect.LocalRate) <= cases.BranchTolerance) {
			t.Errorf("%s: got %v, want %v", c.Name, got, c.Expect)
		}
	}
}

func TestSolveListsEquilibria(t *testing.T) {
	file := writeTemp(t, "stag.txt", stagHuntTable)
	all := callJSON[equilibrium.List](t, "solve", file, "-comma", "pair", "-all")
	mixed := all.Equilibria[len(all.Equilibria)-1]
	want := [][]string{{"3/4", "1/4"}, {"3/4", "1/4"}}
	if !all.Complete || mixed.Component != 3 || !reflect.DeepEqual(mixed.Exact, want) {
		t.Errorf("-all gave %+v", all)
	}
	pure := callJSON[equilibrium.List](t, "solve", file, "-comma", "pair", "-pure")
	if !pure.Complete || len(pure.Equilibria) != 2 || !slices.Equal(pure.Equilibria[0].Values, []float64{4, 4}) {
		t.Errorf("-pure gave %+v", pure)
	}
	_, text, _ := call(t, "solve", file, "-comma", "pair", "-all")
	if !strings.Contains(text, "3. The list is complete") || !strings.Contains(text, "earns 3  a1 3/4, a2 1/4") {
		t.Errorf("the text is %q", text)
	}
	_, none, _ := call(t, "solve", writeTemp(t, "pennies.txt", penniesTable), "-pure", "-json")
	if !strings.Contains(none, `"equilibria":[]`) {
		t.Errorf("an empty list is %q", none)
	}
}

func TestATemperatureBeyondTheLearningRateHasAQREButNoLocalRate(t *testing.T) {
	file := writeTemp(t, "quick.json", `{"game": {"players": [{"actions": ["a", "b"]}, {"actions": ["a", "b"]}],
		"edges": [{"from": 0, "to": 1, "payoff": [[2, -1], [-1, 1]]}]}, "learning": {"eta": 0.5}}`)
	for tau, hasRate := range map[string]bool{"1": true, "3": false} {
		got := callJSON[solved](t, "solve", file, "-tau", tau)
		if (got.LocalRate != nil) != hasRate || got.Policy == nil {
			t.Errorf("at τ = %s, got %+v", tau, got)
		}
	}
}

func TestAGeneralSumRunHasAKLWhereItsQREIsUnique(t *testing.T) {
	file := writeTemp(t, "stag.txt", stagHuntTable)
	uniqueAbove := callJSON[equilibrium.Structure](t, "check", file, "-comma", "pair").UniqueAbove
	hot := callJSON[cases.Run](t, "run", file, "-comma", "pair", "-tau", "1.01")
	cold := callJSON[cases.Run](t, "run", file, "-comma", "pair", "-tau", "0.2")
	if !(math.Abs(uniqueAbove-1) < 1e-12) || hot.KL == nil || !(*hot.KL < 1e-20) || cold.KL != nil {
		t.Errorf("the QRE is unique above %g, and the runs are %+v and %+v", uniqueAbove, hot, cold)
	}
}
