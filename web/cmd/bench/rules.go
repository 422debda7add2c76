package main

import (
	"fmt"

	"polyplay/solver/learn"
)

// rules plays each rule beyond the paper's in the site's worker, beside the baseline's round on the same game.
func (b bench) rules() []row {
	const rounds = 100_000
	host, s := b.openHost(), b.generate(paperGame, rounds)
	var rows []row
	for _, rule := range learn.Rules() {
		if rule.Info().Paper {
			continue
		}
		var ratios, times samples
		for repeat := range b.repeats {
			// Another seed makes it another run, which the worker must play afresh.
			s.Seed = uint64(1 + repeat)
			other := s
			other.Learning.Rule = rule
			baseline, worker := runIn(host, "runBaseline", s), runIn(host, "runEmbed", other)
			ratios, times = append(ratios, baseline.Milliseconds/worker.Milliseconds), append(times, worker.Milliseconds)
		}
		rows = append(rows, ratios.row(row{
			what: "speed: " + string(rule) + " on the paper's game", unit: "×", must: 1, aim: 2, higherIsBetter: true,
			detail: fmt.Sprintf("%s µs a round", threeDigits(1000*times.median()/rounds)),
		}))
	}
	return rows
}
