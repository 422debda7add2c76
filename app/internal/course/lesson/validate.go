package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"polyplay/app/internal/view"
	"polyplay/solver/scenario"
)

// These are as much as fits beside a lesson's text.
const (
	mostInMatrix = 10
	mostMatrices = 12
	mostTyped    = 40
)

// validate says what is wrong with the parts of a step that a student works on.
func (s Step) validate() error {
	switch {
	case s.Speed < 0:
		return errors.New("speed: it counts rounds a second, and cannot be negative")
	case s.Show.Has(scenario.ShowDuel) && !isPair(s.Scenario):
		return errors.New("show: a duel needs two players and an edge")
	case s.Matrix && !HasSmallMatrix(s.Scenario):
		return fmt.Errorf("matrix: it needs an edge whose players have at most %d actions each", mostInMatrix)
	case s.Matrices && !HasSmallMatrices(s.Scenario):
		return fmt.Errorf("matrices: it needs from 1 to %d edges, whose players have at most %d actions each",
			mostMatrices, mostInMatrix)
	}
	for i, tab := range s.Tabs {
		if (scenario.View{Measure: tab}).Validate() != nil && (scenario.View{Strategies: tab}).Validate() != nil {
			return fmt.Errorf(`tabs[%d]: %.40q is no value of "measure" or of "strategies"`, i, tab)
		}
	}
	for i, claim := range s.Claims {
		if err := claim.validate(); err != nil {
			return fmt.Errorf("claims[%d].%w", i, err)
		}
	}
	return cmp.Or(s.validateQuestion(), s.validateChallenge())
}

func isPair(s scenario.Scenario) bool { return len(s.Players) == 2 && len(s.Edges) == 1 }

// HasSmallMatrix reports whether a game has a first edge whose table fits beside a lesson’s text.
func HasSmallMatrix(s scenario.Scenario) bool {
	return len(s.Edges) > 0 && max(len(s.Edges[0].Payoff), len(s.Edges[0].Payoff[0])) <= mostInMatrix
}

// HasSmallMatrices is HasSmallMatrix for the tables of all the edges.
func HasSmallMatrices(s scenario.Scenario) bool {
	return len(s.Edges) > 0 && len(s.Edges) <= mostMatrices && slices.Max(s.Game().Actions) <= mostInMatrix
}

// Suits says why a game cannot have a challenge of a kind, if it cannot.
func (k Kind) Suits(s scenario.Scenario) error {
	switch {
	case (k == BestResponses || k == Dominated) && (!isPair(s) || !HasSmallMatrix(s)):
		return fmt.Errorf("marking needs an edge and two players of at most %d actions", mostInMatrix)
	case (k == Equilibrium || k == PureEquilibrium) && s.Game().Size() > mostTyped:
		return fmt.Errorf("an equilibrium to give may have at most %d actions in all", mostTyped)
	}
	return nil
}

// PicksCell reports whether the step's pure equilibrium is a cell of one table.
func (s Step) PicksCell() bool {
	return s.Kind() == PureEquilibrium && BestResponses.Suits(s.Scenario) == nil
}

func (s Step) validateQuestion() error {
	q := s.Question
	switch {
	case q == nil:
		return nil
	case len(q.Choices) < 2 || slices.Contains(q.Choices, ""):
		return errors.New("question.choices: it needs two or more, and none can be empty")
	case q.Answer < 1 || q.Answer > len(q.Choices):
		return fmt.Errorf("question.answer: it counts from 1, and there are %d choices", len(q.Choices))
	case q.Replies != nil && len(q.Replies) != len(q.Choices):
		return fmt.Errorf(`question.replies: it needs one for each of the %d choices, or "" for none`, len(q.Choices))
	case q.Moves != nil && !s.Show.Has(scenario.ShowDuel):
		return errors.New("question.moves: only a step that shows a duel has moves")
	}
	return at("question.moves", validateMoves(s.Scenario, q.Moves))
}

func validateMoves(s scenario.Scenario, moves []int) error {
	actions := len(s.Players[0].Actions)
	switch {
	case len(moves) > s.Rounds:
		return fmt.Errorf("there are %d moves, and the duel allows %d", len(moves), s.Rounds)
	case slices.ContainsFunc(moves, func(move int) bool { return move < 1 || move > actions }):
		return fmt.Errorf("a move is an action of the first player, from 1 to %d", actions)
	}
	return nil
}

func (s Step) validateChallenge() error {
	c := s.Challenge
	switch {
	case c == nil:
		return nil
	case c.Kind == Playground && len(c.Goal) == 0:
		return errors.New("challenge.goal: it needs at least one condition")
	case c.Kind.Suits(s.Scenario) != nil:
		return at("challenge.kind", c.Kind.Suits(s.Scenario))
	}
	for i, condition := range c.Goal {
		if err := cmp.Or(condition.validate(), condition.suits(s.Scenario)); err != nil {
			return fmt.Errorf("challenge.goal[%d].%w", i, err)
		}
	}
	if c.Kind == Playground {
		return nil
	}
	return at("challenge.kind", view.OneOf(c.Kind, BestResponses, Dominated, PureEquilibrium, Equilibrium))
}
