package experiment

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
)

// Resolved is a scenario's settings with every rate turned into a number.
type Resolved struct {
	// Eta is the common learning rate, and EtaBar the η̄ that goes with it
	// under the common delay. Both are 0 if no rule in the run has a rate.
	Eta, EtaBar float64
	// Config holds each player's own settings. With an automatic rate in a
	// weighted zero-sum game, a player's rate is Eta times its weight.
	Config learn.Config
}

// Describe writes the common settings that the given rule uses on one line.
func (r Resolved) Describe(rule learn.Rule) string {
	info, c := rule.Info(), r.Config
	parts := []string{string(rule)}
	add := func(wanted bool, part string) {
		if wanted {
			parts = append(parts, part)
		}
	}
	add(slices.ContainsFunc(c.Players, func(p learn.Player) bool { return p.Rule != rule && p.Rule != "" }),
		"with players' own rules")
	add(info.Uses.Tau, fmt.Sprintf("τ = %g", c.Tau))
	add(info.Uses.Eta, fmt.Sprintf("η = %g", r.Eta))
	add(info.Paper || r.EtaBar > 0, fmt.Sprintf("η̄ = %g", r.EtaBar))
	add(c.Order != learn.Together, c.Order.String())
	add(c.Feedback != learn.Exact, c.Feedback.String()+" feedback")
	return fmt.Sprintf("%s, seed %d", strings.Join(parts, ", "), c.Seed)
}

// Resolve works out the rates of a scenario's main run. It never needs the QRE.
func (s *Study) Resolve(ctx context.Context, sc scenario.Scenario) (Resolved, error) {
	if err := s.refuse(sc); err != nil {
		return Resolved{}, err
	}
	switch sc.Learning.Eta.Choice {
	case scenario.Auto:
		rates, err := s.autoRates(ctx, sc)
		return configure(sc, func(rule learn.Rule) float64 { return rates[rule] }, s.class.Weights), err
	case scenario.Proven:
		g := s.provable(sc)
		if g.Theorem == 0 {
			return Resolved{}, fmt.Errorf("no theorem gives a proven rate here. %s %s", g.Obstacle.Problem, g.Obstacle.Remedy)
		}
		return configure(sc, forAll(g.EtaBound), nil), nil
	default:
		return configure(sc, forAll(sc.Learning.Eta.Value), nil), nil
	}
}

// refuse returns an error for a malformed game, and for a scenario that plainly is not about it.
func (s *Study) refuse(sc scenario.Scenario) error {
	if s.malformed != nil {
		return s.malformed
	}
	if len(sc.Players) != len(s.game.Actions) {
		return fmt.Errorf("the scenario has %d players, but the study's game has %d", len(sc.Players), len(s.game.Actions))
	}
	for i := range sc.Players {
		if err := sc.RuleOf(i).Validate(); err != nil {
			return err
		}
	}
	return nil
}

// provable returns the guarantee that the scenario has once its common rate is small enough.
func (s *Study) provable(sc scenario.Scenario) theory.Guarantee {
	const vanishing = 1e-100
	return theory.Prove(s.facts, configure(sc, forAll(vanishing), nil).Config, DefaultEpsilon)
}

func forAll(eta float64) func(learn.Rule) float64 { return func(learn.Rule) float64 { return eta } }

// configure gives every player its settings, from the common rate for its rule. Nil weights are all 1.
func configure(sc scenario.Scenario, rateFor func(learn.Rule) float64, weights []float64) Resolved {
	l := sc.Learning
	players := make([]learn.Player, len(sc.Players))
	for i, p := range sc.Players {
		own := l
		own.Rule = sc.RuleOf(i)
		eta := rateFor(own.Rule)
		if weights != nil {
			eta *= weights[i]
		}
		players[i] = learn.Player{Rule: own.Rule, Delay: sc.DelayOf(i), Start: p.Start}
		if own.Rule.Info().Uses.Eta {
			players[i].Eta = cmp.Or(p.Eta, eta)
			players[i].EtaBar = etaBar(own, players[i].Eta, sc.DelayOf(i).Gamma())
		}
	}
	r := Resolved{Config: learn.Config{Tau: l.Tau, Seed: sc.Seed, Order: l.Order, Feedback: l.Feedback, Players: players}}
	// The common rule speaks for the run, unless only others have a rate.
	hasRate := func(p learn.Player) bool { return p.Rule.Info().Uses.Eta }
	follows := func(p learn.Player) bool { return p.Rule == l.Rule && hasRate(p) }
	if first := slices.IndexFunc(players, hasRate); first >= 0 {
		if !slices.ContainsFunc(players, follows) {
			l.Rule = players[first].Rule
		}
		r.Eta = rateFor(l.Rule)
		r.EtaBar = etaBar(l, r.Eta, sc.Delay.Gamma())
	}
	return r
}

func etaBar(l scenario.Learning, eta, gamma float64) float64 {
	if l.Rule.Info().Uses.EtaBar && l.EtaBar != nil {
		return *l.EtaBar
	}
	return l.Rule.EtaBar(eta, l.Tau, gamma)
}

func given(eta float64) scenario.Rate { return scenario.Rate{Value: eta} }
