package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// contest races the command against other solvers. It compares processor time,
// which counts every core and changes little when the machine is busy.
type contest struct {
	bench
	dir string
}

func (b bench) peers() []row {
	dir, err := os.MkdirTemp("", "polyplay-peers")
	b.check(err)
	defer os.RemoveAll(dir)
	c := contest{b, dir}
	c.output("go", "build", "-o", c.command(), "polyplay/solver/cmd/polyplay")
	rows := []row{c.againstHiGHS(200), c.againstHiGHS(1000), c.againstLRS()}
	for _, graph := range []game.Graph{game.Ring, game.Tree, game.Grid} {
		rows = append(rows, c.largeNash(graph)...)
	}
	return rows
}

func (c contest) command() string { return filepath.Join(c.dir, "polyplay") }

func (c contest) write(name string, content []byte) string {
	path := filepath.Join(c.dir, name)
	c.check(os.WriteFile(path, content, 0o600))
	return path
}

func (c contest) output(program string, args ...string) []byte {
	command := exec.Command(program, args...)
	var complaint strings.Builder
	command.Stderr = &complaint
	output, err := command.Output()
	if err != nil {
		c.t.Fatalf("%s: %v: %s", program, err, complaint.String())
	}
	return output
}

// python runs one of the scripts, by default with the Python for which Debian installs SciPy.
func (c contest) python(script string, args ...string) []byte {
	path := c.write(script, []byte(c.script(script)))
	return c.output(cmp.Or(os.Getenv("PYTHON"), "/usr/bin/python3"), append([]string{path}, args...)...)
}

// usage is what a whole process printed and cost.
type usage struct {
	Output             string
	Seconds, Megabytes float64
}

func (c contest) use(command ...string) (u usage) {
	c.check(json.Unmarshal(c.python("usage.py", command...), &u))
	return u
}

func ratioRow(r row, ours, theirs samples) row {
	r.measured, r.unit = ours.median()/theirs.median(), "×"
	r.detail = fmt.Sprintf("%s s against %s s", threeDigits(ours.median()), threeDigits(theirs.median()))
	return r
}

// againstHiGHS counts the command's reading and printing, but only the solving of HiGHS.
func (c contest) againstHiGHS(players int) row {
	file := c.write("game.json", scenario.Marshal(c.generate(sparseGame(players), 1)))
	var ours, theirs samples
	for range c.repeats {
		ours = append(ours, c.use(c.command(), "solve", file, "-nash", "-json").Seconds)
		seconds, err := strconv.ParseFloat(strings.TrimSpace(string(c.python("highs.py", file))), 64)
		c.check(err)
		theirs = append(theirs, seconds)
	}
	what := fmt.Sprintf("Nash of %d players × 5, degree 4: time over HiGHS's", players)
	return ratioRow(row{what: what, must: 3, aim: 1}, ours, theirs)
}

// againstLRS draws a new game for each repeat, and requires both solvers to find as many equilibria.
func (c contest) againstLRS() row {
	const actions = 14
	var ours, theirs samples
	for seed := range c.repeats {
		s := c.generalSum(game.Random{Graph: game.Complete, Players: 2, Actions: actions, Seed: uint64(seed)})
		// Lrsnash reads whole numbers, with both matrices in the row player's orientation.
		text, e := fmt.Sprintln(actions, actions), s.Edges[0]
		for cell := range actions * actions {
			text += fmt.Sprintf("%.0f\n", 1000*e.Payoff[cell/actions][cell%actions])
		}
		for cell := range actions * actions {
			text += fmt.Sprintf("%.0f\n", 1000*e.Reverse[cell%actions][cell/actions])
		}
		peer := c.use("lrsnash", c.write("game.txt", []byte(text)))
		own := c.use(c.command(), "solve", c.write("game.json", scenario.Marshal(s)), "-all", "-json")
		var list equilibrium.List
		c.check(json.Unmarshal([]byte(own.Output), &list))
		if !list.Complete || !strings.Contains(peer.Output, fmt.Sprintf("equilibria found: %d\n", len(list.Equilibria))) {
			c.t.Fatalf("the command found %d equilibria, but lrsnash says:\n%s", len(list.Equilibria), peer.Output)
		}
		ours, theirs = append(ours, own.Seconds), append(theirs, peer.Seconds)
	}
	return ratioRow(row{what: "all equilibria of a 14×14 game: time over lrsnash's", must: 2, aim: 0.3}, ours, theirs)
}

func (c contest) largeNash(graph game.Graph) []row {
	s := c.generate(game.Random{Graph: graph, Players: 5000, Actions: 5, Seed: 1}, 1)
	used := c.use(c.command(), "solve", c.write("game.json", scenario.Marshal(s)), "-nash", "-json")
	what := fmt.Sprintf("Nash of a %s of 5,000 × 5", graph)
	return []row{
		{what: what + ": memory", measured: used.Megabytes, unit: " MB", must: 500},
		{what: what + ": time", measured: used.Seconds, unit: " s", aim: 2},
	}
}
