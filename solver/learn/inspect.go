package learn

import (
	"slices"

	"polyplay/solver/internal/formula"
)

// Update shows what one player did in one round.
type Update struct {
	// Round is t, and From the round κ whose payoff arrived in it.
	Round, From int
	// Payoff is the vector received, which under exact feedback is gᵢ(π̄^κ).
	Payoff []float64
	// Before is πᵗ⁻¹, Policy is πᵗ and NextPrediction is π̄ᵗ⁺¹. Round 0 takes
	// only the prediction step, so there Before and Policy are both the start.
	Before, Policy, NextPrediction []float64
	Eta, EtaBar                    float64
}

// LastUpdate returns what the player did in the present round.
//
// Deprecated: only the page needs this.
func (s *Simulation) LastUpdate(player int) Update {
	late, own, p := s.schedule.lateness(player, s.Round()), s.engine.ownPlay(player), s.players[player]
	return Update{
		Round: s.Round(), From: s.Round() - late, Payoff: s.engine.received(player, late),
		Before: own.before, Policy: own.policy, NextPrediction: own.next, Eta: p.Eta, EtaBar: p.EtaBar,
	}
}

// Step is one line of a rule's arithmetic.
type Step struct {
	// Name heads the values. Formula, if not empty, is the line of the rule's text that gives them.
	Name    string `json:"name"`
	Formula string `json:"formula,omitempty"`
	// Values has an entry for each action. Strategy says that they are probabilities.
	Values   []float64 `json:"values"`
	Strategy bool      `json:"strategy,omitempty"`
}

// Explain returns the arithmetic of the player's rule in the present round: the payoff vector received, the
// old policy, and each line of the rule's text that ran, with its value. Under a built-in rule the last is
// the strategy that it plays next. The result is the caller's own.
//
// Deprecated: only the page needs this.
func (s *Simulation) Explain(player int) []Step {
	p, update := s.players[player], s.LastUpdate(player)
	text, failure := p.Formula, s.engine.ownPlay(player).failure
	if p.Rule != Custom {
		text = p.definitionAsPlayed()
	}
	steps := []Step{
		{Name: "Payoff g", Values: slices.Clone(update.Payoff)},
		{Name: "Old π", Values: slices.Clone(update.Before), Strategy: true},
	}
	for index, line := range text.program.Lines {
		if failure != nil && (line.Number >= failure.Line || s.Round() == 0) {
			break
		}
		if s.Round() == 0 && index < text.program.AfterUpdate {
			continue
		}
		step := Step{Name: line.Target, Formula: line.Text}
		switch {
		case line.Target == formula.Policy && !line.Overwritten:
			step.Name, step.Values, step.Strategy = "New π", update.Policy, true
		case line.Target == formula.Play && !line.Overwritten:
			step.Name, step.Values, step.Strategy = "Prediction π̄", update.NextPrediction, true
		default:
			step.Values = s.engine.lineValue(player, index)
		}
		// After a failure the strategies have been put back, so they are not what their lines gave.
		if step.Values = slices.Clone(step.Values); failure == nil || !step.Strategy {
			steps = append(steps, step)
		}
	}
	return steps
}

// definitionAsPlayed returns the text of a built-in rule. A Go program may give a rule an η̄ other than its
// own, and the text is then that of its form with two timescales.
func (p Player) definitionAsPlayed() *Formula {
	if other := p.Info().TwoTimescales; other != "" && p.EtaBar != p.Rule.EtaBar(p.Eta, 0, 0) {
		return other.Formula()
	}
	return p.Rule.Formula()
}

// RecentDelays returns how late the player's payoff was in each of the last 48
// rounds, or in all from round 0 if there are fewer. The present round is last.
//
// Deprecated: only the page needs this.
func (s *Simulation) RecentDelays(player int) []int {
	recent := s.recently[:min(recentRounds, s.Round()+1)]
	for k := range recent {
		recent[k] = s.schedule.lateness(player, s.Round()+1-len(recent)+k)
	}
	return recent
}
