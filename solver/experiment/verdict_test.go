package experiment_test

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/internal/cases"
	"polyplay/solver/scenario"
)

func conclude(t *testing.T, s scenario.Scenario) experiment.Conclusion {
	t.Helper()
	return must(experiment.NewStudy(s.Game()).RunAll(t.Context(), s))
}

func TestVerdictsAgreeWithLongRuns(t *testing.T) {
	for _, c := range cases.Verdicts(t) {
		got := conclude(t, must(scenario.Parse(c.Scenario)))
		want := []experiment.VerdictKind{experiment.NotSettling}
		if c.Expect.Settles {
			want = []experiment.VerdictKind{experiment.Converging, experiment.Converged}
		}
		if !slices.Contains(want, got.Verdict) {
			t.Errorf("case %s: got %q, want %s", c.Name, got.Outcome, want)
		}
	}
}

// hard opens one of the scenarios that mislead a glance at the curve, or a rate taken from the largest payoff.
func hard(name string) scenario.Scenario {
	return must(scenario.Parse(must(os.ReadFile("testdata/hard/" + name + ".json"))))
}

func TestVerdictsOnHardCases(t *testing.T) {
	for name, want := range map[string]experiment.VerdictKind{
		"slow-proven": experiment.Converging, "slow-auto": experiment.Converging, "diverges": experiment.NotSettling,
		"forbidden-cycling": experiment.NotSettling,
		"forbidden-class":   experiment.Converged, "forbidden-nash": experiment.Converged,
		// Its gap is still falling after a million rounds, though not to 0.
		"stalls": experiment.Undecided,
	} {
		if got := conclude(t, hard(name)); got.Verdict != want {
			t.Errorf("%s: got %q, want %s", name, got.Outcome, want)
		}
	}
}

func TestAutoOnHardCases(t *testing.T) {
	for name, most := range map[string]int{"auto-dominated": 55, "auto-sawtooth": 65_155} {
		s := hard(name)
		s.Rounds = 100_000
		if got := conclude(t, s); got.Round > most || got.Verdict != experiment.Converged {
			t.Errorf("%s: %q in round %d, at η = %v", name, got.Outcome, got.Round, got.Etas)
		}
	}
}

func TestJudgingARunAsItIsPlayedChangesNeither(t *testing.T) {
	for _, settings := range []string{
		`"rounds": 1`, `"rounds": 777`, `"rounds": 50000`, `"rounds": 50000, "tolerance": 1e-5`, `"tolerance": 10`,
		`"rounds": 300, "delay": {"kind": "poisson", "mean": 2}, "compare": [{"learning": {"rule": "ogda"}}]`,
	} {
		s := duel(oddPennies, "", settings)
		study := experiment.NewStudy(s.Game())
		var results []experiment.Result
		for _, run := range s.Runs() {
			results = append(results, must(study.Run(t.Context(), run)))
		}
		got := must(json.Marshal(conclude(t, s)))
		want := must(json.Marshal(must(study.Conclude(t.Context(), s, results))))
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %s, want %s", settings, got, want)
		}
	}
}

func TestPlayingAheadEndsSoonAfterPlayHasSettled(t *testing.T) {
	for _, delay := range []string{`{"kind": "fixed", "rounds": 3}`, `{"kind": "uniform", "max": 3}`} {
		s := duel(oddPennies, "", `"delay": `+delay)
		study := experiment.NewStudy(s.Game())
		outlook := must(study.Foresee(t.Context(), s))
		if outlook.SettlesAt < 256 || outlook.Until >= 2*outlook.SettlesAt {
			t.Errorf("%s: it settles in round %d, and was played to %d", delay, outlook.SettlesAt, outlook.Until)
		}
		s.Rounds = 4 * outlook.Until
		trace := must(study.Trace(t.Context(), s, s.Rounds))
		if gap := slices.Max(trace.QREGap[outlook.Until:]); !(gap <= outlook.Threshold) {
			t.Errorf("%s: the gap came back to %g", delay, gap)
		}
	}
}

