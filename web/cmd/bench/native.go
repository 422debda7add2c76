package main

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"

	"polyplay/solver/scenario"
)

// native races the whole command, on the paper's game, against the site's worker and against the rounds of a C loop.
func (b bench) native() []row {
	host, command := b.openHost(), b.buildCommand()
	loop := command.buildLoop()
	recipe, rounds := paperRace.recipe, paperRace.rounds
	var overWorker, overLoop samples
	for repeat := range b.repeats {
		recipe.Seed = uint64(1 + repeat)
		s := b.generate(recipe, rounds)
		plain, worker, native := loop(s), runIn(host, "runEmbed", s), command.run(s)
		b.requireAgreement("the command", native, plain, rounds)
		overWorker = append(overWorker, native.Milliseconds/worker.Milliseconds)
		overLoop = append(overLoop, native.Milliseconds/plain.Milliseconds)
	}
	return []row{
		overWorker.row(row{what: "the command, on the paper's game: time over the worker's", unit: "×", must: 1}),
		overLoop.row(row{what: "the same: time over a C loop's", unit: "×", must: 2, aim: 1.2}),
	}
}

// buildLoop returns a function that plays a game of the paper's size in plain.c.
func (p programs) buildLoop() func(scenario.Scenario) outcome {
	loop := filepath.Join(p.dir, "plain")
	p.output("cc", "-O3", "-march=native", "-ffast-math", "-o", loop, p.write("plain.c", []byte(p.script("plain.c"))),
		"-lm", fmt.Sprint("-DPLAYERS=", paperGame.Players), fmt.Sprint("-DACTIONS=", paperGame.Actions))
	return func(s scenario.Scenario) (result outcome) {
		input := fmt.Sprintln(len(s.Edges), s.Delay.Rounds, s.Rounds, s.Learning.Tau, s.Learning.Eta.Value)
		for _, e := range s.Edges {
			input += fmt.Sprintln(e.From, e.To, e.Payoff)
		}
		run := exec.Command(loop)
		run.Stdin = strings.NewReader(strings.NewReplacer("[", " ", "]", " ").Replace(input))
		printed, err := run.Output()
		p.check(err)
		p.check(json.Unmarshal(printed, &result))
		return result
	}
}
