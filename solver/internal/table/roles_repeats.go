package table

import (
	"slices"

	"polyplay/solver/internal/doubt"
	"polyplay/solver/internal/text"
)

// This file explains names that repeat, are missing or have taken in a payoff.

// pairUp looks at names that repeat or are missing. Two lines under one name are the two players' payoffs.
func (a axis) pairUp(usual bool) {
	lines, inner := having(a.roles, Payoffs), slices.Index(a.across, Names)
	if inner < 0 || a.asker.Answers[blocks] == blocksJoined {
		return
	}
	names, outer := a.texts(lines, inner), a.texts(lines, max(0, inner-1))
	if distinct(names) == len(names) || slices.ContainsFunc(names, isMarked) || len(lines) < 2 {
		return
	}
	odd := 0
	for names[odd] != "" && !slices.Contains(names[:odd], names[odd]) {
		odd++
	}
	at, half := a.at(lines[odd], inner), len(lines)/2
	problem := a.about(at, "the name %s is used twice.")
	if names[odd] == "" {
		problem = a.placed(at, "a name is missing.")
	}
	// The names of the actions may stand over those of the players, which then repeat.
	inTwos, players := namesInTwos(names), inOrder(names[0], names[1]) || inOrder(names[1], names[0])
	nested := inner > 0 && distinct(names) == 2 && namesInTwos(outer) && (players || !inOrder(outer[0], outer[half]))
	halves := !nested && slices.Equal(names[:half], names[half:])
	payoffs := having(a.across, Payoffs, Second)
	if !inTwos && !nested && !halves || slices.Contains(a.roles, Second) || len(payoffs) == 0 ||
		isPair(a.text(lines[0], payoffs[0])) {
		a.confirmNames(problem+" Is each an action of its own?", "Each is an action")
		return
	}
	if sure := half > 1 && (inTwos && usual || nested && players); !sure &&
		a.asker.Ask(blocks, problem+" Are these the two players' payoffs for one action?", blocksPlayers,
			doubt.Choice{Answer: blocksJoined, Label: "Each is an action"},
			doubt.Choice{Answer: blocksPlayers, Label: forEachPlayer}) != blocksPlayers {
		return
	}
	// Of two rows of staggered cells, the row player's payoff is at the lower left.
	secondFirst := nested && inOrder(names[1], names[0]) ||
		slices.Contains(a.across, Second) && a.text(lines[0], payoffs[0]) == ""
	for k, i := range lines {
		if halves && k >= half || !halves && (k%2 == 0) == secondFirst {
			a.roles[i] = Second
		}
	}
	if nested {
		a.across[inner-1], a.across[inner] = Names, Ignored
	}
}

// confirmNames asks about names whose other reading is a mistake in the table.
func (g *Grid) confirmNames(question, label string) {
	g.asker.Ask("names", question, doubt.Yes, doubt.Choice{Answer: doubt.Yes, Label: label})
}

var endsInNumber = text.Pattern(`^(.*\S)( +)[-−]?[\d.]+$`)

// suspectCutPairs asks about "Up 3, 1" cut at its comma: each name ends in a number, which it needs not to be distinct.
func (a axis) suspectCutPairs() {
	lines, stems := having(a.roles, Payoffs), []string(nil)
	for _, i := range lines {
		_, name := a.name(i)
		parts := endsInNumber().FindStringSubmatch(name)
		if parts == nil || isMarked(name) || parts[2] == " " && len(having(a.across, Payoffs)) > 1 {
			return
		}
		stems = append(stems, parts[1])
	}
	if a.separator == ',' && len(lines) > 1 && distinct(stems) == len(lines) {
		at, _ := a.name(lines[0])
		a.confirmNames(a.about(at, "is the number in %s part of the name? If not, put a tab before it."), "It is")
	}
}

// namesInTwos reports whether each two lines have one name between them.
func namesInTwos(names []string) bool {
	return len(names)%2 == 0 &&
		all(slices.Collect(slices.Chunk(names, 2)), func(pair []string) bool { return distinct(pair) == 1 })
}
