package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

func solve(ctx context.Context, args []string, stdout io.Writer) error {
	in := newInput("solve")
	in.number("tau", func(s *scenario.Scenario, tau float64) {
		// Learning rates play no part here, so they must not limit τ.
		s.Learning.Tau, s.Learning.Eta = tau, scenario.Rate{Choice: scenario.Auto}
		for i := range s.Players {
			s.Players[i].Eta = 0
		}
	})
	nash, all, pure := in.flags.Bool("nash", false, ""), in.flags.Bool("all", false, ""), in.flags.Bool("pure", false, "")
	asJSON := in.flags.Bool("json", false, "")
	s, _, err := in.read(args)
	if err != nil {
		return err
	}
	switch {
	case (*nash || *all || *pure) && len(in.changes) > 0:
		return usageError("a Nash equilibrium has no temperature, so ask for it or give -tau but not both")
	case *all && *pure:
		return usageError("give -all or -pure but not both")
	case *all || *pure:
		return listEquilibria(ctx, stdout, s, *pure, *asJSON)
	}

	var answer struct {
		equilibrium.Solution
		// Class tells a script whether a QRE is sure to be the only one.
		Class game.Class `json:"class"`
	}
	g, title := s.Game(), "Nash equilibrium"
	switch {
	case *nash:
		answer.Solution, err = equilibrium.Nash(ctx, g)
	case s.Learning.Tau == 0:
		err = errors.New("there is no QRE at τ = 0; give -tau a positive value, or use -nash")
	default:
		title = fmt.Sprintf("QRE at τ = %g", s.Learning.Tau)
		answer.Solution, err = equilibrium.QRE(ctx, g, s.Learning.Tau)
	}
	if err != nil {
		return err
	}
	answer.Class = game.Classify(g).Class
	if *asJSON {
		return printJSON(stdout, answer)
	}
	if !answer.Class.HasUniqueQRE() {
		title += " (the game is general-sum, and may have others)"
	}
	fmt.Fprintf(stdout, "%s\nQRE gap  %.4g\nNE gap   %.4g\n", title, answer.QREGap, answer.NEGap)
	return printPlayers(stdout, s, "payoff", answer.Values, answer.Policy)
}
