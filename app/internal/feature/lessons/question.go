package lessons

import (
	"fmt"
	"slices"
	"strings"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/course/answers"
	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/scenario"
)

// movesToSee is how many moves of a duel test a prediction, unless the question names them.
const movesToSee = 5

func (g *Guide) question(step lesson.Step) *ui.Node {
	q, s := step.Question, g.Session
	if q == nil {
		return nil
	}
	lead := "Predict. "
	if step.OnPaper() {
		lead = "Question. "
	}
	outcome := ui.El("div.stack").Attr("role", "status").ID("explanation")
	box := ui.El("div.stack.task", ui.El("p", ui.El("b").Text(lead), ui.Text(q.Prompt)))
	if s.Lesson.Prediction == 0 {
		return box.Add(g.choices(q), outcome)
	}
	waiting := g.awaited(step)
	if waiting == "" && !s.Lesson.Explained {
		s.Lesson.Explained = true
		// The verdict was waiting for this.
		ui.Refresh()
		// Where the page itself scrolls, the student is watching the run, and must not be carried away from it.
		if !browser.PageScrolls() {
			ui.ScrollTo("explanation", "nearest")
		}
	}
	if s.Lesson.Explained {
		outcome.Add(explanation(step, s.Lesson.Prediction)...)
	} else {
		outcome.Add(widget.Note(waiting))
	}
	return box.Add(g.said(q), outcome)
}

func (g *Guide) choices(q *lesson.Question) *ui.Node {
	choices := ui.El("div.stack")
	for i, choice := range q.Choices {
		choices.Add(widget.Button(choice, "", func() {
			g.Session.Lesson.Predict(i + 1)
			ui.Focus("prediction")
			if g.Session.Clock.Playing() && browser.PageScrolls() {
				// The run lies below the text there.
				ui.ScrollTo("lesson-end", "start")
			}
		}).Attr("class", "choice"))
	}
	return choices
}

func (g *Guide) said(q *lesson.Question) *ui.Node {
	s := g.Session
	said := "You said: " + q.Choices[s.Lesson.Prediction-1]
	first := s.Saver.Answers.Answer(s.Lesson.Task(answers.Question)).Prediction
	if first > 0 && first != s.Lesson.Prediction && first <= len(q.Choices) {
		said += " (your first answer, “" + q.Choices[first-1] + "”, is the one that is kept)"
	}
	again := widget.Quiet("Ask again", "Show this step afresh. Your first answer is the one that is kept.", g.restart)
	return ui.El("div.said", ui.El("p.hint").ID("prediction").Attr("tabindex", "-1").Text(said), again)
}

// awaited says what must happen before the prediction has been tested, or nothing once it has.
func (g *Guide) awaited(step lesson.Step) string {
	s := g.Session
	if !step.Show.Has(scenario.ShowDuel) {
		if s.Clock.Playing() {
			return "Watch what happens…"
		}
		return ""
	}
	made, wanted := s.Lesson.Work.Moves, step.Question.Moves
	if wanted == nil {
		enough := min(movesToSee, step.Scenario.Rounds)
		if len(made) >= enough {
			return ""
		}
		return fmt.Sprintf("Now try it: make %d moves.", enough)
	}
	names := make([]string, len(wanted))
	for i, move := range wanted {
		names[i] = step.Scenario.Players[0].Actions[move-1]
	}
	common := min(len(made), len(wanted))
	switch {
	case !slices.Equal(made[:common], wanted[:common]):
		return "Those were other moves. To test it, press Start again and play " + strings.Join(names, ", ") + "."
	case common < len(wanted):
		return "Now try it: play " + strings.Join(names[common:], ", ") + "."
	}
	return ""
}

func explanation(step lesson.Step, prediction int) []*ui.Node {
	q := step.Question
	var reply *ui.Node
	if q.Replies != nil && q.Replies[prediction-1] != "" {
		reply = ui.El("p.reply").Text(q.Replies[prediction-1])
	}
	verdict := ui.El("b").Text("The answer is “" + q.Choices[q.Answer-1] + "”. ")
	switch {
	case prediction == q.Answer && step.OnPaper():
		verdict = ui.El("b.good").Text("✓ Right. ")
	case prediction == q.Answer:
		verdict = ui.El("b.good").Text("✓ As you predicted. ")
	}
	return []*ui.Node{reply, ui.El("p", verdict, ui.Text(q.Explanation))}
}