func TestPlayingAheadEndsOncePlayOrItsAverageIsAtAnEquilibrium(t *testing.T) {
	const average = "Only the average converges: over time both mix 40% Up and 60% Down"
	for _, c := range []struct{ payoffs, learning, want string }{
		{oddPennies, `{"rule": "fp", "tau": 0}`, average},
		{oddPennies, `{"rule": "fp", "tau": 0}, "delay": {"kind": "fixed", "rounds": 29}`, average},
		{evenPennies, `{"feedback": "actions"}`, "Hovering: on average both mix evenly"},
		{coordination, `{"feedback": "actions"}`, "Converged: both play Up"},
	} {
		s := duel(c.payoffs, "", `"learning": `+c.learning)
		s.Players[0].Start = []float64{0.7, 0.3}
		outlook := must(experiment.NewStudy(s.Game()).Foresee(t.Context(), s))
		got := outlook.Verdict(s, s.Rounds, math.NaN()).Sentence
		if !strings.HasPrefix(got, c.want) || outlook.Until > 200_000 {
			t.Errorf("%s: got %q after %d rounds, want %q", c.learning, got, outlook.Until, c.want)
		}
	}
}

func TestANoisyCycleThatShrinksSlowlyIsNotJudgedByItsOpening(t *testing.T) {
	s := duel(evenPennies, `, "start": [0.6, 0.4]`, `"learning": {"tau": 0.005, "eta": 0.0003, "feedback": "actions"}`)
	if outlook := must(experiment.NewStudy(s.Game()).Foresee(t.Context(), s)); outlook.Until < 500_000 {
		t.Errorf("got %q after %d rounds", outlook.Verdict(s, 0, math.NaN()).Sentence, outlook.Until)
	}
}

func TestAConclusionIsEnoughToRepeatItsRun(t *testing.T) {
	s := hard("weighted-auto")
	s.Seed, s.Rounds, s.Compare = 5, 300, []scenario.Variation{{Rule: "gda", Seed: new(uint64(6))}}
	var first experiment.Conclusion
	if err := json.Unmarshal(must(json.Marshal(conclude(t, s))), &first); err != nil {
		t.Fatal(err)
	}
	for index, c := range []experiment.Conclusion{first, first.Compare[0]} {
		again := must(scenario.Merge(scenario.New(slices.Clone(s.Players), s.Edges), c.Settings))
		for i := range again.Players {
			again.Players[i].Eta = c.Etas[i]
		}
		got := must(experiment.NewStudy(s.Game()).Run(t.Context(), again))
		if !slices.Equal(got.Policy[1], c.Policy[1]) || c.Seed != uint64(5+index) || !(c.Etas[1] < c.Etas[0]/9) {
			t.Errorf("run %d gave %+v, and again %+v", index, c, got)
		}
	}
}

const (
	evenPennies  = `"payoff": [[1, -1], [-1, 1]]`
	oddPennies   = `"payoff": [[2, -1], [-1, 1]]`
	dilemma      = `"payoff": [[3, 0], [5, 1]], "reversePayoff": [[3, 0], [5, 1]]`
	coordination = `"payoff": [[1, 0], [0, 1]], "reversePayoff": [[1, 0], [0, 1]]`
	hawkDove     = `"payoff": [[0, 3], [1, 1]], "reversePayoff": [[0, 3], [1, 1]]`
)

// duel returns a 2×2 game between Ann and Bo. Own holds further fields of Bo.
func duel(payoffs, own, settings string) scenario.Scenario {
	return must(scenario.Parse([]byte(`{"game": {"players": [{"name": "Ann", "actions": ["Up", "Down"]},
		{"name": "Bo", "actions": ["Up", "Down"]` + own + `}],
		"edges": [{"from": 0, "to": 1, ` + payoffs + `}]}, ` + settings + `}`)))
}

