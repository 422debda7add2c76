package edit

import (
	"slices"

	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// AddRun adds a run to compare: the given one, under the next rule that no run has.
func AddRun(s, run scenario.Scenario) scenario.Scenario {
	rule, etaBar := nextRule(run, s.Runs()), run.Learning.EtaBar
	typed := run.Learning.Rule == learn.Custom
	if run = Rule(run, rule); typed && rule.Info().Uses.EtaBar {
		run.Learning.EtaBar = etaBar
	}
	run.Label = ""
	s.Compare = append(slices.Clip(s.Compare), s.VariationTo(run))
	return s
}

// nextRule returns the first rule after a run's own that would draw a curve of its own. For a typed rule it is
// the built-in one that is most like it.
func nextRule(run scenario.Scenario, runs []scenario.Scenario) learn.Rule {
	rules := learn.Rules()
	if run.Learning.Rule == learn.Custom {
		rules = nearestRules(run.Learning.Formula)
	}
	after := slices.Index(rules, run.Learning.Rule) + 1
	return slices.DeleteFunc(slices.Concat(rules[after:], rules[:after]), func(rule learn.Rule) bool {
		used := slices.ContainsFunc(runs, func(other scenario.Scenario) bool { return other.Learning.Rule == rule })
		// Without delay, two timescales are one.
		return used || !rule.Learns() || rule.Info().Uses.EtaBar && run.Delay.Gamma() == 0
	})[0]
}

// RemoveRun removes one of several runs. If that is the main run, the next takes its place.
func RemoveRun(s scenario.Scenario, index int) scenario.Scenario {
	if index > 0 {
		s.Compare = slices.Concat(s.Compare[:index-1], s.Compare[index:])
		return s
	}
	return withRuns(settingsOfRuns(s)[1:])
}
