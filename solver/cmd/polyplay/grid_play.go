package main

import (
	"context"
	"errors"
	"os"
	"runtime"
	"sync"

	"polyplay/solver/experiment"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// mostBytesAtOnce is the memory that the runs of a grid may take together. A larger run is played alone.
const mostBytesAtOnce = 384 << 20

// runBytes estimates the memory of a run: the payoffs on their way, and the game in its several layouts.
func runBytes(run scenario.Scenario, payoffs int) int {
	const otherVectors, copiesOfPayoffs = 64, 8
	numbers, common := copiesOfPayoffs*payoffs, run.Delay.Longest()
	for _, player := range run.Players {
		longest := common
		if player.Delay != nil {
			longest = player.Delay.Longest()
		}
		numbers += (len(player.Actions) + 1) * (longest + otherVectors)
	}
	return 8 * numbers
}

// gridRun is a run that is ready to play, with its value on each axis and the study of its game.
type gridRun struct {
	scenario.Scenario
	written []string
	study   *experiment.Study
}

// prepare returns a run with the game that its seed draws. It keeps the study of the run before if the game is the
// same, so that each equilibrium is found only once on each core.
func (g grid) prepare(ctx context.Context, index int, before gridRun) (run gridRun, err error) {
	run.Scenario, run.written = g.at(index)
	redrawn := hasAxis(g.axes, gameSeed)
	if before.study != nil && (!redrawn || *run.Random == *before.Random) {
		run.Edges, run.study = before.Edges, before.study
		return run, ctx.Err()
	}
	if redrawn {
		drawn, err := run.Random.Generate()
		if err != nil {
			return run, err
		}
		run.Edges = drawn.Edges
	}
	run.study = experiment.NewStudy(run.Game())
	return run, ctx.Err()
}

// playGrid plays a checked grid on up to so many cores, and uses the results in their order, whichever ends first.
// A run that a typed rule stops is used as far as it got, and its error is listed. Only if all stop does the grid fail.
func playGrid[T any](
	ctx context.Context, g grid, cores int, play func(context.Context, gridRun) (T, error), use func(int, T) error,
) (stopped []error, err error) {
	meter := newProgress(os.Stderr, g.size)
	defer meter.clear()
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	defer running.Wait()
	defer cancel()
	type outcome struct {
		result T
		err    error
	}
	// Only so many results wait to be used. A run takes over the channel of the one so many before it.
	ahead := min(16*cores, g.size)
	todo, outcomes := make(chan int, ahead), make([]chan outcome, ahead)
	defer close(todo)
	for index := range ahead {
		outcomes[index] = make(chan outcome, 1)
		todo <- index
	}
	workers := max(1, min(cores, g.size, mostBytesAtOnce/max(1, g.largestRun)))
	for range workers {
		running.Go(func() {
			var run gridRun
			for index := range todo {
				var o outcome
				if run, o.err = g.prepare(ctx, index, run); o.err == nil {
					o.result, o.err = play(ctx, run)
				}
				outcomes[index%ahead] <- o
				// Left to itself, the collector would keep as much garbage as there is live memory.
				if 2*workers*g.largestRun > mostBytesAtOnce {
					runtime.GC()
				}
			}
		})
	}
	for index := range g.size {
		o := <-outcomes[index%ahead]
		if _, isStop := errors.AsType[*learn.StopError](o.err); isStop {
			stopped = append(stopped, g.fault(index, o.err))
		} else if o.err != nil {
			return nil, g.fault(index, o.err)
		}
		if err := use(index, o.result); err != nil {
			return nil, err
		}
		if meter.show(index + 1); index+ahead < g.size {
			todo <- index + ahead
		}
	}
	if len(stopped) == g.size {
		return nil, stopped[0]
	}
	return stopped, nil
}
