package lessons

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/content"
	"polyplay/app/internal/engine"
	"polyplay/app/internal/lesson"
	"polyplay/app/internal/session"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// movesToSee is how many moves of a duel test a prediction.
const movesToSee = 5

// Guide is the text of the lesson's present step, with its question or challenge.
type Guide struct {
	app.Compo
	Session *session.Session

	opened int
	// prediction is the choice made, counted from 1.
	prediction int
	explained  bool
	hinted     bool
	check      *engine.Batch
	// judged is the attempt last checked, and shortfall why it failed, if it did.
	judged    *lesson.Evidence
	shortfall error
}

// Render implements app.Composer.
func (g *Guide) Render() app.UI {
	s := g.Session
	course := *s.Lesson
	if g.opened != s.Opened {
		g.check.Cancel()
		g.opened, g.prediction, g.explained, g.hinted, g.judged = s.Opened, 0, false, false, nil
	}
	step := course.Steps[course.Step]
	text := ui.El("div.stack.lesson-text")
	for _, paragraph := range step.Text {
		text.Add(ui.El("p").Text(paragraph))
	}
	body := ui.El("div.stack.lesson-body",
		ui.El("h2").ID("lesson-heading").Attr("tabindex", "-1").Text(cmp.Or(step.Heading, course.Title)),
		text, g.question(step.Question), g.challenge(step.Challenge)).Attr("lang", course.Language)
	return ui.Render(g, ui.El("section.panel.lesson",
		ui.El("p.kicker").Text(fmt.Sprintf("%s · %d of %d", course.Title, course.Step+1, len(course.Steps))), body, g.navigation(course)).
		ID("lesson").Attr("aria-labelledby", "lesson-heading"))
}

func (g *Guide) question(q *lesson.Question) *ui.Node {
	if q == nil {
		return nil
	}
	s := g.Session
	choices := ui.El("div.stack")
	for i, choice := range q.Choices {
		choices.Add(ui.If(g.prediction == 0, widget.Button(choice, "", func() {
			g.prediction = i + 1
			s.Release()
			reveal("prediction")
		}).Attr("class", "choice")))
	}
	if g.prediction > 0 {
		choices = ui.El("p.hint").ID("prediction").Attr("tabindex", "-1").Text("You said: " + q.Choices[g.prediction-1])
	}
	outcome := ui.El("div.stack").Attr("role", "status").ID("explanation")
	switch {
	case g.prediction == 0:
	case s.View.Parts.Has(state.Duel) && len(s.Lesson.Moves) < min(movesToSee, s.Scenario().Rounds) && !g.explained:
		outcome.Add(widget.Note(fmt.Sprintf("Now try it: make %d moves.", min(movesToSee, s.Scenario().Rounds))))
	case s.Clock.Playing && !g.explained:
		outcome.Add(widget.Note("Watch what happens…"))
	default:
		verdict := ui.El("b").Text("The answer is “" + q.Choices[q.Answer-1] + "”. ")
		if g.prediction == q.Answer {
			verdict = ui.El("b.good").Text("✓ As you predicted. ")
		}
		outcome.Add(ui.El("p", verdict, ui.Text(q.Explanation)))
		g.explained = true
	}
	return ui.El("div.stack.task", ui.El("p", ui.El("b").Text("Predict. "), ui.Text(q.Prompt)), choices, outcome)
}

// reveal focuses an element and moves it to the top of the window, since on a phone the run lies below it.
func reveal(id string) {
	ui.Focus(id)
	ui.ScrollTo(id, "start")
}

func (g *Guide) challenge(c *lesson.Challenge) *ui.Node {
	if c == nil {
		return nil
	}
	s := g.Session
	outcome := ui.El("div").Attr("role", "status").ID("judgement")
	switch {
	case g.check.Busy():
		outcome.Add(widget.Note("Checking…"))
	case g.judged == nil:
	case g.shortfall == nil:
		outcome.Add(ui.El("p", ui.El("b.good").Text("✓ Solved. "), ui.Text(c.Success)))
	case scenario.SameRun(g.judged.Scenario, s.Scenario()) && g.judged.Duel.Moves == len(s.Lesson.Moves):
		outcome.Add(ui.El("p", ui.El("b.bad").Text("Not yet. "), ui.Text(g.shortfall.Error())))
	}
	return ui.El("div.stack.task", ui.El("p", ui.El("b").Text("Challenge. "), ui.Text(c.Task)),
		widget.Row(widget.Button("Check", "Have the solver play your settings to the end, and judge them.", func() { g.judge(c.Goal) }).Attr("class", "strong"),
			ui.If(c.Hint != "", widget.Quiet("Hint", "Show a hint.", func() { g.hinted = !g.hinted }).State("aria-expanded", g.hinted))),
		ui.If(g.hinted, ui.El("p.hint").Text(c.Hint)), outcome)
}

func (g *Guide) judge(goal []lesson.Condition) {
	s := g.Session
	g.check.Cancel()
	g.check = s.Pool.NewBatch()
	evidence := lesson.Evidence{Scenario: s.Scenario()}
	var failure error
	conclude := func(err error) {
		if failure = cmp.Or(failure, err); !g.check.Busy() {
			g.judged, g.shortfall = &evidence, cmp.Or(failure, lesson.Judge(goal, evidence))
			ui.Refresh()
		}
	}
	engine.Submit(g.check, protocol.Judge, evidence.Scenario, protocol.None{}, func(outcome protocol.Outcome, err error) {
		evidence.Outcome = outcome
		conclude(err)
	})
	if s.View.Parts.Has(state.Duel) {
		engine.Submit(g.check, protocol.Duel, evidence.Scenario, s.Lesson.Moves, func(duel protocol.DuelState, err error) {
			evidence.Duel = duel
			conclude(err)
		})
		return
	}
	s.Clock.Seek(evidence.Scenario.Rounds)
}

func (g *Guide) navigation(course session.Course) *ui.Node {
	s := g.Session
	arrive := func() {
		ui.Focus("lesson-heading")
		browser.ScrollToTop()
	}
	step := func(by int) func() {
		return func() {
			if course.Step += by; course.Name != "" {
				s.Go(session.LessonLink(course.Name, course.Step))
			} else {
				s.ShowStep(course)
			}
			arrive()
		}
	}
	onward := widget.Primary("Next", "Go on to the next step.", step(1))
	if course.Step == len(course.Steps)-1 {
		onward = ui.If(!s.Embedded, widget.Primary("To the playground", "Leave the lesson.", func() { s.GoTo(session.Playground) }))
		if next, number := content.LessonAfter(course.Name); next != "" {
			onward = widget.Primary("Lesson "+strconv.Itoa(number), "Go on to the next lesson.", func() {
				s.Go(session.LessonLink(next, 0))
				arrive()
			})
		}
	}
	return ui.El("div.row.lesson-navigation", ui.If(course.Step > 0, widget.Quiet("Back", "Go back a step.", step(-1))), widget.Tools(onward))
}
