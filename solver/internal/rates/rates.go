// Package rates turns a scenario's settings, with their "auto" and "proven", into a number for each player.
package rates

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"polyplay/solver/internal/analysis"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
)

// Epsilon is the QRE gap for which a theorem's rounds are counted, unless the scenario has a tolerance.
const Epsilon = 1e-3

// Resolved has the fields of experiment.Resolved, which describes them.
type Resolved struct {
	Eta, EtaBar float64
	Config      learn.Config
}

// Describe writes the common settings that the given rule uses on one line.
func (r Resolved) Describe(rule learn.Rule) string {
	c := r.Config
	info := rule.Info()
	if first := slices.IndexFunc(c.Players, func(p learn.Player) bool { return p.Rule == rule }); first >= 0 {
		info = c.Players[first].Info()
	}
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

// Resolve works out the rates of a scenario's main run, on the game that a is the analysis of.
func Resolve(ctx context.Context, a *analysis.Analysis, sc scenario.Scenario) (Resolved, error) {
	switch sc.Learning.Eta.Choice {
	case scenario.Auto:
		rates, err := finder{a}.autoRates(ctx, sc)
		return configure(sc, func(rule learn.Rule) float64 { return rates[rule] }, a.Class.Weights), err
	case scenario.Proven:
		g := Provable(a.Facts, sc)
		if g.Theorem == 0 {
			return Resolved{}, fmt.Errorf("no theorem gives a proven rate here. %s %s", g.Obstacle.Problem, g.Obstacle.Remedy)
		}
		return configure(sc, forAll(g.EtaBound), nil), nil
	default:
		return configure(sc, forAll(sc.Learning.Eta.Value), nil), nil
	}
}

// Provable returns the guarantee that the scenario has once its common rate is small enough.
func Provable(facts theory.Facts, sc scenario.Scenario) theory.Guarantee {
	const vanishing = 1e-100
	return theory.Prove(facts, configure(sc, forAll(vanishing), nil).Config, Epsilon)
}

func forAll(eta float64) func(learn.Rule) float64 { return func(learn.Rule) float64 { return eta } }

// configure gives every player its settings, from the common rate for its rule. Nil weights are all 1.
func configure(sc scenario.Scenario, rateFor func(learn.Rule) float64, weights []float64) Resolved {
	l, formula := sc.Learning, sc.ActiveFormula()
	players := make([]learn.Player, len(sc.Players))
	for i, p := range sc.Players {
		own := l
		own.Rule = sc.RuleOf(i)
		eta := rateFor(own.Rule)
		if weights != nil {
			eta *= weights[i]
		}
		players[i] = learn.Player{Rule: own.Rule, Delay: sc.DelayOf(i), Start: p.Start}
		if own.Rule == learn.Custom {
			players[i].Formula, players[i].Name = formula, p.Name
		}
		if players[i].Info().Uses.Eta {
			players[i].Eta = cmp.Or(p.Eta, eta)
			players[i].EtaBar = EtaBar(own, players[i].Eta, sc.DelayOf(i).Gamma())
		}
	}
	r := Resolved{Config: learn.Config{Tau: l.Tau, Seed: sc.Seed, Order: l.Order, Feedback: l.Feedback, Players: players}}
	// The common rule speaks for the run, unless only others have a rate.
	hasRate := func(p learn.Player) bool { return p.Info().Uses.Eta }
	follows := func(p learn.Player) bool { return p.Rule == l.Rule && hasRate(p) }
	if first := slices.IndexFunc(players, hasRate); first >= 0 {
		if !slices.ContainsFunc(players, follows) {
			l.Rule = players[first].Rule
		}
		r.Eta = rateFor(l.Rule)
		r.EtaBar = EtaBar(l, r.Eta, sc.Delay.Gamma())
	}
	return r
}

// EtaBar returns the η̄ that goes with a rate and a delay: the one that was chosen, or else the rule's own.
func EtaBar(l scenario.Learning, eta, gamma float64) float64 {
	uses := l.Rule.InfoWith(l.Formula).Uses
	switch {
	case uses.EtaBar && l.EtaBar != nil:
		return *l.EtaBar
	case l.Rule == learn.Custom && !uses.EtaBar:
		return 0
	case !uses.Tau:
		l.Tau = 0
	}
	return l.Rule.EtaBar(eta, l.Tau, gamma)
}
