package equilibrium_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/internal/cases"
	"polyplay/solver/internal/sample"
	"polyplay/solver/learn"
)

func TestKnownPrincipalBranches(t *testing.T) {
	for _, c := range cases.Branches(t) {
		s := parse(t, c.Scenario)
		qre, err := equilibrium.QRE(t.Context(), s.Game(), s.Learning.Tau)
		if err != nil {
			t.Errorf("%s: %v", c.Name, err)
		} else if d := farthest(qre.Policy, c.Expect.Policy); !(d <= cases.BranchTolerance) {
			t.Errorf("%s: off by %g", c.Name, d)
		}
	}
}

// Path stops at many temperatures on the way, so it takes other steps than QRE.
func TestThePrincipalBranchDoesNotDependOnTheSteps(t *testing.T) {
	for seed := range 200 {
		source := sample.New(seed)
		source.Whole = seed%2 == 0
		g := source.Independent(source.Pairwise())
		path, err := equilibrium.Path(t.Context(), g, 60)
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
			continue
		}
		want := path[30+seed%30]
		qre, err := equilibrium.QRE(t.Context(), g, want.Tau)
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
		} else if gap, _ := learn.Gaps(g, qre.Policy, want.Tau); !(gap < 1e-20 && farthest(qre.Policy, want.Policy) < 1e-7) {
			t.Errorf("seed %d: got %v with a gap of %g, want %v", seed, qre.Policy, gap, want.Policy)
		}
	}
}

func TestThePrincipalBranchGoesStraightOnAtAFork(t *testing.T) {
	battle := bimatrix(game.Matrix{{3, 0}, {0, 2}}, game.Matrix{{2, 0}, {0, 3}})
	for _, tau := range []float64{0.6, 0.5, 1.0 / 3, 0.1, 1e-5} {
		for actions := 2; actions <= 4; actions++ {
			qre, err := equilibrium.QRE(t.Context(), coordination(actions), tau)
			if err != nil || !(math.Abs(qre.Policy[0][0]*float64(actions)-1) < 1e-9) {
				t.Errorf("%d actions, τ = %g: %v, %v", actions, tau, qre.Policy, err)
			}
		}
		qre, err := equilibrium.QRE(t.Context(), battle, tau)
		if err != nil || !(math.Abs(qre.Policy[0][0]-qre.Policy[1][1]) < 1e-9) {
			t.Errorf("the battle of the sexes, τ = %g: %v, %v", tau, qre.Policy, err)
		}
	}
}

func TestFurtherQREsAppearAtAForkOrAFold(t *testing.T) {
	for _, c := range []struct {
		game     game.Game
		tau, mix float64
	}{{coordination(2), 0.5, 0.5}, {stagHunt, 0.2786, 0.925}} {
		diagram, err := equilibrium.Branches(t.Context(), c.game)
		if err != nil || len(diagram.Branches) != 2 || !diagram.Whole {
			t.Fatalf("%v: %d branches, %v", c.game, len(diagram.Branches), err)
		}
		tip := slices.MaxFunc(diagram.Branches[1], func(a, b equilibrium.Waypoint) int {
			return int(math.Copysign(1, a.Tau-b.Tau))
		})
		if !(math.Abs(tip.Tau-c.tau) < 1e-3 && math.Abs(tip.Policy[0][0]-c.mix) < 0.01) {
			t.Errorf("%v: the second branch turns at %+v", c.game, tip)
		}
		for tau, want := range map[float64]int{c.tau + 2e-4: 1, c.tau - 2e-4: 3, 1e-9: 3} {
			if qres, err := equilibrium.QREs(t.Context(), c.game, tau); err != nil || len(qres) != want {
				t.Errorf("%v has %d QREs at τ = %g, want %d; %v", c.game, len(qres), tau, want, err)
			}
		}
	}
}

// The principal branch ends at one equilibrium of a generic game, and the other branches join the rest in pairs.
func TestBranchesPairOffTheEquilibriaOfGenericGames(t *testing.T) {
	for seed := range 100 {
		g := sample.New(seed).Bimatrix(2+seed%4, 2+seed/4%4)
		count := len(all(t, g).Equilibria)
		if qres, err := equilibrium.QREs(t.Context(), g, 1e-6); err != nil || len(qres) != count {
			t.Errorf("seed %d: %d QREs beside %d equilibria, %v", seed, len(qres), count, err)
		}
		if qres, err := equilibrium.QREs(t.Context(), g, 0.05); err != nil || len(qres)%2 == 0 {
			t.Errorf("seed %d: %d QREs, %v", seed, len(qres), err)
		}
	}
}

func TestAnEquilibriumVanishesWhereItsBranchTurns(t *testing.T) {
	stag, hare := game.Profile{{1, 0}, {1, 0}}, game.Profile{{0, 1}, {0, 1}}
	if qre, err := equilibrium.Warm(t.Context(), stagHunt, stag, 0.27); err != nil || !(qre.Policy[0][0] > 0.925) {
		t.Errorf("below the fold: %v, %v", qre.Policy, err)
	}
	if _, err := equilibrium.Warm(t.Context(), stagHunt, stag, 0.28); !errors.Is(err, equilibrium.ErrVanished) {
		t.Errorf("above the fold: %v", err)
	}
	if qre, err := equilibrium.Warm(t.Context(), stagHunt, hare, 1); err != nil || !(qre.Policy[0][0] < 0.1) {
		t.Errorf("on the principal branch: %v, %v", qre.Policy, err)
	}
	if _, err := equilibrium.Warm(t.Context(), stagHunt, stag[:1], 1); err == nil {
		t.Error("half a profile was accepted")
	}
}
