package main

import (
	"fmt"

	"polyplay/solver/scenario"
	"polyplay/web/internal/browser"
)

// timeToResult loads a scenario into the embed and runs it, and returns the milliseconds that both took.
func (b bench) timeToResult(host *browser.Page, s scenario.Scenario) float64 {
	result := runIn(host, "runEmbed", s)
	if result.KL == nil {
		b.t.Fatalf("the worker found no QRE")
	}
	return result.Loading + result.Milliseconds
}

// qre times a run of one round, in a worker that has solved nothing but the opening example.
func (b bench) qre() []row {
	times := b.repeat(func(b bench) float64 { return b.timeToResult(b.openHost(), b.generate(paperGame, 1)) })
	return []row{times.row(row{what: "the QRE of the paper's game", unit: " ms", must: 100})}
}

func (b bench) scaling() []row {
	const rounds = 5000
	var times, growth [2]samples
	for range b.repeats {
		for i, players := range [...]int{200, 2000} {
			b.apart(func(b bench) {
				host := b.openHost(b.workerMemory())
				// This compiles the hot code, whose one-off cost would flatter the ratio.
				b.timeToResult(host, b.generate(sparseGame(10), rounds))
				before := wasmBytes(host)
				times[i] = append(times[i], b.timeToResult(host, b.generate(sparseGame(players), rounds)))
				growth[i] = append(growth[i], (wasmBytes(host)-before)/megabyte)
			})
		}
	}
	ratio := func(what, unit string, of [2]samples) row {
		few, many := of[0].median(), of[1].median()
		return row{
			what: "200 → 2,000 players: " + what, measured: many / few, unit: "×", must: 15, aim: 10,
			detail: fmt.Sprintf("%s → %s %s", threeDigits(few), threeDigits(many), unit),
		}
	}
	return []row{ratio("time", "ms", times), ratio("memory", "MB", growth)}
}
