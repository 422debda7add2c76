package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"polyplay/solver/equilibrium"
	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
)

// findings is what check prints.
type findings struct {
	experiment.Report
	equilibrium.Structure
}

func check(ctx context.Context, in *input, args []string, stdout io.Writer) error {
	in.allowRunSettings()
	in.allowJSON()
	s, _, err := in.read(args, "FILE")
	if err != nil {
		return err
	}
	report, err := experiment.NewStudy(s.Game()).Check(ctx, s)
	if err != nil {
		return err
	}
	structure, err := equilibrium.Describe(ctx, s.Game())
	if err != nil {
		return err
	}
	r := findings{report, structure}
	if in.asJSON {
		return printJSON(stdout, r)
	}
	return printReport(stdout, s, r)
}

func printReport(w io.Writer, s scenario.Scenario, r findings) error {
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
	printStructure(table, s, r.Structure)
	if r.Eta > 0 {
		fmt.Fprintf(table, "rates\tη = %.6g, η̄ = %.6g\n", r.Eta, r.EtaBar)
	}
	fmt.Fprintf(table, "convergence\t%s\n", describeTheorem(r.Theorem, r.EtaBound, r.Covered))
	if r.Theorem != 0 {
		fmt.Fprintf(table, "\t%s\n\tAt η = %.6g it needs %.3g rounds for a QRE gap of %g.\n",
			r.Claim, min(r.Eta, r.EtaBound), r.Rounds, r.Epsilon)
	}
	if !r.Covered {
		fmt.Fprintf(table, "\t%s\n\t%s\n", r.Obstacle.Problem, r.Obstacle.Remedy)
	}
	fmt.Fprintf(table, "regret\t%s\n", describeTheorem(r.RegretTheorem, r.RegretEtaBound, r.RegretCovered))
	if r.LocalRate != nil {
		fmt.Fprintf(table, "local rate\t%s\n", describeLocalRate(*r.LocalRate))
	}
	return table.Flush()
}

func printStructure(table io.Writer, s scenario.Scenario, structure equilibrium.Structure) {
	if structure.Potential {
		fmt.Fprintln(table, "potential\tyes: best responses in turn reach a pure equilibrium")
	}
	if removals := structure.Removals; len(removals) > 0 {
		fmt.Fprintf(table, "dominated\t%s\n", brief(len(removals), func(index int) string {
			r, player := removals[index], s.Players[removals[index].Player]
			return fmt.Sprintf("%s's %s (by %s)", player.Name, player.Actions[r.Action], player.Actions[r.By])
		}))
	}
	if !structure.DominatedComplete {
		fmt.Fprintln(table, "\tThe game is too large to find every dominated action.")
	}
	if structure.UniqueAbove > 0 {
		fmt.Fprintf(table, "one QRE\tat least for τ above %.6g\n", structure.UniqueAbove)
	}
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