func TestTheSentenceGivesTheOutcome(t *testing.T) {
	for _, c := range []struct {
		payoffs, own, settings string
		kind                   experiment.VerdictKind
		begins                 string
	}{
		{dilemma, "", `"seed": 1`, experiment.Converged, "Converged: both play Down, and each earns 1."},
		{
			dilemma, "", `"learning": {"rule": "rm"}`, experiment.Converged,
			"Converged: both play Down, and each earns 1.",
		},
		{evenPennies, "", `"seed": 1`, experiment.Converged, "Converged: both mix evenly, and each earns 0."},
		{
			oddPennies, "", `"learning": {"rule": "ogda"}, "rounds": 5`, experiment.Converging,
			"Converging: in the end both mix 40% Up and 60% Down, and they earn 0.2 and −0.2; that takes about",
		},
		{
			evenPennies, "", `"learning": {"eta": 0.1}, "delay": {"kind": "fixed", "rounds": 50}`, experiment.Unstable,
			"Balanced: both mix evenly, but the least nudge could send play away.",
		},
		{evenPennies, "", `"learning": {"rule": "gda"}`, experiment.Unstable, "Balanced: both mix evenly"},
		// From a symmetric start, play slides along a ridge to the mixed equilibrium.
		{hawkDove, "", `"seed": 1`, experiment.Unstable, "Balanced: both mix 6"},
		{
			oddPennies, "", `"learning": {"rule": "fp", "tau": 0}`, experiment.NotSettling,
			"Only the average converges: over time both mix 40% Up and 60% Down, but play keeps cycling.",
		},
		{
			evenPennies, `, "start": [0.85, 0.15]`, `"learning": {"rule": "mwu", "tau": 0, "eta": 0.001}`,
			experiment.NotSettling, "Only the average converges: over time both mix evenly",
		},
		{oddPennies, "", `"learning": {"feedback": "actions"}`, experiment.NotSettling, "Hovering: on average "},
		{
			oddPennies, `, "rule": "stay"`, `"learning": {"rule": "br", "tau": 0}`, experiment.NotSettling,
			"No equilibrium: in the end Ann plays Up while Bo mixes evenly, " +
				"though a player who does not learn could gain 1.5.",
		},
		{oddPennies, "", `"learning": {"tau": 0, "eta": 1e-8}`, experiment.Undecided, "Too slow to tell"},
		{oddPennies, "", `"learning": {"rule": "ogda", "eta": 1e-6}`, experiment.Undecided, "Too slow to tell"},
		{
			`"payoff": [[2e6, -1e6], [-1e6, 1e6]]`, "", `"learning": {"rule": "ogda"}`, experiment.Converged,
			"Converged: both mix 40% Up and 60% Down, and they earn 200,000 and −200,000.",
		},
		{oddPennies, "", `"learning": {"eta": 1e-8}`, experiment.Converging, "Converging: in the end Ann mixes 41%"},
	} {
		got := conclude(t, duel(c.payoffs, c.own, c.settings))
		if got.Verdict != c.kind || !strings.HasPrefix(got.Outcome, c.begins) {
			t.Errorf("%s, %s: got %s, %q; want %s, %q",
				c.payoffs, c.settings, got.Verdict, got.Outcome, c.kind, c.begins)
		}
	}
}

func TestANudgeTipsABalancedRun(t *testing.T) {
	s := experiment.Nudge(duel(hawkDove, "", `"seed": 1`))
	if got := conclude(t, s); s.Validate() != nil || !strings.Contains(got.Outcome, "plays Up") {
		t.Errorf("got %q from %+v", got.Outcome, s.Players)
	}
}

