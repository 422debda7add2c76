package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"polyplay/solver/equilibrium"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
)

func solve(ctx context.Context, in *input, args []string, stdout io.Writer) error {
	// The temperature is kept apart, because the scenario's learning rates must not limit it.
	var tau *float64
	in.flags.Func("tau", "", func(typed string) error {
		value, err := scenario.ParseNumber(typed)
		tau = &value
		return err
	})
	nash := in.flags.Bool("nash", false, "")
	all, pure := in.flags.Bool("all", false, ""), in.flags.Bool("pure", false, "")
	in.allowJSON()
	s, _, err := in.read(args, "FILE")
	if err != nil {
		return err
	}
	switch {
	case (*nash || *all || *pure) && tau != nil:
		return usageError("a Nash equilibrium has no temperature, so ask for it or give -tau but not both")
	case *all && *pure:
		return usageError("give -all or -pure but not both")
	case *all || *pure:
		return listEquilibria(ctx, stdout, s, *pure, in.asJSON)
	case tau != nil:
		s.Learning.Tau = *tau
	}

	found := solved{Class: game.Classify(s.Game()).Class}
	title := "Nash equilibrium"
	switch {
	case *nash:
		found.Solution, err = equilibrium.Nash(ctx, s.Game())
	case s.Learning.Tau == 0:
		err = errors.New("there is no QRE at τ = 0; give -tau a positive value, or use -nash")
	default:
		title = fmt.Sprintf("QRE at τ = %g", s.Learning.Tau)
		found.Solution, err = equilibrium.QRE(ctx, s.Game(), s.Learning.Tau)
		if err == nil {
			found.LocalRate = localRate(ctx, s, found.Policy)
		}
	}
	if err != nil {
		return err
	}
	if in.asJSON {
		return printJSON(stdout, found)
	}
	if !found.Class.HasUniqueQRE() {
		title += " (the game is general-sum, and may have others)"
	}
	fmt.Fprintf(stdout, "%s\nQRE gap  %.4g\nNE gap   %.4g\n", title, found.QREGap, found.NEGap)
	if found.LocalRate != nil {
		fmt.Fprintln(stdout, describeLocalRate(*found.LocalRate))
	}
	return printPlayers(stdout, s, "payoff", found.Values, found.Policy)
}

// solved is one equilibrium, as solve prints it.
type solved struct {
	equilibrium.Solution
	// Class tells a script whether a QRE is sure to be the only one.
	Class     game.Class `json:"class"`
	LocalRate *float64   `json:"localRate,omitempty"`
}

// localRate returns ρ at a QRE, or nil if the scenario's settings have none.
func localRate(ctx context.Context, s scenario.Scenario, qre game.Profile) *float64 {
	if s.Validate() != nil || !s.FollowsPaper() {
		return nil
	}
	resolved, err := experiment.NewStudy(s.Game()).Resolve(ctx, s)
	if err != nil {
		return nil
	}
	dynamics, ok := theory.DynamicsOf(resolved.Config)
	if !ok {
		return nil
	}
	rate, err := theory.LocalRateAt(ctx, s.Game(), qre, dynamics)
	if err != nil {
		return nil
	}
	return &rate
}

func describeLocalRate(rate float64) string {
	if rate < 1 {
		return fmt.Sprintf("ρ = %.9g: the QRE attracts", rate)
	}
	return fmt.Sprintf("ρ = %.9g: the QRE does not attract", rate)
}
