package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
)

func check(ctx context.Context, args []string, stdout io.Writer) error {
	in := newInput("check")
	in.allowTau()
	in.allowEta()
	asJSON := in.flags.Bool("json", false, "")
	s, _, err := in.read(args)
	if err != nil {
		return err
	}
	report, err := experiment.NewStudy(s.Game()).Check(ctx, s)
	if err != nil {
		return err
	}
	if *asJSON {
		return printJSON(stdout, report)
	}
	return printReport(stdout, s, report)
}

func printReport(w io.Writer, s scenario.Scenario, r experiment.Report) error {
	table := newTable(w)
	fmt.Fprintf(table, "class\t%s\n", r.Class)
	if r.Weights != nil {
		fmt.Fprintf(table, "weights\t%s\n", brief(len(r.Weights), func(i int) string {
			return fmt.Sprintf("%s %.4g", s.Players[i].Name, r.Weights[i])
		}))
	}
	if r.Offending != nil {
		fmt.Fprintf(table, "not zero-sum at\t%s\n", brief(len(r.Offending), func(index int) string {
			e := s.Edges[r.Offending[index]]
			return s.Players[e.From].Name + "–" + s.Players[e.To].Name
		}))
	}
	if r.Eta > 0 {
		fmt.Fprintf(table, "rates\tη = %.6g, η̄ = %.6g\n", r.Eta, r.EtaBar)
	}
	fmt.Fprintf(table, "convergence\t%s\n", describeTheorem(r.Theorem, r.EtaBound, r.Covered))
	if r.Theorem != 0 {
		fmt.Fprintf(table, "\t%s\n\tAt η = %.6g it needs %.3g rounds for a QRE gap of %g.\n", r.Claim, min(r.Eta, r.EtaBound), r.Rounds, r.Epsilon)
	}
	if !r.Covered {
		fmt.Fprintf(table, "\t%s\n\t%s\n", r.Obstacle.Problem, r.Obstacle.Remedy)
	}
	fmt.Fprintf(table, "regret\t%s\n", describeTheorem(r.RegretTheorem, r.RegretEtaBound, r.RegretCovered))
	if r.LocalRate != nil {
		verdict := "attracts"
		if *r.LocalRate >= 1 {
			verdict = "does not attract"
		}
		fmt.Fprintf(table, "local rate\tρ = %.9g: the QRE %s\n", *r.LocalRate, verdict)
	}
	return table.Flush()
}

func describeTheorem(theorem int, bound float64, covered bool) string {
	switch {
	case theorem == 0:
		return "no theorem applies"
	case covered:
		return fmt.Sprintf("Theorem %d covers this rate, and any up to %.6g", theorem, bound)
	}
	return fmt.Sprintf("Theorem %d covers only rates up to %.6g", theorem, bound)
}

// brief lists the first few of so many items.
func brief(count int, item func(index int) string) string {
	const most = 12
	var items []string
	for index := range min(count, most) {
		items = append(items, printable(item(index)))
	}
	if count > most {
		items = append(items, fmt.Sprintf("and %d more", count-most))
	}
	return strings.Join(items, ", ")
}
