package experiment

import (
	"slices"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// The settings of Section 5 of the paper.
const (
	paperTau    = 0.1
	paperRounds = 5000
	// paperEta is the η of Figure 1(c).
	paperEta = 0.001
)

var (
	paperEtas    = []float64{0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1}
	paperEtaBars = []float64{0.001, 0.002, 0.005, 0.01, 0.05, 0.1, 0.2, 0.5, 1, 2, 5}
)

// Paper plans the six panels of Figures 1 and 2 of Ao, Cen and Chi. Each of
// the Seeds repetitions draws its own game, of ten players with ten actions on
// the complete graph, and its own delays.
//
// Deprecated: only the page needs this.
func Paper() (Plan, error) {
	var settings paperSettings
	permuted := delay.Spec{Kind: delay.Permuted, Rounds: 25}
	bothRules := func(late delay.Spec) []Curve {
		return []Curve{
			settings.overEta("one timescale", learn.OMWU, late),
			settings.overEta("two timescales", learn.OMWU2, late),
		}
	}
	plan := Plan{Panels: []Panel{
		{"Figure 1(a)", "One timescale, without and with delay", OverRounds, []Curve{
			settings.overEta("no delay", learn.OMWU, delay.Spec{Kind: delay.None}),
			settings.overEta("random delay up to 10", learn.OMWU, delay.Spec{Kind: delay.Uniform, Rounds: 10}),
		}},
		{"Figure 1(b)", "After 5,000 rounds, by η; feedback permuted up to 25", OverEta, bothRules(permuted)},
		{
			"Figure 1(c)", "After 5,000 rounds, by η̄; η = 0.001, feedback permuted up to 25",
			OverEtaBar, settings.overEtaBar(permuted),
		},
		{"Figure 2(a)", "Random delay up to 25", OverRounds, bothRules(delay.Spec{Kind: delay.Uniform, Rounds: 25})},
		{"Figure 2(b)", "Fixed delay of 50", OverRounds, bothRules(delay.Spec{Kind: delay.Fixed, Rounds: 50})},
		{"Figure 2(c)", "Feedback permuted up to 25", OverRounds, bothRules(permuted)},
	}}
	for seed := uint64(1); seed <= Seeds; seed++ {
		run, err := scenario.Generate(game.Random{Graph: game.Complete, Players: 10, Actions: 10, Seed: seed})
		if err != nil {
			return Plan{}, err
		}
		run.Title, run.Seed, run.Rounds = "The paper's game", seed, paperRounds
		for _, setting := range settings {
			run.Learning = scenario.Learning{Rule: setting.rule, Tau: paperTau, Eta: scenario.Rate{Value: setting.eta}}
			run.Delay = delay.Spec{Kind: setting.kind, Rounds: setting.gamma}
			if setting.etaBar != 0 {
				run.Learning.EtaBar = new(setting.etaBar)
			}
			plan.Runs = append(plan.Runs, run)
		}
	}
	// So far each point holds only its run for the first seed.
	for _, panel := range plan.Panels {
		for _, curve := range panel.Curves {
			for index, point := range curve.Points {
				for seed := 1; seed < Seeds; seed++ {
					curve.Points[index].Runs = append(curve.Points[index].Runs, point.Runs[0]+seed*len(settings))
				}
			}
		}
	}
	return plan, nil
}

// paperSetting is a run but for its seed. An etaBar of 0 is the rule's own.
type paperSetting struct {
	rule        learn.Rule
	eta, etaBar float64
	kind        delay.Kind
	gamma       int
}

// paperSettings lists each setting once, however many panels show it.
type paperSettings []paperSetting

func (s *paperSettings) point(value float64, setting paperSetting) Point {
	index := slices.Index(*s, setting)
	if index < 0 {
		index, *s = len(*s), append(*s, setting)
	}
	return Point{Value: value, Runs: []int{index}}
}

func (s *paperSettings) overEta(label string, rule learn.Rule, late delay.Spec) Curve {
	curve := Curve{Label: label}
	for _, eta := range paperEtas {
		curve.Points = append(curve.Points, s.point(eta, paperSetting{rule, eta, 0, late.Kind, late.Rounds}))
	}
	return curve
}

// overEtaBar returns one timescale, as a level line, and two timescales.
func (s *paperSettings) overEtaBar(late delay.Spec) []Curve {
	one, two := Curve{Label: "one timescale"}, Curve{Label: "two timescales"}
	for _, end := range []float64{slices.Min(paperEtaBars), slices.Max(paperEtaBars)} {
		one.Points = append(one.Points, s.point(end, paperSetting{learn.OMWU, paperEta, 0, late.Kind, late.Rounds}))
	}
	for _, bar := range paperEtaBars {
		two.Points = append(two.Points, s.point(bar, paperSetting{learn.OMWU2, paperEta, bar, late.Kind, late.Rounds}))
	}
	etaBar := learn.OMWU2.EtaBar(paperEta, paperTau, late.Gamma())
	star := s.point(etaBar, paperSetting{learn.OMWU2, paperEta, 0, late.Kind, late.Rounds})
	star.Starred = true
	place, _ := slices.BinarySearch(paperEtaBars, star.Value)
	two.Points = slices.Insert(two.Points, place, star)
	return []Curve{one, two}
}
