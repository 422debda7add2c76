package session

import (
	"cmp"
	"errors"
	"math"
	"path"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/draw"
	"polyplay/app/internal/lesson"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/app/internal/words"
	"polyplay/solver/format"
	"polyplay/solver/scenario"
)

// show puts a scenario in the playground, paused, in place of whatever was there.
func (s *Session) show(opened scenario.Scenario, view state.View) {
	widget.DropDrafts()
	s.Editor, s.View, s.Screen = state.NewEditor(opened), view, Playground
	if s.Embedded && !view.Parts.Has(state.Payoffs) {
		// The first edge is selected for the payoff editor's sake alone.
		s.Editor.Select(state.Selection{})
	}
	s.Pins, s.watched, s.Held = nil, nil, false
	s.Opened++
	if s.Notice.Problem {
		s.Dismiss()
	}
	s.Run.Open(opened, s.lens())
	// A run of ordinary length is then over in about ten seconds.
	s.Run.SetSpeed(min(max(draw.RoundUp(float64(opened.Rounds+1)/14), 20), 2000))
	ui.Refresh()
}

// Load opens a scenario, paused, and leaves the address and the saved work alone.
func (s *Session) Load(opened scenario.Scenario) {
	s.place.timer.Flush()
	s.Lesson = nil
	s.place = place{scenario: opened}
	view := state.NewView(s.query.show)
	if len(opened.Players[0].Actions) > 3 {
		// A trail through more than three actions is only a projection.
		view.Display = state.Lines
	}
	s.show(opened, view)
}

// play opens a scenario, and starts it unless it is an embed that waits to be asked.
func (s *Session) play(opened scenario.Scenario) {
	s.Load(opened)
	if !s.Embedded || s.query.autoplay {
		s.Release()
	}
}

// Release starts the run unasked. For a user who wants less motion, it skips to what they would have seen.
func (s *Session) Release() {
	switch s.Held = false; {
	case s.View.Parts.Has(state.Duel):
	case browser.ReducedMotion():
		s.Run.Seek(int(math.Min(float64(s.Scenario().Rounds), 14*s.Run.Speed)))
	default:
		s.Run.Play()
	}
}

// Adopt opens a scenario as new work of the user's, with a place of its own in the library and the history.
func (s *Session) Adopt(opened scenario.Scenario) {
	s.play(opened)
	s.save()
}

// Visit opens a scenario by its link, so that it is saved only if it is edited.
func (s *Session) Visit(opened scenario.Scenario) {
	if link := Link(opened, longestAddress); link != "" {
		s.Go(link)
	} else {
		s.Adopt(opened)
	}
}

// ShowStep goes to a step of a lesson.
func (s *Session) ShowStep(course Course) {
	s.place.timer.Flush()
	step := course.Steps[course.Step]
	course.Moves = nil
	s.Lesson = &course
	s.show(step.Scenario, step.View())
	s.Run.SetSpeed(cmp.Or(step.Speed, s.Run.Speed))
	switch {
	case step.Question != nil:
		s.Held = true
	case step.Challenge != nil:
		// With the whole run on show, each change that the student tries redraws all of it.
		s.Run.Seek(step.Scenario.Rounds)
	default:
		s.Release()
	}
}

// OpenFile opens a file that the user picked or dropped.
func (s *Session) OpenFile(file app.Value) {
	name := file.Get("name").String()
	adopt := func(opened scenario.Scenario) {
		// A table or a .gam has no title of its own to find it by in the library.
		if extension := path.Ext(name); opened.Title == "" && !strings.EqualFold(extension, ".json") {
			opened.Title = strings.TrimSuffix(name, extension)
		}
		s.Adopt(opened)
	}
	browser.Read(file, scenario.MaxFileBytes, func(data []byte, err error) { s.openData(name, data, err, adopt) })
}

// openData opens a game or a lesson. If it cannot, the open game stays as it is.
func (s *Session) openData(name string, data []byte, err error, open func(scenario.Scenario)) {
	what := "“" + draw.Shorten(path.Base(name), 400) + "” could not be opened"
	switch {
	case err != nil:
		s.Refuse(what, err)
	case lesson.Is(data):
		if l, err := lesson.Parse(data); err != nil {
			s.Refuse(what, err)
		} else {
			s.ShowStep(Course{Lesson: l})
		}
	default:
		Resolve(s, what, func(options format.Options) (scenario.Scenario, error) { return format.Open(name, data, options) }, open)
	}
}

// Resolve reads something that may read two ways, asking the user which is meant, and passes it to use.
func Resolve[T any](s *Session, refusal string, read func(format.Options) (T, error), use func(T)) {
	var attempt func(format.Options)
	attempt = func(options format.Options) {
		value, err := read(options)
		var ambiguity *format.Ambiguity
		switch {
		case errors.As(err, &ambiguity):
			question := Question{Title: "This table reads two ways", Text: words.Sentence(ambiguity.Question)}
			for _, choice := range ambiguity.Choices {
				question.Choices = append(question.Choices, Choice{choice.Label, func() { attempt(choice.Options) }})
			}
			s.Ask(question)
		case err != nil:
			s.Refuse(refusal, err)
		default:
			use(value)
		}
	}
	attempt(format.Options{})
}
