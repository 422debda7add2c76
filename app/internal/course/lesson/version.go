package lesson

import (
	"bytes"
	"encoding/json"
	"slices"

	"polyplay/app/internal/view"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

var version1Parts = view.Parts{
	scenario.ShowGraph, scenario.ShowPayoffs, scenario.ShowChart, scenario.ShowStrategies, scenario.ShowStability,
	scenario.ShowPath, scenario.ShowGuarantee, scenario.ShowRule, scenario.ShowTau, scenario.ShowEta,
	scenario.ShowEtaBar, scenario.ShowDelay, scenario.ShowStart, scenario.ShowControls, scenario.ShowDuel,
}

// NeededVersion returns the oldest version of the format that has all that the lesson uses.
func (l Lesson) NeededVersion() int {
	needed := needs(3, l.Exercise != nil)
	for _, step := range l.Steps {
		needed = max(needed, step.neededVersion())
	}
	return needed
}

func needs(version int, used bool) int {
	if used {
		return version
	}
	return 1
}

func (s Step) neededVersion() int {
	// The versions of lessons and of scenarios have so far been raised together.
	var written struct{ Version int }
	_ = json.NewDecoder(bytes.NewReader(scenario.Marshal(s.Scenario))).Decode(&written) // It was just written.
	isNewPart := func(part view.Part) bool { return !slices.Contains(version1Parts, part) }
	needed := max(written.Version,
		needs(2, s.Matrix || s.Kind() != Playground || slices.ContainsFunc(s.Show, isNewPart)),
		needs(3, s.Matrices || s.Tabs != nil || s.Kind() == Dominated || s.Kind() == PureEquilibrium),
		needs(3, slices.Contains(s.Show, scenario.ShowFormula) || slices.Contains(s.Show, scenario.ShowParameters)))
	var conditions []Condition
	if q := s.Question; q != nil {
		needed = max(needed, needs(2, q.Replies != nil || q.Moves != nil), needs(3, q.Formerly != nil))
	}
	if c := s.Challenge; c != nil {
		needed, conditions = max(needed, needs(3, c.Formerly != nil)), slices.Clone(c.Goal)
	}
	for _, claim := range s.Claims {
		conditions = append(conditions, claim.Condition)
	}
	for _, c := range conditions {
		needed = max(needed, subjects[c.Of].since, needs(2, c.Of == "rule" && !learn.Rule(c.Is).Info().Paper))
	}
	return needed
}
