package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"polyplay/app/internal/play/workers"
	"polyplay/app/internal/view/words"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// Judge has the solver judge an attempt at the step's challenge. It passes done nil, or else what the student is told.
// If the solver is not needed, that happens before Judge returns.
func (s Step) Judge(batch *workers.Batch, a Attempt, done func(shortfall error)) {
	if s.Kind() != Playground {
		// A worksheet is about the game as it is set, whatever the student has tried beside it.
		a.Change = nil
	}
	e, err := s.try(a)
	if err == nil {
		err = s.allows(e.scenario)
	}
	if err != nil {
		done(sentence{err})
		return
	}
	s.gatherEvidence(batch, e, a.Moves, s.Challenge.Goal, done, func(e evidence) error {
		if err := s.judgeWorksheet(e, a); err != nil {
			return errors.New(cmp.Or(s.Challenge.Otherwise, words.Sentence(err.Error())))
		}
		for _, c := range s.Challenge.Goal {
			if err := c.judge(e); err != nil {
				return err
			}
		}
		return nil
	})
}

func (s Step) judgeWorksheet(e evidence, a Attempt) error {
	switch s.Kind() {
	case BestResponses:
		return judgeMarks(e.scenario, a.Marks)
	case Dominated:
		return judgeCrossed(e.scenario, e.structure.Removals, a.Crossed)
	case PureEquilibrium:
		return judgePure(e.scenario, e.typed)
	case Equilibrium:
		return JudgeEquilibrium(e.scenario, e.typed)
	}
	return nil
}

// sentence words an error for a student. What a lesson's author wrote is never reworded.
type sentence struct{ error }

func (s sentence) Error() string { return words.Sentence(s.error.Error()) }

func (s sentence) Unwrap() error { return s.error }

// Restore returns the scenario of an attempt that was saved, or why the step, as it is now, has no place for it.
func (s Step) Restore(a Attempt) (scenario.Scenario, error) {
	if a.Strategies != nil && !fits(a.Strategies, s.Scenario) {
		return s.Scenario, errShape
	}
	e, err := s.try(Attempt{Change: a.Change, Moves: a.Moves})
	if err != nil {
		return s.Scenario, err
	}
	return e.scenario, s.allows(e.scenario)
}

// try returns the evidence that an attempt gives without the solver.
func (s Step) try(a Attempt) (e evidence, err error) {
	e.set = s.Scenario
	e.scenario, err = Apply(s.Scenario, a.Change)
	switch {
	case err != nil:
		return e, at("scenario", err)
	case size(e.scenario) > mostEntries:
		return e, fmt.Errorf("a game in a lesson may have at most %d actions and payoffs", mostEntries)
	case s.Show.Has(scenario.ShowDuel):
		return e, validateMoves(e.scenario, a.Moves)
	case s.takesStrategies() && a.Strategies != nil:
		e.typed, err = normalised(e.scenario, a.Strategies)
	}
	return e, err
}

// gatherEvidence has the solver find what the conditions and the worksheet need. It then passes done the solver's
// failure, or else what judge makes of the evidence.
func (s Step) gatherEvidence(
	batch *workers.Batch, e evidence, moves []int, conditions []Condition, done func(error), judge func(evidence) error,
) {
	needs := func(from source) bool {
		return slices.ContainsFunc(conditions, func(c Condition) bool { return subjects[c.Of].source == from })
	}
	g := gathering{batch: batch, scenario: e.scenario, awaited: 1}
	g.done = func(err error) {
		if err == nil {
			err = judge(e)
		}
		done(err)
	}
	if needs(fromRun) || needs(fromStrategies) && e.typed == nil {
		gather(&g, protocol.PlayToEnd, protocol.None{}, &e.outcome)
	}
	if needs(fromEquilibria) {
		gather(&g, protocol.Equilibria, protocol.None{}, &e.listed)
	}
	if needs(fromStructure) || s.Kind() == Dominated {
		gather(&g, protocol.Structure, protocol.None{}, &e.structure)
	}
	if s.Show.Has(scenario.ShowDuel) {
		gather(&g, protocol.Duel, FromZero(moves), &e.duel)
	}
	g.arrived(nil)
}

// FromZero returns a duel's moves as the solver counts them.
func FromZero(moves []int) []int {
	actions := make([]int, len(moves))
	for i, move := range moves {
		actions[i] = move - 1
	}
	return actions
}

// gathering waits for several jobs about one scenario.
type gathering struct {
	batch    *workers.Batch
	scenario scenario.Scenario
	awaited  int
	failure  error
	done     func(error)
}

func gather[Args, Reply any](g *gathering, method protocol.Method[Args, Reply], args Args, into *Reply) {
	g.awaited++
	workers.Submit(g.batch, method, g.scenario, args, func(reply Reply, err error) {
		*into = reply
		g.arrived(err)
	})
}

func (g *gathering) arrived(err error) {
	if err != nil {
		g.failure = sentence{err}
	}
	g.awaited--
	if g.awaited == 0 {
		g.done(g.failure)
	}
}
