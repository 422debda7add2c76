package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"polyplay/app/internal/view"
	"polyplay/solver/scenario"
)

// MaxBytes is the size of the largest lesson file.
const MaxBytes = 1 << 20

const (
	// Format is what a lesson's file calls its format.
	Format = "polyplay-lesson"
	// NewestVersion is that of the format. A lesson says the oldest that has all it uses.
	NewestVersion = 3
	mostEntries   = scenario.MaxEntries / 10
)

// Is reports whether a file says that it is a lesson, or is a web page that was saved with one.
func Is(data []byte) bool { return scenario.HasFormat(opening(data), Format) }

// Parse reads a lesson's file or its saved web page. An error quotes the line of the mistake.
func Parse(data []byte) (Lesson, error) {
	if data = opening(data); len(data) > MaxBytes {
		return Lesson{}, fmt.Errorf("a lesson may have at most %d MB", MaxBytes>>20)
	}
	l, err := parse(data)
	return l, scenario.QuoteLine(data, err)
}

// Unpack reads the lesson in a link.
func Unpack(link string) (Lesson, error) {
	file, err := scenario.UnpackFile(link, MaxBytes)
	if err != nil {
		return Lesson{}, err
	}
	return Parse(file)
}

func parse(data []byte) (Lesson, error) {
	l := Lesson{Version: NewestVersion}
	switch err := scenario.Unmarshal(data, "lesson", NewestVersion, &l); {
	case err != nil:
		return Lesson{}, err
	case l.Format != Format:
		return Lesson{}, fmt.Errorf("format: a lesson says %q here", Format)
	case l.Version < 1:
		return Lesson{}, errors.New("version: versions start at 1")
	case l.Title == "":
		return Lesson{}, errors.New("title: a lesson needs one")
	case len(l.Steps) == 0:
		return Lesson{}, errors.New("steps: a lesson needs at least one")
	}
	previous := Step{Show: view.Parts{scenario.ShowChart, scenario.ShowStrategies}}
	entries := 0
	for i := range l.Steps {
		if err := l.Steps[i].complete(previous); err != nil {
			return Lesson{}, fmt.Errorf("steps[%d].%w", i, err)
		}
		previous = l.Steps[i]
		// Recipes let a small file ask for a large game in every step.
		entries += size(previous.Scenario)
		if entries > mostEntries {
			const tooMany = "steps[%d].scenario: a lesson's steps may have %d actions and payoffs in all"
			return Lesson{}, fmt.Errorf(tooMany, i, mostEntries)
		}
	}
	l.File = data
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
	if s.Scenario, err = Apply(previous.Scenario, s.Change); err != nil {
		return at("scenario", err)
	}
	s.takeView(previous.Scenario.View)
	if s.Show == nil {
		s.Show = previous.Show
	}
	if s.Tabs == nil {
		s.Tabs = previous.Tabs
	}
	s.Measure, s.Display = cmp.Or(s.Measure, previous.Measure), cmp.Or(s.Display, previous.Display)
	s.Iterate, s.Speed = cmp.Or(s.Iterate, previous.Iterate), cmp.Or(s.Speed, previous.Speed)
	shown := scenario.View{Show: s.Show, Measure: s.Measure, Strategies: s.Display, Iterate: s.Iterate}
	return cmp.Or(shown.Validate(), s.validate())
}

// takeView fills in what the step leaves out and its scenario's view sets anew, as in a file saved from the playground.
func (s *Step) takeView(before scenario.View) {
	own := s.Scenario.View
	if s.Show == nil && !slices.Equal(own.Show, before.Show) {
		s.Show = own.Show
	}
	s.Measure = cmp.Or(s.Measure, ifChanged(before.Measure, own.Measure))
	s.Display = cmp.Or(s.Display, ifChanged(before.Strategies, own.Strategies))
	s.Iterate = cmp.Or(s.Iterate, ifChanged(before.Iterate, own.Iterate))
}

func ifChanged(before, now string) string {
	if before == now {
		return ""
	}
	return now
}

// at puts the name of a field before an error, if there is one, or before its path.
func at(field string, err error) error {
	if inner, hasPath := errors.AsType[*scenario.FieldError](err); hasPath {
		field, err = field+"."+inner.Path, inner.Err
	}
	if err == nil {
		return nil
	}
	return &scenario.FieldError{Path: field, Err: err}
}
