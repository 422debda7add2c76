package content_test

import (
	"math"
	"slices"
	"testing"

	"polyplay/app/internal/course/content"
	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
	"polyplay/wasm/workertest"
)

func example(name string) scenario.Scenario { return content.Example{Name: name}.Scenario() }

func play(t *testing.T, s scenario.Scenario) protocol.Outcome {
	t.Helper()
	return workertest.Ask(t, workertest.New(), protocol.PlayToEnd, &s, protocol.None{})
}

// fall is the QRE gap at the end of a run, as a share of that at its start.
func fall(t *testing.T, s scenario.Scenario) float64 {
	t.Helper()
	end := play(t, s).Measures[learn.Last].QREGap
	s.Rounds = 0
	return end / play(t, s).Measures[learn.Last].QREGap
}

func TestEveryExampleButShapleysConverges(t *testing.T) {
	for _, e := range content.Examples {
		if e.Topic == content.Learners {
			continue // These are held to their sources' numbers.
		}
		got := fall(t, e.Scenario())
		if math.IsNaN(got) || (got < 1e-3) == (e.Name == "shapley") {
			t.Errorf("%s: the gap ends at %g of where it began", e.Name, got)
		}
	}
}

func TestDelayBreaksTheOpeningAndTwoTimescalesMendIt(t *testing.T) {
	for _, late := range []int{25, 30, 40, 50} {
		s := content.Opening()
		s.Delay = delay.Spec{Kind: delay.Fixed, Rounds: late}
		if got := fall(t, s); !(got >= 0.5) {
			t.Errorf("one timescale survives a delay of %d: the gap falls to %g of its start", late, got)
		}
		s.Learning.Rule = learn.OMWU2
		if got := fall(t, s); !(got <= 1e-3) {
			t.Errorf("two timescales fail at a delay of %d: the gap falls only to %g of its start", late, got)
		}
	}
}

func TestNoticesGiveTheRightShares(t *testing.T) {
	for _, c := range []struct {
		example, action string
		player          int
		want, within    float64
	}{
		{"pennies", "Heads", 0, 0.5, 0.005},
		{"biased-rps", "Paper", 0, 0.5, 0.02},
		{"penalty-kick", "Left", 0, 0.55, 0.005},
		{"penalty-kick", "Left", 1, 0.73, 0.005},
		{"oneill", "Joker", 0, 0.4, 0.01},
		{"blotto", "5-0-0", 0, 0, 0.005},
		{"blotto", "4-0-0", 1, 0, 0.005},
		{"blotto", "2-1-1", 1, 0, 0.05},
		{"rps", "Rock", 0, 1.0 / 3, 0.005},
		{"prisoners-dilemma", "Defect", 0, 1, 0.005},
		{"prisoners-dilemma", "Defect", 1, 1, 0.005},
		{"stag-hunt", "Hare", 0, 1, 0.005},
		{"battle-of-the-sexes", "Opera", 1, 1, 0.005},
		{"chicken", "Straight", 0, 1, 0.005},
		{"chicken", "Swerve", 1, 1, 0.005},
		{"coordination", "Left", 0, 1, 0.005},
		{"grid", "New", 44, 1, 0.005},
	} {
		s := example(c.example)
		got := play(t, s).Strategies[learn.Last][c.player][slices.Index(s.Players[c.player].Actions, c.action)]
		if !(math.Abs(got-c.want) <= c.within) {
			t.Errorf("%s: %s plays %s with chance %.3f, want %g", c.example, s.Players[c.player].Name, c.action, got, c.want)
		}
	}
}

func TestNoticesGiveTheRightClasses(t *testing.T) {
	for name, want := range map[string]game.Class{"inspection": game.ConstantSum, "weighted": game.WeightedZeroSum, "shapley": game.GeneralSum} {
		if got := play(t, example(name)).Class; got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
}

func TestNoticesOfFailureHold(t *testing.T) {
	slow, small, large := example("slow-player"), example("shapley"), example("shapley")
	slow.Learning.Rule = learn.OMWU
	small.Learning.Eta.Value, small.Rounds = 0.01, 30_000
	large.Learning.Eta.Value = 0.5
	for name, s := range map[string]scenario.Scenario{"a slow player with one timescale": slow, "Shapley at a small rate": small, "Shapley at a large rate": large} {
		if gap := play(t, s).Measures[learn.Last].QREGap; !(gap >= 0.01) {
			t.Errorf("%s settles, to a gap of %g", name, gap)
		}
	}
}

func TestEveryExampleHasAStoryAndEachTopicOnePlace(t *testing.T) {
	var topics []content.Topic
	for _, e := range content.Examples {
		if e.Scenario().Notes == "" {
			t.Errorf("%s has no story", e.Name)
		}
		topics = append(topics, e.Topic)
	}
	headings := slices.Compact(topics)
	if len(slices.Compact(slices.Sorted(slices.Values(headings)))) != len(headings) {
		t.Errorf("the gallery's headings are %q", headings)
	}
}

func TestAnActionNamedAfterAColourIsDrawnInIt(t *testing.T) {
	drawn := []string{"Blue", "Orange", "Green"}
	var players []scenario.Player
	for _, e := range content.Examples {
		players = append(players, e.Scenario().Players...)
	}
	for _, l := range content.Lessons() {
		for _, step := range l.Steps {
			players = append(players, step.Scenario.Players...)
		}
	}
	for _, player := range players {
		for i, action := range player.Actions {
			if slices.Contains(drawn, action) && slices.Index(drawn, action) != i {
				t.Errorf("%s has the actions %q, but the first three are drawn in %q", player.Name, player.Actions, drawn)
			}
		}
	}
}

func TestAFillReplacesAnExamplesWordsAndNotAUsers(t *testing.T) {
	own, stagHunt := example("pennies"), example("stag-hunt")
	own.Notes = "My own story."
	if got := content.Retold(own, stagHunt); got.Title != stagHunt.Title || got.Notes != own.Notes {
		t.Errorf("got %q and %q", got.Title, got.Notes)
	}
	own = example("pennies")
	own.Title = "Week 3"
	if got := content.Retold(own, stagHunt); got.Title != own.Title || got.Notes != stagHunt.Notes ||
		got.Players[0].Name != "Ann" {
		t.Errorf("got %q and %q", got.Title, got.Notes)
	}
}
