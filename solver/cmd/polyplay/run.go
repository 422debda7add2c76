package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
)

// csvRows is the most rows that a CSV file has after round 0.
const csvRows = 10_000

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

	var result experiment.Result
	if *csvPath == "" {
		result, err = study.Run(ctx, s)
	} else {
		var data []byte
		if result, data, err = study.Record(ctx, s, csvRows); err == nil {
			err = writeOutput(*csvPath, data, path)
		}
	}
	if err != nil {
		return err
	}
	if *asJSON {
		return printJSON(stdout, result)
	}
	fmt.Fprintf(stdout, "After round %d (%s)\n", result.Round, rates.Describe(s.Learning.Rule))
	if result.KL != nil {
		fmt.Fprintf(stdout, "KL       %.4g\n", *result.KL)
	} else if _, err := study.Target(ctx, s); err != nil {
		fmt.Fprintf(stdout, "KL       none: %v\n", err)
	}
	fmt.Fprintf(stdout, "QRE gap  %.4g\nNE gap   %.4g\n", result.QREGap, result.NEGap)
	return printPlayers(stdout, s, "regret", result.Regret, result.Policy)
}
