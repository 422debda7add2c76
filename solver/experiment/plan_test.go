package experiment_test

import (
	"context"
	"math"
	"reflect"
	"slices"
	"testing"

	"polyplay/solver/delay"
	"polyplay/solver/experiment"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
)

// traceAll makes the runs of a plan as one worker would.
func traceAll(ctx context.Context, plan experiment.Plan, samples int) []experiment.Trace {
	traces := make([]experiment.Trace, len(plan.Runs))
	var study *experiment.Study
	for index, run := range plan.Runs {
		if index == 0 || run.Random != plan.Runs[index-1].Random {
			study = experiment.NewStudy(run.Game())
		}
		traces[index] = must(study.Trace(ctx, run, samples))
	}
	return traces
}

func at(line experiment.Line, x float64) float64 {
	return line.Marks[slices.IndexFunc(line.Marks, func(m experiment.Mark) bool { return m.X == x })].Mean
}

// The expected values come from a separate implementation with other seeds, so
// only their order of magnitude can agree. With -v it prints every figure.
func TestThePapersFigures(t *testing.T) {
	plan := must(experiment.Paper())
	traces := traceAll(t.Context(), plan, 2)
	lines := map[string][]experiment.Line{}
	for _, panel := range plan.Panels {
		lines[panel.Name] = panel.Draw(traces, theory.KL)
		for _, line := range lines[panel.Name] {
			t.Logf("%s, %s: best at %g", panel.Name, line.Label, line.Best.Value)
			for _, m := range line.Marks {
				t.Logf("%10.4g: %.3g (%.3g to %.3g)", m.X, m.Mean, m.Min, m.Max)
			}
		}
	}
	near := func(what string, got, want, factor float64) {
		t.Helper()
		if !(math.Abs(math.Log(got/want)) <= math.Log(factor)) {
			t.Errorf("%s: got %g, want about %g", what, got, want)
		}
	}
	for _, c := range []struct {
		panel   string
		curve   int
		eta, kl float64 // a KL of 0 stands for anything below 1e-15
	}{
		{"Figure 1(a)", 0, 0.1, 0}, {"Figure 1(a)", 1, 0.01, 4e-3},
		{"Figure 2(a)", 0, 0.005, 9e-2}, {"Figure 2(a)", 1, 0.02, 1e-9},
		{"Figure 2(b)", 0, 0.002, 0.7}, {"Figure 2(b)", 1, 0.005, 2e-2},
		{"Figure 2(c)", 0, 0.005, 0.1}, {"Figure 2(c)", 1, 0.02, 1e-9},
	} {
		line := lines[c.panel][c.curve]
		near(c.panel+", best η", line.Best.Value, c.eta, 1)
		if kl := at(line, 5000); c.kl > 0 {
			near(c.panel+", "+line.Label, kl, c.kl, 10)
		} else if !(kl <= 1e-15) {
			t.Errorf("%s, %s: KL %g", c.panel, line.Label, kl)
		}
	}
	near("one timescale at η = 0.02", at(lines["Figure 1(b)"][0], 0.02), 10, 10)

	overEtaBar := lines["Figure 1(c)"][1]
	star := overEtaBar.Marks[slices.IndexFunc(overEtaBar.Marks, func(m experiment.Mark) bool { return m.Point.Starred })]
	near("the formula's η̄", star.X, 0.0257, 1.02)
	for bar, kl := range map[float64]float64{0.001: 1.18, star.X: 1.14, 1: 0.69} {
		near("Figure 1(c)", at(overEtaBar, bar), kl, 2)
	}
	best := at(overEtaBar, overEtaBar.Best.Value)
	if overEtaBar.Best.Starred || !(star.Mean <= 2*best) || !(at(overEtaBar, 5) >= star.Mean) {
		t.Errorf("the formula gives %g, the best η̄ %g, and η̄ = 5 gives %g", star.Mean, best, at(overEtaBar, 5))
	}
}

// Figure 2(b)'s best rate for one timescale only looks as if it converged.
func TestTheBestRateAfter5000RoundsCanBeUnstable(t *testing.T) {
	for seed := uint64(1); seed <= experiment.Seeds; seed++ {
		s, study := open(paperGame(seed))
		s.Delay, s.Learning.Eta, s.Rounds = delay.Spec{Kind: delay.Fixed, Rounds: 50}, scenario.Rate{Value: 0.002}, 50_000
		if rate := *must(study.Check(t.Context(), s)).LocalRate; !(rate > 1) {
			t.Errorf("seed %d: ρ = %v", seed, rate)
		}
		if seed > 1 {
			continue
		}
		if kl := must(study.Trace(t.Context(), s, 10)).KL; !(kl[10] >= 2*kl[1]) {
			t.Errorf("KL every 5,000 rounds is %v", kl)
		}
	}
}

