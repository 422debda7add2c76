package lessons

import (
	"polyplay/app/internal/course/answers"
	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/scenario"
)

func (g *Guide) challenge(step lesson.Step) *ui.Node {
	c, s := step.Challenge, g.Session
	if c == nil {
		return nil
	}
	sheet, fields := worksheet(s.Lesson)
	check := widget.Button("Check", "Have your answer judged, and save it.", func() {
		widget.LeaveField()
		if acceptAll(fields) {
			s.Lesson.CheckAttempt()
			ui.ScrollTo("judgement", "nearest")
		}
	})
	if g.unsolved() {
		check.Attr("class", "primary")
	}
	hint := widget.Quiet("Hint", "Show a hint.", func() { g.hinted = !g.hinted }).State("aria-expanded", g.hinted)
	reset := widget.Quiet("Start again", "Put this step back as it was set. A solution stays saved.", g.restart)
	// A duel has a button of its own for that.
	canReset := !s.Lesson.Attempt().IsZero() && !step.Show.Has(scenario.ShowDuel)
	return ui.El("div.stack.task", ui.El("p", ui.El("b").Text("Challenge. "), ui.Text(c.Task)), sheet,
		widget.Row(check.ID("check"), ui.If(c.Hint != "", hint), ui.If(canReset, reset)),
		ui.If(g.hinted, ui.El("p.hint").Text(c.Hint)),
		ui.El("div", g.judgement(c)).Attr("role", "status").ID("judgement"))
}

// judgement speaks only of the attempt that is on the screen.
func (g *Guide) judgement(c *lesson.Challenge) *ui.Node {
	s := g.Session
	check := s.Lesson.Checked()
	switch {
	case check == nil:
		solved := s.Saver.Answers.Answer(s.Lesson.Task(answers.Challenge)).Solved
		return ui.If(solved, widget.Note("Your earlier solution is kept."))
	case check.Busy():
		return widget.Note("Checking…")
	case check.Shortfall == nil:
		return ui.El("p", ui.El("b.good").Text("✓ Solved. "), ui.Text(c.Success))
	}
	return ui.El("p", ui.El("b.bad").Text("Not yet. "), ui.Text(check.Shortfall.Error()))
}
