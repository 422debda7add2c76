package rates

import (
	"context"
	"slices"

	"polyplay/solver/internal/analysis"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/wording"
)

// finder finds the automatic rates of one game. Saved links say "auto", so what it finds must never change.
type finder struct{ *analysis.Analysis }

// autoRates finds a common rate for each rule of the run that needs one.
func (f finder) autoRates(ctx context.Context, sc scenario.Scenario) (map[learn.Rule]float64, error) {
	rates := map[learn.Rule]float64{}
	for i := range sc.Players {
		rule := sc.RuleOf(i)
		if _, known := rates[rule]; known || !rule.InfoWith(sc.Learning.Formula).Uses.Eta {
			continue
		}
		model := rule
		if rule == learn.Custom {
			model = learn.OMWU // Nothing is known of how a typed rule moves, so this is a first guess.
		}
		eta, err := f.workableRate(ctx, everyoneFollows(sc, model))
		if err != nil {
			return nil, err
		}
		rates[rule] = eta
	}
	return rates, nil
}

func everyoneFollows(sc scenario.Scenario, rule learn.Rule) scenario.Scenario {
	sc.Learning.Rule, sc.Players = rule, slices.Clone(sc.Players)
	for i := range sc.Players {
		sc.Players[i].Rule, sc.Players[i].Eta, sc.Players[i].Start = "", 0, nil
	}
	return sc
}

// workableRate corrects the estimate in the two cases that mislead it. Saved links say "auto",
// so the estimate stands unless it fails or is many times too slow.
func (f finder) workableRate(ctx context.Context, sc scenario.Scenario) (float64, error) {
	eta, err := f.estimateRate(ctx, sc)
	if rest := f.InPlay(sc.Learning.Tau); err == nil && rest != f.Analysis {
		var quicker float64
		quicker, err = finder{rest}.estimateRate(ctx, sc)
		if quicker > 4*eta {
			eta = quicker
		}
	}
	if err != nil {
		return 0, err
	}
	return f.tryUnderScript(ctx, sc, wording.Rounded(eta, 2))
}
