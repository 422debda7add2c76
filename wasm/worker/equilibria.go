package worker

import (
	"context"

	"polyplay/solver/equilibrium"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
	"polyplay/wasm/protocol"
)

func (t task) equilibria(ctx context.Context, _ protocol.None) (protocol.Listed, error) {
	list, err := equilibrium.All(ctx, t.scenario.Game())
	found := len(list.Equilibria)
	list.Equilibria = list.Equilibria[:min(found, protocol.MostListed)]
	return protocol.Listed{List: list, Found: found}, err
}

func (t task) structure(ctx context.Context, _ protocol.None) (equilibrium.Structure, error) {
	return equilibrium.Describe(ctx, t.scenario.Game())
}

func (t task) marks(ctx context.Context, nashes []game.Profile) ([]experiment.RestMark, error) {
	judge, err := t.study.Judge(ctx, t.scenario)
	if err != nil {
		return nil, err
	}
	return judge.Marks(ctx, nashes)
}

func (t task) branches(ctx context.Context, _ protocol.None) (protocol.Diagram, error) {
	g := t.scenario.Game()
	found, err := equilibrium.Branches(ctx, g)
	if err != nil {
		return protocol.Diagram{}, err
	}
	// A rate that cannot be resolved leaves the diagram to the flow.
	resolved, _ := t.study.Resolve(ctx, t.scenario)
	diagram := protocol.Diagram{Whole: found.Whole, Branches: make([]protocol.Branch, len(found.Branches))}
	for index, waypoints := range found.Branches {
		for _, waypoint := range waypoints {
			dynamics, ok := t.dynamicsAt(ctx, resolved.Config, waypoint.Tau)
			if !ok {
				const slowly = 1e-5
				dynamics = theory.Dynamics{Tau: waypoint.Tau, Eta: slowly / (waypoint.Tau + g.Scale())}
				dynamics.EtaBar, diagram.ByFlow = dynamics.Eta, true
			}
			point := protocol.BranchPoint{Waypoint: waypoint}
			if rate, err := theory.LocalRateAt(ctx, g, waypoint.Policy, dynamics); err == nil {
				point.Pull = experiment.PullOfRate(rate)
			}
			diagram.Branches[index] = append(diagram.Branches[index], point)
		}
	}
	return diagram, ctx.Err()
}

// dynamicsAt returns the present settings at another temperature, if they have a local rate.
func (t task) dynamicsAt(ctx context.Context, present learn.Config, tau float64) (theory.Dynamics, bool) {
	if present.Players == nil {
		return theory.Dynamics{}, false
	}
	dynamics, ok := theory.CommonDynamics(present)
	if !ok {
		return dynamics, false
	}
	s := t.scenario
	s.Learning.Tau, s.Learning.Eta = tau, scenario.Rate{Value: min(dynamics.Eta, 1/tau)}
	resolved, err := t.study.Resolve(ctx, s)
	if err != nil {
		return dynamics, false
	}
	return theory.DynamicsOf(resolved.Config)
}
