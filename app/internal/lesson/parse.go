package lesson

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"polyplay/app/internal/state"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// MaxBytes is the size of the largest lesson file.
const MaxBytes = 1 << 20

const (
	formatName = "polyplay-lesson"
	version    = 1
	mostSteps  = 50
)

var iterates = map[string]learn.Iterate{"last": learn.Last, "prediction": learn.Prediction, "average": learn.Average}

// Is reports whether a file says that it is a lesson.
func Is(data []byte) bool {
	return bytes.Contains(asUTF8(data), []byte(`"`+formatName+`"`)) && !isScenario(data)
}

func isScenario(data []byte) bool {
	_, err := scenario.Parse(data)
	return err == nil
}

// Parse reads a lesson file.
func Parse(data []byte) (Lesson, error) {
	if len(data) > MaxBytes {
		return Lesson{}, fmt.Errorf("a lesson may have at most %d MB", MaxBytes>>20)
	}
	l, err := decode(data)
	switch {
	case l.Version > version:
		return Lesson{}, fmt.Errorf("the lesson has version %d, and needs a newer release of Polyplay", l.Version)
	case err != nil:
		return Lesson{}, err
	case l.Format != formatName:
		return Lesson{}, fmt.Errorf("format: a lesson says %q here", formatName)
	case l.Version != version:
		return Lesson{}, fmt.Errorf("version: a lesson says %d here", version)
	case l.Title == "":
		return Lesson{}, errors.New("title: a lesson needs one")
	case len(l.Steps) == 0 || len(l.Steps) > mostSteps:
		return Lesson{}, fmt.Errorf("steps: a lesson has from 1 to %d", mostSteps)
	}
	previous := Step{Show: state.Parts{state.Chart, state.Strategies}, Measure: state.KL, Display: state.Trail, Iterate: "last"}
	entries := 0
	for i := range l.Steps {
		if err := l.Steps[i].complete(previous); err != nil {
			return Lesson{}, fmt.Errorf("steps[%d].%w", i, err)
		}
		previous = l.Steps[i]
		// Recipes let a small file ask for a large game in every step.
		if entries += size(previous.Scenario); entries > scenario.MaxEntries/10 {
			return Lesson{}, fmt.Errorf("steps[%d].scenario: a lesson's steps may have %d actions and payoffs in all", i, scenario.MaxEntries/10)
		}
	}
	return l, nil
}

func size(s scenario.Scenario) int {
	entries := s.Game().Size()
	for _, e := range s.Edges {
		entries += len(e.Payoff) * len(e.Payoff[0])
	}
	return entries
}

// complete fills in what a step inherits, and checks it.
func (s *Step) complete(previous Step) (err error) {
	if s.Show == nil {
		s.Show = previous.Show
	}
	s.Measure, s.Display = cmp.Or(s.Measure, previous.Measure), cmp.Or(s.Display, previous.Display)
	s.Iterate, s.Speed = cmp.Or(s.Iterate, previous.Iterate), cmp.Or(s.Speed, previous.Speed)
	if s.Scenario, err = Apply(previous.Scenario, s.Change); err != nil {
		return inScenario(err)
	}
	return cmp.Or(
		at("show", s.Show.Validate()),
		at("measure", state.OneOf(s.Measure, state.KL, state.QREGap, state.NEGap, state.Regret)),
		at("strategies", state.OneOf(s.Display, state.Trail, state.Lines, state.Table, state.Inspect)),
		at("iterate", validIterate(s.Iterate)),
		s.validateTasks(),
	)
}

// inScenario continues the path of an error in a step's scenario.
func inScenario(err error) error {
	if _, hasPath := errors.AsType[*scenario.FieldError](err); hasPath {
		return fmt.Errorf("scenario.%w", err)
	}
	return at("scenario", err)
}

func (s *Step) validateTasks() error {
	switch q := s.Question; {
	case s.Speed < 0:
		return errors.New("speed: it counts rounds a second, and cannot be negative")
	case q != nil && (len(q.Choices) < 2 || slices.Contains(q.Choices, "")):
		return errors.New("question.choices: it needs two or more, and none can be empty")
	case q != nil && (q.Answer < 1 || q.Answer > len(q.Choices)):
		return fmt.Errorf("question.answer: it counts from 1, and there are %d choices", len(q.Choices))
	case s.Show.Has(state.Duel) && (len(s.Scenario.Players) != 2 || len(s.Scenario.Edges) != 1):
		return errors.New("show: a duel needs two players and an edge")
	}
	for i, claim := range s.Claims {
		if err := claim.validate(); err != nil {
			return fmt.Errorf("claims[%d].%w", i, err)
		}
	}
	if s.Challenge == nil {
		return nil
	}
	if len(s.Challenge.Goal) == 0 {
		return errors.New("challenge.goal: it needs at least one condition")
	}
	for i, condition := range s.Challenge.Goal {
		if err := cmp.Or(condition.validate(), condition.suits(s.Scenario)); err != nil {
			return fmt.Errorf("challenge.goal[%d].%w", i, err)
		}
	}
	return nil
}

func validIterate(name string) error { return state.OneOf(name, slices.Sorted(maps.Keys(iterates))...) }

func at(field string, err error) error {
	if err == nil || field == "" {
		return err
	}
	return fmt.Errorf("%s: %w", field, err)
}
