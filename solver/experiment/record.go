package experiment

import (
	"context"
	"fmt"
	"math"
	"slices"

	"polyplay/solver/delay"
	"polyplay/solver/format"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// Record is RecordAll, but returns the main run's result alone.
func (s *Study) Record(ctx context.Context, sc scenario.Scenario, samples int) (Result, []byte, error) {
	results, file, err := s.RecordAll(ctx, sc, samples)
	if err != nil {
		return Result{}, nil, err
	}
	return results[0], file, nil
}

// RecordAll plays each of a scenario's runs, and returns their results and their course as
// a CSV file: the distances, regrets and strategies in round 0 and in up to the given number
// of evenly spaced rounds. A large game gets fewer. If runs are compared, a first column
// numbers them from 1.
func (s *Study) RecordAll(ctx context.Context, sc scenario.Scenario, samples int) ([]Result, []byte, error) {
	const mostCells = 2_000_000
	runs, header := sc.Runs(), recordHeader(sc)
	samples = min(samples, mostCells/len(header)/len(runs))
	var results []Result
	var notes []string
	var rows [][]float64
	for index, run := range runs {
		rates, err := s.Resolve(ctx, run)
		if err != nil {
			return nil, nil, inRun(index, err)
		}
		var number []float64
		if len(runs) > 1 {
			number = []float64{float64(index + 1)}
			notes = append(notes, fmt.Sprintf("Run %d: %s", index+1, run.Label))
		}
		first := len(rows)
		result, err := s.watch(ctx, run, samples, func(r Result) { rows = append(rows, slices.Concat(number, r.row())) })
		if err != nil {
			return nil, nil, inRun(index, err)
		}
		results, notes = append(results, result), append(notes, rates.notes(run)...)
		if sampled := len(rows) - first - 1; sampled < result.Round {
			notes = append(notes, fmt.Sprintf("Thinned to %d of %d rounds.", sampled, result.Round))
		}
	}
	return results, format.CSV(notes, header, rows), nil
}

func recordHeader(sc scenario.Scenario) []string {
	header := []string{"round", "kl", "qreGap", "neGap"}
	if len(sc.Compare) > 0 {
		header = slices.Insert(header, 0, "run")
	}
	for _, p := range sc.Players {
		header = append(header, p.Name+" regret")
	}
	for _, p := range sc.Players {
		for _, action := range p.Actions {
			header = append(header, p.Name+": "+action)
		}
	}
	return header
}

func (r Result) row() []float64 {
	kl := math.NaN()
	if r.KL != nil {
		kl = *r.KL
	}
	return slices.Concat([]float64{float64(r.Round), kl, r.QREGap, r.NEGap}, r.Regret, slices.Concat(r.Policy...))
}

// notes says what it takes to repeat a run on the same game.
func (r Resolved) notes(run scenario.Scenario) []string {
	notes := []string{r.Describe(run.Learning.Rule) + ", " + describeDelay(run.Delay)}
	if run.Tolerance > 0 {
		notes[0] += fmt.Sprintf(", tolerance %g", run.Tolerance)
	}
	if slices.ContainsFunc(r.Config.Players, func(p learn.Player) bool { return p.Eta != r.Eta }) {
		etas := make([]float64, len(r.Config.Players))
		for i, p := range r.Config.Players {
			etas[i] = p.Eta
		}
		notes = append(notes, fmt.Sprint("Each player's η: ", etas))
	}
	return notes
}

func describeDelay(d delay.Spec) string {
	switch d.Kind {
	case "", delay.None:
		return "no delay"
	case delay.Script:
		return fmt.Sprint("delay script:", d.Pattern)
	default:
		return fmt.Sprintf("delay %s:%g", d.Kind, d.Gamma())
	}
}
