package worker

import (
	"context"

	"polyplay/solver/equilibrium"
	"polyplay/solver/experiment"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
	"polyplay/wasm/protocol"
)

const (
	// boundSamples is enough for a smooth line.
	boundSamples = 300
	// recordRows is as many as the command writes.
	recordRows = 10_000
)

// task is one request that stands alone.
type task struct {
	study    *experiment.Study
	scenario scenario.Scenario
	// progress tells the page what part of the work is done. It is cheap to call often.
	progress func(fraction float64)
}

type job func(ctx context.Context, t task, request protocol.Message, reply *protocol.Message) error

var jobs = func() map[string]job {
	all := map[string]job{}
	offer(all, protocol.Run, task.run)
	offer(all, protocol.Check, task.check)
	offer(all, protocol.Foresee, task.foresee)
	offer(all, protocol.Nash, task.nash)
	offer(all, protocol.Equilibria, task.equilibria)
	offer(all, protocol.Structure, task.structure)
	offer(all, protocol.Marks, task.marks)
	offer(all, protocol.Branches, task.branches)
	offer(all, protocol.Portrait, task.portrait)
	offer(all, protocol.Trace, task.trace)
	offer(all, protocol.Sketch, task.sketch)
	offer(all, protocol.Bound, task.bound)
	offer(all, protocol.Layout, task.layout)
	offer(all, protocol.Rows, task.rows)
	offer(all, protocol.Record, task.record)
	offer(all, protocol.PlayToEnd, task.playToEnd)
	offer(all, protocol.Duel, task.duel)
	return all
}()

func offer[Args, Reply any](
	all map[string]job, method protocol.Method[Args, Reply], answer func(task, context.Context, Args) (Reply, error),
) {
	all[string(method)] = func(ctx context.Context, t task, request protocol.Message, reply *protocol.Message) error {
		return call(request, reply, func(args Args) (Reply, error) { return answer(t, ctx, args) })
	}
}

// countingRounds returns a context under which so many of the scenario's runs, played in turn, report their progress.
func (t task) countingRounds(ctx context.Context, runs int) context.Context {
	finished := -1
	return experiment.WithProgress(ctx, func(round int) {
		if round == 0 {
			finished++
		}
		t.progress((float64(finished) + float64(round)/float64(t.scenario.Rounds)) / float64(runs))
	})
}

func (t task) check(ctx context.Context, _ protocol.None) (experiment.Report, error) {
	return t.study.Check(ctx, t.scenario)
}

func (t task) foresee(ctx context.Context, _ protocol.None) (experiment.Outlook, error) {
	return t.study.Foresee(ctx, t.scenario)
}

func (t task) nash(ctx context.Context, _ protocol.None) (equilibrium.Solution, error) {
	return t.study.Nash(ctx)
}

func (t task) trace(ctx context.Context, samples int) (experiment.Trace, error) {
	return t.study.Trace(t.countingRounds(ctx, 1), t.scenario, samples)
}

func (t task) record(ctx context.Context, _ protocol.None) ([]byte, error) {
	_, csv, err := t.study.Record(t.countingRounds(ctx, 1+len(t.scenario.Compare)), t.scenario, recordRows)
	if csv != nil {
		return csv, nil // The file itself says if a typed rule stopped play.
	}
	return nil, err
}

func (t task) bound(ctx context.Context, args protocol.BoundArgs) (found protocol.Bounded, err error) {
	resolved, err := t.study.Resolve(ctx, t.scenario)
	if err != nil {
		return found, err
	}
	bounds, err := t.study.Bounds(ctx, resolved)
	for _, b := range bounds {
		if b.Measure == args.Measure && (found.Bound.Theorem == 0 || b.Iterate == args.Iterate) {
			found.Bound = b
		}
	}
	switch b := found.Bound; {
	case err != nil || b.Theorem == 0:
	case b.Sense == theory.EachRound && (b.Measure == theory.Regret || b.Iterate == args.Iterate):
		// Playing the live run a second time would only slow the first.
		found.Quantity.Rounds = experiment.BoundRounds(t.scenario, b, boundSamples)
	default:
		found.Quantity, err = t.study.Bounded(ctx, t.scenario, b, boundSamples)
	}
	return found, err
}

func (t task) layout(ctx context.Context, args protocol.MapArgs) ([]experiment.Map, error) {
	if args.OverEtaBar {
		m, err := t.study.EtaBarMap(ctx, t.scenario, args.Size)
		return []experiment.Map{m}, err
	}
	rules := []learn.Rule{learn.OMWU, learn.OMWU2}
	if t.scenario.Learning.Rule == learn.MWU {
		rules[1] = learn.MWU
	}
	maps := make([]experiment.Map, len(rules))
	for i, rule := range rules {
		var err error
		if maps[i], err = t.study.DelayMap(ctx, t.scenario, rule, args.Size); err != nil {
			return nil, err
		}
	}
	return maps, nil
}

func (t task) rows(ctx context.Context, args protocol.RowArgs) ([][]float64, error) {
	var rows [][]float64
	for row := args.First; row <= args.Last; row++ {
		rates, err := t.study.Row(ctx, args.Map, row)
		if err != nil {
			return nil, err
		}
		rows = append(rows, rates)
	}
	return rows, nil
}
