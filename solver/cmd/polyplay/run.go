package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"polyplay/solver/experiment"
	"polyplay/solver/format"
	"polyplay/solver/scenario"
)

// A CSV file has at most so many rows after round 0, and about so many cells.
const (
	mostRows  = 10_000
	mostCells = 2_000_000
)

func run(ctx context.Context, args []string, stdout io.Writer) error {
	in := newInput("run")
	in.allowTau()
	in.allowEta()
	in.flags.Func("rounds", "", func(typed string) error {
		rounds, err := scenario.ParseNumber(typed)
		if err == nil && rounds != math.Trunc(rounds) {
			err = errors.New("it must be a whole number")
		}
		// Validate refuses what is out of range, so it only has to stay out.
		in.changes = append(in.changes, func(s *scenario.Scenario) { s.Rounds = int(max(0, min(rounds, scenario.MaxRounds+1))) })
		return err
	})
	csvPath, asJSON := in.flags.String("csv", "", ""), in.flags.Bool("json", false, "")
	s, path, err := in.read(args)
	if err != nil {
		return err
	}
	study := experiment.NewStudy(s.Game())
	rates, err := study.Resolve(ctx, s)
	if err != nil {
		return err
	}
	settings := fmt.Sprintf("%s, τ = %g, η = %g, η̄ = %g, seed %d", s.Learning.Rule, s.Learning.Tau, rates.Eta, rates.EtaBar, s.Seed)

	var result experiment.Result
	if *csvPath == "" {
		result, err = study.Run(ctx, s)
	} else {
		var data []byte
		if result, data, err = record(ctx, study, s, settings); err == nil {
			err = writeOutput(*csvPath, data, path)
		}
	}
	if err != nil {
		return err
	}
	if *asJSON {
		return printJSON(stdout, result)
	}
	fmt.Fprintf(stdout, "After round %d (%s)\n", result.Round, settings)
	if result.KL != nil {
		fmt.Fprintf(stdout, "KL       %.4g\n", *result.KL)
	} else if _, err := study.QRE(ctx, s.Learning.Tau); err != nil {
		fmt.Fprintf(stdout, "KL       none: %v\n", err)
	}
	fmt.Fprintf(stdout, "QRE gap  %.4g\nNE gap   %.4g\n", result.QREGap, result.NEGap)
	return printPlayers(stdout, s, "regret", result.Regret, result.Policy)
}

// record runs a scenario, and returns its course as a CSV file too.
func record(ctx context.Context, study *experiment.Study, s scenario.Scenario, settings string) (experiment.Result, []byte, error) {
	header := []string{"round", "kl", "qreGap", "neGap"}
	for _, p := range s.Players {
		header = append(header, p.Name+" regret")
	}
	for _, p := range s.Players {
		for _, action := range p.Actions {
			header = append(header, p.Name+": "+action)
		}
	}
	var rows [][]float64
	result, err := study.Watch(ctx, s, min(mostRows, mostCells/len(header)), func(r experiment.Result) {
		kl := math.NaN()
		if r.KL != nil {
			kl = *r.KL
		}
		rows = append(rows, slices.Concat([]float64{float64(r.Round), kl, r.QREGap, r.NEGap}, r.Regret, slices.Concat(r.Policy...)))
	})
	return result, format.CSV([]string{settings}, header, rows), err
}
