package experiment

import (
	"context"
	"encoding/json"
	"fmt"

	"polyplay/solver/scenario"
)

// Conclusion is a result with its verdict, and with all that it takes to repeat it on the
// same game. Its JSON is that of `polyplay run`.
type Conclusion struct {
	Label string `json:"label"`
	Result
	Verdict VerdictKind `json:"verdict,omitempty"`
	// Outcome is the verdict as a sentence.
	Outcome string `json:"outcome,omitempty"`
	// Etas and EtaBars hold each player's rates as used: 0 where its rule has none.
	Etas    []float64 `json:"etas"`
	EtaBars []float64 `json:"etaBars"`
	Seed    uint64    `json:"seed"`
	// Settings holds the run's common settings, as in a scenario file.
	Settings json.RawMessage `json:"settings"`
	// Compare holds a conclusion for each further run.
	Compare []Conclusion `json:"compare,omitempty"`
}

// RunAll plays and judges each of a scenario's runs.
func (s *Study) RunAll(ctx context.Context, sc scenario.Scenario) (Conclusion, error) {
	return concludeEach(sc.Runs(), func(_ int, run scenario.Scenario) (Conclusion, error) {
		return s.playAndJudge(ctx, run)
	})
}

// playAndJudge plays each round once, for both the result and the verdict.
func (s *Study) playAndJudge(ctx context.Context, run scenario.Scenario) (Conclusion, error) {
	f, err := s.newForecast(ctx, run)
	if err != nil {
		return Conclusion{}, err
	}
	f.finish = &finish{study: s, scenario: run, run: f.run, hasKL: f.hasKL}
	outlook, err := f.outlook(ctx)
	if err != nil {
		return Conclusion{}, err
	}
	if err := f.finish.approach(ctx, run.Rounds); err != nil {
		return Conclusion{}, err
	}
	return s.conclude(ctx, run, *f.finish.result, outlook)
}

// inRun says which of the further runs an error is about, if not the main one.
func inRun(index int, err error) error {
	if index == 0 {
		return err
	}
	return fmt.Errorf("compare[%d]: %w", index-1, err)
}

// Conclude judges a result for each of Scenario.Runs, in the round that it has reached.
func (s *Study) Conclude(ctx context.Context, sc scenario.Scenario, results []Result) (Conclusion, error) {
	runs := sc.Runs()
	if len(results) != len(runs) {
		return Conclusion{}, fmt.Errorf("there are %d results for %d runs", len(results), len(runs))
	}
	return concludeEach(runs, func(index int, run scenario.Scenario) (Conclusion, error) {
		outlook, err := s.Foresee(ctx, run)
		if err != nil {
			return Conclusion{}, err
		}
		return s.conclude(ctx, run, results[index], outlook)
	})
}

// concludeEach returns the main run's conclusion, with those of the others in it.
func concludeEach(
	runs []scenario.Scenario, conclude func(index int, run scenario.Scenario) (Conclusion, error),
) (Conclusion, error) {
	all := make([]Conclusion, len(runs))
	for index, run := range runs {
		var err error
		all[index], err = conclude(index, run)
		if err != nil {
			return Conclusion{}, inRun(index, err)
		}
	}
	all[0].Compare = append(all[0].Compare, all[1:]...)
	return all[0], nil
}

func (s *Study) conclude(
	ctx context.Context, run scenario.Scenario, result Result, outlook Outlook,
) (Conclusion, error) {
	rates, err := s.Resolve(ctx, run)
	if err != nil {
		return Conclusion{}, err
	}
	c, verdict := NewConclusion(run, rates, result), outlook.Verdict(run, result.Round, result.QREGap)
	c.Verdict, c.Outcome = verdict.Kind, verdict.Sentence
	return c, nil
}

// NewConclusion returns the conclusion of one of Scenario.Runs without its verdict, which alone is costly.
func NewConclusion(run scenario.Scenario, rates Resolved, result Result) Conclusion {
	c := Conclusion{Label: run.Label, Result: result, Seed: run.Seed, Settings: scenario.MarshalSettings(run)}
	for _, p := range rates.Config.Players {
		c.Etas, c.EtaBars = append(c.Etas, p.Eta), append(c.EtaBars, p.EtaBar)
	}
	return c
}
