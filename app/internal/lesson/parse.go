package lesson

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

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
	return len(data) <= MaxBytes && bytes.Contains(asUTF8(data), []byte(`"`+formatName+`"`)) && !isScenario(data)
}

func isScenario(data []byte) bool {
	_, err := scenario.Parse(data)
	return err == nil
}

// asUTF8 undoes what editors on Windows do: a byte-order mark, and UTF-16.
func asUTF8(data []byte) []byte {
	if decoded, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data); err == nil {
		return decoded
	}
	return data
}

// Parse reads a lesson file.
func Parse(data []byte) (Lesson, error) {
	if len(data) > MaxBytes {
		return Lesson{}, fmt.Errorf("a lesson may have at most %d MB", MaxBytes>>20)
	}
	if data = asUTF8(data); !utf8.Valid(data) {
		return Lesson{}, errors.New("the file is not in Unicode: save it as UTF-8")
	}
	l, err := decode(data)
	switch {
	case l.Version > version:
		return Lesson{}, fmt.Errorf("the lesson has version %d, and needs a newer release of Polyplay", l.Version)
	case err != nil:
		return Lesson{}, err
	case l.Format != formatName:
		return Lesson{}, fmt.Errorf("format: a lesson says %q here", formatName)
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

func decode(data []byte) (l Lesson, err error) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err = decoder.Decode(&l)
	var syntax *json.SyntaxError
	var shape *json.UnmarshalTypeError
	switch {
	case errors.As(err, &syntax):
		return l, fmt.Errorf("line %d: %w", 1+bytes.Count(data[:min(int(syntax.Offset), len(data))], []byte("\n")), err)
	case errors.As(err, &shape):
		return l, fmt.Errorf("%s: this cannot be a JSON %s", cmp.Or(shape.Field, "the lesson"), shape.Value)
	case err != nil && strings.HasSuffix(err.Error(), "EOF"):
		return l, errors.New("the file ends before the lesson does")
	case err != nil:
		return l, errors.New(strings.TrimPrefix(err.Error(), "json: "))
	case decoder.More():
		return l, errors.New("there is more text after the end of the lesson")
	}
	return l, nil
}

// complete fills in what a step inherits, and checks it.
func (s *Step) complete(previous Step) (err error) {
	if s.Show == nil {
		s.Show = previous.Show
	}
	s.Measure, s.Display = cmp.Or(s.Measure, previous.Measure), cmp.Or(s.Display, previous.Display)
	s.Iterate, s.Speed = cmp.Or(s.Iterate, previous.Iterate), cmp.Or(s.Speed, previous.Speed)
	if s.Scenario, err = Apply(previous.Scenario, s.Change); err != nil {
		return fmt.Errorf("scenario: %w", err)
	}
	return cmp.Or(
		at("show", s.Show.Validate()),
		at("measure", state.OneOf(s.Measure, state.KL, state.QREGap, state.NEGap, state.Regret)),
		at("strategies", state.OneOf(s.Display, state.Trail, state.Lines, state.Table, state.Inspect)),
		at("iterate", validIterate(s.Iterate)),
		s.validateTasks(),
	)
}

func (s *Step) validateTasks() error {
	switch q := s.Question; {
	case s.Speed < 0:
		return errors.New("speed: it counts rounds a second, and cannot be negative")
	case q != nil && (q.Answer < 1 || q.Answer > len(q.Choices)):
		return fmt.Errorf("question.answer: it counts from 1, and there are %d choices", len(q.Choices))
	case s.Show.Has(state.Duel) && (len(s.Scenario.Players) != 2 || len(s.Scenario.Edges) != 1):
		return errors.New("show: a duel needs two players and an edge")
	case s.Challenge == nil:
		return nil
	case len(s.Challenge.Goal) == 0:
		return errors.New("challenge.goal: it needs at least one condition")
	}
	for i, condition := range s.Challenge.Goal {
		if err := condition.validate(); err != nil {
			return fmt.Errorf("challenge.goal[%d].%w", i, err)
		}
	}
	return nil
}

func validIterate(name string) error { return state.OneOf(name, slices.Sorted(maps.Keys(iterates))...) }

func at(field string, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", field, err)
	}
	return nil
}

type fields = map[string]json.RawMessage

// Apply returns a scenario with the fields of a change in place of its own.
// In "learning" and "game", the fields that the change leaves out are kept.
func Apply(s scenario.Scenario, change json.RawMessage) (scenario.Scenario, error) {
	switch {
	case len(s.Players) == 0 && change == nil:
		return s, errors.New("the first step needs one")
	case len(s.Players) == 0:
		return scenario.Parse(change)
	case change == nil:
		return s, nil
	}
	merged, err := merge(scenario.Marshal(s), change)
	if err != nil {
		return s, errors.New("it must be a JSON object, as must its learning and game")
	}
	return scenario.Parse(merged)
}

func merge(base, change json.RawMessage) (json.RawMessage, error) {
	var kept, changed fields
	if err := errors.Join(json.Unmarshal(base, &kept), json.Unmarshal(change, &changed)); err != nil {
		return nil, err
	}
	if changed["random"] != nil || changed["players"] != nil && kept["random"] != nil {
		return change, nil
	}
	for name, value := range changed {
		var err error
		switch {
		case string(value) == "null":
			delete(kept, name)
		case kept[name] != nil && (name == "learning" || name == "game"):
			kept[name], err = merge(kept[name], value)
		default:
			kept[name] = value
		}
		if err != nil {
			return nil, err
		}
	}
	return json.Marshal(kept)
}
