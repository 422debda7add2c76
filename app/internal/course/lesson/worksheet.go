package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"polyplay/app/internal/view/words"
	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// rounding is how far a probability may be off that is typed to two decimals, and then scaled with the rest.
const rounding = 0.006

// Mark is one player's payoff in a cell of a two-player table.
type Mark struct {
	Player int `json:"player"`
	Row    int `json:"row"`
	Column int `json:"column"`
}

// Action is one action of one player.
type Action struct {
	Player int `json:"player"`
	Action int `json:"action"`
}

// PlayerName names a player, counted from 0, who may have no name.
func PlayerName(s scenario.Scenario, player int) string {
	return cmp.Or(s.Players[player].Name, "Player "+strconv.Itoa(player+1))
}

// response is one payoff of a table, as a reply to an action of the opponent.
type response struct {
	Mark
	against string
	payoff  float64
	best    bool
}

// responses lists the row player's payoffs column by column, and then the column player's row by row.
func responses(s scenario.Scenario) (all []response) {
	add := func(payoff game.Matrix, opponent int, mark func(own, opposing int) Mark) {
		for opposing, name := range s.Players[opponent].Actions {
			for own, row := range payoff {
				beats := func(other []float64) bool { return other[opposing] > row[opposing] }
				beaten := slices.ContainsFunc(payoff, beats)
				all = append(all, response{mark(own+1, opposing+1), name, row[opposing], !beaten})
			}
		}
	}
	e := s.Edges[0]
	add(e.Payoff, e.To, func(own, opposing int) Mark { return Mark{e.From + 1, own, opposing} })
	add(e.ReversePayoff(), e.From, func(own, opposing int) Mark { return Mark{e.To + 1, opposing, own} })
	return all
}

// bestMarks solves a challenge of marking.
func bestMarks(s scenario.Scenario) (marks []Mark) {
	for _, r := range responses(s) {
		if r.best {
			marks = append(marks, r.Mark)
		}
	}
	return marks
}

// judgeMarks points to the first wrong mark, or else the first that is missing, without giving the right one away.
func judgeMarks(s scenario.Scenario, marks []Mark) (missing error) {
	for _, r := range responses(s) {
		switch marked, player := slices.Contains(marks, r.Mark), PlayerName(s, r.Player-1); {
		case marked && !r.best:
			return fmt.Errorf("against %s, %s can earn more than the %s that you marked",
				r.against, player, words.Number(r.payoff))
		case !marked && r.best && missing == nil:
			missing = fmt.Errorf("against %s, %s has a best response that is not marked", r.against, player)
		}
	}
	return missing
}

// judgeCrossed names an action that is wrongly crossed out, or else a player who has one more to lose.
func judgeCrossed(s scenario.Scenario, removals []equilibrium.Removal, crossed []Action) error {
	for player, p := range s.Players {
		for action, name := range p.Actions {
			goes := func(r equilibrium.Removal) bool { return r.Player == player && r.Action == action }
			if slices.Contains(crossed, Action{player + 1, action + 1}) && !slices.ContainsFunc(removals, goes) {
				return fmt.Errorf("for %s, no other action always earns more than %s, so it stays",
					PlayerName(s, player), name)
			}
		}
	}
	for _, r := range removals {
		switch {
		case slices.Contains(crossed, Action{r.Player + 1, r.Action + 1}):
		case r.Round == 1:
			return fmt.Errorf("%s still has an action that always earns less than another", PlayerName(s, r.Player))
		default:
			return fmt.Errorf("in the table that is left, one of %s’s actions is now dominated",
				PlayerName(s, r.Player))
		}
	}
	return nil
}

func judgePure(s scenario.Scenario, profile game.Profile) error {
	mixed := func(strategy []float64) bool { return slices.Max(strategy) < 1 }
	if profile == nil || slices.ContainsFunc(profile, mixed) {
		return errors.New("choose one action for each player first")
	}
	return JudgeEquilibrium(s, profile)
}

var errShape = errors.New("the strategies need a probability for each action of each player")

func fits(typed [][]float64, s scenario.Scenario) bool {
	return slices.EqualFunc(typed, s.Players, func(strategy []float64, p scenario.Player) bool {
		return len(strategy) == len(p.Actions)
	})
}

// IsStrategy reports whether typed numbers are probabilities that add up to 1, but for their rounding.
func IsStrategy(typed []float64) bool {
	return slices.Min(typed) >= 0 && math.Abs(floats.Sum(typed)-1) <= rounding*float64(len(typed))
}

// normalised makes strategies of typed probabilities, whose sums may miss 1 by their rounding.
func normalised(s scenario.Scenario, typed [][]float64) (game.Profile, error) {
	if !fits(typed, s) {
		return nil, errShape
	}
	profile := make(game.Profile, len(typed))
	for player, strategy := range typed {
		sum := floats.Sum(strategy)
		switch {
		case !slices.ContainsFunc(strategy, func(probability float64) bool { return probability != 0 }):
			return nil, fmt.Errorf("you have not yet said what %s plays", PlayerName(s, player))
		case slices.Min(strategy) < 0:
			return nil, fmt.Errorf("one of %s’s probabilities is negative", PlayerName(s, player))
		case !IsStrategy(strategy):
			return nil, fmt.Errorf("the probabilities of %s add up to %s, not 1",
				PlayerName(s, player), words.Number(sum))
		}
		profile[player] = floats.ScaleTo(make([]float64, len(strategy)), 1/sum, strategy)
	}
	return profile, nil
}

// JudgeEquilibrium names an action that is played, although another earns more than rounding can explain.
func JudgeEquilibrium(s scenario.Scenario, profile game.Profile) error {
	if profile == nil {
		return errors.New("type each player’s probabilities first")
	}
	for player, strategy := range profile {
		payoffs, opposing := facing(s, player, profile)
		for played, probability := range strategy {
			better := slices.IndexFunc(payoffs, func(other []float64) bool {
				return probability > 0 && earnsMore(other, payoffs[played], opposing)
			})
			if better < 0 {
				continue
			}
			earnings := func(action int) string {
				earned := math.Round(1e9*floats.Dot(payoffs[action], opposing)) / 1e9
				return words.Number(earned) + " with " + s.Players[player].Actions[action]
			}
			return fmt.Errorf("here %s earns %s but only %s, and so would switch",
				PlayerName(s, player), earnings(better), earnings(played))
		}
	}
	return nil
}

// facing returns a player's matrices side by side, and the neighbours' strategies in the order of their columns.
func facing(s scenario.Scenario, player int, profile game.Profile) (payoffs game.Matrix, opposing []float64) {
	payoffs = make(game.Matrix, len(profile[player]))
	add := func(matrix game.Matrix, neighbour int) {
		for action, row := range matrix {
			payoffs[action] = append(payoffs[action], row...)
		}
		opposing = append(opposing, profile[neighbour]...)
	}
	for _, edge := range s.Edges {
		switch player {
		case edge.From:
			add(edge.Payoff, edge.To)
		case edge.To:
			add(edge.ReversePayoff(), edge.From)
		}
	}
	return payoffs, opposing
}

// earnsMore compares two rows of payoffs. A probability of 0 or 1 is taken as exact, apart from floating point.
func earnsMore(row, other, opposing []float64) bool {
	advantage, doubt := 0.0, 0.0
	for column, probability := range opposing {
		difference := row[column] - other[column]
		advantage += probability * difference
		doubt += math.Abs(difference) * (min(rounding, probability, 1-probability) + 1e-12*probability)
	}
	return advantage > doubt
}
