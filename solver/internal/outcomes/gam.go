package outcomes

import (
	"strconv"

	"polyplay/solver/internal/limit"
	"polyplay/solver/scenario"
)

// ReadGAM reads GameTracer's format: the number of players, their numbers of
// actions, and then all payoffs of one player after those of another.
func ReadGAM(source string) (scenario.Scenario, error) {
	l := &lexer{text: source}
	size, err := l.whole("the number of players", 1, limit.CheckPlayers)
	if err != nil {
		return scenario.Scenario{}, err
	}
	actions := make([]int, size)
	for i := range actions {
		if actions[i], err = l.actionCount(); err != nil {
			return scenario.Scenario{}, err
		}
	}
	count, err := countOutcomes(actions)
	if err != nil {
		return scenario.Scenario{}, err
	}
	if err := l.skimmer().payoffs(size*count, nil); err != nil {
		return scenario.Scenario{}, err
	}
	o := newListing(defaultPlayers(actions))
	if err := l.payoffs(size*count, func(i int, x float64) { o.payoffs[i/count][i%count] = x }); err != nil {
		return scenario.Scenario{}, err
	}
	return o.scenario("")
}

func defaultPlayers(actions []int) []scenario.Player {
	players := make([]scenario.Player, len(actions))
	for i, count := range actions {
		players[i] = scenario.NewPlayer(i, count)
	}
	return players
}

// WriteGAM writes a line of payoffs for each player.
func WriteGAM(s scenario.Scenario) ([]byte, error) {
	o, err := listOutcomes(s)
	if err != nil {
		return nil, err
	}
	out := []byte(strconv.Itoa(len(s.Players)) + "\n")
	for _, p := range s.Players {
		out = append(out, strconv.Itoa(len(p.Actions))+" "...)
	}
	out = append(out[:len(out)-1], "\n\n"...)
	for _, payoffs := range o.payoffs {
		for at, x := range payoffs {
			if out, err = appendPayoff(out, x, at == o.count-1); err != nil {
				return nil, err
			}
		}
	}
	return out, nil
}
