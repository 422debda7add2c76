package experiment

import (
	"context"

	"polyplay/solver/internal/rates"
	"polyplay/solver/internal/record"
	"polyplay/solver/scenario"
)

// Record is RecordAll, but returns the main run's result alone.
func (s *Study) Record(ctx context.Context, sc scenario.Scenario, samples int) (Result, []byte, error) {
	results, file, err := s.RecordAll(ctx, sc, samples)
	if err != nil {
		return Result{}, file, err
	}
	return results[0], file, nil
}

// RecordAll plays each of a scenario's runs, and returns their results and a
// CSV file of the distances, regrets and strategies in round 0 and in up to the given number
// of evenly spaced rounds. A large game gets fewer. If runs are compared, a first column
// numbers them from 1. If typed rules stop every run, the file comes with a *learn.StopError.
func (s *Study) RecordAll(ctx context.Context, sc scenario.Scenario, samples int) ([]Result, []byte, error) {
	conclusion, file, err := s.record(ctx, sc, samples, false)
	if err != nil {
		return nil, file, err
	}
	results := []Result{conclusion.Result}
	for _, compared := range conclusion.Compare {
		results = append(results, compared.Result)
	}
	return results, file, nil
}

// RunAndRecord is RunAll, and also returns the file of RecordAll from the same rounds of play.
func (s *Study) RunAndRecord(ctx context.Context, sc scenario.Scenario, samples int) (Conclusion, []byte, error) {
	return s.record(ctx, sc, samples, true)
}

func (s *Study) record(
	ctx context.Context, sc scenario.Scenario, samples int, judged bool,
) (Conclusion, []byte, error) {
	table := record.New(sc)
	conclusion, err := s.playAll(ctx, sc, playing{
		judged: judged, samples: min(samples, table.MostSamples()),
		visit: func(index int, run started) { table.Add(index, rates.Resolved(run.rates), run.Playback, run.hasKL) },
	})
	if err != nil && !isStop(err) {
		return Conclusion{}, nil, err
	}
	return conclusion, table.CSV(), err
}
