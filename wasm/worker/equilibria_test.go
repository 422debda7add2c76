package worker_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/delay"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
	"polyplay/wasm/workertest"
)

// known is a case of the solver's, whose loader is internal to it.
type known struct {
	Name     string
	Scenario json.RawMessage
	Expect   struct {
		Exact      [][][]string
		Components int
		Pure       [][]int
		Policy     [][]float64
		LocalRate  float64
	}
}

func eachKnown(t *testing.T, file string, check func(c known, s *scenario.Scenario)) {
	t.Helper()
	data, err := os.ReadFile("../../solver/internal/cases/testdata/" + file)
	if err != nil {
		t.Fatal(err)
	}
	var cases []known
	if err := json.Unmarshal(data, &cases); err != nil || len(cases) == 0 {
		t.Fatal(file, err)
	}
	for _, c := range cases {
		s, err := scenario.Parse(c.Scenario)
		if err != nil {
			t.Fatal(err)
		}
		check(c, &s)
	}
}

func TestKnownEquilibriaThroughTheWorker(t *testing.T) {
	client := workertest.New()
	eachKnown(t, "all-nash.json", func(c known, s *scenario.Scenario) {
		list := workertest.Ask(t, client, protocol.Equilibria, s, protocol.None{})
		missing, components := c.Expect.Exact, 0
		for _, e := range list.Equilibria {
			missing = slices.DeleteFunc(missing, func(exact [][]string) bool { return fmt.Sprint(exact) == fmt.Sprint(e.Exact) })
			components = max(components, e.Component)
		}
		if !list.Complete || len(missing) > 0 || list.Found != len(c.Expect.Exact) || components != c.Expect.Components {
			t.Errorf("%s: got %+v", c.Name, list)
		}
	})
	eachKnown(t, "pure-nash.json", func(c known, s *scenario.Scenario) {
		list := workertest.Ask(t, client, protocol.Equilibria, s, protocol.None{})
		pure := make([][]int, len(list.Equilibria))
		for index, e := range list.Equilibria {
			for _, strategy := range e.Policy {
				pure[index] = append(pure[index], slices.Index(strategy, 1))
			}
		}
		if !list.PureComplete || !slices.EqualFunc(pure, c.Expect.Pure, slices.Equal) {
			t.Errorf("%s: got %v, want %v", c.Name, pure, c.Expect.Pure)
		}
	})
	eachKnown(t, "branches.json", func(c known, s *scenario.Scenario) {
		judge, err := experiment.NewStudy(s.Game()).Judge(t.Context(), *s)
		if err != nil {
			t.Fatal(c.Name, err)
		}
		rests, err := judge.Rests(t.Context())
		if err != nil {
			t.Fatal(c.Name, err)
		}
		got, want := rests[0], experiment.Attracts
		if c.Expect.LocalRate > 1 {
			want = experiment.Repels
		}
		distance := floats.Distance(slices.Concat(got.Policy...), slices.Concat(c.Expect.Policy...), math.Inf(1))
		if !(distance < 1e-6 && got.Pull == want) {
			t.Errorf("%s: got %+v", c.Name, got)
		}
	})
}

func twoByTwo(t *testing.T, payoff, reverse game.Matrix) scenario.Scenario {
	s := generate(t, 2, 2)
	s.Edges, s.Delay = []game.Edge{{To: 1, Payoff: payoff, Reverse: reverse}}, delay.Spec{Kind: delay.None}
	return s
}

