package experiment_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"polyplay/solver/delay"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/internal/sample"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
)

var pennies = game.Game{Actions: []int{2, 2}, Edges: []game.Edge{{To: 1, Payoff: game.Matrix{{2, -1}, {-1, 1}}}}}

// open returns g with the default settings, and a study of it.
func open(g game.Game) (scenario.Scenario, *experiment.Study) {
	players := make([]scenario.Player, len(g.Actions))
	for i, count := range g.Actions {
		players[i] = scenario.NewPlayer(i, count)
	}
	return scenario.New(players, g.Edges), experiment.NewStudy(g)
}

// must ends the test, by a panic, on an error that it is not about.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func paperGame(seed uint64) game.Game {
	return must(game.Random{Graph: game.Complete, Players: 10, Actions: 10, Seed: seed}.Generate())
}

func ExampleStudy() {
	s, err := scenario.Parse([]byte(`{
		"game": {
			"players": [{"name": "Ann", "actions": ["Heads", "Tails"]}, {"name": "Bo", "actions": ["Heads", "Tails"]}],
			"edges": [{"from": 0, "to": 1, "payoff": [[2, -1], [-1, 1]]}]
		},
		"learning": {"rule": "omwu2"},
		"delay": {"kind": "fixed", "rounds": 8}
	}`))
	if err != nil {
		fmt.Println(err)
		return
	}
	result, err := experiment.NewStudy(s.Game()).Run(context.Background(), s)
	fmt.Printf("%.4f %v\n", result.Policy, err)
	// Output: [[0.4087 0.5913] [0.3926 0.6074]] <nil>
}

func TestRunStopsInTheFirstRoundBelowItsTolerance(t *testing.T) {
	s, study := open(pennies)
	s.Tolerance = 1e-6
	stopped := must(study.Run(t.Context(), s))
	trace := must(study.Trace(t.Context(), s, 1000))
	s.Tolerance, s.Rounds = 0, stopped.Round-1
	if before := must(study.Run(t.Context(), s)); !(stopped.QREGap < 1e-6) || !(before.QREGap >= 1e-6) {
		t.Errorf("stopped in round %d at %g, after %g", stopped.Round, stopped.QREGap, before.QREGap)
	}
	if last := len(trace.Rounds) - 1; trace.Rounds[0] != 0 || trace.Rounds[last] != stopped.Round ||
		trace.KL[last] != *stopped.KL {
		t.Errorf("the trace %+v does not end at the result", trace)
	}
}

func TestRunsWithoutAUniqueQREHaveNoKL(t *testing.T) {
	stagHunt := game.Matrix{{4, 0}, {3, 3}}
	edge := game.Edge{To: 1, Payoff: stagHunt, Reverse: stagHunt}
	general, study := open(game.Game{Actions: []int{2, 2}, Edges: []game.Edge{edge}})
	if result := must(study.Run(t.Context(), general)); result.KL != nil {
		t.Error("a game with three QREs has a KL")
	}
	if _, err := study.QRE(t.Context(), 0.1); !errors.Is(err, experiment.ErrNoQRE) {
		t.Errorf("got %v", err)
	}
	cold, study := open(pennies)
	for _, cold.Learning.Tau = range []float64{0, 1e-20} {
		if result := must(study.Run(t.Context(), cold)); result.KL != nil {
			t.Errorf("there is a KL at τ = %g", cold.Learning.Tau)
		}
	}
}

func TestProvenRate(t *testing.T) {
	s, study := open(pennies)
	s.Learning.Eta = scenario.Rate{Choice: scenario.Proven}
	if report := must(study.Check(t.Context(), s)); report.Eta != 0.125 || !report.Covered {
		t.Errorf("got %+v", report)
	}
	s.Learning.Rule = learn.MWU
	if _, err := study.Resolve(t.Context(), s); err == nil || !strings.Contains(err.Error(), "optimis") {
		t.Errorf("got %v", err)
	}
	if report := must(study.Check(t.Context(), s)); report.Theorem != 0 || report.Obstacle.Cause != theory.NoOptimism {
		t.Errorf("got %+v", report)
	}
}