func TestThePapersRunsAreValidAndDistinct(t *testing.T) {
	seen := map[string]bool{}
	for _, run := range must(experiment.Paper()).Runs {
		file := string(scenario.Marshal(run))
		if err := run.Validate(); err != nil || seen[file] {
			t.Fatalf("%s: seen before: %v; %v", file, seen[file], err)
		}
		seen[file] = true
	}
}

func TestSweepsDoNotDependOnWhoRunsThem(t *testing.T) {
	s, _ := open(pennies)
	s.Delay, s.Rounds = delay.Spec{Kind: delay.Uniform, Rounds: 4}, 200
	for _, p := range []experiment.Parameter{
		experiment.OverEta, experiment.OverEtaBar, experiment.OverTau, experiment.OverDelay, experiment.OverSeed,
	} {
		grid := experiment.Grid(s, p, 0.05)
		plan := must(experiment.Sweep(s, p, grid))
		traces := traceAll(t.Context(), plan, 10)
		for index, run := range plan.Runs {
			alone := must(experiment.NewStudy(pennies).Trace(t.Context(), run, 10))
			if !reflect.DeepEqual(alone, traces[index]) {
				t.Errorf("%s: run %d differs when made alone", p, index)
			}
		}
		marks := plan.Panels[0].Draw(traces, theory.KL)[0].Marks
		if len(grid) < 5 || len(marks) != len(grid) || marks[0].Mean == marks[1].Mean {
			t.Errorf("%s: the grid %v gives %v", p, grid, marks)
		}
	}
}

func TestASweepVariesEveryComparedRun(t *testing.T) {
	s, _ := open(pennies)
	s.Compare = []scenario.Variation{{Rule: learn.MWU}}
	plan := must(experiment.Sweep(s, experiment.OverTau, []float64{0.2, 0.5}))
	if len(plan.Panels) != 3 || len(plan.Panels[0].Curves) != 2 || plan.Panels[2].Name != "No optimism" {
		t.Fatalf("the panels are %+v", plan.Panels)
	}
	run := plan.Runs[plan.Panels[0].Curves[1].Points[1].Runs[0]]
	if run.Learning.Rule != learn.MWU || run.Learning.Tau != 0.5 || run.Compare != nil {
		t.Errorf("the second run's second point has %+v", run.Learning)
	}
}

func TestVaryRefusesWhatAScenarioWould(t *testing.T) {
	s, _ := open(pennies)
	for p, value := range map[experiment.Parameter]float64{
		experiment.OverEta: 11, experiment.OverEtaBar: math.NaN(), experiment.OverTau: -1,
		experiment.OverDelay: 1001, experiment.OverSeed: 0.5, experiment.OverRounds: 1,
	} {
		if _, err := experiment.Sweep(s, p, []float64{value}); err == nil {
			t.Errorf("%s = %g was accepted", p, value)
		}
	}
}

func TestDrawLeavesOutMissingRuns(t *testing.T) {
	first, second := experiment.Point{Value: 1, Runs: []int{0, 1, 2}}, experiment.Point{Value: 2, Runs: []int{3}}
	curve := experiment.Curve{Points: []experiment.Point{first, second}}
	panel := experiment.Panel{Axis: experiment.OverEta, Curves: []experiment.Curve{curve}}
	traces := make([]experiment.Trace, 4)
	if line := panel.Draw(traces, theory.KL)[0]; len(line.Marks) != 0 {
		t.Errorf("drew %+v from nothing", line)
	}
	trace := func(start, end float64) experiment.Trace {
		return experiment.Trace{Rounds: []int{0, 9}, KL: []float64{start, end}}
	}
	traces[0], traces[2] = trace(8, 2), trace(8, 4)
	want := []experiment.Mark{{X: 1, Mean: 3, Min: 2, Max: 4, Point: first}}
	if got := panel.Draw(traces, theory.KL)[0].Marks; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	traces[3], panel.Axis = trace(9, 1), experiment.OverRounds
	want = []experiment.Mark{
		{X: 0, Mean: 9, Min: 9, Max: 9, Point: second}, {X: 9, Mean: 1, Min: 1, Max: 1, Point: second},
	}
	if got := panel.Draw(traces, theory.KL)[0]; !reflect.DeepEqual(got.Marks, want) || got.Best.Value != 2 {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
