package lesson

import (
	"fmt"
	"slices"

	"polyplay/app/internal/view"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// setting is something that an attempt might change.
type setting struct {
	name string
	// parts lists those through which a student can change it.
	parts view.Parts
	// restore puts it back as it was set. The two scenarios have the same players.
	restore func(s, set *scenario.Scenario)
}

var settings = []setting{
	{"the payoffs", view.Parts{scenario.ShowPayoffs}, func(s, set *scenario.Scenario) {
		s.Edges = set.Edges
		for i, p := range set.Players {
			if len(p.Actions) != len(s.Players[i].Actions) {
				s.Players[i] = p
			}
		}
	}},
	{"the start", view.Parts{scenario.ShowStart}, func(s, set *scenario.Scenario) {
		for i, p := range set.Players {
			s.Players[i].Start = p.Start
		}
	}},
	{"the formula", view.Parts{scenario.ShowFormula}, func(s, set *scenario.Scenario) {
		// Typing makes any rule a typed one.
		if s.Learning.Rule == learn.Custom && s.Learning.Formula.String() != set.Learning.Formula.String() {
			s.Learning.Rule = set.Learning.Rule
		}
		s.Learning.Formula = set.Learning.Formula
	}},
	{
		"a parameter", view.Parts{scenario.ShowParameters, scenario.ShowFormula, scenario.ShowRule},
		func(s, set *scenario.Scenario) { s.Learning.Parameters = set.Learning.Parameters },
	},
	{"the rule", view.Parts{scenario.ShowRule, scenario.ShowStability}, func(s, set *scenario.Scenario) {
		l := set.Learning
		s.Learning.Rule, s.Learning.Order, s.Learning.Feedback = l.Rule, l.Order, l.Feedback
	}},
	{
		"the temperature", view.Parts{scenario.ShowTau, scenario.ShowPath},
		func(s, set *scenario.Scenario) { s.Learning.Tau = set.Learning.Tau },
	},
	{"the rate", view.Parts{scenario.ShowEta, scenario.ShowStability}, func(s, set *scenario.Scenario) {
		s.Learning.Eta = set.Learning.Eta
	}},
	{
		"the second rate", view.Parts{scenario.ShowEtaBar, scenario.ShowEta, scenario.ShowRule, scenario.ShowStability},
		func(s, set *scenario.Scenario) { s.Learning.EtaBar = set.Learning.EtaBar },
	},
	{
		"the delay", view.Parts{scenario.ShowDelay, scenario.ShowStability},
		func(s, set *scenario.Scenario) { s.Delay = set.Delay },
	},
	{"the number of rounds", nil, func(s, set *scenario.Scenario) { s.Rounds = set.Rounds }},
}

// allows refuses a scenario that the parts which the step shows could not have made.
// A hand-in is thus judged on the teacher's game and settings, whatever it says.
func (s Step) allows(attempt scenario.Scenario) error {
	const refusal = "this step does not allow a change of %s"
	if !sameNetwork(s.Scenario, attempt) {
		return fmt.Errorf(refusal, "the network")
	}
	for _, setting := range settings {
		restored := attempt
		restored.Players = slices.Clone(attempt.Players)
		setting.restore(&restored, &s.Scenario)
		if !s.Show.Has(setting.parts...) && !scenario.SameRun(restored, attempt) {
			return fmt.Errorf(refusal, setting.name)
		}
		attempt = restored
	}
	if !scenario.SameRun(attempt, s.Scenario) {
		return fmt.Errorf(refusal, "settings that it does not show")
	}
	return nil
}

func sameNetwork(a, b scenario.Scenario) bool {
	sameEnds := func(e, f game.Edge) bool { return e.From == f.From && e.To == f.To }
	return len(a.Players) == len(b.Players) && slices.EqualFunc(a.Edges, b.Edges, sameEnds)
}
