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

// RunAll plays and judges each of a scenario's runs. One that a typed rule stops ends in that round, and its verdict
// says why. The error is a *learn.StopError only if all stop.
func (s *Study) RunAll(ctx context.Context, sc scenario.Scenario) (Conclusion, error) {
	return s.playAll(ctx, sc, playing{judged: true})
}

// RunAndTrace is RunAll, and also returns the Trace of each run from the same rounds of play.
//
// Deprecated: only the page needs this.
func (s *Study) RunAndTrace(ctx context.Context, sc scenario.Scenario, samples int) (Conclusion, []Trace, error) {
	traces := make([]Trace, 1+len(sc.Compare))
	conclusion, err := s.playAll(ctx, sc, playing{
		judged: true, samples: samples, visit: func(index int, run started) { traces[index].add(run) },
	})
	return conclusion, traces, err
}

func (s *Study) playAll(ctx context.Context, sc scenario.Scenario, how playing) (Conclusion, error) {
	return concludeEach(sc.Runs(), func(index int, run scenario.Scenario) (Conclusion, error) {
		return s.play(ctx, index, run, how)
	})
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
		started, err := s.start(ctx, run)
		if err != nil {
			return Conclusion{}, err
		}
		outlook, err := s.foresee(ctx, started)
		if err != nil {
			return Conclusion{}, err
		}
		c := NewConclusion(run, started.rates, results[index])
		c.setVerdict(run, outlook)
		return c, nil
	})
}

// concludeEach returns the main run's conclusion, with those of the others in it.
func concludeEach(
	runs []scenario.Scenario, conclude func(index int, run scenario.Scenario) (Conclusion, error),
) (Conclusion, error) {
	all := make([]Conclusion, len(runs))
	var stops []error
	for index, run := range runs {
		var err error
		if all[index], err = conclude(index, run); isStop(err) {
			stops = append(stops, err)
		} else if err != nil {
			return Conclusion{}, inRun(index, err)
		}
	}
	if len(stops) == len(runs) {
		return Conclusion{}, stops[0]
	}
	all[0].Compare = append(all[0].Compare, all[1:]...)
	return all[0], nil
}

func (c *Conclusion) setVerdict(run scenario.Scenario, outlook Outlook) {
	verdict := outlook.VerdictOn(run, c.Round, c.QREGap, c.Policy)
	c.Verdict, c.Outcome = verdict.Kind, verdict.Sentence
}

// NewConclusion returns the conclusion of one of Scenario.Runs without its verdict, which alone is costly.
//
// Deprecated: only the page needs this.
func NewConclusion(run scenario.Scenario, rates Resolved, result Result) Conclusion {
	c := Conclusion{Label: run.Label, Result: result, Seed: run.Seed, Settings: scenario.MarshalSettings(run)}
	for _, p := range rates.Config.Players {
		c.Etas, c.EtaBars = append(c.Etas, p.Eta), append(c.EtaBars, p.EtaBar)
	}
	return c
}
