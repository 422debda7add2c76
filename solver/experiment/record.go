package experiment

import (
	"context"
	"fmt"
	"math"
	"slices"

	"polyplay/solver/format"
	"polyplay/solver/scenario"
)

// Record is Run, but also returns the course of the run as a CSV file: the
// distances, regrets and strategies in round 0 and in up to the given number of
// evenly spaced rounds. A large game gets fewer.
func (s *Study) Record(ctx context.Context, sc scenario.Scenario, samples int) (Result, []byte, error) {
	const mostCells = 2_000_000
	rates, err := s.Resolve(ctx, sc)
	if err != nil {
		return Result{}, nil, err
	}
	header := []string{"round", "kl", "qreGap", "neGap"}
	for _, p := range sc.Players {
		header = append(header, p.Name+" regret")
	}
	for _, p := range sc.Players {
		for _, action := range p.Actions {
			header = append(header, p.Name+": "+action)
		}
	}
	var rows [][]float64
	result, err := s.watch(ctx, sc, min(samples, mostCells/len(header)), func(r Result) {
		kl := math.NaN()
		if r.KL != nil {
			kl = *r.KL
		}
		rows = append(rows, slices.Concat([]float64{float64(r.Round), kl, r.QREGap, r.NEGap}, r.Regret, slices.Concat(r.Policy...)))
	})
	if err != nil {
		return Result{}, nil, err
	}
	notes := []string{rates.Describe(sc.Learning.Rule)}
	if sampled := len(rows) - 1; sampled < result.Round {
		notes = append(notes, fmt.Sprintf("Thinned to %d of %d rounds.", sampled, result.Round))
	}
	return result, format.CSV(notes, header, rows), nil
}
