package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
)

// csvRows is the most rows that a CSV file has after round 0.
const csvRows = 10_000

func run(ctx context.Context, in *input, args []string, stdout io.Writer) error {
	in.allowRunSettings()
	in.allowJSON()
	csvPath := in.flags.String("csv", "", "")
	s, _, err := in.read(args, "FILE")
	if err != nil {
		return err
	}
	study := experiment.NewStudy(s.Game())
	conclusion, err := in.conclude(ctx, study, s, *csvPath)
	if err != nil {
		return err
	}
	if in.asJSON {
		return printJSON(stdout, conclusion)
	}
	conclusions := append([]experiment.Conclusion{conclusion}, conclusion.Compare...)
	for index, run := range s.Runs() {
		if index > 0 {
			fmt.Fprintln(stdout)
		}
		if len(conclusions) > 1 {
			fmt.Fprintf(stdout, "Run %d: %s\n", index+1, printable(run.Label))
		}
		if err := printRun(ctx, stdout, study, run, conclusions[index]); err != nil {
			return err
		}
	}
	return nil
}

// conclude plays and judges the runs, and saves their rounds if there is a path for them.
func (in *input) conclude(
	ctx context.Context, study *experiment.Study, s scenario.Scenario, csvPath string,
) (experiment.Conclusion, error) {
	if csvPath == "" {
		return study.RunAll(ctx, s)
	}
	conclusion, data, err := study.RunAndRecord(ctx, s, csvRows)
	if err != nil {
		return conclusion, err
	}
	return conclusion, in.writeOutput(csvPath, data)
}

func printRun(
	ctx context.Context, w io.Writer, study *experiment.Study, run scenario.Scenario, c experiment.Conclusion,
) error {
	rates, err := study.Resolve(ctx, run)
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "After round %d (%s)\n%s\n", c.Round, rates.Describe(run.Learning.Rule), printable(c.Outcome))
	if slices.Min(c.Etas) != slices.Max(c.Etas) {
		fmt.Fprintf(w, "each η   %s\n", strings.Trim(fmt.Sprint(c.Etas), "[]"))
	}
	if c.KL != nil {
		fmt.Fprintf(w, "KL       %.4g\n", *c.KL)
	} else if _, err := study.Target(ctx, run); err != nil {
		fmt.Fprintf(w, "KL       none: %v\n", err)
	}
	fmt.Fprintf(w, "QRE gap  %.4g\nNE gap   %.4g\n", c.QREGap, c.NEGap)
	return printPlayers(w, run, "regret", c.Regret, c.Policy)
}
