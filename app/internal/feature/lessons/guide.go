package lessons

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/course/answers"
	"polyplay/app/internal/course/content"
	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/session"
	"polyplay/app/internal/session/address"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
)

// Guide is the text of the lesson's present step, with its question or challenge.
type Guide struct {
	app.Compo
	Session *session.Session

	opened int
	hinted bool
	audit  audit
}

// Render implements app.Composer.
func (g *Guide) Render() app.UI {
	s := g.Session
	open := s.Lesson
	if open == nil {
		// go-app may render a child once more before its parent removes it.
		return ui.Render(g, ui.El("section"))
	}
	if g.opened != s.Opened {
		g.opened, g.hinted = s.Opened, false
	}
	step := open.Present()
	text := ui.El("div.stack.lesson-text")
	for _, paragraph := range step.Text {
		text.Add(ui.El("p").Text(paragraph))
	}
	body := ui.El("div.stack.lesson-body",
		ui.El("h2").ID("lesson-heading").Attr("tabindex", "-1").Text(cmp.Or(step.Heading, open.Title)), text,
		g.matrix(step), g.question(step), ui.If(!s.Held, g.challenge(step)), g.handIn())
	place := ui.El("p.kicker").Text(fmt.Sprintf("%s · %d of %d", open.Title, open.Step+1, len(open.Steps)))
	panel := ui.El("section.panel.lesson", g.authorTools(), place, unsavedWarning(s),
		body.Attr("lang", open.Language), g.navigation(), ui.El("span").ID("lesson-end"))
	return ui.Render(g, panel.ID("lesson").Attr("aria-labelledby", "lesson-heading").Flag("data-alone", step.OnPaper()).
		Flag("data-editing", step.Challenge != nil))
}

func (g *Guide) matrix(step lesson.Step) *ui.Node {
	switch kind := step.Kind(); {
	case kind == lesson.BestResponses || kind == lesson.Dominated || step.PicksCell():
		// The challenge is answered on its own table.
		return nil
	case step.Matrices:
		return printedTables(step.Scenario)
	case !step.Matrix:
		return nil
	case kind != lesson.Playground:
		return table{Scenario: step.Scenario, edge: step.Scenario.Edges[0]}.printed()
	}
	// The student may have pasted a table that is too large for this place.
	if edited := g.Session.Scenario(); lesson.HasSmallMatrix(edited) {
		return table{Scenario: edited, edge: edited.Edges[0]}.printed()
	}
	return nil
}

// handIn ends a lesson. It is folded away in a built-in one, which may not be homework.
func (g *Guide) handIn() *ui.Node {
	s := g.Session
	if s.Embedded || s.Lesson.Step < len(s.Lesson.Steps)-1 {
		return nil
	}
	return ui.El("details.aside", ui.El("summary").Text("Hand in your answers"), ui.Child(&HandIn{Session: s})).
		Flag("open", s.Lesson.Name == "" && !s.Held).Attr("lang", "en")
}

// unsolved reports whether the step has a challenge that is still to be done.
func (g *Guide) unsolved() bool {
	s := g.Session
	return s.Lesson.Present().Challenge != nil && !s.Saver.Answers.Answer(s.Lesson.Task(answers.Challenge)).Solved
}

func (g *Guide) restart() {
	g.Session.Lesson.RestartStep()
	arrive()
}

// arrive takes the reader to the top of the step that has just opened.
func arrive() {
	ui.Focus("lesson-heading")
	browser.ScrollToTop()
}

func (g *Guide) navigation() *ui.Node {
	s := g.Session
	open := s.Lesson
	step := func(by int) func() {
		return func() {
			s.Router.GoToStep(open.Step + by)
			arrive()
		}
	}
	onward := widget.Button("Next", "Go on to the next step.", step(1))
	if open.Step == len(open.Steps)-1 {
		onward = g.afterLesson()
	}
	if onward != nil {
		onward.ID("lesson-next")
		// After a teacher's lesson, the hand-in comes next.
		if !s.Held && !g.unsolved() && (open.Name != "" || open.Step < len(open.Steps)-1) {
			onward.Attr("class", "primary")
		}
	}
	back := widget.Quiet("Back", "Go back a step.", step(-1))
	return ui.El("div.row.lesson-navigation", ui.If(open.Step > 0, back), widget.Tools(onward))
}

func (g *Guide) afterLesson() *ui.Node {
	s := g.Session
	next, number := content.LessonAfter(s.Lesson.Name)
	if next == "" {
		leave := func() { s.Router.GoTo(session.Playground) }
		return ui.If(!s.Embedded, widget.Button("To the playground", "Leave the lesson.", leave))
	}
	return widget.Button("Lesson "+strconv.Itoa(number), "Go on to the next lesson.", func() {
		s.Router.Go(address.Lesson(next, 0))
		arrive()
	})
}
