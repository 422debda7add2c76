package worker

import (
	"context"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/wasm/protocol"
)

func (t task) sketch(ctx context.Context, args protocol.SketchArgs) (protocol.Sketched, error) {
	var sketched protocol.Sketched
	resolved, err := t.study.Resolve(ctx, t.scenario)
	if err != nil {
		return sketched, err
	}
	run, err := learn.New(t.scenario.Game(), resolved.Config)
	if err != nil {
		return sketched, err
	}
	for sample := 0; sample <= args.Samples && ctx.Err() == nil; sample++ {
		share := float64(sample) / float64(args.Samples)
		run.Advance(int(float64(t.scenario.Rounds)*share*share) - run.Round())
		strategies := run.Strategy(learn.Last)
		var kept game.Profile
		for _, strategy := range strategies[:min(args.Players, len(strategies))] {
			kept = append(kept, slices.Clone(strategy))
		}
		sketched.Trail = append(sketched.Trail, kept)
		if sample == args.Samples/3 {
			sketched.Early = likeliestActions(strategies)
		}
	}
	return sketched, ctx.Err()
}

func likeliestActions(strategies game.Profile) []int {
	actions := make([]int, len(strategies))
	for player, strategy := range strategies {
		actions[player] = slices.Index(strategy, slices.Max(strategy))
	}
	return actions
}
