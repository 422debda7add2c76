package equilibria

import (
	"slices"
	"strings"

	"polyplay/app/internal/view/words"
	"polyplay/solver/equilibrium"
	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
	"polyplay/solver/wording"
	"polyplay/wasm/protocol"
)

const (
	// Past mostLines players, those who play alike share a line. Past mostNamed, a large group is only counted.
	mostLines = 4
	mostNamed = 8
	// mostShares are written for one strategy.
	mostShares = 10
	// A longer fraction is harder to read than its decimal.
	longestFraction = 7
)

var pulls = map[experiment.Pull]struct{ word, meaning string }{
	experiment.Attracts:   {"attracts", "With these settings, play that starts close by stays close."},
	experiment.Repels:     {"repels", "With these settings, play that starts close by is pushed away."},
	experiment.PullAbsent: {"too hot", "At this temperature, players explore too much to rest near it."},
}

// Line is a player's part in an equilibrium, or that of several who play alike.
type Line struct{ Who, Plays, Earns string }

// Summary says how many equilibria a list has, and whether there can be more.
func Summary(list protocol.Listed, players int) string {
	count := words.Count(list.Found)
	joined := slices.ContainsFunc(list.Equilibria,
		func(e equilibrium.Equilibrium) bool { return isJoined(list.List, e) })
	switch {
	case list.Found > len(list.Equilibria):
		return "These are the first " + words.Count(len(list.Equilibria)) + " of at least " + count + "."
	case list.Complete && joined:
		return "Infinitely many. These " + count + " are all the corners of the sets that they form."
	case list.Complete && list.Found == 1:
		return "There is exactly one."
	case list.Complete:
		return "There are exactly " + count + "."
	case players == 2 || !list.PureComplete || list.Found == 0:
		return "The search reached its limit with " + count + " found, so there may be more."
	case !protocol.IsPure(list.Equilibria[0]):
		return "None is pure. Here is a mixed one; there may be others."
	case list.Found == 1:
		return "Exactly one is pure. There may also be mixed ones."
	}
	return "Exactly " + count + " are pure. There may also be mixed ones."
}

// isJoined reports whether a segment of equilibria joins e to another in the list.
func isJoined(list equilibrium.List, e equilibrium.Equilibrium) bool {
	members := 0
	for _, other := range list.Equilibria {
		if other.Exact != nil && other.Component == e.Component {
			members++
		}
	}
	return members > 1
}

// Lines puts an equilibrium into words: a line for each player or, in a network, for each way of playing.
func Lines(players []scenario.Player, e equilibrium.Equilibrium) []Line {
	var ways []string
	var groups [][]int
	for i, player := range players {
		plays := strategy(player, e, i)
		if len(players) > mostNamed && !slices.Contains(e.Policy[i], 1) {
			plays = "a mix"
		}
		if at := slices.Index(ways, plays); at >= 0 && len(players) > mostLines {
			groups[at] = append(groups[at], i)
		} else {
			ways, groups = append(ways, plays), append(groups, []int{i})
		}
	}
	var lines []Line
	for at, group := range groups[:min(len(groups), mostShares)] {
		lines = append(lines, Line{Who: who(players, group), Plays: ways[at], Earns: earnings(e, group)})
	}
	if len(groups) > mostShares {
		lines = append(lines, Line{Who: who(players, slices.Concat(groups[mostShares:]...)), Plays: "other actions"})
	}
	return lines
}

func strategy(player scenario.Player, e equilibrium.Equilibrium, index int) string {
	return words.FirstOf(wording.Strategy(e.Policy[index], player.Actions, func(action int) string {
		exact := ""
		if e.Exact != nil {
			exact = e.Exact[index][action]
		}
		return number(exact, e.Policy[index][action]) + " " + player.Actions[action]
	}), mostShares)
}

func who(players []scenario.Player, group []int) string {
	switch {
	case len(group) == len(players) && len(group) > mostLines:
		return "All " + words.Count(len(group))
	case len(players) > mostNamed && len(group) > mostLines:
		return words.Plural(len(group), "player")
	}
	var names []string
	for _, player := range group {
		names = append(names, players[player].Name)
	}
	return strings.Join(names, ", ")
}

func earnings(e equilibrium.Equilibrium, group []int) string {
	if len(group) == 1 {
		exact := ""
		if e.Exact != nil {
			exact = e.ExactValues[group[0]]
		}
		return "earns " + number(exact, e.Values[group[0]])
	}
	total := 0.0
	for _, player := range group {
		total += e.Values[player]
	}
	return "mean " + number("", total/float64(len(group)))
}

// number writes the exact fraction if there is a short one, and otherwise three digits.
func number(exact string, value float64) string {
	if exact != "" && len(strings.TrimPrefix(exact, "-")) <= longestFraction {
		return words.Typeset(exact)
	}
	// What is left of a zero after rounding errors would read as a tiny number.
	const noise = 1e-12
	if exact == "" && value < noise && value > -noise {
		return "0"
	}
	return words.Number(value)
}
