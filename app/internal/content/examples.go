// Package content holds the built-in examples and lessons, which are files in the formats that anyone can write.
package content

import (
	"embed"
	"fmt"
	"slices"

	"polyplay/solver/scenario"
)

//go:embed examples lessons
var files embed.FS

// Example is a built-in scenario.
type Example struct {
	// Name stands in addresses, and never changes.
	Name string
	// Notice says what to look for.
	Notice string
}

// Examples lists the gallery. The first is what the page opens with.
var Examples = []Example{
	{"triangle", "Three players spiral in. Drag the delay up and they spiral out; two timescales bring them back."},
	{"pennies", "The smallest game with no pure equilibrium. Play circles the centre of the square as it closes in."},
	{"biased-rps", "Make rock more valuable, and it is paper that gets played more."},
	{"penalty-kick", "The kicker is better to the left, yet shoots there only 55% of the time: the keeper dives that way 73%."},
	{"oneill", "Four cards each. The equilibrium is near 40% for the joker, which nobody guesses from the rules."},
	{"blotto", "Five soldiers against four, over three fields. The weaker side gives up a field; nobody keeps all on one."},
	{"ring", "Each player sees only two neighbours, yet the whole ring settles, with feedback shuffled by up to 10 rounds."},
	{"star", "One hub must use a single strategy against six opponents, whose news reaches it after Poisson delays."},
	{"inspection", "No edge is zero-sum, but every evader is either caught or free, so the network is constant-sum."},
	{"slow-player", "One player hears 30 rounds late. It alone looks far ahead, and that is enough; one timescale fails."},
	{"weighted", "The stakes differ: Rich feels each win four times as much as Poor. With weights, the game is zero-sum after all."},
	{"shapley", "Not zero-sum. Play chases round the corners for ever, at a small rate or a large one."},
	{"paper", "The paper’s experiment: ten players, ten actions, and feedback permuted by up to 25 rounds."},
	{"large", "Each of a thousand players hears only from four others, five rounds late, and still they all settle."},
}

// FindExample returns the example with a name.
func FindExample(name string) (Example, error) {
	if i := slices.IndexFunc(Examples, func(e Example) bool { return e.Name == name }); i >= 0 {
		return Examples[i], nil
	}
	return Example{}, fmt.Errorf("there is no example called %.40q", name)
}

// Scenario reads the example's file.
func (e Example) Scenario() scenario.Scenario {
	return builtIn(scenario.Parse(builtIn(files.ReadFile("examples/" + e.Name + ".json"))))
}

// Opening returns the scenario that a newcomer sees.
func Opening() scenario.Scenario { return Examples[0].Scenario() }

// builtIn stops at a fault in the program's own files, all of which the tests read.
func builtIn[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