func TestNashTemperatureReachesEpsilon(t *testing.T) {
	const epsilon = 0.01
	for seed := range 20 {
		s, study := open(sample.New(seed).ZeroSum())
		s.Learning.Tau, s.Tolerance, s.Rounds = study.NashTemperature(epsilon), epsilon/2, 100_000
		if result := must(study.Run(t.Context(), s)); result.Round == s.Rounds || !(result.NEGap <= epsilon) {
			t.Errorf("seed %d: NE gap %g in round %d", seed, result.NEGap, result.Round)
		}
	}
}

func TestAnswersDoNotDependOnWhatWasAskedBefore(t *testing.T) {
	g := paperGame(1)
	s, used := open(g)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := used.Run(cancelled, s); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if _, err := used.QRE(cancelled, s.Learning.Tau); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	for step := range 30 {
		s.Learning.Tau = 0.1 * float64(1+step*step%23)
		got, want := must(used.Check(t.Context(), s)), must(experiment.NewStudy(g).Check(t.Context(), s))
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("τ = %g: got %+v, want %+v", s.Learning.Tau, got, want)
		}
	}
}

func TestBoundedSeriesAreTheirQuantities(t *testing.T) {
	for _, c := range []struct {
		rule learn.Rule
		kind delay.Kind
	}{{learn.OMWU, delay.None}, {learn.OMWU, delay.Uniform}, {learn.OMWU2, delay.Permuted}} {
		s, study := open(pennies)
		s.Learning.Rule, s.Delay, s.Rounds = c.rule, delay.Spec{Kind: c.kind, Rounds: 3}, 40
		s.Learning.Eta = scenario.Rate{Choice: scenario.Proven}
		bounds := must(study.Bounds(t.Context(), must(study.Resolve(t.Context(), s))))
		if len(bounds) < 3 {
			t.Fatalf("%v: %d bounds", c, len(bounds))
		}
		for _, b := range bounds {
			series := must(study.Bounded(t.Context(), s, b, 7))
			if len(series.Rounds) != 8 || series.Rounds[0] != b.From || series.Rounds[7] != s.Rounds ||
				!(series.Values[7] <= b.At(s.Rounds)) {
				t.Errorf("%+v: got %+v", b, series)
			}
		}

		// The first bound is on the KL of πᵗ, which traces show too.
		b, want, count := bounds[0], 0.0, 0.0
		got := must(study.Bounded(t.Context(), s, b, 7)).Values[7]
		seeds, from := 1, s.Rounds
		switch b.Sense {
		case theory.MeanOverSeeds:
			seeds = experiment.Seeds
		case theory.RunningAverage:
			from = b.From
		}
		for range seeds {
			for _, kl := range must(study.Trace(t.Context(), s, s.Rounds)).KL[from:] {
				want, count = want+kl, count+1
			}
			s.Seed++
		}
		if want /= count; !(math.Abs(got/want-1) <= 1e-13) {
			t.Errorf("%+v: got %v, want %v", b, got, want)
		}
	}
}

func TestMapsAgreeWithCheckAndHoldTheProvenRegion(t *testing.T) {
	const size = 12
	s, study := open(sample.New(3).ZeroSum())
	s.Delay = delay.Spec{Kind: delay.Fixed, Rounds: 4}
	s.Players[0].Eta = 0.3
	for _, m := range []experiment.Map{
		must(study.DelayMap(t.Context(), s, learn.OMWU, size)),
		must(study.DelayMap(t.Context(), s, learn.OMWU2, size)),
		must(study.EtaBarMap(t.Context(), s, size)),
	} {
		proven, unstable := 0, 0
		for row := range size {
			for column, rate := range must(study.Row(t.Context(), m, row)) {
				cell := m.Scenario(s, row, column)
				report := must(study.Check(t.Context(), cell))
				if cell.Validate() != nil || *report.LocalRate != rate || report.Covered && !(rate < 1) {
					t.Errorf("row %d, column %d: ρ = %v, but %+v", row, column, rate, report)
				}
				if m.EtaBars == nil && report.Covered != (m.Etas[row] <= m.Proven[column]) {
					t.Errorf("row %d, column %d: proven up to %g, but %+v", row, column, m.Proven[column], report)
				}
				if report.Covered {
					proven++
				} else if rate > 1 {
					unstable++
				}
			}
		}
		if proven == 0 || unstable == 0 {
			t.Errorf("%+v shows %d proven and %d unstable settings", m, proven, unstable)
		}
	}
}