func TestEquilibriaAreMarkedForThePresentLearners(t *testing.T) {
	stagHunt := twoByTwo(t, game.Matrix{{4, 0}, {3, 3}}, game.Matrix{{4, 0}, {3, 3}})
	pennies := twoByTwo(t, game.Matrix{{1, -1}, {-1, 1}}, nil)
	weak := twoByTwo(t, game.Matrix{{1, 0}, {0, 0}}, game.Matrix{{1, 0}, {0, 0}})
	blank := twoByTwo(t, game.Matrix{{0, 0}, {0, 0}}, nil)
	dilemma := twoByTwo(t, game.Matrix{{3, 0}, {5, 1}}, game.Matrix{{3, 0}, {5, 1}})
	unmarked := make([]experiment.Pull, 4)
	none, late := delay.Spec{Kind: delay.None}, delay.Spec{Kind: delay.Fixed, Rounds: 50}
	random := delay.Spec{Kind: delay.Uniform, Rounds: 5}
	const attracts, repels, absent = experiment.Attracts, experiment.Repels, experiment.PullAbsent
	client := workertest.New()
	for index, c := range []struct {
		s     scenario.Scenario
		rule  learn.Rule
		tau   float64
		delay delay.Spec
		want  []experiment.Pull
	}{
		{stagHunt, learn.OMWU, 0, none, []experiment.Pull{attracts, attracts, repels}},
		{stagHunt, learn.OMWU, 0.1, late, []experiment.Pull{attracts, attracts, repels}},
		{stagHunt, learn.OMWU, 0.1, random, []experiment.Pull{attracts, attracts, repels}},
		{stagHunt, learn.OMWU, 0.5, none, []experiment.Pull{absent, attracts, absent}},
		{stagHunt, learn.GDA, 0.5, none, []experiment.Pull{attracts, attracts, repels}},
		{stagHunt, learn.RMPlus, 0, none, []experiment.Pull{attracts, attracts, repels}},
		{stagHunt, learn.FP, 0.1, none, []experiment.Pull{attracts, attracts, repels}},
		{pennies, learn.OMWU, 0, none, []experiment.Pull{attracts}},
		{pennies, learn.MWU, 0, none, []experiment.Pull{repels}},
		{pennies, learn.OMWU, 0.1, late, []experiment.Pull{repels}},
		{pennies, learn.OGDA, 0, none, []experiment.Pull{attracts}},
		{pennies, learn.GDA, 0, none, []experiment.Pull{repels}},
		{pennies, learn.FP, 0.1, delay.Spec{Kind: delay.Fixed, Rounds: 5}, []experiment.Pull{attracts}},
		{blank, learn.OMWU, 0.1, none, unmarked},
		{dilemma, learn.OMWU, 0.1, none, []experiment.Pull{attracts}},
		{dilemma, learn.OMWU, 5, none, []experiment.Pull{absent}},
		{blank, learn.OMWU, 0, none, unmarked},
		{blank, learn.RM, 0, none, unmarked},
		{weak, learn.MWU, 0, none, []experiment.Pull{attracts, repels}},
	} {
		c.s.Learning, c.s.Delay = scenario.Learning{Rule: c.rule, Tau: c.tau, Eta: scenario.Rate{Value: 0.1}}, c.delay
		var nashes []game.Profile
		for _, e := range workertest.Ask(t, client, protocol.Equilibria, &c.s, protocol.None{}).Equilibria {
			nashes = append(nashes, e.Policy)
		}
		var got []experiment.Pull
		for _, mark := range workertest.Ask(t, client, protocol.Marks, &c.s, nashes) {
			got = append(got, mark.Pull)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("case %d, %s: got %v, want %v", index, c.rule, got, c.want)
		}
	}
}

func TestABranchLosesItsPullAtAFork(t *testing.T) {
	s, client := twoByTwo(t, game.Matrix{{1, 0}, {0, 1}}, game.Matrix{{1, 0}, {0, 1}}), workertest.New()
	for rule, byFlow := range map[learn.Rule]bool{learn.OMWU2: false, learn.RM: true} {
		s.Learning = scenario.Learning{Rule: rule, Tau: 0.1, Eta: scenario.Rate{Value: 0.1}}
		diagram := workertest.Ask(t, client, protocol.Branches, &s, protocol.None{})
		if len(diagram.Branches) != 2 || !diagram.Whole || diagram.ByFlow != byFlow {
			t.Fatalf("%s: got %+v", rule, diagram)
		}
		for index, branch := range diagram.Branches {
			for _, point := range branch {
				want := experiment.Attracts
				if index == 0 && point.Tau < 0.5 {
					want = experiment.Repels
				}
				if point.Pull != want && !(math.Abs(point.Tau-0.5) <= 1e-3) {
					t.Errorf("%s: branch %d has %+v", rule, index, point)
				}
			}
		}
	}
}
