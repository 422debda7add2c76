package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"strconv"
	"strings"

	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// peers races the command against other solvers. It compares processor time, which counts every core and changes
// little when the machine is busy.
func (b bench) peers() []row {
	p := b.buildCommand()
	rows := []row{p.againstHiGHS(200), p.againstHiGHS(1000), p.againstLRS()}
	for _, graph := range []game.Graph{game.Ring, game.Tree, game.Grid} {
		rows = append(rows, p.largeNash(graph)...)
	}
	return rows
}

// python runs one of the scripts, by default with the Python for which Debian installs SciPy.
func (p programs) python(script string, args ...string) []byte {
	path := p.write(script, []byte(p.script(script)))
	return p.output(cmp.Or(os.Getenv("PYTHON"), "/usr/bin/python3"), append([]string{path}, args...)...)
}

// usage is what a whole process printed and cost.
type usage struct {
	Output             string
	Seconds, Megabytes float64
}

func (p programs) use(command ...string) (u usage) {
	p.check(json.Unmarshal(p.python("usage.py", command...), &u))
	return u
}

func ratioRow(r row, ours, theirs samples) row {
	r.measured, r.unit = ours.median()/theirs.median(), "×"
	r.detail = fmt.Sprintf("%s s against %s s", threeDigits(ours.median()), threeDigits(theirs.median()))
	return r
}

// againstHiGHS counts the command's reading and printing, but only the solving of HiGHS.
func (p programs) againstHiGHS(players int) row {
	file := p.write("game.json", scenario.Marshal(p.generate(sparseGame(players), 1)))
	var ours, theirs samples
	for range p.repeats {
		ours = append(ours, p.use(p.command(), "solve", file, "-nash", "-json").Seconds)
		seconds, err := strconv.ParseFloat(strings.TrimSpace(string(p.python("highs.py", file))), 64)
		p.check(err)
		theirs = append(theirs, seconds)
	}
	what := fmt.Sprintf("Nash of %d players × 5, degree 4: time over HiGHS's", players)
	return ratioRow(row{what: what, must: 3, aim: 1}, ours, theirs)
}

// againstLRS draws a new game for each repeat, and requires both solvers to find as many equilibria.
func (p programs) againstLRS() row {
	const actions = 14
	var ours, theirs samples
	for seed := range p.repeats {
		s := p.generalSum(game.Random{Graph: game.Complete, Players: 2, Actions: actions, Seed: uint64(seed)})
		// Lrsnash reads whole numbers, with both matrices in the row player's orientation.
		text, e := fmt.Sprintln(actions, actions), s.Edges[0]
		for cell := range actions * actions {
			text += fmt.Sprintf("%.0f\n", 1000*e.Payoff[cell/actions][cell%actions])
		}
		for cell := range actions * actions {
			text += fmt.Sprintf("%.0f\n", 1000*e.Reverse[cell%actions][cell/actions])
		}
		peer := p.use("lrsnash", p.write("game.txt", []byte(text)))
		own := p.use(p.command(), "solve", p.write("game.json", scenario.Marshal(s)), "-all", "-json")
		var list equilibrium.List
		p.check(json.Unmarshal([]byte(own.Output), &list))
		if !list.Complete || !strings.Contains(peer.Output, fmt.Sprintf("equilibria found: %d\n", len(list.Equilibria))) {
			p.t.Fatalf("the command found %d equilibria, but lrsnash says:\n%s", len(list.Equilibria), peer.Output)
		}
		ours, theirs = append(ours, own.Seconds), append(theirs, peer.Seconds)
	}
	return ratioRow(row{what: "all equilibria of a 14×14 game: time over lrsnash's", must: 2, aim: 0.3}, ours, theirs)
}

func (p programs) largeNash(graph game.Graph) []row {
	s := p.generate(game.Random{Graph: graph, Players: 5000, Actions: 5, Seed: 1}, 1)
	used := p.use(p.command(), "solve", p.write("game.json", scenario.Marshal(s)), "-nash", "-json")
	what := fmt.Sprintf("Nash of a %s of 5,000 × 5", graph)
	return []row{
		{what: what + ": memory", measured: used.Megabytes, unit: " MB", must: 500},
		{what: what + ": time", measured: used.Seconds, unit: " s", aim: 2},
	}
}
