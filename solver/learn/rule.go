// Package learn simulates players who learn a game under delayed feedback, each
// by a rule of its own, and measures how far their play is from equilibrium.
package learn

import (
	"math"

	"polyplay/solver/internal/text"
)

// Rule names an update rule.
type Rule string

// The rules of Ao, Cen and Chi, which differ only in the rate η̄ of the prediction step.
const (
	OMWU  Rule = "omwu"  // one timescale: η̄ = η
	OMWU2 Rule = "omwu2" // two timescales: η̄ looks as far ahead as feedback is late
	MWU   Rule = "mwu"   // no optimism: η̄ = 0
)

// The other rules.
const (
	BR      Rule = "br"       // best response
	FP      Rule = "fp"       // fictitious play
	RM      Rule = "rm"       // regret matching
	RMPlus  Rule = "rm-plus"  // regret matching+
	PRMPlus Rule = "prm-plus" // predictive regret matching+
	GDA     Rule = "gda"      // gradient ascent
	OGDA    Rule = "ogda"     // optimistic gradient ascent
	OGDA2   Rule = "ogda2"    // optimistic gradient ascent with two timescales
	Stay    Rule = "stay"     // does not learn
)

// Custom is the rule that a Formula gives. Rules does not list it.
const Custom Rule = "custom"

// RuleInfo describes a rule.
type RuleInfo struct {
	// Name stands on its own. Short is enough among the paper's rules, and is empty for the others.
	Name, Short string
	// Does says in a sentence what the rule does, and Known what theory knows of it.
	Does, Known string
	Uses        Uses
	Motion      Motion
	// TwoTimescales is the form of the rule in which η̄ can be chosen, if that is another rule.
	TwoTimescales Rule
	// Paper is true of the rules that the theorems and the local rate are about.
	Paper bool
}

// Uses says which settings matter to a rule.
type Uses struct {
	Tau, Eta bool
	// EtaBar is true if η̄ can be chosen apart from η.
	EtaBar bool
}

// definition is a row of the table of rules.
type definition struct {
	RuleInfo
	rule Rule
	// text is the rule in the language of formulas. A test holds it to the learner.
	text string
	// etaBar gives η̄ for a delay of γ. Nil stands for a rule whose η̄ is 0.
	etaBar     func(eta, tau, gamma float64) float64
	newLearner func(s settings) learner
}

// definitions is the table of rules. Each row is in the file of its learner.
var definitions = []*definition{&omwu, &omwu2, &mwu, &br, &fp, &rm, &rmPlus, &prmPlus, &gda, &ogda, &ogda2, &stay}

// Rules lists the built-in rules, beginning with the paper's three.
func Rules() []Rule {
	rules := make([]Rule, len(definitions))
	for i, d := range definitions {
		rules[i] = d.rule
	}
	return rules
}

// definition returns the rule's row, or nil. The empty rule is OMWU.
func (r Rule) definition() *definition {
	switch r {
	case "":
		return &omwu
	case Custom:
		return &custom
	}
	for _, d := range definitions {
		if d.rule == r {
			return d
		}
	}
	return nil
}

// Validate returns an error if there is no such rule.
func (r Rule) Validate() error {
	if r.definition() == nil {
		return text.Among("rule", r, append(Rules(), Custom))
	}
	return nil
}

// Info describes the rule. It is zero for an unknown one. For Custom, see InfoWith.
func (r Rule) Info() RuleInfo {
	if d := r.definition(); d != nil {
		return d.RuleInfo
	}
	return RuleInfo{}
}

// EtaBar returns the rule's η̄ for a player whose delay has the given γ. Under
// OMWU2 it solves 1 − η̄τ = (1 − ητ)^(γ+1), so ητ must be at most 1. For an
// unknown rule it is NaN, which New refuses.
func (r Rule) EtaBar(eta, tau, gamma float64) float64 {
	d := r.definition()
	switch {
	case d == nil:
		return math.NaN()
	case d.etaBar == nil:
		return 0
	}
	return d.etaBar(eta, tau, gamma)
}

// oneRoundAhead is the η̄ of an optimistic rule with a single timescale.
func oneRoundAhead(eta, _, _ float64) float64 { return eta }
