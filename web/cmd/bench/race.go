package main

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/game"
)

// race plays one scenario in the baseline, in the site's worker and in the command.
type race struct {
	what      string
	recipe    game.Random
	rounds    int
	must, aim float64
}

// The baseline takes about a second over each but the last, which shows the cost of starting a run.
var (
	paperRace  = race{"10 players × 10 actions, complete", paperGame, 200_000, 4, 4}
	sparseRace = race{"300 players × 5 actions, degree 4", sparseGame(300), 20_000, 1, 2}
	smallRace  = race{"3 players × 3 actions", game.Random{Graph: game.Complete, Players: 3, Actions: 3}, 4_000_000, 1, 2}
	wideRace   = race{"2 players × 200 actions", game.Random{Graph: game.Complete, Players: 2, Actions: 200}, 30_000, 1, 2}
	shortRace  = race{"10 players × 10 actions, a short run", paperGame, 5_000, 0, 0}
)

func (r race) rows(b bench) []row {
	host, command := b.openHost(), b.buildCommand()
	var ratios, baselineTimes, workerTimes, commandTimes samples
	// Each repeat has a game of its own, so that no QRE is remembered.
	for repeat := range b.repeats {
		r.recipe.Seed = uint64(1 + repeat)
		s := b.generate(r.recipe, r.rounds)
		baseline, worker, native := runIn(host, "runBaseline", s), runIn(host, "runEmbed", s), command.run(s)
		b.requireAgreement("the worker", worker, baseline, r.rounds)
		b.requireAgreement("the command", native, baseline, r.rounds)
		ratios = append(ratios, baseline.Milliseconds/worker.Milliseconds)
		baselineTimes, workerTimes = append(baselineTimes, baseline.Milliseconds), append(workerTimes, worker.Milliseconds)
		commandTimes = append(commandTimes, native.Milliseconds)
	}
	perRound := func(times samples) string { return threeDigits(1000 * times.median() / float64(r.rounds)) }
	return []row{ratios.row(row{
		what: "speed: " + r.what, unit: "×", must: r.must, aim: r.aim, higherIsBetter: true,
		detail: fmt.Sprintf("µs a round: baseline %s, worker %s, command %s", perRound(baselineTimes), perRound(workerTimes), perRound(commandTimes)),
	})}
}

func (b bench) requireAgreement(who string, got, baseline outcome, rounds int) {
	const tolerance = 1e-9
	switch {
	case got.KL == nil:
		b.t.Fatalf("%s found no QRE", who)
	case !floats.EqualApprox(slices.Concat(got.Policy...), slices.Concat(baseline.Policy...), tolerance):
		b.t.Fatalf("%s and the baseline end with different strategies", who)
	// Regret is a difference of sums over the rounds, which the baseline adds up plainly.
	case floats.Distance(got.Regret, baseline.Regret, 2) > tolerance*float64(rounds):
		b.t.Fatalf("%s and the baseline end with different regrets", who)
	}
}