func TestLargeGamesHaveALocalRateAndAMap(t *testing.T) {
	s, study := open(must(game.Random{Graph: game.Ring, Players: 1000, Actions: 3, Seed: 1}.Generate()))
	if report := must(study.Check(t.Context(), s)); report.LocalRate == nil || !(*report.LocalRate < 1) {
		t.Errorf("got %+v", report)
	}
	if _, err := study.DelayMap(t.Context(), s, learn.OMWU, 10); err != nil {
		t.Errorf("got %v", err)
	}
}

func BenchmarkStudy(b *testing.B) {
	classroom := must(game.Random{Graph: game.Ring, Players: 4, Actions: 3, Seed: 1}.Generate())
	large := must(game.Random{Graph: game.Regular, Players: 1000, Actions: 5, Degree: 4, Seed: 1}.Generate())
	for name, g := range map[string]game.Game{"classroom": classroom, "paper": paperGame(1), "large": large} {
		b.Run("Check/"+name, func(b *testing.B) {
			s, _ := open(g)
			s.Delay = delay.Spec{Kind: delay.Fixed, Rounds: 10}
			for b.Loop() {
				must(experiment.NewStudy(g).Check(b.Context(), s))
			}
		})
	}
	for _, longest := range []int{40, 1000} {
		b.Run(fmt.Sprint("TwoMaps/delay", longest), func(b *testing.B) {
			for b.Loop() {
				s, study := open(classroom)
				s.Delay = delay.Spec{Kind: delay.Fixed, Rounds: longest}
				for _, rule := range []learn.Rule{learn.OMWU, learn.OMWU2} {
					m := must(study.DelayMap(b.Context(), s, rule, 40))
					for row := range m.Etas {
						must(study.Row(b.Context(), m, row))
					}
				}
			}
		})
	}
	b.Run("Paper", func(b *testing.B) {
		for b.Loop() {
			traceAll(b.Context(), must(experiment.Paper()), 100)
		}
	})
}

func TestProgressCountsOnlyTheScenariosOwnRoundsAndEachOnce(t *testing.T) {
	// The automatic rate plays a pilot run, and under a script further trials. The verdict plays past the end.
	s, _ := open(pennies)
	s.Rounds, s.Delay = 100, delay.Spec{Kind: delay.Script, Pattern: []int{0, 3}}
	s.Compare = []scenario.Variation{{Rule: learn.OMWU2}}
	one, both := []int{0, 100}, []int{0, 100, 0, 100}
	for name, c := range map[string]struct {
		call func(context.Context, *experiment.Study) error
		want []int
	}{
		"Resolve": {func(ctx context.Context, st *experiment.Study) error { _, err := st.Resolve(ctx, s); return err }, nil},
		"Trace":   {func(ctx context.Context, st *experiment.Study) error { _, err := st.Trace(ctx, s, 9); return err }, one},
		"Record": {func(ctx context.Context, st *experiment.Study) error {
			_, _, err := st.Record(ctx, s, 9)
			return err
		}, both},
		"RunAndRecord": {func(ctx context.Context, st *experiment.Study) error {
			_, _, err := st.RunAndRecord(ctx, s, 9)
			return err
		}, both},
		"RunAndTrace": {func(ctx context.Context, st *experiment.Study) error {
			_, _, err := st.RunAndTrace(ctx, s, 9)
			return err
		}, both},
	} {
		var got []int
		ctx := experiment.WithProgress(t.Context(), func(round int) { got = append(got, round) })
		if err := c.call(ctx, experiment.NewStudy(pennies)); err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s reported %v and %v, want %v", name, got, err, c.want)
		}
	}
}
