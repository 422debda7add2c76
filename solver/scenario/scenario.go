// Package scenario is the document that describes a whole experiment: the
// game, the learning rule and the delays. It owns the defaults, the limits,
// the file format and the link format.
package scenario

import (
	"cmp"
	"slices"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/learn"
)

// Scenario is one experiment. Nothing in the solver changes a Scenario's
// slices in place, so copies may share them.
type Scenario struct {
	Title string
	// Notes is the story of the game, as plain text.
	Notes   string
	Players []Player
	Edges   []game.Edge
	// Random is the recipe that Players and Edges came from, if any. It is
	// written in their place for as long as it generates exactly them.
	Random   *game.Random
	Learning Learning
	Delay    delay.Spec
	Seed     uint64
	Rounds   int
	// Tolerance stops the run once the QRE gap is below it. Zero never does.
	Tolerance float64
	// Label names the main run. If it is empty, Runs makes one.
	Label string
	// Compare lists further runs of the same game.
	Compare []Variation
	View    View
}

// Player is one player, with the settings in which it differs from the rest.
type Player struct {
	Name    string
	Actions []string
	// Position is nil for a player that is laid out automatically.
	Position *Point
	// Start is the first mixed strategy. Nil is uniform.
	Start []float64
	// Rule is the player's own rule. Empty is the common one.
	Rule learn.Rule
	// Eta is the player's own learning rate. Zero is the common one.
	Eta float64
	// Delay is the player's own delay. Nil is the common one.
	Delay *delay.Spec
}

// Point is a place in the drawing of the network, which roughly fills the unit square.
type Point struct{ X, Y float64 }

// Learning holds the update rule and its parameters.
type Learning struct {
	Rule learn.Rule
	Tau  float64
	Eta  Rate
	// EtaBar replaces the formula's η̄ under a rule with two timescales, unless it is nil.
	EtaBar   *float64
	Order    learn.Order
	Feedback learn.Feedback
	// Formula is the rule learn.Custom, and takes its values from Parameters. Both are kept under any other rule.
	Formula    *learn.Formula
	Parameters Parameters
}

// Rate is a learning rate, or a way to find one.
type Rate struct {
	Choice RateChoice
	// Value is the rate itself when Choice is Given.
	Value float64
}

// RateChoice says where a learning rate comes from.
type RateChoice string

// The sources of a learning rate.
const (
	Given  RateChoice = ""       // Rate.Value
	Auto   RateChoice = "auto"   // a rate found to work for this game and delay
	Proven RateChoice = "proven" // the largest rate that a theorem covers
)

// Game returns the game without its names and settings.
func (s Scenario) Game() game.Game {
	actions := make([]int, len(s.Players))
	for i, p := range s.Players {
		actions[i] = len(p.Actions)
	}
	return game.Game{Actions: actions, Edges: s.Edges}
}

// DelayOf returns the delay that applies to a player.
func (s Scenario) DelayOf(player int) delay.Spec {
	if own := s.Players[player].Delay; own != nil {
		return *own
	}
	return s.Delay
}

// RuleOf returns the rule that a player follows.
func (s Scenario) RuleOf(player int) learn.Rule {
	return cmp.Or(s.Players[player].Rule, s.Learning.Rule)
}

// rulesInUse lists each rule that a player follows, once.
func (s Scenario) rulesInUse() []learn.Rule {
	var rules []learn.Rule
	for i := range s.Players {
		if !slices.Contains(rules, s.RuleOf(i)) {
			rules = append(rules, s.RuleOf(i))
		}
	}
	return rules
}

// Uses says which settings matter to the rule of at least one player.
func (s Scenario) Uses() learn.Uses {
	var all learn.Uses
	for _, rule := range s.rulesInUse() {
		uses := rule.InfoWith(s.Learning.Formula).Uses
		all = learn.Uses{Tau: all.Tau || uses.Tau, Eta: all.Eta || uses.Eta, EtaBar: all.EtaBar || uses.EtaBar}
	}
	return all
}

// HasKL reports whether the main run aims at a QRE: τ is above 0, and every player's
// rule uses it. To measure KL, the game must also have a single one.
func (s Scenario) HasKL() bool {
	ignoresTau := func(r learn.Rule) bool { return !r.InfoWith(s.Learning.Formula).Uses.Tau }
	return s.Learning.Tau > 0 && !slices.ContainsFunc(s.rulesInUse(), ignoresTau)
}

// FollowsPaper reports whether the main run is of the kind that the theorems, the local rate
// and the stability map speak of: the paper's rules, together and with exact feedback.
func (s Scenario) FollowsPaper() bool {
	c := learn.Config{Order: s.Learning.Order, Feedback: s.Learning.Feedback}
	for _, rule := range s.rulesInUse() {
		c.Players = append(c.Players, learn.Player{Rule: rule})
	}
	return c.FollowsPaper()
}

// UsesSeed reports whether the run draws anything at random, so that its seed matters.
func (s Scenario) UsesSeed() bool {
	for i := range s.Players {
		late := s.DelayOf(i)
		if late.Gamma() == 0 || late.Kind == delay.Script || late.Kind == delay.Adversarial {
			continue
		}
		if _, constant := late.Constant(); !constant {
			return true
		}
	}
	return s.Learning.Feedback != learn.Exact
}