func TestACoveredRunIsNeverCalledUnsettled(t *testing.T) {
	s, study := open(paperGame(1))
	s.Learning.Eta.Choice = scenario.Proven
	outlook := must(study.Foresee(t.Context(), s))
	var kinds []experiment.VerdictKind
	for round := 0; round < 50_000; round += 100 {
		kinds = append(kinds, outlook.Verdict(s, round, math.NaN()).Kind)
	}
	got := slices.Compact(kinds)
	if !slices.Equal(got, []experiment.VerdictKind{experiment.Converging, experiment.Converged}) {
		t.Errorf("got %v", got)
	}
}

func TestVerdictsOnGamesThatATeacherReachesFor(t *testing.T) {
	for name, want := range map[string]string{
		"hawk-dove":            "Balanced: both mix evenly",
		"three-avoiders":       "Balanced: all 3 players mix evenly",
		"slow-spiral":          "Balanced: both mix evenly",
		"one-direction":        "Balanced: both mix evenly",
		"switching-convention": "Switching: now both play a; over 510,000 rounds, noise moves play back and forth",
		"indifferent":          "Switching: now P1 ",
		"wrong-average":        "Hovering: now P1 mixes",
		"slow-bandit":          "No verdict: now P1 mixes",
		"plain-hovering":       "Hovering: on average both play b",
		"average-converges":    "Only the average converges",
		"pure-start":           "Converged: both play b, and each earns 1. A start of 0% is taken as a tiny chance.",
		"late-fictitious":      "Converging: in the end both mix evenly",
		"creeping-avoiders":    "Too slow to tell",
		"slow-basin":           "Converging: in the end both mix evenly",
	} {
		s := must(scenario.Parse(must(os.ReadFile("testdata/misjudged/" + name + ".json"))))
		if got := conclude(t, s).Outcome; !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestTheSentenceFitsTheRoundOnShow(t *testing.T) {
	sentenceIn := func(s scenario.Scenario, round int, policy game.Profile) string {
		study := experiment.NewStudy(s.Game())
		outlook := must(study.Foresee(t.Context(), s))
		s.Rounds = round
		result := must(study.Run(t.Context(), s))
		if policy == nil {
			policy = result.Policy
		}
		return outlook.VerdictOn(s, round, result.QREGap, policy).Sentence
	}
	slow := duel(dilemma, "", `"learning": {"eta": 0.01}`)
	noisy := duel(dilemma, "", `"learning": {"rule": "br", "feedback": "actions"}`)
	const ending = "Converging: in the end both play Down, and each earns 1"
	for _, c := range []struct{ got, want string }{
		{sentenceIn(slow, 10, nil), ending + "; that takes about "},
		{sentenceIn(slow, 1500, nil), ending + "."},
		{sentenceIn(slow, 50_000, nil), "Converged: both play Down"},
		{sentenceIn(noisy, 50_000, nil), "Converged: both play Down, and each earns 1. Noise had not moved them by "},
		{sentenceIn(noisy, 50_000, game.Profile{{1, 0}, {1, 0}}), "No verdict: now both play Up;"},
		{
			sentenceIn(duel(oddPennies, "", `"learning": {"tau": 0, "eta": 1e-9}`), 3_000_000, nil),
			"Too slow to tell: now both mix evenly; even 3,000,000 rounds do not show",
		},
	} {
		if !strings.HasPrefix(c.got, c.want) {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestSlowPlayIsSaidToEndAtTheEquilibriumAndNotWhereItHasGotTo(t *testing.T) {
	s := duel(`"payoff": [[2, 2], [0, 3]], "reversePayoff": [[2, 0], [2, 1]]`, "",
		`"learning": {"rule": "fp", "tau": 0.52}, "delay": {"kind": "fixed", "rounds": 20}`)
	s.Players[0].Start, s.Players[1].Start = []float64{0.38, 0.62}, []float64{0.56, 0.44}
	// The QRE, which play is still 1% from after 510,000 rounds.
	const want = "Converging: in the end Ann mixes 34% Up and 66% Down while Bo mixes 22% Up"
	if got := conclude(t, s).Outcome; !strings.HasPrefix(got, want) || !strings.Contains(got, "takes over") {
		t.Errorf("got %q", got)
	}
}

func TestACycleThatAnUnusedActionWillEndIsNotSaidToLast(t *testing.T) {
	// Play cycles evenly for over a million rounds, and is at the equilibrium by round two million.
	s := must(scenario.Parse([]byte(`{"learning": {"rule": "omwu", "tau": 0}, "game": {"players": [
		{"actions": ["a", "b", "c", "d"], "start": [0, 0, 1, 0]}, {"actions": ["a", "b", "c"], "start": [1, 0, 0]},
		{"actions": ["a", "b", "c", "d"], "start": [1, 0, 0, 0]}
	], "edges": [
		{"from": 0, "to": 1, "payoff": [
			[-0.95, 0.2, 0.38], [-0.04, 0.24, -0.96], [-0.23, 0.69, -0.46], [-0.6, 0.87, -0.41]]},
		{"from": 0, "to": 2, "payoff": [[0.01, -0.22, 0.73, -0.56], [-0.64, 0.5, -0.7, -0.42],
			[0.38, 0.27, -0.83, 0.89], [0.03, -0.1, -0.24, 0.35]]},
		{"from": 1, "to": 2, "payoff": [
			[0.08, -0.35, 0.2, -0.5], [0.68, -0.65, -0.89, -0.04], [0.72, 0.81, 0.66, 0.34]]}
	]}}`)))
	if got := conclude(t, s); got.Verdict != experiment.Undecided {
		t.Errorf("got %q", got.Outcome)
	}
}

func TestPlayingAheadGoesOnWhileTheEndMayStillChange(t *testing.T) {
	// This cycle is caught by the equilibrium after two million rounds.
	caught := must(scenario.Parse([]byte(`{"learning": {"rule": "omwu", "tau": 0}, "game": {"players": [
		{"actions": ["a", "b", "c"], "start": [0, 1, 0]}, {"actions": ["a", "b", "c"], "start": [0, 0, 1]}
	], "edges": [{"from": 0, "to": 1, "payoff": [[0, -1, 1], [1, 0, -1], [-1, 1, 0]]}]}}`)))
	if got := conclude(t, caught); got.Verdict != experiment.Undecided {
		t.Errorf("got %q", got.Outcome)
	}

	// The gap is negligible from round 7,000, when the third player is still at 52%.
	const avoid = `"payoff": [[0, 1], [1, 0]], "reversePayoff": [[0, 1], [1, 0]]`
	creeping := must(scenario.Parse([]byte(`{"learning": {"rule": "omwu", "tau": 0.48},
		"delay": {"kind": "fixed", "rounds": 20}, "game": {"players": [
			{"actions": ["a", "b"], "start": [0.1, 0.9]},
			{"actions": ["a", "b"], "start": [0.7272727272727273, 0.2727272727272727]},
			{"actions": ["a", "b"], "start": [0.46153846153846156, 0.5384615384615384]}
		], "edges": [{"from": 0, "to": 1, ` + avoid + `}, {"from": 0, "to": 2, ` + avoid + `},
			{"from": 1, "to": 2, ` + avoid + `}]}}`)))
	end := must(experiment.NewStudy(creeping.Game()).Foresee(t.Context(), creeping)).Policy
	if math.Abs(end[2][0]-0.5) > 0.001 {
		t.Errorf("play is said to end at %v", end)
	}
}

func TestTypedRulesAreJudgedByPlayingThem(t *testing.T) {
	for formula, want := range map[string]string{
		`"policy = softmax((1 - eta*tau)*log(policy) + eta*g)"`: "Converged: Ann mixes 41% Up",
		`"policy = softmax(log(policy) + eta*g)"`:               "Only the average converges",
		`"policy = softmax(0.9*log(policy) + 0.1*g)"`:           "No equilibrium: in the end Ann mixes",
		`"policy = softmax(log(policy) + 1e-9*g)"`:              "Too slow to tell",
		`"policy = softmax(log(policy) + eta*g/(t < 9000))"`:    "Play stops: line 1",
		// Its cycles shrink, but too slowly to see.
		`"policy = project(policy + 5e-5*g)", "play = project(policy + 5e-5*g)"`: "Too slow to tell",
	} {
		s := duel(oddPennies, "", `"learning": {"rule": "custom", "eta": 0.05, "formula": [`+formula+`]}`)
		if got := conclude(t, s).Outcome; !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %q, want %q", formula, got, want)
		}
	}
}

func TestARunThatStopsAtItsToleranceIsJudgedWhereItStands(t *testing.T) {
	for payoffs, want := range map[string]string{
		evenPennies:                  "Converged: both mix evenly, and each earns 0.",
		`"payoff": [[0, 0], [0, 0]]`: "Converged: both mix evenly, and each earns 0.",
		dilemma:                      "Converged: both play Down, and each earns 1.",
		hawkDove:                     "Balanced: both mix 6",
	} {
		if got := conclude(t, duel(payoffs, "", `"tolerance": 1e-12`)); !strings.HasPrefix(got.Outcome, want) {
			t.Errorf("%s: got %q in round %d, want %q", payoffs, got.Outcome, got.Round, want)
		}
	}
}

func TestARunThatOnlyItsTemperatureMovesConvergesAtItsTolerance(t *testing.T) {
	for _, payoffs := range []string{`"payoff": [[0, 0], [0, 0]]`, `"payoff": [[1e-9, 0], [0, 1e-9]]`} {
		got := conclude(t, duel(payoffs, `, "start": [0.7, 0.3]`, `"learning": {"eta": 0.1}, "tolerance": 1e-12`))
		if got.Verdict != experiment.Converged || got.Round == 0 {
			t.Errorf("%s: got %q in round %d", payoffs, got.Outcome, got.Round)
		}
	}
}

func TestPlayThatNoiseMayYetCarryToRestIsNotSaidToHover(t *testing.T) {
	// Bandit feedback keeps hare hunters exploring, but not stag hunters, who earn the most that they can.
	// This run hovers by the hare for over half a million rounds, and then hunts stag for good.
	const stagHunt = `"payoff": [[4, 0], [3, 3]], "reversePayoff": [[4, 0], [3, 3]]`
	s := duel(stagHunt, "", `"learning": {"rule": "ogda", "eta": 0.03, "order": "in-turn", "feedback": "bandit"},
		"delay": {"kind": "fixed", "rounds": 5}, "seed": 161`)
	if got := conclude(t, s); got.Verdict != experiment.Undecided {
		t.Errorf("got %q", got.Outcome)
	}
}

func TestPlayThatNoiseLeavesAtATieIsJudgedAsWithoutNoise(t *testing.T) {
	for _, learning := range []string{`"rule": "ogda", "feedback": "actions"`, `"tau": 0.05, "feedback": "bandit"`} {
		s := duel(`"payoff": [[0, 0], [0, 0]]`, `, "start": [0.7, 0.3]`, `"learning": {"eta": 0.01, `+learning+`}`)
		s.Rounds = 100_000
		if got := conclude(t, s); got.Verdict != experiment.Converged {
			t.Errorf("%s: got %q", learning, got.Outcome)
		}
	}
}

func TestAConventionThatNoiseCanSwitchIsNeverSaidToLast(t *testing.T) {
	s := must(scenario.Parse(must(os.ReadFile("testdata/misjudged/switching-convention.json"))))
	// At these settings play stays on one action for all the rounds that the judge plays.
	for tau, eta := range map[float64]float64{0.05: 0.1, 0.1: 0.02} {
		s.Learning.Tau, s.Learning.Eta.Value = tau, eta
		if got := conclude(t, s); !strings.Contains(got.Outcome, ": now both play ") {
			t.Errorf("τ = %g, η = %g: got %q", tau, eta, got.Outcome)
		}
	}
}
